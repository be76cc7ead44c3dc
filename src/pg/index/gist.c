/* The GiST class. A key is a bytea, so that a leaf's can be shorter than a page's. */
#include "pg/index/query.h"

#include "core/index/packing.h"
#include "pg/index/key.h"

#include "access/gist.h"
#include "utils/sortsupport.h"

enum {
    /* Of leaf entries, which take 52 bytes each. */
    FULL_PAGE = BLCKSZ / 52,
    /* Leaves room for inserts, and gives a nearest-neighbour search less to queue. */
    BUILT_PAGE = FULL_PAGE * 4 / 5
};

static void raise_unreadable(void)
{
    ereport(ERROR, (errcode(ERRCODE_INDEX_CORRUPTED),
                    errmsg("index key is damaged or from a later version of pidflo"),
                    errhint("REINDEX the index.")));
}

/* A key is far too short to have been compressed. */
static inline const KeyBytes *key_bytes(Datum datum)
{
    const struct varlena *value = (const struct varlena *)DatumGetPointer(datum);
    const KeyBytes *bytes = (const KeyBytes *)VARDATA_ANY(value);
    if (!key_is_readable(bytes, VARSIZE_ANY_EXHDR(value)))
        raise_unreadable();
    return bytes;
}

static IndexKey read_key(Datum datum)
{
    return key_read(key_bytes(datum));
}

static Datum store_key(const IndexKey *key, size_t (*write)(KeyBytes *, const IndexKey *))
{
    bytea *value = palloc(VARHDRSZ + sizeof(KeyBytes));
    SET_VARSIZE(value, VARHDRSZ + write((KeyBytes *)VARDATA(value), key));
    return PointerGetDatum(value);
}

static const GISTENTRY *entry_argument(FunctionCallInfo fcinfo, int n)
{
    return (const GISTENTRY *)PG_GETARG_POINTER(n);
}

SQL_FUNCTION(pidflo_gist_compress)
{
    const GISTENTRY *entry = entry_argument(fcinfo, 0);
    if (!entry->leafkey)
        PG_RETURN_POINTER(entry);
    Scratch scratch;
    IndexKey key = location_key(scratch_arena(&scratch), entry->key);
    GISTENTRY *leaf = palloc(sizeof *leaf);
    gistentryinit(*leaf, store_key(&key, key_write_leaf), entry->rel, entry->page, entry->offset,
                  false);
    PG_RETURN_POINTER(leaf);
}

static const QueryGeometry *scan_geometry(FunctionCallInfo fcinfo)
{
    return query_geometry_argument(fcinfo, 1, PG_GETARG_OID(3));
}

/* A leaf's key decides each operator alone. */
SQL_FUNCTION(pidflo_gist_consistent)
{
    const KeyBytes *key = key_bytes(entry_argument(fcinfo, 0)->key);
    *(bool *)PG_GETARG_POINTER(4) = false;
    uint16 strategy = PG_GETARG_UINT16(2);
    if (strategy == STRATEGY_SEARCH)
        PG_RETURN_BOOL(search_may_match(search_of_datum(PG_GETARG_DATUM(1)), key));
    if (strategy == STRATEGY_DURING)
        PG_RETURN_BOOL(period_overlaps(key_read_time(key), period_of_range(PG_GETARG_DATUM(1))));
    KeyBox footprint = key_read_footprint(key);
    PG_RETURN_BOOL(key_box_overlaps(&footprint, &scan_geometry(fcinfo)->box));
}

/*
 * Where the distance is NULL this gives infinity, with no recheck. The executor would hold each
 * rechecked NULL in memory until the scan ends, and would not order them by a second key.
 */
SQL_FUNCTION(pidflo_gist_distance)
{
    const QueryGeometry *query = scan_geometry(fcinfo);
    const GISTENTRY *entry = entry_argument(fcinfo, 0);
    KeyBox centroid = key_read_centroid(key_bytes(entry->key));
    bool has_distance = query_has_point(query) && !key_box_is_empty(&centroid);
    *(bool *)PG_GETARG_POINTER(4) = has_distance;
    if (!has_distance)
        PG_RETURN_FLOAT8(INFINITY);
    PG_RETURN_FLOAT8(distance_at_least(&query->origin, &centroid));
}

SQL_FUNCTION(pidflo_gist_union)
{
    const GistEntryVector *entries = (const GistEntryVector *)PG_GETARG_POINTER(0);
    IndexKey all = read_key(entries->vector[0].key);
    for (int i = 1; i < entries->n; i++) {
        IndexKey next = read_key(entries->vector[i].key);
        key_include(&all, &next);
    }
    /* An insert asks for the union of a page's key and its own. A build keeps its keys tight. */
    if (entries->n == 2)
        packing_leave_room(&all);
    *(int *)PG_GETARG_POINTER(1) = VARHDRSZ + sizeof(KeyBytes);
    return store_key(&all, key_write);
}

