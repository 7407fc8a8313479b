#include "engine/screening/hints.h"

#include "storage/model/packing.h"

#define ADDRESS(name) &name##_CHECK,
const CheckInfo *const CHECKS[CHECK_COUNT] = {EACH_CHECK(ADDRESS)};

void screening_run(Screening *screening)
{
    screening->usual = usual_of(screening->element, screening->series);
    for (Check check = 0; check < CHECK_COUNT; check++) {
        if (CHECKS[check]->elements & ELEMENT_BIT(screening->element))
            CHECKS[check]->run(screening);
    }
}

/* A wrong value matters more if it is far off, if it is one of many, and if it is an extreme or
 * hides one. */
static double weigh(const Screening *screening, const Hint *hint)
{
    const Usual *usual = &screening->usual;
    double value = value_number(hint->value), range = value_number(usual->highest - usual->lowest);
    double size = isnan(hint->expected + value) || range <= 0
                      ? 0.5
                      : fmin(4 * fabs(value - hint->expected) / range, 2);
    bool is_extreme = fmax(value, hint->expected) > value_number(usual->highest) ||
                      fmin(value, hint->expected) < value_number(usual->lowest);
    return 1 + size + is_extreme + fmin(log10(span_length(hint->span)), 2);
}

void screening_add(const Screening *screening, Check check, DaySpan span, double score, int detail)
{
    const Estimate *estimate = background_on(screening->background, span.first);
    Hint hint = {screening->number,
                 check,
                 span,
                 series_at(screening->series, span.first),
                 estimate ? (float)from_working(screening->element, estimate->expected) : NAN,
                 estimate ? estimate->error : NAN,
                 (float)score,
                 0,
                 detail};
    hint.weight = (float)weigh(screening, &hint);
    PUSH(*screening->hints, hint);
}

bool screening_confirms(const Screening *screening, Day day)
{
    const double near = 3.5;
    return fabs(background_departure(screening->background, screening->element, screening->series,
                                     day)) < near;
}

/* A lone shower, or a gauge that is read in the morning, is far more often right than a temperature
 * that stands out as much. */
double hint_likelihood(const Hint *hint, Element element)
{
    const double usual_score = 6, showers = 30;
    double reliability = CHECKS[hint->check]->reliability,
           odds = reliability / (1 - reliability) * pow(hint->score / usual_score, 3);
    if (element == ELEMENT_RR && (hint->check == CHECK_BACKGROUND || hint->check == CHECK_SHIFT))
        odds /= showers;
    return odds / (1 + odds);
}

static int compare_hints(const void *left, const void *right)
{
    const Hint *a = left, *b = right;
    if (a->span.first != b->span.first)
        return COMPARE(a->span.first, b->span.first);
    if (a->series != b->series)
        return COMPARE(a->series, b->series);
    return a->check != b->check ? COMPARE(a->check, b->check) : COMPARE(a->detail, b->detail);
}

void hints_sort(HintList *hints)
{
    SORT(*hints, compare_hints);
}

static void pack_hundredths(Buffer *out, double number)
{
    Value value = VALUE_MISSING;
    value_from_number(isnan(number) ? number : CLAMP(number, -1e5, 1e5), &value);
    pack_integer(out, value);
}

static float unpack_hundredths(Unpacker *in)
{
    return (float)value_number(unpack_integer(in, VALUE_MISSING, VALUE_LIMIT));
}

void hints_pack(const HintList *hints, Buffer *out)
{
    FOR_EACH (const Hint, hint, *hints) {
        const int whole[] = {hint->series,     (int)hint->check,
                             hint->span.first, span_length(hint->span),
                             hint->value,      hint->detail};
        const float real[] = {hint->expected, hint->error, hint->score, hint->weight};
        for (size_t i = 0; i < COUNT_OF(whole); i++)
            pack_integer(out, whole[i]);
        for (size_t i = 0; i < COUNT_OF(real); i++)
            pack_hundredths(out, real[i]);
    }
}

bool hints_unpack(const Buffer *packed, int series_count, HintList *hints)
{
    hints->count = 0;
    Unpacker in = unpacker_on(packed->data, packed->length);
    while (in.at < in.end && !in.damaged) {
        Hint hint;
        hint.series = unpack_integer(&in, 0, series_count - 1);
        hint.check = (Check)unpack_integer(&in, 0, CHECK_COUNT - 1);
        hint.span.first = unpack_integer(&in, FIRST_DAY, LAST_DAY);
        hint.span.last =
            hint.span.first + unpack_integer(&in, 1, LAST_DAY - hint.span.first + 1) - 1;
        hint.value = unpack_integer(&in, VALUE_MISSING, VALUE_LIMIT);
        hint.detail = unpack_integer(&in, -4 * VALUE_LIMIT, 4 * VALUE_LIMIT);
        hint.expected = unpack_hundredths(&in);
        hint.error = unpack_hundredths(&in);
        hint.score = unpack_hundredths(&in);
        hint.weight = unpack_hundredths(&in);
        PUSH(*hints, hint);
    }
    return unpacker_done(&in);
}

bool check_set_parse(const char *text, CheckSet *checks)
{
    *checks = text_is(text, "all") ? CHECK_BIT(CHECK_COUNT) - 1 : 0;
    if (*checks || text_is(text, "none"))
        return true;
    TextList names = text_split(text, ',');
    size_t found = 0;
    FOR_EACH (char *, name, names) {
        for (Check check = 0; check < CHECK_COUNT; check++) {
            if (text_is(*name, CHECKS[check]->name)) {
                *checks |= CHECK_BIT(check);
                found++;
            }
        }
    }
    bool ok = found && found == names.count;
    text_list_free(&names);
    return ok;
}

void check_set_describe(CheckSet checks, Buffer *out)
{
    for (Check check = 0; check < CHECK_COUNT; check++) {
        if (checks & CHECK_BIT(check)) {
            buffer_separate(out, "+");
            buffer_add(out, CHECKS[check]->name);
        }
    }
}
