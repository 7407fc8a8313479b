/* libFuzzer's entry for each of our own parsers. FUZZ_TARGET in the environment chooses one. It
 * works in the current folder, which must be a scratch one. */
#include "engine/indices/formula.h"
#include "import/grids/slice.h"
#include "import/import.h"
#include "tools/fuzz/stored.h"
#include "tui/command/command.h"
#include "tui/command/complete.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

/* Every reader of files, by way of the recognition of formats, and a dry run. */
static void fuzz_import(Buffer *input)
{
    static Store *store;
    static char name[] = "input_20010701070000";
    Error error;
    ImportReport report;
    ImportOptions options = PLAIN_IMPORT;
    FILE *file = fopen(name, "wb");
    store = store ? store : store_open("", STORE_OR_SCRATCH, &error);
    if (!file || !store)
        abort();
    fwrite(input->data, 1, input->length, file);
    fclose(file);
    options.dry_run = true;
    options.skip_bad_rows = input->length % 2;
    options.station = "S";
    import_paths(store, &(TextList){(char *[]){name}, 1, 1}, &options, NULL, &report, &error);
    Buffer text = {0};
    import_report_describe_previews(&report, &text);
    import_report_describe(&report, &text);
    buffer_free(&text);
    import_report_free(&report);
}

static void fuzz_helper(Buffer *input)
{
    Slice slice = {.name = NULL};
    Error error;
    slice_parse(input, &slice, &error);
    slice_free(&slice);
}

/* Commands that name files or start programs are only completed and parsed. */
static void fuzz_prompt(Buffer *input)
{
    static const char RUN[] =
        "override blacklist break class note event station enter undo redo set define show help";
    static Workspace *original;
    static FILE *sink;
    Error error;
    original = original ? original : workspace_open("climdesk.db", STORE_EXISTING, &error);
    sink = sink ? sink : fopen("/dev/null", "w");
    if (!original || !sink)
        abort();
    Completion completion =
        strchr(input->data, '/') ? (Completion){0} : complete_command(original, input->data);
    text_list_free(&completion.words);
    TextList words, allowed = text_split(RUN, ' ');
    Arguments arguments;
    split_line(input->data, &words, NULL);
    bool runs = false, is_parsed = arguments_parse(&words, &arguments, &error);
    FOR_EACH (char *, name, allowed)
        runs |= is_parsed && arguments.words.count && !arguments.values[OPTION_OUT] &&
                strcmp(*name, arguments.words.items[0]) == 0;
    Console console = {runs ? workspace_open_trial(original, &error) : NULL,
                       sink,
                       sink,
                       .columns = 80,
                       .lines = 24,
                       .most_rows = 50};
    if (console.workspace)
        command_execute(&console, &arguments, &error);
    workspace_close(console.workspace);
    arguments_free(&arguments);
    text_list_free(&words);
    text_list_free(&allowed);
}

static void fuzz_formula(Buffer *input)
{
    IndexDefinition index;
    Error error;
    Rules rules = rules_default();
    Buffer text = {0};
    if (formula_parse(input->data, &index, &error))
        index_describe(&index, &rules, &text);
    buffer_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    static const struct {
        const char *name;
        void (*run)(Buffer *input);
    } TARGETS[] = {{"import", fuzz_import}, {"block", fuzz_block},   {"roster", fuzz_roster},
                   {"helper", fuzz_helper}, {"prompt", fuzz_prompt}, {"formula", fuzz_formula}};
    const char *wanted = getenv("FUZZ_TARGET");
    Buffer input = {0};
    buffer_add(&input, "");
    buffer_append(&input, bytes, length);
    size_t target = 0;
    while (wanted && target < COUNT_OF(TARGETS) && !text_starts(wanted, TARGETS[target].name))
        target++;
    if (!wanted || target == COUNT_OF(TARGETS))
        abort();
    TARGETS[target].run(&input);
    buffer_free(&input);
    return 0;
}
