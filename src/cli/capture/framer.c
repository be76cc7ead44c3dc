#include "cli/capture/framer.h"

#include "cli/base/memory.h"
#include "format/message/header.h"
#include "format/message/mentions.h"
#include "format/message/start_line.h"
#include "format/message/wire.h"

enum {
    /* Up to here, searching all of it again after each packet costs little. */
    SHORT_MESSAGE_BYTES = 16 << 10,
    LONGEST_HEAD = 256 << 10,
    /* Of bytes with no sign of a location, this much is kept in case a document starts in it. */
    KEPT_HEADLESS_BYTES = 4 << 10,
    LONGEST_HEADLESS_TEXT = 1 << 20
};

#define TOO_LONG "this message is over the limit of 16 MiB"

static Span waiting(const Framer *framer)
{
    return framer->data != NULL ? (Span){framer->data, framer->length} : span_of("");
}

/* A long message is looked at again as it grows by an eighth, and when it should be whole. */
static uint32_t next_retry(Span bytes)
{
    if (bytes.length <= SHORT_MESSAGE_BYTES)
        return 0;
    size_t later = bytes.length + bytes.length / 8;
    size_t stated = starts_with_start_line(bytes) ? wire_extent(bytes).length : LENGTH_UNSTATED;
    return (uint32_t)(stated > bytes.length && stated < later ? stated : later);
}

static void keep_only(Framer *framer, Span rest)
{
    if (rest.length == 0) {
        free(framer->data);
        framer->data = NULL;
        framer->capacity = 0;
    } else if (rest.data != framer->data) {
        memmove(framer->data, rest.data, rest.length);
    }
    framer->length = (uint32_t)rest.length;
    framer->retry_at = next_retry(waiting(framer));
}

static void give(const Framer *framer, Span bytes, const char *problem)
{
    deliver(*framer->sink, framer->route, framer->arrival, bytes, problem);
}

static void give_headless(Framer *framer, Span bytes, const char *problem)
{
    if (framer->headless == HEADLESS_REPORTED)
        return;
    if (framer->headless == HEADLESS_TAIL && problem == NULL)
        problem = PIECE_MISSING;
    give(framer, bytes, problem);
    if (problem != NULL && text_mentions_location(bytes))
        framer->headless = HEADLESS_REPORTED;
}

/* Each of these gives how many of the bytes it has dealt with; 0 if it needs more. */
static size_t read_headless(Framer *framer, Span bytes)
{
    size_t length = wire_find_start(bytes);
    if (length == 0)
        length = span_find_byte(bytes, '\n') + 1;
    if (length < bytes.length || bytes.length > LONGEST_HEADLESS_TEXT) {
        give_headless(framer, span_before(bytes, length), NULL);
        return length;
    }
    bool is_noise = bytes.length > SHORT_MESSAGE_BYTES && !text_mentions_location(bytes);
    return is_noise ? bytes.length - KEPT_HEADLESS_BYTES : 0;
}

static bool ends_as_stated(Span bytes, WireExtent extent)
{
    Span body = span_from(span_before(bytes, extent.length), extent.head_length);
    Span after = span_skip_blanks(span_from(bytes, extent.length));
    if (wire_body_is_open(body))
        return false;
    if (span_trim(body).length == 0 && (span_starts(after, "<") || span_starts(after, "--")))
        return false;
    return wire_body_is_closed(body) || starts_with_start_line(after) ||
           wire_find_start(body) == body.length;
}

static size_t read_message(Framer *framer, Span bytes)
{
    WireExtent extent = wire_extent(bytes);
    framer->headless = HEADLESS_TEXT;
    if (extent.head_length == 0)
        return bytes.length > LONGEST_HEAD ? bytes.length : 0;
    bool is_stated = extent.length != LENGTH_UNSTATED;
    if ((is_stated && extent.length > MAX_MESSAGE_BYTES) || bytes.length > MAX_MESSAGE_BYTES) {
        give(framer, bytes, TOO_LONG);
        framer->headless = HEADLESS_REPORTED;
        return bytes.length;
    }
    if (is_stated && bytes.length < extent.length)
        return 0;

    size_t length = extent.length;
    if (!is_stated || !ends_as_stated(bytes, extent)) {
        Span rest = span_from(bytes, extent.head_length);
        length = extent.head_length + wire_find_start(rest);
        if (length == bytes.length && !wire_body_is_closed(rest))
            return 0;
    }
    deliver_message(*framer->sink, framer->route, framer->arrival, span_before(bytes, length),
                    &extent);
    return length;
}

