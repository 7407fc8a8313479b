#include "tui/terminal/terminal.h"

#include "storage/model/memory.h"
#include "tui/clock.h"
#include "tui/terminal/draw.h"

#include <curses.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

static volatile sig_atomic_t interrupted, ending_signal;

static struct {
    SCREEN *screen;
    Input ahead[256]; /* typed while work was going on */
    size_t ahead_count;
    Input last_click;
    int64_t last_click_time;
} terminal;

static void note_signal(int number)
{
    if (number == SIGINT)
        interrupted = 1;
    else
        ending_signal = number;
}

/* The program is lost; a usable terminal is worth a call that is not safe in a handler. */
static void restore_and_die(int number)
{
    endwin(); // NOLINT(bugprone-signal-handler,cert-sig30-c)
    raise(number);
}

/* Curses itself sees to suspension and resizing. */
static void catch_signals(void)
{
    static const int NOTED[] = {SIGINT, SIGTERM, SIGHUP},
                     FATAL[] = {SIGQUIT, SIGABRT, SIGSEGV, SIGBUS,  SIGFPE,
                                SIGILL,  SIGUSR1, SIGUSR2, SIGALRM, SIGXFSZ};
    for (size_t i = 0; i < COUNT_OF(NOTED); i++)
        sigaction(NOTED[i], &(struct sigaction){.sa_handler = note_signal}, NULL);
    for (size_t i = 0; i < COUNT_OF(FATAL); i++)
        sigaction(FATAL[i],
                  &(struct sigaction){.sa_handler = restore_and_die, .sa_flags = (int)SA_RESETHAND},
                  NULL);
}

bool terminal_open(Error *error)
{
    enum { ESCAPE_MILLISECONDS = 25 };
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
        return FAIL(
            error,
            "The workbench needs a terminal. `climdesk help` lists the commands that do without.");
    terminal.screen = newterm(NULL, stdout, stdin);
    if (!terminal.screen || !tigetstr("cup")) {
        terminal_close();
        return FAIL(
            error,
            "This kind of terminal cannot show the workbench. Set TERM, for example to xterm.");
    }
    catch_signals();
    atexit(terminal_close);
    cbreak();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    set_escdelay(ESCAPE_MILLISECONDS);
    mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
    mouseinterval(0);
    draw_start();
    return true;
}

void terminal_close(void)
{
    if (!terminal.screen)
        return;
    endwin();
    delscreen(terminal.screen);
    terminal.screen = NULL;
}

void terminal_pass_on_signal(void)
{
    if (ending_signal) {
        signal(ending_signal, SIG_DFL);
        raise(ending_signal);
    }
}

static Input read_mouse(void)
{
    enum { DOUBLE_CLICK_MILLISECONDS = 400 };
    MEVENT event;
    if (getmouse(&event) != OK ||
        !(event.bstate & (BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED)))
        return (Input){.key = INPUT_NOTHING};
    if (!(event.bstate & BUTTON1_PRESSED))
        return (Input){event.bstate & BUTTON4_PRESSED ? INPUT_WHEEL_UP : INPUT_WHEEL_DOWN, event.x,
                       event.y};
    bool is_second = event.x == terminal.last_click.x && event.y == terminal.last_click.y &&
                     milliseconds() - terminal.last_click_time < DOUBLE_CLICK_MILLISECONDS;
    terminal.last_click = (Input){is_second ? INPUT_DOUBLE_CLICK : INPUT_CLICK, event.x, event.y};
    terminal.last_click_time = is_second ? 0 : milliseconds();
    return terminal.last_click;
}

static Rune translate(wint_t code)
{
    static const struct {
        wint_t code;
        InputKey key;
    } KEYS[] = {
        {KEY_UP, INPUT_UP},         {KEY_DOWN, INPUT_DOWN},
        {KEY_LEFT, INPUT_LEFT},     {KEY_RIGHT, INPUT_RIGHT},
        {KEY_PPAGE, INPUT_PAGE_UP}, {KEY_NPAGE, INPUT_PAGE_DOWN},
        {KEY_HOME, INPUT_HOME},     {KEY_END, INPUT_END},
        {KEY_BTAB, INPUT_BACK_TAB}, {KEY_BACKSPACE, INPUT_BACKSPACE},
        {KEY_DC, INPUT_DELETE},     {KEY_F(1), INPUT_F1},
        {KEY_ENTER, INPUT_ENTER},   {KEY_RESIZE, INPUT_RESIZE},
    };
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        if (KEYS[i].code == code)
            return KEYS[i].key;
    }
    return INPUT_NOTHING;
}

static bool has_gone(void)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    return poll(&input, 1, 0) > 0 && (input.revents & (POLLHUP | POLLERR | POLLNVAL));
}

static Input read_fresh(int patience)
{
    wint_t code = 0;
    timeout(patience);
    int kind = interrupted || ending_signal ? ERR : get_wch(&code);
    if (kind == OK)
        return (Input){.key = code == '\n'                   ? INPUT_ENTER
                              : code == 0x7f || code == '\b' ? INPUT_BACKSPACE
                                                             : (Rune)code};
    if (kind == KEY_CODE_YES)
        return code == KEY_MOUSE ? read_mouse() : (Input){.key = translate(code)};
    if (ending_signal || has_gone())
        return (Input){.key = INPUT_HANG_UP};
    Input input = {.key = interrupted ? INPUT_INTERRUPT : INPUT_NOTHING};
    interrupted = 0;
    return input;
}

Input terminal_read(int patience)
{
    refresh();
    if (!terminal.ahead_count)
        return read_fresh(patience);
    Input first = terminal.ahead[0];
    for (size_t i = 1; i < terminal.ahead_count; i++)
        terminal.ahead[i - 1] = terminal.ahead[i];
    terminal.ahead_count--;
    return first;
}

Input terminal_watch(int patience)
{
    refresh();
    Input input = read_fresh(patience);
    if (input_cancels(input))
        terminal.ahead_count = 0;
    else if (input.key < INPUT_CLICK && terminal.ahead_count < COUNT_OF(terminal.ahead))
        terminal.ahead[terminal.ahead_count++] = input;
    return input;
}
