#include "import/text/units.h"

#include "import/text/words.h"
#include "storage/model/buffer.h"

#include <stdio.h>
#include <string.h>

#define OF(element) ELEMENT_BIT(ELEMENT_##element)
#define WINDS (OF(FG) | OF(FX))

static const struct {
    ElementSet fits;
    const char *label;
    double scale, offset;
    const char *names;
} UNITS[] = {
    {TEMPERATURES, "°C", 1, 0, "c oc celsius celcius centigrade"},
    {TEMPERATURES, "°F", 1 / 1.8, -32 / 1.8, "f fahrenheit"},
    {TEMPERATURES, "K", 1, -273.15, "k kelvin"},
    {OF(RR), "mm", 1, 0,
     "mm millimetres millimeters millimetre millimeter milimetros mmperday mmperd mmday1 mmd1 "
     "mmper24h lperm2 kgperm2 kgm2"},
    {OF(RR), "cm", 10, 0, "cm centimetres centimeters"},
    {OF(RR), "m", 1000, 0, "m metres meters metre meter"},
    {OF(RR), "in", 25.4, 0, "in inch inches inperday"},
    {OF(SD), "cm", 1, 0, "cm centimetres centimeters"},
    {OF(SD), "mm", 0.1, 0, "mm millimetres millimeters"},
    {OF(SD), "m", 100, 0, "m metres meters metre meter"},
    {OF(SD), "in", 2.54, 0, "in inch inches"},
    {OF(PP), "hPa", 1, 0, "hpa mb mbar millibar millibars hectopascal hectopascals"},
    {OF(PP), "Pa", 0.01, 0, "pa pascal"},
    {OF(PP), "kPa", 10, 0, "kpa"},
    {OF(PP), "inHg", 33.8639, 0, "inhg in inches"},
    {OF(PP), "mmHg", 1.333224, 0, "mmhg torr"},
    {OF(CC), "okta", 1, 0, "okta oktas octa octas octants octanten eighths achtel"},
    {OF(CC), "%", 0.08, 0, "percent pct"},
    {OF(CC), "tenths of the sky", 0.8, 0, "tenths zehntel tenthsofthesky"},
    {OF(HU), "%", 1, 0, "percent pct procent prozent"},
    {OF(HU), "fraction", 100, 0, "fraction"},
    {OF(CC), "fraction", 8, 0, "fraction"},
    {OF(SS), "h", 1, 0, "h hr hrs hour hours heures horas std stunden uur uren timmar"},
    {OF(SS), "min", 1 / 60.0, 0, "min mn mins minutes minuten minutos minuter"},
    {OF(SS), "s", 1 / 3600.0, 0, "s sec seconds sekunden sekund sekunder"},
    {WINDS, "m/s", 1, 0, "mpers mpersec ms ms1 mps metrespersecond meterspersecond meterpersekund"},
    {WINDS, "km/h", 1 / 3.6, 0, "kmperh kmperhr kmperu kmh kmh1 kph kmph"},
    {WINDS, "kt", 1852 / 3600.0, 0, "kt kts kn knot knots knoten knopen knop noeuds nudos"},
    {WINDS, "mph", 0.44704, 0, "mph milesperhour"},
    {OF(DD), "degrees", 1, 0, "deg degree degrees degres grad graden grados grader"},
};

static const struct {
    double factor;
    const char *label, *names;
} MULTIPLES[] = {

    {0.1, "0.1 ",
     "0.1 1per10 tenth tenths tenthsof tenthsofa zehntel tiende tienden dixiemes dixiemesde "
     "decimas decimasde"},
    {0.01, "0.01 ", "0.01 1per100 hundredths hundredthsof"},
    {10, "10 ", "10s 10sof tensof"},
};

Unit unit_of_element(Element element)
{
    Unit unit = {.scale = 1};
    text_copy(unit.label.text, sizeof unit.label.text, ELEMENTS[element].unit);
    return unit;
}

