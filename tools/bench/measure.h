/* Timing, and running other programs. Any failure ends the benchmark. */
#ifndef TOOLS_BENCH_MEASURE_H
#define TOOLS_BENCH_MEASURE_H

#include "storage/model/error.h"

/* In milliseconds. */
double now(void);
void require(bool ok, const Error *error);

typedef struct {
    double milliseconds, megabytes; /* the peak of its largest process */
} Cost;

/* A line for sh, whose output is dropped. */
Cost run(const char *format, ...) PRINTF_LIKE(1);

/* The C library's qsort of as many numbers as one series of 120 years has; the best of nine. */
double sorting_baseline(void);

void print_heading(const char *title);
/* `megabytes` may be NaN, and `remark` is what the ratio is and what it should be. */
void print_row(const char *job, Cost cost, double ratio, const char *remark);

/* Makes the folder NAME of synthetic stations with TX, TN, TG and RR, and imports it into a new
 * NAME.db. Returns the cost of the import. */
Cost make_network(const char *name, int stations, int years);

/* The parts. Each works in the current folder. */
void bench_station(void);
void bench_indices(void);
void bench_import(void);
void bench_cores(void);
void bench_scale(void);
void bench_workbench(void);
void bench_grids(void);

#endif
