#include "engine/indices/formula.h"

#include "engine/indices/quantity.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

const FormulaForm FORMULA_FORMS[] = {
    {"days with CONDITION", "days with TX >= 30", REDUCE_COUNT_DAYS, VARIES_NEVER},
    {"percent of days with CONDITION", "percent of days with TN < p5", REDUCE_PERCENT_OF_DAYS,
     VARIES_NEVER},
    {"longest run with CONDITION", "longest run with RR < 0.5", REDUCE_LONGEST_RUN,
     VARIES_WITH_SPELLS},
    {"runs of N with CONDITION", "runs of 3 with TX > 30 and TN > 20", REDUCE_COUNT_RUNS,
     VARIES_NEVER},
    {"days in runs of N with CONDITION", "days in runs of 5 with TX >= 25", REDUCE_SPELL_DAYS,
     VARIES_NEVER},
    {"degree days above X", "degree days above 10", REDUCE_SUM_ABOVE, VARIES_NEVER},
    {"degree days below X", "degree days below 15.5", REDUCE_SUM_BELOW, VARIES_NEVER},
    {"degree days of ELEMENT above X", "degree days of TX above 30", REDUCE_SUM_ABOVE,
     VARIES_NEVER},
    {"degree days of ELEMENT below X", "degree days of TN below 0", REDUCE_SUM_BELOW, VARIES_NEVER},
    {"mean of ELEMENT", "mean of FX", REDUCE_MEAN, VARIES_NEVER},
    {"mean of ELEMENT with CONDITION", "mean of TX with RR >= 1", REDUCE_MEAN, VARIES_NEVER},
    {"sum of ELEMENT", "sum of SS", REDUCE_SUM, VARIES_NEVER},
    {"sum of ELEMENT with CONDITION", "sum of RR with TG < 0", REDUCE_SUM, VARIES_NEVER},
    {"share of ELEMENT with CONDITION", "share of RR with RR > p90", REDUCE_SHARE_OF_TOTAL,
     VARIES_NEVER},
    {"highest ELEMENT", "highest SD", REDUCE_MAXIMUM, VARIES_NEVER},
    {"highest ELEMENT with CONDITION", "highest TG with RR >= 1", REDUCE_MAXIMUM, VARIES_NEVER},
    {"lowest ELEMENT", "lowest PP", REDUCE_MINIMUM, VARIES_NEVER},
    {"lowest ELEMENT with CONDITION", "lowest TN with SD >= 1", REDUCE_MINIMUM, VARIES_NEVER},
    {"highest sum of ELEMENT over N days", "highest sum of SS over 7 days", REDUCE_WETTEST_WINDOW,
     VARIES_WITH_RAIN_WINDOW},
    {"growing season above X", "growing season above 10", REDUCE_GROWING_SEASON, VARIES_NEVER},
    {NULL, NULL, REDUCTION_COUNT, VARIES_NEVER},
};

typedef struct {
    Quantity quantity;
    Condition condition;
} Clause;

/* One attempt to read the words as one form. */
typedef struct {
    const TextList *words;
    size_t at;
    const char *expected; /* where it failed */
    bool has_input;
    IndexDefinition index;
    Clause clauses[2];
    int clause_count;
} Parse;

/* Comparison signs stand alone even without spaces. "the", and units after numbers, are dropped. */
static TextList split_words(const char *formula)
{
    static const char *const IGNORED[] = {"the", "°C", "mm", "cm", "hPa", "m/s", "okta", "h", "%"};
    Buffer spaced = {0};
    for (const char *at = formula; *at; at++) {
        size_t sign = strspn(at, "<>=");
        if (text_starts(at, "≥") || text_starts(at, "≤")) {
            buffer_add(&spaced, text_starts(at, "≥") ? " >= " : " <= ");
            at += strlen("≥") - 1;
        } else if (sign) {
            buffer_printf(&spaced, " %.*s ", (int)sign, at);
            at += sign - 1;
        } else {
            buffer_add_char(&spaced, isspace((unsigned char)*at) ? (char)' ' : *at);
        }
    }
    TextList all = text_split(buffer_text(&spaced), ' '), words = {0};
    FOR_EACH (char *, word, all) {
        bool is_ignored = false;
        for (size_t i = 0; i < COUNT_OF(IGNORED); i++)
            is_ignored |= text_is(*word, IGNORED[i]);
        if (!is_ignored)
            PUSH(words, copy_text(*word));
    }
    text_list_free(&all);
    buffer_free(&spaced);
    return words;
}

static const char *peek(const Parse *parse)
{
    return parse->at < parse->words->count ? parse->words->items[parse->at] : "";
}

static bool take(Parse *parse, bool fits, const char *expected)
{
    parse->expected = expected;
    parse->at += fits;
    return fits;
}

static bool take_quantity(Parse *parse, Quantity *quantity)
{
    for (*quantity = 0;
         *quantity < QUANTITY_DAYLIGHT && !text_is(peek(parse), quantity_code(*quantity));)
        ++*quantity;
    return take(parse, *quantity < QUANTITY_DAYLIGHT, "an element such as TX, or DTR or PET");
}

static bool take_number(Parse *parse, double *number)
{
    return take(parse, parse_number(peek(parse), number) && fabs(*number) <= 2000, "a number");
}

static bool take_length(Parse *parse)
{
    int *length = &parse->index.length;
    return take(parse,
                parse_integer(peek(parse), length) && *length >= 1 && *length <= LONGEST_WINDOW,
                "a number of days from 1 to 365");
}

