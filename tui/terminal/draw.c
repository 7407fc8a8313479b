#include "tui/terminal/draw.h"

#include "tui/terminal/ascii.h"
#include "views/output/layout.h"

#include <curses.h>
#include <langinfo.h>
#include <string.h>

static struct {
    bool has_unicode;
    attr_t tones[TONE_COUNT];
} palette;

/* On the terminal's own background. With 256 colours, mid-tones read well on light and dark. */
void draw_start(void)
{
    static const struct {
        Tone tone;
        short of_8, of_256;
    } COLOURS[] = {
        {TONE_GOOD, COLOR_GREEN, 35}, {TONE_WARNING, COLOR_MAGENTA, 172},
        {TONE_BAD, COLOR_RED, 167},   {TONE_BLUE, COLOR_CYAN, 32},
        {TONE_CYAN, COLOR_CYAN, 37},  {TONE_MAGENTA, COLOR_MAGENTA, 169},
        {TONE_FAINT, -1, 244},
    };
    const char *no_colour = getenv("NO_COLOR");
    palette.has_unicode = strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    palette.tones[TONE_STRONG] = palette.tones[TONE_BAD] = A_BOLD;
    if ((no_colour && *no_colour) || !has_colors() || start_color() != OK ||
        use_default_colors() != OK)
        return;
    for (size_t i = 0; i < COUNT_OF(COLOURS); i++) {
        init_pair((short)COLOURS[i].tone,
                  (short)(COLORS >= 256 ? COLOURS[i].of_256 : COLOURS[i].of_8), -1);
        palette.tones[COLOURS[i].tone] |= (attr_t)COLOR_PAIR((int)COLOURS[i].tone);
    }
}

bool draw_has_unicode(void)
{
    return palette.has_unicode;
}

Box draw_screen(void)
{
    return (Box){0, 0, COLS, LINES};
}

void draw_new_frame(void)
{
    erase();
    curs_set(0);
}

void draw_afresh(void)
{
    clearok(curscr, TRUE);
}

void draw_cursor(int x, int y)
{
    move(y, x);
    curs_set(1);
}

static Buffer as_shown(const char *text)
{
    Buffer shown = {0};
    if (palette.has_unicode)
        unicode_append_clean(&shown, text);
    else
        ascii_append(&shown, text);
    return shown;
}

int draw_width(const char *text)
{
    Buffer shown = as_shown(text);
    int width = text_width(buffer_text(&shown));
    buffer_free(&shown);
    return width;
}

static void set_look(Look look)
{
    attrset((int)(palette.tones[look & 0xff] | (look & LOOK_REVERSED ? A_REVERSE : 0) |
                  (look & LOOK_UNDERLINED ? A_UNDERLINE : 0)));
}

int draw_text(Box box, Look look, const char *text)
{
    if (box.width <= 0 || box.height <= 0 || move(box.y, box.x) != OK)
        return 0;
    Buffer shown = as_shown(text);
    const char *start = buffer_text(&shown), *end = start;
    bool is_cut = text_width(start) > box.width;
    int used = 0;
    for (const char *next = end; *next; end = next) {
        int width = rune_width(unicode_next(&next));
        if (used + width > box.width - is_cut)
            break;
        used += width;
    }
    set_look(look);
    if (end > start)
        addnstr(start, (int)(end - start));
    if (is_cut)
        addstr(palette.has_unicode ? "…" : "~");
    buffer_free(&shown);
    return used + is_cut;
}

void draw_text_right(Box box, Look look, const char *text)
{
    box_take_left(&box, box.width - draw_width(text));
    draw_text(box, look, text);
}

void draw_fill(Box box, Look look, const char *character)
{
    Buffer line = {0};
    for (int i = 0; i < box.width; i++)
        buffer_add(&line, character);
    while (box.height > 0)
        draw_text(box_take_top(&box, 1), look, buffer_text(&line));
    buffer_free(&line);
}

static void draw_label(Box box, Look look, const char *text)
{
    if (!*text || box.width < 3)
        return;
    draw_text(box_take_left(&box, 1), TONE_PLAIN, " ");
    box_take_left(&box, draw_text((Box){box.x, box.y, box.width - 1, 1}, look, text));
    draw_text(box, TONE_PLAIN, " ");
}

void draw_rule(Box box, const char *left, const char *right)
{
    box.height = MIN(box.height, 1);
    draw_fill(box, TONE_FAINT, "─");
    int right_width =
        *right ? MIN(draw_width(right) + 2, MAX(box.width / 2, box.width - draw_width(left) - 5))
               : 0;
    draw_label((Box){box.x + 1, box.y, box.width - right_width - 2, box.height}, TONE_STRONG, left);
    draw_label((Box){box.x + box.width - right_width - 1, box.y, right_width, box.height},
               TONE_PLAIN, right);
}

TextList draw_wrap(const char *text, int width)
{
    if (palette.has_unicode)
        return text_wrap(text, MAX(width, 1));
    Buffer spelled = {0};
    for (const char *line = text; *line; line += *line == '\n') {
        char *copy = strndup(line, strcspn(line, "\n"));
        if (!copy)
            out_of_memory();
        ascii_append(&spelled, copy);
        buffer_add_char(&spelled, '\n');
        line += strlen(copy);
        free(copy);
    }
    TextList lines = text_wrap(buffer_text(&spelled), MAX(width, 1));
    buffer_free(&spelled);
    return lines;
}

int draw_lines_needed(const char *text, int width)
{
    TextList lines = draw_wrap(text, width);
    int count = (int)lines.count;
    text_list_free(&lines);
    return count;
}

void draw_paragraph(Box *box, Look look, const char *text)
{
    TextList lines = draw_wrap(text, box->width);
    for (size_t i = 0; i < lines.count && box->height > 0; i++) {
        Box line = box_take_top(box, 1);
        int used = draw_text(line, look, lines.items[i]);
        if (!box->height && i + 1 < lines.count)
            draw_text((Box){line.x + MIN(used, line.width - 1), line.y, 1, 1}, look,
                      palette.has_unicode ? "…" : "~");
    }
    text_list_free(&lines);
}

Box box_take_top(Box *box, int height)
{
    Box part = {box->x, box->y, box->width, CLAMP(height, 0, box->height)};
    box->y += part.height;
    box->height -= part.height;
    return part;
}

Box box_take_bottom(Box *box, int height)
{
    height = CLAMP(height, 0, box->height);
    box->height -= height;
    return (Box){box->x, box->y + box->height, box->width, height};
}

Box box_take_left(Box *box, int width)
{
    Box part = {box->x, box->y, CLAMP(width, 0, box->width), box->height};
    box->x += part.width;
    box->width -= part.width;
    return part;
}

bool box_has(Box box, int x, int y)
{
    return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

Box box_split_left(Box *box, int width)
{
    Box pane = box_take_left(box, width), divider = box_take_left(box, 1);
    draw_text(box_take_top(&divider, 1), TONE_FAINT, "┬");
    draw_fill(divider, TONE_FAINT, "│");
    return pane;
}
