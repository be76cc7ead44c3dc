#include "format/storage/send_recv.h"

#include "format/parse/parse.h"
#include "format/xml/write.h"

enum {
    WIRE_VERSION = 1
};

Element *document_recv(Arena *arena, Span bytes, Report *report, Fault *fault)
{
    if (bytes.length > 0 && bytes.data[0] == WIRE_VERSION)
        return parse_document(arena, (Span){bytes.data + 1, bytes.length - 1}, report, fault);
    fault_set(fault, FAULT_BINARY, "binary pidflo value does not start with version %d",
              WIRE_VERSION);
    return NULL;
}

Span document_send(Arena *arena, const Element *presence)
{
    Span xml = xml_write(arena, presence, (XmlStyle){0});
    Sink bytes = {.arena = arena};
    sink_byte(&bytes, WIRE_VERSION);
    sink_bytes(&bytes, xml.data, xml.length);
    return sink_span(&bytes);
}
