/* Plants errors in a copy of a network, runs the screening as the program does, and prints what
 * each check finds. A false alarm is any hint off a planted error, so on real data it includes the
 * archive's own errors. Its arguments are the sample network, and the reference folder or "". */
#include "engine/pipeline/findings.h"
#include "engine/pipeline/summary.h"
#include "import/import.h"
#include "storage/facts.h"
#include "tools/bench-qc/planting.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SEEDS = 3, MOST_KINDS = 24, ANY_CHECK = CHECK_COUNT, ATBD_RULES, FINDERS };

typedef struct {
    const char *title;
    const char *paths[2];
    YearSpan years;
    const char *left_out; /* station ids, each followed by a space */
} Network;

typedef struct {
    size_t values, alarms[FINDERS];
    size_t planted[MOST_KINDS], found[MOST_KINDS][FINDERS], named[MOST_KINDS], misnamed[MOST_KINDS];
} Score;

typedef struct {
    Plot plot;
    Plantings plantings;
} Garden;

static Error error;

static void require(bool ok)
{
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

static Workspace *open_scratch(void)
{
    Workspace *workspace = workspace_open("", STORE_OR_SCRATCH, &error);
    require(workspace);
    return workspace;
}

static void load_plot(Workspace *source, const Station *station, const Network *network,
                      ElementSet elements, Plot *plot)
{
    FOR_EACH (const SeriesInfo, info, station->series) {
        if ((elements & ELEMENT_BIT(info->element)) && !plot->planted[info->element]) {
            require(observations_load(source->store, info->id, span_of_years(network->years),
                                      &plot->series[info->element], &error));
            plot->planted[info->element] = NEW(uint8_t, plot->series[info->element].count);
        }
    }
}

static void store_plot(Store *store, FactWriter *facts, const Station *station, const Plot *plot)
{
    facts_add_station(
        facts, &(StationFact){.station = station->id, .rank = RANK_USER, .place = station->place});
    facts_add_source(
        facts, &(SourceFact){.source = station->id, .rank = RANK_USER, .station = station->id});
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
        EditionOrigin origin = {.entry = 1};
        if (series_value_count(&plot->series[element]))
            require(observations_series(store, station->id, element, &origin.series, &error) &&
                    observations_add_edition(store, &origin, &plot->series[element], &error));
    }
}

/* Credits the plantings that a finding touches, or counts a false alarm. A hint of a change is put
 * where the change shows, which can be some weeks on. */
static void credit(const Garden *garden, bool *found, Element element, DaySpan span, int finder,
                   Score *score)
{
    enum { LATE_DAYS = 45 };
    bool is_hit = false;
    span.first -= finder == CHECK_ROUNDING || finder == CHECK_BIAS ? LATE_DAYS : 0;
    span.last += finder == CHECK_ROUNDING ? LATE_DAYS : 0;
    for (size_t i = 0; i < garden->plantings.count; i++) {
        const Planting *planting = &garden->plantings.items[i];
        /* A contradiction between two elements is rightly reported of both. */
        bool is_akin = finder == CHECK_GUST ? planting->element == ELEMENT_FG
                                            : finder == ATBD_RULES && element <= ELEMENT_TG &&
                                                  planting->element <= ELEMENT_TG;
        if (!span_length(span_overlap(span, planting->span)) ||
            (planting->element != element && !is_akin))
            continue;
        is_hit = true;
        found[i * FINDERS + (size_t)finder] |= planting->element == element;
        found[i * FINDERS + ANY_CHECK] |= finder < CHECK_COUNT;
    }
    score->alarms[finder] += !is_hit;
    score->alarms[ANY_CHECK] += !is_hit && finder < CHECK_COUNT;
}

static void score_diagnosis(const Garden *garden, const Station *station, const Hint *hint,
                            Score *score)
{
    Element element = station->series.items[hint->series].element;
    FOR_EACH (const Planting, planting, garden->plantings) {
        if (hint->check != CHECK_BACKGROUND || planting->element != element ||
            planting->span.first != hint->span.first || span_length(planting->span) > 1)
            continue;
        Remedy remedy = remedy_of_hint(station, hint, VALUE_MISSING);
        if (remedy.kind)
            (abs(remedy.value - planting->truth) < VALUE_SCALE ? score->named
                                                               : score->misnamed)[planting->kind]++;
    }
}

static void score_station(const Workspace *workspace, const Station *station, const Garden *garden,
                          Score *score)
{
    const Summary *summary = summary_of(workspace, station);
    bool *found = NEW(bool, garden->plantings.count *FINDERS);
    FOR_EACH (const SeriesInfo, info, station->series)
        score->values += (size_t)info->value_count;
    FOR_EACH (const Hint, hint, summary->hints) {
        credit(garden, found, station->series.items[hint->series].element, hint->span,
               (int)hint->check, score);
        score_diagnosis(garden, station, hint, score);
    }
    FOR_EACH (const QueueItem, item, summary->queue) {
        if (item->reasons & ~REASON_BIT(REASON_PROVIDER))
            credit(garden, found, station->series.items[item->series].element, item->span,
                   ATBD_RULES, score);
    }
    for (size_t i = 0; i < garden->plantings.count; i++) {
        int kind = garden->plantings.items[i].kind;
        score->planted[kind]++;
        for (size_t finder = 0; finder < FINDERS; finder++)
            score->found[kind][finder] += found[i * FINDERS + finder];
    }
    free(found);
}

