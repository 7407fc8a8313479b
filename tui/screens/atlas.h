/* A map on the screen, with its pan and zoom. It is a pane's memo. */
#ifndef TUI_SCREENS_ATLAS_H
#define TUI_SCREENS_ATLAS_H

#include "tui/workbench/app.h"
#include "views/maps/map.h"

/* Gives the pane an empty map to fill. */
Map *atlas_attach(Pane *pane);
Map *atlas_map(const Pane *pane);

/* Gives values to `count` stations that were deferred, from the pane's `done` on. */
typedef bool Colour(Pane *pane, size_t count, const Progress *progress, Error *error);
/* Does so for a few stations, or with `finishes` for all that are left. `repaint` is called from
 * time to time and at the end. Returns whether there were any, and all went well. */
bool atlas_go_on(App *app, Pane *pane, bool finishes, Colour *colour, void (*repaint)(Pane *pane));
/* With the selected station marked. */
void atlas_draw(App *app, Pane *pane, Box box);
/* Returns whether the request was to pan or zoom. */
bool atlas_handle(App *app, Pane *pane, Request request);
/* Pans to the selected station, if it is out of sight. */
void atlas_show_selected(App *app);
/* Selects the station nearest to a place on the screen. Returns whether that is on the map. */
bool atlas_click(App *app, Pane *pane, int x, int y);
/* Narrows a query for a picture to what is in sight. */
void atlas_narrow(const App *app, const Pane *pane, Query *query);

extern const Mode EVENTS_MODE;

#endif
