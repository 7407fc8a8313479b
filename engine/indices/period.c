#include "engine/indices/period.h"

const PeriodInfo PERIODS[PERIOD_COUNT] = {
    {"annual", "whole year", 0, 12, LENGTH_YEAR},
    {"ondjfm", "October to March", -3, 6, LENGTH_HALF_YEAR},
    {"amjjas", "April to September", 3, 6, LENGTH_HALF_YEAR},
    {"djf", "December to February", -1, 3, LENGTH_SEASON},
    {"mam", "March to May", 2, 3, LENGTH_SEASON},
    {"jja", "June to August", 5, 3, LENGTH_SEASON},
    {"son", "September to November", 8, 3, LENGTH_SEASON},
    {"jan", "January", 0, 1, LENGTH_MONTH},
    {"feb", "February", 1, 1, LENGTH_MONTH},
    {"mar", "March", 2, 1, LENGTH_MONTH},
    {"apr", "April", 3, 1, LENGTH_MONTH},
    {"may", "May", 4, 1, LENGTH_MONTH},
    {"jun", "June", 5, 1, LENGTH_MONTH},
    {"jul", "July", 6, 1, LENGTH_MONTH},
    {"aug", "August", 7, 1, LENGTH_MONTH},
    {"sep", "September", 8, 1, LENGTH_MONTH},
    {"oct", "October", 9, 1, LENGTH_MONTH},
    {"nov", "November", 10, 1, LENGTH_MONTH},
    {"dec", "December", 11, 1, LENGTH_MONTH},
};

bool period_find(const char *name, Period *period)
{
    for (*period = 0; *period < PERIOD_COUNT; (*period)++) {
        if (text_is(name, PERIODS[*period].name))
            return true;
    }
    return false;
}

DaySpan period_days(const PeriodInfo *period, int year)
{
    int first = year * 12 + period->first_month, end = first + period->month_count;
    return (DaySpan){day_of(first / 12, first % 12 + 1, 1), day_of(end / 12, end % 12 + 1, 1) - 1};
}
