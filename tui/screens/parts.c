#include "tui/screens/parts.h"

#include "tui/widgets/plot.h"

void part_heading(Box *box, const char *right, const char *format, ...)
{
    Buffer title = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&title, format, arguments);
    va_end(arguments);
    draw_rule(box_take_top(box, 1), buffer_text(&title), right);
    box_take_left(box, 1);
    buffer_free(&title);
}

void part_chart(App *app, const View *view, const Query *query, size_t panel, Box box,
                double cursor)
{
    Chart chart = {0};
    Buffer notes = {0};
    Bounds bounds;
    Error error;
    if (!view->chart(&chart, query, app_analysis(app), &notes, &error))
        draw_paragraph(&box, TONE_BAD, error.message);
    else if (chart.panels.count &&
             panel_bounds(chart.panels.items[MIN(panel, chart.panels.count - 1)], &bounds))
        plot_draw(chart.panels.items[MIN(panel, chart.panels.count - 1)], box, cursor);
    else
        draw_paragraph(&box, TONE_PLAIN,
                       notes.length ? notes.data : "There is no value to draw in these years.");
    buffer_free(&notes);
    chart_free(&chart);
}

void part_table(App *app, const View *view, const Query *query, const char *columns, Box box)
{
    Table table;
    List list = {.has_no_cursor = true};
    Error error;
    if (!view_build(view, query, app_analysis(app), &table, &error)) {
        draw_paragraph(&box, TONE_BAD, error.message);
    } else if (table.row_count) {
        list_attach(&list, &table, columns);
        list_draw(&list, (Box){box.x - 1, box.y, box.width + 1, box.height}, false);
    } else {
        draw_paragraph(&box, TONE_FAINT, buffer_text(&table.notes));
    }
    list_free(&list);
    table_free(&table);
}

void describe_events(App *app, Buffer *out)
{
    Query query = query_new(app->workspace);
    Table table;
    Error error;
    if (!view_build(&EVENTS_VIEW, &query, app_analysis(app), &table, &error))
        buffer_printf(out, "%s\n", error.message);
    for (size_t i = 0; i < table.row_count; i++) {
        const StationEvent *event = *(const StationEvent *const *)table_key(&table, i);
        buffer_printf(out, "%s %s%s%s\n", iso_date(event->day).text, event->kind,
                      *event->note ? ": " : "", event->note);
    }
    table_free(&table);
}

bool go_to_date(App *app, const char *text)
{
    static const char *const ENDINGS[] = {"", "-01", "-01-01"};
    for (size_t i = 0; i < COUNT_OF(ENDINGS); i++) {
        ShortText date;
        Day day;
        snprintf(date.text, sizeof date.text, "%.20s%s", text, ENDINGS[i]);
        if (parse_iso_date(date.text, &day)) {
            select_day(&app->selection, day);
            app_invalidate(app);
            return true;
        }
    }
    return false;
}
