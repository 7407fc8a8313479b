#include "storage/system/heap.h"
#include "storage/system/helper.h"
#include "tui/command/command.h"
#include "tui/command/shell.h"
#include "tui/workbench/workbench.h"

#include <locale.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_USAGE = 2 };

/* The database to open the workbench on, or NULL if a command is meant. A lone word that is no
 * command must look like a file, so that a mistyped command does not become a database. */
static const char *workbench_path(const Arguments *arguments)
{
    for (Option option = OPTION_DATABASE + 1; option < OPTION_COUNT; option++) {
        if (arguments->values[option])
            return NULL;
    }
    if (!arguments->words.count)
        return database_path(arguments);
    const char *word = arguments->words.items[0];
    bool is_file = !command_find(word) && (strpbrk(word, "./") || access(word, F_OK) == 0);
    return is_file && arguments->words.count == 1 && !arguments->values[OPTION_DATABASE] ? word
                                                                                         : NULL;
}

int main(int count, char **given)
{
    setlocale(LC_CTYPE, ""); /* only this: numbers keep their decimal point in every language */
    heap_keep_freed_memory();
    program_set_name(count ? given[0] : "");
    Arguments arguments;
    Error error;
    bool ok = arguments_parse(&(TextList){.items = given + 1, .count = (size_t)MAX(count - 1, 0)},
                              &arguments, &error);
    if (ok) {
        const char *path = workbench_path(&arguments);
        ok = path ? workbench_run(path, &error) : shell_run(&arguments, &error);
    }
    arguments_free(&arguments);
    if (ok)
        return EXIT_SUCCESS;
    console_print(stderr, error.message);
    return error.kind == ERROR_USAGE ? EXIT_USAGE : EXIT_FAILURE;
}
