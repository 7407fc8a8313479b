/* The state of the workbench, and what its screens are made of. */
#ifndef TUI_WORKBENCH_APP_H
#define TUI_WORKBENCH_APP_H

#include "engine/pipeline/bulk.h"
#include "tui/command/command.h"
#include "tui/command/options.h"
#include "tui/widgets/dialog.h"
#include "tui/widgets/list.h"
#include "tui/workbench/requests.h"
#include "tui/workbench/selection.h"

typedef enum {
    SCREEN_STATIONS,
    SCREEN_REVIEW,
    SCREEN_DAILY,
    SCREEN_BLEND,
    SCREEN_INDICES,
    SCREEN_HOMOGENEITY,
    SCREEN_CLIMATE,
    SCREEN_MAP,
    SCREEN_HISTORY,
    SCREEN_COUNT,
} ScreenId;

/* A view in a list. It lives only until the selection or the data changes from outside it. */
typedef struct {
    const View *view;
    Query query;
    Table table;
    List list;
    size_t done, deferred; /* of the stations that were left for go_on */
    void *memo;            /* what the screen has worked out about its cursor's row */
    void (*forget)(void *memo);
} Pane;

enum { MOST_MODES = 6 };
/* A larger network is shown before all its stations have been looked at. */
enum { MOST_STATIONS_AT_ONCE = 200 };

typedef struct App {
    Workspace *workspace;
    Selection selection;
    ScreenId screen;
    LIST(ScreenId) trail;    /* the screens that Enter came from, for Esc */
    int modes[SCREEN_COUNT]; /* which pane each screen shows */
    Pane panes[SCREEN_COUNT][MOST_MODES];
    int test; /* the homogeneity test whose curve is shown; the relative ones follow the four */
    bool has_viewport; /* else the map shows all its stations */
    Area viewport;
    bool is_stale;      /* the pane must be loaded before it is used */
    bool needs_drawing; /* though no key was pressed */

    bool quits;

    Buffer status;
    Tone status_tone;
    TextList messages, commands, reasons, searches;
    Buffer review_place; /* the item that the Review screen was last on, and its filter */
    bool has_reviewed;
    bool hides_chart;     /* of the evidence, to make room for all its words */
    Buffer import_folder; /* where the file picker was last */
    Backdrop backdrop;
    int tab_ends[SCREEN_COUNT]; /* the column after each screen's name, as last drawn */
} App;

typedef struct {
    Request request;
    const char *label;
} Offer;

/* One pane of a screen, with what is drawn around it. */
typedef struct {
    /* Builds the pane with pane_load, and puts the cursor on the selection. Off the screen's
     * thread. */
    bool (*load)(App *app, Pane *pane, Error *error);
    void (*draw)(App *app, Pane *pane, Box box);
    /* The rest may be NULL. This one takes the cursor's row into the selection. */
    void (*follow)(App *app, Pane *pane);
    /* Returns whether it dealt with the request. */
    bool (*handle)(App *app, Pane *pane, Request request);
    /* What `p` plots or `w` writes, if that is not the pane's own view and query. */
    const View *(*subject)(App *app, Pane *pane, bool as_chart, Query *query);
    /* Returns whether a searched text names a place to go to, such as a date. */
    bool (*go_to)(App *app, const char *text);
    Offer offers[12]; /* for the key bar, the most useful first */
                      /* Returns whether a click outside the list did something. */
    bool (*click)(App *app, Pane *pane, int x, int y);
    /* Does some milliseconds of what `load` left for later, while no key waits. Returns whether
     * there was any. */
    bool (*go_on)(App *app, Pane *pane);
} Mode;

typedef struct {
    char key;
    const char *title, *short_title;
    const char *summary;
    Concern concern;
    const Mode *modes[MOST_MODES]; /* Tab goes round them */
} Screen;

extern const Screen *const SCREENS[SCREEN_COUNT];
extern const Screen STATIONS_SCREEN, REVIEW_SCREEN, DAILY_SCREEN, BLEND_SCREEN, INDICES_SCREEN,
    HOMOGENEITY_SCREEN, CLIMATE_SCREEN, MAP_SCREEN, HISTORY_SCREEN;

static inline const Mode *app_mode(const App *app)
{
    return SCREENS[app->screen]->modes[app->modes[app->screen]];
}

static inline Pane *app_pane(App *app)
{
    return &app->panes[app->screen][app->modes[app->screen]];
}

/* app.c */
/* Shows a message until the next key, and keeps it for the History screen. */
void app_say(App *app, Tone tone, const char *format, ...) PRINTF_LIKE(3);
void app_complain(App *app, const Error *error);
/* Complains if it is not. */
bool app_is_writable(App *app);
void app_set_mode(App *app, int mode);
/* Goes to another screen so that Esc comes back. */
void app_drill(App *app, ScreenId screen, int mode);
/* Empties the pane, as it is about to be out of date. */
void app_invalidate(App *app);
/* Loads the pane if it is stale. */
void app_refresh(App *app);
/* Whether the screen shows the series as adjusted for breaks. */
bool app_is_adjusted(const App *app);
/* That of the selected station, which must exist. */
Analysis *app_analysis(App *app);

/* Builds the view for the pane's query, and lists these columns of it. */
bool pane_load(App *app, Pane *pane, const View *view, const char *columns, Error *error);
void pane_unload(Pane *pane);
/* Unloads it, and shows the error in its place. */
void pane_fail(const App *app, Pane *pane, const Error *error);
/* Whether the network is large, and the list needs no row's values to be put in order. */
bool pane_may_defer(const App *app, const Pane *pane);
/* The key of the cursor's row, or NULL. */
const void *pane_key(const Pane *pane);
/* Under a rule with this title; or, if there is no row, why not. Returns whether there is one. */
bool pane_draw(Pane *pane, Box box, const char *title, bool has_focus);

/* frame.c: the tabs, the screen, the status line and the key bar */
bool frame_draw(void *app);

/* commands.c */
/* Runs a line as typed at the prompt, and shows what it says. */
bool app_command(App *app, const char *line);
/* The same for a command that is in words already. */
bool app_execute(App *app, const TextList *words, const char *title);
bool app_execute_arguments(App *app, const Arguments *arguments, const char *title);
void app_prompt(App *app, const char *start);
void app_plot(App *app);
void app_write(App *app);

/* decide.c */
bool request_is_verdict(Request request);
/* Asks for what the request needs, and records it. Returns whether a decision was made. */
bool app_decide(App *app, Request request, const Target *targets, size_t count, const char *what);
/* Records a suggested value; it asks only for the reason. */
bool app_correct(App *app, const Target *target, Value value, const char *what,
                 const char *suggested_reason);
/* `suggested` is what Enter gives; NULL for the last reason. */
bool app_ask_reason(App *app, const char *verb, const char *what, const char *suggested,
                    Buffer *reason);
void app_note(App *app);

/* bulk.c. Both return whether a correction was made. */
bool app_bulk(App *app, const Target *target);
bool app_confirm_bulk(App *app, const Bulk *bulk, const char *suggested_reason);

/* importing.c, upkeep.c and entering.c */
void app_import(App *app);
void app_upkeep(App *app);
void app_enter_readings(App *app);

/* screens/verdicts.c */
void app_classify(App *app);
void app_next_unreviewed(App *app);

/* choices.c */
void app_choose_period(App *app);
void app_choose_years(App *app);
void app_choose_ranking(App *app);

/* dispatch.c */
void app_dispatch(App *app, Input input);

#endif
