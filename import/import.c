#include "import/import.h"

#include "import/deposit.h"
#include "import/formats.h"
#include "import/walk.h"
#include "storage/catalogue.h"

#include <math.h>
#include <string.h>

enum { HEAD_BYTES = 1 << 16 };

typedef struct {
    Store *store;
    const ImportOptions *options;
    const Progress *progress;
    ImportReport *report;
    EntryNumber entry;
    Buffer options_text;
    char *described_station; /* that --name, --lat, --lon and --height went to */
    Codec codec;
    /* The file in hand. */
    FileReading reading;
    int parts;
    double share_before, share_after;
} Import;

static bool load_head(void *head, int part, Buffer *bytes, Error *error)
{
    (void)error;
    buffer_clear(bytes);
    if (part == 0)
        buffer_append(bytes, buffer_text(head),
                      MIN(((const Buffer *)head)->length, (size_t)HEAD_BYTES));
    return true;
}

static bool report_share(const Import *import, double of_file, Error *error)
{
    return progress_report(
        import->progress, "Importing",
        import->share_before + of_file * (import->share_after - import->share_before), error);
}

static bool load_kept_part(void *context, int part, Buffer *bytes, Error *error)
{
    Import *import = context;
    return report_share(import, (double)part / (import->parts + 1), error) &&
           files_load_part(import->store, &import->codec, import->reading.file, part, bytes, error);
}

/* `part` holds the first part. Readers then read the kept copy, which they can rewind. */
static bool keep_file(Import *import, const FoundFile *file, Buffer *part, Error *error)
{
    FileKeeper *keeper = file_keeper_open(import->store, error);
    if (!keeper)
        return false;
    bool ok = true;
    for (import->parts = 0; ok && part->length; import->parts++)
        ok = report_share(import, 0, error) && file_keeper_add(keeper, part, error) &&
             found_file_read(file, FILE_PART_BYTES, part, error);
    import->share_after = walk_share_done(file->walk);
    if (ok)
        return file_keeper_close(keeper, &import->reading.file, error);
    file_keeper_abandon(keeper);
    return false;
}

static bool describes_station(const ImportOptions *options)
{
    return options->name || !isnan(options->place.latitude) || !isnan(options->place.longitude) ||
           !isnan(options->place.height);
}

/* The options can describe one station only, in all the files together. */
static bool apply_station_options(Import *import, const Intake *intake, Error *error)
{
    const ImportOptions *options = import->options;
    FOR_EACH (Crop *, crop, intake->harvest.crops) {
        const char *station = (*crop)->station;
        if (options->station && strcmp(options->station, station) != 0)
            import_report_note(import->report,
                               "--station was not used where a file names its own stations.");
        if (!describes_station(options))
            continue;
        if (import->described_station && strcmp(import->described_station, station) != 0)
            return FAIL_USAGE(
                error,
                "--name, --lat, --lon and --height describe one station, but the files hold both "
                "%s and %s. Import them one by one, or add a station list.",
                import->described_station, station);
        if (!import->described_station)
            import->described_station = copy_text(station);
        facts_add_station(intake->facts, &(StationFact){.station = station,
                                                        .rank = RANK_USER,
                                                        .name = options->name,
                                                        .place = options->place});
    }
    return true;
}

static void add_to_report(ImportReport *report, const Intake *intake, const Changes *changes)
{
    report->files_read++;
    report->series += changes->series;
    report->added += changes->added;
    report->changed += changes->changed;
    report->withdrawn += changes->withdrawn;
    report->elements |= changes->elements;
    report->span = span_union(report->span, changes->span);
    FOR_EACH (Crop *, crop, intake->harvest.crops)
        PUSH(report->sources, copy_text((*crop)->source));
}

static bool read_kept_file(Import *import, const Format *format, Error *error)
{
    Lines lines = lines_open(import->reading.name, load_kept_part, import);
    Intake intake = {.lines = &lines,
                     .options = import->options,
                     .report = import->report,
                     .facts = facts_open(import->store, import->entry)};
    Changes changes = {.span = NO_DAYS};
    bool ok = format->read(&intake, error);
    if (lines.error.kind) {
        *error = lines.error;
        ok = false;
    }
    if (ok && !intake.good_rows)
        ok = FAIL_INPUT(error, "%s has no rows that can be read.", lines.name);
    ok = ok && apply_station_options(import, &intake, error) &&
         deposit_harvest(import->store, &import->reading, &intake, &changes, error);
    Error secondary;
    ok = facts_close(intake.facts, ok ? error : &secondary) && ok &&
         files_add_reading(import->store, &import->reading, error);
    if (ok)
        add_to_report(import->report, &intake, &changes);
    harvest_free(&intake.harvest);
    lines_close(&lines);
    return ok;
}

