/* A tree of JSON values as the bytes of a jsonb. */
#ifndef PIDFLO_PG_JSONB_ENCODE_H
#define PIDFLO_PG_JSONB_ENCODE_H

#include "pg/base/compat.h"

#include "core/base/text.h"

#include "utils/jsonb.h"

/* Strings are in the database's encoding. */
typedef struct JsonNode {
    JEntry type; /* JENTRY_ISSTRING and so on */
    bool is_object;
    Span key; /* of a member of an object */
    union {
        Span string;
        double number;
        struct {
            struct JsonNode *first, *last;
        };
    };
    int count;    /* of its children */
    int position; /* among its parent's */
    struct JsonNode *parent, *next;
} JsonNode;

enum {
    /* What a node takes at most besides its key and string: two entries, padding and a number. */
    JSON_NODE_BYTES = 48
};

/* `root` is an array or object, and `size` is enough for all its nodes. */
Jsonb *jsonb_encode(Arena *arena, const JsonNode *root, size_t size);

#endif
