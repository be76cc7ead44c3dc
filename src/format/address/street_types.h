/* The street types and directions of USPS Publication 28. Words are in capitals. */
#ifndef PIDFLO_FORMAT_ADDRESS_STREET_TYPES_H
#define PIDFLO_FORMAT_ADDRESS_STREET_TYPES_H

/* Each gives the word in full, such as AVENUE for AV or NORTH for N; or NULL for any other word. */
const char *street_type_of(const char *word);
const char *direction_of(const char *word);

#endif
