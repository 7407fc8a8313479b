/* The file picker: a path being typed, under the entries of its folder that begin like it. */
#include "storage/model/unicode.h"
#include "tui/terminal/draw.h"
#include "tui/widgets/dialog.h"
#include "tui/workbench/requests.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char WHOLE_FOLDER[] = "(this whole folder)", PARENT[] = "../";

typedef struct {
    Buffer *path;
    size_t folder_length;
    TextList entries; /* a folder's ends in a slash */
    size_t cursor, top;
    Box rows;
} Picker;

static void list_entries(Picker *picker)
{
    const char *home = getenv("HOME");
    if (home && strcmp(buffer_text(picker->path), "~/") == 0) {
        buffer_clear(picker->path);
        buffer_printf(picker->path, "%s/", home);
    }
    const char *path = buffer_text(picker->path), *slash = strrchr(path, '/'),
               *start = slash ? slash + 1 : path;
    picker->folder_length = (size_t)(start - path);
    picker->cursor = picker->top = 0;
    text_list_free(&picker->entries);
    if (!*start)
        PUSH(picker->entries, copy_text(WHOLE_FOLDER));
    if (text_starts(PARENT, start))
        PUSH(picker->entries, copy_text(PARENT));
    Buffer full = {0};
    buffer_printf(&full, "%.*s.", (int)picker->folder_length, path);
    struct dirent **found = NULL;
    int count = scandir(full.data, &found, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        const char *name = found[i]->d_name;
        struct stat file;
        if (*name != '.' && text_starts(name, start)) {
            buffer_truncate(&full, picker->folder_length);
            buffer_add(&full, name);
            buffer_add(&full, stat(full.data, &file) == 0 && S_ISDIR(file.st_mode) ? "/" : "");
            picker->cursor = strcmp(name, start) == 0 ? picker->entries.count : picker->cursor;
            PUSH(picker->entries, copy_text(full.data + picker->folder_length));
        }
        free(found[i]);
    }
    free(found);
    buffer_free(&full);
}

static void draw_picker(Picker *picker, const char *title)
{
    Box box = dialog_clear(
        title, "Type a path or move  Enter open or choose  Tab complete  Backspace  Esc back");
    Box line = box_take_bottom(&box, 1);
    picker->rows = box;
    picker->top = dialog_scroll(picker->top, picker->cursor, box.height);
    for (size_t i = picker->top; i < picker->entries.count && box.height > 0; i++) {
        const char *entry = picker->entries.items[i];
        dialog_draw_item(box_take_top(&box, 1), i == picker->cursor, entry);
    }
    if (!picker->entries.count)
        draw_text(box, TONE_FAINT, "  Nothing here begins like that.");
    box_take_left(&line, draw_text(line, TONE_STRONG, "Path: "));
    const char *shown = buffer_text(picker->path);
    while (*shown && draw_width(shown) >= line.width)
        unicode_next(&shown);
    draw_cursor(line.x + draw_text(line, TONE_PLAIN, shown), line.y);
}

/* Takes the last folder off the path, unless that is itself a way up. */
static void go_up(Buffer *path)
{
    const char *text = buffer_text(path);
    size_t start = path->length ? path->length - 1 : 0;
    while (start > 0 && text[start - 1] != '/')
        start--;
    if (!path->length || strcmp(text + start, PARENT) == 0 || strcmp(text + start, "./") == 0)
        buffer_add(path, PARENT);
    else if (strcmp(text, "/") != 0)
        buffer_truncate(path, start);
}

/* Puts the cursor's entry into the path. Returns whether that is something to choose. */
static bool take_entry(Picker *picker)
{
    const char *entry = picker->entries.items[picker->cursor];
    buffer_truncate(picker->path, picker->folder_length);
    if (picker->cursor == 0 && strcmp(entry, WHOLE_FOLDER) == 0) {
        buffer_add(picker->path, picker->folder_length ? "" : "./");
        return true;
    }
    if (strcmp(entry, PARENT) == 0)
        go_up(picker->path);
    else
        buffer_add(picker->path, entry);
    return entry[strlen(entry) - 1] != '/';
}

static void edit_path(Buffer *path, Rune key)
{
    size_t length = path->length;
    if (key == INPUT_BACKSPACE) {
        while (length > 0 && (path->data[--length] & 0xc0) == 0x80)
            continue;
        buffer_truncate(path, length);
    } else if (key == CONTROL('u')) {
        buffer_clear(path);
    } else if (key < INPUT_UP && !rune_is_control(key)) {
        if (key == '/' && length &&
            path->data[length - 1] == '/') /* a second slash starts from the root */
            buffer_clear(path);
        unicode_append(path, key);
    }
}

bool pick_file(const Backdrop *backdrop, const char *title, Buffer *path)
{
    Picker picker = {.path = path};
    bool is_chosen = false;
    list_entries(&picker);
    while (!is_chosen) {
        if (backdrop->draw(backdrop->context))
            draw_picker(&picker, title);
        Input input = terminal_read(DIALOG_PATIENCE);
        size_t count = picker.entries.count,
               clicked = picker.top + (size_t)(input.y - picker.rows.y);
        bool is_click =
            input.key == INPUT_CLICK && box_has(picker.rows, input.x, input.y) && clicked < count;
        if (input_cancels(input))
            break;
        if (is_click) {
            picker.cursor = clicked;
        } else if (input.key == INPUT_ENTER || input.key == INPUT_DOUBLE_CLICK ||
                   input.key == INPUT_TAB) {
            is_chosen = count && take_entry(&picker) && input.key != INPUT_TAB;
            list_entries(&picker);
        } else if (input.key < INPUT_UP || input.key == INPUT_BACKSPACE) {
            edit_path(path, input.key);
            list_entries(&picker);
        } else if (count) {
            picker.cursor = dialog_move(
                picker.cursor, request_step(request_of(input), picker.rows.height), count - 1);
        }
    }
    text_list_free(&picker.entries);
    return is_chosen;
}
