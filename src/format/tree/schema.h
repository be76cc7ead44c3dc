/* The elements and attributes that pidflo understands, and where each may stand. */
#ifndef PIDFLO_FORMAT_TREE_SCHEMA_H
#define PIDFLO_FORMAT_TREE_SCHEMA_H

#include "core/base/model.h"
#include "core/base/text.h"

/* The values are stored: add at the end, below 120. */
typedef enum Tag {
    TAG_NONE,
    TAG_EXTENSION, /* any other element, kept as it came */
    TAG_ATTRIBUTE, /* any other attribute */
    TAG_TEXT,      /* text among elements */

    TAG_ENTITY, /* known attributes */
    TAG_ID,
    TAG_LANG,
    TAG_PDF,
    TAG_MEDIA_TYPE,

    TAG_PRESENCE,
    TAG_TUPLE,
    TAG_DEVICE,
    TAG_PERSON,
    TAG_STATUS,
    TAG_BASIC,
    TAG_CONTACT,
    TAG_NOTE,
    TAG_TIMESTAMP,
    TAG_DEVICE_ID,

    TAG_GEOPRIV,
    TAG_LOCATION_INFO,
    TAG_USAGE_RULES,
    TAG_METHOD,
    TAG_PROVIDED_BY,
    TAG_RETRANSMISSION_ALLOWED,
    TAG_RETENTION_EXPIRY,
    TAG_EXTERNAL_RULESET,
    TAG_NOTE_WELL,

    TAG_POINT, /* in ShapeKind's order */
    TAG_CIRCLE,
    TAG_ELLIPSE,
    TAG_ARCBAND,
    TAG_POLYGON,
    TAG_SPHERE,
    TAG_ELLIPSOID,
    TAG_PRISM,

    TAG_RADIUS, /* in Measure's order */
    TAG_SEMI_MAJOR,
    TAG_SEMI_MINOR,
    TAG_SEMI_VERTICAL,
    TAG_SHAPE_ORIENTATION,
    TAG_INNER_RADIUS,
    TAG_OUTER_RADIUS,
    TAG_START_ANGLE,
    TAG_OPENING_ANGLE,
    TAG_HEIGHT,

    TAG_POS,
    TAG_BASE,
    TAG_EXTERIOR,
    TAG_LINEAR_RING,
    TAG_POS_LIST_2D,
    TAG_POS_LIST_3D,

    TAG_CONFIDENCE,
    TAG_DYNAMIC,
    TAG_ORIENTATION,
    TAG_SPEED,
    TAG_HEADING,
    TAG_ACCELERATION,

    TAG_RELATIVE_LOCATION,
    TAG_REFERENCE,
    TAG_OFFSET,
    TAG_MAP,
    TAG_MAP_URL,
    TAG_MAP_OFFSET,
    TAG_MAP_ORIENTATION,
    TAG_MAP_SCALE,

    TAG_CIVIC_ADDRESS,
    TAG_COUNTRY, /* in RFC 5139's order */
    TAG_A1,
    TAG_A2,
    TAG_A3,
    TAG_A4,
    TAG_A5,
    TAG_A6,
    TAG_PRM,
    TAG_PRD,
    TAG_RD,
    TAG_STS,
    TAG_POD,
    TAG_POM,
    TAG_RDSEC,
    TAG_RDBR,
    TAG_RDSUBBR,
    TAG_HNO,
    TAG_HNS,
    TAG_LMK,
    TAG_LOC,
    TAG_FLR,
    TAG_NAM,
    TAG_PC,
    TAG_BLD,
    TAG_UNIT,
    TAG_ROOM,
    TAG_SEAT,
    TAG_PLC,
    TAG_PCN,
    TAG_POBOX,
    TAG_ADDCODE,
    TAG_COUNT
} Tag;

