/*
 * However a log is cut, wrapped, prefixed, escaped or interleaved, a record with no error is what
 * a sender sent. Each byte of a message is tried with tools and styles that the seed picks;
 * ROUNDS=50 in the environment tries each that many times.
 */
#include "check.h"
#include "logs.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct Trial {
    Arena *arena;
    const Tool *tool;
    CallStyle style;
    SentCall calls[2];
    size_t at; /* in either message, as they are equally long */
    Sink log;
} Trial;

typedef struct Outcome {
    int wrong, errors;
    int whole; /* right, and with the call and the sender */
} Outcome;

static Outcome outcome_of(Trial *trial)
{
    Outcome outcome = {0};
    RecordArray records = records_in(trial->arena, sink_span(&trial->log));
    for (int i = 0; i < records.count; i++) {
        const Record *record = &records.items[i];
        const SentCall *call = &trial->calls[is_record_of(record, &trial->calls[0]) ? 0 : 1];
        if (record->fault != NULL)
            outcome.errors++;
        else if (!is_record_of(record, call))
            outcome.wrong++;
        else if (record->facts[FACT_CALL_ID] != NULL &&
                 (record->facts[FACT_SENDER] != NULL) == (call->sender != NULL))
            outcome.whole++;
    }
    return outcome;
}

static void print_trial(Trial *trial)
{
    printf("# %s, style %d, byte %zu:\n#   ", trial->tool->name, trial->style, trial->at);
    for (Span rest = sink_span(&trial->log); rest.length > 0;) {
        Span line = span_take_line(&rest);
        printf("%.*s%s", (int)line.length, line.data, rest.length > 0 ? "\u21B5" : "\n");
    }
    RecordArray records = records_in(trial->arena, sink_span(&trial->log));
    for (const Record *record = records.items; record < records.items + records.count; record++)
        printf("#   -> %s, %s, %s\n", record->fault != NULL ? record->fault->message : "a location",
               record->facts[FACT_CALL_ID] != NULL ? record->facts[FACT_CALL_ID] : "no call",
               record->facts[FACT_SENDER] != NULL ? record->facts[FACT_SENDER] : "no sender");
}

static bool check_trial(Trial *trial, bool holds)
{
    if (!holds)
        print_trial(trial);
    return CHECK(holds);
}

static Trial trial_of(Arena *arena, const Tool *tool, CallStyle style)
{
    Trial trial = {arena,
                   tool,
                   style,
                   {sent_call(arena, 0, style), sent_call(arena, 1, style)},
                   .log.arena = arena};
    sink_text(&trial.log, tool->heading);
    return trial;
}

static void write_piece(Trial *trial, int call, size_t from, size_t to, int writer)
{
    Span piece = span_from(span_before(trial->calls[call].message, to), from);
    if (piece.length > 0)
        trial->tool->write(&trial->log, piece, writer);
}

/* Stops at the first trial that fails. */
static void at_every_byte(Arena *arena, bool (*run)(Trial *trial))
{
    const char *setting = getenv("ROUNDS");
    long rounds = setting != NULL ? strtol(setting, NULL, 10) : 1;
    size_t longest = sent_call(arena, 0, CALL_POLYGON).message.length;
    bool holds = true;
    for (size_t step = 0; holds && step < longest * (size_t)rounds; step++) {
        Arena scratch;
        arena_init(&scratch, arena->host, NULL, 0);
        Trial trial = trial_of(&scratch, &tools[random_below(tool_count)],
                               (CallStyle)random_below(CALL_STYLE_COUNT));
        trial.at = step % longest % trial.calls[0].message.length;
        holds = check_trial(&trial, run(&trial));
        arena_release(&scratch);
    }
}

static bool is_readable(const Trial *trial)
{
    return !(trial->tool->loses_accents && (trial->style & CALL_WITH_ACCENTS));
}

TEST(every_tool_gives_whole_messages_back)
{
    for (int tool = 0; tool < tool_count; tool++)
        for (int style = 0; style < CALL_STYLE_COUNT; style++) {
            Trial trial = trial_of(arena, &tools[tool], (CallStyle)style);
            write_piece(&trial, 0, 0, SIZE_MAX, 0);
            write_piece(&trial, 1, 0, SIZE_MAX, 0);
            Outcome outcome = outcome_of(&trial);
            bool is_right = is_readable(&trial) ? outcome.whole == 2 && outcome.errors == 0
                                                : outcome.errors == 2;
            if (!check_trial(&trial, is_right && outcome.wrong == 0))
                return;
        }
}

TEST(one_tool_inside_another_gives_whole_messages_back)
{
    static const char *const outer_tools[] = {"journal", "compose", "docker", "json lines", "csv"};
    for (size_t outer = 0; outer < sizeof outer_tools / sizeof *outer_tools; outer++)
        for (int inner = 0; inner < tool_count; inner++) {
            Trial trial = trial_of(arena, tool_named(outer_tools[outer]), CALL_PLAIN);
            Span messages[] = {trial.calls[0].message, trial.calls[1].message};
            trial.tool->write(&trial.log, written_by(arena, &tools[inner], messages, 2), 0);
            Outcome outcome = outcome_of(&trial);
            /* A table is known by the start of a text, and not line by line. */
            bool is_read = outer >= 3 || &tools[inner] != tool_named("csv");
            if (!check_trial(&trial, outcome.wrong == 0 &&
                                         (!is_read || (outcome.whole == 2 && outcome.errors == 0))))
                return;
        }
}

