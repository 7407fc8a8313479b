/* The commands, which the command line and the workbench's prompt share. */
#ifndef TUI_COMMAND_COMMAND_H
#define TUI_COMMAND_COMMAND_H

#include "engine/pipeline/actions.h"
#include "tui/command/options.h"
#include "views/output/folder.h"

#include <stdio.h>

#define CLIMDESK_VERSION "0.1.0"

/* Where a command works, and where it speaks. */
typedef struct {
    Workspace *workspace; /* opened by the first command that needs it; the caller closes it */
    FILE *results, *messages;
    const Progress *progress;
    int columns, lines; /* for a chart as text, and for help */
    size_t most_rows;   /* that `show` prints; 0 for all */
    Scene scene;        /* of the last undo or redo */
} Console;

/* Prints lines of text in which nothing can steer the terminal. */
void console_print(FILE *stream, const char *text);

/* Prints an action's summary if all went well, and frees it. Returns `ok`. */
bool console_conclude(Console *console, bool ok, Buffer *summary);

typedef enum {
    NEEDS_NOTHING,
    USES_ANY_DATABASE, /* with a file to work on, it takes only the settings, if there are any */
    NEEDS_DATABASE,
    CREATES_DATABASE
} Needs;

enum { ANY_NUMBER = 1 << 30 };

typedef struct {
    const char *name;
    const char *usage; /* of what follows the name */
    const char *summary;
    bool (*run)(Console *console, const Arguments *arguments, Error *error);
    Needs needs;
    size_t fewest_words, most_words;
    OptionSet options, required;
} Command;

/* Ends with a NULL name. */
extern const Command COMMANDS[];

const Command *command_find(const char *name);
const char *database_path(const Arguments *arguments);

/* Checks the arguments against the command that they name, and runs it. */
bool command_execute(Console *console, const Arguments *arguments, Error *error);

typedef bool CommandFunction(Console *console, const Arguments *arguments, Error *error);

CommandFunction command_import, command_run, command_override, command_note, command_undo,
    command_redo;
CommandFunction command_station, command_enter, command_blacklist, command_break, command_class,
    command_report, command_grid, command_export, command_event, command_backup, command_check,
    command_merge, command_demo, command_complete;
CommandFunction command_set, command_define, command_show, command_chart, command_help;

bool read_jobs(const Arguments *arguments, int *jobs, Error *error);
/* Narrows the query by the options among `filters`, and says which others it passes over. */
bool read_query(Console *console, const Arguments *arguments, const char *name, unsigned filters,
                Query *query, Error *error);
typedef struct {
    const char *name, *path;
    unsigned filters;
    bool (*fill)(const void *context, Folder *folder, const Query *query, Error *error);
    const void *context;
} FolderJob;

/* Reads the filters, leaves out what is non-public unless asked, and says what was written. */
bool fill_folder(Console *console, const Arguments *arguments, const FolderJob *job, Error *error);

bool export_database(Console *console, const Arguments *arguments, const char *path,
                     bool only_journal, Error *error);

/* Writes a table or, by the path's ending, a chart. */
bool save_view(Console *console, const View *view, const Query *query, const char *path,
               Error *error);
/* In a window if there can be one, and else as text among the results. */
bool display_chart(Console *console, const View *view, const Query *query, Error *error);

#endif
