#include "views/output/script.h"

#include "storage/model/date.h"
#include "views/output/labels.h"
#include "views/output/layout.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    SECONDS_A_DAY = 86400,
    WIDTH = 1000,
    TITLE_COLUMNS = 115,
    AXIS_COLUMNS = 100,
    MOST_LABEL_COLUMNS = 28
};

/* Okabe and Ito's colours, which people with colour blindness can tell apart. */
static const char *const COLOURS[TONE_COUNT] = {
    [TONE_PLAIN] = "#333333", [TONE_FAINT] = "#999999",   [TONE_STRONG] = "#000000",
    [TONE_GOOD] = "#009e73",  [TONE_WARNING] = "#e69f00", [TONE_BAD] = "#d55e00",
    [TONE_BLUE] = "#0072b2",  [TONE_CYAN] = "#56b4e9",    [TONE_MAGENTA] = "#cc79a7",
};

static const struct {
    const char *columns, *in_pictures, *in_text;
} STYLES[STYLE_COUNT] = {
    [STYLE_LINE] = {"1:2", "lines lw 1.2", "lines lt 1"},
    [STYLE_BOLD_LINE] = {"1:2", "lines lw 2.5", "lines lt 2"},
    [STYLE_DASHED_LINE] = {"1:2", "lines lw 1.5 dt 2", "lines lt 0"},
    [STYLE_DOTS] = {"1:2", "points pt 7 ps 0.6", "points pt \".\""},
    [STYLE_CROSSES] = {"1:2", "points pt 2 ps 1.2 lw 2", "points pt \"X\""},
    [STYLE_RINGS] = {"1:2", "points pt 6 ps 1 lw 1.5", "points pt \"o\""},
    [STYLE_BARS] = {"1:2", "boxes fs solid 1 noborder", "impulses lt 1"},
    [STYLE_BAND] = {"1:2:3", "filledcurves fs transparent solid 0.15 noborder",
                    "yerrorbars lt 0 pt \" \""},
    [STYLE_STRETCHES] = {"1:2:1:3:($2-0.3):($2+0.3)", "boxxyerror", "boxxyerror lt 2"},
    [STYLE_MOMENTS] = {"1:2", "lines lw 1.5 dt 3", "lines lt 0"},
    [STYLE_TILES] = {"1:2:3:3", "boxxyerror", "dots"},
    [STYLE_DISCS] = {"1:2", "points pt 7 ps 1.8", "points pt \"o\""},
    [STYLE_HALOS] = {"1:2", "points pt 6 ps 2.7 lw 1.5", "dots"},
    [STYLE_NAME] = {"", "", ""},
};

static void add_escaped(Buffer *script, const char *text, bool is_tic)
{
    Buffer clean = {0};
    unicode_append_clean(&clean, text);
    for (const char *at = buffer_text(&clean); *at; at++) {
        if (strchr("\\`@", *at))
            buffer_printf(script, "\\%03o", *at);
        else if (*at == '"')
            buffer_add(script, "\\\"");
        else if (*at == '%' && is_tic)
            buffer_add(script, "%%");
        else
            buffer_add_char(script, *at);
    }
    buffer_free(&clean);
}

/* Adds text in double quotes, with nothing left in it that gnuplot would act on. */
static void script_quote(Buffer *script, const char *text)
{
    buffer_add_char(script, '"');
    add_escaped(script, text, false);
    buffer_add_char(script, '"');
}

static void set_text(Buffer *script, const char *what, const char *text, int width)
{
    TextList lines = text_wrap(text, width);
    buffer_printf(script, "set %s \"", what);
    FOR_EACH (char *, line, lines) {
        buffer_add(script, line == lines.items ? "" : "\\n");
        add_escaped(script, *line, false);
    }
    buffer_add(script, "\"\n");
    text_list_free(&lines);
}

static double x_of(const Panel *panel, double x)
{
    return panel->axis == AXIS_DAYS ? x * SECONDS_A_DAY : x;
}

static void add_number(Buffer *script, double number, char after)
{
    buffer_add(script, isnan(number) ? "NaN" : trimmed_number_text(number, 5).text);
    buffer_add_char(script, after);
}

