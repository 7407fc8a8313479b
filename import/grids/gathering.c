#include "import/grids/gathering.h"

#include "import/text/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum { BY_MEAN, BY_HIGHEST, BY_LOWEST, BY_SUM, REDUCTIONS } Reduction;

typedef struct {
    const char *names;
    Element element;
    Reduction reduction;
    bool ends_step; /* its time is the end of the step that it covers */
} Quantity;

static const Quantity QUANTITIES[] = {
    {"tx tasmax tmax mx2t mx2t3 mx2t6", ELEMENT_TX, BY_HIGHEST, true},
    {"tn tasmin tmin mn2t mn2t3 mn2t6", ELEMENT_TN, BY_LOWEST, true},
    {"tg tas t2m 2t air tmean tavg", ELEMENT_TG, BY_MEAN, false},
    {"rr pr precip tp", ELEMENT_RR, BY_SUM, true},
    {"pp psl msl slp prmsl", ELEMENT_PP, BY_MEAN, false},
    {"hu hurs rhum 2r", ELEMENT_HU, BY_MEAN, false},
    {"fg sfcwind si10 10si", ELEMENT_FG, BY_MEAN, false},
};

enum { TEMPERATURE_KINDS = ELEMENT_TG + 1 };

/* Days of one element that wait to be stored. */
typedef struct {
    DaySpan span;
    LIST(Value) values;
} Batch;

typedef struct Variable {
    const Quantity *quantity;
    Unit unit;
    bool is_rate; /* rain in kg m-2 s-1 */
    Mesh mesh;
    size_t points;
    double last_hour, step; /* the shortest so far */
    Day day;
    int count; /* of the day's fields */
    double *sums[REDUCTIONS];
    Batch batches[TEMPERATURE_KINDS];
} Variable;

static const Quantity *quantity_of(const Slice *slice)
{
    const Quantity *found = NULL;
    for (size_t i = 0; !slice->is_aloft && i < COUNT_OF(QUANTITIES); i++)
        found = word_is_among(slice->name, QUANTITIES[i].names) ? &QUANTITIES[i] : found;
    if (found && found->element == ELEMENT_TG && strstr(slice->method, "time: maximum"))
        return &QUANTITIES[0];
    return found && found->element == ELEMENT_TG && strstr(slice->method, "time: minimum")
               ? &QUANTITIES[1]
               : found;
}

bool gathering_wants(Gathering *gathering, const Slice *slice)
{
    if (!quantity_of(slice))
        import_report_ignore(gathering->intake->report, slice->name);
    return quantity_of(slice) != NULL;
}

static bool start_variable(Gathering *gathering, const Slice *slice, Error *error)
{
    const Quantity *quantity = quantity_of(slice);

    Variable *variable = NEW(Variable, 1);
    PUSH(gathering->variables, variable);
    *variable = (Variable){.quantity = quantity,
                           .points = slice->values.count,
                           .last_hour = -INFINITY,
                           .step = INFINITY};
    variable->mesh = mesh_copy(&slice->mesh);
    for (Reduction reduction = 0; reduction < REDUCTIONS; reduction++)
        variable->sums[reduction] = NEW(double, variable->points);
    Unit stated = {.scale = 0};
    if (!unit_by_text(slice->unit, quantity->element, &stated) && quantity->element == ELEMENT_RR &&
        strstr(slice->unit, "kg") && strchr(slice->unit, 's'))
        stated = (Unit){86400, 0, {"kg/m²/s"}};
    variable->is_rate = stated.scale == 86400;
    variable->unit = intake_unit(gathering->intake, quantity->element, stated);
    return variable->unit.scale ||
           FAIL_INPUT(error, "\"%.40s\" is no known unit of %s; --unit gives one", slice->unit,
                      ELEMENTS[quantity->element].code);
}

static bool store_batch(Gathering *gathering, Variable *variable, Element element, Error *error)
{
    const Intake *intake = gathering->intake;
    Batch *batch = &variable->batches[element % TEMPERATURE_KINDS];
    if (!batch->values.count)
        return true;
    batch->values.count = 0;
    gathering->span = span_union(gathering->span, batch->span);
    gathering->elements |= ELEMENT_BIT(element);
    return fields_add(intake->store, intake->reading->entry, element, &variable->mesh, batch->span,
                      batch->values.items, error);
}

