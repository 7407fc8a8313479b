/* The formats that can be read. A file is known by its content, never by its name. */
#ifndef IMPORT_FORMATS_H
#define IMPORT_FORMATS_H

#include "import/intake.h"
#include "import/table/table.h"

typedef struct Format {
    const char *name;
    const char *description;
    /* Looks at the first lines. NULL for a table, and for a format that is no text. */
    bool (*recognises)(Lines *lines);
    /* Starts at the first line again. NULL for a known kind of file that holds no daily data. */
    bool (*read)(Intake *intake, Error *error);
    bool (*recognises_bytes)(const Buffer *head);
    Shape shape;            /* of a table */
    const Dialect *dialect; /* of a provider's table */
} Format;

/* In the order in which they are tried; ends with NULL. */
extern const Format *const FORMATS[];

/* Among the formats that are no text; NULL if none fits. */
const Format *format_recognise_bytes(const Buffer *head);
/* NULL if none fits. A table that cannot be made sense of counts only if `insist`. */
const Format *format_recognise(Lines *lines, const Mapping *mapping, bool insist);

extern const Format WORKBOOK, OLD_WORKBOOK, OTHER_DOCUMENT, SYNOP_BUFR, SYNOP_TEXT, GRIB_GRID,
    NETCDF_GRID;
extern const Format ECA_SERIES, ECA_SOURCES, ECA_STATIONS, ECA_METADATA, ECA_ELEMENTS, ECA_INDEX;
extern const Format GHCN_DAILY, GHCN_STATIONS, GHCN_CSV, NOAA_EXPORT;
extern const Format KNMI_DAILY, KNMI_RAIN;
extern const Format DWD_DAILY, DWD_STATIONS, DWD_GEOGRAPHY, DWD_INSTRUMENTS, DWD_METADATA;
extern const Format SEF, RCLIMDEX, CLIMPACT_STATIONS, WMO_STATIONS;
extern const Format PLAIN_DAILY, PLAIN_STATIONS, PLAIN_HISTORY;

#endif
