#include "views/output/gnuplot.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

bool medium_of_path(const char *path, Medium *medium, Error *error)
{
    static const char *const ENDINGS[] = {[MEDIUM_PNG] = ".png",
                                          [MEDIUM_SVG] = ".svg",
                                          [MEDIUM_PDF] = ".pdf",
                                          [MEDIUM_TEXT] = ".txt"};
    const char *dot = strrchr(path, '.');
    for (*medium = 0; dot && *medium < COUNT_OF(ENDINGS); ++*medium) {
        if (text_is(dot, ENDINGS[*medium]))
            return true;
    }
    return FAIL_USAGE(
        error, "A chart's file must end in .png, .svg, .pdf or .txt, and %s does not.", path);
}

/* It answers into unnamed files, so that neither side ever waits for the other to read, and a
 * window can stay open after we have gone. */
typedef struct {
    int input[2];
    FILE *output, *messages;
} Channels;

static int spawn(const Channels *channels, bool persists, pid_t *child)
{
    char program[] = "gnuplot", no_startup_files[] = "-d", persist[] = "-p";
    char *arguments[] = {program, no_startup_files, persists ? persist : NULL, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, channels->input[0], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(channels->output), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(channels->messages), STDERR_FILENO);
    posix_spawn_file_actions_addclose(&actions, channels->input[1]);
    posix_spawnattr_init(&attributes);
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_setsigmask(&attributes, &none);
    /* In a group of its own, our Ctrl-C does not close its window. */
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    int status = posix_spawnp(child, program, &actions, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return status;
}

static void feed(int descriptor, const Buffer *script)
{
    struct sigaction ignore = {.sa_handler = SIG_IGN}, before;
    sigaction(SIGPIPE, &ignore, &before);
    for (size_t sent = 0; sent < script->length;) {
        ssize_t count = write(descriptor, script->data + sent, script->length - sent);
        if (count < 0 && errno != EINTR)
            break;
        sent += count > 0 ? (size_t)count : 0;
    }
    sigaction(SIGPIPE, &before, NULL);
}

static void read_back(FILE *file, Buffer *out)
{
    enum { CHUNK = 1 << 16 };
    buffer_clear(out);
    rewind(file);
    size_t count;
    while ((count = fread(buffer_reserve(out, CHUNK), 1, CHUNK, file)) > 0)
        buffer_advance(out, count);
    buffer_advance(out, 0);
}

/* It carries on after an error and can still exit with 0, so its messages are what tell. */
static bool check_outcome(int status, FILE *file, Error *error)
{
    Buffer messages = {0};
    read_back(file, &messages);
    TextList lines = text_split(buffer_text(&messages), '\n');
    const char *complaint = NULL;
    FOR_EACH (char *, line, lines) {
        if (!complaint && text_find(*line, "line ") && strchr(*line, ':') &&
            !text_find(*line, "warning:"))
            complaint = *line;
    }
    bool ok = WIFEXITED(status) && WEXITSTATUS(status) == 0 && !complaint;
    if (!ok)
        error_set(error, ERROR_FAILURE, "gnuplot could not draw the chart: %.300s",
                  complaint     ? complaint
                  : lines.count ? lines.items[lines.count - 1]
                                : "it gave no reason.");
    text_list_free(&lines);
    buffer_free(&messages);
    return ok;
}

static bool converse(const Channels *channels, const Buffer *script, bool persists, Buffer *output,
                     Error *error)
{
    pid_t child;
    int failure = spawn(channels, persists, &child), status = 0;
    close(channels->input[0]);
    if (!failure)
        feed(channels->input[1], script);
    close(channels->input[1]);
    if (failure == ENOENT)
        return FAIL(error, "Charts need gnuplot, which is not installed. On Debian and Ubuntu: "
                           "sudo apt install gnuplot-qt");
    if (failure)
        return FAIL(error, "gnuplot cannot be started: %s.", strerror(failure));
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    read_back(channels->output, output);
    return check_outcome(status, channels->messages, error);
}

static bool run(const Buffer *script, bool persists, Buffer *output, Error *error)
{
    Channels channels = {.output = tmpfile(), .messages = tmpfile()};
    bool ok = channels.output && channels.messages && pipe(channels.input) == 0
                  ? converse(&channels, script, persists, output, error)
                  : FAIL(error, "There is no room for gnuplot's output: %s.", strerror(errno));
    if (channels.output)
        fclose(channels.output);
    if (channels.messages)
        fclose(channels.messages);
    return ok;
}

static bool draw(const Chart *chart, const Canvas *canvas, Buffer *picture, Error *error)
{
    Buffer script = {0};
    script_write(chart, canvas, &script);
    bool ok = run(&script, canvas->medium == MEDIUM_WINDOW, picture, error);
    buffer_free(&script);
    return ok;
}

static bool is_whole(const Buffer *picture, Medium medium)
{
    static const char *const LAST_WORDS[] = {[MEDIUM_PNG] = "IEND",
                                             [MEDIUM_SVG] = "</svg>",
                                             [MEDIUM_PDF] = "%%EOF",
                                             [MEDIUM_TEXT] = " "};
    enum { TAIL = 32 };
    size_t length = strlen(LAST_WORDS[medium]);
    for (size_t back = length; back <= MIN(picture->length, (size_t)TAIL); back++) {
        if (memcmp(picture->data + picture->length - back, LAST_WORDS[medium], length) == 0)
            return true;
    }
    return false;
}

bool gnuplot_render(const Chart *chart, const Canvas *canvas, Buffer *picture, Error *error)
{
    return draw(chart, canvas, picture, error) &&
           (is_whole(picture, canvas->medium) ||
            FAIL(error, "gnuplot's picture is cut short. Is the disk for temporary files full?"));
}

static bool has_display(void)
{
    const char *x11 = getenv("DISPLAY"), *wayland = getenv("WAYLAND_DISPLAY");
    return (x11 && *x11) || (wayland && *wayland);
}

bool gnuplot_window(const Chart *chart, bool *opened, Error *error)
{
    static const char *const TERMINALS[] = {"qt", "wxt", "x11"};
    *opened = false;
    if (!has_display())
        return true;
    Buffer question = {0}, answer = {0}, ignored = {0};
    buffer_add(&question, "set print \"-\"\nprint GPVAL_TERMINALS\n");
    bool ok = run(&question, false, &answer, error);
    TextList available = text_split(buffer_text(&answer), ' ');
    for (size_t i = 0; !*opened && i < COUNT_OF(TERMINALS); i++) {
        Error no_window;
        FOR_EACH (char *, name, available)
            *opened |= text_is(*name, TERMINALS[i]) &&
                       draw(chart, &(Canvas){.medium = MEDIUM_WINDOW, .terminal = TERMINALS[i]},
                            &ignored, &no_window);
    }
    text_list_free(&available);
    buffer_free(&question);
    buffer_free(&answer);
    buffer_free(&ignored);
    return ok;
}
