#include "format/tree/schema.h"

#include "core/base/span.h"

#define IETF "urn:ietf:params:xml:ns:"

#define VOCABULARY(uri, prefix)                                                                    \
    {                                                                                              \
        uri, sizeof(uri) - 1, prefix                                                               \
    }

const VocabularyInfo vocabularies[VOCABULARY_COUNT] = {
    [VOCABULARY_NONE] = VOCABULARY("", ""),
    [VOCABULARY_XML] = VOCABULARY("http://www.w3.org/XML/1998/namespace", "xml"),
    [VOCABULARY_PIDF] = VOCABULARY(IETF "pidf", "pidf"),
    [VOCABULARY_DATA_MODEL] = VOCABULARY(IETF "pidf:data-model", "dm"),
    [VOCABULARY_GEOPRIV] = VOCABULARY(IETF "pidf:geopriv10", "gp"),
    [VOCABULARY_POLICY] = VOCABULARY(IETF "pidf:geopriv10:basicPolicy", "gbp"),
    [VOCABULARY_GML] = VOCABULARY("http://www.opengis.net/gml", "gml"),
    [VOCABULARY_SHAPES] = VOCABULARY("http://www.opengis.net/pidflo/1.0", "gs"),
    [VOCABULARY_CONFIDENCE] = VOCABULARY(IETF "geopriv:conf", "con"),
    [VOCABULARY_CIVIC] = VOCABULARY(IETF "pidf:geopriv10:civicAddr", "ca"),
    [VOCABULARY_DYNAMIC] = VOCABULARY(IETF "pidf:geopriv10:dynamic", "dyn"),
    [VOCABULARY_DYNAMIC_DRAFT] = VOCABULARY(IETF "pidf:dynamic", "dyn06"),
    [VOCABULARY_RELATIVE] = VOCABULARY(IETF "pidf:geopriv10:relative", "rel"),
};

/* Adding to this list changes what stored extensions read as, once dumped and restored. */
static const char *const dialects[] = {
    IETF "pidf:geopriv10:civicLoc",
    IETF "pidf:geopriv10:basic-policy",
    IETF "pidf:geopriv10:geoShape",
    IETF "pidf:geopriv10:dynamic10",
    "urn:opengis:specification:gml:schema-xsd:feature:v3.0",
    "http://www.opengis.net/gml/3.2",
};

Vocabulary vocabulary_of_span(Span uri)
{
    for (int i = 0; i < VOCABULARY_COUNT; i++)
        if (uri.length == vocabularies[i].length &&
            memcmp(uri.data, vocabularies[i].uri, uri.length) == 0)
            return (Vocabulary)i;
    for (size_t i = 0; i < sizeof dialects / sizeof *dialects; i++)
        if (span_equal(uri, span_of(dialects[i])))
            return VOCABULARY_DIALECT;
    return VOCABULARY_FOREIGN;
}

#define CHILDREN(...) ((const uint8_t[]){__VA_ARGS__, TAG_NONE})

/* TAG_EXTENSION marks where the schema lets other elements stand. */
static const uint8_t no_children[] = {TAG_NONE};
static const uint8_t in_a_language[] = {TAG_LANG, TAG_NONE};

#define LEAF(name, vocabulary, type)                                                               \
    {                                                                                              \
        name, VOCABULARY_##vocabulary, VALUE_##type, no_children                                   \
    }
#define WORDS(name, vocabulary, type)                                                              \
    {                                                                                              \
        name, VOCABULARY_##vocabulary, VALUE_##type, in_a_language                                 \
    }
#define BRANCH(name, vocabulary, ...)                                                              \
    {                                                                                              \
        name, VOCABULARY_##vocabulary, VALUE_NONE, CHILDREN(__VA_ARGS__)                           \
    }
#define CIVIC_FIELD(name) [TAG_##name] = WORDS(#name, CIVIC, TOKEN)

