/* The menu and the pager. */
#include "tui/widgets/dialog.h"
#include "tui/workbench/requests.h"

#include <stdio.h>

static void draw_footer(const char *keys)
{
    Box screen = draw_screen(), line = box_take_bottom(&screen, 1);
    draw_fill(line, TONE_PLAIN, " ");
    draw_text(line, TONE_FAINT, keys);
}

size_t dialog_move(size_t place, ptrdiff_t by, size_t last)
{
    return (size_t)CLAMP((ptrdiff_t)place + by, 0, (ptrdiff_t)last);
}

size_t dialog_scroll(size_t top, size_t cursor, int height)
{
    size_t rows = (size_t)MAX(height, 1);
    return cursor < top ? cursor : cursor >= top + rows ? cursor + 1 - rows : top;
}

Box dialog_clear(const char *title, const char *keys)
{
    Box box = draw_screen();
    box_take_top(&box, 1);
    box_take_bottom(&box, 1);
    draw_fill(box, TONE_PLAIN, " ");
    draw_rule(box_take_top(&box, 1), title, "");
    draw_footer(keys);
    return box;
}

void dialog_draw_item(Box line, bool is_current, const char *text)
{
    Look look = is_current ? LOOK_REVERSED : TONE_PLAIN;
    draw_fill(line, look, " ");
    draw_text(box_take_left(&line, 2), look, is_current ? ">" : "");
    draw_text(line, look, text);
}

/* Returns the box of the items, of which `top` is the first in sight. */
static Box draw_menu(const char *title, const TextList *items, size_t choice, size_t *top)
{
    Box screen = draw_screen();
    int width = draw_width(title) + 4;
    FOR_EACH (char *, item, *items)
        width = MAX(width, draw_width(*item) + 4);
    width = MIN(width, screen.width - 4);
    int height = MIN((int)items->count, screen.height - 5);
    Box box = {(screen.width - width) / 2, 1 + (screen.height - 5 - height) / 2, width, height + 2};
    draw_fill((Box){box.x - 2, box.y, box.width + 4, box.height}, TONE_PLAIN, " ");
    draw_fill((Box){box.x - 1, box.y + 1, box.width + 2, height}, TONE_FAINT, "│");
    draw_rule(box_take_top(&box, 1), title, "");
    draw_rule(box_take_bottom(&box, 1), "", "");
    *top = (size_t)CLAMP((int)choice - height / 2, 0, (int)items->count - height);
    for (int i = 0; i < height; i++)
        dialog_draw_item((Box){box.x, box.y + i, box.width, 1}, *top + (size_t)i == choice,
                         items->items[*top + (size_t)i]);
    draw_footer("Up Down move  Enter choose  Esc back");
    return box;
}

bool choose(const Backdrop *backdrop, const char *title, const TextList *items, size_t *choice)
{
    size_t top = 0, place = *choice;
    while (items->count) {
        Box box =
            backdrop->draw(backdrop->context) ? draw_menu(title, items, place, &top) : (Box){0};
        Input input = terminal_read(DIALOG_PATIENCE);
        Request request = request_of(input);
        if (input_cancels(input) || request == REQUEST_QUIT)
            break;
        bool is_clicked = input.key == INPUT_CLICK && box_has(box, input.x, input.y);
        place = is_clicked
                    ? top + (size_t)(input.y - box.y)
                    : dialog_move(place, request_step(request, box.height), items->count - 1);
        if (is_clicked || request == REQUEST_ENTER) {
            *choice = place;
            return true;
        }
    }
    return false;
}

typedef struct {
    TextList lines;
    size_t top;
    int left; /* characters scrolled off */
} Pager;

static int draw_page(Pager *pager, const char *title)
{
    Box box = draw_screen();
    box_take_top(&box, 1);
    box_take_bottom(&box, 1);
    draw_fill(box, TONE_PLAIN, " ");
    Box rule = box_take_top(&box, 1);
    size_t count = pager->lines.count;
    pager->top = MIN(pager->top, count - MIN(count, (size_t)box.height));
    size_t end = MIN(pager->top + (size_t)box.height, count);
    ShortText place = {""};
    if (count > (size_t)box.height)
        snprintf(place.text, sizeof place.text, "%d-%d of %d", (int)pager->top + 1, (int)end,
                 (int)count);
    draw_rule(rule, title, place.text);
    int height = box.height;
    for (size_t i = pager->top; i < end; i++) {
        const char *line = pager->lines.items[i];
        for (int skipped = 0; skipped < pager->left && *line; skipped++)
            unicode_next(&line);
        draw_text(box_take_top(&box, 1), TONE_PLAIN, line);
    }
    draw_footer("Arrows PgUp PgDn scroll  Esc or Enter close");
    return height;
}

void page(const Backdrop *backdrop, const char *title, const char *text, bool wraps)
{
    enum { SIDE_STEP = 20, UNWRAPPED = 1 << 20 };
    Pager pager = {.top = 0};
    Input input = {.key = INPUT_RESIZE};
    Request request = REQUEST_NONE;
    bool fits = true;
    while (!input_cancels(input) && request != REQUEST_QUIT && request != REQUEST_ENTER) {
        if (input.key == INPUT_RESIZE) {
            fits = backdrop->draw(backdrop->context);
            text_list_free(&pager.lines);
            pager.lines = draw_wrap(text, wraps ? draw_screen().width - 1 : UNWRAPPED);
        }
        int height = fits ? draw_page(&pager, title) : 1;
        input = terminal_read(DIALOG_PATIENCE);
        request = request_of(input);
        pager.top = dialog_move(pager.top, request_step(request, height), pager.lines.count);
        pager.left = MAX(
            pager.left +
                (wraps ? 0 : SIDE_STEP * ((request == REQUEST_RIGHT) - (request == REQUEST_LEFT))),
            0);
    }
    text_list_free(&pager.lines);
}