static bool split_in_two(Trial *trial)
{
    write_piece(trial, 0, 0, trial->at, 0);
    write_piece(trial, 0, trial->at, SIZE_MAX, 0);
    Outcome outcome = outcome_of(trial);
    RecordArray records = records_in(trial->arena, sink_span(&trial->log));
    return outcome.wrong == 0 && records.count > 0;
}

TEST(a_message_in_two_records_is_right_or_an_error)
{
    at_every_byte(arena, split_in_two);
}

static bool split_in_three(Trial *trial)
{
    size_t second = trial->at + (size_t)random_below(random_below(2) ? 40 : 400);
    write_piece(trial, 0, 0, trial->at, 0);
    write_piece(trial, 0, trial->at, second, 0);
    write_piece(trial, 0, second, SIZE_MAX, 0);
    return outcome_of(trial).wrong == 0;
}

TEST(a_message_in_three_records_is_right_or_an_error)
{
    at_every_byte(arena, split_in_three);
}

static bool lose_one_end(Trial *trial)
{
    bool loses_start = random_below(2);
    write_piece(trial, 0, loses_start ? trial->at : 0, loses_start ? SIZE_MAX : trial->at, 0);
    write_piece(trial, 1, 0, SIZE_MAX, 0);
    Outcome outcome = outcome_of(trial);
    return outcome.wrong == 0 && (outcome.whole > 0 || !is_readable(trial));
}

TEST(a_cut_message_does_not_spoil_the_next)
{
    at_every_byte(arena, lose_one_end);
}

static bool cut_the_log(Trial *trial)
{
    write_piece(trial, 0, 0, SIZE_MAX, 0);
    size_t first = trial->log.length;
    write_piece(trial, 1, 0, SIZE_MAX, 0);
    size_t at = first * trial->at / trial->calls[0].message.length;
    /* A document that has lost its accents, and stands alone, is like any other document. */
    if (random_below(2) || !is_readable(trial)) {
        trial->log.length = first + at < trial->log.length ? first + at : trial->log.length;
    } else {
        trial->log.data += at;
        trial->log.length -= at;
        trial->log.capacity -= at;
    }
    return outcome_of(trial).wrong == 0;
}

TEST(a_cut_log_is_right_or_an_error)
{
    at_every_byte(arena, cut_the_log);
}

/* As a terminal or a mail program does, at a width that puts a break at this byte. */
static bool wrap_lines(Trial *trial)
{
    Span before = span_before(trial->calls[0].message, trial->at);
    size_t width = 0;
    while (width < before.length && before.data[before.length - width - 1] != '\n')
        width++;
    width += width < 30 ? 30 : 0;
    Sink wrapped = {.arena = trial->arena};
    for (Span rest = trial->calls[0].message; rest.length > 0;) {
        Span line = span_take_line(&rest);
        do {
            sink_append(&wrapped, span_before(line, width));
            sink_text(&wrapped, "\r\n");
        } while ((line = span_from(line, width)).length > 0);
    }
    trial->tool->write(&trial->log, sink_span(&wrapped), 0);
    return outcome_of(trial).wrong == 0;
}

TEST(wrapped_lines_are_right_or_an_error)
{
    at_every_byte(arena, wrap_lines);
}

static size_t start_of_line(Span text, size_t at)
{
    while (at > 0 && text.data[at - 1] != '\n')
        at--;
    return at;
}

/* The heads of two calls, then their tails. */
static void write_interleaved(Trial *trial, size_t first_cut, size_t second_cut, int second_writer)
{
    write_piece(trial, 0, 0, first_cut, 0);
    write_piece(trial, 1, 0, second_cut, second_writer);
    write_piece(trial, 0, first_cut, SIZE_MAX, 0);
    write_piece(trial, 1, second_cut, SIZE_MAX, second_writer);
}

static bool interleave_bytes(Trial *trial)
{
    size_t length = trial->calls[0].message.length;
    write_interleaved(trial, trial->at,
                      random_below(2) ? trial->at : (size_t)random_below((int)length),
                      random_below(2));
    return outcome_of(trial).wrong == 0;
}

TEST(interleaved_calls_never_swap)
{
    at_every_byte(arena, interleave_bytes);
}

static bool interleave_lines(Trial *trial)
{
    Span message = trial->calls[0].message;
    write_interleaved(trial, start_of_line(message, trial->at),
                      start_of_line(message, (size_t)random_below((int)message.length)), 1);
    Outcome outcome = outcome_of(trial);
    bool must_be_whole = trial->tool->tells_writers_apart && is_readable(trial);
    return outcome.wrong == 0 && (!must_be_whole || (outcome.whole == 2 && outcome.errors == 0));
}

TEST(lines_of_writers_that_are_named_are_put_together_again)
{
    at_every_byte(arena, interleave_lines);
}

static bool insert_foreign_line(Trial *trial)
{
    static const char *const lines[] = {"job started\n",
                                        "WARN: 3 retries\n",
                                        "727\n",
                                        "[12345.678] eth0: link up\n",
                                        "2026-05-04T10:11:13Z tick\n",
                                        "<info> pool at 80%\n"};
    size_t at = start_of_line(trial->calls[0].message, trial->at);
    write_piece(trial, 0, 0, at, 0);
    trial->tool->write(&trial->log, span_of(lines[random_below(sizeof lines / sizeof *lines)]),
                       random_below(2));
    write_piece(trial, 0, at, SIZE_MAX, 0);
    return outcome_of(trial).wrong == 0;
}

TEST(a_foreign_line_never_enters_a_location)
{
    at_every_byte(arena, insert_foreign_line);
}
