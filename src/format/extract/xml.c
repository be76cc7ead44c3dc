/* The location objects in one XML document, and the text that an envelope holds. */
#include "format/extract/extract_internal.h"

#include "format/common/charset.h"
#include "format/extract/call.h"
#include "format/extract/damage.h"
#include "format/message/mentions.h"
#include "format/parse/envelope.h"
#include "format/parse/parse.h"
#include "format/tree/locations.h"
#include "format/tree/provider.h"
#include "format/tree/raw.h"
#include "format/xml/scan.h"

enum {
    /* An envelope's text is given with each of its bare shapes only while that stays small. */
    MOST_REPEATED_BYTES = 1 << 20
};

/* The objects of one XML document, as its tree is walked for documents held as text. */
typedef struct Envelope {
    const Provenance *provenance;
    Arena *scratch;
    Span text;     /* in UTF-8 */
    Span unplaced; /* what follows the last presence that was added */
    Report report; /* of the scan, which holds for every object */
    ElementArray objects;
    int next; /* the first object that has not been added */
    bool is_bare;
} Envelope;

static void add_code(Arena *arena, Record *record, const char *code)
{
    for (int i = 0; i < record->codes.count; i++)
        if (text_equal(record->codes.items[i], code))
            return;
    ARRAY_APPEND(arena, &record->codes, code);
    const char **codes = record->codes.items;
    for (int i = record->codes.count - 1; i > 0 && strcmp(codes[i - 1], code) > 0; i--) {
        codes[i] = codes[i - 1];
        codes[i - 1] = code;
    }
}

static void add_warnings(const Provenance *provenance, Entry *entry, const Report *report)
{
    Extraction *extraction = provenance->extraction;
    for (const Warning *warning = report->first; warning != NULL; warning = warning->next) {
        add_code(extraction->arena, &entry->record, warning->fault.code);
        if (extraction->options->detail == DETAIL_WARNINGS) {
            const Fault *copy =
                memcpy(ARENA_NEW(extraction->arena, Fault, 1), &warning->fault, sizeof(Fault));
            ARRAY_APPEND(extraction->arena, &entry->record.warnings, copy);
        }
    }
}

static void describe(const Envelope *envelope, Entry *entry, Span document)
{
    const Provenance *provenance = envelope->provenance;
    if (entry == NULL || !wants_calls(provenance))
        return;
    entry->record.is_verbatim = true;
    entry_set_document(provenance, entry, document);
    add_warnings(provenance, entry, &envelope->report);
    if (entry->record.fault != NULL && entry->record.fault->code != NULL)
        add_code(provenance->extraction->arena, &entry->record, entry->record.fault->code);
}

static void set_fact_from(const Envelope *envelope, Entry *entry, Fact fact, const char *text)
{
    if (text != NULL)
        entry_set_fact(
            entry, fact,
            lasting_text(envelope->provenance, span_of(text_collapse(envelope->scratch, text))));
}

static void note_provider(const Envelope *envelope, Entry *entry, const Element *presence)
{
    Location primary;
    document_primary(envelope->scratch, presence, &primary);
    const Element *provided_by = element_child(primary.geopriv, TAG_PROVIDED_BY);
    set_fact_from(envelope, entry, FACT_SENDER, provider_name(envelope->scratch, primary.geopriv));
    set_fact_from(envelope, entry, FACT_SERVICE_TYPE, extension_text(provided_by, "ServiceType"));
    set_fact_from(envelope, entry, FACT_DEVICE_TYPE,
                  extension_text(provided_by, "DeviceClassification"));
}

static Span text_of_object(Envelope *envelope, const Element *object)
{
    if (envelope->objects.count == 1)
        return envelope->text;
    if (is_named(object, "presence"))
        return xml_take_presence(&envelope->unplaced);
    bool is_small = envelope->text.length * (size_t)envelope->objects.count <= MOST_REPEATED_BYTES;
    return span_before(envelope->text, is_small ? envelope->text.length : 0);
}

static bool mentions_geopriv(const Element *raw)
{
    if (raw->name != NULL && (is_named(raw, "geopriv") || is_named(raw, "location-info")))
        return true;
    for_each_tagged (child, raw, TAG_EXTENSION)
        if (mentions_geopriv(child))
            return true;
    return false;
}

/* Such as a busy lamp's. It is nobody's location unless a header says that it should have been. */
static bool is_plain_presence(const Envelope *envelope, const Element *presence)
{
    Location primary;
    return !message_names_location(envelope->provenance->message) &&
           !document_primary(envelope->scratch, presence, &primary);
}

static void add_next_object(Envelope *envelope)
{
    const Provenance *provenance = envelope->provenance;
    Extraction *extraction = provenance->extraction;
    Element *object = envelope->objects.items[envelope->next++];
    arena_poll(envelope->scratch);
    bool has_geopriv = mentions_geopriv(object);
    Span document = wants_calls(provenance) ? text_of_object(envelope, object) : (Span){0};

    Fault fault;
    Report report = {.arena = envelope->scratch};
    const Element *presence =
        parse_object(envelope->scratch, object, wants_calls(provenance) ? &report : NULL, &fault);
    if (presence != NULL && !has_geopriv && is_plain_presence(envelope, presence)) {
        message_note_plain_presence(provenance->message);
        return;
    }
    const void *kept =
        presence != NULL
            ? extraction->options->keep(extraction->arena, envelope->scratch, presence, &fault)
            : NULL;
    Entry *entry = entry_add(provenance, kept, &fault);
    if (entry == NULL)
        return;
    entry->is_bare = envelope->is_bare;
    describe(envelope, entry, document);
    add_warnings(provenance, entry, &report);
    if (presence != NULL && wants_calls(provenance))
        note_provider(envelope, entry, presence);
}

