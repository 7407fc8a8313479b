#include "import/import.h"

#include "import/deposit.h"
#include "import/formats.h"
#include "import/profile.h"
#include "import/synop/daily.h"
#include "import/walk.h"
#include "storage/profiles.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { HEAD_BYTES = 1 << 17 };

typedef struct {
    Store *store;
    Store *keeper; /* of the files that are read; the same, unless they are read again */
    const ImportOptions *options;
    const Progress *progress;
    ImportReport *report;
    EntryNumber entry;
    Buffer options_text;
    char *described_station; /* that --name, --lat, --lon and --height went to */
    Codec codec;
    Helper bufr_helper;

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
           files_load_part(import->keeper, &import->codec, import->reading.file, part, bytes,
                           error);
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

/* The options can describe one station only, in all the files together. */
static bool apply_station_options(Import *import, const Intake *intake, Error *error)
{
    const ImportOptions *options = import->options;
    FOR_EACH (Crop *, crop, intake->harvest.crops) {
        const char *station = (*crop)->station;
        if (options->station && strcmp(options->station, station) != 0)
            import_report_note(import->report, "--station was not used where a file names its own "
                                               "stations. `station link` joins two ids.");
        if (!options_describe_station(options))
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

static void add_to_report(ImportReport *report, const Intake *intake)
{
    report->files_read++;
    changes_add(&report->changes, &intake->changes);
    FOR_EACH (Crop *, crop, intake->harvest.crops)
        PUSH(report->sources, copy_text((*crop)->source));
}

static bool pass_over(const Import *import, const FoundFile *file, const char *what, Error *error)
{
    if (file->named_directly)
        return FAIL_INPUT(error, "%s is %s.", file->name, what);
    import_report_pass_over(import->report, file->name, what);
    return true;
}

/* `keep` is false for a file that turns out to be none of ours. */
static bool read_kept_file(Import *import, const FoundFile *file, const Format *format, bool *keep,
                           Error *error)
{
    Lines lines = lines_open(file->name, load_kept_part, import);
    lines.encoding = mapping_value(&import->options->mapping, MAP_ENCODING);
    Intake intake = {.lines = &lines,
                     .named_directly = file->named_directly,
                     .options = import->options,
                     .report = import->report,
                     .bufr_helper = &import->bufr_helper,
                     .progress = import->progress,
                     .store = import->store,
                     .reading = &import->reading,
                     .facts = facts_open(import->store, import->entry),
                     .changes.span = NO_DAYS};
    bool ok = intake_read(&intake, format, error);
    *keep = !intake.holds_no_table;
    if (!ok && intake.is_not_daily && !file->named_directly) {
        PUSH(import->report->passed_over, copy_text(error->message));
        *keep = false;
        ok = true;
    } else if (ok && !*keep)
        ok = pass_over(import, file, "an Office file without a table that climdesk knows", error);
    else if (ok && !intake.good_rows)
        ok = FAIL_INPUT(error, "%s has no rows that can be read.", lines.name);
    ok = ok && apply_station_options(import, &intake, error) && deposit_harvest(&intake, error);
    Error secondary;
    ok = facts_close(intake.facts, ok ? error : &secondary) && ok &&
         files_add_reading(import->store, &import->reading, error);
    if (ok && *keep)
        add_to_report(import->report, &intake);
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
    bool keep = true;
    bool ok = keep_file(import, file, first_part, error) &&
              files_find_reading(import->store, &import->reading, &earlier, error) &&
              (earlier || read_kept_file(import, file, format, &keep, error));
    import->report->files_known += ok && earlier;
    Error secondary;
    if (store_end_part(import->store, ok && keep, &secondary))
        return ok;
    if (ok || error->kind == ERROR_INPUT) /* a faulty file's rows must not stay */
        *error = secondary;
    return false;
}

/* Sets `what` for a file that cannot be read. */
static const Format *recognise(const Import *import, const FoundFile *file, Buffer *head,
                               const char **what)
{
    const Mapping *mapping = &import->options->mapping;
    Lines lines = lines_open(file->name, load_head, head);
    lines.encoding = mapping_value(mapping, MAP_ENCODING);
    const Format *format = format_recognise_bytes(head);
    format = format ? format : format_recognise(&lines, mapping, file->named_directly);
    if (format)
        *what = format->description;
    else if (!head->length)
        *what = "empty";
    else if (lines.error.kind)
        *what = "neither text nor in a format that climdesk reads: it holds a zero byte";
    else
        *what =
            !file->named_directly
                ? "in no format that climdesk reads"
                : "in no format that climdesk reads. A plain table starts with a header such as "
                  "station,date,TX,TN,RR; `climdesk help formats` lists the others";
    lines_close(&lines);
    return format && format->read ? format : NULL;
}

static bool visit_file(void *context, const FoundFile *file, Error *error)
{
    Import *import = context;
    Buffer part = {0};
    import->share_before = import->share_after;
    bool ok =
        report_share(import, 0, error) && found_file_read(file, FILE_PART_BYTES, &part, error);
    if (ok) {
        const char *what;
        const Format *format = recognise(import, file, &part, &what);
        ok = format ? take_in(import, file, format, &part, error)
                    : pass_over(import, file, what, error);
    }
    buffer_free(&part);
    return ok;
}

static void note_fault(void *context, const Error *error)
{
    PUSH(((Import *)context)->report->failures, copy_text(error->message));
}

static bool save_profile(const Import *import, Error *error)
{
    const ImportOptions *options = import->options;
    Buffer spelled = {0};
    profile_spell(options, &spelled);
    bool ok = profiles_add(import->store, import->entry, options->save_profile,
                           buffer_text(&spelled), error);
    if (!options->dry_run)
        import_report_note(import->report,
                           "The options are saved. Next time, pass --profile \"%s\".",
                           options->save_profile);
    buffer_free(&spelled);
    return ok;
}

static bool sign_import(const Import *import, const TextList *paths, Error *error)
{
    ImportReport *report = import->report;
    if (!synop_derive(import->store, import->entry, report, error) ||
        (import->options->save_profile && !save_profile(import, error)))
        return false;
    Buffer summary = {0};
    import_report_headline(report, &summary);
    buffer_printf(&summary, " (%s%s)", paths->items[0], paths->count > 1 ? " and more" : "");
    if (import->options->save_profile)
        buffer_printf(&summary, ", and saved the profile %s", import->options->save_profile);
    bool ok = journal_append(import->store, ACTION_IMPORT, summary.data, "", error) &&
              import_report_name_stations(import->store, report, error);
    buffer_free(&summary);
    return ok;
}

static bool import_into(Store *store, const TextList *paths, const ImportOptions *options,
                        const Progress *progress, ImportReport *report, Error *error)
{
    if (!store_begin(store, error))
        return false;
    Import import = {.store = store,
                     .keeper = store,
                     .options = options,
                     .progress = progress,
                     .report = report,
                     .bufr_helper.name = "climdesk-bufr"};
    options_spell(options, &import.options_text);
    Visitor visitor = {visit_file, note_fault, &import, store};
    bool ok = journal_next(store, &import.entry, error) && walk_paths(paths, &visitor, error);
    bool has_news = report->files_read || (report->files_known && options->save_profile);
    ok = ok && (!has_news || sign_import(&import, paths, error));
    helper_stop(&import.bufr_helper);
    buffer_free(&import.options_text);
    free(import.described_station);
    codec_free(&import.codec);
    bool commits =
        ok && has_news && !options->dry_run; /* else the file stays as it was, to the byte */
    return store_end(store, commits, error) || (ok && !commits);
}

bool import_replay(Store *from, Store *scratch, const FileReading *reading, Error *error)
{
    const Format *const *format = FORMATS;
    while (*format && !((*format)->read && strcmp((*format)->name, reading->format) == 0))
        format++;
    ImportOptions options;
    ImportReport report = {.changes.span = NO_DAYS};
    TextList lines;
    Import import = {scratch,
                     from,
                     &options,
                     NULL,
                     &report,
                     reading->entry,
                     .bufr_helper.name = "climdesk-bufr",
                     .reading = *reading};
    bool keep,
        ok = options_read_spelled(reading->options, &options, &lines, error) &&
             (*format || FAIL_INPUT(error, "The format of %s is unknown.", reading->name)) &&
             read_kept_file(&import, &(FoundFile){.name = reading->name, .named_directly = true},
                            *format, &keep, error);
    helper_stop(&import.bufr_helper);
    free(import.described_station);
    codec_free(&import.codec);
    import_report_free(&report);
    mapping_free(&options.mapping);
    text_list_free(&lines);
    return ok;
}

bool import_paths(Store *store, const TextList *paths, const ImportOptions *options,
                  const Progress *progress, ImportReport *report, Error *error)
{
    *report = (ImportReport){.is_dry_run = options->dry_run, .changes.span = NO_DAYS};
    if (!options->dry_run || store_is_writable(store))
        return import_into(store, paths, options, progress, report, error);
    Store *copy = store_open_copy(store, error);
    bool ok = copy && import_into(copy, paths, options, progress, report, error);
    store_close(copy);
    return ok;
}
