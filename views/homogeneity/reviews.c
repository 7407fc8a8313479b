#include "views/homogeneity/reviews.h"

#include "engine/pipeline/homogenising.h"
#include "engine/pipeline/run.h"
#include "engine/pipeline/summary.h"
#include "views/stations/stations.h"

void describe_review(const Workspace *workspace, const Station *station, Buffer *out)
{
    const StationReview *review = review_of(workspace, station);
    if (!review->has_class) {
        buffer_add(out, "Not reviewed.");
        return;
    }
    if (review_state(workspace, station) == REVIEW_OUTDATED)
        buffer_add(out, "Look again, as the data has changed. ");
    buffer_printf(out, "Classed as %s by %s on %.10s: %s", CLASS_NAMES[review->class],
                  review->signature.author, review->signature.time, review->signature.reason);
}

static bool add_station(Table *table, const Station *station, Error *error)
{
    Workspace *workspace = table->query->workspace;
    Analysis *analysis = analysis_new(workspace, station);
    const Breaks *all = analysis_breaks(analysis, error);
    ReviewRow key = {station, .state = review_state(workspace, station)};
    FOR_EACH_ELEMENT (element, all ? BREAK_ELEMENTS : 0) {
        key.is_compared |= all[element].neighbours > 0;
        FOR_EACH (const Break, found, all[element].list) {
            key.breaks += found->status < BREAK_REJECTED;
            key.undecided += found->status == BREAK_DETECTED;
        }
    }
    table_add_key(table, &key, sizeof key);
    analysis_free(analysis);
    return all != NULL;
}

static bool build_reviews(Table *table, Error *error)
{
    const Query *query = table->query;
    RunOptions options = {.steps = STEP_BIT(STEP_BREAKS),
                          .stations = query_stations(query),
                          .saving_is_optional = true,
                          .progress = query->progress};
    RunReport report;
    bool ok = summaries_update(query->workspace, STEP_BIT(STEP_HOMOGENEITY), &query->stations,
                               query->progress, error) &&
              run_steps(query->workspace, &options, &report, error);
    size_t done = 0;
    FOR_EACH (const Station *, station, options.stations) {
        ok = ok && add_station(table, *station, error);
        done += review_state(query->workspace, *station) == REVIEW_CURRENT;
    }
    table_note(table, "%zu of %zu station%s reviewed", done, options.stations.count,
               plural(options.stations.count));
    free(options.stations.items);
    return ok;
}

static void fill_review(const Table *table, const void *pointer, Row *row)
{
    static const char *const STATES[] = {"unreviewed", "look again", "reviewed"};
    static const Tone TONES[] = {TONE_FAINT, TONE_WARNING, TONE_GOOD};
    const ReviewRow *key = pointer;
    const Workspace *workspace = table->query->workspace;
    const StationReview *review = review_of(workspace, key->station);
    row_text(row, key->station->id);
    row_text(row, key->station->name);
    row_class(row, leading_class(key->station, &summary_of(workspace, key->station)->classes));
    row_reviewed_class(row, workspace, key->station);
    row_text(row, STATES[key->state])->tone = TONES[key->state];
    row_integer(row, key->is_compared ? (double)key->breaks : NAN);
    row_integer(row, key->is_compared ? (double)key->undecided : NAN);
    row_text(row, review->has_class ? review->signature.reason : "");
    row_text(row, review->has_class ? review->signature.author : "");
    row_text(row, review->has_class ? review->signature.time : "");
}

const View REVIEWS_VIEW = {
    "reviews",
    "Each station's computed class beside the reviewer's, and its breaks; these are empty with too "
    "few neighbours",
    "station name computed reviewed status breaks undecided note | author time",
    FILTER_STATION,
    .has_no_days = true,
    .build = build_reviews,
    .fill = fill_review,
};
