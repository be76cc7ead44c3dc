#include "format/tree/element.h"

Element *element_add(Arena *arena, Element *parent, Tag tag)
{
    return element_append(parent, element_new(arena, tag));
}

Element *element_add_text(Arena *arena, Element *parent, Tag tag, const char *text)
{
    Element *child = element_add(arena, parent, tag);
    child->text = text;
    return child;
}

Element *element_add_numbers(Arena *arena, Element *parent, Tag tag, const double *numbers,
                             int count)
{
    double *copy = ARENA_NEW(arena, double, count);
    for (int i = 0; i < count; i++)
        copy[i] = numbers[i] + 0.0; /* -0 becomes 0 */
    Element *child = element_add(arena, parent, tag);
    child->numbers = copy;
    child->number_count = count;
    return child;
}

Element *element_add_copy(Arena *arena, Element *parent, const Element *original)
{
    Element *copy = ARENA_NEW(arena, Element, 1);
    *copy = *original;
    return element_append(parent, copy);
}

void element_remove(Element *parent, const Element *child)
{
    Element *before = NULL;
    Element **link = &parent->first;
    for (; *link != child; link = &before->next)
        before = *link;
    *link = child->next;
    if (parent->last == child)
        parent->last = before;
}

const char *element_child_text(const Element *parent, Tag tag)
{
    const Element *child = element_child(parent, tag);
    return child != NULL ? child->text : NULL;
}

Element *element_shape(const Element *parent)
{
    Element *child = parent != NULL ? parent->first : NULL;
    while (child != NULL && !tag_is_shape(child->tag))
        child = child->next;
    return child;
}

Element *element_attribute(const Element *element, const char *name)
{
    for (Element *child = element->first; child != NULL && tag_is_attribute(child->tag);
         child = child->next)
        if (child->tag == TAG_ATTRIBUTE && child->uri[0] == '\0' && text_equal(child->name, name))
            return child;
    return NULL;
}

const char *element_name(const Element *element)
{
    bool is_named = element->tag == TAG_EXTENSION || element->tag == TAG_ATTRIBUTE;
    return is_named ? element->name : tags[element->tag].name;
}

static bool in_order(Tag parent, const Element *a, const Element *b)
{
    if (a->tag != b->tag)
        return tag_rank(parent, a->tag) <= tag_rank(parent, b->tag);
    if (a->tag != TAG_ATTRIBUTE)
        return true;
    int by_namespace = strcmp(a->uri, b->uri);
    return (by_namespace != 0 ? by_namespace : strcmp(a->name, b->name)) <= 0;
}

/* A stable merge sort of the first `count` elements of `*rest`, which moves past them. */
static Element *sort_run(Tag parent, Element **rest, size_t count)
{
    if (count == 1) {
        Element *only = *rest;
        *rest = only->next;
        only->next = NULL;
        return only;
    }
    Element *left = sort_run(parent, rest, count / 2);
    Element *right = sort_run(parent, rest, count - count / 2);
    Element *merged = NULL;
    Element **link = &merged;
    for (; left != NULL && right != NULL; link = &(*link)->next) {
        Element **from = in_order(parent, left, right) ? &left : &right;
        *link = *from;
        *from = (*from)->next;
    }
    *link = left != NULL ? left : right;
    return merged;
}

void element_sort(Element *parent)
{
    size_t count = 0;
    bool is_sorted = true;
    for_each_child (child, parent) {
        count++;
        is_sorted = is_sorted && (child->next == NULL || in_order(parent->tag, child, child->next));
    }
    if (is_sorted)
        return;
    Element *rest = parent->first;
    parent->first = sort_run(parent->tag, &rest, count);
    for_each_child (child, parent)
        parent->last = child;
}

static bool same_text(const char *a, const char *b)
{
    return a == NULL || b == NULL ? a == b : text_equal(a, b);
}

static bool same_value(const Element *a, const Element *b)
{
    if (a->has_time != b->has_time || a->number_count != b->number_count)
        return false;
    if (a->has_time)
        return a->time == b->time;
    for (int i = 0; i < a->number_count; i++)
        if (a->numbers[i] != b->numbers[i])
            return false;
    return same_text(a->text, b->text);
}

bool element_equal(const Element *a, const Element *b)
{
    if (a->tag != b->tag || !same_value(a, b))
        return false;
    if ((a->tag == TAG_EXTENSION || a->tag == TAG_ATTRIBUTE) &&
        !(text_equal(a->name, b->name) && text_equal(a->uri, b->uri)))
        return false;
    for (a = a->first, b = b->first; a != NULL && b != NULL; a = a->next, b = b->next)
        if (!element_equal(a, b))
            return false;
    return a == b;
}
