#include "import/table/survey.h"

#include "import/table/layout.h"
#include "storage/model/fingerprint.h"

#include <stdlib.h>
#include <string.h>

enum { SURVEYED_ROWS = 200000 };

typedef struct {
    Fingerprint subject; /* the station, element and date */
    Fingerprint time;
    WrittenDate date;
} Sighting;

typedef struct {
    LIST(Sighting) sightings;
    size_t forms[FORM_COUNT];
    size_t misfits[ORDER_COUNT]; /* dates that are impossible in each order */
    size_t dotted, ambiguous;
    ShortText example; /* of an ambiguous date */
    int example_line;
    size_t counting_ids; /* ids that are one more than the one before */
    int last_id;
} DateSurvey;

static void weigh_orders(const TextTable *table, DateSurvey *survey, const WrittenDate *date)
{
    const int *n = date->parts;
    if (date->form != FORM_YEAR_LAST && date->form != FORM_SHORT)
        return;
    survey->misfits[ORDER_DMY] += n[0] > 31 || n[1] > 12 || !n[0];
    survey->misfits[ORDER_MDY] += n[0] > 12 || n[1] > 31 || !n[0];
    survey->misfits[ORDER_YMD] += n[2] > 31 || n[1] > 12 || !n[2];
    survey->dotted += date->has_dots;
    if ((n[0] != n[1] || date->form == FORM_SHORT) && !survey->ambiguous++) {
        text_copy(survey->example.text, sizeof survey->example.text, table_cell(table, ROLE_DATE));
        survey->example_line = table->line;
    }
}

static void sight(const TextTable *table, DateSurvey *survey, const WrittenDate *date)
{
    Fingerprint subject = FINGERPRINT_OF(0, date->parts[0], date->parts[1], date->parts[2]);
    subject = fingerprint_text(
        subject, table_cell(table, table_has(table, ROLE_STATION) ? ROLE_STATION : ROLE_NAME));
    subject = fingerprint_text(subject, table_cell(table, ROLE_ELEMENT));
    subject = fingerprint_text(subject, table_cell(table, ROLE_LEAD));
    double number; /* some services give each element a row, at the hour of its reading */
    FOR_EACH (const int, column, table->values)
        subject =
            fingerprint_join(subject, cell_is_number(cells_at(&table->cells, *column), &number));
    PUSH(survey->sightings,
         (Sighting){subject,
                    fingerprint_text((Fingerprint)date->second, table_cell(table, ROLE_TIME)),
                    *date});
    survey->forms[date->form]++;
    int id = 0;
    survey->counting_ids +=
        parse_integer(table_cell(table, ROLE_STATION), &id) && id == survey->last_id + 1;
    survey->last_id = id;
}

/* The one order with the fewest impossible dates, if there is one. */
static DateOrder best_order(const DateSurvey *survey)
{
    DateOrder best = ORDER_DMY;
    bool is_tied = false;
    for (DateOrder order = ORDER_MDY; order < ORDER_COUNT; order++) {
        if (survey->misfits[order] <= survey->misfits[best]) {
            is_tied = survey->misfits[order] == survey->misfits[best];
            best = order;
        }
    }
    return is_tied ? ORDER_UNKNOWN : best;
}

static void look_at_rows(TextTable *table, Survey *survey, DateSurvey *dates)
{
    table_rewind(table);
    while ((survey->rows < SURVEYED_ROWS ||
            (dates->ambiguous && !table->dates.order && !best_order(dates))) &&
           table_next(table)) {
        WrittenDate date;
        if (!table_written_date(table, &date))
            continue;
        weigh_orders(table, dates, &date);
        if (survey->rows++ < SURVEYED_ROWS) {
            sight(table, dates, &date);
            survey_count_values(table, survey);
        }
    }
}

static int compare_sightings(const void *left, const void *right)
{
    const Sighting *a = left, *b = right;
    return a->subject != b->subject ? COMPARE(a->subject, b->subject) : COMPARE(a->time, b->time);
}

/* A few repeated dates are errors in daily data, and are reported as such. */
static bool has_several_times_a_day(DateSurvey *survey)
{
    size_t again = 0;
    SORT(survey->sightings, compare_sightings);
    for (size_t i = 1; i < survey->sightings.count; i++) {
        const Sighting *sighting = &survey->sightings.items[i];
        again += sighting->subject == sighting[-1].subject && sighting->time != sighting[-1].time;
    }
    return 4 * again > survey->sightings.count;
}

static int compare_days(const void *left, const void *right)
{
    return COMPARE(*(const Day *)left, *(const Day *)right);
}

