/* What the helper programs share: their side of the talk that storage/system/helper.h describes. */
#ifndef STORAGE_SYSTEM_SERVE_H
#define STORAGE_SYSTEM_SERVE_H

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

static inline void *must_have(void *memory)
{
    if (!memory)
        exit(EXIT_FAILURE);
    return memory;
}

/* Answers requests until there are no more. `most_bytes` limits the program's memory. */
static inline int serve(void (*answer)(const unsigned char *bytes, size_t length),
                        rlim_t most_bytes)
{
    unsigned char prefix[4];
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
#ifdef __SANITIZE_ADDRESS__
    most_bytes = RLIM_INFINITY;
#endif
    setrlimit(RLIMIT_DATA, &(struct rlimit){most_bytes, most_bytes});
    while (fread(prefix, sizeof prefix, 1, stdin) == 1) {
        size_t length =
            (size_t)prefix[0] << 24 | (size_t)prefix[1] << 16 | (size_t)prefix[2] << 8 | prefix[3];
        unsigned char *bytes = must_have(malloc(length + 1));
        if (fread(bytes, 1, length, stdin) == length)
            answer(bytes, length);
        free(bytes);
        puts("end");
        fflush(stdout);
    }
    return EXIT_SUCCESS;
}

/* The grid helpers answer with a field as lines of a key and its value:
 *
 *     name, standard, unit, method   what the file says the variable is
 *     level, level-name, level-unit  its vertical coordinate
 *     aloft                          if it is not, or not only, near the ground
 *     time                           a number, in the unit that follows
 *     since                          such as "hours since 1900-01-01"
 *     calendar
 *     longitudes, latitudes, values  numbers; the last row by row, with nan for missing
 *
 * or with "error" and the cause. */
static inline void print_numbers(const char *key, const double *numbers, size_t count)
{
    fputs(key, stdout);
    for (size_t i = 0; i < count; i++)
        printf(" %.8g", numbers[i]);
    putchar('\n');
}

static inline void print_text(const char *key, const char *text)
{
    printf("%s ", key);
    for (; *text; text++)
        putchar(*text >= ' ' && *text <= '~' ? *text : ' ');
    putchar('\n');
}

enum { MOST_GRID_POINTS = 2000000 };

#endif
