/* The workbench on the scale part's large file, through a pseudo-terminal. A key's time ends with
 * the last byte of the first screen that answers it; a progress bar is no answer. */
#include "storage/model/memory.h"
#include "tools/bench/measure.h"

#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { END_OF_SCREEN = 20, NO_ANSWER = 200, PATIENCE = 120000, ROUNDS = 20 };

typedef struct {
    int line;
    pid_t process;
} Terminal;

typedef LIST(double) Times;

static const Error BROKEN = {ERROR_FAILURE, "The workbench did not run in a pseudo-terminal."};

/* Returns when the last byte came. The screen must show `wanted` first, if that is not NULL. */
static double await(const Terminal *terminal, const char *wanted)
{
    double last = now();
    char bytes[1 << 16];
    for (int silence = NO_ANSWER;
         poll(&(struct pollfd){terminal->line, POLLIN, 0}, 1, wanted ? PATIENCE : silence) > 0;
         silence = END_OF_SCREEN) {
        ssize_t count = read(terminal->line, bytes, sizeof bytes - 1);
        if (count <= 0)
            break;
        last = now();
        bytes[count] = '\0';
        if (strstr(bytes, "cancel"))
            wanted = "help"; /* the key bar comes back */
        wanted = wanted && strstr(bytes, wanted) ? NULL : wanted;
    }
    require(!wanted, &BROKEN);
    return last;
}

static Terminal open_workbench(Times *times)
{
    Terminal terminal = {posix_openpt(O_RDWR | O_NOCTTY), 0};
    require(terminal.line >= 0 && grantpt(terminal.line) == 0 && unlockpt(terminal.line) == 0,
            &BROKEN);
    fflush(stdout);
    double start = now();
    if (!(terminal.process = fork())) {
        int own = setsid() < 0 ? -1 : open(ptsname(terminal.line), O_RDWR);
        close(terminal.line);
        ioctl(own, TIOCSWINSZ, &(struct winsize){.ws_row = 40, .ws_col = 120});
        for (int stream = 0; stream < 3; stream++)
            dup2(own, stream);
        setenv("TERM", "xterm-256color", 1);
        setenv("LC_ALL", "C.UTF-8", 1);
        execlp("climdesk", "climdesk", "large.db", NULL);
        _exit(1);
    }
    PUSH(*times, await(&terminal, "synthetic") - start);
    return terminal;
}

static double press(const Terminal *terminal, const char *keys)
{
    await(terminal, NULL); /* as a user pauses; and what was drawn meanwhile is no answer */
    double start = now();
    require(write(terminal->line, keys, strlen(keys)) > 0, &BROKEN);
    return await(terminal, NULL) - start;
}

static void quit(const Terminal *terminal)
{
    int status;
    press(terminal, "q");
    await(terminal, NULL);
    require(waitpid(terminal->process, &status, 0) > 0 && status == 0, &BROKEN);
    close(terminal->line);
}

static int compare(const void *a, const void *b)
{
    return COMPARE(*(const double *)a, *(const double *)b);
}

static void report(const char *job, Times *times, double limit)
{
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    SORT(*times, compare);
    double high = times->count ? times->items[(times->count * 95 + 99) / 100 - 1] : NAN;
    char remark[40];
    snprintf(remark, sizeof remark, "of the limit of %.0f ms", limit);
    print_row(job, (Cost){high, (double)usage.ru_maxrss / 1024}, high / limit, remark);
    times->count = 0;
}

/* On each screen, and at each of some stations. */
static void time_keys(const Terminal *terminal, Times *times)
{
    for (int screen = '1'; screen <= '9'; screen++) {
        const char keys[] = {(char)screen, 'j', 'j',  'j', 'k', 'G', 'g',
                             ']',          ']', '\t', 'j', 'j', ']', '\0'};
        for (const char *key = keys; *key; key++) {
            double time = press(terminal, (char[]){*key, '\0'});
            PUSH(*times, time);
            if (getenv("VERBOSE") && time > 10)
                printf("Screen %c, key %c: %.0f ms\n", screen, *key == '\t' ? '>' : *key, time);
        }
    }
}

static void time_all(void)
{
    Times times = {0};
    print_heading("The workbench on 10,000 stations, 95th percentile");
    for (int round = 0; round < ROUNDS; round++) {
        Terminal terminal = open_workbench(&times);
        quit(&terminal);
    }
    report("Open", &times, 100);
    Terminal terminal = open_workbench(&times);
    times.count = 0;
    time_keys(&terminal, &times);
    quit(&terminal);
    SORT(times, compare);
    double slowest = times.count ? times.items[times.count - 1] : NAN;
    report("A key, of 117 on all screens", &times, 16);
    print_row("The slowest of them", (Cost){slowest, NAN}, NAN, "");
    terminal = open_workbench(&times);
    times.count = 0;
    for (int round = 0; round < ROUNDS; round++) {
        press(&terminal, "3]kxbench");
        double time = press(&terminal, "\r");
        time += press(&terminal, "5");
        PUSH(times, time + press(&terminal, "6"));
    }
    quit(&terminal);
    report("A decision, then its indices, then its class", &times, 50);
    free(times.items);
}

/* In a process whose only children are workbenches, so that the peak memory is theirs. */
void bench_workbench(void)
{
    if (access("large.db", F_OK) != 0)
        make_network("large", 10000, 12);
    run("climdesk -d large.db run");
    int status;
    pid_t child = fork();
    if (!child) {
        time_all();
        exit(EXIT_SUCCESS);
    }
    require(waitpid(child, &status, 0) == child && status == 0, &BROKEN);
}