/* One date a month, always at its start, middle or end: three months running, or any twelve. */
static bool has_one_date_a_month(const DateSurvey *survey, const DateStyle *style)
{
    LIST(Day) days = {0};
    bool firsts = true, middles = true, lasts = true;
    for (size_t i = 0; i < survey->sightings.count && (firsts || middles || lasts); i++) {
        Day day;
        Error ignored;
        if (!date_resolve(&survey->sightings.items[i].date, style, &day, &ignored))
            continue;
        int of_month = date_of(day).day;
        firsts &= of_month == 1;
        middles &= of_month >= 14 && of_month <= 16;
        lasts &= date_of(day + 1).day == 1;
        PUSH(days, day);
    }
    SORT(days, compare_days);
    size_t steps = 0, month_steps = 0, day_steps = 0;
    for (size_t i = 1; i < days.count; i++) {
        int step = days.items[i] - days.items[i - 1];
        steps += step > 0;
        day_steps += step > 0 && step < 27;
        month_steps += step >= 27 && step <= 33;
    }
    free(days.items);
    return (firsts || middles || lasts) && !day_steps &&
           (steps >= 11 || (steps >= 2 && month_steps == steps));
}

static bool check_daily(Intake *intake, const TextTable *table, DateSurvey *survey, Error *error)
{
    size_t count = survey->sightings.count;
    bool is_calendar =
        table->has_day_columns || (table->has_month_columns && table_has(table, ROLE_DAY));
    if (has_several_times_a_day(survey))
        return intake_refuse_not_daily(intake, "several times of day for a date",
                                       "hourly or otherwise sub-daily", error);
    if (is_calendar)
        return true;
    if (2 * survey->forms[FORM_MONTH] > count || table->has_month_columns)
        return intake_refuse_not_daily(intake, "months without days", "monthly", error);
    if (2 * survey->forms[FORM_YEAR] > count && !table->dates.serial_epoch)
        return intake_refuse_not_daily(intake, "years without days", "yearly", error);
    return !has_one_date_a_month(survey, &table->dates) ||
           intake_refuse_not_daily(intake, "one date a month", "monthly", error);
}

static bool settle_dates(const Intake *intake, TextTable *table, const DateSurvey *survey,
                         Error *error)
{
    const char *name = intake->lines->name;
    DateStyle *style = &table->dates;
    size_t numbers = survey->forms[FORM_SERIAL] + survey->forms[FORM_YEAR];
    if (survey->forms[FORM_SERIAL] &&
        (intake->lines->serial_epoch || 2 * numbers > survey->sightings.count))
        style->serial_epoch =
            intake->lines->serial_epoch ? intake->lines->serial_epoch : EPOCH_1900;
    if (!style->order && survey->ambiguous) {
        style->order = best_order(survey);
        if (!style->order && survey->dotted && survey->misfits[ORDER_DMY] == 0)
            style->order = ORDER_DMY;
        if (!style->order)
            return FAIL_INPUT(
                error,
                "%s:%d: The date %s could have its day or its month first, and no other date "
                "in the file tells. Pass --date-order dmy or --date-order mdy.",
                name, survey->example_line, survey->example.text);
    }
    size_t shortened = survey->forms[FORM_SHORT] + survey->forms[FORM_NAMED_SHORT] +
                       survey->forms[FORM_SHORT_YEAR];
    return style->century || 2 * shortened <= survey->sightings.count ||
           FAIL_INPUT(error,
                      "%s has years of two digits. Pass the first year that they can mean, as in "
                      "--century 1900.",
                      name);
}

/* A column "id" that counts 1, 2, 3 down rows of different dates numbers the rows. */
static void drop_row_numbers(TextTable *table, const DateSurvey *survey)
{
    size_t count = survey->sightings.count;
    Meaning *meaning = table_has(table, ROLE_STATION)
                           ? &table->columns.items[table->places[ROLE_STATION]].meaning
                           : NULL;
    if (!meaning || meaning->rank != RANK_LOOSE || count < 3 || survey->counting_ids + 1 < count ||
        memcmp(survey->sightings.items[0].date.parts, survey->sightings.items[1].date.parts,
               sizeof(int[3])) == 0)
        return;
    *meaning = NO_MEANING;
    table->places[ROLE_STATION] = NO_COLUMN;
}

bool table_survey_dates(const Intake *intake, TextTable *table, Error *error)
{
    Survey survey = {.rows = 0};
    DateSurvey dates = {.last_id = 0};
    look_at_rows(table, &survey, &dates);
    bool ok = settle_dates(intake, table, &dates, error);
    free(dates.sightings.items);
    return ok;
}

bool table_survey(Intake *intake, TextTable *table, Error *error)
{
    Survey survey = {.rows = 0};
    DateSurvey dates = {.last_id = -2};
    look_at_rows(table, &survey, &dates);
    int station = table->places[ROLE_STATION];
    drop_row_numbers(table, &dates);
    if (station != table->places[ROLE_STATION]) {
        free(dates.sightings.items);
        return table_survey(intake, table, error);
    }
    Error doubt;
    bool has_dates = settle_dates(intake, table, &dates, &doubt);
    bool ok = check_daily(intake, table, &dates, error);
    if (ok && !has_dates)
        *error = doubt;
    free(dates.sightings.items);
    return ok && has_dates && survey_settle_units(intake, table, &survey, error);
}
