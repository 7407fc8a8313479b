/* A line editor with history and completion. */
#include "tui/terminal/terminal.h"
#include "tui/widgets/dialog.h"

#include <string.h>

enum { LONGEST_LINE = 4000 };

typedef struct {
    const Question *question;
    Buffer before, after; /* the cursor */
    size_t recalled;      /* how far back in the history */
    Completion completion;
    size_t offered; /* how many of its words were tried */
} Editor;

static size_t last_character(const Buffer *text)
{
    size_t at = text->length;
    while (at > 0 && (text->data[--at] & 0xc0) == 0x80)
        continue;
    return at;
}

static size_t first_character_length(const Buffer *text)
{
    const char *at = buffer_text(text);
    if (*at)
        unicode_next(&at);
    return (size_t)(at - buffer_text(text));
}

static void move_left_to(Editor *editor, size_t position)
{
    Buffer after = {0};
    buffer_printf(&after, "%s%s", buffer_text(&editor->before) + position,
                  buffer_text(&editor->after));
    buffer_truncate(&editor->before, position);
    buffer_free(&editor->after);
    editor->after = after;
}

static void move_right_by(Editor *editor, size_t length)
{
    buffer_append(&editor->before, buffer_text(&editor->after), length);
    buffer_drop_front(&editor->after, length);
}

static void erase_word(Buffer *text)
{
    size_t at = text->length;
    while (at > 0 && text->data[at - 1] == ' ')
        at--;
    while (at > 0 && text->data[at - 1] != ' ')
        at--;
    buffer_truncate(text, at);
}

static void recall(Editor *editor, bool goes_back)
{
    const TextList *history = editor->question->history;
    if (!history || editor->recalled == (goes_back ? history->count : 0))
        return;
    editor->recalled = goes_back ? editor->recalled + 1 : editor->recalled - 1;
    buffer_clear(&editor->before);
    buffer_clear(&editor->after);
    buffer_add(&editor->before,
               editor->recalled ? history->items[history->count - editor->recalled] : "");
}

/* One candidate is taken whole. Of several, Tab first takes what they share, then each in turn. */
static void complete(Editor *editor)
{
    const Question *question = editor->question;
    TextList *words = &editor->completion.words;
    bool is_fresh = !words->count;
    if (is_fresh && question->complete)
        editor->completion = question->complete(question->workspace, buffer_text(&editor->before));
    if (!words->count)
        return;
    const char *word = words->items[editor->offered % words->count];
    size_t length = strlen(word), typed = editor->before.length - editor->completion.start;
    for (size_t i = 1; is_fresh && i < words->count; i++) {
        while (strncmp(word, words->items[i], length) != 0 || (word[length] & 0xc0) == 0x80)
            length--;
    }
    editor->offered += !is_fresh;
    if (is_fresh && words->count > 1 && length < typed)
        return;
    buffer_truncate(&editor->before, editor->completion.start);
    buffer_append(&editor->before, word, length);
    if (words->count == 1) {
        buffer_add(
            &editor->before,
            length && word[length - 1] != '/' && question->complete == complete_command ? " " : "");
        text_list_free(words);
    }
}

static void edit(Editor *editor, Rune key)
{
    if (key == INPUT_LEFT)
        move_left_to(editor, last_character(&editor->before));
    else if (key == INPUT_RIGHT)
        move_right_by(editor, first_character_length(&editor->after));
    else if (key == INPUT_HOME || key == CONTROL('a'))
        move_left_to(editor, 0);
    else if (key == INPUT_END || key == CONTROL('e'))
        move_right_by(editor, editor->after.length);
    else if (key == INPUT_BACKSPACE)
        buffer_truncate(&editor->before, last_character(&editor->before));
    else if (key == INPUT_DELETE)
        buffer_drop_front(&editor->after, first_character_length(&editor->after));
    else if (key == CONTROL('u') || key == CONTROL('k'))
        buffer_clear(key == CONTROL('u') ? &editor->before : &editor->after);
    else if (key == CONTROL('w'))
        erase_word(&editor->before);
    else if (key == INPUT_UP || key == INPUT_DOWN)
        recall(editor, key == INPUT_UP);
    else if (key < INPUT_UP && !rune_is_control(key) && editor->before.length < LONGEST_LINE)
        unicode_append(&editor->before, key);
}

