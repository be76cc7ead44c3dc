/* An address as one line, from the most particular part to the country. */
#include "format/tree/civic.h"

typedef struct AddressLine {
    Sink text;
    const CivicEntry *entries;
    int entry_count;
    const char *separator; /* before the next word */
} AddressLine;

static const char *field(const AddressLine *line, const char *key)
{
    for (int i = 0; i < line->entry_count; i++)
        if (text_equal(line->entries[i].key, key))
            return line->entries[i].value;
    return NULL;
}

static void add_word(AddressLine *line, const char *word)
{
    if (word == NULL)
        return;
    if (line->text.length > 0)
        sink_text(&line->text, line->separator);
    sink_text(&line->text, word);
    line->separator = " ";
}

#define ADD_PART(line, ...) add_part(line, (const char *const[]){__VA_ARGS__, NULL})

static void add_part(AddressLine *line, const char *const *keys)
{
    line->separator = ", ";
    for (; *keys != NULL; keys++)
        add_word(line, field(line, *keys));
}

/* A bare "4" says little, while "Suite 4" needs no label. */
static void add_labelled(AddressLine *line, const char *label, const char *key)
{
    const char *value = field(line, key);
    if (value == NULL)
        return;
    line->separator = ", ";
    if (strchr(value, ' ') == NULL && strlen(value) <= 6)
        add_word(line, label);
    add_word(line, value);
}

static void add_street(AddressLine *line)
{
    const char *road = field(line, "RD") != NULL ? "RD" : "A6";
    if (field(line, "HNO") == NULL && field(line, "HNC") != NULL)
        ADD_PART(line, "HNC", "PRM", "PRD", "STP", "STPS", road, "STS", "POD", "POM", "DT");
    else
        ADD_PART(line, "HNP", "HNO", "HNS", "PRM", "PRD", "STP", "STPS", road, "STS", "POD", "POM",
                 "DT");
    ADD_PART(line, "RDSEC", "RDBR", "RDSUBBR");
    add_labelled(line, "Milepost", "MP");
    add_labelled(line, "Post", "PN");
}

static void add_inside(AddressLine *line)
{
    add_labelled(line, "Building", "BLD");
    add_labelled(line, "Wing", "WING");
    add_labelled(line, "Floor", "FLR");
    add_labelled(line, "Unit", "UNIT");
    if (field(line, "UNIT_PRETYPE") != NULL)
        ADD_PART(line, "UNIT_PRETYPE", "UNIT_VALUE");
    else
        add_labelled(line, "Unit", "UNIT_VALUE");
    add_labelled(line, "Room", "ROOM");
    add_labelled(line, "Section", "SECTION");
    add_labelled(line, "Row", "ROW");
    add_labelled(line, "Seat", "SEAT");
    ADD_PART(line, "LOC");
}

const char *civic_line(Arena *arena, const Element *address)
{
    CivicEntry *entries;
    int count = civic_entries(arena, address, &entries);
    AddressLine line = {{.arena = arena}, entries, count, ""};
    ADD_PART(&line, "NAM");
    ADD_PART(&line, "LMK");
    ADD_PART(&line, "SITE");
    ADD_PART(&line, "SUBSITE");
    add_street(&line);
    add_inside(&line);
    add_labelled(&line, "PO Box", "POBOX");
    ADD_PART(&line, "A5");
    ADD_PART(&line, "A4");
    if (field(&line, "A3") != NULL)
        ADD_PART(&line, "A3");
    else if (field(&line, "PCN") != NULL)
        ADD_PART(&line, "PCN");
    else
        ADD_PART(&line, "A2");
    ADD_PART(&line, "A1", "PC");
    ADD_PART(&line, "country");

    /* An address of nothing but other fields still says something. */
    bool is_empty = line.text.length == 0;
    for (int i = 0; is_empty && i < count; i++) {
        line.separator = ", ";
        add_word(&line, entries[i].value);
    }
    return line.text.length > 0 ? sink_string(&line.text) : NULL;
}
