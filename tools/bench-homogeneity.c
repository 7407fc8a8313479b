/* Plants breaks in synthetic networks of daily TG, and measures what the adjustment leaves. */
#include "engine/homogeneity/adjustment.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdio.h>
#include <time.h>

enum { MOST_STATIONS = 20, YEARS = 60, FIRST = 1961, SEEDS = 20, SAME_BREAK = 12 };

typedef struct {
    const char *name;
    int stations;
    double breaks;      /* in a century */
    double persistence; /* the lag-one autocorrelation of a station's monthly noise */
    bool has_gaps;      /* and records of unequal length */
} Trial;

static const Trial TRIALS[] = {
    {"20 stations", 20, 5, 0, false},
    {"autocorrelated", 20, 5, 0.5, false},
    {"gaps, unequal records", 20, 5, 0, true},
    {"5 stations", 5, 5, 0, false},
    {"no breaks", 20, 0, 0, false},
    {"no breaks, autocorrelated", 20, 0, 0.5, true},
    {"no breaks, 5 stations", 5, 0, 0, false},
};

typedef struct {
    Series truth;
    Blend observed;
    Monthly monthly;
    LIST(Break) planted;
} Site;

typedef struct {
    double squares, trend_squares, trend_sum;
} Errors;

typedef struct {
    Errors raw, adjusted;
    double series, planted, hits, large, large_hits, false_breaks, falsely_broken, covered, seconds;
} Score;

static const YearSpan SPAN = {FIRST, FIRST + YEARS - 1};

/* With a warming of 2 °C a century. */
static double *make_weather(gsl_rng *random)
{
    int count = span_length(span_of_years(SPAN));
    double *weather = NEW(double, count), anomaly = 0;
    for (int i = 0; i < count; i++) {
        anomaly = 0.8 * anomaly + gsl_ran_gaussian(random, 1.8);
        weather[i] = 10 - 8 * cos(2 * M_PI * i / 365.25) + 2 * i / 36525.0 + anomaly;
    }
    return weather;
}

/* Monthly noise of 0.4 °C, a little of it from the days' own. Each segment draws its bias afresh.
 */
static Site make_site(const Trial *trial, const double *weather, gsl_rng *random)
{
    DaySpan span = span_of_years(SPAN);
    Site site = {series_new(span), blend_new(ELEMENT_TG, span), {0}, {0}};
    Break shift = {.size = 0};
    double noise = gsl_ran_gaussian(random, 0.39);
    Month start = 12 * FIRST + (trial->has_gaps && gsl_rng_uniform(random) < 0.5
                                    ? (int)gsl_rng_uniform_int(random, 300)
                                    : 0);
    for (Month month = start, silent = 0; month < 12 * (FIRST + YEARS); month++) {
        noise = trial->persistence * noise +
                gsl_ran_gaussian(random, 0.39 * sqrt(1 - pow(trial->persistence, 2)));
        if (month > start && gsl_rng_uniform(random) < trial->breaks / 1200) {
            double size = gsl_ran_gaussian(random, 0.8), cycle = gsl_ran_gaussian(random, 0.3),
                   phase = 2 * M_PI * gsl_rng_uniform(random);
            PUSH(site.planted, (Break){.month = month, .size = size - shift.size});
            shift = (Break){.size = size, .cosine = cycle * cos(phase), .sine = cycle * sin(phase)};
        }
        if (trial->has_gaps && gsl_rng_uniform(random) < 0.01)
            silent = month + 1 + (int)gsl_rng_uniform_int(random, 18);
        for (Day day = month_start(month); month >= silent && day < month_start(month + 1); day++) {
            int at = day - span.first;
            double truth = weather[at] + noise + gsl_ran_gaussian_ziggurat(random, 0.5),
                   angle = 2 * M_PI * at / 365.25;
            site.truth.values[at] = 10 * (Value)lround(10 * truth);
            site.observed.checked.series.values[at] =
                10 * (Value)lround(10 * (truth + shift.size + shift.cosine * cos(angle) +
                                         shift.sine * sin(angle)));
        }
    }
    return site;
}

/* Of the annual means, about their own mean; and of the trend, in °C a century. */
static void add_errors(Errors *errors, const Site *site)
{
    double years = 0, sum = 0, squares = 0, times = 0, time_squares = 0, products = 0;
    for (int year = 0; year < YEARS; year++) {
        DaySpan days = span_of_years((YearSpan){FIRST + year, FIRST + year});
        double error = 0, count = 0;
        for (Day day = days.first; day <= days.last; day++) {
            double miss = value_number(series_at(&site->observed.checked.series, day)) -
                          value_number(series_at(&site->truth, day));
            error += isnan(miss) ? 0 : miss;
            count += !isnan(miss);
        }
        if (count < span_length(days))
            continue;
        error /= count;
        years++;
        sum += error;
        squares += error * error;
        times += year;
        time_squares += year * year;
        products += year * error;
    }
    double trend = 100 * (products - times * sum / years) / (time_squares - times * times / years);
    errors->squares += squares / years - pow(sum / years, 2);
    errors->trend_squares += trend * trend;
    errors->trend_sum += trend;
}

