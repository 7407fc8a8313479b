#include "engine/pipeline/reviewing.h"

#include "engine/pipeline/homogenising.h"
#include "storage/reviews.h"

const BreakReview *break_review_at(const StationReview *review, Element element, Month month)
{
    FOR_EACH (const BreakReview, each, review->breaks) {
        if (each->element == element && month_of(each->day) == month)
            return each;
    }
    return NULL;
}

static bool check_place(Analysis *analysis, const BreakVerdict *verdict, const Breaks *breaks,
                        Month month, Error *error)
{
    const Blends *blends =
        analysis_blends(analysis, AUDIENCE_MIXED, ELEMENT_BIT(verdict->element), error);
    if (!blends)
        return false;
    const Blend *blend = blends_get(blends, verdict->element);
    DaySpan record = series_value_span(&blend->checked.series);
    const Break *there = breaks_at(breaks, month);
    if (blend->derived)
        return FAIL(error, "This TG is the mean of TX and TN, and follows their breaks.");
    if (month_start(month) <= record.first || month_start(month) > record.last)
        return FAIL(error, "%s is not inside the record, which is %s.", month_text(month).text,
                    span_text(record).text);
    return !there || there->status >= BREAK_REJECTED ||
           FAIL(error, "There is a break in %s already.", month_text(month).text);
}

/* `code` is empty for the class. */
static bool is_disputed(const Workspace *workspace, const Station *station, const char *code,
                        Day day)
{
    bool found = false;
    FOR_EACH (const Dispute, dispute, workspace->disputes)
        found |= text_is(dispute->station, station->id) &&
                 text_is(dispute->kind, *code ? "break" : "class") &&
                 text_is(dispute->element, code) && dispute->day == day;
    return found;
}

static bool check_verdict(Workspace *workspace, const BreakVerdict *verdict, Error *error)
{
    const Station *station = verdict->station;
    const char *code = ELEMENTS[verdict->element].code;
    if (!(BREAK_ELEMENTS & ELEMENT_BIT(verdict->element)))
        return FAIL_USAGE(error, "Breaks are sought in %s, not in %s.",
                          element_set_text(BREAK_ELEMENTS).text, code);
    if (!(blended_elements(workspace, station) & ELEMENT_BIT(verdict->element)))
        return FAIL(error, "%s has no %s series.", station->name, code);
    if (verdict->status == BREAK_DETECTED)
        return break_review_at(review_of(workspace, station), verdict->element, verdict->month) ||
               is_disputed(workspace, station, code, month_start(verdict->month)) ||
               FAIL(error, "Nothing was decided about a break of %s in %s.", code,
                    month_text(verdict->month).text);
    Analysis *analysis = workspace_analysis(workspace, station);
    const Breaks *breaks = analysis_breaks(analysis, error);
    if (!breaks)
        return false;
    breaks += verdict->element;
    if (verdict->status == BREAK_ADDED)
        return check_place(analysis, verdict, breaks, verdict->month, error);
    if (!breaks_at(breaks, verdict->month) &&
        !is_disputed(workspace, station, code, month_start(verdict->month)))
        return FAIL(error, "%s has no break of %s in %s. `show breaks` lists them.", station->name,
                    code, month_text(verdict->month).text);
    return verdict->status != BREAK_MOVED ||
           check_place(analysis, verdict, breaks, verdict->to, error);
}

/* A break that a reviewer added leaves nothing behind when it moves on. */
static bool record_verdict(Workspace *workspace, const BreakVerdict *verdict, const char *summary,
                           Error *error)
{
    Store *store = workspace->store;
    const char *id = verdict->station->id;
    const BreakReview *before =
        break_review_at(review_of(workspace, verdict->station), verdict->element, verdict->month);
    bool moves = verdict->status == BREAK_MOVED,
         was_added = before && before->status == BREAK_ADDED;
    BreakReview here = {verdict->element, month_start(verdict->month),
                        .status = moves && was_added ? BREAK_DETECTED : verdict->status};
    EntryNumber entry;
    return journal_next(store, &entry, error) &&
           reviews_add_break(store, entry, id, &here, error) &&
           (!moves || reviews_add_break(store, entry, id,
                                        &(BreakReview){verdict->element, month_start(verdict->to),
                                                       .status = BREAK_ADDED},
                                        error)) &&
           journal_append(store, ACTION_REVIEW, summary, verdict->reason, error);
}

bool workspace_review_break(Workspace *workspace, const BreakVerdict *verdict, Buffer *summary,
                            Error *error)
{
    static const char *const VERBS[BREAK_STATUS_COUNT] = {"Withdrew the verdict on", "Accepted",
                                                          "Added", "Rejected", "Moved"};
    Store *store = workspace->store;
    if (!check_reason(verdict->reason, error) || !check_verdict(workspace, verdict, error))
        return false;
    buffer_printf(summary, "%s the break of %s %s in %s", VERBS[verdict->status],
                  verdict->station->name, ELEMENTS[verdict->element].code,
                  month_text(verdict->month).text);
    if (verdict->status == BREAK_MOVED)
        buffer_printf(summary, " to %s", month_text(verdict->to).text);
    return store_begin(store, error) &&
           store_end(store, record_verdict(workspace, verdict, summary->data, error), error) &&
           workspace_reload(workspace, error);
}

static Fingerprint add_revisions(Fingerprint print, const Station *station, ElementSet elements)
{
    FOR_EACH (const SeriesInfo, series, station->series) {
        if (elements & ELEMENT_BIT(series->element))
            print = fingerprint_join(fingerprint_text(print, ELEMENTS[series->element].code),
                                     series->revision);
    }
    return print;
}

/* Of the data alone, so that no new version of the program outdates a class. */
static Fingerprint data_fingerprint(const Workspace *workspace, const Station *station)
{
    Fingerprint print = add_revisions(0, station, ALL_ELEMENTS);
    NeighbourList partners = blending_partners(&workspace->map, station, &workspace->rules);
    FOR_EACH (const Neighbour, partner, partners)
        print = add_revisions(print, partner->station, station->elements);
    free(partners.items);
    return print;
}

ReviewState review_state(const Workspace *workspace, const Station *station)
{
    const StationReview *review = review_of(workspace, station);
    return !review->has_class                                     ? REVIEW_NONE
           : review->seen == data_fingerprint(workspace, station) ? REVIEW_CURRENT
                                                                  : REVIEW_OUTDATED;
}

bool workspace_classify(Workspace *workspace, const Station *station, HomogeneityClass class,
                        const char *reason, Buffer *summary, Error *error)
{
    Store *store = workspace->store;
    EntryNumber entry;
    if (class == CLASS_MISSING && !review_of(workspace, station)->has_class &&
        !is_disputed(workspace, station, "", 0))
        return FAIL(error, "No reviewer has given %s a class.", station->name);
    if (!check_reason(reason, error) || !store_begin(store, error))
        return false;
    if (class == CLASS_MISSING)
        buffer_printf(summary, "Withdrew the class of %s", station->name);
    else
        buffer_printf(summary, "Classed %s as %s", station->name, CLASS_NAMES[class]);
    bool ok = journal_next(store, &entry, error) &&
              reviews_add_class(store, entry, station->id, class,
                                data_fingerprint(workspace, station), error) &&
              journal_append(store, ACTION_REVIEW, summary->data, reason, error);
    return store_end(store, ok, error) && workspace_reload(workspace, error);
}
