/* pcap and pcapng, by libpcap. */
#ifndef PIDFLO_CLI_INPUT_CAPTURE_FILE_H
#define PIDFLO_CLI_INPUT_CAPTURE_FILE_H

#include "cli/capture/deliver.h"
#include "cli/input/source.h"

typedef struct CaptureSummary {
    int64_t tls_connections, gaps;
    char problem[400]; /* why it was not read to its end; or empty */
} CaptureSummary;

/* `go_on` is called now and then, and ends the reading if it gives false. */
CaptureSummary capture_file_read(Source *source, DeliverySink sink, bool (*go_on)(void *context));

#endif
