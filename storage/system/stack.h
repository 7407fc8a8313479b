/* Fields of one grid, stacked in a scratch file, so that they can be read again point by point. */
#ifndef STORAGE_SYSTEM_STACK_H
#define STORAGE_SYSTEM_STACK_H

#include "storage/fields.h"

#include <stdio.h>

typedef struct {
    size_t variable;
    double level;
    int minute; /* of the day */
    Day day;
    size_t place; /* in the scratch file */
} Plane;

typedef struct {
    char *name, *standard, *unit;
    char *level_name, *level_unit;
    bool is_non_negative; /* so far */
} StackVariable;

/* A zeroed Stack is empty. */
typedef struct {
    Mesh mesh;
    LIST(StackVariable) variables;
    LIST(Plane) planes;
    FILE *scratch;
} Stack;

/* The scratch file is made beside `path`, as /tmp is often small, and has no name. */
bool stack_open(Stack *stack, const char *path, Error *error);
void stack_close(Stack *stack);

static inline size_t stack_points(const Stack *stack)
{
    return stack->mesh.longitudes.count * stack->mesh.latitudes.count;
}

bool stack_add(Stack *stack, Plane plane, const double *values, Error *error);
/* By variable, level, minute and day. */
void stack_sort(Stack *stack);
bool stack_read(const Stack *stack, const Plane *plane, size_t first, size_t count, float *values,
                Error *error);

#endif
