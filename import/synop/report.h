/* One SYNOP report, whichever code it came in. */
#ifndef IMPORT_SYNOP_REPORT_H
#define IMPORT_SYNOP_REPORT_H

#include "import/intake.h"
#include "storage/reports.h"

/* Stored in the file: only ever add at the end. Units are the elements' own unless named. */
typedef enum {
    SYNOP_TEMPERATURE,
    SYNOP_DEW_POINT,
    SYNOP_MAXIMUM, /* of the last 12 hours */
    SYNOP_MINIMUM,
    SYNOP_PRESSURE, /* at sea level */
    SYNOP_SNOW,
    SYNOP_CLOUD, /* % */
    SYNOP_HUMIDITY,
    SYNOP_WIND,
    SYNOP_DIRECTION,
    SYNOP_GUST,
    SYNOP_RAIN_6H, /* each amount is RAIN_TRACE for a trace */
    SYNOP_RAIN_12H,
    SYNOP_RAIN_24H,
    SYNOP_DRY, /* 1 if the rain group was left out because none fell */
    SYNOP_SUN, /* minutes since the main hour before */
    SYNOP_SUN_24H,
    SYNOP_QUANTITIES,
} SynopQuantity;

#define RAIN_TRACE (-0.1)

typedef struct {
    ShortText station; /* "wmo:06260" */
    Day day;
    int minute; /* of the day, UTC */
    int correction;
    double values[SYNOP_QUANTITIES]; /* NaN if not reported */
    ShortText name;
    Place place;
} SynopReport;

SynopReport synop_report_new(void);
/* Keeps the report if it is of a main hour. The daily values follow at the end of the import. */
bool synop_keep(Intake *intake, SynopReport *report, Error *error);
/* False if the data is damaged. */
bool synop_unpack(const StoredReport *stored, Value values[SYNOP_QUANTITIES]);
/* The source of a station's SYNOP series. */
ShortText synop_source(const char *station);
/* The correction that an abbreviated heading such as "SMRO01 YRBK 171800 CCA" announces. False if
 * the text does not start with such a heading. `is_marked` tells whether it has the last group. */
bool synop_heading(const char *text, int *correction, bool *is_marked);

#endif
