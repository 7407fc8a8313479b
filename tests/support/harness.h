/* Tests register themselves, and each runs under cmocka in a process and a folder of its own. */
#ifndef TESTS_SUPPORT_HARNESS_H
#define TESTS_SUPPORT_HARNESS_H

#include "storage/model/buffer.h"
#include "storage/model/date.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

void register_test(const char *name, void (*run)(void));

#define TEST(name)                                                                                 \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        register_test(#name, name);                                                                \
    }                                                                                              \
    static void name(void)

/* NaN matches only NaN. */
#define assert_near(actual, expected, tolerance)                                                   \
    check_near(actual, expected, tolerance, __FILE__, __LINE__)
#define assert_same(actual, expected) assert_near(actual, expected, 1e-9)
#define assert_contains(text, part) check_contains(text, part, true, __FILE__, __LINE__)
#define assert_lacks(text, part) check_contains(text, part, false, __FILE__, __LINE__)

void check_near(double actual, double expected, double tolerance, const char *file, int line);
void check_contains(const char *text, const char *part, bool wanted, const char *file, int line);
_Noreturn void fail_at(const char *file, int line, const char *format, ...) PRINTF_LIKE(3);
#define FAIL_TEST(...) fail_at(__FILE__, __LINE__, __VA_ARGS__)

/* Both take over memory that then lasts until the test ends. */
void *keep(void *memory);
const char *text(const char *format, ...) PRINTF_LIKE(1);

const char *project_folder(void);
const char *build_folder(void);
/* Skips the test if REFERENCE names no folder. */
const char *reference_folder(void);

void write_bytes(const char *path, const void *bytes, size_t length);
void write_file(const char *path, const char *content);
/* `length` may be NULL. */
const char *read_file(const char *path, size_t *length);

Day on(const char *date);
/* From 0 up to 1, and the same in every run. */
double uniform(void);
double gaussian(void);

#endif
