/* Every limit on input. The manual's page on reading lists them. */
#ifndef PIDFLO_CORE_BASE_LIMITS_H
#define PIDFLO_CORE_BASE_LIMITS_H

enum {
    MAX_DOCUMENT_BYTES = 1 << 20,
    MAX_MESSAGE_BYTES = 16 << 20,
    MAX_EXTRACTED = 100000, /* location objects in one message */
    MAX_WRAPPINGS = 16,     /* encodings and escapes around one another in a message */
    /* Of other writers' lines that may fall inside one message in a log. */
    MAX_INTERLEAVED_BYTES = 8 << 20,
    MAX_NESTING = 64,
    MAX_ATTRIBUTES = 256,          /* on one element, namespace declarations included */
    MAX_NAMESPACES_IN_SCOPE = 512, /* each name is looked up among them all */
    MAX_NAMESPACE_BYTES = 1024,
    MAX_LOCATIONS = 1000,
    MAX_VERTICES = 10000,
    MAX_CROSSINGS = 20000, /* of a ring with itself */
    MAX_TLV_BYTES = 65535, /* in a run of TLVs: what a DHCPv6 option holds */
    MAX_LANGUAGES = 32     /* of one address in such a run */
};

/* Far beyond the globe, yet small enough that no product of lengths overflows. */
#define MAX_METRES 1e15
/* Light's; also the largest acceleration, per second. */
#define MAX_SPEED 299792458.0

#endif
