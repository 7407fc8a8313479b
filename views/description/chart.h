/* A chart as data, for the screen and for gnuplot alike. A zeroed Chart is empty. */
#ifndef VIEWS_DESCRIPTION_CHART_H
#define VIEWS_DESCRIPTION_CHART_H

#include "storage/model/buffer.h"
#include "storage/model/text.h"
#include "views/description/tone.h"

typedef enum {
    STYLE_LINE, /* a NaN in y leaves a gap */
    STYLE_BOLD_LINE,
    STYLE_DASHED_LINE,
    STYLE_DOTS,
    STYLE_CROSSES,
    STYLE_RINGS,
    STYLE_BARS,      /* from 0 to y */
    STYLE_BAND,      /* from y up to `far` */
    STYLE_STRETCHES, /* from x on to `far`, at the height y */
    STYLE_MOMENTS,   /* an upright line at each x */
    STYLE_TILES,     /* squares that reach `far` to each side, under all else */
    STYLE_DISCS,
    STYLE_HALOS, /* around discs */
    STYLE_NAME,  /* the label, beside its one point */
    STYLE_COUNT,
} Style;

typedef struct {
    double x, y, far;
} Point;

typedef struct {
    Style style;
    Tone tone;
    Buffer label; /* empty for none in the legend */
    const char *colour,
        *sign; /* if not the tone's and the style's: in a picture, and on the screen */
    LIST(Point) points;
} Layer;

typedef enum {
    AXIS_NUMBERS,
    AXIS_DAYS,
    AXIS_YEARS,
    AXIS_MONTHS,
    AXIS_RETURN_PERIODS,
    AXIS_LONGITUDES
} Axis;

typedef struct {
    Buffer title, x_label, y_label;
    Axis axis;
    double left, right; /* the x axis, if they differ; else it fits the layers */
    double bottom, top; /* the same for y */
    TextList rows;      /* if any, they name the heights 0, 1, ..., from the top down */
    LIST(Layer *) layers;
} Panel;

typedef struct {
    Buffer title, caption;
    LIST(Panel *) panels;
} Chart;

Panel *chart_add_panel(Chart *chart, Axis axis, const char *y_label);
Layer *panel_add_layer(Panel *panel, Style style, Tone tone, const char *label);
void layer_add(Layer *layer, double x, double y);
void layer_add_far(Layer *layer, double x, double y, double far);
/* Adds one day to a layer of stretches: to the last stretch, if that ends on the day before. */
void layer_extend(Layer *layer, double day, double y);
/* Gives the panels from `first` on the x axis that holds them all. */
void chart_share_axis(Chart *chart, size_t first);
void chart_free(Chart *chart);

/* Whether the layer has anything to draw. */
bool layer_is_drawn(const Layer *layer);

typedef struct {
    double left, right, bottom, top;
} Bounds;

/* Around all that is drawn, and never without width or height. False if nothing is. */
bool panel_bounds(const Panel *panel, Bounds *bounds);

#endif
