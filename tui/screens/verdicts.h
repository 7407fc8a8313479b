/* The further panes of screen 6, and asking for its verdicts. */
#ifndef TUI_SCREENS_VERDICTS_H
#define TUI_SCREENS_VERDICTS_H

#include "engine/homogeneity/monthly.h"
#include "tui/workbench/app.h"

extern const Mode BREAKS_MODE, NETWORK_MODE;

/* Editing moves the break, and new readings add one. */
void app_review_break(App *app, Request request, Element element, Month month);
/* Makes the computed class the reviewer's. */
void app_agree(App *app);

#endif
