#include "views/export/export.h"

#include "storage/files.h"

#include <string.h>

const char *const STAGE_NAMES[STAGE_COUNT] = {"original", "station", "blended", "adjusted",
                                              "results"};

#define ALL_STAGES (STAGE_BIT(STAGE_COUNT) - 1)

const ExportFormat EXPORT_FORMATS[] = {
    {"csv", ALL_STAGES, ALL_STAGES, export_csv, false},
    {"eca", ALL_STAGES, STAGE_BIT(STAGE_STATION) | STAGE_BIT(STAGE_RESULTS), export_eca, false},
    {"rclimdex", ALL_STAGES & ~STAGE_BIT(STAGE_RESULTS), STAGE_BIT(STAGE_STATION), export_rclimdex,
     false},
    {"ppt24", STAGE_BIT(STAGE_RESULTS), STAGE_BIT(STAGE_RESULTS), export_ppt24, true},
    {.name = NULL},
};

bool export_read_stages(const ExportFormat *format, const char *list, StageSet *stages,
                        Error *error)
{
    TextList names = text_split(list ? list : "", ',');
    bool ok = !list || names.count || FAIL_USAGE(error, "--stage is empty.");
    *stages = list ? 0 : format->usual_stages;
    FOR_EACH (char *, name, names) {
        Stage stage = 0;
        while (stage < STAGE_COUNT && !text_is(*name, STAGE_NAMES[stage]))
            stage++;
        *stages |= STAGE_BIT(stage);
        ok = ok &&
             ((format->stages & STAGE_BIT(stage)) ||
              FAIL_USAGE(error,
                         "The format %s has no stage \"%.40s\". `help export` names the stages.",
                         format->name, *name));
    }
    text_list_free(&names);
    return ok;
}

/* Under its entry and its own name, which is made safe but for its dots. */
static bool write_original(Folder *folder, Store *store, const KeptFile *kept, size_t number,
                           Error *error)
{
    const char *slash = strrchr(kept->name, '/');
    char *name = copy_text(slash ? slash + 1 : kept->name), *dot = strrchr(name, '.');
    bool is_unpacked = dot && (text_is(dot, ".gz") || text_is(dot, ".xz") || text_is(dot, ".bz2") ||
                               text_is(dot, ".zst"));
    if (is_unpacked)
        *dot = '\0';
    for (char *at = name; *at; at++)
        *at = (char)((unsigned char)*at < ' ' || strchr("\\:*?\"<>|", *at) ||
                             (at == name && *at == '.')
                         ? '_'
                         : *at);
    OutputFile file;
    bool ok = folder_open_file(folder, &file, error, "original/%zu/%.200s", number, name);
    free(name);
    if (!ok)
        return false;
    Codec codec = {0};
    Buffer bytes = {0};
    for (int part = 0;
         (ok = files_load_part(store, &codec, kept->file, part, &bytes, error)) && bytes.length;
         part++)
        fwrite(bytes.data, 1, bytes.length, file.stream);
    buffer_free(&bytes);
    codec_free(&codec);
    return folder_close_file(folder, &file, ok, error);
}

/* Files go into one numbered folder until a name comes again. */
static bool write_originals(Folder *folder, const Query *query, Error *error)
{
    KeptFileList files;
    TextList names = {0};
    size_t withheld = 0, number = 1;
    bool ok = files_list(query->workspace->store, &files, error);
    FOR_EACH (const KeptFile, kept, files) {
        bool is_withheld = query->workspace->is_public && kept->may_be_non_public;
        withheld += is_withheld && !kept->undone;
        if (!ok || kept->undone || is_withheld)
            continue;
        const char *slash = strrchr(kept->name, '/');
        size_t before = names.count;
        text_list_add_once(&names, slash ? slash + 1 : kept->name);
        if (names.count == before || (before && kept->entry != kept[-1].entry)) {
            text_list_free(&names);
            text_list_add_once(&names, slash ? slash + 1 : kept->name);
            number++;
        }
        ok = write_original(folder, query->workspace->store, kept, number, error);
    }
    if (withheld)
        buffer_printf(
            &folder->notes,
            "%zu original file%s came in one import with a non-public series, and stay behind.\n",
            withheld, plural(withheld));
    if (query->stations.count || query->elements || year_count(query->years))
        buffer_add(&folder->notes, "The original files are whole: no filter narrows them.\n");
    text_list_free(&names);
    kept_file_list_free(&files);
    return ok;
}

