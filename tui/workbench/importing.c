/* The import dialog: pick a file, see how it is understood, change that, and only then write. */
#include "import/table/column.h"
#include "tui/workbench/preview.h"

#include <stdlib.h>
#include <string.h>

static bool dry_run(void *context, const Progress *progress, Error *error)
{
    ImportPreview *preview = context;
    return import_by_arguments(preview->app->workspace->store, &preview->arguments, progress,
                               &preview->report, error);
}

static void try_out(ImportPreview *preview)
{
    import_report_free(&preview->report);
    if (run_job(dry_run, preview, &preview->error))
        preview->error.kind = ERROR_NONE;
    if (!preview_file(preview))
        preview->file = 0;
}

static bool draw_behind(void *context)
{
    ImportPreview *preview = context;
    bool fits = frame_draw(preview->app);
    if (fits)
        preview_draw(preview);
    return fits;
}

static void set_option(ImportPreview *preview, Option option, const char *value)
{
    char *copy = value ? copy_text(value) : NULL;
    free(preview->arguments.values[option]);
    preview->arguments.values[option] = copy;
}

/* Adds "KEY=value" to a list option, in the place of an earlier value of that key. */
static void set_pair(ImportPreview *preview, Option option, const char *key, const char *value)
{
    const char *before = preview->arguments.values[option];
    TextList pairs = text_split(before ? before : "", '\n');
    Buffer joined = {0};
    FOR_EACH (char *, pair, pairs) {
        if (text_is(key, ROLE_NAMES[ROLE_NONE]) || !text_starts(*pair, key) ||
            (*pair)[strlen(key)] != '=')
            buffer_printf(&joined, "%s\n", *pair);
    }
    buffer_printf(&joined, "%s=%s", key, value);
    set_option(preview, option, joined.data);
    buffer_free(&joined);
    text_list_free(&pairs);
}

static const PreviewColumn *current_column(const ImportPreview *preview)
{
    const Preview *file = preview_file(preview);
    return file && preview->column < file->columns.count ? &file->columns.items[preview->column]
                                                         : NULL;
}

/* A title outlasts a change in the order of columns, so a profile is better off with it. */
static bool has_own_title(const ImportPreview *preview, const PreviewColumn *column)
{
    size_t count = 0;
    FOR_EACH (const PreviewColumn, other, preview_file(preview)->columns)
        count += text_is(other->title, column->title);
    return count == 1 && *column->title && !strpbrk(column->title, "=\n");
}

static bool change_role(ImportPreview *preview, const Backdrop *behind)
{
    const PreviewColumn *column = current_column(preview);
    TextList items = {0};
    size_t choice = 0;
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
        Buffer item = {0};
        buffer_printf(&item, "%s  %s", ELEMENTS[element].code, ELEMENTS[element].name);
        PUSH(items, item.data);
    }
    for (Role role = 0; role <= ROLE_PERIOD; role++) {
        if (*ROLE_NAMES[role] && role != ROLE_EVENT)
            PUSH(items, copy_text(ROLE_NAMES[role]));
    }
    for (size_t i = 0; column && i < items.count; i++)
        choice = text_starts(items.items[i], column->role) &&
                         strcspn(items.items[i], " ") == strlen(column->role)
                     ? i
                     : choice;
    bool ok = column && choose(behind, "The column holds", &items, &choice);
    if (ok) {
        items.items[choice][strcspn(items.items[choice], " ")] = '\0';
        set_pair(preview, OPTION_COLUMN, items.items[choice],
                 has_own_title(preview, column) ? column->title
                                                : number_text((double)preview->column + 1, 0).text);
    }
    text_list_free(&items);
    return ok;
}

static bool change_option(ImportPreview *preview, const Backdrop *behind, Option option)
{
    const char *before = preview->arguments.values[option];
    if (!OPTIONS[option].value) {
        set_option(preview, option, before ? NULL : "");
        return true;
    }
    Buffer label = {0}, answer = {0};
    buffer_printf(&label, "--%s ", OPTIONS[option].name);
    buffer_add(&answer, before ? before : "");
    for (char *at = answer.data; at && (at = strchr(at, '\n'));)
        *at = ',';
    bool ok = ask(behind, &(Question){.label = label.data, .hint = OPTIONS[option].help}, &answer);
    if (ok)
        set_option(preview, option, answer.length ? answer.data : NULL);
    buffer_free(&label);
    buffer_free(&answer);
    return ok;
}

