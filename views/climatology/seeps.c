#include "engine/climatology/seeps.h"
#include "views/climatology/cycle.h"
#include "views/indices/subject.h"

typedef struct {
    int month;
    YearSpan years;
    RainMonth rain;
} SeepsKey;

static bool build_seeps(Table *table, Error *error)
{
    const Station *station = table->analysis->station;
    Days days;
    if (!(station->elements & ELEMENT_BIT(ELEMENT_RR)))
        return true;
    if (!climatology_days(table->query, table->analysis, ELEMENT_RR, &days, error))
        return false;
    for (int month = 1; month <= 12; month++)
        TABLE_ADD(table, SeepsKey, month, days.years,
                  rain_month(&days, month, station->place.latitude));
    free(days.numbers);
    return true;
}

static void fill_seeps(const Table *table, const void *pointer, Row *row)
{
    const SeepsKey *key = pointer;
    double dry = key->rain.dry_share;
    row_text(row, table->analysis->station->id);
    row_integer(row, key->month);
    row_integer(row, key->rain.count);
    row_number(row, dry, 3);
    row_number(row, isnan(dry) ? NAN : DRY_LIMIT, 1);
    row_number(row, 1 - (1 - dry) / 3, 3);
    row_number(row, key->rain.light_limit, 1);
    for (RainKind forecast = RAIN_DRY; forecast < RAIN_KINDS; forecast++) {
        for (RainKind observed = RAIN_DRY; observed < RAIN_KINDS; observed++)
            row_number(row, seeps_weight(dry, forecast, observed), 2);
    }
    row_text(row, isnan(dry)             ? "too few days"
                  : seeps_is_scored(dry) ? ""
                                         : "too dry or wet to score");
    row_years(row, key->years);
    row_rules(row, table);
}

const View SEEPS_VIEW = {
    "seeps",
    "Each month's shares and limits of dry and light rain, and the SEEPS weights by forecast and "
    "observed kind",
    "station month n p1 t1 p2 t2 s11 s12 s13 s21 s22 s23 s31 s32 s33 note | from to rules",
    FILTER_STATION | FILTER_YEARS | FILTER_PUBLIC | FILTER_ADJUSTED,
    .by_station = true,
    .uses_rules = true,
    .build = build_seeps,
    .fill = fill_seeps,
};
