#include "tests/support/terminal.h"

#include <time.h>

#define TMUX "tmux -u -S .tmux -f /dev/null "

static void stop_server(void)
{
    if (system(TMUX "kill-server 2>/dev/null") < 0)
        perror("tmux");
}

static const char *tmux(const char *arguments)
{
    Outcome outcome = shell(TMUX "%s", arguments);
    if (outcome.status)
        FAIL_TEST("tmux %s: %s", arguments, outcome.err);
    return outcome.out;
}

void workbench_open(const char *settings)
{
    static int opened;
    if (!opened++)
        atexit(stop_server);
    write_file(".start", text("trap : INT\nbefore=$(stty -g)\nsh -c 'echo $$ >.pid; exec env %s "
                              "\"$0\" climdesk.db 2>.complaints' '%s/climdesk'\nstatus=$?\n"
                              "[ \"$(stty -g)\" = \"$before\" ] && modes=sane\necho \"exit "
                              "$status, $modes\"\nsleep 300\n",
                              settings, build_folder()));
    tmux(opened == 1
             ? "new-session -d -x 80 -y 24 'sh .start' \\; set status off \\; set -s escape-time 0"
             : "new-window 'sh .start'");
    workbench_resize(80, 24);
    see("q quit");
}

void workbench_resize(int columns, int lines)
{
    tmux(text("resize-window -x %d -y %d", columns, lines));
}

void press(const char *keys)
{
    tmux(text("send-keys %s", keys));
}

void type(const char *words)
{
    write_file(".typed", words);
    tmux("send-keys -l -- \"$(cat .typed)\"");
}

const char *await_screen(const char *part, bool wanted, const char *file, int line)
{
    const char *screen = "";
    for (time_t start = time(NULL); time(NULL) - start < 30;
         nanosleep(&(struct timespec){0, 20000000}, NULL)) {
        screen = tmux("capture-pane -p");
        if ((strstr(screen, part) != NULL) == wanted)
            return screen;
    }
    fail_at(file, line, "\"%s\" is %s on the screen:\n%s%s", part, wanted ? "not" : "still", screen,
            read_file(".complaints", NULL));
}

const char *coloured_screen(void)
{
    return tmux("capture-pane -p -e");
}

void signal_workbench(const char *name)
{
    assert_int_equal(shell("kill -%s $(cat .pid)", name).status, 0);
}

void workbench_quit(void)
{
    see("q quit");
    press("q");
    see("exit 0, sane");
    assert_string_equal(read_file(".complaints", NULL), "");
}
