/* The sample database, and completion for shells. */
#include "import/import.h"
#include "storage/system/helper.h"
#include "tui/command/command.h"
#include "tui/command/complete.h"

#include <errno.h>
#include <ftw.h>
#include <string.h>
#include <unistd.h>

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

/* Beside an installed program, or in the source tree around its build. */
static void add_real_sample(TextList *paths)
{
    static const char *const PLACES[] = {"../share/climdesk/noaa", "../sample-data/noaa",
                                         "../../sample-data/noaa"};
    for (size_t i = 0; i < COUNT_OF(PLACES) && paths->count < 2; i++) {
        Buffer path = {0};
        if (find_beside_program(PLACES[i], &path))
            PUSH(*paths, copy_text(path.data));
        buffer_free(&path);
    }
}

static bool fill_with_sample(Console *console, const char *path, Error *error)
{
    Buffer folder = {0}, network = {0};
    TextList paths = {0};
    ImportReport report = {.files_read = 0};
    buffer_printf(&folder, "%s%s.XXXXXX", *path == '-' ? "./" : "", path);
    bool is_made = mkdtemp(folder.data) ||
                   FAIL(error, "No folder can be made beside %s: %s.", path, strerror(errno));
    buffer_printf(&network, "%s/network", folder.data);
    PUSH(paths, network.data);
    add_real_sample(&paths);
    bool ok = is_made && helper_run("climdesk-sample", folder.data, error) &&
              (console->workspace = workspace_open(path, STORE_CREATE, error)) &&
              import_paths(console->workspace->store, &paths, &PLAIN_IMPORT, console->progress,
                           &report, error) &&
              workspace_reload(console->workspace, error);
    if (is_made)
        nftw(folder.data, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    import_report_free(&report);
    text_list_free(&paths);
    buffer_free(&folder);
    return ok;
}

bool command_demo(Console *console, const Arguments *arguments, Error *error)
{
    const char *path = arguments->words.count > 1           ? arguments->words.items[1]
                       : arguments->values[OPTION_DATABASE] ? arguments->values[OPTION_DATABASE]
                                                            : "demo.db";
    if (console->workspace)
        return FAIL_USAGE(error,
                          "The sample is a database of its own. Quit, and run `climdesk demo`.");
    if (!*path || access(path, F_OK) == 0)
        return FAIL(error,
                    "There is a file \"%s\" already. Open it with `climdesk %s`, or name another.",
                    path, path);
    Buffer summary = {0};
    bool ok = fill_with_sample(console, path, error) &&
              command_run(console, &(Arguments){.words.count = 0}, error);
    buffer_printf(&summary,
                  "Made %s, with a synthetic network and two real cities. `climdesk %s` opens it",
                  path, path);
    return console_conclude(console, ok, &summary);
}

bool command_complete(Console *console, const Arguments *arguments, Error *error)
{
    Buffer line = {0};
    const char *path = database_path(&(Arguments){.words.count = 0});
    for (size_t i = 1; i < arguments->words.count; i++) {
        const char *word = arguments->words.items[i];
        if ((strcmp(word, "-d") == 0 || strcmp(word, "--database") == 0) &&
            i + 2 < arguments->words.count)
            path = arguments->words.items[++i];
        else
            buffer_printf(&line, "%s%s", word, i + 1 < arguments->words.count ? " " : "");
    }
    Workspace *own = console->workspace ? NULL : workspace_open(path, STORE_OR_SCRATCH, error);
    bool ok = own || console->workspace;
    Completion completion =
        ok ? complete_command(own ? own : console->workspace, buffer_text(&line)) : (Completion){0};
    FOR_EACH (char *, word, completion.words)
        console_print(console->results, *word);
    text_list_free(&completion.words);
    workspace_close(own);
    buffer_free(&line);
    return ok;
}
