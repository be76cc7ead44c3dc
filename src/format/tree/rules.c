#include "format/tree/rules.h"

#define DEFAULT_RETENTION (INT64_C(86400) * MICROS_PER_SECOND)

static const Element *rule_of(const Location *location, Tag tag)
{
    return element_child(element_child(location->geopriv, TAG_USAGE_RULES), tag);
}

bool location_retain_until(const Location *location, Instant *deadline)
{
    const Element *expiry = rule_of(location, TAG_RETENTION_EXPIRY);
    const Element *stamp = location->timestamp;
    if (expiry != NULL && expiry->has_time) {
        *deadline = expiry->time;
        return true;
    }
    /* An expiry that cannot be read may be later than the default, and purges rest on this. */
    bool is_unreadable =
        expiry != NULL && expiry->text != NULL && strncmp(expiry->text, "0001-01-01", 10) != 0;
    if (is_unreadable || stamp == NULL || !stamp->has_time)
        return false;
    *deadline = stamp->time + DEFAULT_RETENTION;
    return true;
}

static bool allows_retransmission(const Location *location)
{
    const Element *flag = rule_of(location, TAG_RETRANSMISSION_ALLOWED);
    return flag != NULL && text_equal(text_or_empty(flag), "true");
}

static void remove_rule(Element *rules, Tag tag)
{
    for_each_taken (rule, element_take_children(rules))
        if (rule->tag != tag)
            element_append(rules, rule);
}

/* Where neither states an expiry, the result has the default one of its own time. */
static void take_earlier_expiry(Arena *arena, Element *rules, const Location *a, const Location *b)
{
    Instant first = INSTANT_MAX, second = INSTANT_MAX;
    bool has_first = location_retain_until(a, &first);
    bool has_second = location_retain_until(b, &second);
    if (element_child(rules, TAG_RETENTION_EXPIRY) == NULL || (!has_first && !has_second))
        return;
    remove_rule(rules, TAG_RETENTION_EXPIRY);
    Element *expiry = element_add(arena, rules, TAG_RETENTION_EXPIRY);
    expiry->has_time = true;
    expiry->time = first < second ? first : second;
    expiry->time = expiry->time < INSTANT_MAX ? expiry->time : INSTANT_MAX;
}

/* Adds what the rules lack. The schema has room for one note, so two are joined. */
static void add_rule(Arena *arena, Element *rules, const Element *rule)
{
    for_each_tagged (own, rules, rule->tag) {
        if (rule->tag == TAG_NOTE_WELL && rule->text != NULL &&
            strstr(text_or_empty(own), rule->text) == NULL)
            own->text = text_join(arena, own->text, "\n", rule->text);
        if (rule->tag != TAG_EXTENSION || element_equal(own, rule))
            return;
    }
    element_add_copy(arena, rules, rule);
}

static Element *stricter_rules(Arena *arena, const Location *a, const Location *b)
{
    Element *rules = element_new(arena, TAG_USAGE_RULES);
    for_each_child (rule, element_child(a->geopriv, TAG_USAGE_RULES))
        element_add_copy(arena, rules, rule);
    for_each_child (rule, element_child(b->geopriv, TAG_USAGE_RULES)) {
        arena_poll(arena);
        if (rule->tag == TAG_EXTENSION || rule->tag > TAG_PRESENCE)
            add_rule(arena, rules, rule);
    }
    if (allows_retransmission(a) != allows_retransmission(b)) {
        remove_rule(rules, TAG_RETRANSMISSION_ALLOWED);
        element_add_text(arena, rules, TAG_RETRANSMISSION_ALLOWED, "false");
    }
    take_earlier_expiry(arena, rules, a, b);
    element_sort(rules);
    return rules;
}

Location location_with_stricter_rules(Arena *arena, const Location *source, const Location *other)
{
    Location stricter = *source;
    if (element_child(source->geopriv, TAG_USAGE_RULES) == NULL ||
        element_child(other->geopriv, TAG_USAGE_RULES) == NULL)
        return stricter;
    Element *geopriv = element_new(arena, TAG_GEOPRIV);
    for_each_child (child, source->geopriv)
        if (child->tag != TAG_USAGE_RULES)
            element_add_copy(arena, geopriv, child);
    element_append(geopriv, stricter_rules(arena, source, other));
    stricter.geopriv = geopriv;
    return stricter;
}
