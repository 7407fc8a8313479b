/* Allocation and growable lists. Running out of memory ends the program with a message; the
 * database's rollback journal makes that safe, so callers never check for NULL. */
#ifndef STORAGE_MODEL_MEMORY_H
#define STORAGE_MODEL_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

/* `count` zeroed items. Never NULL, even for none. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull, malloc));
void *reallocate(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
void *copy_items(const void *items, size_t count, size_t size) __attribute__((returns_nonnull));
char *copy_text(const char *text) __attribute__((returns_nonnull));
_Noreturn void out_of_memory(void);
/* For tests of faults: if set, it is asked before each allocation whether that is to fail. */
extern bool (*allocation_fails)(void);

/* qsort that accepts an empty list. */
void sort_items(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));

/* For PUSH: `items` with room for one more than `count`. */
void *list_reserve(void *items, size_t count, size_t *capacity, size_t size)
    __attribute__((returns_nonnull));

#define NEW(type, count) ((type *)allocate((size_t)(count), sizeof(type)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(x, low, high) MAX(low, MIN(x, high))
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

/* A zeroed list is empty. Release it with free(list.items). */
#define LIST(type)                                                                                 \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }
#define PUSH(list, ...)                                                                            \
    ((list).items =                                                                                \
         list_reserve((list).items, (list).count, &(list).capacity, sizeof *(list).items),         \
     (list).items[(list).count++] = (__VA_ARGS__))
#define SORT(list, compare) sort_items((list).items, (list).count, sizeof *(list).items, compare)
#define FOR_EACH(type, item, list)                                                                 \
    for (type *item = (list).items; item && item < (list).items + (list).count; item++)

#endif