static bool find_plain_unit(const char *name, Element element, Unit *unit)
{
    static const char *const DEGREES[] = {"degrees", "degree", "degres", "deg",
                                          "graden",  "grados", "grader", "grad"};
    for (size_t i = 0; (TEMPERATURES & ELEMENT_BIT(element)) && i < COUNT_OF(DEGREES); i++) {
        if (text_starts(name, DEGREES[i])) {
            name += strlen(DEGREES[i]);
            break;
        }
    }
    for (size_t i = 0; i < COUNT_OF(UNITS); i++) {
        if ((UNITS[i].fits & ELEMENT_BIT(element)) && word_is_among(name, UNITS[i].names)) {
            *unit = (Unit){UNITS[i].scale, UNITS[i].offset, {""}};
            text_copy(unit->label.text, sizeof unit->label.text, UNITS[i].label);
            return true;
        }
    }
    return false;
}

bool unit_by_words(const char *joined, Element element, Unit *unit)
{
    if (find_plain_unit(joined, element, unit))
        return true;
    for (size_t length = strlen(joined); length > 0; length--) {
        char multiple[WORD_BYTES];
        text_copy(multiple, MIN(length + 1, sizeof multiple), joined);
        for (size_t i = 0; i < COUNT_OF(MULTIPLES); i++) {
            Unit plain = unit_of_element(element);
            if (!word_is_among(multiple, MULTIPLES[i].names) ||
                (joined[length] && !find_plain_unit(joined + length, element, &plain)))
                continue;
            *unit = (Unit){plain.scale * MULTIPLES[i].factor, plain.offset, {""}};
            snprintf(unit->label.text, sizeof unit->label.text, "%s%.20s", MULTIPLES[i].label,
                     plain.label.text);
            return true;
        }
    }
    return false;
}

bool unit_by_text(const char *text, Element element, Unit *unit)
{
    Words words = words_of(text);
    char joined[WORD_BYTES];
    words_join(&words, 0, words.count, joined);
    return unit_by_words(joined, element, unit);
}

TextList unit_labels(Element element)
{
    TextList labels = {0};
    for (size_t i = 0; i < COUNT_OF(UNITS); i++) {
        if (UNITS[i].fits & ELEMENT_BIT(element))
            PUSH(labels, copy_text(UNITS[i].label));
    }
    Buffer tenths = {0};
    buffer_printf(&tenths, "0.1 %s", ELEMENTS[element].unit);
    PUSH(labels, tenths.data);
    return labels;
}

/* Whole systems of units; NULL stands for the element's own. */
static const struct {
    const char *names;
    const char *units[ELEMENT_COUNT];
} SYSTEMS[] = {
    {"metric", {NULL}},
    {"us imperial standard",
     {"F", "F", "F", "in", [ELEMENT_SD] = "in", [ELEMENT_FG] = "mph", "mph"}},
    {"tenths", {"0.1", "0.1", "0.1", "0.1", "0.1", [ELEMENT_SS] = "0.1", "0.1", "0.1"}},
};

bool unit_choice_parse(const char *choice, Element element, Unit *unit)
{
    const char *equals = strchr(choice, '=');
    if (equals)
        return equals == choice + 2 && text_starts(choice, ELEMENTS[element].code) &&
               unit_by_text(equals + 1, element, unit);
    for (size_t i = 0; i < COUNT_OF(SYSTEMS); i++) {
        const char *name = SYSTEMS[i].units[element];
        if (word_is_among(choice, SYSTEMS[i].names)) {
            *unit = unit_of_element(element);
            return !name || unit_by_text(name, element, unit);
        }
    }
    /* Without an element, "mm" and "cm" mean the one that is usually given so. */
    if ((element == ELEMENT_SD && text_is(choice, "mm")) ||
        (element == ELEMENT_RR && text_is(choice, "cm")) ||
        (element == ELEMENT_PP && word_is_among(choice, "in inch inches")))
        return false;
    return unit_by_text(choice, element, unit);
}