static void draw_candidates(const Editor *editor, Box line)
{
    const TextList *words = &editor->completion.words;
    size_t current = editor->offered ? (editor->offered - 1) % words->count : 0;
    for (size_t i = current - MIN(current, 2); i < words->count && line.width > 0; i++) {
        const char *word = words->items[i], *name = word + strlen(word);
        for (name -= name > word;
             name > word && name[-1] != '/';) /* of a path, only the last part */
            name--;
        box_take_left(
            &line,
            draw_text(line, editor->offered && i == current ? LOOK_REVERSED : TONE_FAINT, name) +
                2);
    }
}

static void draw_editor(const Editor *editor)
{
    const Question *question = editor->question;
    Box screen = draw_screen(), line = box_take_bottom(&screen, 1),
        above = box_take_bottom(&screen, 1);
    draw_fill(line, TONE_PLAIN, " ");
    draw_fill(above, TONE_PLAIN, " ");
    if (editor->completion.words.count)
        draw_candidates(editor, above);
    else
        draw_text(above, TONE_FAINT, question->hint);
    box_take_left(&line, draw_text((Box){line.x, line.y, line.width * 2 / 3, 1}, TONE_STRONG,
                                   question->label));
    const char *shown = buffer_text(&editor->before);
    for (int excess = draw_width(shown) - line.width + 2; excess > 0 && *shown;
         excess = draw_width(shown) - line.width + 2) {
        for (excess = (excess + 1) / 2; excess > 0 && *shown; excess--)
            unicode_next(&shown);
    }
    box_take_left(&line, draw_text(line, TONE_PLAIN, shown));
    bool is_empty = !editor->before.length && !editor->after.length;
    draw_text(line, is_empty ? TONE_FAINT : TONE_PLAIN,
              is_empty && question->fallback ? question->fallback : buffer_text(&editor->after));
    draw_cursor(line.x, line.y);
}

static void take_answer(const Editor *editor, Buffer *answer)
{
    const Question *question = editor->question;
    Buffer whole = {0};
    buffer_printf(&whole, "%s%s", buffer_text(&editor->before), buffer_text(&editor->after));
    const char *text = text_trim(whole.data);
    buffer_clear(answer);
    buffer_add(answer, !*text && question->fallback ? question->fallback : text);
    TextList *history = question->history;
    if (history && *text &&
        (!history->count || strcmp(history->items[history->count - 1], text) != 0))
        PUSH(*history, copy_text(text));
    buffer_free(&whole);
}

bool ask(const Backdrop *backdrop, const Question *question, Buffer *answer)
{
    Editor editor = {.question = question};
    buffer_add(&editor.before, buffer_text(answer));
    Input input = {.key = INPUT_RESIZE};
    bool fits = true;
    do {
        if (input.key == INPUT_RESIZE) /* typing changes only our own two lines */
            fits = backdrop->draw(backdrop->context);
        if (fits)
            draw_editor(&editor);
        input = terminal_read(DIALOG_PATIENCE);
        if (input.key == INPUT_TAB) {
            complete(&editor);
        } else if (input.key < INPUT_CLICK) {
            text_list_free(&editor.completion.words);
            editor.offered = 0;
            edit(&editor, input.key);
        }
    } while (input.key != INPUT_ENTER && !input_cancels(input));
    if (input.key == INPUT_ENTER)
        take_answer(&editor, answer);
    text_list_free(&editor.completion.words);
    buffer_free(&editor.before);
    buffer_free(&editor.after);
    return input.key == INPUT_ENTER;
}
