/*
 * libpcap refuses a pcapng whose interfaces have different snapshot lengths, which is what merging
 * two captures often gives. This passes a capture on with those lengths left unstated.
 */
#ifndef PIDFLO_CLI_INPUT_PCAPNG_H
#define PIDFLO_CLI_INPUT_PCAPNG_H

#include "cli/input/source.h"

typedef struct PcapngFilter {
    Source *source;
    bool is_big_endian;
    char head[16];        /* of the current block */
    Span unread_head;     /* what of it has not been passed on */
    uint64_t unread_body; /* of that block; without end where the capture is no pcapng */
} PcapngFilter;

/* It must not move once it has been read from. */
PcapngFilter pcapng_filter(Source *source);

/* As source_read. */
Span pcapng_read(PcapngFilter *filter, size_t limit);

#endif
