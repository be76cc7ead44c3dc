#include "format/address/regions.h"

#include "core/base/span.h"
#include "format/address/words.h"

typedef struct Region {
    const char *code;
    const char *name;
} Region;

/* The street key depends on which names are DE, AT or CH, so those rows must never change. */
static const Region countries[] = {
    {"US", "USA"},         {"US", "UNITED STATES"}, {"US", "UNITED STATES OF AMERICA"},
    {"CA", "CAN"},         {"CA", "CANADA"},        {"DE", "DEU"},
    {"DE", "DEUTSCHLAND"}, {"DE", "GERMANY"},       {"AT", "AUT"},
    {"AT", "AUSTRIA"},     {"AT", "OESTERREICH"},   {"AT", "OSTERREICH"},
    {"CH", "CHE"},         {"CH", "SCHWEIZ"},       {"CH", "SUISSE"},
    {"CH", "SVIZZERA"},    {"CH", "SWITZERLAND"},   {NULL, NULL},
};

static const Region us_states[] = {
    {"AL", "ALABAMA"},
    {"AK", "ALASKA"},
    {"AS", "AMERICAN SAMOA"},
    {"AZ", "ARIZONA"},
    {"AR", "ARKANSAS"},
    {"CA", "CALIFORNIA"},
    {"CO", "COLORADO"},
    {"CT", "CONNECTICUT"},
    {"DE", "DELAWARE"},
    {"DC", "DISTRICT OF COLUMBIA"},
    {"FL", "FLORIDA"},
    {"GA", "GEORGIA"},
    {"GU", "GUAM"},
    {"HI", "HAWAII"},
    {"ID", "IDAHO"},
    {"IL", "ILLINOIS"},
    {"IN", "INDIANA"},
    {"IA", "IOWA"},
    {"KS", "KANSAS"},
    {"KY", "KENTUCKY"},
    {"LA", "LOUISIANA"},
    {"ME", "MAINE"},
    {"MD", "MARYLAND"},
    {"MA", "MASSACHUSETTS"},
    {"MI", "MICHIGAN"},
    {"MN", "MINNESOTA"},
    {"MS", "MISSISSIPPI"},
    {"MO", "MISSOURI"},
    {"MT", "MONTANA"},
    {"NE", "NEBRASKA"},
    {"NV", "NEVADA"},
    {"NH", "NEW HAMPSHIRE"},
    {"NJ", "NEW JERSEY"},
    {"NM", "NEW MEXICO"},
    {"NY", "NEW YORK"},
    {"NC", "NORTH CAROLINA"},
    {"ND", "NORTH DAKOTA"},
    {"MP", "NORTHERN MARIANA ISLANDS"},
    {"OH", "OHIO"},
    {"OK", "OKLAHOMA"},
    {"OR", "OREGON"},
    {"PA", "PENNSYLVANIA"},
    {"PR", "PUERTO RICO"},
    {"RI", "RHODE ISLAND"},
    {"SC", "SOUTH CAROLINA"},
    {"SD", "SOUTH DAKOTA"},
    {"TN", "TENNESSEE"},
    {"TX", "TEXAS"},
    {"UT", "UTAH"},
    {"VT", "VERMONT"},
    {"VI", "VIRGIN ISLANDS"},
    {"VA", "VIRGINIA"},
    {"WA", "WASHINGTON"},
    {"WV", "WEST VIRGINIA"},
    {"WI", "WISCONSIN"},
    {"WY", "WYOMING"},
    {NULL, NULL},
};

static const char *code_in(const Region *regions, const char *name)
{
    for (; regions->code != NULL; regions++)
        if (text_equal(name, regions->name))
            return regions->code;
    return name;
}

const char *country_code_of(Arena *arena, const char *utf8)
{
    if (is_letter(utf8[0]) && is_letter(utf8[1]) && utf8[2] == '\0')
        return letters_fold(arena, utf8, SPELLING_ENGLISH);
    return code_in(countries, words_join(arena, words_of(arena, utf8, SPELLING_ENGLISH), " "));
}

const char *us_state_code_of(Arena *arena, const char *utf8)
{
    const char *name = words_join(arena, words_of(arena, utf8, SPELLING_ENGLISH), " ");
    const char *rest = text_after_nocase(name, "US ");
    return code_in(us_states, rest != NULL ? rest : name);
}