static void run_trial(Workspace *source, const Network *network, bool is_standard,
                      unsigned long seed, Score *score)
{
    Workspace *trial = open_scratch();
    Garden *gardens = NEW(Garden, source->stations.count);
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, seed);
    require(store_begin(trial->store, &error));
    FactWriter *facts = facts_open(trial->store, 1);
    FOR_EACH (const Station, station, source->stations) {
        Garden *garden = &gardens[station_number(source, station)];
        if (strstr(network->left_out, station->id))
            continue;
        load_plot(source, station, network, is_standard ? KINDS[0].elements : ALL_ELEMENTS,
                  &garden->plot);
        for (int kind = is_standard ? 0 : KIND_TOTAL - 1; kind >= !is_standard; kind--)
            plant(&garden->plot, kind, random, &garden->plantings);
        store_plot(trial->store, facts, station, &garden->plot);
    }
    require(store_end(trial->store,
                      facts_close(facts, &error) &&
                          journal_append(trial->store, ACTION_IMPORT, "trial", "", &error),
                      &error) &&
            workspace_reload(trial, &error) &&
            summaries_update(trial, STEP_BIT(STEP_HINTS) | STEP_BIT(STEP_QC), &(StationRefs){0},
                             NULL, &error));
    FOR_EACH (const Station, station, trial->stations)
        score_station(trial, station,
                      &gardens[station_number(source, workspace_station(source, station->id))],
                      score);
    for (size_t i = 0; i < source->stations.count; i++) {
        FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
            series_free(&gardens[i].plot.series[element]);
            free(gardens[i].plot.planted[element]);
        }
        free(gardens[i].plantings.items);
    }
    free(gardens);
    gsl_rng_free(random);
    workspace_close(trial);
}

static const char *finder_name(int finder)
{
    return finder == ANY_CHECK    ? "any check"
           : finder == ATBD_RULES ? "ATBD rules"
                                  : CHECKS[finder]->name;
}

static void print_score(const Score *score)
{
    for (int kind = 0; kind < KIND_TOTAL; kind++) {
        if (!score->planted[kind])
            continue;
        printf("  %s, %zu planted:", KINDS[kind].name, score->planted[kind]);
        for (int finder = 0; finder < FINDERS; finder++) {
            if (score->found[kind][finder] || finder >= ANY_CHECK)
                printf(" %s %.1f%%%s", finder_name(finder),
                       100.0 * (double)score->found[kind][finder] / (double)score->planted[kind],
                       finder + 1 < FINDERS ? "," : "");
        }
        if (kind && score->named[kind] + score->misnamed[kind])
            printf("; diagnosed %zu rightly, %zu wrongly", score->named[kind],
                   score->misnamed[kind]);
        putchar('\n');
    }
    printf("  False alarms in 100,000 of %s values:", count_text(score->values).text);
    for (int finder = 0; finder < FINDERS; finder++) {
        if (score->alarms[finder] || finder == CHECK_BACKGROUND || finder >= ANY_CHECK)
            printf(" %s %.1f%s", finder_name(finder),
                   1e5 * (double)score->alarms[finder] / (double)score->values,
                   finder + 1 < FINDERS ? "," : "\n");
    }
}

static void try_network(const char *folder, const Network *network)
{
    Workspace *source = open_scratch();
    TextList paths = {0};
    for (size_t i = 0; i < COUNT_OF(network->paths) && network->paths[i]; i++) {
        Buffer path = {0};
        buffer_printf(&path, "%s/%s", folder, network->paths[i]);
        PUSH(paths, path.data);
    }
    ImportReport report;
    require(import_paths(source->store, &paths, &PLAIN_IMPORT, NULL, &report, &error) &&
            (!report.failures.count || FAIL(&error, "%s", report.failures.items[0])) &&
            workspace_reload(source, &error));
    for (int is_standard = 1; is_standard >= 0; is_standard--) {
        Score score = {.values = 0};
        for (unsigned long seed = 1; seed <= SEEDS; seed++)
            run_trial(source, network, is_standard, seed, &score);
        printf("\n%s, %d-%d, %d seeds: %s\n", network->title, network->years.from,
               network->years.to, SEEDS,
               is_standard ? "TX and TN only, with errors in one value of 500"
                           : "all elements, with the other kinds of error");
        print_score(&score);
    }
    import_report_free(&report);
    text_list_free(&paths);
    workspace_close(source);
}

int main(int count, char **words)
{
    if (count != 3) {
        fputs("Usage: bench-qc SAMPLE_FOLDER REFERENCE_FOLDER\n", stderr);
        return EXIT_FAILURE;
    }
    try_network(words[1], &(Network){"The synthetic network", {"."}, {1996, 2025}, ""});
    if (!*words[2])
        return EXIT_SUCCESS;
    try_network(words[2], &(Network){"13 Dutch stations",
                                     {"data/knmi/network.tar.xz", "data/knmi/stations.csv"},
                                     {2002, 2021},
                                     "knmi:324 knmi:344 "});
    try_network(words[2],
                &(Network){"The Carolinas", {"data/ghcn/carolinas.tar.xz"}, {1981, 2010}, ""});
    return EXIT_SUCCESS;
}
