#include "import/deposit.h"

#include "import/edition.h"
#include "import/forecasts.h"

typedef struct {
    Intake *intake;
    Crop *crop;
    Element element;
    Series edition;
    Series earlier; /* what the file's earlier portions gave */
} Deposit;

static bool lay_grain(Deposit *deposit, const Grain *grain, Error *error)
{
    Series *edition = &deposit->edition;
    int at = grain->day - edition->first;
    Value before = edition->values[at];
    if (grain->value != VALUE_MISSING && before != VALUE_MISSING && before != grain->value) {
        error_set(error, ERROR_INPUT, "%s of %s on %s is given twice, as %s and as %s.",
                  ELEMENTS[deposit->element].code, deposit->crop->station,
                  iso_date(grain->day).text, value_text(deposit->element, before).text,
                  value_text(deposit->element, grain->value).text);
        return intake_bad_row(deposit->intake, grain->line, error);
    }
    if (grain->value != VALUE_MISSING) {
        edition->values[at] = grain->value;
        edition->marks[at] |= grain->marks;
    }
    edition->marks[at] |= MARK_STATED;
    return true;
}

/* Starts from the earlier portions, so that this one neither contradicts nor withdraws them. */
static bool lay_out(Deposit *deposit, DaySpan span, Error *error)
{
    const Intake *intake = deposit->intake;
    Series *edition = &deposit->edition;
    *edition = series_slice(&deposit->earlier, span);
    bool covers_gaps = deposit->crop->covers_gaps && !intake->bad_rows;
    for (int i = 0; i < edition->count; i++)
        edition->marks[i] = (Marks)(covers_gaps ? edition->marks[i] | MARK_STATED
                                                : edition->marks[i] & ~MARK_STATED);
    FOR_EACH (const Grain, grain, deposit->crop->grains) {
        if (grain->element == deposit->element && !lay_grain(deposit, grain, error))
            return false;
    }
    return true;
}

static bool store_observations(Deposit *deposit, DaySpan span, Error *error)
{
    Intake *intake = deposit->intake;
    EditionOrigin origin = {.entry = intake->reading->entry, .file = intake->reading->file};
    bool in_portions = intake->first_edition != 0;
    return observations_series(intake->store, deposit->crop->source, deposit->element,
                               &origin.series, error) &&
           (!in_portions ||
            observations_load_editions(intake->store, origin.series,
                                       (EditionRange){intake->first_edition, INT64_MAX}, span,
                                       &deposit->earlier, error)) &&
           lay_out(deposit, span, error) &&
           edition_store(intake->store, origin, &deposit->edition, in_portions, &intake->changes,
                         error);
}

static bool deposit_series(Intake *intake, Crop *crop, Element element, DaySpan span, Error *error)
{
    Deposit deposit = {.intake = intake, .crop = crop, .element = element};

    bool ok = crop->is_forecast ? lay_out(&deposit, span, error) &&
                                      forecast_store(intake, crop, element, &deposit.edition, error)
                                : store_observations(&deposit, span, error);
    changes_count_series(&intake->changes, element, &deposit.edition,
                         !(crop->counted & ELEMENT_BIT(element)));
    crop->counted |= ELEMENT_BIT(element);
    series_free(&deposit.edition);
    series_free(&deposit.earlier);
    return ok;
}

/* A column without a single value says nothing: it does not withdraw a series. */
static bool deposit_crop(Intake *intake, Crop *crop, Error *error)
{
    DaySpan spans[ELEMENT_COUNT];
    ElementSet filled = crop->counted;
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS)
        spans[element] = (DaySpan){LAST_DAY, FIRST_DAY};
    FOR_EACH (const Grain, grain, crop->grains) {
        DaySpan *span = &spans[grain->element];
        *span = (DaySpan){MIN(span->first, grain->day), MAX(span->last, grain->day)};
        filled |= grain->value == VALUE_MISSING ? 0 : ELEMENT_BIT(grain->element);
    }
    FOR_EACH_ELEMENT (element, filled) {
        if (span_length(spans[element]) &&
            !deposit_series(intake, crop, element, spans[element], error))
            return false;
    }
    harvest_drop_grains(&intake->harvest, crop);
    return true;
}

static bool deposit_crops(Intake *intake, Error *error)
{
    if (!forecasts_find_stations(intake, error))
        return false;
    FOR_EACH (Crop *, crop, intake->harvest.crops) {
        if (!deposit_crop(intake, *crop, error))
            return false;
    }
    return true;
}

bool deposit_portion(Intake *intake, Error *error)
{
    return (intake->first_edition ||
            observations_next_edition(intake->store, &intake->first_edition, error)) &&
           deposit_crops(intake, error);
}

/* Says whose series a source's are, and of what kind, as the reader and the options have it. */
static void deposit_tie(FactWriter *facts, const ImportOptions *options, const Crop *crop)
{
    facts_add_source(
        facts, &(SourceFact){.source = crop->source, .rank = crop->rank, .station = crop->station});
    facts_add_source(facts, &(SourceFact){.source = crop->source,
                                          .rank = RANK_GUESS,
                                          .provider = crop->provider,
                                          .kind = KIND_NAMES[crop->kind]});
    if (options->provider || options->kind || options->permission)
        facts_add_source(facts, &(SourceFact){.source = crop->source,
                                              .rank = RANK_USER,
                                              .provider = options->provider,
                                              .kind = options->kind,
                                              .permission = options->permission});
}

bool deposit_harvest(Intake *intake, Error *error)
{
    FOR_EACH (Crop *, crop, intake->harvest.crops) {
        if (!(*crop)->is_forecast)
            deposit_tie(intake->facts, intake->options, *crop);
    }
    return deposit_crops(intake, error);
}