bool export_write(Folder *folder, const ExportFormat *format, StageSet stages, const Query *query,
                  Error *error)
{
    bool ok = !(stages & STAGE_BIT(STAGE_ORIGINAL)) || write_originals(folder, query, error);
    for (Stage stage = STAGE_STATION; ok && stage < STAGE_COUNT; stage++) {
        Query staged = *query; /* borrows its lists */
        staged.adjusted = stage == STAGE_ADJUSTED || (stage == STAGE_RESULTS && query->adjusted);
        staged.blended = stage == STAGE_BLENDED || stage == STAGE_ADJUSTED;
        ok = !(stages & STAGE_BIT(stage)) || format->write(folder, stage, &staged, error);
    }
    return ok;
}

bool export_stations(const Query *query,
                     bool (*visit)(void *context, Analysis *analysis, Error *error), void *context,
                     Error *error)
{
    StationRefs stations = query_stations(query);
    bool ok = true;
    for (size_t i = 0; ok && i < stations.count; i++) {
        Analysis *analysis = analysis_new(query->workspace, stations.items[i]);
        ok = progress_report(query->progress, "Exporting", (double)i / (double)stations.count,
                             error) &&
             visit(context, query_analysis(query, analysis), error);
        analysis_free(analysis);
    }
    free(stations.items);
    return ok;
}

static bool write_as_named(Folder *folder, const char *subfolder, const View *view,
                           const Query *query, Error *error)
{
    Buffer name = {0};
    buffer_printf(&name, "%s/%s.csv", subfolder, view->name);
    bool ok = folder_write_view(folder, name.data, view, query, error);
    buffer_free(&name);
    return ok;
}

bool export_csv(Folder *folder, Stage stage, const Query *query, Error *error)
{
    static const View *const RESULTS[] = {&FLAGS_VIEW,       &HINTS_VIEW,        &DECISIONS_VIEW,
                                          &BLACKLIST_VIEW,   &BLEND_VIEW,        &DEFINITIONS_VIEW,
                                          &INDICES_VIEW,     &NORMALS_VIEW,      &TRENDS_VIEW,
                                          &RETURNS_VIEW,     &HOMOGENEITY_VIEW,  &BREAKS_VIEW,
                                          &REVIEWS_VIEW,     &CYCLE_VIEW,        &SEEPS_VIEW,
                                          &PERCENTILES_VIEW, &VERIFICATION_VIEW, &EXTREMES_VIEW,
                                          &HISTORY_VIEW,     &SETTINGS_VIEW,     NULL};
    static const View *const OF_STATIONS[] = {&STATIONS_VIEW, &SERIES_VIEW, &EVENTS_VIEW,
                                              &DAILY_VIEW, NULL};
    static const View *const OF_BLENDS[] = {&DAILY_VIEW, NULL};
    bool ok = true;
    for (const View *const *view = stage == STAGE_RESULTS   ? RESULTS
                                   : stage == STAGE_STATION ? OF_STATIONS
                                                            : OF_BLENDS;
         ok && *view; view++) {
        Query heeded = *query; /* borrows its lists */
        heeded.adjusted &= ((*view)->filters & FILTER_ADJUSTED) != 0 && *view != &FLAGS_VIEW;
        ok = write_as_named(folder, STAGE_NAMES[stage], *view, &heeded, error);
    }
    return ok;
}