const TagInfo tags[TAG_COUNT] = {
    [TAG_NONE] = LEAF("", NONE, NONE),
    [TAG_EXTENSION] = LEAF("", NONE, PROSE),
    [TAG_ATTRIBUTE] = LEAF("", NONE, PROSE),
    [TAG_TEXT] = LEAF("", NONE, PROSE),

    [TAG_ENTITY] = LEAF("entity", NONE, TOKEN),
    [TAG_ID] = LEAF("id", NONE, TOKEN),
    [TAG_LANG] = LEAF("lang", XML, TOKEN),
    [TAG_PDF] = LEAF("pdf", NONE, TOKEN),
    [TAG_MEDIA_TYPE] = LEAF("type", NONE, TOKEN),

    [TAG_PRESENCE] = BRANCH("presence", PIDF, TAG_ENTITY, TAG_TUPLE, TAG_NOTE, TAG_DEVICE,
                            TAG_PERSON, TAG_EXTENSION),
    [TAG_TUPLE] = BRANCH("tuple", PIDF, TAG_ID, TAG_STATUS, TAG_DEVICE_ID, TAG_EXTENSION,
                         TAG_CONTACT, TAG_NOTE, TAG_TIMESTAMP),
    [TAG_DEVICE] = BRANCH("device", DATA_MODEL, TAG_ID, TAG_GEOPRIV, TAG_EXTENSION, TAG_DEVICE_ID,
                          TAG_NOTE, TAG_TIMESTAMP),
    [TAG_PERSON] =
        BRANCH("person", DATA_MODEL, TAG_ID, TAG_GEOPRIV, TAG_EXTENSION, TAG_NOTE, TAG_TIMESTAMP),
    [TAG_STATUS] = BRANCH("status", PIDF, TAG_BASIC, TAG_GEOPRIV, TAG_EXTENSION),
    [TAG_BASIC] = LEAF("basic", PIDF, TOKEN),
    [TAG_CONTACT] = LEAF("contact", PIDF, TOKEN),
    [TAG_NOTE] = WORDS("note", PIDF, PROSE),
    [TAG_TIMESTAMP] = LEAF("timestamp", PIDF, TIME),
    [TAG_DEVICE_ID] = LEAF("deviceID", DATA_MODEL, TOKEN),

    [TAG_GEOPRIV] = BRANCH("geopriv", GEOPRIV, TAG_LOCATION_INFO, TAG_USAGE_RULES, TAG_METHOD,
                           TAG_PROVIDED_BY, TAG_MAP, TAG_EXTENSION),
    [TAG_LOCATION_INFO] =
        BRANCH("location-info", GEOPRIV, TAG_POINT, TAG_CIVIC_ADDRESS, TAG_CONFIDENCE, TAG_DYNAMIC,
               TAG_RELATIVE_LOCATION, TAG_MAP, TAG_EXTENSION),
    [TAG_USAGE_RULES] =
        BRANCH("usage-rules", GEOPRIV, TAG_RETRANSMISSION_ALLOWED, TAG_RETENTION_EXPIRY,
               TAG_EXTERNAL_RULESET, TAG_NOTE_WELL, TAG_EXTENSION),
    [TAG_METHOD] = WORDS("method", GEOPRIV, TOKEN),
    [TAG_PROVIDED_BY] = BRANCH("provided-by", GEOPRIV, TAG_EXTENSION),
    [TAG_RETRANSMISSION_ALLOWED] = LEAF("retransmission-allowed", POLICY, TOKEN),
    [TAG_RETENTION_EXPIRY] = LEAF("retention-expiry", POLICY, TIME),
    [TAG_EXTERNAL_RULESET] = LEAF("external-ruleset", POLICY, TOKEN),
    [TAG_NOTE_WELL] = WORDS("note-well", POLICY, PROSE),

    [TAG_POINT] = BRANCH("Point", GML, TAG_EXTENSION, TAG_POS),
    [TAG_CIRCLE] = BRANCH("Circle", SHAPES, TAG_EXTENSION, TAG_POS, TAG_RADIUS),
    [TAG_ELLIPSE] = BRANCH("Ellipse", SHAPES, TAG_EXTENSION, TAG_POS, TAG_SEMI_MAJOR,
                           TAG_SEMI_MINOR, TAG_SHAPE_ORIENTATION),
    [TAG_ARCBAND] = BRANCH("ArcBand", SHAPES, TAG_EXTENSION, TAG_POS, TAG_INNER_RADIUS,
                           TAG_OUTER_RADIUS, TAG_START_ANGLE, TAG_OPENING_ANGLE),
    [TAG_POLYGON] = BRANCH("Polygon", GML, TAG_EXTENSION, TAG_EXTERIOR),
    [TAG_SPHERE] = BRANCH("Sphere", SHAPES, TAG_EXTENSION, TAG_POS, TAG_RADIUS),
    [TAG_ELLIPSOID] = BRANCH("Ellipsoid", SHAPES, TAG_EXTENSION, TAG_POS, TAG_SEMI_MAJOR,
                             TAG_SEMI_MINOR, TAG_SEMI_VERTICAL, TAG_SHAPE_ORIENTATION),
    [TAG_PRISM] = BRANCH("Prism", SHAPES, TAG_EXTENSION, TAG_BASE, TAG_HEIGHT),

    [TAG_RADIUS] = LEAF("radius", SHAPES, NUMBERS),
    [TAG_SEMI_MAJOR] = LEAF("semiMajorAxis", SHAPES, NUMBERS),
    [TAG_SEMI_MINOR] = LEAF("semiMinorAxis", SHAPES, NUMBERS),
    [TAG_SEMI_VERTICAL] = LEAF("verticalAxis", SHAPES, NUMBERS),
    [TAG_SHAPE_ORIENTATION] = LEAF("orientation", SHAPES, NUMBERS),
    [TAG_INNER_RADIUS] = LEAF("innerRadius", SHAPES, NUMBERS),
    [TAG_OUTER_RADIUS] = LEAF("outerRadius", SHAPES, NUMBERS),
    [TAG_START_ANGLE] = LEAF("startAngle", SHAPES, NUMBERS),
    [TAG_OPENING_ANGLE] = LEAF("openingAngle", SHAPES, NUMBERS),
    [TAG_HEIGHT] = LEAF("height", SHAPES, NUMBERS),

    [TAG_POS] = LEAF("pos", GML, NUMBERS),
    [TAG_BASE] = BRANCH("base", SHAPES, TAG_POLYGON),
    [TAG_EXTERIOR] = BRANCH("exterior", GML, TAG_LINEAR_RING),
    [TAG_LINEAR_RING] =
        BRANCH("LinearRing", GML, TAG_EXTENSION, TAG_POS, TAG_POS_LIST_2D, TAG_POS_LIST_3D),
    [TAG_POS_LIST_2D] = LEAF("posList", GML, NUMBERS),
    [TAG_POS_LIST_3D] = LEAF("posList", GML, NUMBERS),

    [TAG_CONFIDENCE] = {"confidence", VOCABULARY_CONFIDENCE, VALUE_NUMBERS, CHILDREN(TAG_PDF)},
    [TAG_DYNAMIC] = BRANCH("Dynamic", DYNAMIC, TAG_ORIENTATION, TAG_SPEED, TAG_HEADING,
                           TAG_ACCELERATION, TAG_EXTENSION),
    [TAG_ORIENTATION] = LEAF("orientation", DYNAMIC, NUMBERS),
    [TAG_SPEED] = LEAF("speed", DYNAMIC, NUMBERS),
    [TAG_HEADING] = LEAF("heading", DYNAMIC, NUMBERS),
    /* RFC 5962 has none, and its schema allows only other namespaces here. */
    [TAG_ACCELERATION] = LEAF("acceleration", DYNAMIC_DRAFT, NUMBERS),

    [TAG_RELATIVE_LOCATION] =
        BRANCH("relative-location", RELATIVE, TAG_REFERENCE, TAG_OFFSET, TAG_MAP, TAG_EXTENSION),
    [TAG_REFERENCE] = BRANCH("reference", RELATIVE, TAG_POINT, TAG_CIVIC_ADDRESS, TAG_CONFIDENCE,
                             TAG_DYNAMIC, TAG_EXTENSION),
    [TAG_OFFSET] = BRANCH("offset", RELATIVE, TAG_POINT, TAG_CONFIDENCE, TAG_EXTENSION),
    [TAG_MAP] = BRANCH("map", RELATIVE, TAG_MAP_URL, TAG_MAP_OFFSET, TAG_MAP_ORIENTATION,
                       TAG_MAP_SCALE, TAG_EXTENSION),
    [TAG_MAP_URL] = {"url", VOCABULARY_RELATIVE, VALUE_TOKEN, CHILDREN(TAG_MEDIA_TYPE)},
    [TAG_MAP_OFFSET] = LEAF("offset", RELATIVE, NUMBERS),
    [TAG_MAP_ORIENTATION] = LEAF("orientation", RELATIVE, NUMBERS),
    [TAG_MAP_SCALE] = LEAF("scale", RELATIVE, NUMBERS),

    [TAG_CIVIC_ADDRESS] = BRANCH(
        "civicAddress", CIVIC, TAG_LANG, TAG_COUNTRY, TAG_A1, TAG_A2, TAG_A3, TAG_A4, TAG_A5,
        TAG_A6, TAG_PRM, TAG_PRD, TAG_RD, TAG_STS, TAG_POD, TAG_POM, TAG_RDSEC, TAG_RDBR,
        TAG_RDSUBBR, TAG_HNO, TAG_HNS, TAG_LMK, TAG_LOC, TAG_FLR, TAG_NAM, TAG_PC, TAG_BLD,
        TAG_UNIT, TAG_ROOM, TAG_SEAT, TAG_PLC, TAG_PCN, TAG_POBOX, TAG_ADDCODE, TAG_EXTENSION),
    [TAG_COUNTRY] = WORDS("country", CIVIC, TOKEN),
    CIVIC_FIELD(A1),
    CIVIC_FIELD(A2),
    CIVIC_FIELD(A3),
    CIVIC_FIELD(A4),
    CIVIC_FIELD(A5),
    CIVIC_FIELD(A6),
    CIVIC_FIELD(PRM),
    CIVIC_FIELD(PRD),
    CIVIC_FIELD(RD),
    CIVIC_FIELD(STS),
    CIVIC_FIELD(POD),
    CIVIC_FIELD(POM),
    CIVIC_FIELD(RDSEC),
    CIVIC_FIELD(RDBR),
    CIVIC_FIELD(RDSUBBR),
    CIVIC_FIELD(HNO),
    CIVIC_FIELD(HNS),
    CIVIC_FIELD(LMK),
    CIVIC_FIELD(LOC),
    CIVIC_FIELD(FLR),
    CIVIC_FIELD(NAM),
    CIVIC_FIELD(PC),
    CIVIC_FIELD(BLD),
    CIVIC_FIELD(UNIT),
    CIVIC_FIELD(ROOM),
    CIVIC_FIELD(SEAT),
    CIVIC_FIELD(PLC),
    CIVIC_FIELD(PCN),
    CIVIC_FIELD(POBOX),
    CIVIC_FIELD(ADDCODE),
};

Vocabulary tag_vocabulary(Tag tag, Tag parent)
{
    if ((tag == TAG_NOTE || tag == TAG_TIMESTAMP) && (parent == TAG_DEVICE || parent == TAG_PERSON))
        return VOCABULARY_DATA_MODEL;
    return tags[tag].vocabulary;
}

Tag tag_of_attribute(Tag parent, Vocabulary vocabulary, const char *name)
{
    Tag tag = tags[parent].children[0];
    if (tag_is_attribute(tag) && tags[tag].vocabulary == vocabulary &&
        text_equal(name, tags[tag].name))
        return tag;
    return TAG_NONE;
}
