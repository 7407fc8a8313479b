#include "import/synop/fm12.h"

#include <math.h>
#include <string.h>

typedef struct {
    char *const *groups;
    size_t count, at;
    double wind_unit;
    char rain_indicator;
    double *values;
} Decoder;

/* NaN if a figure is a slash. */
static double figures(const char *group, int first, int count)
{
    double number = 0;
    for (int i = first; i < first + count; i++)
        number = is_digit(group[i]) ? number * 10 + (group[i] - '0') : NAN;
    return number;
}

static double temperature(const char *group)
{
    return group[1] == '0'   ? figures(group, 2, 3) / 10
           : group[1] == '1' ? -figures(group, 2, 3) / 10
                             : NAN;
}

/* 99 units or more stand in the next group. */
static double wind_speed(Decoder *decoder, const char *group)
{
    double speed = figures(group, 3, 2);
    if (speed == 99) {
        bool follows =
            decoder->at + 1 < decoder->count && text_starts(decoder->groups[decoder->at + 1], "00");
        speed = follows ? figures(decoder->groups[++decoder->at], 2, 3) : NAN;
    }
    return speed * decoder->wind_unit;
}

static void read_rain(Decoder *decoder, const char *group)
{
    double code = figures(group, 1, 3);
    double amount = code == 990 ? RAIN_TRACE : code > 990 ? (code - 990) / 10 : code;
    SynopQuantity quantity = group[4] == '1'   ? SYNOP_RAIN_6H
                             : group[4] == '2' ? SYNOP_RAIN_12H
                                               : SYNOP_RAIN_24H;
    if (strchr("124", group[4]) && !isnan(amount))
        decoder->values[quantity] = amount;
}

static void read_opening(Decoder *decoder)
{
    const char *group = decoder->groups[1];
    double oktas = figures(group, 0, 1), direction = figures(group, 1, 2);
    decoder->rain_indicator = decoder->groups[0][0];
    if (decoder->rain_indicator == '3') {
        decoder->values[SYNOP_DRY] = 1;
        decoder->values[SYNOP_RAIN_6H] = 0;
    }
    decoder->at = 1;
    decoder->values[SYNOP_CLOUD] = oktas <= 8 ? ceil(oktas * 12.5) : NAN;
    decoder->values[SYNOP_DIRECTION] = direction <= 36 ? direction * 10 : NAN;
    decoder->values[SYNOP_WIND] = wind_speed(decoder, group);
}

static void read_section_1(Decoder *decoder, const char *group)
{
    double *values = decoder->values;
    if (*group == '1')
        values[SYNOP_TEMPERATURE] = temperature(group);
    else if (*group == '2' && group[1] == '9')
        values[SYNOP_HUMIDITY] = figures(group, 2, 3);
    else if (*group == '2')
        values[SYNOP_DEW_POINT] = temperature(group);
    else if (*group == '4' && (group[1] == '0' || group[1] == '9')) /* else a geopotential */
        values[SYNOP_PRESSURE] = figures(group, 1, 4) / 10 + (group[1] == '0' ? 1000 : 0);
    else if (*group == '6')
        read_rain(decoder, group);
}

/* Radiation groups of 0 to 6 may follow a sunshine group. A 6 among them is rain only if the report
 * announces rain in this section, and no other 6 follows. */
static bool is_rain_group(const Decoder *decoder, bool after_sunshine)
{
    if (!after_sunshine)
        return true;
    for (size_t i = decoder->at + 1;
         i < decoder->count && decoder->groups[i][3] && *decoder->groups[i] <= '6'; i++) {
        if (*decoder->groups[i] == '6')
            return false;
    }
    return decoder->rain_indicator == '0' || decoder->rain_indicator == '2';
}

static void read_section_3(Decoder *decoder, const char *group, bool after_sunshine)
{
    double *values = decoder->values, last_three = figures(group, 2, 3);
    if (*group == '1')
        values[SYNOP_MAXIMUM] = temperature(group);
    else if (*group == '2')
        values[SYNOP_MINIMUM] = temperature(group);
    else if (*group == '4')
        values[SYNOP_SNOW] = last_three == 997 ? 0 : last_three < 997 ? last_three : NAN;
    else if (text_starts(group, "55") && last_three <= 240)
        values[SYNOP_SUN_24H] = last_three * 6;
    else if (*group == '6' && is_rain_group(decoder, after_sunshine))
        read_rain(decoder, group);
    else if (*group == '7' && !isnan(figures(group, 1, 4)))
        values[SYNOP_RAIN_24H] =
            figures(group, 1, 4) == 9999 ? RAIN_TRACE : figures(group, 1, 4) / 10;
    else if (text_starts(group, "910") || text_starts(group, "911"))
        values[SYNOP_GUST] = fmax(values[SYNOP_GUST], wind_speed(decoder, group));
}

/* Groups come in the order of their first figure. One that does not is an appendix to the group
 * before it, except that sunshine may follow radiation. */
static void read_sections(Decoder *decoder)
{
    char section = '1', highest = '0';
    bool after_sunshine = false;
    for (decoder->at++; decoder->at < decoder->count; decoder->at++) {
        const char *group = decoder->groups[decoder->at];
        if (!group[3] || (section == '1' && text_starts(group, "222"))) {
            section = *group;
            highest = '0';
        } else if (*group >= highest || (*group == '5' && highest == '6')) {
            highest = *group;
            if (section == '1')
                read_section_1(decoder, group);
            if (section == '3')
                read_section_3(decoder, group, after_sunshine);
            after_sunshine |= section == '3' && text_starts(group, "55");
        }
    }
}

/* National groups, after 555, may have any form. */
static bool check_groups(char *const *groups, size_t *count, Error *error)
{
    bool has_section_3 = false;
    for (size_t i = 0; i < *count; i++) {
        const char *group = groups[i];
        if (i >= 2 && (strcmp(group, "555") == 0 || strcmp(group, "ICE") == 0)) {
            *count = i;
        } else if (i >= 2 && strcmp(group, "333") == 0) {
            if (has_section_3)
                return FAIL_INPUT(error, "Two reports run together: a \"=\" is missing.");
            has_section_3 = true;
        } else if ((i < 2 || strcmp(group, "444") != 0) &&
                   (strlen(group) != 5 || group[strspn(group, "0123456789/")])) {
            return FAIL_INPUT(error, "\"%.20s\" is not a group of five figures.", group);
        }
    }
    return *count >= 2 || FAIL_INPUT(error, "The report is cut short.");
}

bool fm12_decode(char *const *groups, size_t count, bool in_knots, SynopReport *report,
                 Error *error)
{
    if (!check_groups(groups, &count, error))
        return false;
    Decoder decoder = {.groups = groups,
                       .count = count,
                       .wind_unit = in_knots ? 1852 / 3600.0 : 1,
                       .values = report->values};
    read_opening(&decoder);
    read_sections(&decoder);
    return true;
}
