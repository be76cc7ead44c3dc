#include "format/storage/order.h"

#include "format/storage/stored_header.h"

bool stored_key(Span stored, StoredKey *key, Fault *fault)
{
    Header header;
    if (!get_header(stored, &header, fault))
        return false;
    *key = (StoredKey){(header.flags & HAS_TIME) != 0, header.time, cursor_rest(&header.content)};
    return true;
}

int stored_key_compare(const StoredKey *a, const StoredKey *b)
{
    if (a->has_time != b->has_time)
        return a->has_time ? -1 : 1;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    size_t a_length = a->content.length;
    size_t b_length = b->content.length;
    int by_bytes =
        memcmp(a->content.data, b->content.data, a_length < b_length ? a_length : b_length);
    return by_bytes != 0 ? by_bytes : (a_length > b_length) - (a_length < b_length);
}
