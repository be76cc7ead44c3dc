#include "format/export/fields.h"

#include "format/common/datetime.h"
#include "format/tree/civic.h"
#include "format/tree/locations.h"
#include "format/tree/provider.h"

Field text_field(const char *name, const char *text)
{
    return (Field){name, text != NULL ? FIELD_TEXT : FIELD_NULL, .text = text};
}

Field number_field(const char *name, double number)
{
    return (Field){name, is_known(number) ? FIELD_NUMBER : FIELD_NULL, .number = number};
}

static Field time_field(const char *name, const Place *place)
{
    return (Field){name, place->has_time ? FIELD_TIME : FIELD_NULL, .time = place->time};
}

static Field address_field(const char *name, const Element *address)
{
    return (Field){name, address != NULL ? FIELD_ADDRESS : FIELD_NULL, .address = address};
}

static Fields fields_of(Arena *arena, const Element *presence, const Summary *summary)
{
    Location primary;
    document_primary(arena, presence, &primary);
    const Element *address = civic_choose(primary.addresses, NULL);
    const Place *place = &summary->place;
    const Metrics *metrics = &summary->metrics;
    return (Fields){{
        text_field("entity", element_child_text(presence, TAG_ENTITY)),
        text_field("device_id", element_child_text(primary.holder, TAG_DEVICE_ID)),
        time_field("measured_at", place),
        text_field("method", element_child_text(primary.geopriv, TAG_METHOD)),
        text_field("provider", provider_name(arena, primary.geopriv)),
        text_field("kind", shape_traits[place->shape.kind].name),
        number_field("longitude", metrics->centroid.x),
        number_field("latitude", metrics->centroid.y),
        number_field("altitude", metrics->centroid.z),
        number_field("uncertainty", metrics->uncertainty),
        number_field("vertical_uncertainty", metrics->vertical_uncertainty),
        number_field("confidence", place_confidence(place, DEFAULT_CONFIDENCE)),
        number_field("speed", place->dynamic.speed),
        number_field("heading", place->dynamic.heading),
        text_field("address", address != NULL ? civic_line(arena, address) : NULL),
        address_field("civic", address),
    }};
}

bool fields_read(Arena *arena, Span stored, Fields *fields, Fault *fault)
{
    Summary summary;
    if (!stored_summary(NULL, stored, &summary, fault))
        return false;
    const Element *presence = stored_read(arena, stored, fault);
    if (presence == NULL)
        return false;
    *fields = fields_of(arena, presence, &summary);
    return true;
}

Fields fields_absent(Arena *arena)
{
    Fields fields = fields_of(arena, element_new(arena, TAG_PRESENCE), &(Summary){place_blank()});
    for (int i = 0; i < FIELD_COUNT; i++)
        fields.list[i].type = FIELD_NULL;
    return fields;
}

void address_to_json(JsonWriter *json, Arena *arena, const Element *address)
{
    CivicEntry *entries;
    int count = civic_entries(arena, address, &entries);
    json_open_object(json);
    for (int first = 0; first < count;) {
        int end = first + 1;
        while (end < count && text_equal(entries[end].key, entries[first].key))
            end++;
        json_key(json, entries[first].key);
        if (end == first + 1) {
            json_string(json, entries[first].value);
        } else {
            json_open_array(json);
            for (int i = first; i < end; i++)
                json_string(json, entries[i].value);
            json_close_array(json);
        }
        first = end;
    }
    json_close_object(json);
}

void field_to_json(JsonWriter *json, Arena *arena, const Field *field)
{
    switch (field->type) {
    case FIELD_NULL:
        json_null(json);
        break;
    case FIELD_TEXT:
        json_string(json, field->text);
        break;
    case FIELD_NUMBER:
        json_number(json, field->number);
        break;
    case FIELD_TIME: {
        Sink text = {.arena = arena};
        instant_write(&text, field->time);
        json_string(json, sink_string(&text));
        break;
    }
    case FIELD_ADDRESS:
        address_to_json(json, arena, field->address);
        break;
    }
}

void fields_to_json(JsonWriter *json, Arena *arena, const Fields *fields)
{
    json_open_object(json);
    for (int i = 0; i < FIELD_COUNT; i++) {
        json_key(json, fields->list[i].name);
        field_to_json(json, arena, &fields->list[i]);
    }
    json_close_object(json);
}
