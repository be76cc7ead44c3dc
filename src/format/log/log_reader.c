/*
 * A log is a tree of writers. The root is the file. Each mark on a line names a child, which gets
 * the rest of the line and looks for a mark in its turn: Docker's JSON, then a time, then a
 * program's own prefix. A line with no mark left goes into the writer's draft.
 *
 * Most marks are known by their form. A prefix of any other form is learned from the line on which
 * a message or a document starts: it is whatever stands before that.
 *
 * A line with no mark goes to the child that got the last one, as a log record can have many lines.
 */
#include "format/log/log_reader.h"

#include "core/base/limits.h"
#include "format/log/line_mark.h"
#include "format/log/trace.h"
#include "format/message/aml.h"
#include "format/message/decode.h"
#include "format/message/start_line.h"
#include "format/message/xml_sniff.h"

enum {
    MAX_MARKS = 5, /* on one line */
    MAX_WRITERS = 1024,
    MAX_CHILDREN = 128,
    MAX_PREFIXES = 16,
    LONGEST_NAME = 200,

    /* A time dates a message that starts this many lines below it, as in sipp's logs. */
    LINES_UNDER_TIME = 3,
    /* A draft is cut at the first chance past this size. */
    USUAL_DRAFT_SIZE = 256 << 10
};

typedef struct Writer {
    LogReader *log;
    int depth;
    char name[LONGEST_NAME]; /* from its mark, or its prefix */
    size_t name_length;
    struct Writer *sibling;
    struct Writer *marked, *prefixed; /* its children, the last used first */
    struct Writer *current;           /* the child that got the last line, or NULL */

    Draft *draft;
    TraceReader *trace;

    /* About the last marked line. */
    LogTime time;
    int lines_since_time;
    bool has_inner_time; /* it is from among the words of a later line instead */
    size_t mark_width;
    int64_t sequence;

    /* As a child with a learned prefix. */
    bool had_prefix_last;
    bool prefixes_every_line;

    /* As a child whose lines can come in pieces. */
    Arena piece_arena;
    Sink pieces;
    LineSource piece_source;
    LogTime piece_time;
    bool is_skipping_line;
    size_t record_indent; /* AudioCodes: the blanks between its mark and its text */
} Writer;

static void take_line(Writer *writer, Span line, LineSource source);

static Span name_of(const Writer *writer)
{
    return (Span){writer->name, writer->name_length};
}

static Writer *new_writer(LogReader *log, int depth, Span name)
{
    Writer *writer = host_allocate(log->queue.host, sizeof *writer);
    *writer = (Writer){log, depth, .name_length = name.length, .lines_since_time = INT32_MAX,
                       .pieces.arena = &writer->piece_arena};
    memcpy(writer->name, name.data, name.length);
    arena_init(&writer->piece_arena, log->queue.host, NULL, 0);
    log->writer_count++;
    return writer;
}

static void drop_pieces(Writer *writer)
{
    writer->log->unfinished_bytes -= writer->pieces.length;
    arena_release(&writer->piece_arena);
    writer->pieces = (Sink){.arena = &writer->piece_arena};
}

static void end_pieces(Writer *writer)
{
    if (writer->pieces.length > 0)
        take_line(writer, sink_span(&writer->pieces), writer->piece_source);
    drop_pieces(writer);
    writer->is_skipping_line = false;
}

static void add_piece(Writer *writer, Span piece, LineSource source)
{
    if (writer->log->unfinished_bytes + piece.length > MAX_MESSAGE_BYTES) {
        drafts_report(&writer->log->queue, source.number, LINE_TOO_LONG);
        drop_pieces(writer);
        writer->is_skipping_line = true;
    }
    if (writer->is_skipping_line)
        return;
    if (writer->pieces.length == 0) {
        writer->piece_source = source;
        if (source.time != NULL)
            writer->piece_source.time = memcpy(&writer->piece_time, source.time, sizeof(LogTime));
    }
    sink_append(&writer->pieces, piece);
    writer->log->unfinished_bytes += piece.length;
}

/* Any number of lines, of which the first and the last may be pieces. */
static void take_text(Writer *writer, Span text, LineSource source)
{
    while (text.length > 0) {
        Span line = span_before(text, span_find_byte(text, '\n') + 1);
        text = span_from(text, line.length);
        bool is_ended = span_ends(line, "\n");
        if (is_ended && writer->pieces.length == 0 && !writer->is_skipping_line) {
            take_line(writer, line, source);
            continue;
        }
        add_piece(writer, line, source);
        if (is_ended)
            end_pieces(writer);
    }
}

