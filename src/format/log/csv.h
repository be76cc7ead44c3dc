/* Exports from call loggers and spreadsheets: RFC 4180's CSV, with a comma, semicolon or tab. */
#ifndef PIDFLO_FORMAT_LOG_CSV_H
#define PIDFLO_FORMAT_LOG_CSV_H

#include "core/base/array.h"
#include "format/log/excerpt.h"

typedef struct CsvTable {
    char delimiter;
    int column_count;
    const Span *headers; /* each different, and none empty */
    size_t rows_start;   /* past any title and the header */
} CsvTable;

/* Whether text that starts so is a table. `is_all` says that no more text follows. */
bool csv_recognise(Arena *arena, Span start, bool is_all, CsvTable *table);

typedef enum CsvRowKind {
    CSV_ROW,
    CSV_UNFINISHED, /* more text is needed */
    CSV_NO_ROW      /* the first line is not the start of one of this table's rows */
} CsvRowKind;

typedef struct CsvRow {
    ARRAY(Cell) cells;
    size_t length; /* with its line end */
} CsvRow;

/* Reads the row that `text` starts with, on line `line`. */
CsvRowKind csv_read_row(Arena *arena, const CsvTable *table, Span text, bool is_all, int64_t line,
                        CsvRow *row);

#endif