SQL_FUNCTION(pidflo_gist_same)
{
    const bytea *a = PG_GETARG_BYTEA_PP(0), *b = PG_GETARG_BYTEA_PP(1);
    bool *result = (bool *)PG_GETARG_POINTER(2);
    *result = VARSIZE_ANY_EXHDR(a) == VARSIZE_ANY_EXHDR(b) &&
              memcmp(VARDATA_ANY(a), VARDATA_ANY(b), VARSIZE_ANY_EXHDR(a)) == 0;
    PG_RETURN_POINTER(result);
}

/*
 * An insert weighs one key against hundreds of pages in a row, so the last one is kept. It is known
 * by the words that hold a leaf's time and centroid. If two keys share those, a page is chosen for
 * the wrong velocity, which can cost time but never a row.
 */
static inline const Newcomer *newcomer_of(const KeyBytes *bytes)
{
    static uint64 last_time = PG_UINT64_MAX, last_place = PG_UINT64_MAX;
    static Newcomer newcomer;
    uint64 time, place;
    memcpy(&time, (const char *)bytes + offsetof(KeyBytes, leaf.time), sizeof time);
    memcpy(&place, (const char *)bytes + offsetof(KeyBytes, leaf.longitude), sizeof place);
    if (time != last_time || place != last_place) {
        packing_newcomer(bytes, &newcomer);
        last_time = time;
        last_place = place;
    }
    return &newcomer;
}

SQL_FUNCTION(pidflo_gist_penalty)
{
    float *result = (float *)PG_GETARG_POINTER(2);
    *result = packing_penalty(key_bytes(entry_argument(fcinfo, 0)->key),
                              newcomer_of(key_bytes(entry_argument(fcinfo, 1)->key)));
    PG_RETURN_POINTER(result);
}

/* Fills one side of a split with the keys at `positions`, and gives their union. */
static Datum fill_side(const IndexKey *keys, const int *positions, int count, OffsetNumber *side)
{
    IndexKey all = keys[positions[0]];
    for (int i = 0; i < count; i++) {
        side[i] = (OffsetNumber)(FirstOffsetNumber + positions[i]);
        key_include(&all, &keys[positions[i]]);
    }
    return store_key(&all, key_write);
}

SQL_FUNCTION(pidflo_gist_picksplit)
{
    const GistEntryVector *entries = (const GistEntryVector *)PG_GETARG_POINTER(0);
    GIST_SPLITVEC *split = (GIST_SPLITVEC *)PG_GETARG_POINTER(1);
    int count = entries->n - FirstOffsetNumber;
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    IndexKey *keys = ARENA_NEW(arena, IndexKey, count);
    for (int i = 0; i < count; i++)
        keys[i] = read_key(entries->vector[FirstOffsetNumber + i].key);

    int *order = ARENA_NEW(arena, int, count);
    /* From version 15 a sorted build hands over several pages at once; nothing else does. */
    bool is_run = count > BUILT_PAGE * 3 / 2 && GIST_LEAF(&entries->vector[FirstOffsetNumber]);
    int run_pages = is_run ? (count + BUILT_PAGE / 2) / BUILT_PAGE : 0;
    split->spl_nleft = packing_split(arena, keys, count, run_pages, order);
    split->spl_nright = count - split->spl_nleft;
    /* With further columns in the index, the server may move entries across. */
    split->spl_left = palloc(sizeof(OffsetNumber) * (size_t)count);
    split->spl_right = palloc(sizeof(OffsetNumber) * (size_t)count);
    split->spl_ldatum = fill_side(keys, order, split->spl_nleft, split->spl_left);
    split->spl_rdatum =
        fill_side(keys, order + split->spl_nleft, split->spl_nright, split->spl_right);
    arena_release(arena);
    PG_RETURN_POINTER(split);
}

static int compare_keys(Datum left, Datum right, SortSupport sort)
{
    IndexKey a = read_key(left);
    IndexKey b = read_key(right);
    uint64_t first = packing_order(&a), second = packing_order(&b);
    if (first != second)
        return first < second ? -1 : 1;
    return (a.time.first > b.time.first) - (a.time.first < b.time.first);
}

static Datum abbreviate(Datum datum, SortSupport sort)
{
    IndexKey key = read_key(datum);
    return (Datum)(packing_order(&key) >> (64 - BITS_PER_BYTE * sizeof(Datum)));
}

static int compare_abbreviations(Datum left, Datum right, SortSupport sort)
{
    return (left > right) - (left < right);
}

static bool never_abandon(int count, SortSupport sort)
{
    return false;
}

SQL_FUNCTION(pidflo_gist_sortsupport)
{
    SortSupport sort = (SortSupport)PG_GETARG_POINTER(0);
    sort->comparator = sort->abbreviate ? compare_abbreviations : compare_keys;
    if (sort->abbreviate) {
        sort->abbrev_converter = abbreviate;
        sort->abbrev_abort = never_abandon;
        sort->abbrev_full_comparator = compare_keys;
    }
    PG_RETURN_VOID();
}
