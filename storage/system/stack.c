#include "storage/system/stack.h"
#include "storage/model/buffer.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

bool stack_open(Stack *stack, const char *path, Error *error)
{
    Buffer name = {0};
    buffer_printf(&name, "%s.XXXXXX", path);
    int descriptor = mkstemp(name.data);
    *stack = (Stack){.scratch = descriptor < 0 ? NULL : fdopen(descriptor, "w+")};
    bool ok = stack->scratch || FAIL(error, "%s cannot be written: %s.", path, strerror(errno));
    if (descriptor >= 0)
        unlink(name.data);
    buffer_free(&name);
    return ok;
}

void stack_close(Stack *stack)
{
    FOR_EACH (StackVariable, variable, stack->variables) {
        char *const texts[] = {variable->name, variable->standard, variable->unit,
                               variable->level_name, variable->level_unit};
        for (size_t i = 0; i < COUNT_OF(texts); i++)
            free(texts[i]);
    }
    if (stack->scratch)
        fclose(stack->scratch);
    mesh_free(&stack->mesh);
    free(stack->variables.items);
    free(stack->planes.items);
}

bool stack_add(Stack *stack, Plane plane, const double *values, Error *error)
{
    size_t count = stack_points(stack);
    float *narrow = NEW(float, count);
    for (size_t i = 0; i < count; i++)
        narrow[i] = (float)values[i];
    bool ok = (fwrite(narrow, sizeof(float), count, stack->scratch) == count &&
               fflush(stack->scratch) == 0) ||
              FAIL(error,
                   "The scratch file, which takes four bytes a value beside the output, cannot be "
                   "written: %s.",
                   strerror(errno));
    plane.place = stack->planes.count;
    PUSH(stack->planes, plane);
    free(narrow);
    return ok;
}

static int compare_planes(const void *left, const void *right)
{
    const Plane *a = left, *b = right;
    if (a->variable != b->variable)
        return COMPARE(a->variable, b->variable);
    if (a->level != b->level)
        return COMPARE(a->level, b->level);
    return a->minute != b->minute ? COMPARE(a->minute, b->minute) : COMPARE(a->day, b->day);
}

void stack_sort(Stack *stack)
{
    SORT(stack->planes, compare_planes);
}

bool stack_read(const Stack *stack, const Plane *plane, size_t first, size_t count, float *values,
                Error *error)
{
    off_t at = (off_t)((plane->place * stack_points(stack) + first) * sizeof(float));
    return pread(fileno(stack->scratch), values, count * sizeof(float), at) ==
               (ssize_t)(count * sizeof(float)) ||
           FAIL(error, "The scratch file cannot be read again: %s.", strerror(errno));
}
