/* GHCN-Daily as tables: the files by year or by station, and exports from Climate Data Online. */
#include "import/formats.h"
#include "import/readers/ghcn.h"
#include "import/table/read.h"
#include "import/table/survey.h"

#include <string.h>

static const char *bare_id(const char *cell)
{
    return text_starts(cell, "GHCND:") ? cell + strlen("GHCND:") : cell;
}

static void tidy_id(const char *cell, Buffer *id)
{
    buffer_add(id, bare_id(cell));
}

static bool has_ghcn_id(const Cells *row)
{
    bool found = false;
    for (int i = 0; i < (int)row->count; i++) {
        const char *id = bare_id(cells_at(row, i));
        found |=
            strlen(id) == GHCN_ID_WIDTH && ghcn_starts_with_id(id) && strpbrk(id, "0123456789");
    }
    return found;
}

static bool is_long_row(const Cells *row)
{
    bool has_element = false;
    for (int i = 0; i < (int)row->count; i++) {
        const char *code = cells_at(row, i);
        has_element |= strlen(code) == 4 && *code >= 'A' && *code <= 'Z' &&
                       !strpbrk(code, "abcdefghijklmnopqrstuvwxyz");
    }
    return has_element && has_ghcn_id(row);
}

static const Dialect LONG = {
    .signature = {"element"},
    .is_its_row = is_long_row,
    .presumed_header = "ID,DATE,ELEMENT,VALUE,MFLAG,QFLAG,SFLAG,OBSTIME",
    .terms = (const Term[]){{"ID", "station", NULL},
                            {"OBSTIME", "ignore", NULL},
                            {"OBS-TIME", "ignore", NULL},
                            {"OBS_TIME", "ignore", NULL},
                            {"TMAX", "TX", "0.1"},
                            {"TMIN", "TN", "0.1"},
                            {"TAVG", "TG", "0.1"},
                            {"PRCP", "RR", "0.1"},
                            {"SNWD", "SD", "mm"},
                            {NULL, NULL, NULL}},
    .provider = GHCN_PROVIDER,
    .station_prefix = "ghcn:",
    .tidy_id = tidy_id,
};

const Format GHCN_CSV = {"ghcn-csv", "GHCN-Daily as CSV, with an element column, in tenths",
                         .read = table_read_daily, .shape = SHAPE_DAILY, .dialect = &LONG};

static void set_default(TextTable *table, Element element, const char *unit)
{
    if (!table->default_units[element].scale)
        unit_by_text(unit, element, &table->default_units[element]);
}

/* The three kinds of export differ only in their decimals. Metric has one everywhere, the archive's
 * tenths have none, and US units have whole degrees and hundredths of an inch. Whole degrees are
 * left to the user, because a spreadsheet may have rounded them. */
static bool settle_units(TextTable *table, const Survey *survey, Error *error)
{
    size_t temperatures = 0, with_decimals = 0, unstated = 0;
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
        const Tallies *tallies = &survey->unstated[element];
        bool is_temperature = (TEMPERATURES & ELEMENT_BIT(element)) != 0;
        unstated += tallies->nonzero;
        temperatures += is_temperature ? tallies->count : 0;
        with_decimals += is_temperature ? tallies->with_decimals : 0;
    }
    enum { ENOUGH = 20 };
    const Tallies *rain = &survey->unstated[ELEMENT_RR];
    bool is_open = !survey->has_fahrenheit && !rain->with_hundredths;
    bool is_metric = is_open && (with_decimals || (!temperatures && rain->with_decimals >= ENOUGH));
    bool is_tenths = is_open && !is_metric && !rain->with_decimals && rain->nonzero >= ENOUGH;
    if (unstated && !is_metric && !is_tenths)
        return FAIL_INPUT(error,
                          "%s does not state its units%s. Pass --unit us for °F and inches, --unit "
                          "metric for °C and mm, or --unit tenths.",
                          table->lines->name, survey->has_fahrenheit ? " of rain or snow" : "");
    FOR_EACH_ELEMENT (element, is_tenths ? ALL_ELEMENTS & ~ELEMENT_BIT(ELEMENT_SD) : 0)
        set_default(table, element, "0.1");
    /* NOAA's metric snow depth is in mm, whatever --unit metric means elsewhere. */
    if (table->default_units[ELEMENT_SD].scale == 1 || !table->default_units[ELEMENT_SD].scale)
        unit_by_text("mm", ELEMENT_SD, &table->default_units[ELEMENT_SD]);
    return true;
}

static const Dialect EXPORT = {
    .signature = {"STATION", "DATE", "PRCP TMAX TMIN TAVG SNWD"},
    .is_its_row = has_ghcn_id,
    .terms = (const Term[]){{"TMAX", "TX", ""},
                            {"TMIN", "TN", ""},
                            {"TAVG", "TG", ""},
                            {"PRCP", "RR", ""},
                            {"SNWD", "SD", ""},
                            {"AWND", "FG", ""},
                            {NULL, NULL, NULL}},
    .provider = "NOAA Climate Data Online",
    .station_prefix = "ghcn:",
    .source_prefix = "noaa-cdo:",
    .tidy_id = tidy_id,
    .settle_units = settle_units,
};

const Format NOAA_EXPORT = {"noaa-cdo", "an export from NOAA's Climate Data Online, as CSV or text",
                            .read = table_read_daily, .shape = SHAPE_DAILY, .dialect = &EXPORT};