/* Takes the writer at `link` out of its list. */
static void finish_writer(Writer *parent, Writer **link)
{
    Writer *writer = *link;
    *link = writer->sibling;
    if (parent != NULL && parent->current == writer)
        parent->current = NULL;
    end_pieces(writer);
    trace_finish(&writer->trace);
    draft_close(&writer->draft);
    while (writer->marked != NULL)
        finish_writer(writer, &writer->marked);
    while (writer->prefixed != NULL)
        finish_writer(writer, &writer->prefixed);
    writer->log->writer_count--;
    writer->log->queue.host->release(writer);
}

/* A new child can cost the one that has been silent longest its place. */
static Writer *child_named(Writer *parent, Writer **children, int most, Span name)
{
    name = span_before(name, LONGEST_NAME);
    Writer **link = children;
    for (int count = 1; *link != NULL && !span_equal(name_of(*link), name); count++) {
        bool is_full = count >= most || parent->log->writer_count >= MAX_WRITERS;
        if ((*link)->sibling == NULL && is_full)
            finish_writer(parent, link);
        else
            link = &(*link)->sibling;
    }
    Writer *child = *link;
    if (child != NULL)
        *link = child->sibling;
    else
        child = new_writer(parent->log, parent->depth + 1, name);
    child->sibling = *children;
    return parent->current = *children = child;
}

/* The draft that a line with no mark would go into, or NULL. */
static Draft *current_draft(const Writer *writer)
{
    while (writer->current != NULL && !writer->current->prefixes_every_line)
        writer = writer->current;
    return writer->draft;
}

static bool is_in_document(Draft *draft)
{
    return draft != NULL &&
           framing_open_document(&draft->framing, sink_span(&draft->text)) != OPEN_NOTHING;
}

static bool allows_message(Draft *draft)
{
    return draft == NULL || framing_allows_message(&draft->framing, sink_span(&draft->text));
}

/* Base64 has no end tag to show that it is still going on. */
static bool may_be_base64(Span line)
{
    line = span_trim(line);
    return line.length > 0 && span_count_until(line, " <{\";:") == line.length;
}

static bool should_cut_before(const LogReader *log, Draft *draft, Span line, bool starts_message)
{
    size_t size = draft_size(draft);
    if (size > MAX_MESSAGE_BYTES)
        return true;
    bool is_overtaken = draft != log->queue.last;
    if (starts_message)
        return is_overtaken || size > USUAL_DRAFT_SIZE;
    /* Only a line that can hold a document has a place in the order of the rows. */
    if (size <= USUAL_DRAFT_SIZE &&
        !(is_overtaken && span_count_until(line, "<{\"%") < line.length))
        return false;
    bool is_inside_part =
        !span_starts(line, "--") && (draft->framing.awaits_part_body || may_be_base64(line));
    return !is_inside_part && framing_is_at_rest(&draft->framing, sink_span(&draft->text));
}

static void take_own_line(Writer *writer, Span line, LineSource source, bool is_start_line)
{
    LogReader *log = writer->log;
    bool starts_message = is_start_line && allows_message(writer->draft);
    if (writer->draft == NULL || should_cut_before(log, writer->draft, line, starts_message)) {
        bool follows_cut =
            writer->draft != NULL &&
            framing_is_unfinished(&writer->draft->framing, sink_span(&writer->draft->text));
        draft_open(&log->queue, &writer->draft, source.number);
        writer->draft->excerpt.follows_cut = follows_cut;
        writer->draft->excerpt.starts_input = !log->is_past_start && !source.is_marked;
        log->is_past_start = true;
    }
    Draft *draft = writer->draft;
    framing_note_line(&draft->framing, sink_span(&draft->text), line, starts_message);
    draft_append(&log->queue, draft, line, &source);
}

static void take_prefixed_line(Writer *writer, Span prefix, Span rest, LineSource source)
{
    Writer *child = child_named(writer, &writer->prefixed, MAX_PREFIXES, prefix);
    Draft *draft = child->draft;
    /* Many logs prefix only the first line of a record. The second line shows which kind this is.
     */
    if (is_start_line(rest))
        child->prefixes_every_line = false;
    else if (!child->prefixes_every_line && child->had_prefix_last && draft != NULL)
        child->prefixes_every_line = draft->framing.in_headers || is_in_document(draft);
    child->had_prefix_last = true;
    source.is_marked = true;
    take_line(child, rest, source);
}

/* An empty line may have lost the blanks at the prefix's end. */
static bool has_prefix(Span line, Span prefix)
{
    if (line.length >= prefix.length && memcmp(line.data, prefix.data, prefix.length) == 0)
        return true;
    return line.length <= prefix.length + 1 && span_equal(span_trim(line), span_trim(prefix));
}

