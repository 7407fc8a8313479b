#include "import/intake.h"

#include "import/deposit.h"
#include "import/formats.h"
#include "import/text/words.h"

#include "storage/model/unicode.h"

#include <string.h>

static Preview *start_preview(const Intake *intake, const Format *format)
{
    enum { MOST_PREVIEWS = 20 };
    ImportReport *report = intake->report;
    if (!report->is_dry_run || report->previews.count == MOST_PREVIEWS || format == &WORKBOOK)
        return NULL;
    PUSH(report->previews,
         (Preview){.name = copy_text(intake->lines->name), .format = format->description});
    return &report->previews.items[report->previews.count - 1];
}

bool intake_read(Intake *intake, const Format *format, Error *error)
{
    Lines *lines = intake->lines;
    intake->format = format;
    intake->is_not_daily = false;
    intake->preview = start_preview(intake, format);
    lines_rewind(lines);
    bool ok = format->read(intake, error);
    if (lines->error.kind) {
        *error = lines->error;
        return false;
    }
    if (ok && lines->is_foreign)
        return FAIL_INPUT(error,
                          "%s is neither UTF-8 nor Western European text. Pass its encoding, as in "
                          "--encoding windows-1251.",
                          lines->name);
    if (ok && lines->was_mended)
        import_report_note(intake->report, "Text that is not UTF-8 was read as Windows-1252. If "
                                           "names look wrong, undo and pass --encoding.");
    return ok;
}

bool intake_bad_row(Intake *intake, int line, Error *error)
{
    enum { MOST_LISTED = 1000 };
    ImportReport *report = intake->report;
    bool skips = intake->options->skip_bad_rows;
    intake->bad_rows++;
    if (skips && report->skipped_count++ >= MOST_LISTED)
        return true;
    Buffer located = {0};
    buffer_printf(&located, "%s:%d: %s", intake->lines->name, line, error->message);
    if (skips)
        PUSH(report->skipped_rows, copy_text(located.data));
    else
        error_set(error, ERROR_INPUT, "%s Correct it, or pass --skip-bad-rows.", located.data);
    buffer_free(&located);
    return skips;
}

bool intake_row(Intake *intake, int line, bool ok, Error *error)
{
    if (intake->harvest.crops.count > MOST_CROPS)
        return FAIL_INPUT(
            error,
            "%s:%d: The file names over %s stations, which is the limit. If that column holds no "
            "stations, pass --column ignore=TITLE.",
            intake->lines->name, line, count_text(MOST_CROPS).text);
    if (!ok)
        return error->kind == ERROR_INPUT && intake_bad_row(intake, line, error);
    intake->good_rows++;
    return !harvest_is_full(&intake->harvest) || deposit_portion(intake, error);
}

void intake_add(Intake *intake, Crop *crop, const Observation *row, size_t count)
{
    harvest_add(&intake->harvest, crop, row, count, intake->lines->number);
}

bool intake_keep_only(Intake *intake, Error *error)
{
    (void)error;
    intake->good_rows++;
    return true;
}

Unit intake_unit(const Intake *intake, Element element, Unit stated)
{
    Unit forced = {.scale = 0}, standing_in = {.scale = 0};
    mapping_units(&intake->options->mapping, element, &forced, &standing_in);
    return forced.scale ? forced : stated.scale ? stated : standing_in;
}

void intake_report_unit(const Intake *intake, Element element, const Unit *unit)
{
    const ElementInfo *info = &ELEMENTS[element];
    Buffer text = {0};
    buffer_printf(&text, "%s %s %s", info->code, unit->scale ? "from" : "in",
                  unit->scale ? unit->label.text : info->unit);
    if (!unit->scale || strcmp(unit->label.text, info->unit) != 0)
        text_list_add_once(unit->scale ? &intake->report->converted_units
                                       : &intake->report->assumed_units,
                           text.data);
    buffer_free(&text);
}

char *station_of_file(const char *path)
{
    const char *slash = strrchr(path, '/');
    char *name = copy_text(slash ? slash + 1 : path), *dot;
    while ((dot = strrchr(name, '.')) && dot > name) {
        bool is_packed = word_is_among(dot, ".gz .bz2 .xz .zst");
        *dot = '\0';
        if (!is_packed)
            break;
    }
    return name;
}

bool intake_refuse_not_daily(Intake *intake, const char *evidence, const char *kind, Error *error)
{
    intake->is_not_daily = true;
    return FAIL_INPUT(error, "%s has %s, so its data is %s. climdesk needs daily data.",
                      intake->lines->name, evidence, kind);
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