/* Gives what is left for later. */
static Span read_messages(Framer *framer, Span rest, Arrival latest)
{
    for (size_t length = 1; length > 0; rest = span_from(rest, length)) {
        rest = span_from(rest, span_count_while(rest, "\r\n"));
        if (rest.length == 0)
            break;
        length =
            starts_with_start_line(rest) ? read_message(framer, rest) : read_headless(framer, rest);
        if (length > 0)
            framer->arrival = latest;
    }
    return rest;
}

static void read_waiting(Framer *framer, Arrival latest)
{
    keep_only(framer, read_messages(framer, waiting(framer), latest));
}

/* Whether it has all that it states, or plainly ends although it states more or nothing. */
static bool is_whole_message(Span bytes)
{
    WireExtent extent = wire_extent(bytes);
    Span body = span_from(bytes, extent.head_length);
    if (extent.head_length == 0)
        return false;
    if (extent.length <= bytes.length || wire_body_is_closed(body))
        return true;
    return extent.length == LENGTH_UNSTATED && !wire_body_is_open(body) &&
           extent.about_body.values[HEADER_TRANSFER_ENCODING].length == 0;
}

static void append(Framer *framer, Span bytes)
{
    size_t needed = framer->length + bytes.length;
    if (bytes.length == 0)
        return;
    if (needed > framer->capacity) {
        /* Many connections can be waiting at once, so a short message gets no room to spare. */
        framer->capacity = (uint32_t)(needed > SHORT_MESSAGE_BYTES ? needed + needed / 4 : needed);
        framer->data = reallocate(framer->data, framer->capacity);
    }
    memcpy(framer->data + framer->length, bytes.data, bytes.length);
    framer->length = (uint32_t)needed;
}

void framer_add(Framer *framer, Span bytes, Arrival arrival)
{
    size_t skipped = framer->to_skip < bytes.length ? framer->to_skip : bytes.length;
    framer->to_skip -= skipped;
    bytes = span_from(bytes, skipped);
    if (bytes.length == 0)
        return;
    if (framer->length > 0 && starts_with_start_line(bytes) &&
        (!starts_with_start_line(waiting(framer)) || is_whole_message(waiting(framer))))
        framer_finish(framer, NULL);
    if (framer->length == 0 || arrival.number > framer->arrival.number)
        framer->arrival = arrival;
    /* Most packets hold whole messages, which need no copy. */
    bool is_alone = framer->length == 0;
    append(framer, is_alone ? read_messages(framer, bytes, arrival) : bytes);
    if (!is_alone && framer->length >= framer->retry_at)
        read_waiting(framer, arrival);
}

/* Gives out what is waiting, and says how much more its last message should have; or 0. */
static size_t give_rest(Framer *framer, const char *problem, bool is_gap)
{
    read_waiting(framer, framer->arrival);
    Span rest = waiting(framer);
    size_t owed = 0;
    while (starts_with_start_line(rest)) {
        WireExtent extent = wire_extent(rest);
        /* A length that is too great has kept later messages waiting too. */
        Span body = span_from(rest, extent.head_length);
        Span message = span_before(rest, extent.head_length + wire_find_start(body));
        if (extent.head_length == 0 || wire_body_is_open(span_from(message, extent.head_length)))
            message = rest;
        bool is_whole = message.length < rest.length || is_whole_message(message);
        give(framer, message, is_whole ? NULL : problem);
        rest = span_from(rest, message.length);
        if (!is_whole) {
            framer->headless = HEADLESS_REPORTED;
            owed = extent.length != LENGTH_UNSTATED ? extent.length - message.length : 0;
        }
    }
    if (rest.length > 0)
        give_headless(framer, rest, is_gap ? problem : NULL);
    keep_only(framer, span_before(rest, 0));
    return owed;
}

void framer_skip(Framer *framer, size_t length)
{
    size_t owed = framer->to_skip + give_rest(framer, PIECE_MISSING, true);
    framer->to_skip = owed > length ? owed - length : 0;
    /* If the gap reaches past the message that it broke, it has taken the next one's start too. */
    if (framer->headless == HEADLESS_TEXT || owed > 0)
        framer->headless = HEADLESS_TAIL;
}

void framer_finish(Framer *framer, const char *problem)
{
    give_rest(framer, problem != NULL ? problem : PIECE_MISSING, false);
}
