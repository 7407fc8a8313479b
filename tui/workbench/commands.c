/* Running commands from inside the workbench, and showing what they say. */
#include "tui/workbench/app.h"
#include "views/output/gnuplot.h"
#include "views/output/writer.h"

#include <string.h>
#include <unistd.h>

typedef struct Errand {
    bool (*run)(struct Errand *errand, Error *error);
    Console console;
    const Arguments *arguments;
    const View *view;
    Query query;
    const char *path;
} Errand;

static bool perform(void *context, const Progress *progress, Error *error)
{
    Errand *errand = context;
    errand->console.progress = errand->query.progress = progress;
    return errand->run(errand, error);
}

static void present(App *app, const char *title, char *text, Tone tone, bool is_prose)
{
    size_t length = strlen(text);
    while (length && text[length - 1] == '\n')
        text[--length] = '\0';
    bool is_short = is_prose && !strchr(text, '\n');
    if (length && is_prose)
        app_say(app, tone, "%s", text);
    if (length && !is_short) {
        buffer_clear(&app->status);
        page(&app->backdrop, title, text, is_prose);
    }
}

/* Results and messages go to one place, in the order in which they come. */
static bool run_errand(App *app, Errand *errand, const char *title, bool is_prose)
{
    enum { MOST_ROWS = 20000 };
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (!stream)
        out_of_memory();
    Box screen = draw_screen();
    errand->console = (Console){.workspace = app->workspace,
                                .results = stream,
                                .messages = stream,
                                .columns = screen.width,
                                .lines = screen.height - 3,
                                .most_rows = MOST_ROWS};
    Error error;
    bool ok = run_job(perform, errand, &error);
    fflush(stream);
    bool is_one_line = !length || strchr(text, '\n') == text + length - 1;
    bool only_failed = !ok && !length;
    if (!ok)
        console_print(stream, error.message);
    fclose(stream);
    const Scene *scene = &errand->console.scene;
    if (scene->station) {
        select_station(&app->selection, scene->station);
        select_element(&app->selection, scene->element);
        select_day(&app->selection, scene->day);
    }
    present(app, title, text,
            ok                              ? TONE_GOOD
            : error.kind == ERROR_CANCELLED ? TONE_WARNING
                                            : TONE_BAD,
            is_prose || is_one_line || only_failed);
    free(text);
    return ok;
}

static bool execute(Errand *errand, Error *error)
{
    return command_execute(&errand->console, errand->arguments, error);
}

/* A new index is what its author wants to see next. */
static void follow_definition(App *app, const Arguments *arguments)
{
    const IndexDefinition *index = arguments->words.count > 1
                                       ? workspace_index(app->workspace, arguments->words.items[1])
                                       : NULL;
    if (index)
        select_index(&app->selection, index);
}

bool app_execute_arguments(App *app, const Arguments *arguments, const char *title)
{
    const char *name = arguments->words.count ? arguments->words.items[0] : "help";
    if (text_is(name, "q") || text_is(name, "quit")) {
        app->quits = true;
        return true;
    }
    const Command *command = command_find(name);
    Errand errand = {.run = execute, .arguments = arguments};
    bool prints_layout =
        arguments->values[OPTION_HELP] || arguments->values[OPTION_DRY_RUN] ||
        (command && (command->run == command_show || command->run == command_chart ||
                     command->run == command_help));
    app_invalidate(app);
    bool ok = run_errand(app, &errand, title, !prints_layout);
    if (ok && command && command->run == command_define)
        follow_definition(app, arguments);
    return ok;
}

bool app_execute(App *app, const TextList *words, const char *title)
{
    Arguments arguments;
    Error error;
    bool ok = arguments_parse(words, &arguments, &error);
    if (!ok)
        app_complain(app, &error);
    ok = ok && app_execute_arguments(app, &arguments, title);
    arguments_free(&arguments);
    return ok;
}

bool app_command(App *app, const char *line)
{
    TextList words;
    bool ok = split_line(line, &words, NULL);
    if (!ok)
        app_say(app, TONE_BAD,
                "A quote is not closed. Put a backslash before one that belongs to the text.");
    ok = ok && app_execute(app, &words, line);
    text_list_free(&words);
    return ok;
}

void app_prompt(App *app, const char *start)
{
    const char *hint =
        "A command, such as: set rules ecad. Tab completes, Up recalls, help lists them.";
    if (text_starts(start, "define"))
        hint = "A name and a formula, such as: HOT days with TX >= 30. See :help formulas";
    Question question = {":", hint, .history = &app->commands, .complete = complete_command,
                         .workspace = app->workspace};
    Buffer line = {0};
    buffer_add(&line, start);
    if (ask(&app->backdrop, &question, &line) && line.length)
        app_command(app, line.data);
    buffer_free(&line);
}

/* False if the screen shows nothing. */
static bool take_subject(App *app, bool as_chart, Errand *errand)
{
    Pane *pane = app_pane(app);
    errand->query = query_copy(&pane->query);
    errand->view = pane_key(pane) && app_mode(app)->subject
                       ? app_mode(app)->subject(app, pane, as_chart, &errand->query)
                       : pane->view;
    if (errand->view && pane_key(pane) && (!as_chart || errand->view->chart))
        return true;
    app_say(app, TONE_WARNING, "There is nothing here to %s.", as_chart ? "plot" : "write");
    return false;
}

static bool plot(Errand *errand, Error *error)
{
    return display_chart(&errand->console, errand->view, &errand->query, error);
}

void app_plot(App *app)
{
    Errand errand = {.run = plot};
    if (take_subject(app, true, &errand))
        run_errand(app, &errand, "Chart", false);
    query_free(&errand.query);
}

static bool save(Errand *errand, Error *error)
{
    return save_view(&errand->console, errand->view, &errand->query, errand->path, error);
}

static bool may_write(App *app, const char *path)
{
    if (access(path, F_OK) != 0)
        return true;
    Buffer answer = {0};
    bool agreed =
        ask(&app->backdrop,
            &(Question){.label = "That file exists. Replace it? (y/n) ", .hint = path}, &answer) &&
        text_starts(buffer_text(&answer), "y");
    buffer_free(&answer);
    return agreed;
}

void app_write(App *app)
{
    Question question = {
        "Write to: ",
        "End in .csv, .json, .html or .txt for the table; .png, .svg or .pdf for a chart.",
        .complete = complete_path};
    Buffer typed = {0}, path = {0};
    if (ask(&app->backdrop, &question, &typed) && typed.length) {
        const char *home = text_starts(typed.data, "~/") ? getenv("HOME") : NULL;
        buffer_printf(&path, "%s%s", home ? home : "", typed.data + (home != NULL));
        Errand errand = {.run = save, .path = path.data};
        if (take_subject(app, !output_format_of_path(path.data), &errand) &&
            may_write(app, path.data))
            run_errand(app, &errand, "Write", true);
        query_free(&errand.query);
    }
    buffer_free(&typed);
    buffer_free(&path);
}
