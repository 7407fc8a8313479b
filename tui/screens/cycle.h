/* Screen 7's pane of the annual cycle. */
#ifndef TUI_SCREENS_CYCLE_H
#define TUI_SCREENS_CYCLE_H

#include "tui/workbench/app.h"

extern const Mode CYCLE_MODE, RAIN_MODE, FORECASTS_MODE;

#endif
