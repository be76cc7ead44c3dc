#include "format/log/csv.h"

#include "format/message/aml.h"
#include "format/message/mentions.h"
#include "format/message/start_line.h"
#include "format/message/xml_sniff.h"

#include <stdio.h>

enum {
    MAX_COLUMNS = 2000,
    LONGEST_HEADER = 200,
    /* A title and blank lines may stand above the header. */
    MAX_ROWS_ABOVE_HEADER = 12,
    ROWS_TO_JUDGE = 3
};

typedef struct CsvRecord {
    CsvRow row;
    bool has_quoted_markup; /* a cell with doubled quotes in its XML, which only CSV has */
    bool has_loose_markup;  /* a cell with no quotes holds part of a document */
} CsvRecord;

/* `rest` starts after the opening quote. False if the closing one is missing. */
static bool take_quoted(Arena *arena, Span *rest, Span *cell)
{
    size_t end = span_find_byte(*rest, '"');
    while (span_at(*rest, end + 1) == '"')
        end += 2 + span_find_byte(span_from(*rest, end + 2), '"');
    if (end >= rest->length)
        return false;
    Sink text = {arena, arena_alloc(arena, end + 1), 0, end + 1};
    for (Span inside = span_before(*rest, end); inside.length > 0;) {
        size_t through_quote = span_find_byte(inside, '"') + 1;
        sink_append(&text, span_before(inside, through_quote));
        inside = span_from(inside, through_quote + 1);
    }
    *cell = sink_span(&text);
    *rest = span_from(*rest, end + 1);
    return true;
}

static Span take_unquoted(Span *rest, char delimiter)
{
    size_t length = 0;
    for (char c;
         length < rest->length && (c = rest->data[length]) != delimiter && c != '\n' && c != '\r';)
        length++;
    Span cell = span_before(*rest, length);
    *rest = span_from(*rest, length);
    return cell;
}

/* Its writer did not quote it, so the delimiter or a line end may have cut it. */
static bool holds_piece(Span cell)
{
    Span xml = span_from(cell, xml_find_certain_start(cell));
    if (xml.length > 0)
        return !xml_extent(xml).closed;
    return span_has_exact(cell, "</") || is_start_line(cell) ||
           (span_has_exact(cell, AML_SMS_START) && !span_has_byte(cell, ';'));
}

static CsvRowKind read_record(Arena *arena, char delimiter, Span text, bool is_all, int64_t line,
                              CsvRecord *record)
{
    *record = (CsvRecord){0};
    bool has_loose_location = false;
    for (Span rest = text; record->row.cells.count < MAX_COLUMNS; rest = span_from(rest, 1)) {
        Cell cell = {.line = line};
        if (span_take(&rest, "\"")) {
            if (!take_quoted(arena, &rest, &cell.text))
                return is_all ? CSV_NO_ROW : CSV_UNFINISHED;
            line += (int64_t)span_count_byte(cell.text, '\n');
            record->has_quoted_markup |=
                span_has_byte(cell.text, '"') &&
                (span_has_exact(cell.text, "</") || span_has_exact(cell.text, AML_SMS_START));
        } else {
            cell.text = take_unquoted(&rest, delimiter);
            bool is_piece = holds_piece(cell.text);
            record->has_loose_markup |= is_piece;
            has_loose_location |= is_piece && text_mentions_location(cell.text);
        }
        ARRAY_APPEND(arena, &record->row.cells, cell);
        if (rest.length < strlen("\r\n") && !is_all)
            return CSV_UNFINISHED;
        if (rest.length > 0 && rest.data[0] == delimiter)
            continue;
        if (span_take_line(&rest).length > 0)
            return CSV_NO_ROW;
        record->row.length = span_until(text, rest).length;
        /* Beside a document in quotes, other tags are a note's HTML. */
        record->has_loose_markup &= has_loose_location || !record->has_quoted_markup;
        return CSV_ROW;
    }
    return CSV_NO_ROW;
}

/* A spreadsheet leaves out a row's empty last cells, and some exports end rows with a delimiter. */
static bool fits(const CsvRecord *record, int column_count)
{
    return !record->has_loose_markup &&
           (record->has_quoted_markup || record->row.cells.count == column_count);
}

static Span numbered_header(Arena *arena, Span name, int column)
{
    char number[32];
    Sink header = {.arena = arena};
    (void)snprintf(number, sizeof number, name.length > 0 ? " (column %d)" : "column %d",
                   column + 1);
    sink_append(&header, name);
    sink_text(&header, number);
    return sink_span(&header);
}

