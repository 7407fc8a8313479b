/* Taking over the terminal, reading its keys, and giving it back on every way out. */
#ifndef TUI_TERMINAL_TERMINAL_H
#define TUI_TERMINAL_TERMINAL_H

#include "storage/model/error.h"
#include "storage/model/unicode.h"

/* A character, or one of these. */
typedef enum {
    INPUT_TAB = '\t',
    INPUT_ENTER = '\r',
    INPUT_ESCAPE = 0x1b,
    INPUT_UP = 0x110000, /* past the last character */
    INPUT_DOWN,
    INPUT_LEFT,
    INPUT_RIGHT,
    INPUT_PAGE_UP,
    INPUT_PAGE_DOWN,
    INPUT_HOME,
    INPUT_END,
    INPUT_BACK_TAB,
    INPUT_BACKSPACE,
    INPUT_DELETE,
    INPUT_F1,
    INPUT_CLICK,
    INPUT_DOUBLE_CLICK,
    INPUT_WHEEL_UP,
    INPUT_WHEEL_DOWN,
    INPUT_RESIZE,
    INPUT_INTERRUPT, /* Ctrl-C */
    INPUT_HANG_UP,   /* we were told to end; from then on, every read gives this */
    INPUT_NOTHING,
} InputKey;

#define CONTROL(letter) ((Rune)(letter)&0x1f)

typedef struct {
    Rune key;
    int x, y; /* of the mouse */
} Input;

bool terminal_open(Error *error);
void terminal_close(void);
/* If a signal told us to end, ends the program by it, as the sender expects. */
void terminal_pass_on_signal(void);

/* Shows what was drawn, and waits at most so many milliseconds. */
Input terminal_read(int patience);
/* The same, but it only looks for keys that cancel; any other is kept for terminal_read. */
Input terminal_watch(int patience);

static inline bool input_cancels(Input input)
{
    return input.key == INPUT_ESCAPE || input.key == INPUT_INTERRUPT || input.key == INPUT_HANG_UP;
}

#endif
