/* Putting text on the screen. All of it is cleaned here, and spelled in ASCII outside UTF-8. */
#ifndef TUI_TERMINAL_DRAW_H
#define TUI_TERMINAL_DRAW_H

#include "storage/model/buffer.h"
#include "storage/model/text.h"
#include "views/description/tone.h"

typedef struct {
    int x, y, width, height;
} Box;

/* A Tone, with any of these added. */
typedef unsigned Look;

enum { LOOK_REVERSED = 1 << 8, LOOK_UNDERLINED = 1 << 9 };

/* Once curses has started. */
void draw_start(void);
bool draw_has_unicode(void);
Box draw_screen(void);
/* Clears the screen and hides the cursor. */
void draw_new_frame(void);
/* Has every character sent again, after something else wrote on the terminal. */
void draw_afresh(void);
void draw_cursor(int x, int y);

/* The columns that the text would take. */
int draw_width(const char *text);
/* In the first line of the box, cut short with an ellipsis if need be. Returns the columns taken.
 */
int draw_text(Box box, Look look, const char *text);
void draw_text_right(Box box, Look look, const char *text);
/* Covers the box with a character. */
void draw_fill(Box box, Look look, const char *character);
/* A line across the top of the box, with text at its ends. Either text may be empty. */
void draw_rule(Box box, const char *left, const char *right);

/* The lines that the text breaks into, as they will be shown. */
TextList draw_wrap(const char *text, int width);
int draw_lines_needed(const char *text, int width);
/* Takes the lines that it uses off the top of the box. */
void draw_paragraph(Box *box, Look look, const char *text);

/* Each takes a part off the box, and returns it. */
Box box_take_top(Box *box, int height);
Box box_take_bottom(Box *box, int height);
Box box_take_left(Box *box, int width);
bool box_has(Box box, int x, int y);
/* Takes a pane off the left, and draws a divider after it. */
Box box_split_left(Box *box, int width);

#endif
