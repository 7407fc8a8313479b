/* Laying a list's columns out, and drawing it. */
#include "tui/widgets/list.h"

enum { GUTTER = 1, NARROWEST_FLEXIBLE = 9 };

static void keep_cursor_in_sight(List *list, size_t height)
{
    size_t count = list_count(list), margin = height > 6 ? 2 : 0;
    bool is_far = list->cursor + height < list->top || list->cursor > list->top + 2 * height;
    if (is_far)
        list->top = list->cursor - MIN(list->cursor, height / 2);
    else if (list->cursor < list->top + margin)
        list->top = list->cursor - MIN(list->cursor, margin);
    else if (list->cursor + margin >= list->top + height)
        list->top = list->cursor + margin + 1 - height;
    list->top = MIN(list->top, count - MIN(count, height));
}

static bool is_sorted_by(const List *list, const ListColumn *column)
{
    return text_is(list->table->columns.items[column->column], list->sorted_by.text);
}

static void measure(List *list, const Row *rows, size_t count)
{
    FOR_EACH (ListColumn, column, list->columns) {
        column->wanted = MAX(column->wanted, draw_width(column->heading.text));
        for (const Row *row = rows; row < rows + count; row++) {
            ShortText room;
            column->wanted =
                MAX(column->wanted,
                    row->is_heading ? 0 : draw_width(cell_display(row, column->column, &room)));
            column->is_numeric |= row->cells[column->column].kind == CELL_NUMBER;
        }
        column->width = column->wanted;
    }
}

/* Each column is followed by a gap, whose first place holds the cell's mark. */
static int width_with_gap(const List *list, int gap)
{
    int width = GUTTER + 1 - gap;
    FOR_EACH (const ListColumn, column, list->columns)
        width += column->width ? column->width + gap : 0;
    return width;
}

static void give_way(List *list, int room, int narrowest)
{
    FOR_EACH (ListColumn, column, list->columns) {
        int excess = width_with_gap(list, 1) - room;
        if (column->is_flexible && excess > 0 && column->width > narrowest)
            column->width = MAX(column->width - excess, narrowest);
    }
}

/* Column 0 stays, and the others slide under it to keep the cursor's in sight. */
static void scroll_sideways(List *list, int room)
{
    list->first_cell = width_with_gap(list, 1) <= room ? 1 : CLAMP(list->first_cell, 1, list->cell);
    for (;; list->first_cell++) {
        int used = GUTTER + list->columns.items[0].width + 1;
        for (int i = list->first_cell; i <= list->cell; i++)
            used += list->columns.items[i].width + 1;
        if (used <= room || list->first_cell >= list->cell)
            break;
    }
    for (int i = 1; i < list->first_cell; i++)
        list->columns.items[i].width = 0;
}

static void lay_out(List *list, Box box)
{
    give_way(list, box.width, MAX(3 * NARROWEST_FLEXIBLE, box.width / 2));
    for (size_t i = list->columns.count; i-- > 0 && width_with_gap(list, 1) > box.width;) {
        if (list->columns.items[i].is_optional)
            list->columns.items[i].width = 0;
    }
    FOR_EACH (ListColumn, column, list->columns) {
        if (column->is_flexible && column->width)
            column->width = column->wanted;
    }
    give_way(list, box.width, NARROWEST_FLEXIBLE);
    if (list->cell && (size_t)list->cell < list->columns.count)
        scroll_sideways(list, box.width);
    int gap = width_with_gap(list, 2) <= box.width ? 2 : 1, x = box.x + GUTTER;
    FOR_EACH (ListColumn, column, list->columns) {
        column->x = x;
        x += column->width ? column->width + gap : 0;
        if (column->x + column->width > box.x + box.width) /* half a number would mislead */
            column->width = column->is_numeric ? 0 : MAX(box.x + box.width - column->x, 0);
    }
}

static void draw_cell(const ListColumn *column, Box line, Look look, const char *text,
                      const char *mark)
{
    Box box = {column->x, line.y, column->width, 1};
    if (look & LOOK_REVERSED)
        draw_fill(box, look, " ");
    if (column->is_numeric)
        draw_text_right(box, look, text);
    else
        draw_text(box, look, text);
    if (mark && column->width && box.x + box.width < line.x + line.width)
        draw_text((Box){box.x + box.width, line.y, 1, 1}, look, mark);
}

static void draw_row(const List *list, const Row *row, size_t place, Box line, bool has_focus)
{
    size_t first, last;
    list_range(list, &first, &last);
    bool is_chosen = has_focus && place >= first && place <= last;
    ShortText room;
    if (row->is_heading) {
        draw_text(line, TONE_FAINT, cell_display(row, 0, &room));
        return;
    }
    Look bar = is_chosen && !list->cell ? LOOK_REVERSED : 0;
    if (bar)
        draw_fill(line, bar, " ");
    draw_text(line, bar,
              place == list->cursor && !list->has_no_cursor ? ">"
              : is_chosen                                   ? "|"
                                                            : "");
    FOR_EACH (const ListColumn, column, list->columns) {
        const Cell *cell = &row->cells[column->column];
        bool is_reversed = bar || (is_chosen && column == list->columns.items + list->cell);
        draw_cell(column, line, is_reversed ? LOOK_REVERSED : cell->tone,
                  cell_display(row, column->column, &room), cell->mark);
    }
}

void list_draw(List *list, Box box, bool has_focus)
{
    Box heading = box_take_top(&box, 1);
    list->rows = box;
    if (box.height <= 0 || !list_count(list))
        return;
    keep_cursor_in_sight(list, (size_t)box.height);
    size_t count = MIN((size_t)box.height, list_count(list) - list->top);
    Row *rows = NEW(Row, count);
    for (size_t i = 0; i < count; i++)
        table_fill(list->table, list_row(list, list->top + i), &rows[i]);
    measure(list, rows, count);
    lay_out(list, box);
    FOR_EACH (const ListColumn, column, list->columns) {
        bool is_current = list->cell && column == list->columns.items + list->cell;
        draw_cell(column, heading, is_current ? TONE_STRONG | LOOK_UNDERLINED : TONE_FAINT,
                  column->heading.text,
                  !is_sorted_by(list, column) ? NULL
                  : list->descending          ? "▼"
                                              : "▲");
    }
    for (size_t i = 0; i < count; i++) {
        draw_row(list, &rows[i], list->top + i, box_take_top(&box, 1), has_focus);
        row_free(&rows[i]);
    }
    free(rows);
}
