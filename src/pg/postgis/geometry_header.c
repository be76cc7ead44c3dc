#include "pg/postgis/geometry_header.h"

#include "access/detoast.h"

#include <float.h>

typedef struct SerializedHeader {
    uint8 srid[3];
    uint8 flags;
    KeyBox box;
    uint32 rest[5]; /* two more words of box for each of Z and M, then the type */
} SerializedHeader;

enum {
    FLAG_Z = 0x01,
    FLAG_M = 0x02,
    FLAG_HAS_BOX = 0x04,
    FLAG_VERSION_2 = 0x40
};

enum {
    /* A prime, so that OIDs at regular steps do not share slots. */
    SLOT_COUNT = 509
};

typedef struct ToastedHeader {
    Oid toast_table, toast_value;
    GeometryHeader header;
} ToastedHeader;

static bool is_finite_extent(Extent extent)
{
    return extent.low > -FLT_MAX && extent.high < FLT_MAX;
}

static GeometryHeader read_header(struct varlena *value)
{
    if (VARATT_IS_EXTERNAL(value) || VARATT_IS_COMPRESSED(value))
        value = PG_DETOAST_DATUM_SLICE(PointerGetDatum(value), 0, sizeof(SerializedHeader));
    SerializedHeader stored = {0};
    memcpy(&stored, VARDATA_ANY(value), Min(VARSIZE_ANY_EXHDR(value), sizeof stored));

    int type_word = 0;
    if (stored.flags & FLAG_Z)
        type_word += 2;
    if (stored.flags & FLAG_M)
        type_word += 2;
    GeometryHeader header = {.srid = stored.srid[0] << 16 | stored.srid[1] << 8 | stored.srid[2],
                             .box = stored.box,
                             .type = (GeometryType)stored.rest[type_word]};
    header.is_usable = (stored.flags & ~(FLAG_Z | FLAG_M)) == (FLAG_VERSION_2 | FLAG_HAS_BOX) &&
                       (header.srid == SRID_WGS84 || header.srid == SRID_NONE) &&
                       is_finite_extent(header.box.longitude) &&
                       is_finite_extent(header.box.latitude);
    return header;
}

GeometryHeader geometry_header(GeometryHeaderCache *cache, struct varlena *geometry)
{
    if (!VARATT_IS_EXTERNAL_ONDISK(geometry))
        return read_header(geometry);
    if (cache->slots == NULL)
        cache->slots = MemoryContextAllocZero(cache->context, sizeof(ToastedHeader) * SLOT_COUNT);
    struct varatt_external pointer;
    VARATT_EXTERNAL_GET_POINTER(pointer, geometry);
    ToastedHeader *slot = &cache->slots[pointer.va_valueid % SLOT_COUNT];
    if (slot->toast_table != pointer.va_toastrelid || slot->toast_value != pointer.va_valueid)
        *slot = (ToastedHeader){pointer.va_toastrelid, pointer.va_valueid, read_header(geometry)};
    return slot->header;
}