/* Percentiles of RR are of the wet days, as in the built-in indices. */
static bool take_threshold(Parse *parse, Clause *clause)
{
    Condition *condition = &clause->condition;
    const char *word = peek(parse);
    if (!text_starts(word, "p"))
        return take_number(parse, &condition->level) ||
               take(parse, false, "a number, or a percentile such as p90");
    condition->threshold = clause->quantity == QUANTITY_RR ? THRESHOLD_WET : THRESHOLD_CALENDAR;
    condition->window = clause->quantity == QUANTITY_RR ? 0 : 5;
    bool fits = parse_number(word + 1, &condition->level) && condition->level >= 0.1 &&
                condition->level <= 99.9;
    return take(parse, fits && fabs(condition->level * 10 - round(condition->level * 10)) < 1e-9,
                "a percentile from p0.1 to p99.9, with at most one decimal");
}

static bool take_clause(Parse *parse)
{
    static const char *const SIGNS[] = {
        [IS_ABOVE] = ">", [IS_AT_LEAST] = ">=", [IS_BELOW] = "<", [IS_AT_MOST] = "<="};
    Clause *clause = &parse->clauses[parse->clause_count++];
    if (!take_quantity(parse, &clause->quantity))
        return false;
    for (Comparison comparison = IS_ABOVE; comparison <= IS_AT_MOST; comparison++) {
        if (text_is(peek(parse), SIGNS[comparison]))
            clause->condition.comparison = comparison;
    }
    return take(parse, clause->condition.comparison != ANY_DAY, "one of >, >=, < and <=") &&
           take_threshold(parse, clause);
}

static bool take_blank(Parse *parse, const char *blank)
{
    if (strcmp(blank, "ELEMENT") == 0) {
        parse->has_input = true;
        return take_quantity(parse, &parse->index.input);
    }
    if (strcmp(blank, "N") == 0)
        return take_length(parse);
    if (strcmp(blank, "X") == 0)
        return take_number(parse, &parse->index.origin);
    if (strcmp(blank, "CONDITION") == 0)
        return take_clause(parse) &&
               (!take(parse, text_is(peek(parse), "and"), NULL) || take_clause(parse));
    return take(parse, text_is(peek(parse), blank), NULL);
}

static bool match_form(Parse *parse, const FormulaForm *form)
{
    TextList pattern = text_split(form->pattern, ' ');
    bool ok = true;
    FOR_EACH (char *, blank, pattern)
        ok = ok && take_blank(parse, *blank);
    text_list_free(&pattern);
    parse->expected = ok ? "the end" : parse->expected;
    return ok && parse->at == parse->words->count;
}

/* A definition has room for one condition on its input, and one on anything. The bootstrap works
 * on the first, so a calendar percentile goes there if it can. */
static bool place_clauses(Parse *parse, Error *error)
{
    IndexDefinition *index = &parse->index;
    Clause first = parse->clauses[0], second = parse->clauses[1];
    bool swap = parse->has_input ? first.quantity != index->input
                                 : second.condition.threshold == THRESHOLD_CALENDAR &&
                                       first.condition.threshold != THRESHOLD_CALENDAR;
    if (swap) {
        first = parse->clauses[1];
        second = parse->clauses[0];
    }
    if (parse->has_input && first.condition.comparison && first.quantity != index->input)
        return FAIL_USAGE(error, "Of two conditions, one must be about %s.",
                          quantity_code(index->input));
    if (!parse->has_input)
        index->input = first.quantity;
    index->days = first.condition;
    index->also_input = second.quantity;
    index->also = second.condition;
    return true;
}

static bool complete(Parse *parse, const FormulaForm *form, Error *error)
{
    IndexDefinition *index = &parse->index;
    index->reduce = form->reduce;
    index->varies = form->varies;
    index->category = CATEGORY_OWN;
    if (strstr(form->pattern, " X")) {
        index->input = parse->has_input ? index->input : QUANTITY_TG;
        index->days =
            (Condition){.comparison = form->reduce == REDUCE_SUM_BELOW ? IS_BELOW : IS_ABOVE,
                        .level = index->origin};
        index->length = form->reduce == REDUCE_GROWING_SEASON ? 6 : 0;
    }
    return !parse->clause_count || place_clauses(parse, error);
}

static bool reject(const char *formula, const Parse *furthest, Error *error)
{
    const char *word = peek(furthest);
    Buffer cause = {0};
    if (furthest->expected)
        buffer_printf(&cause, "%s should come %s%.40s%s", furthest->expected,
                      *word ? "where it has \"" : "next", word, *word ? "\"" : "");
    else
        buffer_printf(&cause, *word ? "no form goes on with \"%.40s\"" : "it stops short%s", word);
    error_set(error, ERROR_USAGE,
              "\"%.200s\" is no formula: %s. One example is \"days with TX >= 30\"; `help "
              "formulas` lists the forms.",
              formula, cause.data);
    buffer_free(&cause);
    return false;
}

bool formula_parse(const char *formula, IndexDefinition *index, Error *error)
{
    TextList words = split_words(formula);
    Parse furthest = {.words = &words}, parse;
    const FormulaForm *form = FORMULA_FORMS;
    for (; form->pattern; form++) {
        parse = (Parse){.words = &words};
        if (match_form(&parse, form))
            break;
        if (parse.at > furthest.at || (parse.at == furthest.at && !furthest.expected))
            furthest = parse;
    }
    bool ok = form->pattern ? complete(&parse, form, error) : reject(formula, &furthest, error);
    if (ok)
        *index = parse.index;
    text_list_free(&words);
    return ok;
}