/* Off a column of values, it is the unit of the whole file. */
static bool change_unit(ImportPreview *preview, const Backdrop *behind)
{
    const PreviewColumn *column = current_column(preview);
    Element element;
    if (!column || !element_find(column->role, &element))
        return change_option(preview, behind, OPTION_UNIT);
    TextList labels = unit_labels(element);
    size_t choice = 0;
    bool ok = choose(behind, "Its unit in the file", &labels, &choice);
    if (ok)
        set_pair(preview, OPTION_UNIT, ELEMENTS[element].code, labels.items[choice]);
    text_list_free(&labels);
    return ok;
}

static bool change_dates(ImportPreview *preview, const Backdrop *behind)
{
    TextList items =
        text_split("as the file shows,dmy  14/07/1987,mdy  07/14/1987,ymd  87/07/14", ',');
    size_t choice = 0;
    bool ok = choose(behind, "Order of day and month", &items, &choice);
    items.items[choice][strlen("dmy")] = '\0';
    if (ok)
        set_option(preview, OPTION_DATE_ORDER, choice ? items.items[choice] : NULL);
    text_list_free(&items);
    return ok;
}

static bool change_any_option(ImportPreview *preview, const Backdrop *behind)
{
    OptionSet offered = command_find("import")->options;
    Option options[OPTION_COUNT];
    TextList items = {0};
    size_t choice = 0;
    for (Option option = 0; option < OPTION_COUNT; option++) {
        const char *value = preview->arguments.values[option];
        if (option == OPTION_DRY_RUN || !option_is_among(option, offered))
            continue;
        Buffer item = {0};
        buffer_printf(&item, "--%-14s %s", OPTIONS[option].name,
                      !value   ? ""
                      : *value ? value
                               : "yes");
        options[items.count] = option;
        PUSH(items, item.data);
    }
    bool ok = choose(behind, "Options", &items, &choice) &&
              change_option(preview, behind, options[choice]);
    text_list_free(&items);
    return ok;
}

/* Returns whether the options have changed. */
static bool handle_key(ImportPreview *preview, const Backdrop *behind, Input input)
{
    const Preview *file = preview_file(preview);
    Request request = request_of(input);
    if (request == REQUEST_HELP) {
        Buffer text = {0};
        preview_describe(preview, &text);
        page(behind, "What the import would do", buffer_text(&text), true);
        buffer_free(&text);
    } else if (request == REQUEST_NEXT_PANE && file) {
        preview->file = (preview->file + 1) % preview->report.previews.count;
        preview->column = 0;
    } else if (file && file->columns.count) {
        bool is_click = input.key == INPUT_CLICK && box_has(preview->rows, input.x, input.y);
        preview->column = dialog_move(is_click ? preview->top : preview->column,
                                      is_click ? input.y - preview->rows.y
                                               : request_step(request, preview->rows.height),
                                      file->columns.count - 1);
    }
    return (input.key == 'r' && change_role(preview, behind)) ||
           (input.key == 'u' && change_unit(preview, behind)) ||
           (input.key == 'd' && change_dates(preview, behind)) ||
           (input.key == 's' && change_option(preview, behind, OPTION_STATION)) ||
           (input.key == 'o' && change_any_option(preview, behind));
}

/* Returns whether the user asked to import. */
static bool run_preview(ImportPreview *preview)
{
    Backdrop behind = {draw_behind, preview};
    try_out(preview);
    while (preview->error.kind != ERROR_CANCELLED) {
        draw_behind(preview);
        Input input = terminal_read(DIALOG_PATIENCE);
        if (input_cancels(input) || input.key == 'q')
            break;
        if (input.key == INPUT_ENTER && !preview->error.kind &&
            preview->report.files_read + preview->report.files_known)
            return true;
        if (handle_key(preview, &behind, input))
            try_out(preview);
    }
    return false;
}

static void carry_out(App *app, Arguments *arguments)
{
    free(arguments->values[OPTION_DRY_RUN]);
    arguments->values[OPTION_DRY_RUN] = NULL;
    app_execute_arguments(app, arguments, "Import");
}

void app_import(App *app)
{
    Buffer *path = &app->import_folder;
    for (bool is_done = !app_is_writable(app);
         !is_done && pick_file(&app->backdrop, "Import a file, a folder or an archive", path);) {
        ImportPreview preview = {.app = app};
        PUSH(preview.arguments.words, copy_text("import"));
        PUSH(preview.arguments.words, copy_text(path->data));
        set_option(&preview, OPTION_DRY_RUN, "");
        is_done = run_preview(&preview);
        if (is_done)
            carry_out(app, &preview.arguments);
        arguments_free(&preview.arguments);
        import_report_free(&preview.report);
        const char *slash = strrchr(path->data, '/');
        buffer_truncate(path, slash ? (size_t)(slash + 1 - path->data) : 0);
    }
}
