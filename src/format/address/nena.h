/* The columns of a SiteStructureAddressPoint in NENA's GIS data model (NENA-STA-006). */
#ifndef PIDFLO_FORMAT_ADDRESS_NENA_H
#define PIDFLO_FORMAT_ADDRESS_NENA_H

typedef struct NenaColumn {
    const char *name;
    const char *field; /* the key of the civic field that it holds */
} NenaColumn;

/* A field's columns are adjacent, the newest version's first. */
extern const NenaColumn nena_columns[];
extern const int nena_column_count;

/* Its place in the list, whatever its letter case; or -1. */
int nena_column_index(const char *name);

#endif
