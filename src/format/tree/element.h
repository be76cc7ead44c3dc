/*
 * A document as a tree. Scanning gives a raw one, of TAG_EXTENSION, TAG_ATTRIBUTE and TAG_TEXT
 * only. Reading turns that into the canonical one, which is the same for all documents of equal
 * content: known elements are tagged, sorted into the schema's order and hold values in our units.
 */
#ifndef PIDFLO_FORMAT_TREE_ELEMENT_H
#define PIDFLO_FORMAT_TREE_ELEMENT_H

#include "core/base/array.h"
#include "core/base/text.h"
#include "format/tree/schema.h"

/* Attributes are children too, and come first. */
typedef struct Element {
    uint8_t tag;        /* a Tag */
    uint8_t vocabulary; /* raw trees only: the Vocabulary of `uri` */
    bool after_blank;   /* raw trees only: white space alone came before it */
    bool has_time;
    int line; /* 0 unless it was scanned */
    /* For TAG_EXTENSION and TAG_ATTRIBUTE. `uri` is "" for no namespace. */
    const char *uri;
    const char *name;
    /* NULL when empty. In a VALUE_NUMBERS or VALUE_TIME element: what could not be read. */
    const char *text;
    int number_count;
    union {
        const double *numbers; /* as the XML has them: latitude first, and a ring closed */
        Instant time;
    };
    struct Element *first, *last, *next;
} Element;

typedef ARRAY(Element *) ElementArray;

#define for_each_child(child, parent)                                                              \
    for (Element * (child) = (parent)->first; (child) != NULL; (child) = (child)->next)

#define for_each_tagged(child, parent, tag)                                                        \
    for (Element * (child) = element_child(parent, tag); (child) != NULL;                          \
         (child) = element_from((child)->next, tag))

static inline Element *element_new(Arena *arena, Tag tag)
{
    Element *element = ARENA_NEW(arena, Element, 1);
    *element = (Element){.tag = tag};
    return element;
}

static inline Element *element_append(Element *parent, Element *child)
{
    child->next = NULL;
    if (parent->first == NULL)
        parent->first = child;
    else
        parent->last->next = child;
    parent->last = child;
    return child;
}

/* Empties the parent and gives its children, which are still linked to each other. */
static inline Element *element_take_children(Element *parent)
{
    Element *children = parent->first;
    parent->first = parent->last = NULL;
    return children;
}

/* Walks such a list; the body may append `child` elsewhere. */
#define for_each_taken(child, children)                                                            \
    for (Element * (child) = (children), *child##_next;                                            \
         (child) != NULL && (child##_next = (child)->next, true); (child) = child##_next)

/* Each appends a new child and returns it. Text is not copied; numbers are. */
Element *element_add(Arena *arena, Element *parent, Tag tag);
Element *element_add_text(Arena *arena, Element *parent, Tag tag, const char *text);
Element *element_add_numbers(Arena *arena, Element *parent, Tag tag, const double *numbers,
                             int count);
/* The copy shares the original's children, so neither may gain or lose one afterwards. */
Element *element_add_copy(Arena *arena, Element *parent, const Element *original);

void element_remove(Element *parent, const Element *child);

/* The first with that tag, from `element` on or under `parent`. NULL gives NULL in all four. */
static inline Element *element_from(Element *element, Tag tag)
{
    while (element != NULL && element->tag != tag)
        element = element->next;
    return element;
}

static inline Element *element_child(const Element *parent, Tag tag)
{
    return parent != NULL ? element_from(parent->first, tag) : NULL;
}

static inline const char *text_or_empty(const Element *element)
{
    return element->text != NULL ? element->text : "";
}

const char *element_child_text(const Element *parent, Tag tag);
Element *element_shape(const Element *parent);

/* The TAG_ATTRIBUTE of that name and no namespace, or NULL. */
Element *element_attribute(const Element *element, const char *name);

const char *element_name(const Element *element);

/* Puts the children into canonical order. Call it on each element that you add to. */
void element_sort(Element *parent);

bool element_equal(const Element *a, const Element *b);

#endif