static bool take_in(Import *import, const FoundFile *file, const Format *format, Buffer *first_part,
                    Error *error)
{
    import->reading = (FileReading){.entry = import->entry,
                                    .name = file->name,
                                    .format = format->name,
                                    .options = buffer_text(&import->options_text)};
    if (!store_begin_part(import->store, error))
        return false;
    EntryNumber earlier = 0;
    bool ok = keep_file(import, file, first_part, error) &&
              files_find_reading(import->store, &import->reading, &earlier, error) &&
              (earlier || read_kept_file(import, format, error));
    import->report->files_known += ok && earlier;
    Error secondary;
    if (store_end_part(import->store, ok, &secondary))
        return ok;
    if (ok || error->kind == ERROR_INPUT) /* a faulty file's rows must not stay */
        *error = secondary.kind ? secondary : *error;
    return false;
}

static bool pass_over(Import *import, const FoundFile *file, const Format *format, bool is_empty,
                      Error *error)
{
    const char *what = format ? format->description : "in no format that climdesk reads";
    what = is_empty ? "empty" : what;
    if (file->named_directly)
        return FAIL_INPUT(error, "%s is %s.%s", file->name, what,
                          format || is_empty
                              ? ""
                              : " A plain table starts with a header such as "
                                "station,date,TX,TN,RR; `climdesk help import` lists the formats.");
    Buffer line = {0};
    buffer_printf(&line, "%s is %s.", file->name, what);
    PUSH(import->report->passed_over, line.data);
    return true;
}

static bool visit_file(void *context, const FoundFile *file, Error *error)
{
    Import *import = context;
    Buffer part = {0};
    import->share_before = import->share_after;
    bool ok =
        report_share(import, 0, error) && found_file_read(file, FILE_PART_BYTES, &part, error);
    if (ok) {
        Lines head = lines_open(file->name, load_head, &part);
        const Format *format = format_recognise(&head);
        lines_close(&head);
        ok = format && format->read ? take_in(import, file, format, &part, error)
                                    : pass_over(import, file, format, !part.length, error);
    }
    buffer_free(&part);
    return ok;
}

static void note_fault(void *context, const Error *error)
{
    PUSH(((Import *)context)->report->failures, copy_text(error->message));
}

/* The same file read with other options is another import. */
static void spell_options(const ImportOptions *options, Buffer *out)
{
    const struct {
        const char *name, *value;
    } texts[] = {{"station", options->station},
                 {"name", options->name},
                 {"provider", options->provider},
                 {"kind", options->kind},
                 {"permission", options->permission}};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        if (texts[i].value)
            buffer_printf(out, "%s=%s\n", texts[i].name, texts[i].value);
    }
    if (describes_station(options))
        buffer_printf(out, "place=%.6f,%.6f,%.2f\n", options->place.latitude,
                      options->place.longitude, options->place.height);
}

static int compare_texts(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

static bool was_imported(const Station *station, const TextList *sources)
{
    FOR_EACH (const SeriesInfo, series, station->series) {
        if (sources->count &&
            bsearch(&series->source, sources->items, sources->count, sizeof(char *), compare_texts))
            return true;
    }
    return false;
}

/* Only now, with all lists in, is it known which stations the series belong to. */
static bool name_stations(Store *store, ImportReport *report, Error *error)
{
    StationList stations;
    if (!catalogue_load(store, &stations, error))
        return false;
    SORT(report->sources, compare_texts);
    size_t unplaced = 0;
    FOR_EACH (const Station, station, stations) {
        if (!was_imported(station, &report->sources))
            continue;
        Buffer label = {0};
        buffer_add(&label, station->name);
        if (strcmp(station->name, station->id) != 0)
            buffer_printf(&label, " (%s)", station->id);
        PUSH(report->stations, label.data);
        unplaced += !place_has_position(station->place) || isnan(station->place.height);
    }
    if (unplaced)
        import_report_note(
            report,
            "Position or height is unknown for %zu station%s. Blending and some indices need them: "
            "import a station list, or pass --lat, --lon and --height.",
            unplaced, plural(unplaced));
    station_list_free(&stations);
    return true;
}

static bool sign_import(const Import *import, const TextList *paths, Error *error)
{
    Buffer summary = {0};
    import_report_headline(import->report, &summary);
    buffer_printf(&summary, " (%s%s)", paths->items[0], paths->count > 1 ? " and more" : "");
    bool ok = journal_append(import->store, ACTION_IMPORT, summary.data, "", error) &&
              name_stations(import->store, import->report, error);
    buffer_free(&summary);
    return ok;
}

bool import_paths(Store *store, const TextList *paths, const ImportOptions *options,
                  const Progress *progress, ImportReport *report, Error *error)
{
    *report = (ImportReport){.span = NO_DAYS};
    if (!store_begin(store, error))
        return false;
    Import import = {.store = store, .options = options, .progress = progress, .report = report};
    spell_options(options, &import.options_text);
    Visitor visitor = {visit_file, note_fault, &import, store};
    bool ok = journal_next(store, &import.entry, error) && walk_paths(paths, &visitor, error) &&
              (!report->files_read || sign_import(&import, paths, error));
    buffer_free(&import.options_text);
    free(import.described_station);
    codec_free(&import.codec);
    bool has_news = ok && report->files_read; /* else the file stays as it was, to the byte */
    return store_end(store, has_news, error) || (ok && !has_news);
}
