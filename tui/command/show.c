/* The commands that put out a view. */
#include "tui/command/change.h"
#include "tui/command/command.h"
#include "views/output/file.h"
#include "views/output/gnuplot.h"
#include "views/output/outgoing.h"
#include "views/output/writer.h"

static bool add_years(Query *query, const char *text, Error *error)
{
    return read_years(text, &query->years, error);
}

static bool add_days(Query *query, const char *text, Error *error)
{
    return read_days(text, &query->days, error);
}

static bool use_blend(Query *query, const char *text, Error *error)
{
    (void)text, (void)error;
    query->blended = true;
    return true;
}

static bool use_public_blend(Query *query, const char *text, Error *error)
{
    query->audience = AUDIENCE_PUBLIC;
    return use_blend(query, text, error);
}

static bool use_adjusted(Query *query, const char *text, Error *error)
{
    query->adjusted = true;
    return use_blend(query, text, error);
}

static bool choose_method(Query *query, const char *text, Error *error)
{
    query->by_harmonics = text_is(text, "harmonic");
    return query->by_harmonics || text_is(text, "window") ||
           FAIL_USAGE(error, "--method takes window or harmonic, not \"%.40s\".", text);
}

static bool choose_lead(Query *query, const char *text, Error *error)
{
    return (parse_integer(text, &query->lead) && query->lead >= 0) ||
           FAIL_USAGE(error, "--lead takes a whole number, not \"%.40s\".", text);
}

static bool choose_hour(Query *query, const char *text, Error *error)
{
    return (parse_integer(text, &query->hour) && (query->hour == 0 || query->hour == 12)) ||
           FAIL_USAGE(error, "--hour takes 00 or 12, not \"%.40s\".", text);
}

static bool choose_scale(Query *query, const char *text, Error *error)
{
    for (query->scale = 0; query->scale < SCALE_COUNT; query->scale++) {
        if (text_is(text, SCALE_NAMES[query->scale]))
            return true;
    }
    return FAIL_USAGE(error, "--as takes value, anomaly or percentile, not \"%.40s\".", text);
}

static bool use_grid(Query *query, const char *text, Error *error)
{
    (void)text, (void)error;
    query->gridded = true;
    return true;
}

static bool choose_event(Query *query, const char *text, Error *error)
{
    (void)error;
    query->event = text;
    return true;
}

static bool choose_area(Query *query, const char *text, Error *error)
{
    query->has_area = true;
    return area_parse(text, &query->area, error);
}

static bool add_measure(Query *query, const char *text, Error *error)
{
    query->measure = measure_find(text);
    query->by_class = text_is(text, "class");
    return query->measure || query->by_class ||
           FAIL_USAGE(error, "There is no statistic \"%.60s\". %s", text, OPTIONS[OPTION_BY].help);
}

static bool add_sources(Query *query, const char *text, Error *error)
{
    (void)error;
    query->sources = text;
    return true;
}

static bool add_editions(Query *query, const char *text, Error *error)
{
    TextList numbers = text_split(text, ',');
    bool ok = numbers.count == 1 || numbers.count == 2;
    for (size_t i = 0; ok && i < numbers.count; i++)
        ok = parse_integer(numbers.items[i], &query->editions[i]) && query->editions[i] >= 1;
    text_list_free(&numbers);
    return ok ||
           FAIL_USAGE(error,
                      "--edition takes one or two numbers from `show editions`, not \"%.40s\".",
                      text);
}

static bool add_checks(Query *query, const char *text, Error *error)
{
    return check_set_parse(text, &query->checks) ||
           FAIL_USAGE(error, "There is no check \"%.60s\". `show checks` lists them.", text);
}

static bool add_since(Query *query, const char *text, Error *error)
{
    int entry;
    Day day;
    if (!parse_integer(text, &entry))
        return read_day(text, &day, error) &&
               journal_first_since(query->workspace->store, iso_date(day).text, &query->first_entry,
                                   error);
    query->first_entry = entry;
    return true;
}

static bool use_session(Query *query, const char *text, Error *error)
{
    (void)text;
    return journal_session_start(query->workspace->store, &query->first_entry, error);
}

static const struct {
    Option option;
    Filter filter;
    bool (*apply)(Query *query, const char *text, Error *error);
} FILTERS[] = {
    {OPTION_STATION, FILTER_STATION, query_add_stations},
    {OPTION_ELEMENT, FILTER_ELEMENT, query_add_elements},
    {OPTION_INDEX, FILTER_INDEX, query_add_indices},
    {OPTION_PERIOD, FILTER_PERIOD, query_add_periods},
    {OPTION_YEARS, FILTER_YEARS, add_years},
    {OPTION_DATE, FILTER_DATE, add_days},
    {OPTION_BLENDED, FILTER_BLENDED, use_blend},
    {OPTION_PUBLIC, FILTER_PUBLIC, use_public_blend},
    {OPTION_ADJUSTED, FILTER_ADJUSTED, use_adjusted},
    {OPTION_METHOD, FILTER_METHOD, choose_method},
    {OPTION_LEAD, FILTER_LEAD, choose_lead},
    {OPTION_HOUR, FILTER_HOUR, choose_hour},
    {OPTION_AS, FILTER_SCALE, choose_scale},
    {OPTION_AREA, FILTER_AREA, choose_area},
    {OPTION_GRIDDED, FILTER_AREA, use_grid},
    {OPTION_EVENT, FILTER_EVENT, choose_event},
    {OPTION_BY, FILTER_MEASURE, add_measure},
    {OPTION_SERIES, FILTER_SERIES, add_sources},
    {OPTION_EDITION, FILTER_EDITION, add_editions},
    {OPTION_CHECK, FILTER_CHECK, add_checks},
    {OPTION_SINCE, FILTER_SINCE, add_since},
    {OPTION_SESSION, FILTER_SINCE, use_session},
};