/* A value between two gaps would vanish from a line, so it is drawn as a short stroke. */
static void add_points(Buffer *script, const Panel *panel, const Layer *layer, Bounds bounds)
{
    const Point *points = layer->points.items;
    double stroke = (bounds.right - bounds.left) / 600;
    for (size_t i = 0; i < layer->points.count; i++) {
        Point from = points[i], to = points[i];
        bool is_alone = layer->style <= STYLE_DASHED_LINE && !isnan(from.y) &&
                        (!i || isnan(points[i - 1].y)) &&
                        (i + 1 == layer->points.count || isnan(points[i + 1].y));
        if (is_alone) {
            from.x -= stroke;
            to.x += stroke;
        } else if (layer->style == STYLE_MOMENTS) {
            from.y = bounds.bottom;
            to.y = bounds.top;
        }
        add_number(script, x_of(panel, from.x), ' ');
        add_number(script, from.y, ' ');
        add_number(script, layer->style == STYLE_STRETCHES ? x_of(panel, from.far) : from.far,
                   '\n');
        if (is_alone || layer->style == STYLE_MOMENTS) {
            add_number(script, x_of(panel, to.x), ' ');
            add_number(script, to.y, '\n');
            buffer_add_char(script, '\n');
        }
    }
}

/* The first of 1, 2, 5, 10, 20 and so on, times a power of ten, that is at least `least`. */
static double round_step(double least)
{
    double power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

/* gnuplot would put tics on odd years, and let their labels run into each other. */
static void set_day_tics(Buffer *script, Bounds bounds, int columns)
{
    static const struct {
        int days, months, width; /* between two tics, and of a label with its margin */
        const char *format;
    } STEPS[] = {{1, 0, 14, "%d %b %Y"},  {2, 0, 14, "%d %b %Y"},  {5, 0, 14, "%d %b %Y"},
                 {10, 0, 14, "%d %b %Y"}, {15, 0, 14, "%d %b %Y"}, {30, 1, 11, "%b %Y"},
                 {61, 2, 11, "%b %Y"},    {91, 3, 11, "%b %Y"},    {182, 6, 11, "%b %Y"},
                 {365, 12, 8, "%Y"}};
    double days_a_column = (bounds.right - bounds.left + 1) / columns;
    size_t kind = 0;
    while (kind + 1 < COUNT_OF(STEPS) && STEPS[kind].days < STEPS[kind].width * days_a_column)
        kind++;
    int days = STEPS[kind].days,
        months =
            STEPS[kind].months * (int)round_step(fmax(STEPS[kind].width * days_a_column / days, 1));
    buffer_printf(script, "set xtics time format \"%s\"\nunset mxtics\nset xtics (",
                  STEPS[kind].format);
    for (Day day = (Day)bounds.left, count = 0; day <= (Day)bounds.right; day++) {
        Date date = date_of(day);
        if (months ? date.day == 1 && (date.year * 12 + date.month - 1) % months == 0
                   : (day - (Day)bounds.left) % days == 0)
            buffer_printf(script, "%s%.0f", count++ ? ", " : "", (double)day * SECONDS_A_DAY);
    }
    buffer_add(script, ")\n");
}

static void set_x_axis(Buffer *script, const Panel *panel, Bounds bounds, int columns)
{
    double margin = panel->axis == AXIS_NUMBERS ? (bounds.right - bounds.left) / 20
                    : panel->axis == AXIS_RETURN_PERIODS || panel->axis == AXIS_LONGITUDES ? 0
                                                                                           : 0.5;
    buffer_add(script, "unset logscale x\nset xtics nomirror out numeric autofreq format \"%g\"\n");
    if (panel->axis == AXIS_DAYS)
        set_day_tics(script, bounds, columns);
    if (panel->axis == AXIS_YEARS && bounds.right - bounds.left < 12)
        buffer_add(script, "set xtics 1\n");
    if (panel->axis == AXIS_RETURN_PERIODS)
        buffer_add(script, "set logscale x\nset xtics (1, 2, 5, 10, 20, 50, 100, 200)\n");
    for (int month = 1; panel->axis == AXIS_MONTHS && month <= 12; month++)
        buffer_printf(script, "%s\"%s\" %d%s", month == 1 ? "set xtics (" : "", month_name(month),
                      month, month == 12 ? ")\n" : ", ");
    buffer_printf(script, "set xrange [%.3f:%.3f]\n", x_of(panel, bounds.left - margin),
                  x_of(panel, bounds.right + margin));
    buffer_printf(script, "set boxwidth %.1f absolute\n", x_of(panel, 0.8));
}

static void set_y_axis(Buffer *script, const Panel *panel, Bounds bounds, bool is_low)
{
    buffer_printf(script, "set yrange [%.6f:%.6f]\nset ytics nomirror out autofreq\n",
                  bounds.bottom, bounds.top);
    if (is_low && bounds.top > bounds.bottom)
        buffer_printf(script, "set ytics %g\n", round_step((bounds.top - bounds.bottom) / 5));
    for (size_t i = 0; i < panel->rows.count; i++) {
        TextList lines = text_wrap(panel->rows.items[i], MOST_LABEL_COLUMNS);
        buffer_add(script, i ? ", \"" : "set ytics (\"");
        add_escaped(script, lines.count ? lines.items[0] : "", true);
        buffer_printf(script, "\" %zu%s", i, i + 1 == panel->rows.count ? ")\n" : "");
        text_list_free(&lines);
    }
}

static Bounds with_headroom(const Panel *panel, Bounds bounds)
{
    double room =
        panel->rows.count || panel->bottom < panel->top ? 0 : (bounds.top - bounds.bottom) * 0.06;
    bounds.bottom -= bounds.bottom == 0 ? 0 : room;
    bounds.top += room;
    return bounds;
}

static bool is_in_view(const Layer *layer, Bounds bounds)
{
    FOR_EACH (const Point, point, layer->points) {
        if (!isnan(point->y) && point->x >= bounds.left - 0.5 && point->x <= bounds.right + 0.5)
            return true;
    }
    return false;
}

/* A disc gets a dark and a white rim, so that it shows on tiles of its own colour. */
static void add_to_plot(Buffer *plot, const char *data, const Layer *layer, Bounds bounds,
                        bool is_text)
{
    bool is_dense = layer->style == STYLE_BARS &&
                    bounds.right - bounds.left > 400; /* boxes would be under a pixel wide */
    buffer_printf(plot, "%s%s using %s with ", plot->length ? ", " : "plot ", data,
                  STYLES[layer->style].columns);
    if (is_text && layer->sign && is_digit(*layer->sign))
        buffer_printf(plot, "points pt \"%c\"", *layer->sign);
    else if (is_text)
        buffer_add(plot, STYLES[layer->style].in_text);
    else
        buffer_printf(plot, "%s lc rgb \"%s\"",
                      is_dense ? "impulses" : STYLES[layer->style].in_pictures,
                      layer->colour ? layer->colour : COLOURS[layer->tone]);
    buffer_add(plot, " title ");
    script_quote(plot, buffer_text(&layer->label));
    if (layer->style == STYLE_DISCS && !is_text)
        buffer_printf(plot,
                      ", %s using 1:2 with points pt 6 ps 1.8 lw 0.7 lc rgb \"#333333\" notitle, "
                      "%s using 1:2 with points pt 6 ps 2.1 lw 0.9 lc rgb \"white\" notitle",
                      data, data);
}

static void add_name(Buffer *script, const Panel *panel, const Layer *layer, Bounds bounds,
                     Side side)
{
    static const char *const PLACINGS[SIDE_COUNT] = {"center offset 0,-1.1", "center offset 0,1.1",
                                                     "left offset 1.5,0", "right offset -1.5,0"};
    bool has_tiles = panel->layers.items[0]->style == STYLE_TILES;
    Point point = layer->points.items[0];
    if (point.x < bounds.left || point.x > bounds.right || point.y < bounds.bottom ||
        point.y > bounds.top)
        return;
    buffer_add(script, "set label ");
    script_quote(script, buffer_text(&layer->label));
    buffer_printf(script, " at %.5f,%.5f %s front font \",8\"%s\n", point.x, point.y,
                  PLACINGS[side], has_tiles ? " boxed" : "");
}

static void write_panel(Buffer *script, const Panel *panel, Bounds bounds, const Canvas *canvas,
                        size_t number, bool is_low)
{
    bool is_text = canvas->medium == MEDIUM_TEXT;
    Buffer plot = {0};
    Side *sides = labels_place(panel, bounds);
    buffer_add(script, "unset label\nset size noratio\n");
    if (panel->axis == AXIS_LONGITUDES && !is_text)
        buffer_printf(script, "set size ratio -%.4f\n",
                      1 / fmax(cos((bounds.bottom + bounds.top) / 2 * M_PI / 180), 0.1));
    for (size_t i = 0; i < panel->layers.count; i++) {
        const Layer *layer = panel->layers.items[i];
        if (layer->style == STYLE_NAME && !is_text)
            add_name(script, panel, layer, bounds, sides[i]);
        bool is_key = layer->style == STYLE_DISCS && layer->label.length;
        if (layer->style == STYLE_NAME || (is_text && layer->style == STYLE_TILES) ||
            (!is_in_view(layer, bounds) && !is_key))
            continue;
        ShortText data;
        snprintf(data.text, sizeof data.text, "$d%u_%u", (unsigned)number, (unsigned)i);
        buffer_printf(script, "%s << END\n%s", data.text, is_key ? "0 999\n" : "");
        add_points(script, panel, layer, bounds);
        buffer_add(script, "END\n");
        add_to_plot(&plot, data.text, layer, bounds, is_text);
    }
    if (!plot.length)
        buffer_add(&plot, "plot 999 notitle");
    set_x_axis(script, panel, bounds, is_text ? MAX(canvas->columns - 14, 20) : AXIS_COLUMNS);
    set_y_axis(script, panel, bounds, is_low);
    set_text(script, "title", buffer_text(&panel->title),
             is_text ? canvas->columns - 12 : TITLE_COLUMNS);
    set_text(script, "xlabel", buffer_text(&panel->x_label), TITLE_COLUMNS);
    set_text(script, "ylabel", buffer_text(&panel->y_label), TITLE_COLUMNS);
    buffer_printf(script, "%s\n", buffer_text(&plot));
    buffer_free(&plot);
    free(sides);
}

static void set_terminal(Buffer *script, const Canvas *canvas, int panels, int most_rows,
                         bool has_map)
{
    int height = 60 + panels * MAX(has_map       ? 760 - 200 * (panels > 1)
                                   : panels == 1 ? 460
                                   : panels == 2 ? 320
                                                 : 230,
                                   most_rows * 20 + 110);
    switch (canvas->medium) {
    case MEDIUM_PNG:
        buffer_printf(script,
                      "set terminal pngcairo noenhanced font \"sans,10\" size %d,%d fontscale 2 "
                      "linewidth 2 pointscale 2\n",
                      2 * WIDTH, 2 * height);
        break;
    case MEDIUM_SVG:
        buffer_printf(
            script,
            "set terminal svg noenhanced font \"sans-serif,13\" size %d,%d background \"white\"\n",
            WIDTH, height);
        break;
    case MEDIUM_PDF:
        buffer_printf(script,
                      "set terminal pdfcairo noenhanced font \"sans,13\" size %.2fin,%.2fin\n",
                      WIDTH / 100.0, height / 100.0);
        break;
    case MEDIUM_TEXT:
        buffer_printf(script, "set terminal dumb noenhanced nofeed size %d,%d\n", canvas->columns,
                      2 + panels * MAX(canvas->lines - 2, most_rows + 9));
        break;
    case MEDIUM_WINDOW:
        buffer_printf(script, "set terminal %s noenhanced size %d,%d title \"climdesk\"\n",
                      canvas->terminal, WIDTH, MIN(height, 950));
        break;
    }
}

void script_write(const Chart *chart, const Canvas *canvas, Buffer *script)
{
    int panels = 0, most_rows = 0, widest_row = 0;
    Bounds bounds;
    FOR_EACH (Panel *, panel, chart->panels) {
        panels += panel_bounds(*panel, &bounds);
        most_rows = MAX(most_rows, (int)(*panel)->rows.count);
        FOR_EACH (char *, row, (*panel)->rows)
            widest_row = MAX(widest_row, MIN(text_width(*row), MOST_LABEL_COLUMNS));
    }
    bool is_text = canvas->medium == MEDIUM_TEXT;
    buffer_add(script, "set encoding utf8\n");
    set_terminal(script, canvas, panels, most_rows,
                 chart->panels.count && chart->panels.items[0]->axis == AXIS_LONGITUDES);
    buffer_printf(script,
                  "set lmargin %d\nset rmargin 4\nset border 3\nset clip two\nset key below "
                  "horizontal Left reverse samplen 2\n",
                  MAX(widest_row + 4, 10));
    buffer_add(script, is_text ? "set tics scale 0\n"
                               : "set grid lt 1 lc rgb \"#e8e8e8\"\nset style fill solid 1 "
                                 "border\nset key height 1 width 1\nset style textbox opaque "
                                 "noborder margins 0.5,0.5\n");
    Buffer heading = {0};
    buffer_printf(&heading, "%s  |  %s", buffer_text(&chart->title), buffer_text(&chart->caption));
    buffer_printf(script, "set multiplot layout %d,1 title ", panels);
    script_quote(script, heading.data);
    buffer_add(script, is_text ? "\n"
                       : canvas->medium == MEDIUM_SVG || canvas->medium == MEDIUM_PDF
                           ? " font \",16\"\n"
                           : " font \",12\"\n");
    buffer_free(&heading);
    for (size_t i = 0; i < chart->panels.count; i++) {
        const Panel *panel = chart->panels.items[i];
        if (panel_bounds(panel, &bounds))
            write_panel(script, panel, with_headroom(panel, bounds), canvas, i, panels > 2);
    }
    buffer_add(script, "unset multiplot\n");
}
