/* Prompts, menus, pop-ups and progress bars. Each holds the keyboard until it is done. */
#ifndef TUI_WIDGETS_DIALOG_H
#define TUI_WIDGETS_DIALOG_H

#include "storage/model/progress.h"
#include "tui/command/complete.h"
#include "tui/terminal/draw.h"

/* What lies behind a dialog. */
typedef struct {
    /* Returns false if the terminal is too small to show anything more. */
    bool (*draw)(void *context);
    void *context;
} Backdrop;

typedef struct {
    const char *label;
    const char *hint;     /* shown on the line above */
    const char *fallback; /* what Enter gives if nothing is typed; may be NULL */
    TextList *history;    /* may be NULL; the answer joins it */
    Completer *complete;  /* may be NULL */
    Workspace *workspace; /* for `complete` */
} Question;

/* Edits `answer`. False if the user backed out. */
bool ask(const Backdrop *backdrop, const Question *question, Buffer *answer);

/* `choice` is where the cursor starts, and then what was chosen. */
bool choose(const Backdrop *backdrop, const char *title, const TextList *items, size_t *choice);

/* Shows text that can be scrolled both ways; prose is better wrapped. */
void page(const Backdrop *backdrop, const char *title, const char *text, bool wraps);

/* Edits `path`, which is where it starts. False if the user backed out. */
bool pick_file(const Backdrop *backdrop, const char *title, Buffer *path);

/* The parts of a dialog. */
enum { DIALOG_PATIENCE = 1000 };
/* Clears all below the tabs, draws the title and the keys, and returns the room between them. */
Box dialog_clear(const char *title, const char *keys);
void dialog_draw_item(Box line, bool is_current, const char *text);
size_t dialog_move(size_t place, ptrdiff_t by, size_t last);
/* The first row in sight, moved as little as it takes to show the cursor. */
size_t dialog_scroll(size_t top, size_t cursor, int height);

typedef bool Work(void *context, const Progress *progress, Error *error);

/* Runs `work` on a thread of its own. If it takes more than a moment there is a progress bar, and
 * Esc or Ctrl-C cancels it. Nothing else is drawn meanwhile, so the work may change anything. */
bool run_job(Work *work, void *context, Error *error);

#endif