/* The namespaces that known elements are written in. */
typedef enum Vocabulary {
    VOCABULARY_NONE,
    VOCABULARY_XML,
    VOCABULARY_PIDF,
    VOCABULARY_DATA_MODEL,
    VOCABULARY_GEOPRIV,
    VOCABULARY_POLICY,
    VOCABULARY_GML,
    VOCABULARY_SHAPES,
    VOCABULARY_CONFIDENCE,
    VOCABULARY_CIVIC,
    VOCABULARY_DYNAMIC,
    VOCABULARY_DYNAMIC_DRAFT,
    VOCABULARY_RELATIVE,
    VOCABULARY_COUNT,
    VOCABULARY_DIALECT = VOCABULARY_COUNT, /* an older or misspelt name for one of the above */
    VOCABULARY_UNDECLARED,
    VOCABULARY_FOREIGN
} Vocabulary;

typedef struct VocabularyInfo {
    const char *uri;
    size_t length;
    const char *prefix;
} VocabularyInfo;

extern const VocabularyInfo vocabularies[VOCABULARY_COUNT];

/* The namespaces that pidflo gives to content that came without a usable one. */
#define OWN_NAMESPACE(name) "urn:x-pidflo:" name

Vocabulary vocabulary_of_span(Span uri);

static inline Vocabulary vocabulary_of(const char *uri)
{
    return vocabulary_of_span(span_of(uri));
}

typedef enum ValueType {
    VALUE_NONE,  /* children only */
    VALUE_TOKEN, /* text with its white space collapsed */
    VALUE_PROSE, /* text with its ends trimmed */
    VALUE_NUMBERS,
    VALUE_TIME
} ValueType;

typedef struct TagInfo {
    const char *name;
    Vocabulary vocabulary;
    ValueType type;
    /* In the schema's order, ending with TAG_NONE. TAG_POINT stands for every shape. */
    const uint8_t *children;
} TagInfo;

extern const TagInfo tags[TAG_COUNT];

/* The namespace that `tag` is written in under `parent`. */
Vocabulary tag_vocabulary(Tag tag, Tag parent);

/* The known element of that name that may stand under `parent`, or TAG_NONE. */
Tag tag_of_child(Tag parent, const char *name);

/* The same for an attribute. No element has more than one that is known. */
Tag tag_of_attribute(Tag parent, Vocabulary vocabulary, const char *name);

/* Only schema_index.c writes these two. */
extern bool allowed_children[TAG_COUNT][TAG_COUNT];
extern uint8_t child_ranks[TAG_COUNT][TAG_COUNT];

static inline bool tag_may_hold(Tag parent, Tag child)
{
    return allowed_children[parent][child];
}

/* Children are sorted by this; attributes come first. */
static inline int tag_rank(Tag parent, Tag child)
{
    return child_ranks[parent][child];
}

static inline bool tag_is_attribute(Tag tag)
{
    return tag == TAG_ATTRIBUTE || (tag >= TAG_ENTITY && tag <= TAG_MEDIA_TYPE);
}

static inline bool tag_is_holder(Tag tag)
{
    return tag >= TAG_TUPLE && tag <= TAG_PERSON;
}

static inline bool tag_is_shape(Tag tag)
{
    return tag >= TAG_POINT && tag <= TAG_PRISM;
}

static inline bool tag_is_measure(Tag tag)
{
    return tag >= TAG_RADIUS && tag <= TAG_HEIGHT;
}

/* A shape, or anything that only a shape holds. */
static inline bool tag_is_geometry(Tag tag)
{
    return tag >= TAG_POINT && tag <= TAG_POS_LIST_3D;
}

static inline bool tag_is_civic_field(Tag tag)
{
    return tag >= TAG_COUNTRY && tag <= TAG_ADDCODE;
}

/* Whether a conforming document may have several side by side. */
static inline bool tag_repeats(Tag tag)
{
    return tag_is_holder(tag) || tag_is_shape(tag) || tag == TAG_NOTE || tag == TAG_GEOPRIV ||
           tag == TAG_CIVIC_ADDRESS;
}

static inline Tag tag_of_shape(ShapeKind kind)
{
    return (Tag)(TAG_POINT + kind - SHAPE_POINT);
}

static inline ShapeKind shape_of_tag(Tag tag)
{
    return (ShapeKind)(SHAPE_POINT + tag - TAG_POINT);
}

static inline Tag tag_of_measure(Measure measure)
{
    return (Tag)(TAG_RADIUS + measure);
}

static inline Measure measure_of_tag(Tag tag)
{
    return (Measure)(tag - TAG_RADIUS);
}

#endif
