#include "engine/indices/account.h"

#include "engine/indices/completeness.h"
#include "engine/indices/quantity.h"
#include "engine/indices/reducers.h"
#include "engine/indices/windows.h"

#include <math.h>

void condition_levels(Climate *climate, Quantity quantity, const Condition *condition,
                      double levels[CALENDAR_DAYS])
{
    bool has_level = condition->comparison != ANY_DAY && condition->comparison != IS_IN_SECTOR;
    Exact thresholds[CALENDAR_DAYS];
    if (has_level)
        condition_thresholds(climate, quantity, condition, thresholds);
    double scale = climate_daily(climate, quantity)->per_unit * QUANTILE_SCALE;
    for (int day = 0; day < CALENDAR_DAYS; day++)
        levels[day] =
            has_level && thresholds[day] != NO_THRESHOLD ? (double)thresholds[day] / scale : NAN;
}

static void list_days(const Evidence *evidence, Account *account)
{
    const DaySelection *days = evidence->days;
    const IndexDefinition *index = days->index;
    const Calendar *calendar = days->calendar;
    double levels[CALENDAR_DAYS], also_levels[CALENDAR_DAYS];
    condition_levels(days->climate, index->input, &index->days, levels);
    condition_levels(days->climate, index->also_input, &index->also, also_levels);
    for (int month = 0; month < calendar->month_count; month++) {
        bool in_period = month >= evidence->months.first && month < evidence->months.end;
        for (int at = calendar->month_starts[month], day = 0;
             at < calendar->month_starts[month + 1]; at++, day++) {
            double weight = evidence->weights[at];
            if (!in_period && weight == 0)
                continue;
            PUSH(account->days,
                 (AccountedDay){
                     .day = calendar->first_day + at,
                     .in_period = in_period,
                     .valid = days->valid[month] & DAY_BITS[day],
                     .value = climate_reading(days->climate, index->input, month, day),
                     .threshold = levels[threshold_day(month, day)],
                     .also_value =
                         index->also.comparison
                             ? climate_reading(days->climate, index->also_input, month, day)
                             : NAN,
                     .also_threshold = also_levels[threshold_day(month, day)],
                     .weight = weight,
                 });
            account->counted_days += weight > 0;
            account->weighed_days += weight > 0 && weight < 1;
        }
    }
}

static void name_month(const Calendar *calendar, int month, Buffer *out)
{
    buffer_printf(out, "%s %d", month_name(month % 12 + 1), calendar->first_year + month / 12);
}

static void explain_drought_gap(const DaySelection *days, Months months, Buffer *why)
{
    const Rules *rules = days->climate->rules;
    Months reach = drought_months(days->index, months);
    for (int month = reach.end - 1; month >= reach.first; month--) {
        Quantity lacking = drought_gap(days, month);
        if (lacking == QUANTITY_COUNT)
            continue;
        buffer_printf(why, "%s has %d valid days in ", quantity_code(lacking),
                      mask_count(climate_daily(days->climate, lacking)->valid[month]));
        name_month(days->calendar, month, why);
        buffer_printf(why, ", and each month of the total needs %d.",
                      days_needed(rules, days->calendar, (Months){month, month + 1}, LENGTH_MONTH));
        return;
    }
    buffer_add(
        why, "A month of this period has too few totals to fit its distribution: ten are needed.");
}

static void explain_gap(const DaySelection *days, Months months, Account *account)
{
    const Rules *rules = days->climate->rules;
    Buffer *why = &account->why_missing;
    int spoiled = spoiling_month(rules, days->calendar, days->valid, months);
    int lacking_threshold = count_in_months(days->present, months) - account->valid_days;
    if (account->valid_days < account->needed_days) {
        buffer_printf(why, "Only %d of its %d days are valid, and %d are needed.",
                      account->valid_days, span_length(account->span), account->needed_days);
    } else if (spoiled >= 0) {
        name_month(days->calendar, spoiled, why);
        buffer_printf(why, " lacks %d days, and no month may lack more than %d.",
                      month_length(days->calendar, spoiled) - mask_count(days->valid[spoiled]),
                      rules->missing_days.days[LENGTH_MONTH]);
    } else {
        const char *cause = REDUCERS[days->index->reduce].when_missing;
        buffer_add(why, cause ? cause : "No day meets the condition.");
        return;
    }
    if (lacking_threshold)
        buffer_printf(why,
                      " %d more have a value but no threshold, as the base period has too little "
                      "data around their dates.",
                      lacking_threshold);
}

Account index_account(Climate *climate, const IndexDefinition *index, const IndexSeries *series,
                      Period period, int year)
{
    const Calendar *calendar = &climate->calendar;
    const Reducer *reducer = &REDUCERS[index->reduce];
    const PeriodInfo *info = index_period_info(index, period, climate->place);
    DaySelection days = select_days(climate, index);
    Months months = period_months(info, year - calendar->first_year);
    Account account = {
        .span = period_days(info, year),
        .value = yearly_at(index_yearly(series, period), year),
        .valid_days = count_in_months(days.valid, months),
        .needed_days = reducer->is_standardised
                           ? 0
                           : days_needed(climate->rules, calendar, months, info->length),
    };
    for (int month = months.first; reducer->is_standardised && month < months.end; month++)
        account.needed_days +=
            days_needed(climate->rules, calendar, (Months){month, month + 1}, LENGTH_MONTH);
    Evidence evidence = {&days, months, account.value, NEW(double, calendar->day_count)};
    if (account.valid_days)
        (reducer->mark ? reducer->mark : mark_chosen)(&evidence);
    list_days(&evidence, &account);

    if (series->absence != ABSENCE_NONE && series->absence != ABSENCE_INCOMPLETE)
        index_explain_absence(index, series, climate->rules, &account.why_missing);
    else if (isnan(account.value) && reducer->is_standardised)
        explain_drought_gap(&days, months, &account.why_missing);
    else if (isnan(account.value))
        explain_gap(&days, months, &account);
    free(evidence.weights);
    day_selection_free(&days);
    return account;
}

void account_free(Account *account)
{
    free(account->days.items);
    buffer_free(&account->why_missing);
    *account = (Account){0};
}
