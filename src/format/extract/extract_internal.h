/*
 * Extraction peels layers. Each function below takes one off, and hands what was inside to the
 * next: text to excerpts, an excerpt to parts, a part to its body, a body to its documents. A
 * document can hold text again, as a JSON string or an escaped line does.
 *
 * On the way back, each layer adds what it knows to the records that were found inside it.
 */
#ifndef PIDFLO_FORMAT_EXTRACT_EXTRACT_INTERNAL_H
#define PIDFLO_FORMAT_EXTRACT_EXTRACT_INTERNAL_H

#include "format/extract/extract.h"
#include "format/log/excerpt.h"
#include "format/message/mime.h"
#include "format/message/xml_sniff.h"

enum {
    RANK_UNNAMED = INT32_MAX,
    SHORTEST_DOCUMENT = sizeof "<presence/>" - 1
};

/* A record, and what the layers around it still have to know. */
typedef struct Entry {
    Record record;
    int rank;     /* the place of its part among those that Geolocation headers name */
    int position; /* in the text */
    bool is_bare; /* it stood outside any presence */
    const struct Call *call;
    Span place;              /* its document, or the outermost wrapping of that so far */
    const char *message_top; /* the start line of its message in the same text, or NULL */
} Entry;

typedef struct Extraction {
    Arena *arena;
    const ExtractOptions *options;
    ARRAY(Entry) entries;
    bool is_in_cut_document; /* a presence was cut off, and nothing has shown that it is over */
} Extraction;

/* How well a message's Content-Length agrees with its body. */
typedef enum Agreement {
    AGREES_NOT,
    AGREES_BUT_FOR_BLANKS, /* at its end, so a line break or two may have been put in */
    AGREES_EXACTLY
} Agreement;

/* Where some bytes came from. A wrapping hands it on to what it holds. */
typedef struct Provenance {
    Extraction *extraction;
    const Excerpt *excerpt;
    struct Message *message;
    struct Call *call; /* NULL where the text belongs to no message */
    struct Interleaving *interleaving;
    Span place;
    KnownDocument known_document;
    Span content_id;
    int rank;
    int wrappings;
    Agreement agreement;
    TraceTool tool;
    bool had_syslog_escapes;
    bool is_utf8;
    bool is_whole_input; /* then a fault is reported even if no location shows */
    bool is_whole_text;  /* of a file, a cell or a string, with no log or headers around it */
    char charset[48];    /* empty if no header gives one */
} Provenance;

/* entries.c */

static inline int entry_count(const Provenance *provenance)
{
    return provenance->extraction->entries.count;
}

static inline bool wants_calls(const Provenance *provenance)
{
    return provenance->extraction->options->detail >= DETAIL_CALL;
}

#define for_each_entry_from(entry, provenance, first)                                              \
    for (Entry * (entry) = entry_at(provenance, first); (entry) != NULL;                           \
         (entry) =                                                                                 \
             entry_at(provenance, (int)((entry) - (provenance)->extraction->entries.items) + 1))

/* NULL past the last. It moves when another is added. */
static inline Entry *entry_at(const Provenance *provenance, int index)
{
    return index < entry_count(provenance) ? &provenance->extraction->entries.items[index] : NULL;
}

/* With a location or else a fault. NULL once there are too many. */
Entry *entry_add(const Provenance *provenance, const void *location, const Fault *fault);
Entry *entry_refuse(const Provenance *provenance, FaultKind kind, const char *message);

/* For something that a cut explains. In a packet trace, it says which tool made the cut. */
Entry *entry_refuse_cut(const Provenance *provenance, const Fault *fault);

/* A copy for a record, or NULL for empty text. */
const char *lasting_text(const Provenance *provenance, Span text);

/* These leave alone what an inner layer has set, and take NULL for `entry`. */
void entry_set_fact(Entry *entry, Fact fact, const char *text);
void entry_set_time(Entry *entry, TimeSource source, Instant instant);
void entry_set_log_time(const Provenance *provenance, Entry *entry, TimeSource source,
                        const LogTime *time);
void entry_set_document(const Provenance *provenance, Entry *entry, Span document);

/* extract.c */
Provenance outermost_provenance(Extraction *extraction, bool is_utf8);
/* If there are too many, it gives one record that says so in their place. */
void give_records(const Extraction *extraction, RecordSink sink);

/* text.c */
void extract_from_text(const Provenance *outer, Span text);
/* For text that a JSON or XML parser has decoded. */
void extract_from_string(const Provenance *outer, Span utf8);
void extract_from_excerpt(const Provenance *outer, const Excerpt *excerpt);

/* parts.c: messages and MIME. */
void extract_from_parts(const Provenance *outer, Span text);
/* A presence with no location stood where the headers' Content-Type led us to expect one. */
void message_note_plain_presence(struct Message *message);
bool message_names_location(const struct Message *message);

/* body.c: the documents in one part's body. */
void extract_from_body(const Provenance *provenance, Span body);

/* Each of these reads the document that `text` starts with. */
void extract_from_xml(const Provenance *provenance, Span text, XmlExtent extent); /* xml.c */
size_t extract_from_json(const Provenance *provenance, Span text); /* json.c; gives its length */

/*
 * escapes.c and aml.c: what is no XML or JSON as it stands. Each looks at `at` in `text`, and gives
 * the stretch of `text` around it that is of its kind; an empty one if there is none.
 */
Span find_backslashed(const Provenance *provenance, Span text, size_t at);
Span find_percent_encoded(Span text, size_t at);
Span find_aml(Span text, size_t at);
void extract_from_backslashed(const Provenance *provenance, Span escaped);
void extract_from_percent_encoded(const Provenance *provenance, Span encoded);
void extract_from_aml(const Provenance *provenance, Span message);

/* dissection.c: one packet of tshark's -T json or -T pdml. False if it is none. */
bool extract_from_json_packet(const Provenance *provenance, Span layers);
bool extract_from_pdml_packet(const Provenance *provenance, const Element *packet);

#endif
