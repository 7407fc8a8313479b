#include "tests/support/lab.h"

#include "engine/indices/formula.h"
#include "engine/indices/table.h"

Lab *lab_new(int first_year, int last_year)
{
    Lab *lab = keep(NEW(Lab, 1));
    *lab = (Lab){.rules = rules_default(),
                 .place = {52, 5, 2},
                 .span = span_of_years((YearSpan){first_year, last_year})};
    lab->rules.shortest_record = 0;
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
        lab->series[element] = series_new(lab->span);
        keep(lab->series[element].values);
        keep(lab->series[element].marks);
    }
    return lab;
}

void lab_set(Lab *lab, const char *key, const char *value)
{
    Error error;
    assert_true(rules_set(&lab->rules, key, value, &error));
    if (text_is(key, "rules"))
        lab->rules.shortest_record = 0;
}

void lab_put(Lab *lab, Element element, Day day, double value)
{
    assert_true(span_has(lab->span, day));
    lab->series[element].values[day - lab->span.first] =
        isnan(value) ? VALUE_MISSING : (Value)lround(value * VALUE_SCALE);
}

void lab_fill(Lab *lab, Element element, const char *days, double value)
{
    DaySpan span;
    assert_true(parse_day_span(days, &span));
    for (Day day = span.first; day <= span.last; day++)
        lab_put(lab, element, day, value);
}

void lab_fill_all(Lab *lab, Element element, double value)
{
    lab_fill(lab, element, span_text(lab->span).text, value);
}

static const ReasonSet *check(Lab *lab, Element element)
{
    ReasonSet *reasons = keep(NEW(ReasonSet, span_length(lab->span)));
    qc_check(
        &(QcInput){element,
                   &lab->series[element],
                   lab->place.height,
                   {&lab->series[ELEMENT_TX], &lab->series[ELEMENT_TN], &lab->series[ELEMENT_TG]}},
        reasons);
    return reasons;
}

ReasonSet lab_reasons(Lab *lab, Element element, const char *date)
{
    return check(lab, element)[on(date) - lab->span.first];
}

int lab_flag_count(Lab *lab, Element element)
{
    const ReasonSet *reasons = check(lab, element);
    int count = 0;
    for (int i = 0; i < span_length(lab->span); i++)
        count += reasons[i] != 0;
    return count;
}

IndexDefinition lab_definition(const Lab *lab, const char *name)
{
    for (size_t i = 0; i < ATBD_INDEX_COUNT + FURTHER_INDEX_COUNT; i++) {
        const IndexDefinition *listed =
            i < ATBD_INDEX_COUNT ? &ATBD_INDICES[i] : &FURTHER_INDICES[i - ATBD_INDEX_COUNT];
        if (strcmp(listed->name, name) == 0)
            return index_under_rules(listed, &lab->rules);
    }
    IndexDefinition index;
    Error error;
    if (!family_find_member(name, &index) && !formula_parse(name, &index, &error))
        FAIL_TEST("%s", error.message);
    return index_under_rules(&index, &lab->rules);
}

Climate *lab_climate(const Lab *lab)
{
    Climate *climate = climate_new(lab->span, lab->place, &lab->rules);
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
        Blend blend = {.checked =
                           checked_new(element, series_slice(&lab->series[element], lab->span))};
        climate_supply(climate, &blend);
        blend_free(&blend);
    }
    return climate;
}

double lab_index(const Lab *lab, const char *name, const char *period, int year)
{
    Period which;
    assert_true(period_find(period, &which));
    IndexDefinition index = lab_definition(lab, name);
    Climate *climate = lab_climate(lab);
    IndexSeries series = index_compute(climate, &index);
    double value = yearly_at(index_yearly(&series, which), year);
    index_series_free(&series);
    climate_free(climate);
    return value;
}
