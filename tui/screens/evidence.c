#include "tui/screens/evidence.h"

#include "tui/screens/parts.h"
#include "tui/widgets/plot.h"

#include <stdlib.h>
#include <string.h>

/* What is known of one item. */
typedef struct {
    const ReviewKey *key;
    Findings findings;
    Statements statements;
    Chart chart;
    Error error; /* its kind is ERROR_NONE if all went well */
} Memo;

/* A pane's memo: the last few items that were shown or looked ahead to. */
typedef struct {
    Memo memos[32];
    size_t oldest;
} Memory;

static void memo_free(Memo *memo)
{
    free(memo->findings.hints.items);
    statements_free(&memo->statements);
    chart_free(&memo->chart);
    *memo = (Memo){.key = NULL};
}

static void forget(void *pointer)
{
    Memory *memory = pointer;
    for (size_t i = 0; i < COUNT_OF(memory->memos); i++)
        memo_free(&memory->memos[i]);
    free(memory);
}

static const Memo *find_memo(const Pane *pane, const ReviewKey *key)
{
    const Memory *memory = pane->memo;
    for (size_t i = 0; memory && i < COUNT_OF(memory->memos); i++) {
        if (memory->memos[i].key == key)
            return &memory->memos[i];
    }
    return NULL;
}

static const Memo *recall(App *app, Pane *pane, const ReviewKey *key)
{
    enum { MOST_CHARTED_DAYS = 120 };
    const Memo *known = find_memo(pane, key);
    if (known)
        return known;
    Memory *memory = pane->memo = pane->memo ? pane->memo : NEW(Memory, 1);
    pane->forget = forget;
    Memo *memo = &memory->memos[memory->oldest++ % COUNT_OF(memory->memos)];
    memo_free(memo);
    memo->key = key;
    Query query = query_new(app->workspace);
    Analysis *analysis = workspace_analysis(app->workspace, key->station);
    DaySpan span = key->item.span,
            charted = {span.first, MIN(span.last, span.first + MOST_CHARTED_DAYS)};
    if (review_chart(&memo->chart, &query, analysis, review_series(key), charted, &memo->error) &&
        evidence_gather(&query, analysis, review_series(key), span, &memo->findings,
                        &memo->statements, &memo->error))
        memo->error.kind = ERROR_NONE;
    return memo;
}

bool evidence_look_ahead(App *app, Pane *pane, const ReviewKey *key)
{
    return key && !key->dispute && !find_memo(pane, key) && recall(app, pane, key);
}

void describe_item(const ReviewKey *key, Buffer *out)
{
    Element element = review_series(key)->element;
    int days = span_length(key->item.span);
    buffer_printf(out, "%s, %s: %s", ELEMENTS[element].code, spoken_date(key->item.span.first).text,
                  value_text(element, key->item.value).text);
    if (days > 1)
        buffer_printf(out, " (%d days)", days);
}

static bool is_reason(const Statement *statement)
{
    return strcmp(statement->topic, "why") == 0;
}

/* How many reasons there is room for, at least one, if the other statements come first. */
static size_t reasons_that_fit(const Statements *statements, int width, int lines, int *used)
{
    size_t count = 0, all = 0;
    FOR_EACH (const Statement, statement, *statements) {
        *used += is_reason(statement) ? 0 : draw_lines_needed(statement->text, width);
        all += is_reason(statement);
    }
    for (; count < all; count++) {
        int needed = draw_lines_needed(statements->items[count].text, width);
        if (count && *used + needed + (count + 1 < all) > lines)
            break;
        *used += needed;
    }
    *used += count < all;
    return count;
}

static void draw_statements(const Statements *statements, size_t reasons, Box *box)
{
    Buffer text = {0};
    size_t left_out = 0;
    FOR_EACH (const Statement, statement, *statements) {
        if (is_reason(statement) && (size_t)(statement - statements->items) >= reasons) {
            left_out++;
            continue;
        }
        if (left_out) {
            buffer_clear(&text);
            buffer_printf(&text, "Tab shows %zu more reason%s", left_out, plural(left_out));
            draw_paragraph(box, TONE_FAINT, text.data);
            left_out = 0;
        }
        bool is_remedy = strcmp(statement->topic, "remedy") == 0;
        buffer_clear(&text);
        buffer_printf(&text, "%s%s", statement->text, is_remedy ? " Press =" : "");
        draw_paragraph(box,
                       is_remedy                                 ? TONE_STRONG
                       : strcmp(statement->topic, "effect") == 0 ? TONE_CYAN
                                                                 : TONE_PLAIN,
                       text.data);
    }
    buffer_free(&text);
}

void evidence_draw(App *app, Pane *pane, Box box)
{
    enum { LOWEST_CHART = 6, HIGHEST_CHART = 24 };
    const Memo *memo = recall(app, pane, pane_key(pane));
    const ReviewKey *key = memo->key;
    Buffer title = {0};
    describe_item(key, &title);
    part_heading(&box, "", "%s", title.data);
    buffer_free(&title);
    if (memo->error.kind) {
        draw_paragraph(&box, TONE_BAD, memo->error.message);
        return;
    }
    int words = 0, neighbours = CLAMP(box.height / 5, 3, 9);
    size_t reasons = app->hides_chart
                         ? memo->statements.count
                         : reasons_that_fit(&memo->statements, box.width,
                                            box.height - LOWEST_CHART - neighbours, &words);
    if (!app->hides_chart)
        plot_draw(
            memo->chart.panels.items[0],
            box_take_top(&box, CLAMP(box.height - words - neighbours, LOWEST_CHART, HIGHEST_CHART)),
            key->item.span.first);
    Query query = query_new(app->workspace);
    PUSH(query.stations, key->station);
    query.elements = ELEMENT_BIT(review_series(key)->element);
    query.days = key->item.span;
    draw_statements(&memo->statements, reasons, &box);
    part_table(app, &NEIGHBOURS_VIEW, &query, "name=neighbour* distance=km rise=m_up value", box);
    query_free(&query);
}

bool evidence_take_remedy(App *app, Pane *pane)
{
    const Memo *memo = recall(app, pane, pane_key(pane));
    const ReviewKey *key = memo->key;
    const SeriesInfo *series = review_series(key);
    Remedy remedy = memo->findings.remedy;
    if (memo->error.kind || !remedy.kind) {
        app_say(app, TONE_FAINT, "The evidence suggests no correction here. e asks for one.");
        return false;
    }
    if (remedy.kind == REMEDY_BULK)
        return app_confirm_bulk(app, &remedy.bulk, remedy.name.text);
    Buffer what = {0};
    describe_item(key, &what);
    buffer_printf(&what, " → %s", value_text(series->element, remedy.value).text);
    bool ok =
        app_correct(app, &(Target){key->station, series->element, series->source, key->item.span},
                    remedy.value, what.data, remedy.name.text);
    buffer_free(&what);
    return ok;
}
