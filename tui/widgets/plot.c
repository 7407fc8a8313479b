#include "tui/widgets/plot.h"

#include "storage/model/date.h"
#include "storage/model/unicode.h"

#include <math.h>

enum { DOTS_ACROSS = 2, DOTS_DOWN = 4 };

typedef struct {
    uint8_t dots;
    Tone tone;
    const char *sign;    /* shown instead of the dots */
    const Layer *ground; /* whose sign shows if there is nothing else */
    Look emphasis;
} Spot;

static const struct {
    const char *sign;     /* for each point, instead of dots */
    const char *in_ascii; /* instead of dots */
    const char *key;
    int dash; /* one dot in so many is drawn */
} PENS[STYLE_COUNT] = {
    [STYLE_LINE] = {NULL, "*", "─", 1},         [STYLE_BOLD_LINE] = {NULL, "=", "━", 1},
    [STYLE_DASHED_LINE] = {NULL, ".", "··", 3}, [STYLE_DOTS] = {NULL, ".", "·", 1},
    [STYLE_CROSSES] = {"✕", NULL, "✕", 1},      [STYLE_RINGS] = {"○", NULL, "○", 1},
    [STYLE_BARS] = {NULL, "|", "│", 1},         [STYLE_BAND] = {NULL, ".", "··", 3},
    [STYLE_STRETCHES] = {"█", NULL, "█", 1},    [STYLE_MOMENTS] = {"┊", NULL, "┊", 1},
    [STYLE_TILES] = {NULL, NULL, "", 1},        [STYLE_DISCS] = {"●", NULL, "●", 1},
    [STYLE_HALOS] = {NULL, NULL, "_", 1},       [STYLE_NAME] = {NULL, NULL, "", 1},
};

typedef struct {
    const Panel *panel;
    Bounds bounds;
    Box box;
    Spot *spots;
    const Layer *layer; /* being drawn */
    int travelled;      /* dots along its line */
    bool has_selected;
    Point selected;
} Sheet;

static int dot_x(const Sheet *sheet, double x)
{
    double left = sheet->bounds.left, right = sheet->bounds.right;
    double share = sheet->panel->axis == AXIS_RETURN_PERIODS ? log(x / left) / log(right / left)
                                                             : (x - left) / (right - left);
    return (int)lround(CLAMP(share, -1, 2) * (sheet->box.width * DOTS_ACROSS - 1));
}

static int dot_y(const Sheet *sheet, double y)
{
    double share = (sheet->bounds.top - y) / (sheet->bounds.top - sheet->bounds.bottom);
    if (sheet->panel->rows.count)
        return (int)y * DOTS_DOWN;
    return (int)lround(share * (sheet->box.height * DOTS_DOWN - 1));
}

