/* Screen 4: the donors of a blend, and who supplied what. */
#include "engine/pipeline/provenance.h"
#include "tui/screens/parts.h"

#include <math.h>

static bool load(App *app, Pane *pane, Error *error)
{
    Selection *selection = &app->selection;
    const Station *station = selected_station(selection);
    if (!(station->elements & ELEMENT_BIT(selection->element))) /* a derived TG has no donors */
        select_element(selection, next_element(station->elements, 0));
    pane->query.elements = ELEMENT_BIT(selection->element);
    pane->query.years = selection->years;
    pane->query.audience = selection->audience;
    bool ok = pane_load(
        app, pane, &DONORS_VIEW,
        "name=donor* distance=km rise=m_up days first last kind? permission? series?", error);
    if (ok && !pane->table.row_count)
        table_note(&pane->table, "No public series can supply it. Press b for the mixed blend.");
    return ok;
}

static void draw(App *app, Pane *pane, Box box)
{
    const Selection *selection = &app->selection;
    const Rules *rules = &app->workspace->rules;
    Buffer text = {0};
    buffer_printf(&text, "%s %s: donors of the %s blend, in order",
                  selected_station(selection)->name, ELEMENTS[selection->element].code,
                  selection->audience == AUDIENCE_PUBLIC ? "public" : "mixed");
    int rows = (int)list_count(&pane->list);
    if (pane_draw(pane, rows ? box_take_top(&box, MIN(rows + 3, box.height / 2)) : box, text.data,
                  true)) {
        buffer_clear(&text);
        if (rules->blending)
            buffer_printf(&text, "within %g km and %g m", rules->blend_distance,
                          rules->blend_height);
        part_heading(&box, buffer_text(&text), "Who supplied which days");
        draw_paragraph(&box, TONE_WARNING, buffer_text(&pane->table.notes));
        part_chart(app, &BLEND_VIEW, &pane->query, 0, box_take_top(&box, rows + 2), NAN);
        if (box.height >= 7) {
            Query blended = pane->query; /* borrows its lists */
            blended.blended = true;
            box = (Box){box.x - 1, box.y, box.width + 1, box.height};
            part_heading(&box, "", "The blend, checked again");
            part_chart(app, &DAILY_VIEW, &blended, 0, box, NAN);
        }
    }
    buffer_free(&text);
}

static bool handle(App *app, Pane *pane, Request request)
{
    const Supply *supply = pane_key(pane);
    if (request == REQUEST_ENTER) {
        if (supply->days)
            select_day(&app->selection, supply->span.first);
        app->selection.blended = true;
        app_drill(app, SCREEN_DAILY, 0);
    } else if (sideways(request) && selection_step_element(&app->selection, sideways(request))) {
        app_invalidate(app);
    }
    return request == REQUEST_ENTER;
}

static const Mode DONORS_MODE = {
    load,
    draw,
    NULL,
    handle,
    .offers = {{REQUEST_ENTER, "days"},
               {REQUEST_PREVIOUS_SUBJECT, "element"},
               {REQUEST_PREVIOUS_STATION, "station"},
               {REQUEST_BLEND, "public"},
               {REQUEST_PLOT, "plot"},
               {REQUEST_YEARS, "years"},
               {REQUEST_WRITE, "write"}},
};

const Screen BLEND_SCREEN = {
    '4',           "Blend", "Blend", "the donors, and who supplied which days.", CONCERN_ELEMENT,
    {&DONORS_MODE}};
