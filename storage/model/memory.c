#include "storage/model/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

_Noreturn void out_of_memory(void)
{
    fputs("climdesk: out of memory. Everything that was confirmed is saved.\n", stderr);
    exit(EXIT_FAILURE);
}

bool (*allocation_fails)(void);

void *allocate(size_t count, size_t size)
{
    void *items =
        allocation_fails && allocation_fails() ? NULL : calloc(MAX(count, 1), MAX(size, 1));
    if (!items)
        out_of_memory();
    return items;
}

void *reallocate(void *items, size_t count, size_t size)
{
    if ((size && count > SIZE_MAX / size) || (allocation_fails && allocation_fails()))
        out_of_memory();
    void *moved = realloc(items, MAX(count * size, 1));
    if (!moved)
        out_of_memory();
    return moved;
}

void *copy_items(const void *items, size_t count, size_t size)
{
    void *copy = reallocate(NULL, count, size);
    if (count)
        memcpy(copy, items, count * size);
    return copy;
}

char *copy_text(const char *text)
{
    return copy_items(text, strlen(text) + 1, 1);
}

void sort_items(void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
{
    if (count > 1)
        qsort(items, count, size, compare);
}

void *list_reserve(void *items, size_t count, size_t *capacity, size_t size)
{
    if (items && count < *capacity)
        return items;
    *capacity = MAX(8, count * 2);
    return reallocate(items, *capacity, size);
}
