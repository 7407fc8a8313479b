#include "engine/pipeline/gridding.h"

#include "engine/pipeline/reanalysis.h"

size_t gridding_band_rows(const Lattice *lattice)
{
    enum { MOST_CELLS = 100000 };
    return CLAMP(MOST_CELLS / lattice->across, 1, lattice->up);
}

ElementSet gridding_backgrounds(const Gridding *gridding)
{
    ElementSet elements = 0;
    FOR_EACH (const Field, field, gridding->workspace->fields)
        elements |= gridding->is_analysis ? ELEMENT_BIT(field->element) : 0;
    return elements & ANALYSED_ELEMENTS;
}

typedef struct {
    const Gridding *gridding;
    GaugeChoice choice;
    GaugeSet gauges;
    MonthModel models[ELEMENT_COUNT];
    DaySpan month;
    Band band;
} Work;

static bool fit_element(void *context, size_t element, Error *error)
{
    (void)error;
    Work *work = context;
    if (work->choice.elements & ELEMENT_BIT(element))
        month_fit(&work->models[element], &work->gauges.of[element], work->month);
    return true;
}

static bool add_background(const Work *work, Place place, Element element, Guess *days,
                           Error *error)
{
    Series background;
    bool ok = reanalysis_load(work->choice.workspace, place, element, &background, error);
    for (Day day = work->month.first; day <= work->month.last; day++)
        days[day - work->month.first].value += value_number(series_at(&background, day));
    series_free(&background);
    return ok;
}

static void store_cell(const Work *work, size_t cell, Guess guesses[ELEMENT_COUNT][MONTH_DAYS])
{
    const Band *band = &work->band;
    for (Day day = band->days.first; day <= band->days.last; day++) {
        int at = day - work->month.first;
        size_t place =
            (size_t)(day - band->days.first) * band->rows * work->gridding->lattice.across + cell;
        order_temperatures(&guesses[ELEMENT_TX][at].value, &guesses[ELEMENT_TN][at].value,
                           &guesses[ELEMENT_TG][at].value);
        FOR_EACH_ELEMENT (element, work->gridding->elements) {
            Guess guess = guesses[element][at];
            band->values[element][place] =
                (float)(element == ELEMENT_HU && !isnan(guess.value) ? CLAMP(guess.value, 0, 100)
                                                                     : guess.value);
            band->errors[element][place] = isnan(guess.value) ? NAN : (float)guess.error;
        }
    }
}

static bool do_row(void *context, size_t row, Error *error)
{
    const Work *work = context;
    const Gridding *gridding = work->gridding;
    size_t across = gridding->lattice.across, first = (work->band.first_row + row) * across;
    MonthCache *caches[ELEMENT_COUNT] = {NULL};
    Guess guesses[ELEMENT_COUNT][MONTH_DAYS];
    for (int i = 0; i < ELEMENT_COUNT * MONTH_DAYS; i++)
        guesses[i / MONTH_DAYS][i % MONTH_DAYS] = (Guess){NAN, NAN};
    FOR_EACH_ELEMENT (element, work->choice.elements) {
        caches[element] = reallocate(NULL, 1, sizeof(MonthCache));
        caches[element]->is_used = false;
    }
    bool ok = true;
    for (size_t column = 0; ok && column < across; column++) {
        Place place = lattice_place(&gridding->lattice, first + column);
        place.height = gridding->heights[first + column];
        Site site = site_of(place);
        FOR_EACH_ELEMENT (element, work->choice.elements) {
            month_predict(&work->models[element], caches[element], &site, guesses[element]);
            ok = ok && (!(work->choice.departing & ELEMENT_BIT(element)) ||
                        add_background(work, place, element, guesses[element], error));
        }
        store_cell(work, row * across + column, guesses);
    }
    FOR_EACH_ELEMENT (element, work->choice.elements)
        free(caches[element]);
    return ok;
}

/* The three temperatures keep each other in order, so one needs the others. */
static void start_work(Work *work, const Gridding *gridding)
{
    ElementSet elements = gridding->elements;
    FOR_EACH_ELEMENT (element, elements & TEMPERATURES ? TEMPERATURES : 0)
        elements |= span_length(gauges_span(gridding->workspace, ELEMENT_BIT(element)))
                        ? ELEMENT_BIT(element)
                        : 0;
    *work = (Work){
        gridding,
        {gridding->workspace, elements, gridding->audience, false, gridding_backgrounds(gridding)},
        .month = NO_DAYS};
    size_t room = gridding_band_rows(&gridding->lattice) * gridding->lattice.across * MONTH_DAYS;
    FOR_EACH_ELEMENT (element, elements) {
        Interpolation interpolation = !gridding->is_analysis  ? BY_THREE_STEPS
                                      : element == ELEMENT_SD ? BY_CRESSMAN
                                      : work->choice.departing & ELEMENT_BIT(element)
                                          ? BY_INCREMENTS
                                          : BY_OPTIMUM;
        work->models[element] =
            (MonthModel){element, interpolation, .rules = &gridding->workspace->rules};
        work->band.values[element] =
            NEW(float, gridding->elements &ELEMENT_BIT(element) ? room : 0);
        work->band.errors[element] =
            NEW(float, gridding->elements &ELEMENT_BIT(element) ? room : 0);
    }
}

bool gridding_run(const Gridding *gridding, DaySpan span,
                  bool (*take)(void *context, const Band *band, Error *error), void *context,
                  Error *error)
{
    Work *work = NEW(Work, 1);
    start_work(work, gridding);
    Band *band = &work->band;
    band->elements = gridding->elements;
    DaySpan batch = NO_DAYS;
    bool ok = true;
    for (Day day = span.first; ok && day <= span.last; day = work->month.last + 1) {
        Effort now =
            effort_part(&gridding->effort, (size_t)(day - span.first), (size_t)span_length(span));
        if (!span_has(batch, day)) {
            gauges_free(&work->gauges);
            batch = gauges_batch(&work->choice, (DaySpan){day, span.last});
            ok = gauges_load(&work->choice, batch, &now, &work->gauges, error);
        }
        work->month = month_around(day);
        band->days = span_overlap(work->month, span);
        ok = ok && threads_share(&now, ELEMENT_COUNT, fit_element, work, error);
        for (band->first_row = 0; ok && band->first_row < gridding->lattice.up;
             band->first_row += band->rows) {
            band->rows =
                MIN(gridding_band_rows(&gridding->lattice), gridding->lattice.up - band->first_row);
            ok = threads_share(&now, band->rows, do_row, work, error) && take(context, band, error);
        }
    }
    FOR_EACH_ELEMENT (element, work->choice.elements) {
        month_free(&work->models[element]);
        free(band->values[element]);
        free(band->errors[element]);
    }
    gauges_free(&work->gauges);
    free(work);
    return ok;
}
