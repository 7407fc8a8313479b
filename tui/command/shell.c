#include "tui/command/shell.h"

#include "tui/clock.h"
#include "tui/command/command.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static volatile sig_atomic_t interrupted;

static void note_interrupt(int signal_number)
{
    (void)signal_number;
    interrupted = 1;
}

static bool wait_for_other(const char *path, int waited)
{
    enum { TELL_AFTER = 1000, GIVE_UP_AFTER = 60000 };
    if (waited == TELL_AFTER) {
        Buffer message = {0};
        buffer_printf(&message, "Waiting up to a minute for another program that is using %s.",
                      path);
        console_print(stderr, message.data);
        fflush(stderr);
        buffer_free(&message);
    }
    return waited < GIVE_UP_AFTER && !interrupted;
}

typedef struct {
    bool is_wanted;
    int64_t next_time;
} Bar;

/* The bar is written with the command that erases it left in the stream's buffer, so whatever is
 * printed next starts on a clean line. */
static bool report(void *context, const char *activity, double done)
{
    enum { WIDTH = 30, INTERVAL = 100 };
    Bar *bar = context;
    bool shares_terminal = strcmp(activity, "Writing") == 0 && isatty(STDOUT_FILENO);
    if (bar->is_wanted && !shares_terminal && milliseconds() >= bar->next_time) {
        int filled = (int)(CLAMP(done, 0, 1) * WIDTH);
        fprintf(stderr, "[%.*s%*s] %3.0f%%", filled, "##############################",
                WIDTH - filled, "", done * 100);
        fflush(stderr);
        fprintf(stderr, "\r%*s\r", WIDTH + 8, "");
        bar->next_time = milliseconds() + INTERVAL;
    } else if (shares_terminal) {
        fflush(stderr);
    }
    return !interrupted;
}

bool shell_run(const Arguments *arguments, Error *error)
{
    enum { PATIENCE = 300 };
    struct sigaction action = {.sa_handler = note_interrupt,
                               .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    signal(SIGXFSZ, SIG_IGN); /* so that a limit on a file's size is an ordinary error */
    store_set_patience(wait_for_other);
    setvbuf(stderr, NULL, _IOFBF, BUFSIZ);
    setvbuf(stdout, NULL, _IOFBF, BUFSIZ);

    Bar bar = {isatty(STDERR_FILENO), milliseconds() + PATIENCE};
    Console console = {.results = stdout,
                       .messages = stderr,
                       .progress = &(Progress){report, &bar},
                       .columns = 100,
                       .lines = 28};
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col >= 40 && size.ws_row >= 15) {
        console.columns = size.ws_col;
        console.lines = MIN(size.ws_row - 2, 40);
    }
    bool ok = command_execute(&console, arguments, error);
    workspace_close(console.workspace);
    fflush(stderr);
    bool written = fflush(stdout) == 0 && !ferror(stdout);
    return ok && (written || FAIL(error, "The output could not be written: %s.", strerror(errno)));
}
