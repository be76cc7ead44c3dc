#include "cli/input/pcapng.h"

enum {
    SECTION_BLOCK = 0x0A0D0D0A, /* the same in either byte order */
    INTERFACE_BLOCK = 1,
    LENGTH_OFFSET = 4,
    BYTE_ORDER_OFFSET = 8,
    SHORTEST_BLOCK = 12,
    SNAPSHOT_LENGTH_OFFSET = 12
};

PcapngFilter pcapng_filter(Source *source)
{
    bool is_pcapng = span_starts(source_peek(source), "\n\r\r\n");
    return (PcapngFilter){source, .unread_body = is_pcapng ? 0 : UINT64_MAX};
}

static uint32_t number_at(const PcapngFilter *filter, size_t offset)
{
    uint32_t number = 0;
    for (size_t i = 0; i < 4; i++)
        number =
            number << 8 | (unsigned char)filter->head[offset + (filter->is_big_endian ? i : 3 - i)];
    return number;
}

/* False if the file ends first. */
static bool fill_head(PcapngFilter *filter, size_t length)
{
    Span *head = &filter->unread_head;
    while (head->length < length) {
        Span bytes = source_read(filter->source, length - head->length);
        if (bytes.length == 0)
            return false;
        memcpy(filter->head + head->length, bytes.data, bytes.length);
        head->length += bytes.length;
    }
    return true;
}

/* A malformed block is passed on as it is, for libpcap to report. */
static void begin_block(PcapngFilter *filter)
{
    filter->unread_head = (Span){filter->head, 0};
    filter->unread_body = UINT64_MAX;
    if (!fill_head(filter, SHORTEST_BLOCK))
        return;
    if (number_at(filter, 0) == SECTION_BLOCK)
        filter->is_big_endian = filter->head[BYTE_ORDER_OFFSET] == 0x1A;
    if (number_at(filter, 0) == INTERFACE_BLOCK && fill_head(filter, sizeof filter->head))
        memset(filter->head + SNAPSHOT_LENGTH_OFFSET, 0, sizeof(uint32_t));
    uint32_t length = number_at(filter, LENGTH_OFFSET);
    if (length >= filter->unread_head.length)
        filter->unread_body = length - filter->unread_head.length;
}

Span pcapng_read(PcapngFilter *filter, size_t limit)
{
    if (filter->unread_head.length == 0 && filter->unread_body == 0)
        begin_block(filter);
    Span bytes = span_before(filter->unread_head, limit);
    filter->unread_head = span_from(filter->unread_head, bytes.length);
    if (bytes.length > 0)
        return bytes;
    bytes = source_read(filter->source, limit < filter->unread_body ? limit : filter->unread_body);
    filter->unread_body -= bytes.length;
    return bytes;
}
