#include "check.h"

#include "format/address/check.h"
#include "format/address/street_key.h"

/* A few of the words that the rules look for, in capitals and in small letters with full stops. */
static void write_words(Sink *plain, Sink *dotted)
{
    static const char *const words[] = {"N",     "E",       "NW",  "WEST",   "ST",   "AVE",
                                        "RD",    "EXT",     "OLD", "COUNTY", "OAK",  "SAINT",
                                        "12",    "1/2",     "&",   "MC",     "ONE",  "TWENTY",
                                        "FIRST", "HUNDRED", "0",   "-",      "MOUNT"};
    for (int count = 1 + random_below(3); count > 0; count--) {
        const char *word = words[random_below(sizeof words / sizeof *words)];
        sink_text(plain, word);
        sink_text(plain, " ");
        for (const char *c = word; *c != '\0'; c++)
            sink_byte(dotted, (unsigned)(*c >= 'A' && *c <= 'Z' ? *c - 'A' + 'a' : *c));
        sink_text(dotted, text_equal(word, "MC") ? " " : ". ");
    }
}

TEST(address_key_and_check_ignore_case_and_stops_in_any_jumble_of_words)
{
    static const char *const fields[] = {"PRM", "PRD", "STP", "RD", "STS",
                                         "POD", "POM", "HNO", "A3", "UNIT"};
    for (int round = 0; round < 5000; round++) {
        Element *civics[] = {element_new(arena, TAG_CIVIC_ADDRESS),
                             element_new(arena, TAG_CIVIC_ADDRESS)};
        for (size_t i = 0; i < sizeof fields / sizeof *fields; i++) {
            if (!text_equal(fields[i], "RD") && random_below(4) > 0)
                continue;
            Sink spellings[] = {{.arena = arena}, {.arena = arena}};
            write_words(&spellings[0], &spellings[1]);
            Fault fault;
            for (int side = 0; side < 2; side++)
                civic_add_keyed(arena, civics[side], fields[i], sink_span(&spellings[side]),
                                &fault);
        }
        Address one = address_of(arena, civics[0]), other = address_of(arena, civics[1]);
        const char *keys[] = {street_key_of(arena, &one), street_key_of(arena, &other)};
        if (!CHECK_TEXT(keys[0] != NULL ? keys[0] : "", keys[1] != NULL ? keys[1] : "") ||
            !CHECK(address_check(arena, one, other).fields[VERDICT_VALID].count == one.count))
            return;
    }
}