bool read_query(Console *console, const Arguments *arguments, const char *name, unsigned filters,
                Query *query, Error *error)
{
    query->progress = console->progress;
    query->with_non_public = arguments->values[OPTION_NON_PUBLIC];
    for (size_t i = 0; i < COUNT_OF(FILTERS); i++) {
        const char *text = arguments->values[FILTERS[i].option];
        if (text && !(filters & FILTERS[i].filter))
            fprintf(console->messages, "--%s does not narrow the view %s.\n",
                    OPTIONS[FILTERS[i].option].name, name);
        else if (text && !FILTERS[i].apply(query, text, error))
            return false;
    }
    return true;
}

static bool write_table(Console *console, const View *view, const Query *query,
                        const OutputFormat *format, const char *path, Error *error)
{
    OutputFile file = {.stream = console->results};
    if (path && !output_file_open(&file, path, console->workspace->store, error))
        return false;
    Writer writer = {
        .format = format, .file = file.stream, .most_rows = path ? 0 : console->most_rows};
    bool ok = view_write(view, query, &writer, error);
    if (path)
        ok = output_file_close(&file, ok, error);
    fflush(console->results);
    console_print(console->messages, buffer_text(&writer.notes));
    buffer_clear(&writer.notes);
    if (ok && path)
        buffer_printf(&writer.notes, "Wrote %s row%s to %s.", count_text(writer.row_count).text,
                      plural(writer.row_count), path);
    console_print(console->messages, buffer_text(&writer.notes));
    buffer_free(&writer.notes);
    return ok;
}

static bool save_chart(Console *console, const View *view, const Query *query, const char *path,
                       Error *error)
{
    Canvas canvas = {.columns = 100, .lines = 30};
    Chart chart = {0};
    Buffer picture = {0};
    OutputFile file;
    bool ok = medium_of_path(path, &canvas.medium, error) &&
              view_chart(view, query, &chart, error) &&
              gnuplot_render(&chart, &canvas, &picture, error) &&
              output_file_open(&file, path, console->workspace->store, error);
    if (ok) {
        fwrite(picture.data, 1, picture.length, file.stream);
        ok = output_file_close(&file, true, error);
    }
    buffer_clear(&picture);
    if (ok)
        buffer_printf(&picture, "Wrote the chart to %s.", path);
    console_print(console->messages, buffer_text(&picture));
    buffer_free(&picture);
    chart_free(&chart);
    return ok;
}

/* The chart if there is no format. */
static bool save(Console *console, const View *view, const Query *query, const OutputFormat *format,
                 const char *path, Error *error)
{
    Outgoing outgoing;
    Buffer note = {0};
    bool ok = outgoing_open(&outgoing, query,
                            query->with_non_public || (format && view->has_no_days), error) &&
              (format ? write_table(console, view, &outgoing.query, format, path, error)
                      : save_chart(console, view, &outgoing.query, path, error));
    outgoing_describe(&outgoing, &note);
    console_print(console->messages, buffer_text(&note));
    buffer_free(&note);
    outgoing_close(&outgoing);
    return ok;
}

bool save_view(Console *console, const View *view, const Query *query, const char *path,
               Error *error)
{
    const OutputFormat *format = output_format_of_path(path);
    Medium medium;
    if (format || medium_of_path(path, &medium, error))
        return save(console, view, query, format, path, error);
    return FAIL_USAGE(error,
                      "The name must end in .csv, .json, .html or .txt for the table, or in .png, "
                      ".svg or .pdf for the chart.");
}

bool display_chart(Console *console, const View *view, const Query *query, Error *error)
{
    Chart chart;
    Buffer picture = {0};
    bool has_window = false;
    bool ok = view_chart(view, query, &chart, error) &&
              gnuplot_window(&chart, &has_window, error) &&
              (has_window || gnuplot_render(&chart,
                                            &(Canvas){.medium = MEDIUM_TEXT,
                                                      .columns = console->columns - 1,
                                                      .lines = console->lines},
                                            &picture, error));
    if (ok)
        console_print(has_window ? console->messages : console->results,
                      has_window ? "The chart is in a window of its own." : buffer_text(&picture));
    buffer_free(&picture);
    chart_free(&chart);
    return ok;
}

bool command_show(Console *console, const Arguments *arguments, Error *error)
{
    const char *name = arguments->values[OPTION_FORMAT], *path = arguments->values[OPTION_OUT];
    const OutputFormat *format = name   ? output_format_find(name)
                                 : path ? output_format_of_path(path)
                                        : NULL;
    Medium medium;
    if (name && !format)
        return FAIL_USAGE(error, "--format takes table, csv, json or html, not \"%.40s\".", name);
    if (path && !format && medium_of_path(path, &medium, error))
        return FAIL_USAGE(error, "show writes tables. For a picture, use chart.");
    const View *view = view_find(arguments->words.items[1], error);
    Query query = query_new(console->workspace);
    bool ok = view && read_query(console, arguments, view->name, view->filters, &query, error) &&
              (path ? save : write_table)(console, view, &query, format ? format : &TEXT_OUTPUT,
                                          path, error);
    query_free(&query);
    return ok;
}

bool command_chart(Console *console, const Arguments *arguments, Error *error)
{
    const char *path = arguments->values[OPTION_OUT];
    const View *view = view_find(arguments->words.items[1], error);
    Query query = query_new(console->workspace);
    bool ok = view && read_query(console, arguments, view->name, view->filters, &query, error) &&
              (path ? save(console, view, &query, NULL, path, error)
                    : display_chart(console, view, &query, error));
    query_free(&query);
    return ok;
}
