/* Holds this version to the bytes that every released one wrote. */
#include "check.h"

#include "format/parse/parse.h"
#include "format/storage/order.h"
#include "format/storage/stored.h"
#include "format/xml/write.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct Fixture {
    Span stored;
    double longitude, latitude, uncertainty;
    const char *xml;
} Fixture;

static Span from_hex(Arena *arena, const char *hex)
{
    Sink bytes = {.arena = arena};
    for (; hex[0] != '\0' && hex[1] != '\0'; hex += 2)
        sink_byte(&bytes, (unsigned)strtoul((char[]){hex[0], hex[1], '\0'}, NULL, 16));
    return sink_span(&bytes);
}

static void for_each_fixture(Arena *arena, void (*visit)(Arena *arena, const Fixture *fixture))
{
    static char line[65536];
    FILE *file = fopen("test/stored/version-1.tsv", "r");
    if (file == NULL)
        return;
    while (fgets(line, sizeof line, file) != NULL) {
        char *rest = line;
        const char *columns[6] = {NULL};
        for (int i = 0; i < 6; i++)
            columns[i] = strsep(&rest, "\t\n");
        if (line[0] != '#' && CHECK(columns[5] != NULL))
            visit(arena,
                  &(Fixture){from_hex(arena, columns[1]), strtod(columns[2], NULL),
                             strtod(columns[3], NULL), strtod(columns[4], NULL), columns[5]});
    }
    (void)fclose(file);
}

static void check_figure(double got, double want, double tolerance)
{
    if (is_known(want))
        CHECK_NEAR(got, want, tolerance);
    else
        CHECK(!is_known(got));
}

static void check_reads(Arena *arena, const Fixture *fixture)
{
    Fault fault;
    Summary summary;
    const Element *presence = stored_read(arena, fixture->stored, &fault);
    if (!CHECK(presence != NULL) ||
        !CHECK(stored_summary(arena, fixture->stored, &summary, &fault)))
        return;
    CHECK_TEXT(xml_write(arena, presence, (XmlStyle){0}).data, fixture->xml);
    check_figure(summary.metrics.centroid.x, fixture->longitude, 1e-9);
    check_figure(summary.metrics.centroid.y, fixture->latitude, 1e-9);
    check_figure(summary.metrics.uncertainty, fixture->uncertainty, 1e-6);
}

TEST(stored_fixtures_read_as_their_text)
{
    for_each_fixture(arena, check_reads);
}

/* Btree and hash indexes, and hash partitions, rest on these bytes. */
static void check_key(Arena *arena, const Fixture *fixture)
{
    Fault fault;
    StoredKey then, now;
    Sink stored = {.arena = arena};
    const Element *presence = parse_document(arena, span_of(fixture->xml), NULL, &fault);
    CHECK(presence != NULL && stored_write(&stored, presence, &fault) &&
          stored_key(sink_span(&stored), &now, &fault) &&
          stored_key(fixture->stored, &then, &fault) && stored_key_compare(&then, &now) == 0);
}

TEST(stored_fixtures_equal_their_text_parsed_today)
{
    for_each_fixture(arena, check_key);
}

static void check_damage(Arena *arena, const Fixture *fixture)
{
    Fault fault;
    Span whole = fixture->stored;
    for (size_t length = 0; length < whole.length; length++)
        CHECK(stored_read(arena, (Span){whole.data, length}, &fault) == NULL &&
              fault.kind == FAULT_BINARY);

    char *newer = arena_copy(arena, whole.data, whole.length);
    newer[0] = 2;
    CHECK(stored_read(arena, (Span){newer, whole.length}, &fault) == NULL &&
          strstr(fault.message, "version 2") != NULL);
}

TEST(stored_value_cut_short_or_newer_is_refused)
{
    for_each_fixture(arena, check_damage);
}

TEST(stored_key_ignores_cached_figures)
{
    Fault fault;
    StoredKey keys[2];
    Summary summaries[2] = {0};
    Sink stored = {.arena = arena};
    const char *xml = "<Polygon><exterior><LinearRing><posList>1 1 1 1.5 1.7 1 1 1</posList>"
                      "</LinearRing></exterior></Polygon>";
    CHECK(stored_write(&stored, parse_document(arena, span_of(xml), NULL, &fault), &fault));

    /* After the version, flags, cache length, presence bits and raw marker: the longitude's last
     * bit. */
    char *other = arena_copy(arena, stored.data, stored.length);
    other[5] ^= 1;
    Span both[] = {sink_span(&stored), {other, stored.length}};
    for (int i = 0; i < 2; i++)
        if (!CHECK(stored_key(both[i], &keys[i], &fault) &&
                   stored_summary(arena, both[i], &summaries[i], &fault)))
            return;
    CHECK(summaries[0].metrics.centroid.x != summaries[1].metrics.centroid.x);
    CHECK(stored_key_compare(&keys[0], &keys[1]) == 0);
}