static bool add_day(Gathering *gathering, Variable *variable, Element element, Reduction reduction,
                    Error *error)
{
    enum { MOST_VALUES = 6 << 20 };
    Batch *batch = &variable->batches[element % TEMPERATURE_KINDS];
    if ((batch->values.count > MOST_VALUES || variable->day != batch->span.last + 1) &&
        !store_batch(gathering, variable, element, error))
        return false;
    batch->span = (DaySpan){batch->values.count ? batch->span.first : variable->day, variable->day};
    bool is_mean = reduction == BY_MEAN || (reduction == BY_SUM && variable->is_rate);
    for (size_t i = 0; i < variable->points; i++) {
        Value value = VALUE_MISSING;
        if (!isnan(variable->sums[BY_SUM][i]))
            value_from_number(is_mean ? variable->sums[BY_SUM][i] / variable->count
                                      : variable->sums[reduction][i],
                              &value);
        PUSH(batch->values, value);
    }
    return true;
}

/* A day counts if it has all its steps. Temperatures of every three hours or less give extremes
 * too. */
static bool end_day(Gathering *gathering, Variable *variable, Error *error)
{
    enum { STEPS_FOR_EXTREMES = 8 };
    const Quantity *quantity = variable->quantity;
    bool ok = true;
    if (variable->count && variable->count >= floor(24 / variable->step))
        ok = add_day(gathering, variable, quantity->element, quantity->reduction, error) &&
             (quantity->element != ELEMENT_TG || variable->count < STEPS_FOR_EXTREMES ||
              (add_day(gathering, variable, ELEMENT_TX, BY_HIGHEST, error) &&
               add_day(gathering, variable, ELEMENT_TN, BY_LOWEST, error)));
    variable->count = 0;
    return ok;
}

static void accumulate(Variable *variable, const Slice *slice)
{
    bool is_first = variable->count++ == 0;
    for (size_t i = 0; i < variable->points; i++) {
        double value = slice->values.items[i] * variable->unit.scale + variable->unit.offset;
        variable->sums[BY_SUM][i] = is_first ? value : variable->sums[BY_SUM][i] + value;
        variable->sums[BY_HIGHEST][i] =
            is_first ? value : fmax(variable->sums[BY_HIGHEST][i], value);
        variable->sums[BY_LOWEST][i] = is_first ? value : fmin(variable->sums[BY_LOWEST][i], value);
    }
}

bool gathering_add(Gathering *gathering, const Slice *slice, Error *error)
{
    const Quantity *quantity = quantity_of(slice);
    size_t at = 0;
    if (!quantity)
        return true;
    while (at < gathering->variables.count && gathering->variables.items[at]->quantity != quantity)
        at++;
    if (at == gathering->variables.count && !start_variable(gathering, slice, error))
        return false;
    Variable *variable = gathering->variables.items[at];
    if (!mesh_equals(&slice->mesh, &variable->mesh))
        return FAIL_INPUT(error, "the grid of %.40s changes", slice->name);
    if (!(slice->hour > variable->last_hour))
        return FAIL_INPUT(error, "%.40s is not in the order of time, or is there twice",
                          slice->name);
    variable->step = fmin(variable->step, slice->hour - variable->last_hour);
    variable->last_hour = slice->hour;
    Day day =
        (Day)floor((slice->hour - (quantity->ends_step && variable->step < 24 ? 0.01 : 0)) / 24);
    if (day != variable->day && !end_day(gathering, variable, error))
        return false;
    variable->day = day;
    accumulate(variable, slice);
    return true;
}

bool gathering_finish(Gathering *gathering, Error *error)
{
    enum { MONTH_HOURS = 28 * 24 };
    FOR_EACH (Variable *, each, gathering->variables) {
        Variable *variable = *each;
        Element own = variable->quantity->element;
        if (variable->step >= MONTH_HOURS && isfinite(variable->step)) {
            gathering->intake->is_not_daily = true;
            return FAIL_INPUT(error, "its steps are a month or more apart, so its data is monthly");
        }
        if (!end_day(gathering, variable, error))
            return false;
        FOR_EACH_ELEMENT (element, own == ELEMENT_TG ? TEMPERATURES : ELEMENT_BIT(own)) {
            if (!store_batch(gathering, variable, element, error))
                return false;
        }
    }
    gathering->intake->is_not_daily = !gathering->elements;
    return gathering->elements || FAIL_INPUT(error, "it has no whole day of temperature, rain, "
                                                    "pressure, humidity or wind near the ground");
}

void gathering_free(Gathering *gathering)
{
    FOR_EACH (Variable *, variable, gathering->variables) {
        for (Reduction reduction = 0; reduction < REDUCTIONS; reduction++)
            free((*variable)->sums[reduction]);
        for (int i = 0; i < TEMPERATURE_KINDS; i++)
            free((*variable)->batches[i].values.items);
        mesh_free(&(*variable)->mesh);
        free(*variable);
    }
    free(gathering->variables.items);
}
