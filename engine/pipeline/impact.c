#include "engine/pipeline/impact.h"

#include "engine/indices/table.h"
#include "storage/observations.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const IndexDefinition *index;
    int year;
    double before, after, size;
} Change;

typedef LIST(Change) Changes;

static double spread_of(Yearly yearly)
{
    double count = 0, sum = 0, squares = 0;
    for (int i = 0; i < year_count(yearly.years); i++) {
        if (!isnan(yearly.values[i])) {
            count++;
            sum += yearly.values[i];
            squares += yearly.values[i] * yearly.values[i];
        }
    }
    return count > 1 ? sqrt(fmax(squares / count - sum * sum / (count * count), 0)) : 0;
}

static ShortText shown(const IndexDefinition *index, double value)
{
    return isnan(value) ? (ShortText){"missing"}
                        : trimmed_number_text(value, index_decimals(index));
}

static void compare_years(const IndexDefinition *index, Yearly before, Yearly after,
                          Changes *changes)
{
    double spread = spread_of(before) + 1e-9;
    for (int year = MIN(before.years.from, after.years.from);
         year <= MAX(before.years.to, after.years.to); year++) {
        Change change = {index, year, yearly_at(before, year), yearly_at(after, year), 0};
        if (change.before == change.after ||
            strcmp(shown(index, change.before).text, shown(index, change.after).text) == 0)
            continue;
        change.size = isnan(change.after - change.before)
                          ? 1
                          : fmin(fabs(change.after - change.before) / spread, 1e3);
        PUSH(*changes, change);
    }
}

static int compare_changes(const void *left, const void *right)
{
    const Change *a = left, *b = right;
    if (a->size != b->size)
        return COMPARE(b->size, a->size);
    return a->year != b->year ? COMPARE(a->year, b->year) : strcmp(a->index->name, b->index->name);
}

static void list_changes(Changes *changes, Buffer *out)
{
    enum { MOST_NAMED = 3 };
    SORT(*changes, compare_changes);
    for (size_t i = 0; i < MIN(changes->count, MOST_NAMED); i++) {
        const Change *change = &changes->items[i];
        buffer_printf(out, "%s%s ", i ? ", " : "", change->index->name);
        if (!i || change->year != change[-1].year)
            buffer_printf(out, "%d ", change->year);
        buffer_printf(out, "%s → %s", shown(change->index, change->before).text,
                      shown(change->index, change->after).text);
    }
    if (changes->count > MOST_NAMED)
        buffer_printf(out, ", %zu more", changes->count - MOST_NAMED);
    if (!changes->count)
        buffer_add(out, "no annual index changes");
}

static bool compare_classes(Analysis *now, Analysis *trial, ElementSet elements, Buffer *out,
                            Error *error)
{
    Analysis *const both[] = {now, trial};
    HomogeneityClass classes[2];
    ElementSet tested = elements & TEMPERATURES ? TEMPERATURES : elements & ELEMENT_BIT(ELEMENT_RR);
    if (!tested)
        return true;
    for (int i = 0; i < 2; i++) {
        Yearly variables[VARIABLE_COUNT];
        if (!analysis_test_variables(both[i], variables, error))
            return false;
        Classes found = classes_on_best_span(variables, now->workspace->last_year);
        classes[i] = combined_class(found.classes, tested);
    }
    if (classes[0] != classes[1])
        buffer_printf(out, "; class %s → %s", CLASS_NAMES[classes[0]], CLASS_NAMES[classes[1]]);
    else if (classes[0] != CLASS_MISSING)
        buffer_printf(out, "; class stays %s", CLASS_NAMES[classes[0]]);
    return true;
}

bool impact_describe(Analysis *now, const Proposals *proposals, Buffer *out, Error *error)
{
    Analysis *trial = analysis_new(now->workspace, now->station);
    trial->record.proposals = proposals;
    trial->ignores_stored = true;
    ElementSet elements = 0;
    FOR_EACH (const Proposal, proposal, *proposals)
        elements |= element_group(proposal->series->element);
    Changes changes = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < ATBD_INDEX_COUNT; i++) {
        const IndexDefinition *index = now->workspace->indices.items[i];
        if (!(index_elements(index) & elements) || !analysis_has_index(now, index))
            continue;
        const IndexSeries *before = analysis_index(now, index, error),
                          *after = before ? analysis_index(trial, index, error) : NULL;
        ok = after != NULL;
        if (ok)
            compare_years(index, index_yearly(before, PERIOD_ANNUAL),
                          index_yearly(after, PERIOD_ANNUAL), &changes);
    }
    list_changes(&changes, out);
    ok = ok && compare_classes(now, trial, elements, out, error);
    free(changes.items);
    analysis_free(trial);
    return ok;
}

bool impact_of_verdict(Analysis *now, const SeriesInfo *series, DaySpan span, Verdict verdict,
                       Value value, Buffer *out, Error *error)
{
    Proposal proposal = {series, {.verdict = verdict, .value = value}};
    if (!observations_load(now->workspace->store, series->id, span_overlap(span, series->span),
                           &proposal.decision.seen, error))
        return false;
    bool ok = impact_describe(now, &(Proposals){&proposal, 1, 1}, out, error);
    series_free(&proposal.decision.seen);
    return ok;
}
