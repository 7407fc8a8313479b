#include "engine/homogeneity/classes.h"

#include "storage/model/packing.h"

Classes classes_on_span(const Yearly variables[VARIABLE_COUNT], YearSpan years)
{
    Classes classes = {.years = years};
    Homogeneity *result = NEW(Homogeneity, 1);
    for (TestVariable variable = 0; variable < VARIABLE_COUNT; variable++) {
        homogeneity_test(variables[variable], years, result);
        classes.classes[variable] = result->class;
    }
    free(result);
    return classes;
}

static int testable_years(const Yearly variables[VARIABLE_COUNT], YearSpan years)
{
    int total = 0;
    for (TestVariable variable = 0; variable < VARIABLE_COUNT; variable++) {
        Sample sample;
        sample_take(variables[variable], years, &sample);
        total += sample_suffices(&sample) && sample.count >= FEWEST_TESTED_YEARS ? sample.count : 0;
    }
    return total;
}

Classes classes_on_best_span(const Yearly variables[VARIABLE_COUNT], int last_year)
{
    YearSpans standard = standard_trend_spans(last_year);
    YearSpan best = {0, -1};
    int most = -1;
    for (int i = 0; i < VARIABLE_COUNT + standard.count; i++) {
        YearSpan years = i < VARIABLE_COUNT ? yearly_value_span(variables[i])
                                            : standard.spans[i - VARIABLE_COUNT];
        int count = testable_years(variables, years);
        if (year_count(years) && count > most && (count || i < VARIABLE_COUNT)) {
            best = years;
            most = count;
        }
    }
    return classes_on_span(variables, best);
}

void classes_pack(const Classes *classes, Buffer *out)
{
    pack_integer(out, classes->years.from);
    pack_integer(out, classes->years.to);
    for (TestVariable variable = 0; variable < VARIABLE_COUNT; variable++)
        pack_integer(out, classes->classes[variable]);
}

bool classes_unpack(const Buffer *packed, Classes *classes)
{
    Unpacker in = unpacker_on(packed->data, packed->length);
    classes->years.from = unpack_integer(&in, 0, LAST_YEAR);
    classes->years.to = unpack_integer(&in, -1, LAST_YEAR);
    for (TestVariable variable = 0; variable < VARIABLE_COUNT; variable++)
        classes->classes[variable] = (HomogeneityClass)unpack_integer(&in, 0, CLASS_COUNT - 1);
    return unpacker_done(&in);
}
