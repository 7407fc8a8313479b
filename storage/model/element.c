#include "storage/model/element.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const ElementInfo ELEMENTS[ELEMENT_COUNT] = {
    [ELEMENT_TX] = {"TX", "maximum temperature", "°C", 1, false},
    [ELEMENT_TN] = {"TN", "minimum temperature", "°C", 1, false},
    [ELEMENT_TG] = {"TG", "mean temperature", "°C", 1, false},
    [ELEMENT_RR] = {"RR", "precipitation", "mm", 1, true},
    [ELEMENT_PP] = {"PP", "sea-level pressure", "hPa", 1, false},
    [ELEMENT_SD] = {"SD", "snow depth", "cm", 0, true},
    [ELEMENT_CC] = {"CC", "cloud cover", "okta", 0, false},
    [ELEMENT_HU] = {"HU", "relative humidity", "%", 0, false},
    [ELEMENT_SS] = {"SS", "sunshine", "h", 1, true},
    [ELEMENT_FG] = {"FG", "mean wind speed", "m/s", 1, false},
    [ELEMENT_FX] = {"FX", "highest gust", "m/s", 1, false},
    [ELEMENT_DD] = {"DD", "wind direction", "degrees", 0, false},
};

bool element_find(const char *code, Element *element)
{
    FOR_EACH_ELEMENT (candidate, ALL_ELEMENTS) {
        if (text_is(code, ELEMENTS[candidate].code)) {
            *element = candidate;
            return true;
        }
    }
    return false;
}

ShortText element_set_text(ElementSet set)
{
    ShortText out = {""};
    FOR_EACH_ELEMENT (element, set) {
        size_t length = strlen(out.text);
        snprintf(out.text + length, sizeof out.text - length, "%s%s", length ? " " : "",
                 ELEMENTS[element].code);
    }
    return out;
}

bool value_from_number(double number, Value *value)
{
    /* The nudge makes a decimal half such as 1.005, which binary holds a little low, round up. */
    double scaled = round(number * VALUE_SCALE + copysign(1e-7, number));
    if (!(fabs(scaled) <= VALUE_LIMIT))
        return false;
    *value = (Value)scaled;
    return true;
}

double value_number(Value value)
{
    return value == VALUE_MISSING ? NAN : (double)value / VALUE_SCALE;
}

ShortText reading_text(Element element, double number)
{
    ShortText exact = trimmed_number_text(number, 3);
    return strchr(exact.text, '.') ? exact : number_text(number, ELEMENTS[element].decimals);
}

ShortText value_text(Element element, Value value)
{
    ShortText out = {"missing"};
    if (value != VALUE_MISSING)
        snprintf(out.text, sizeof out.text, "%.20s %s",
                 reading_text(element, value_number(value)).text, ELEMENTS[element].unit);
    return out;
}