/* Faint layers never cover others, and dots never cover signs. */
static void put_dot(Sheet *sheet, int x, int y)
{
    static const uint8_t BITS[DOTS_DOWN][DOTS_ACROSS] = {
        {0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    if (x < 0 || y < 0 || x >= sheet->box.width * DOTS_ACROSS || y >= sheet->box.height * DOTS_DOWN)
        return;
    const Layer *layer = sheet->layer;
    Spot *spot = &sheet->spots[y / DOTS_DOWN * sheet->box.width + x / DOTS_ACROSS];
    if (layer->style == STYLE_TILES || layer->style == STYLE_HALOS) {
        spot->ground = layer->style == STYLE_TILES ? layer : spot->ground;
        spot->emphasis |= layer->style == STYLE_HALOS ? LOOK_UNDERLINED : 0;
        return;
    }
    bool is_taken = spot->dots || spot->sign,
         yields = layer->tone == TONE_FAINT || layer->style == STYLE_MOMENTS;
    if ((yields && is_taken && spot->tone != layer->tone) ||
        (spot->sign && !spot->dots && !PENS[layer->style].sign))
        return;
    spot->tone = layer->tone;
    spot->dots = PENS[layer->style].sign ? 0 : spot->dots | BITS[y % DOTS_DOWN][x % DOTS_ACROSS];
    spot->sign = layer->sign               ? layer->sign
                 : PENS[layer->style].sign ? PENS[layer->style].sign
                 : draw_has_unicode()      ? NULL
                                           : PENS[layer->style].in_ascii;
}

static void put_line(Sheet *sheet, int from_x, int from_y, int to_x, int to_y)
{
    int steps = MAX(abs(to_x - from_x), abs(to_y - from_y));
    for (int i = steps > 0; i <= steps; i++) {
        double share = steps ? (double)i / steps : 0;
        if (sheet->travelled++ % PENS[sheet->layer->style].dash == 0)
            put_dot(sheet, from_x + (int)lround(share * (to_x - from_x)),
                    from_y + (int)lround(share * (to_y - from_y)));
    }
}

static void put_curve(Sheet *sheet, bool uses_far)
{
    bool is_joined = false;
    int last_x = 0, last_y = 0;
    FOR_EACH (const Point, point, sheet->layer->points) {
        if (!isnan(point->y)) {
            int x = dot_x(sheet, point->x), y = dot_y(sheet, uses_far ? point->far : point->y);
            put_line(sheet, is_joined ? last_x : x, is_joined ? last_y : y, x, y);
            last_x = x;
            last_y = y;
        }
        is_joined = !isnan(point->y);
    }
}

static void put_tile(Sheet *sheet, const Point *point)
{
    int right = MIN(dot_x(sheet, point->x + point->far), sheet->box.width * DOTS_ACROSS),
        bottom = MIN(dot_y(sheet, point->y - point->far), sheet->box.height * DOTS_DOWN);
    for (int y = MAX(dot_y(sheet, point->y + point->far), 0); y <= bottom; y++) {
        for (int x = MAX(dot_x(sheet, point->x - point->far), 0); y % DOTS_DOWN == 2 && x <= right;
             x++)
            put_dot(sheet, x, y);
    }
}

static void put_marks(Sheet *sheet)
{
    Style style = sheet->layer->style;
    FOR_EACH (const Point, point, sheet->layer->points) {
        if (isnan(point->y))
            continue;
        if (style == STYLE_TILES) {
            put_tile(sheet, point);
            continue;
        }
        int x = dot_x(sheet, point->x), y = style == STYLE_MOMENTS ? 0 : dot_y(sheet, point->y);
        put_dot(sheet, x, y);
        if (style == STYLE_BARS || style == STYLE_MOMENTS)
            put_line(sheet, x, y, x,
                     style == STYLE_BARS ? dot_y(sheet, 0) : sheet->box.height * DOTS_DOWN);
        else if (style == STYLE_STRETCHES)
            put_line(sheet, x, y, dot_x(sheet, point->far), y);
    }
}

static void draw_spots(const Sheet *sheet)
{
    Buffer braille = {0};
    for (int y = 0; y < sheet->box.height; y++) {
        for (int x = 0; x < sheet->box.width; x++) {
            const Spot *spot = &sheet->spots[y * sheet->box.width + x];
            buffer_clear(&braille);
            unicode_append(&braille, 0x2800U + spot->dots);
            Box place = {sheet->box.x + x, sheet->box.y + y, 1, 1};
            if (spot->sign || spot->dots)
                draw_text(place, spot->tone | spot->emphasis,
                          spot->sign ? spot->sign : braille.data);
            else if (spot->ground)
                draw_text(place, spot->ground->tone, spot->ground->sign);
        }
    }
    buffer_free(&braille);
}

static ShortText x_label(const Sheet *sheet, double x)
{
    Axis axis = sheet->panel->axis;
    ShortText text = trimmed_number_text(x, axis == AXIS_NUMBERS ? 2 : 0);
    if (axis == AXIS_MONTHS)
        text_copy(text.text, sizeof text.text, month_name((int)lround(CLAMP(x, 1, 12))));
    if (axis == AXIS_DAYS)
        text = sheet->bounds.right - sheet->bounds.left > 1500
                   ? number_text(year_of((Day)MIN(x, sheet->bounds.right - 1)), 0)
                   : spoken_date((Day)x);
    return text;
}

static void draw_x_axis(const Sheet *sheet, Box line, double cursor)
{
    Bounds bounds = sheet->bounds;
    draw_text((Box){line.x - 1, line.y, 1, line.height}, TONE_FAINT, "└");
    draw_fill(line, TONE_FAINT, "─");
    draw_text(line, TONE_FAINT, x_label(sheet, bounds.left).text);
    draw_text_right(line, TONE_FAINT, x_label(sheet, bounds.right).text);
    for (int years = 2; sheet->panel->axis == AXIS_RETURN_PERIODS && years < bounds.right * 0.7;
         years = years == 2    ? 5
                 : years == 20 ? 50
                               : years * 2)
        draw_text((Box){line.x + dot_x(sheet, years) / DOTS_ACROSS, line.y, 3, line.height},
                  TONE_FAINT, number_text(years, 0).text);
    if (!(cursor >= bounds.left && cursor <= bounds.right))
        return;
    int x = dot_x(sheet, cursor) / DOTS_ACROSS, label = draw_width(x_label(sheet, cursor).text);
    if (x < label || x >= line.width - label) /* it would garble the label at that end */
        draw_fill(
            (Box){x < label ? line.x : line.x + line.width - label, line.y, label, line.height},
            TONE_FAINT, "─");
    draw_text((Box){line.x + x, line.y, 1, line.height}, TONE_STRONG, "▲");
}

static ShortText y_label(Bounds bounds, double y)
{
    double range = bounds.top - bounds.bottom;
    return number_text(y, range >= 20 ? 0 : range >= 1 ? 1 : 2);
}

/* Takes the room for the labels off the left of the sheet. */
static void draw_y_axis(Sheet *sheet, int least_width)
{
    const TextList *rows = &sheet->panel->rows;
    Bounds bounds = sheet->bounds;
    int width = rows->count ? 0
                            : MAX(draw_width(y_label(bounds, bounds.top).text),
                                  draw_width(y_label(bounds, bounds.bottom).text));
    FOR_EACH (char *, row, *rows)
        width = MAX(width, MIN(draw_width(*row), sheet->box.width / 4));
    Box labels = box_take_left(&sheet->box, MAX(width, least_width)),
        axis = box_take_left(&sheet->box, 1);
    int last = labels.height - 1;
    for (int y = 0; y <= last; y++) {
        bool has_label = rows->count ? (size_t)y < rows->count
                                     : y == 0 || y == last || (last >= 6 && y == last / 2);
        double share = y == 0 ? 0 : y == last ? 1 : (y + 0.5) / (last + 1);
        Box label = box_take_top(&labels, 1);
        if (has_label)
            draw_text_right(
                label, rows->count ? TONE_PLAIN : TONE_FAINT,
                rows->count
                    ? rows->items[y]
                    : y_label(bounds, bounds.top - share * (bounds.top - bounds.bottom)).text);
        draw_text(box_take_top(&axis, 1), TONE_FAINT, has_label ? "┤" : "│");
    }
}

/* A class of a map shows its tiles' sign beside its own. */
static const char *texture_of(const Panel *panel, const Layer *layer)
{
    FOR_EACH (Layer *, other, panel->layers) {
        if ((*other)->style == STYLE_TILES && layer->colour && (*other)->colour == layer->colour)
            return (*other)->sign;
    }
    return "";
}

static void draw_legend(const Panel *panel, Box box)
{
    Box line = box_take_top(&box, 1);
    FOR_EACH (Layer *, each, panel->layers) {
        const Layer *layer = *each;
        const char *texture = texture_of(panel, layer),
                   *key = layer->sign ? layer->sign
                          : draw_has_unicode() || !PENS[layer->style].in_ascii
                              ? PENS[layer->style].key
                              : PENS[layer->style].in_ascii;
        if (!layer->label.length || !(layer_is_drawn(layer) || *texture))
            continue;
        int width = draw_width(key) + draw_width(texture) + 1 + draw_width(layer->label.data);
        if (width > line.width && box.height)
            line = box_take_top(&box, 1);
        if (width > line.width)
            continue;
        box_take_left(&line, draw_text(line, layer->tone, key));
        box_take_left(&line, draw_text(line, layer->tone, texture) + 1);
        box_take_left(&line, draw_text(line, TONE_FAINT, layer->label.data) + 2);
    }
}

static void draw_layers(Sheet *sheet)
{
    sheet->spots = NEW(Spot, sheet->box.width * sheet->box.height);
    FOR_EACH (Layer *, layer, sheet->panel->layers) {
        sheet->layer = *layer;
        sheet->travelled = 0;
        if (sheet->layer->style == STYLE_BAND)
            put_curve(sheet, true);
        if (sheet->layer->style <= STYLE_DASHED_LINE || sheet->layer->style == STYLE_BAND)
            put_curve(sheet, false);
        else if (sheet->layer->style != STYLE_NAME)
            put_marks(sheet);
    }
    int x = isnan(sheet->selected.y) || !sheet->has_selected ? -1 : dot_x(sheet, sheet->selected.x),
        y = x < 0 ? -1 : dot_y(sheet, sheet->selected.y);
    if (x >= 0 && y >= 0 && x < sheet->box.width * DOTS_ACROSS && y < sheet->box.height * DOTS_DOWN)
        sheet->spots[y / DOTS_DOWN * sheet->box.width + x / DOTS_ACROSS].emphasis |= LOOK_REVERSED;
    draw_spots(sheet);
    free(sheet->spots);
    sheet->spots = NULL;
}

void plot_draw(const Panel *panel, Box box, double cursor)
{
    Sheet sheet = {.panel = panel};
    if (box.height < 3 || box.width < 16 || !panel_bounds(panel, &sheet.bounds))
        return;
    if (panel->rows.count)
        box.height = MIN(box.height, (int)panel->rows.count + 1);
    Box legend = box_take_bottom(&box, !panel->rows.count && box.height > 4),
        axis = box_take_bottom(&box, 1);
    sheet.box = box;
    draw_y_axis(&sheet, 0);
    draw_layers(&sheet);
    draw_x_axis(&sheet, (Box){sheet.box.x, axis.y, sheet.box.width, axis.height}, cursor);
    draw_legend(panel, legend);
}

void plot_draw_map(const Panel *panel, Box box, Box legend, Point selected)
{
    Sheet sheet = {.panel = panel, .box = box, .has_selected = true, .selected = selected};
    if (box.height < 1 || box.width < 1 || !panel_bounds(panel, &sheet.bounds))
        return;
    draw_layers(&sheet);
    draw_legend(panel, legend);
}

void plot_draw_stack(const Panel *const *panels, const int *shares, int count, Box box,
                     double cursor)
{
    enum { LABEL_WIDTH = 7 };
    Box axis = box_take_bottom(&box, 1);
    Sheet last = {.panel = NULL};
    int left = 0;
    for (int i = 0; i < count; i++)
        left += shares[i];
    for (int i = 0; i < count && left > 0; left -= shares[i++]) {
        Sheet sheet = {.panel = panels[i],
                       .box = box_take_top(&box, box.height * shares[i] / left)};
        Box title = box_take_top(&sheet.box, 1);
        box_take_left(&title, 1);
        box_take_left(&title, draw_text(title, TONE_STRONG, buffer_text(&panels[i]->title)) + 2);
        if (sheet.box.height < 1 || !panel_bounds(panels[i], &sheet.bounds))
            continue;
        draw_legend(panels[i], title);
        draw_y_axis(&sheet, LABEL_WIDTH);
        draw_layers(&sheet);
        last = sheet;
    }
    if (last.panel)
        draw_x_axis(&last, (Box){last.box.x, axis.y, last.box.width, axis.height}, cursor);
}
