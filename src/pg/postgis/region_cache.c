#include "pg/postgis/region_cache.h"

#include "pg/postgis/bridge.h"

#include "common/hashfn.h"
#include "nodes/primnodes.h"
#include "utils/memutils.h"

enum {
    MOST_REGIONS = 1024,
    MOST_BYTES = 128 << 20,
    HASHED_BYTES = 48 /* a toast pointer, or a geometry's size, box and first point */
};

/* Everything of an entry is in its own memory context. */
typedef struct CachedRegion {
    MemoryContext context;
    Size bytes;
    struct varlena *key; /* the argument as it came: a toasted one is known without fetching it */
    bool is_usable;
    union {
        PreparedRegion region;
        Fault fault;
    };
    Scratch memory;
} CachedRegion;

struct RegionCache {
    MemoryContext context;
    Postgis *postgis;
    bool is_constant;
    int count;
    Size bytes;
    uint32 evictions;
    uint32 hashes[MOST_REGIONS];
    CachedRegion *entries[MOST_REGIONS];
};

/* A parameter will not do: PL/pgSQL keeps a call's state while its variables change. */
static bool argument_is_constant(const FmgrInfo *function, int n)
{
    const Node *call = function->fn_expr;
    return call != NULL && IsA(call, FuncExpr) &&
           IsA(list_nth(((const FuncExpr *)call)->args, n), Const);
}

RegionCache *region_cache_create(const FmgrInfo *function, int n)
{
    RegionCache *cache = MemoryContextAllocZero(function->fn_mcxt, sizeof(RegionCache));
    cache->context = function->fn_mcxt;
    cache->postgis = postgis_for_type(declared_argument_type(function->fn_oid, n), cache->context);
    cache->is_constant = argument_is_constant(function, n);
    return cache;
}

/* Until the cache adopts it, an error frees the entry with the current context. */
static CachedRegion *entry_prepare(Postgis *postgis, const struct varlena *key)
{
    struct varlena *geometry = pg_detoast_datum(unconstify(struct varlena *, key));
    MemoryContext context =
        AllocSetContextCreate(CurrentMemoryContext, "pidflo region", ALLOCSET_SMALL_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(context);
    CachedRegion *entry = palloc(sizeof(CachedRegion));
    entry->context = context;
    entry->key = memcpy(palloc(VARSIZE_ANY(key)), key, VARSIZE_ANY(key));

    Arena *arena = scratch_arena(&entry->memory);
    Geometry polygons = postgis_read(postgis, arena, PointerGetDatum(geometry));
    Fault fault;
    entry->is_usable = region_prepare(arena, &polygons, &entry->region, &fault);
    if (!entry->is_usable)
        entry->fault = fault;
    MemoryContextSwitchTo(caller);
    entry->bytes = MemoryContextMemAllocated(context, true);
    return entry;
}

/* Any one: dropping the oldest would miss every time in a join that goes round too many regions. */
static void evict(RegionCache *cache)
{
    int victim = (int)(hash_bytes_uint32(cache->evictions++) % (uint32)cache->count);
    cache->bytes -= cache->entries[victim]->bytes;
    MemoryContextDelete(cache->entries[victim]->context);
    cache->count--;
    cache->entries[victim] = cache->entries[cache->count];
    cache->hashes[victim] = cache->hashes[cache->count];
}

static void adopt(RegionCache *cache, CachedRegion *entry, uint32 hash)
{
    while (cache->count == MOST_REGIONS ||
           (cache->count > 0 && cache->bytes + entry->bytes > MOST_BYTES))
        evict(cache);
    MemoryContextSetParent(entry->context, cache->context);
    cache->bytes += entry->bytes;
    cache->hashes[cache->count] = hash;
    cache->entries[cache->count++] = entry;
}

static const CachedRegion *entry_for(RegionCache *cache, Datum geometry)
{
    if (cache->is_constant && cache->count > 0)
        return cache->entries[0];

    /* A pointer to memory says nothing about what is there now. */
    struct varlena *key = (struct varlena *)DatumGetPointer(geometry);
    if (VARATT_IS_EXTERNAL(key) && !VARATT_IS_EXTERNAL_ONDISK(key))
        key = pg_detoast_datum(key);
    Size size = VARSIZE_ANY(key);
    uint32 hash = hash_bytes((const unsigned char *)key, (int)Min(size, HASHED_BYTES));
    for (int i = 0; i < cache->count; i++)
        if (cache->hashes[i] == hash && VARSIZE_ANY(cache->entries[i]->key) == size &&
            memcmp(cache->entries[i]->key, key, size) == 0)
            return cache->entries[i];

    CachedRegion *entry = entry_prepare(cache->postgis, key);
    adopt(cache, entry, hash);
    return entry;
}

const PreparedRegion *region_cache_get(RegionCache *cache, Datum geometry)
{
    const CachedRegion *entry = entry_for(cache, geometry);
    return entry->is_usable ? &entry->region : NULL;
}

const PreparedRegion *region_argument(FunctionCallInfo fcinfo, int n)
{
    FmgrInfo *function = fcinfo->flinfo;
    if (function->fn_extra == NULL)
        function->fn_extra = region_cache_create(function, n);
    const CachedRegion *entry = entry_for(function->fn_extra, PG_GETARG_DATUM(n));
    if (!entry->is_usable)
        raise_fault(&entry->fault);
    return &entry->region;
}
