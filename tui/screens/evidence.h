/* The right half of the Review screen: all that speaks for and against the cursor's item. */
#ifndef TUI_SCREENS_EVIDENCE_H
#define TUI_SCREENS_EVIDENCE_H

#include "tui/workbench/app.h"
#include "views/daily/review.h"

/* "TX, 14 Jul 1987: 3.1 °C" */
void describe_item(const ReviewKey *key, Buffer *out);
void evidence_draw(App *app, Pane *pane, Box box);
/* Returns whether the suggested correction was made. */
bool evidence_take_remedy(App *app, Pane *pane);

/* Gathers an item's evidence before it is needed. Returns whether there was anything to do. */
bool evidence_look_ahead(App *app, Pane *pane, const ReviewKey *key);

#endif
