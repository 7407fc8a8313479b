#include "tui/workbench/preview.h"

#include <stdio.h>
#include <string.h>

const Preview *preview_file(const ImportPreview *preview)
{
    return preview->file < preview->report.previews.count
               ? &preview->report.previews.items[preview->file]
               : NULL;
}

void preview_describe(const ImportPreview *preview, Buffer *out)
{
    if (preview->error.kind)
        buffer_printf(out, "%s\n", preview->error.message);
    FOR_EACH (char *, failure, preview->report.failures)
        buffer_printf(out, "%s\n", *failure);
    if (!preview->error.kind)
        import_report_describe(&preview->report, out);
}

static void draw_column(Box line, Look look, const PreviewColumn *column)
{
    enum { ROLE_WIDTH = 10, UNIT_WIDTH = 18 };
    int title_width = (line.width - ROLE_WIDTH - UNIT_WIDTH) * 2 / 5;
    Box title = box_take_left(&line, title_width);
    title.width--;
    draw_text(title, look, column->title);
    draw_text(box_take_left(&line, ROLE_WIDTH), look, column->role);
    draw_text(box_take_left(&line, UNIT_WIDTH), look, column->unit.text);
    box_take_left(&line, draw_text(line, look, column->sample.text));
    if (*column->read_as.text) {
        box_take_left(&line, draw_text(line, look, " = "));
        draw_text(line, look, column->read_as.text);
    }
}

static void draw_columns(ImportPreview *preview, const Preview *file, Box box)
{
    enum { NUMBER_WIDTH = 6 };
    char heading[] = "column";
    Box line = box_take_top(&box, 1);
    box_take_left(&line, NUMBER_WIDTH);
    draw_column(line, TONE_STRONG,
                &(PreviewColumn){heading, "read as", {"unit"}, {"example"}, {""}});
    preview->rows = box;
    preview->top = dialog_scroll(preview->top, preview->column, box.height);
    for (size_t i = preview->top; i < file->columns.count && box.height > 0; i++) {
        const PreviewColumn *column = &file->columns.items[i];
        bool is_current = i == preview->column;
        line = box_take_top(&box, 1);
        dialog_draw_item(line, is_current, count_text(i + 1).text);
        box_take_left(&line, NUMBER_WIDTH);
        draw_column(line,
                    is_current                            ? LOOK_REVERSED
                    : strcmp(column->role, "ignore") == 0 ? TONE_FAINT
                                                          : TONE_PLAIN,
                    column);
    }
}

static void describe_file(const ImportPreview *preview, const Preview *file, Buffer *out)
{
    if (preview->report.previews.count > 1)
        buffer_printf(out, "File %zu of the first %zu (Tab for the next): %s. ", preview->file + 1,
                      preview->report.previews.count, file->name);
    buffer_printf(out, "Format: %s.", file->format);
    TextList lines = text_split(buffer_text(&file->layout), '\n');
    FOR_EACH (char *, line, lines)
        buffer_printf(out, " %s.", *line);
    text_list_free(&lines);
}

static void describe_options(const Arguments *arguments, Buffer *out)
{
    for (Option option = 0; option < OPTION_COUNT; option++) {
        if (!arguments->values[option] || option == OPTION_DRY_RUN)
            continue;
        buffer_separate(out, " ");
        buffer_printf(out, "--%s %s", OPTIONS[option].name, arguments->values[option]);
    }
    for (char *at = out->data; at && (at = strchr(at, '\n'));)
        *at = ',';
}

void preview_draw(ImportPreview *preview)
{
    const Preview *file = preview_file(preview);
    Buffer text = {0}, outcome = {0};
    buffer_printf(&text, "Import %s", preview->arguments.words.items[1]);
    Box box = dialog_clear(
        text.data, "Enter import  r role  u unit  d dates  s station  o options  ? all  Esc back");
    buffer_clear(&text);
    if (file)
        describe_file(preview, file, &text);
    draw_paragraph(&box, TONE_PLAIN, buffer_text(&text));
    preview_describe(preview, &outcome);
    bool has_columns = file && file->columns.count,
         fails = preview->error.kind || preview->report.failures.count;
    int spare =
        has_columns ? MAX(box.height / 3, box.height - (int)file->columns.count - 2) : box.height;
    Box below = has_columns ? box_take_bottom(&box, spare) : box;
    if (has_columns)
        draw_columns(preview, file, box);
    buffer_clear(&text);
    describe_options(&preview->arguments, &text);
    draw_rule(box_take_top(&below, 1), "Nothing is written yet", buffer_text(&text));
    draw_paragraph(&below, fails ? TONE_BAD : TONE_PLAIN, buffer_text(&outcome));
    buffer_free(&text);
    buffer_free(&outcome);
}
