#include "cli/input/capture_file.h"

#include "cli/base/memory.h"
#include "cli/capture/reassembly.h"
#include "cli/input/pcapng.h"
#include "format/common/datetime.h"

#include <inttypes.h>
#include <pcap/pcap.h>

enum {
    PACKETS_BETWEEN_CALLS = 1024,
    /* Raw IP as OpenBSD numbers it. libpcap turns the portable 101 into this system's DLT_RAW. */
    DLT_RAW_OPENBSD = 14
};

static ssize_t read_source(void *filter, char *buffer, size_t size)
{
    Span bytes = pcapng_read(filter, size);
    memcpy(buffer, bytes.data, bytes.length);
    return (ssize_t)bytes.length;
}

static bool link_type_of(int datalink, LinkType *link)
{
    static const struct {
        int datalink;
        LinkType link;
    } known[] = {
        {DLT_EN10MB, LINK_ETHERNET}, {DLT_RAW, LINK_IP},           {DLT_RAW_OPENBSD, LINK_IP},
        {DLT_IPV4, LINK_IP},         {DLT_IPV6, LINK_IP},          {DLT_NULL, LINK_LOOPBACK},
        {DLT_LOOP, LINK_LOOPBACK},   {DLT_LINUX_SLL, LINK_COOKED}, {DLT_LINUX_SLL2, LINK_COOKED_2}};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (known[i].datalink == datalink) {
            *link = known[i].link;
            return true;
        }
    return false;
}

static void read_packets(pcap_t *capture, LinkType link, DeliverySink sink, bool (*go_on)(void *),
                         CaptureSummary *summary)
{
    Reassembly *reassembly = allocate_zeroed(sizeof *reassembly);
    reassembly_start(reassembly, sink);
    struct pcap_pkthdr *header;
    const u_char *frame;
    Arrival arrival = {0};
    int status;
    while ((status = pcap_next_ex(capture, &header, &frame)) == 1) {
        arrival.number++;
        if (!instant_from_unix(header->ts.tv_sec, header->ts.tv_usec, &arrival.time))
            arrival.time = INSTANT_MIN - 1;
        reassembly_add(reassembly, link, (Span){(const char *)frame, header->caplen}, arrival);
        if (arrival.number % PACKETS_BETWEEN_CALLS == 0 && !go_on(sink.context))
            break;
    }
    reassembly_finish(reassembly);
    summary->tls_connections = reassembly->tcp.tls_connections;
    summary->gaps = reassembly->tcp.gaps;
    free(reassembly);
    if (status == PCAP_ERROR) {
        const char *reason = pcap_geterr(capture);
        (void)snprintf(summary->problem, sizeof summary->problem,
                       "the capture %s after packet %" PRId64 ": %s%s",
                       strstr(reason, "truncated") != NULL ? "is cut off" : "cannot be read",
                       arrival.number, reason,
                       strstr(reason, "interface") != NULL
                           ? ". Split it by interface with tshark, and load each part"
                           : "");
    }
}

CaptureSummary capture_file_read(Source *source, DeliverySink sink, bool (*go_on)(void *context))
{
    CaptureSummary summary = {0};
    char reason[PCAP_ERRBUF_SIZE];
    PcapngFilter filter = pcapng_filter(source);
    FILE *file =
        require_memory(fopencookie(&filter, "r", (cookie_io_functions_t){.read = read_source}));
    pcap_t *capture = pcap_fopen_offline(file, reason);
    if (capture == NULL) {
        (void)snprintf(summary.problem, sizeof summary.problem, "the capture cannot be read: %s",
                       reason);
        (void)fclose(file);
        return summary;
    }
    LinkType link;
    if (link_type_of(pcap_datalink(capture), &link))
        read_packets(capture, link, sink, go_on, &summary);
    else
        (void)snprintf(summary.problem, sizeof summary.problem,
                       "the capture's link type, %d (%s), is not one that pidflo reads",
                       pcap_datalink(capture),
                       pcap_datalink_val_to_description_or_dlt(pcap_datalink(capture)));
    pcap_close(capture);
    return summary;
}