static void walk_envelope(Envelope *envelope, Element *element)
{
    if (envelope->next < envelope->objects.count &&
        element == envelope->objects.items[envelope->next]) {
        add_next_object(envelope);
        return;
    }
    if (extract_from_pdml_packet(envelope->provenance, element))
        return;
    for_each_child (child, element)
        walk_envelope(envelope, child);
    if (element->text != NULL)
        extract_from_string(envelope->provenance, span_of(element->text));
}

static bool decodes_to_utf8(Arena *scratch, Span bytes, const char *charset, Span *text,
                            Fault *fault)
{
    return charset_decode(scratch, bytes, charset, text, fault) && charset_check_utf8(*text, fault);
}

/* A header's charset that does not fit the bytes gives way to the document's own. */
static bool decode(const Provenance *provenance, Arena *scratch, Span bytes, Span *text,
                   Fault *fault)
{
    const char *fallback = provenance->extraction->options->fallback_charset;
    *text = bytes;
    if (!provenance->is_utf8 && provenance->charset[0] != '\0' &&
        decodes_to_utf8(scratch, bytes, provenance->charset, text, fault))
        return true;
    *text = bytes;
    bool is_decoded = provenance->is_utf8 || charset_decode(scratch, bytes, NULL, text, fault);
    Fault ignored;
    Span recoded;
    if (fallback != NULL && !(is_decoded && charset_check_utf8(*text, &ignored)) &&
        charset_convert(scratch, bytes, fallback, &recoded, &ignored)) {
        *text = recoded;
        return true;
    }
    if (!is_decoded)
        *text = bytes;
    return is_decoded;
}

static Element *scan_document(Envelope *envelope, Span xml, XmlExtent extent, Fault *fault)
{
    if (extent.is_presence && xml.length > MAX_DOCUMENT_BYTES) {
        fault_set(fault, FAULT_LIMIT, "document of %zu bytes is over the limit of %d MiB",
                  xml.length, MAX_DOCUMENT_BYTES >> 20);
        return NULL;
    }
    if (!decode(envelope->provenance, envelope->scratch, xml, &envelope->text, fault))
        return NULL;
    envelope->unplaced = envelope->text;
    return xml_scan(envelope->scratch, envelope->text,
                    wants_calls(envelope->provenance) ? &envelope->report : NULL, fault);
}

/* OMA's Mobile Location Protocol has a Point and a pos of its own, which are not GML's. */
static bool check_not_mlp(XmlExtent extent, Fault *fault)
{
    if (!span_is(xml_local_name(extent.root), "svc_result"))
        return true;
    return fault_set(fault, FAULT_CONTENT,
                     "this is OMA MLP (the Mobile Location Protocol), which pidflo does not read");
}

/* What one packet or log record holds of a document can be a sound element, and yet only part of a
 * place. */
static bool is_piece_of_document(const Provenance *provenance, Span xml, XmlExtent extent)
{
    bool may_be_cut = provenance->extraction->is_in_cut_document || provenance->tool != TRACE_NONE;
    return may_be_cut && provenance->agreement == AGREES_NOT && !extent.has_presence &&
           tag_of_markup(xml) != TAG_NONE && text_mentions_location(xml);
}

/* Damage to an envelope with no location of its own is left to the texts that it holds to show. */
static bool read_tree(Envelope *envelope, Element *root, Span xml, XmlExtent extent, Fault *fault)
{
    const Provenance *provenance = envelope->provenance;
    if (is_piece_of_document(provenance, xml, extent))
        return fault_set(fault, FAULT_SYNTAX, "a location is cut off");
    envelope->objects = envelope_objects(envelope->scratch, root);
    bool is_wanted = envelope->objects.count > 0 || call_wants_document(provenance, root);
    if (is_wanted && !provenance->is_whole_text && !check_undamaged(provenance, xml, fault))
        return false;

    /* With a delimiter in it, it is pieces of two messages that happen to be sound XML. */
    if (call_wants_document(provenance, root) && !span_has_exact(xml, "\n--"))
        call_note_document(provenance, root);
    if (envelope->objects.count == 0 && envelope_explain(root, fault))
        describe(envelope, entry_add(provenance, NULL, fault), envelope->text);
    walk_envelope(envelope, root);
    while (envelope->next < envelope->objects.count)
        add_next_object(envelope);
    return true;
}

static void read_document(Envelope *envelope, Span xml, XmlExtent extent)
{
    const Provenance *provenance = envelope->provenance;
    Fault fault;
    bool is_mlp = !check_not_mlp(extent, &fault);
    Element *root = is_mlp ? NULL : scan_document(envelope, xml, extent, &fault);
    if (root != NULL && read_tree(envelope, root, xml, extent, &fault))
        return;
    if (is_mlp || envelope->objects.count > 0 || extent.has_presence ||
        provenance->is_whole_input || text_mentions_location(xml))
        describe(envelope, entry_refuse_cut(provenance, &fault), envelope->text);
}

void extract_from_xml(const Provenance *provenance, Span text, XmlExtent extent)
{
    Arena scratch;
    arena_init(&scratch, provenance->extraction->arena->host, NULL, 0);
    Span xml = span_before(text, extent.length);
    Envelope envelope = {provenance, &scratch, xml, .report.arena = &scratch,
                         .is_bare = !extent.has_presence};
    read_document(&envelope, xml, extent);
    arena_release(&scratch);
}
