#include "import/intake.h"

#include "storage/model/unicode.h"

#include <string.h>

bool intake_row(Intake *intake, int line, bool ok, Error *error)
{
    intake->good_rows += ok;
    if (ok || error->kind != ERROR_INPUT)
        return ok;
    Buffer located = {0};
    buffer_printf(&located, "%s:%d: %s", intake->lines->name, line, error->message);
    if (intake->options->skip_bad_rows)
        PUSH(intake->report->skipped_rows, copy_text(located.data));
    else
        error_set(error, ERROR_INPUT, "%s Correct it, or pass --skip-bad-rows.", located.data);
    buffer_free(&located);
    return intake->options->skip_bad_rows;
}

bool intake_lines(Intake *intake, bool (*read_row)(Intake *, char *, void *, Error *),
                  void *context, Error *error)
{
    char *line;
    while ((line = lines_next_filled(intake->lines))) {
        if (!intake_row(intake, intake->lines->number, read_row(intake, line, context, error),
                        error))
            return false;
    }
    return true;
}

bool intake_place(Place *place, Error *error)
{
    if (place->longitude > 180 && place->longitude <= 360)
        place->longitude -= 360;
    return place_is_possible(*place) ||
           FAIL_INPUT(error, "Latitude %g, longitude %g and height %g m is no place on Earth.",
                      place->latitude, place->longitude, place->height);
}

bool intake_station_id(const char *id, Error *error)
{
    enum { LONGEST_ID = 200 };
    if (!*id)
        return FAIL_INPUT(error, "The station's id is empty.");
    if (strlen(id) > LONGEST_ID)
        return FAIL_INPUT(error, "The station's id \"%.40s...\" is over %d bytes long.", id,
                          LONGEST_ID);
    return !strchr(id, '\n') || FAIL_INPUT(error, "The station's id runs over several lines.");
}
