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

/* In the order in which they are tried. Each is defined in a file of readers/. */
// clang-format off
#define EACH_FORMAT(X) \
    X(WORKBOOK) X(OLD_WORKBOOK) X(OTHER_DOCUMENT) X(NETCDF_GRID) X(GRIB_GRID) X(SYNOP_BUFR) \
    X(ECA_SERIES) X(ECA_SOURCES) X(ECA_STATIONS) X(ECA_ELEMENTS) X(ECA_INDEX) X(ECA_METADATA) \
    X(GHCN_DAILY) X(GHCN_STATIONS) X(SEF) X(SYNOP_TEXT) X(DWD_STATIONS) X(DWD_GEOGRAPHY) \
    X(DWD_INSTRUMENTS) X(DWD_METADATA) X(DWD_DAILY) X(GHCN_CSV) X(NOAA_EXPORT) X(KNMI_RAIN) \
    X(KNMI_DAILY) X(CLIMPACT_STATIONS) X(WMO_STATIONS) X(PLAIN_HISTORY) X(PLAIN_DAILY) \
    X(PLAIN_STATIONS) X(RCLIMDEX)
// clang-format on
#define DECLARE_FORMAT(format) extern const Format format;
EACH_FORMAT(DECLARE_FORMAT)

#endif
