/* The commands that look after the file. */
#include "import/import.h"
#include "import/synop/daily.h"
#include "storage/fieldwork/audit.h"
#include "storage/fieldwork/backup.h"
#include "storage/fieldwork/salvage.h"
#include "tui/command/command.h"
#include "views/output/writer.h"

#include <string.h>

bool command_backup(Console *console, const Arguments *arguments, Error *error)
{
    Store *store = console->workspace->store;
    const char *given =
        arguments->words.count > 1 ? arguments->words.items[1] : arguments->values[OPTION_OUT];
    Buffer path = {0}, summary = {0};
    struct stat status;
    if (given && !*given)
        return FAIL_USAGE(error, "The backup's name is empty.");
    if (!given || (stat(given, &status) == 0 && S_ISDIR(status.st_mode)))
        backup_name(store, given, "backup", &path);
    else
        buffer_add(&path, given);
    bool ok =
        store_backup(store, path.data, arguments->values[OPTION_FORCE], console->progress, error);
    buffer_printf(&summary, "Wrote a verified copy to %s", path.data);
    buffer_free(&path);
    return console_conclude(console, ok, &summary);
}

static void print_list(FILE *stream, const char *heading, const TextList *lines)
{
    FOR_EACH (char *, line, *lines) {
        fputs(heading, stream);
        console_print(stream, *line);
    }
}

static bool repair(Console *console, const char *path, Error *error)
{
    Salvage salvage = {.replay = import_replay, .derive = synop_rederive};
    Buffer summary = {0};
    bool ok = store_salvage(path, &salvage, error);
    if (ok) {
        print_list(console->results, "Mended: ", &salvage.mended);
        print_list(console->results, "Lost: ", &salvage.lost);
        buffer_printf(&summary,
                      "Rebuilt %s, which now checks clean, and kept the damaged file as %s. `run` "
                      "stores the results again",
                      path, salvage.kept_as.data);
    }
    ok = console_conclude(console, ok, &summary) &&
         (!salvage.lost.count ||
          FAIL(error, "Not all could be saved. `merge` with a backup brings back what that has."));
    salvage_free(&salvage);
    return ok;
}

bool command_check(Console *console, const Arguments *arguments, Error *error)
{
    const char *path = database_path(arguments);
    bool repairs = arguments->values[OPTION_REPAIR];
    if (console->workspace && repairs)
        return FAIL_USAGE(error, "A repair replaces the file. Quit the workbench first.");
    Store *store =
        console->workspace ? console->workspace->store : store_open(path, STORE_TO_CHECK, error);
    Audit audit = {0};
    bool ok = store && store_audit(store, console->progress, &audit, error);
    if (!console->workspace)
        store_close(store);
    print_list(console->results, "", &audit.findings);
    size_t found = audit.finding_count;
    if (ok && !found) {
        fprintf(console->results,
                "All is sound: %s journal entries, %s blocks of values, %s kept files and %s "
                "stored results.\n",
                count_text(audit.entries).text, count_text(audit.blocks).text,
                count_text(audit.files).text, count_text(audit.results - audit.bad_results).text);
    }
    if (ok && audit.bad_results)
        fprintf(console->results,
                "%s stored results fail their checksum. They are never used, and `run --force` "
                "makes them again.\n",
                count_text(audit.bad_results).text);
    audit_free(&audit);
    if (ok && repairs && (found || arguments->values[OPTION_FORCE]))
        return repair(console, path, error);
    return ok && (!found || FAIL(error,
                                 "The database is damaged in %zu place%s. `climdesk check "
                                 "--repair` rebuilds it from its kept files and journal.",
                                 found, plural(found)));
}

static bool tell_merge(Console *console, Workspace *workspace, const Transfer *transfer,
                       bool is_dry, Error *error)
{
    if (transfer->entries)
        fprintf(console->results,
                "%s %s journal entries. Imports: %zu; days of readings: %zu; decisions: %zu.\n",
                is_dry ? "A merge would bring in" : "Brought in",
                count_text(transfer->entries).text, transfer->imports, transfer->readings,
                transfer->decisions);
    else
        fputs(!transfer->rows ? "This database has all of it already.\n"
              : is_dry        ? "A merge would fill in entries that are here in part.\n"
                              : "Filled in entries that were here in part.\n",
              console->results);
    if (transfer->hollow_imports && transfer->imports)
        fprintf(console->results,
                "The data of %zu import%s is in neither file. Merge the database that has it.\n",
                transfer->hollow_imports, plural(transfer->hollow_imports));
    Query query = query_new(workspace);
    Writer writer = {.format = &TEXT_OUTPUT, .file = console->results, .most_rows = 20};
    Table table;
    bool ok = view_build(&CONFLICTS_VIEW, &query, NULL, &table, error);
    if (ok && table.row_count) {
        fprintf(console->results, "%zu conflict%s for review; `show conflicts` lists them.\n\n",
                table.row_count, plural(table.row_count));
        ok = view_write(&CONFLICTS_VIEW, &query, &writer, error);
    }
    buffer_free(&writer.notes);
    table_free(&table);
    return ok;
}

bool command_merge(Console *console, const Arguments *arguments, Error *error)
{
    Merge merge = {arguments->words.items[1], console->progress, .backup = {0}};
    bool is_dry = arguments->values[OPTION_DRY_RUN];
    Workspace *workspace =
        is_dry ? workspace_open_trial(console->workspace, error) : console->workspace;
    size_t combined = 0;
    bool ok =
        workspace && store_merge(workspace->store, &merge, error) &&
        (merge.transfer.hollow_imports || synop_combine(workspace->store, &combined, error)) &&
        workspace_reload(workspace, error);
    if (merge.backup.length) {
        fputs("The database as it was is kept as ", console->messages);
        console_print(console->messages, merge.backup.data);
    }
    ok = ok && tell_merge(console, workspace, &merge.transfer, is_dry, error);
    if (ok && combined)
        fprintf(console->results,
                "Both files have SYNOP reports of the same days. %s value%s %s derived again from "
                "all of them, in a new entry.\n",
                count_text(combined).text, plural(combined),
                is_dry          ? "would be"
                : combined == 1 ? "was"
                                : "were");
    if (is_dry)
        workspace_close(workspace);
    buffer_free(&merge.backup);
    return ok;
}

bool export_database(Console *console, const Arguments *arguments, const char *path,
                     bool only_journal, Error *error)
{
    Query query = query_new(console->workspace);
    TextList ids = {0};
    size_t withheld =
        arguments->values[OPTION_NON_PUBLIC] ? 0 : workspace_count_non_public(console->workspace);
    bool ok = (!arguments_have_any(arguments, "element index period years adjusted stage") ||
               FAIL_USAGE(error, "Only --station narrows a database or a journal.")) &&
              read_query(console, arguments, "export", FILTER_STATION, &query, error);
    FOR_EACH (const Station *, station, query.stations)
        PUSH(ids, copy_text((*station)->id));
    Portion portion = {ids.count ? &ids : NULL, withheld > 0, only_journal};
    ok = ok && store_export(console->workspace->store, path, &portion,
                            arguments->values[OPTION_FORCE], error);
    if (ok && withheld)
        fprintf(console->messages,
                "The database has %zu non-public series. Their values, readings and decisions are "
                "left out; --non-public includes them.\n",
                withheld);
    Buffer summary = {0};
    buffer_printf(&summary,
                  only_journal
                      ? "Wrote the journal, without the imported data, to %s. `merge` reads it"
                      : "Wrote the database %s. `merge` brings its later work back",
                  path);
    text_list_free(&ids);
    query_free(&query);
    return console_conclude(console, ok, &summary);
}