/* Any other could start one of a document's own lines by chance, so it lasts only while it is used.
 */
static bool is_distinctive(Span prefix)
{
    prefix = span_trim(prefix);
    return prefix.length >= 4 || (prefix.length >= 2 && is_letter(prefix.data[0]));
}

static bool take_known_prefix(Writer *writer, Span line, LineSource source)
{
    Span longest = span_before(line, 0);
    for (Writer *child = writer->prefixed; child != NULL; child = child->sibling) {
        if (child->name_length == 0)
            continue;
        if (has_prefix(line, name_of(child))) {
            longest = child->name_length > longest.length ? name_of(child) : longest;
        } else if (!is_distinctive(name_of(child))) {
            child->name_length = 0;
            child->prefixes_every_line = false;
        }
    }
    if (longest.length == 0)
        return false;
    Span text = line;
    size_t width = span_take_line(&text).length;
    take_prefixed_line(writer, longest,
                       span_from(line, width < longest.length ? width : longest.length), source);
    return true;
}

/* What stands before a message, or before a document that goes on below; or nothing. */
static Span new_prefix(const Writer *writer, Span line, const StartLine *start)
{
    Span none = span_before(line, 0);
    Span prefix = span_before(line, start != NULL ? start->offset : xml_find_certain_start(line));
    if (prefix.length == 0 || prefix.length == line.length || prefix.length > LONGEST_NAME ||
        is_letter_or_digit(prefix.data[prefix.length - 1]) || span_has_exact(prefix, "</") ||
        span_has_exact(prefix, "{\"") || text_mentions_aml(prefix) ||
        xml_find_certain_start(prefix) < prefix.length)
        return none;
    if (start != NULL)
        return allows_message(current_draft(writer)) ? prefix : none;
    /* Indentation and an envelope's tags are the document's own. */
    if (span_trim(prefix).length == 0 || span_at(span_skip_blanks(prefix), 0) == '<' ||
        xml_extent(span_from(line, prefix.length)).closed || is_in_document(current_draft(writer)))
        return none;
    return prefix;
}

static void take_unmarked_line(Writer *writer, Span line, LineSource source);

/* The parent has looked for a mark on it already. */
static void pass_on(Writer *child, Span line, LineSource source)
{
    if (child->trace != NULL)
        take_line(child, line, source);
    else
        take_unmarked_line(child, line, source);
}

static void take_unmarked_line(Writer *writer, Span line, LineSource source)
{
    if (writer->lines_since_time < LINES_UNDER_TIME) {
        source.time = source.time != NULL ? source.time : &writer->time;
        writer->lines_since_time++;
    }
    Writer *current = writer->current;
    if (current != NULL && current != writer->prefixed) {
        /* journalctl indents a record's later lines as far as its mark reached. */
        bool is_indented = span_count_while(line, " ") >= writer->mark_width;
        if ((is_indented && writer->mark_width > 0) || current->pieces.length > 0 ||
            current->is_skipping_line)
            take_text(current, span_from(line, is_indented ? writer->mark_width : 0), source);
        else
            pass_on(current, line, source);
        return;
    }
    if (take_known_prefix(writer, line, source))
        return;

    StartLine start;
    bool is_start_line = start_line_read(line, &start);
    Span prefix = new_prefix(writer, line, is_start_line ? &start : NULL);
    if (prefix.length > 0 && writer->depth < MAX_MARKS) {
        take_prefixed_line(writer, prefix, span_from(line, prefix.length), source);
    } else if (current != NULL && !current->prefixes_every_line) {
        current->had_prefix_last = false;
        pass_on(current, line, source);
    } else {
        take_own_line(writer, line, source, is_start_line);
    }
}

static void take_escaped_lines(Writer *writer, Span text, LineSource source)
{
    source.had_syslog_escapes = source.is_marked = true;
    /* The record's own line end is no part of a text that has ended its last line. */
    text.length -= span_ends(text, "\n\n") ? 1 : 0;
    while (text.length > 0) {
        Span line = span_before(text, span_find_byte(text, '\n') + 1);
        take_unmarked_line(writer, line, source);
        text = span_from(text, line.length);
        /* They are one record, so only its first line can have a prefix. */
        if (text.length > 0 && writer->current != NULL)
            writer->current->prefixes_every_line = false;
    }
}

static bool holds_message(Span record)
{
    record = span_before(record, 4096);
    return span_count_until(record, "#<") < record.length;
}

