/* The formats that can be read. A file is known by its content, never by its name. */
#ifndef IMPORT_FORMATS_H
#define IMPORT_FORMATS_H

#include "import/intake.h"

typedef struct {
    const char *name;
    const char *description;
    /* Looks at the first lines. */
    bool (*recognises)(Lines *lines);
    /* Starts at the first line again. NULL for a known kind of file that holds no daily data. */
    bool (*read)(Intake *intake, Error *error);
} Format;

/* In the order in which they are tried; ends with NULL. */
extern const Format *const FORMATS[];

/* NULL if none fits. */
const Format *format_recognise(Lines *lines);

extern const Format ECA_SERIES, ECA_SOURCES, ECA_STATIONS, ECA_METADATA, ECA_ELEMENTS, ECA_INDEX;
extern const Format GHCN_DAILY, GHCN_STATIONS;
extern const Format PLAIN_DAILY, PLAIN_STATIONS, PLAIN_HISTORY;
extern const Format RCLIMDEX;

#endif
