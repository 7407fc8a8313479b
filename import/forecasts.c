#include "import/forecasts.h"

#include "import/edition.h"
#include "import/text/words.h"
#include "storage/roster.h"
#include "storage/sidelines.h"

#include <string.h>

bool forecast_read_lead(const char *cell, int *lead, Error *error)
{
    const char *start = cell + (*cell && strchr("DdTt", *cell));
    char *end = NULL;
    double number = strtod(start, &end);
    const char *unit = end + strspn(end, " ");
    if (!strncmp(end, ",0", 2) && !end[strspn(end, ",0")])
        unit = "";
    if (end == start || !(number >= 0 && number <= LONGEST_LEAD) || number != (int)number ||
        (*unit && !word_is_among(unit, "h hr hour hours d day days")))
        return FAIL_INPUT(
            error, "\"%.40s\" is no lead time, which is a whole number of hours or days.", cell);
    *lead = (int)number;
    return true;
}

bool forecast_check_date_title(const Intake *intake, const char *title, Error *error)
{
    Words words = words_of(title);
    for (int i = 0; i < words.count; i++) {
        if (word_is_among(words.items[i], "init initial initialisation initialization issue issued "
                                          "base start run ref reference"))
            return FAIL_INPUT(error,
                              "%s dates its forecasts by \"%.40s\". They need the day that they "
                              "are for, in a column \"date\" or \"valid_date\".",
                              intake->lines->name, title);
    }
    return true;
}

bool forecasts_find_stations(Intake *intake, Error *error)
{
    StationList stations;
    TextList added = {0};
    bool has_any = false;
    FOR_EACH (Crop *, crop, intake->harvest.crops)
        has_any |= (*crop)->is_forecast;
    if (!has_any)
        return true;
    if (!roster_load(intake->store, &stations, error))
        return false;
    FOR_EACH (Crop *, each, intake->harvest.crops) {
        Crop *crop = *each;
        Error ignored;
        if (!crop->is_forecast)
            continue;
        const Station *station = station_list_search(&stations, crop->station, &ignored);
        if (station) {
            free(crop->station);
            crop->station = copy_text(station->id);
        } else if (!crop->counted) {
            text_list_add_once(&added, crop->station);
        }
    }

    if (added.count)
        import_report_note(intake->report,
                           "Forecasts came for %zu station%s that the database did not have, such "
                           "as %s. `station link` joins two ids.",
                           added.count, plural(added.count), added.items[0]);
    import_report_note(
        intake->report,
        "%s holds forecasts, which are kept apart from the observations. See `show verification`.",
        intake->lines->name);
    text_list_free(&added);
    station_list_free(&stations);
    return true;
}

bool forecast_store(Intake *intake, const Crop *crop, Element element, const Series *series,
                    Error *error)
{
    Sideline line = {SIDELINE_FORECAST, element, crop->lead};
    Series stored;
    bool ok =
        sidelines_load(intake->store, crop->station, line, &stored, error) &&
        (!edition_differs(series, &stored, &intake->changes.tally) ||
         sidelines_add(intake->store, intake->reading->entry, crop->station, line, series, error));
    series_free(&stored);
    return ok;
}
