/* The rows of a list, and its cursor. */
#include "tui/widgets/list.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static ListColumn parse_column(const Table *table, char *word)
{
    ListColumn column = {.is_flexible = strchr(word, '*'), .is_optional = strchr(word, '?')};
    word[strcspn(word, "*?")] = '\0';
    char *heading = strchr(word, '=');
    if (heading)
        *heading++ = '\0';
    text_copy(column.heading.text, sizeof column.heading.text, heading ? heading : word);
    for (char *at = strchr(column.heading.text, '_'); at; at = strchr(at, '_'))
        *at = ' ';
    column.column = table_column(table, word);
    return column;
}

void list_attach(List *list, const Table *table, const char *columns)
{
    TextList words = text_split(columns, ' ');
    list->table = table;
    list->columns.count = 0;
    FOR_EACH (char *, word, words) {
        ListColumn column = parse_column(table, *word);
        if (column.column >= 0)
            PUSH(list->columns, column);
    }
    text_list_free(&words);
    size_t cursor = list->cursor;
    list->is_rearranged = list->has_range = false;
    list_rearrange(list);
    list_go(list, cursor);
}

void list_free(List *list)
{
    free(list->columns.items);
    free(list->order.items);
    buffer_free(&list->filter);
    *list = (List){0};
}

size_t list_count(const List *list)
{
    return list->is_rearranged ? list->order.count : list->table ? list->table->row_count : 0;
}

size_t list_row(const List *list, size_t place)
{
    return list->is_rearranged ? list->order.items[place] : place;
}

const void *list_key(const List *list, size_t place)
{
    return place < list_count(list) ? table_key(list->table, list_row(list, place)) : NULL;
}

void list_range(const List *list, size_t *first, size_t *last)
{
    size_t other = list->has_range ? list->anchor : list->cursor;
    *first = MIN(other, list->cursor);
    *last = MAX(other, list->cursor);
}

static bool is_heading(const List *list, size_t place)
{
    Row row = {.count = 0};
    table_fill(list->table, list_row(list, place), &row);
    row_free(&row);
    return row.is_heading;
}

void list_move(List *list, ptrdiff_t by)
{
    ptrdiff_t last = (ptrdiff_t)list_count(list) - 1, wanted = (ptrdiff_t)list->cursor + by;
    list->cursor = (size_t)CLAMP(wanted, 0, last);
    if (last > 0 && is_heading(list, list->cursor)) /* a heading always has a row below it */
        list->cursor = by < 0 && list->cursor > 0 ? list->cursor - 1 : list->cursor + 1;
}

void list_go(List *list, size_t place)
{
    list->cursor = place;
    list_move(list, 0);
}

/* Every word of the text must be somewhere in the row's cells or marks. */
static bool shows_words(const Row *row, const TextList *words, Buffer *line)
{
    buffer_clear(line);
    for (int i = 0; words->count && i < row->count; i++) {
        ShortText room;
        buffer_add(line, cell_display(row, i, &room));
        buffer_add(line, row->cells[i].mark ? row->cells[i].mark : "");
        buffer_add_char(line, ' ');
    }
    FOR_EACH (char *, word, *words) {
        if (!text_find(buffer_text(line), *word))
            return false;
    }
    return !row->is_heading;
}

typedef struct {
    size_t row;
    int sign;
    CellKind kind;
    double number;
    char *text;
} SortKey;

/* Empty cells come last either way, and equal ones keep their order. */
static int compare_keys(const void *left, const void *right)
{
    const SortKey *a = left, *b = right;
    if (a->kind != b->kind)
        return COMPARE(b->kind, a->kind);
    int order = a->kind == CELL_TEXT     ? strcasecmp(a->text, b->text)
                : a->kind == CELL_NUMBER ? COMPARE(a->number, b->number)
                                         : 0;
    return order ? a->sign * order : COMPARE(a->row, b->row);
}

void list_rearrange(List *list)
{
    size_t current = list->cursor < list_count(list) ? list_row(list, list->cursor) : 0;
    int sorted = table_column(list->table, list->sorted_by.text);
    TextList words = text_split(buffer_text(&list->filter), ' ');
    LIST(SortKey) keys = {0};
    Row row = {.count = 0};
    Buffer line = {0};
    list->is_rearranged = words.count || sorted >= 0;
    for (size_t i = 0; list->is_rearranged && i < list->table->row_count; i++) {
        table_fill(list->table, i, &row);
        Cell cell = sorted < 0 ? (Cell){.kind = CELL_EMPTY} : row.cells[sorted];
        if (shows_words(&row, &words, &line))
            PUSH(keys, (SortKey){i, list->descending ? -1 : 1, cell.kind, cell.number,
                                 cell.kind == CELL_TEXT ? copy_text(row.texts.data + cell.text_at)
                                                        : NULL});
    }
    SORT(keys, compare_keys);
    list->has_range = false;
    list->cursor = list->is_rearranged ? 0 : current;
    list->order.count = 0;
    FOR_EACH (SortKey, key, keys) {
        list->cursor = key->row == current ? list->order.count : list->cursor;
        PUSH(list->order, key->row);
        free(key->text);
    }
    free(keys.items);
    row_free(&row);
    buffer_free(&line);
    text_list_free(&words);
}

bool list_search(List *list, const char *text, int direction)
{
    size_t count = list_count(list);
    TextList words = text_split(text, ' ');
    Row row = {.count = 0};
    Buffer line = {0};
    bool found = false;
    for (size_t step = 1; !found && step <= count; step++) {
        size_t place = (list->cursor + (direction > 0 ? step : count - step)) % count;
        table_fill(list->table, list_row(list, place), &row);
        found = shows_words(&row, &words, &line);
        list->cursor = found ? place : list->cursor;
    }
    row_free(&row);
    buffer_free(&line);
    text_list_free(&words);
    return found;
}

bool list_click(List *list, int x, int y)
{
    if (!box_has(list->rows, x, y) || list->top + (size_t)(y - list->rows.y) >= list_count(list))
        return false;
    list_go(list, list->top + (size_t)(y - list->rows.y));
    for (size_t i = 1; list->cell && i < list->columns.count; i++) {
        if (list->columns.items[i].width && x >= list->columns.items[i].x)
            list->cell = (int)i;
    }
    return true;
}
