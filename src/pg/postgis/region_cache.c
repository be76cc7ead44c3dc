#include "pg/postgis/region_cache.h"

#include "pg/postgis/bridge.h"

#include "common/hashfn.h"
#include "nodes/primnodes.h"
#include "utils/memutils.h"

enum {
    MOST_REGIONS = 4096,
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

/*
 * The backend's one store. Each partition of a table has its own copy of a call, and they all meet
 * the same regions. It is freed with its last user, so that nothing outlasts the queries.
 */
typedef struct RegionStore {
    MemoryContext context;
    int users;
    int count;
    Size bytes;
    uint64 evictions;
    uint32 hashes[MOST_REGIONS];
    CachedRegion *entries[MOST_REGIONS];
} RegionStore;

static RegionStore *store;

/* One call's use of the store. */
struct RegionCache {
    Postgis *postgis;
    bool is_constant;
    const CachedRegion *constant; /* good while the store has made no more than `evictions` */
    uint64 evictions;
    MemoryContextCallback on_release;
};

/* A parameter will not do: PL/pgSQL keeps a call's state while its variables change. */
static bool argument_is_constant(const FmgrInfo *function, int n)
{
    const Node *call = function->fn_expr;
    return call != NULL && IsA(call, FuncExpr) &&
           IsA(list_nth(((const FuncExpr *)call)->args, n), Const);
}

static void join_store(void)
{
    if (store == NULL) {
        MemoryContext context =
            AllocSetContextCreate(CurrentMemoryContext, "pidflo regions", ALLOCSET_SMALL_SIZES);
        store = MemoryContextAlloc(context, sizeof(RegionStore));
        MemoryContextSetParent(context, TopMemoryContext);
        store->context = context;
        store->users = store->count = 0;
        store->bytes = store->evictions = 0;
    }
    store->users++;
}

static void leave_store(void *unused)
{
    if (--store->users > 0)
        return;
    MemoryContextDelete(store->context);
    store = NULL;
}

RegionCache *region_cache_create(const FmgrInfo *function, int n)
{
    RegionCache *cache = MemoryContextAllocZero(function->fn_mcxt, sizeof(RegionCache));
    cache->postgis =
        postgis_for_type(declared_argument_type(function->fn_oid, n), function->fn_mcxt);
    cache->is_constant = argument_is_constant(function, n);
    cache->on_release.func = leave_store;
    join_store();
    MemoryContextRegisterResetCallback(function->fn_mcxt, &cache->on_release);
    return cache;
}

/* Until the store adopts it, an error frees the entry with the current context. */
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
static void evict(void)
{
    int victim = (int)(hash_bytes_uint32((uint32)store->evictions++) % (uint32)store->count);
    store->bytes -= store->entries[victim]->bytes;
    MemoryContextDelete(store->entries[victim]->context);
    store->count--;
    store->entries[victim] = store->entries[store->count];
    store->hashes[victim] = store->hashes[store->count];
}

static void adopt(CachedRegion *entry, uint32 hash)
{
    while (store->count == MOST_REGIONS ||
           (store->count > 0 && store->bytes + entry->bytes > MOST_BYTES))
        evict();
    MemoryContextSetParent(entry->context, store->context);
    store->bytes += entry->bytes;
    store->hashes[store->count] = hash;
    store->entries[store->count++] = entry;
}

static const CachedRegion *find_or_prepare(Postgis *postgis, Datum geometry)
{
    /* A pointer to memory says nothing about what is there now. */
    struct varlena *key = (struct varlena *)DatumGetPointer(geometry);
    if (VARATT_IS_EXTERNAL(key) && !VARATT_IS_EXTERNAL_ONDISK(key))
        key = pg_detoast_datum(key);
    Size size = VARSIZE_ANY(key);
    uint32 hash = hash_bytes((const unsigned char *)key, (int)Min(size, HASHED_BYTES));
    for (int i = 0; i < store->count; i++)
        if (store->hashes[i] == hash && VARSIZE_ANY(store->entries[i]->key) == size &&
            memcmp(store->entries[i]->key, key, size) == 0)
            return store->entries[i];

    CachedRegion *entry = entry_prepare(postgis, key);
    adopt(entry, hash);
    return entry;
}

static const CachedRegion *entry_for(RegionCache *cache, Datum geometry)
{
    if (!cache->is_constant)
        return find_or_prepare(cache->postgis, geometry);
    if (cache->constant == NULL || cache->evictions != store->evictions) {
        cache->constant = find_or_prepare(cache->postgis, geometry);
        cache->evictions = store->evictions;
    }
    return cache->constant;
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
