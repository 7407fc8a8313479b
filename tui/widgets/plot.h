/* A chart's panel in braille, or in plain characters outside UTF-8. */
#ifndef TUI_WIDGETS_PLOT_H
#define TUI_WIDGETS_PLOT_H

#include "tui/terminal/draw.h"
#include "views/description/chart.h"

/* With axes and a legend, but without the title. `cursor` is an x to point at, or NaN. */
void plot_draw(const Panel *panel, Box box, double cursor);
/* Without axes, and with the legend in a box of its own. The sign at `selected` stands out. */
void plot_draw_map(const Panel *panel, Box box, Box legend, Point selected);
/* Panels with one x axis, each under its title and legend. They divide the height by `shares`. */
void plot_draw_stack(const Panel *const *panels, const int *shares, int count, Box box,
                     double cursor);

#endif
