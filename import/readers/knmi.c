/* KNMI's daily files: etmgeg of the weather stations, and neerslaggeg of the rain gauges. */
#include "import/formats.h"
#include "import/table/read.h"

static void amend(double number, Observation *observation)
{
    enum { SKY_INVISIBLE = 9, FIRST_SNOW_CODE = 997 };
    Element element = observation->element;
    if (number == -1 && (element == ELEMENT_RR || element == ELEMENT_SS)) {
        observation->value = 0;
        observation->marks |= MARK_TRACE;
    }
    if ((element == ELEMENT_CC && number == SKY_INVISIBLE) ||
        (element == ELEMENT_SD && number >= FIRST_SNOW_CODE))
        observation->value = VALUE_MISSING;
}

static const Dialect WEATHER = {
    .signature = {"STN", "YYYYMMDD"},
    .terms = (const Term[]){{"HH", "time", NULL},
                            {"TX", "TX", "0.1"},
                            {"TN", "TN", "0.1"},
                            {"TG", "TG", "0.1"},
                            {"RH", "RR", "0.1"},
                            {"PG", "PP", "0.1"},
                            {"NG", "CC", NULL},
                            {"UG", "HU", NULL},
                            {"SQ", "SS", "0.1"},
                            {"FG", "FG", "0.1"},
                            {"FXX", "FX", "0.1"},
                            {"DDVEC", "DD", NULL},
                            {NULL, NULL, NULL}},
    .provider = "KNMI",
    .station_prefix = "knmi:",
    .amend = amend,
};

const Format KNMI_DAILY = {"knmi-daily", "KNMI's daily data of a weather station (etmgeg)",
                           .read = table_read_daily, .shape = SHAPE_DAILY, .dialect = &WEATHER};

/* Gauges have numbers of their own, which clash with the weather stations' from 200 to 399. */
static void tidy_gauge_id(const char *cell, Buffer *id)
{
    int number;
    if (parse_integer(cell, &number))
        buffer_printf(id, "%s%d", number >= 200 && number < 400 ? "rain-" : "", number);
    else
        buffer_add(id, cell);
}

static const Dialect GAUGE = {
    .signature = {"STN", "YYYYMMDD", "RD"},
    .terms = (const Term[]){{"RD", "RR", "0.1"}, {"SX", "SD", NULL}, {NULL, NULL, NULL}},
    .provider = "KNMI",
    .station_prefix = "knmi:",
    .tidy_id = tidy_gauge_id,
    .amend = amend,
    .note = "KNMI's gauges are read at 08 UTC. Each amount keeps the date of its reading.",
};

const Format KNMI_RAIN = {"knmi-rain", "KNMI's daily data of a rain gauge (neerslaggeg)",
                          .read = table_read_daily, .shape = SHAPE_DAILY, .dialect = &GAUGE};