static void count_hits(Score *score, const Site *site, const Breaks *breaks)
{
    double false_before = score->false_breaks;
    FOR_EACH (const Break, planted, site->planted) {
        const Break *hit = NULL;
        FOR_EACH (const Break, found, breaks->list)
            hit = abs(found->month - planted->month) <=
                          (hit ? abs(hit->month - planted->month) : SAME_BREAK)
                      ? found
                      : hit;
        score->planted++;
        score->hits += hit != NULL;
        score->covered += hit && fabs(hit->size - planted->size) < 1.96 * hit->error;
        score->large += fabs(planted->size) >= 0.5;
        score->large_hits += fabs(planted->size) >= 0.5 && hit;
    }
    FOR_EACH (const Break, found, breaks->list) {
        bool is_real = false;
        FOR_EACH (const Break, planted, site->planted)
            is_real |= abs(found->month - planted->month) <= SAME_BREAK;
        score->false_breaks += !is_real;
    }
    score->falsely_broken += score->false_breaks > false_before;
}

static double seconds_since(clock_t start)
{
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

static void run_network(const Trial *trial, gsl_rng *random, Score *score)
{
    const StationReview *const reviews[MOST_STATIONS] = {NULL};
    double *weather = make_weather(random);
    Site sites[MOST_STATIONS];
    for (int i = 0; i < trial->stations; i++) {
        sites[i] = make_site(trial, weather, random);
        clock_t start = clock();
        sites[i].monthly = monthly_of_blend(&sites[i].observed, &(Rules){0});
        score->seconds += seconds_since(start);
    }
    for (int i = 0; i < trial->stations; i++) {
        const Monthly *series[MOST_STATIONS];
        for (int k = 0; k < trial->stations; k++)
            series[k] = &sites[(i + k) % trial->stations].monthly;
        add_errors(&score->raw, &sites[i]);
        clock_t start = clock();
        Breaks breaks = breaks_find(ELEMENT_TG, series, reviews, (size_t)trial->stations);
        adjust_series(&sites[i].observed.checked.series, ELEMENT_TG, &breaks);
        score->seconds += seconds_since(start);
        add_errors(&score->adjusted, &sites[i]);
        count_hits(score, &sites[i], &breaks);
        score->series++;
        breaks_free(&breaks);
    }
    for (int i = 0; i < trial->stations; i++) {
        series_free(&sites[i].truth);
        blend_free(&sites[i].observed);
        monthly_free(&sites[i].monthly);
        free(sites[i].planted.items);
    }
    free(weather);
}

static void print_score(const Trial *trial, const Score *score)
{
    double count = score->series;
    printf("%s\n  centred RMS error of annual means: raw %.3f, adjusted %.3f °C\n"
           "  RMS trend error: raw %.3f, adjusted %.3f °C a century, with a mean of %+.3f\n",
           trial->name, sqrt(score->raw.squares / count), sqrt(score->adjusted.squares / count),
           sqrt(score->raw.trend_squares / count), sqrt(score->adjusted.trend_squares / count),
           score->adjusted.trend_sum / count);
    if (score->planted > 0)
        printf("  hits: %.1f%% of %.0f breaks, and %.1f%% of those of 0.5 °C or more; %.1f%% of "
               "the sizes within their 95%% interval\n",
               100 * score->hits / score->planted, score->planted,
               100 * score->large_hits / score->large, 100 * score->covered / score->hits);
    printf("  false breaks: %.0f, in %.1f%% of the series\n  time: %.3f s a network\n",
           score->false_breaks, 100 * score->falsely_broken / count, score->seconds / SEEDS);
}

int main(void)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    printf("Synthetic daily TG of %d years, %d seeds. A hit lies within %d months.\n", YEARS, SEEDS,
           SAME_BREAK);
    for (size_t i = 0; i < COUNT_OF(TRIALS); i++) {
        Score score = {.series = 0};
        for (unsigned long seed = 1; seed <= SEEDS; seed++) {
            gsl_rng_set(random, 100 * i + seed);
            run_network(&TRIALS[i], random, &score);
        }
        print_score(&TRIALS[i], &score);
    }
    gsl_rng_free(random);
    return 0;
}