CsvRowKind csv_read_row(Arena *arena, const CsvTable *table, Span text, bool is_all, int64_t line,
                        CsvRow *row)
{
    CsvRecord record;
    CsvRowKind kind = read_record(arena, table->delimiter, text, is_all, line, &record);
    if (kind != CSV_ROW)
        return kind;
    if (!fits(&record, table->column_count) ||
        (table->column_count == 1 && span_at(text, 0) != '"'))
        return CSV_NO_ROW;
    *row = record.row;
    for (int i = 0; i < row->cells.count; i++)
        row->cells.items[i].header = table->headers != NULL && i < table->column_count
                                         ? table->headers[i]
                                         : numbered_header(arena, span_of(""), i);
    return CSV_ROW;
}

/* Mostly short names. A log's line has a time or a header's colon, and a title has empty cells. */
static bool looks_like_header(const CsvRecord *record)
{
    int named = 0;
    for (int i = 0; i < record->row.cells.count; i++) {
        Span name = record->row.cells.items[i].text;
        if (name.length > LONGEST_HEADER || span_count_until(name, "<>{}=:\\") < name.length)
            return false;
        name = span_trim(name);
        named += name.length > 0 && !is_digit(name.data[0]);
    }
    return 2 * named > record->row.cells.count;
}

static const Span *distinct_headers(Arena *arena, const CsvRecord *record)
{
    int count = record->row.cells.count;
    Span *headers = ARENA_NEW(arena, Span, count);
    for (int i = 0; i < count; i++) {
        Span name = span_trim(record->row.cells.items[i].text);
        bool is_taken = name.length == 0;
        for (int j = 0; j < i && !is_taken; j++)
            is_taken = span_equal(headers[j], name);
        headers[i] = is_taken ? numbered_header(arena, name, i) : span_copy(arena, name);
    }
    return headers;
}

static bool is_blank_record(const CsvRecord *record)
{
    for (int i = 0; i < record->row.cells.count; i++)
        if (span_trim(record->row.cells.items[i].text).length > 0)
            return false;
    return true;
}

/* Whether the rows under a header have its number of cells, or quoting that only CSV has. */
static bool rows_agree(Arena *arena, const CsvTable *table, Span rows, bool is_all)
{
    CsvRecord record;
    int count = 0;
    for (; count < ROWS_TO_JUDGE && span_trim(rows).length > 0; count++) {
        rows = span_from(rows, span_count_while(rows, "\r\n"));
        CsvRowKind kind = read_record(arena, table->delimiter, rows, is_all, 0, &record);
        if (kind == CSV_UNFINISHED)
            break;
        if (kind == CSV_NO_ROW || record.row.cells.count != table->column_count ||
            record.has_loose_markup)
            return false;
        if (record.has_quoted_markup)
            return true;
        rows = span_from(rows, record.row.length);
    }
    return count > 0 && table->column_count > 1;
}

/* A title with a comma in it can pass for a header, but a header follows it after a gap. */
static bool has_header_below(Arena *arena, char delimiter, Span rest, bool is_all)
{
    CsvRecord record;
    bool has_gap = false;
    for (int i = 0; i < MAX_ROWS_ABOVE_HEADER && rest.length > 0; i++) {
        if (read_record(arena, delimiter, rest, is_all, 0, &record) != CSV_ROW)
            return false;
        if (!is_blank_record(&record))
            return has_gap && looks_like_header(&record);
        has_gap = true;
        rest = span_from(rest, record.row.length);
    }
    return false;
}

static bool recognise_with(Arena *arena, char delimiter, Span start, bool is_all, CsvTable *table)
{
    Span rest = start;
    CsvRecord record;
    for (int i = 0; i <= MAX_ROWS_ABOVE_HEADER && rest.length > 0; i++) {
        if (read_record(arena, delimiter, rest, is_all, 0, &record) != CSV_ROW ||
            record.has_loose_markup)
            return false;
        *table = (CsvTable){delimiter, record.row.cells.count};
        if (record.has_quoted_markup)
            return true;
        /* What stands above a header is passed over, so it must hold nothing to read. */
        Span line = span_before(rest, record.row.length);
        if (text_mentions_location(line) || span_count_until(line, "<{\\%") < line.length ||
            span_has(line, AML_SMS_START) || span_has(line, AML_FORM_FIELD))
            return false;
        rest = span_from(rest, record.row.length);
        if (looks_like_header(&record) && !has_header_below(arena, delimiter, rest, is_all) &&
            rows_agree(arena, table, rest, is_all)) {
            table->headers = distinct_headers(arena, &record);
            table->rows_start = span_until(start, rest).length;
            return true;
        }
    }
    return false;
}

bool csv_recognise(Arena *arena, Span start, bool is_all, CsvTable *table)
{
    if (is_one_of(span_at(span_skip_blanks(start), 0), "<{["))
        return false;
    bool is_found = false;
    for (const char *delimiter = ",;\t"; *delimiter != '\0'; delimiter++) {
        CsvTable candidate;
        if (recognise_with(arena, *delimiter, start, is_all, &candidate) &&
            (!is_found || candidate.column_count > table->column_count)) {
            *table = candidate;
            is_found = true;
        }
    }
    return is_found;
}
