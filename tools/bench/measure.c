#include "tools/bench/measure.h"

#include "storage/model/buffer.h"
#include "storage/model/memory.h"
#include "storage/model/text.h"

#include <math.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e3 + (double)time.tv_nsec / 1e6;
}

void require(bool ok, const Error *error)
{
    if (!ok) {
        fprintf(stderr, "%s\n", error->message);
        exit(EXIT_FAILURE);
    }
}

/* In a process of its own, whose only children are those of the line. */
static _Noreturn void run_and_tell(const char *line, int channel)
{
    struct rusage usage;
    double start = now();
    int status = system(line); // NOLINT(cert-env33-c)
    getrusage(RUSAGE_CHILDREN, &usage);
    Cost cost = {now() - start, (double)usage.ru_maxrss / 1024};
    _exit(status == 0 && write(channel, &cost, sizeof cost) == sizeof cost ? 0 : 1);
}

Cost run(const char *format, ...)
{
    Buffer line = {0};
    va_list arguments;
    buffer_add(&line, "{ ");
    va_start(arguments, format);
    buffer_vprintf(&line, format, arguments);
    va_end(arguments);
    buffer_add(&line, "; } >bench.log 2>&1");
    Error error;
    error_set(&error, ERROR_FAILURE,
              "This failed, and bench.log in the benchmark's folder says why: %s", line.data);
    int ends[2];
    fflush(stdout);
    require(pipe(ends) == 0, &error);
    pid_t child = fork();
    if (!child)
        run_and_tell(line.data, ends[1]);
    close(ends[1]);
    Cost cost = {0, 0};
    require(read(ends[0], &cost, sizeof cost) == sizeof cost && waitpid(child, NULL, 0) == child,
            &error);
    close(ends[0]);
    buffer_free(&line);
    return cost;
}

Cost make_network(const char *name, int stations, int years)
{
    run("rm -rf %s %s.db; climdesk-sample --stations %d --years %d --elements 4 %s", name, name,
        stations, years, name);
    Cost cost = run("climdesk -d %s.db import %s/network", name, name);
    run("rm -rf %s", name);
    return cost;
}

static int compare(const void *a, const void *b)
{
    return COMPARE(*(const int *)a, *(const int *)b);
}

double sorting_baseline(void)
{
    enum { COUNT = 43830 };
    int *numbers = NEW(int, COUNT);
    double best = INFINITY;
    for (int round = 0; round < 9; round++) {
        for (unsigned i = 0, state = 1; i < COUNT; i++, state = state * 1664525 + 1013904223)
            numbers[i] = (int)(state >> 16);
        double start = now();
        qsort(numbers, COUNT, sizeof *numbers, compare);
        best = fmin(best, now() - start);
    }
    free(numbers);
    return best;
}

void print_heading(const char *title)
{
    printf("\n%-54s %12s %8s %9s\n", title, "Time", "Memory", "Ratio");
}

void print_row(const char *job, Cost cost, double ratio, const char *remark)
{
    printf("%-54s %9s %s %5s %s %9s  %s\n", job,
           isnan(cost.milliseconds) ? ""
                                    : number_text(cost.milliseconds, cost.milliseconds < 1000).text,
           isnan(cost.milliseconds) ? "  " : "ms",
           isnan(cost.megabytes) ? "" : number_text(cost.megabytes, 0).text,
           isnan(cost.megabytes) ? "  " : "MB", isnan(ratio) ? "" : number_text(ratio, 2).text,
           remark);
}