/* A long message goes on in the next record, so a record's line is not ended until that shows. */
static void take_audiocodes_record(Writer *writer, const LineMark *mark, LineSource source)
{
    Writer *previous = writer->current;
    bool goes_on = previous != NULL && mark->sequence == writer->sequence + 1 &&
                   span_equal(name_of(previous), mark->writer) &&
                   span_at(span_skip_blanks(mark->text), 0) != '(' &&
                   holds_message(sink_span(&previous->pieces));
    if (!goes_on && previous != NULL && previous->pieces.length > 0) {
        take_text(previous, span_of("\n"), source);
        /* A record may be missing, so nothing later is taken for the rest of this one. */
        if (mark->sequence != writer->sequence + 1 && previous == writer->marked)
            finish_writer(writer, &writer->marked);
    }
    Writer *child = child_named(writer, &writer->marked, MAX_CHILDREN, mark->writer);
    size_t indent = span_count_while(mark->text, " ");
    if (!goes_on)
        child->record_indent = indent;
    writer->sequence = mark->sequence;
    take_text(child,
              span_from(mark->text, indent < child->record_indent ? indent : child->record_indent),
              source);
}

static void take_marked_line(Writer *writer, Span line, const LineMark *mark, LineSource source)
{
    source.is_marked = true;
    /* The inner time is the nearer to the message, unless only the outer can be placed. */
    if (mark->has_time && (source.time == NULL || mark->time.has_zone || !source.time->has_zone))
        source.time = &mark->time;
    if (mark->has_time)
        writer->time = mark->time;
    writer->lines_since_time = mark->has_time ? 0 : INT32_MAX;
    writer->has_inner_time = false;
    writer->mark_width = mark->kind == MARK_TIME ? span_until(line, mark->text).length : 0;
    if (mark->kind == MARK_AUDIOCODES)
        take_audiocodes_record(writer, mark, source);
    else
        take_text(child_named(writer, &writer->marked, MAX_CHILDREN, mark->writer), mark->text,
                  source);
}

/* Inside a document whose lines have no marks, what only looks like one is part of a value. */
static bool is_believable(const Writer *writer, const LineMark *mark)
{
    bool follows_mark = mark->kind == MARK_TIME
                            ? writer->lines_since_time == 0
                            : writer->current != NULL && writer->current == writer->marked;
    return !mark->is_doubtful || follows_mark || !is_in_document(current_draft(writer));
}

/*
 * Just under a mark's time, another may be that of a new record or something that the first one
 * speaks of, so neither is used. FreeSWITCH's "recv 1200 bytes from ... at" is known to be the
 * former.
 */
static void note_inner_time(Writer *writer, Span line)
{
    LogTime time;
    if (!line_find_time(line, &time))
        return;
    Draft *draft = current_draft(writer);
    if (draft != NULL && (draft->framing.in_headers || is_in_document(draft)))
        return;
    bool is_under_mark = writer->lines_since_time < LINES_UNDER_TIME && !writer->has_inner_time;
    bool heads_packet = span_starts(line, "recv ") || span_starts(line, "send ");
    writer->time = time;
    writer->lines_since_time = is_under_mark && !heads_packet ? INT32_MAX : 0;
    writer->has_inner_time = true;
}

static void take_line(Writer *writer, Span line, LineSource source)
{
    if (trace_take_line(&writer->trace, &writer->log->queue, line, &source))
        return;
    Arena scratch;
    arena_init(&scratch, writer->log->queue.host, NULL, 0);
    LineMark mark;
    if (writer->depth < MAX_MARKS && line_mark_read(&scratch, line, &mark) &&
        is_believable(writer, &mark)) {
        take_marked_line(writer, line, &mark, source);
    } else {
        if (source.time == NULL)
            note_inner_time(writer, line);
        if (!source.had_syslog_escapes && has_syslog_escapes(line))
            take_escaped_lines(writer, syslog_decode(&scratch, line), source);
        else
            take_unmarked_line(writer, line, source);
    }
    arena_release(&scratch);
}

void log_reader_line(LogReader *log, Span line, int64_t number)
{
    if (log->root == NULL)
        log->root = new_writer(log, 0, span_of(""));
    take_line(log->root, line, (LineSource){number});
    drafts_give_ready(&log->queue);
}

bool log_reader_is_in_document(const LogReader *log)
{
    return log->root != NULL && is_in_document(current_draft(log->root));
}

void log_reader_finish(LogReader *log)
{
    if (log->root != NULL)
        finish_writer(NULL, &log->root);
    drafts_give_ready(&log->queue);
}
