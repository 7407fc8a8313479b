#include "views/description/chart.h"

#include <math.h>

Panel *chart_add_panel(Chart *chart, Axis axis, const char *y_label)
{
    Panel *panel = NEW(Panel, 1);
    panel->axis = axis;
    buffer_add(&panel->y_label, y_label);
    PUSH(chart->panels, panel);
    return panel;
}

Layer *panel_add_layer(Panel *panel, Style style, Tone tone, const char *label)
{
    Layer *layer = NEW(Layer, 1);
    *layer = (Layer){.style = style, .tone = tone};
    buffer_add(&layer->label, label);
    PUSH(panel->layers, layer);
    return layer;
}

void layer_add(Layer *layer, double x, double y)
{
    layer_add_far(layer, x, y, NAN);
}

void layer_add_far(Layer *layer, double x, double y, double far)
{
    PUSH(layer->points, (Point){x, y, far});
}

void layer_extend(Layer *layer, double day, double y)
{
    Point *last = layer->points.count ? &layer->points.items[layer->points.count - 1] : NULL;
    if (last && last->y == y && last->far == day)
        last->far = day + 1;
    else
        layer_add_far(layer, day, y, day + 1);
}

static void panel_free(Panel *panel)
{
    FOR_EACH (Layer *, layer, panel->layers) {
        buffer_free(&(*layer)->label);
        free((*layer)->points.items);
        free(*layer);
    }
    free(panel->layers.items);
    buffer_free(&panel->title);
    buffer_free(&panel->x_label);
    buffer_free(&panel->y_label);
    text_list_free(&panel->rows);
    free(panel);
}

void chart_free(Chart *chart)
{
    FOR_EACH (Panel *, panel, chart->panels)
        panel_free(*panel);
    free(chart->panels.items);
    buffer_free(&chart->title);
    buffer_free(&chart->caption);
    *chart = (Chart){0};
}

bool layer_is_drawn(const Layer *layer)
{
    FOR_EACH (const Point, point, layer->points) {
        if (!isnan(point->y))
            return true;
    }
    return false;
}

/* Compared, not passed to fmin, for speed; NaN changes nothing either way. */
static void widen(double *low, double *high, double value)
{
    *low = value < *low ? value : *low;
    *high = value > *high ? value : *high;
}

static void take_in(Bounds *bounds, const Layer *layer)
{
    FOR_EACH (const Point, point, layer->points) {
        widen(&bounds->left, &bounds->right, point->x);
        widen(&bounds->bottom, &bounds->top, point->y);
        if (layer->style == STYLE_STRETCHES)
            widen(&bounds->left, &bounds->right, point->far);
        else
            widen(&bounds->bottom, &bounds->top,
                  layer->style == STYLE_BARS && !isnan(point->y) ? 0 : point->far);
    }
}

bool panel_bounds(const Panel *panel, Bounds *bounds)
{
    *bounds = (Bounds){INFINITY, -INFINITY, INFINITY, -INFINITY};
    FOR_EACH (Layer *, layer, panel->layers) {
        if ((*layer)->style != STYLE_MOMENTS)
            take_in(bounds, *layer);
    }
    if (panel->bottom < panel->top) {
        bounds->bottom = panel->bottom;
        bounds->top = panel->top;
    }
    if (bounds->bottom > bounds->top)
        return false;
    if (panel->rows.count) {
        bounds->bottom = (double)panel->rows.count - 0.5;
        bounds->top = -0.5;
    } else if (bounds->top - bounds->bottom < 1e-9) {
        bounds->bottom -= bounds->bottom == 0 ? 0 : 1;
        bounds->top += 1;
    }
    if (panel->left < panel->right) {
        bounds->left = panel->left;
        bounds->right = panel->right;
    }
    if (bounds->right - bounds->left < 1e-9) {
        bounds->left -= 1;
        bounds->right += 1;
    }
    return true;
}

void chart_share_axis(Chart *chart, size_t first)
{
    double left = INFINITY, right = -INFINITY;
    for (size_t i = first; i < chart->panels.count; i++) {
        Bounds bounds;
        if (panel_bounds(chart->panels.items[i], &bounds)) {
            widen(&left, &right, bounds.left);
            widen(&left, &right, bounds.right);
        }
    }
    for (size_t i = first; i < chart->panels.count; i++) {
        chart->panels.items[i]->left = left;
        chart->panels.items[i]->right = right;
    }
}
