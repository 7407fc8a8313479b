#include "import/grids/stacking.h"

#include "import/grids/decoding.h"

#include <math.h>
#include <string.h>

typedef struct {
    Stack *stack;
    YearSpan years;
} Stacking;

static bool wants_all(void *context, const Slice *slice)
{
    (void)context, (void)slice;
    return true;
}

static size_t find_variable(Stack *stack, const Slice *slice)
{
    for (size_t i = 0; i < stack->variables.count; i++) {
        const StackVariable *variable = &stack->variables.items[i];
        if (strcmp(variable->name, slice->name) == 0 &&
            strcmp(variable->level_name, slice->level_name) == 0)
            return i;
    }
    PUSH(stack->variables,
         (StackVariable){copy_text(slice->name), copy_text(slice->standard), copy_text(slice->unit),
                         copy_text(slice->level_name), copy_text(slice->level_unit), true});
    return stack->variables.count - 1;
}

static bool add_slice(void *context, const Slice *slice, Error *error)
{
    const Stacking *stacking = context;
    Stack *stack = stacking->stack;
    Day day = (Day)floor(slice->hour / 24);
    if (year_count(stacking->years) && !span_has(span_of_years(stacking->years), day))
        return true;
    if (!stack->planes.count)
        stack->mesh = mesh_copy(&slice->mesh);
    if (!mesh_equals(&stack->mesh, &slice->mesh))
        return FAIL_INPUT(error,
                          "%.40s is on another grid than the fields before it; split the file",
                          slice->name);
    Plane plane = {find_variable(stack, slice), slice->level,
                   (int)lround((slice->hour - 24.0 * day) * 60), day, 0};
    const double packing_noise = -1e-6;
    FOR_EACH (const double, value, slice->values)
        stack->variables.items[plane.variable].is_non_negative &= !(*value < packing_noise);
    return stack_add(stack, plane, slice->values.items, error);
}

bool stack_grid_file(Stack *stack, const char *path, YearSpan years, const Store *store,
                     const Progress *progress, Error *error)
{
    Decoding decoding = {
        .wants = wants_all, .add = add_slice, .context = &(Stacking){stack, years}};
    if (!decode_grid_file(decoding, path, store, progress, error))
        return false;
    stack_sort(stack);
    for (size_t i = 1; i < stack->planes.count; i++) {
        const Plane *a = &stack->planes.items[i - 1], *b = a + 1;
        if (a->variable == b->variable && a->level == b->level && a->minute == b->minute &&
            a->day == b->day)
            return FAIL(error,
                        "%s has %s twice for one time on %s, as with several members or forecast "
                        "runs. Keep one.",
                        path, stack->variables.items[a->variable].name, iso_date(a->day).text);
    }
    return stack->planes.count ||
           FAIL(error, "%s has no field with a time, a latitude and a longitude%s.", path,
                year_count(years) ? " in those years" : "");
}
