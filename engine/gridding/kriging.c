#include "engine/gridding/kriging.h"

#include <string.h>

static double correlation(const Variogram *variogram, double distance)
{
    double scaled = distance / variogram->range;
    if (variogram->shape == SHAPE_GAUSSIAN)
        return exp(-scaled * scaled / 2);
    return (variogram->shape == SHAPE_MATERN ? 1 + scaled : 1) * exp(-scaled);
}

/* The level and the lapse rate enter as broad priors, so stations that cannot tell the latter do no
 * harm. */
static double covariance(const Kriging *kriging, const Variogram *variogram, const Site *a,
                         const Site *b)
{
    const double level = 100, lapse_height = 500;
    double sum = correlation(variogram, site_distance(a, b)) + (variogram->has_level ? level : 0);
    if (variogram->has_lapse)
        sum += (a->height - kriging->middle_height) * (b->height - kriging->middle_height) /
               (lapse_height * lapse_height);
    return sum;
}

static void find_absentees(Kriging *kriging, const Scatter *scatter, int day)
{
    Absentees *absent = &kriging->absent[day];
    absent->count = 0;
    for (int i = 0; i < kriging->count; i++) {
        float value = scatter->days[kriging->members[i]][day];
        kriging->filled[day][i] = isnan(value) ? 0 : value;
        if (isnan(value))
            absent->places[absent->count++] = i;
    }
    if (day && absent->count == absent[-1].count &&
        memcmp(absent->places, absent[-1].places, (size_t)absent->count * sizeof(int)) == 0) {
        absent->inverse = absent[-1].inverse;
        return;
    }
    Matrix *inverse = &kriging->inverses[day];
    inverse->size = absent->count;
    for (int i = 0; i < absent->count; i++) {
        for (int j = 0; j < absent->count; j++)
            inverse->at[i][j] = kriging->precision.at[absent->places[i]][absent->places[j]];
    }
    matrix_invert(inverse);
    absent->inverse = inverse;
}

static void fill_day(Kriging *kriging, int day)
{
    const Absentees *absent = &kriging->absent[day];
    double *values = kriging->filled[day], pulls[KRIGING_STATIONS] = {0}, squares = 0;
    for (int i = 0; i < kriging->count; i++) {
        for (int j = 0; values[i] != 0 && j < kriging->count; j++)
            pulls[j] += kriging->precision.at[i][j] * values[i];
    }
    for (int i = 0; i < kriging->count; i++)
        squares += pulls[i] * values[i];
    for (int i = 0; i < absent->count; i++) {
        double estimate = 0;
        for (int j = 0; j < absent->count; j++)
            estimate -= absent->inverse->at[i][j] * pulls[absent->places[j]];
        values[absent->places[i]] = estimate;
        squares += estimate * pulls[absent->places[i]];
    }
    kriging->squares[day] = fmax(squares, 0);
}

static bool take_members(Kriging *kriging, const Nearest *nearest)
{
    size_t members[KRIGING_STATIONS];
    for (int i = 0; i < nearest->count; i++) {
        int at = i;
        for (; at > 0 && members[at - 1] > nearest->places[i]; at--)
            members[at] = members[at - 1];
        members[at] = nearest->places[i];
    }
    size_t length = (size_t)nearest->count * sizeof(size_t);
    if (nearest->count == kriging->count && memcmp(members, kriging->members, length) == 0)
        return false;
    kriging->count = nearest->count;
    memcpy(kriging->members, members, length);
    return true;
}

void kriging_prepare(Kriging *kriging, const Scatter *scatter, const Nearest *nearest)
{
    if (!take_members(kriging, nearest))
        return;
    const Site *sites = scatter->sites->items;
    Matrix *precision = &kriging->precision;
    kriging->middle_height = 0;
    for (int i = 0; i < kriging->count; i++)
        kriging->middle_height += sites[kriging->members[i]].height / kriging->count;
    precision->size = kriging->count;
    for (int i = 0; i < kriging->count; i++) {
        for (int j = 0; j <= i; j++)
            precision->at[i][j] = precision->at[j][i] =
                covariance(kriging, &scatter->variogram, &sites[kriging->members[i]],
                           &sites[kriging->members[j]]);
        precision->at[i][i] += scatter->variogram.nugget;
    }
    matrix_invert(precision);
    for (int day = 0; day < scatter->day_count; day++) {
        find_absentees(kriging, scatter, day);
        fill_day(kriging, day);
    }
}

void kriging_predict(const Kriging *kriging, const Scatter *scatter, const Site *site,
                     Kriged days[MONTH_DAYS])
{
    const Variogram *variogram = &scatter->variogram;
    double shared[KRIGING_STATIONS],
        weights[KRIGING_STATIONS] = {0},
        variance = covariance(kriging, variogram, site, site) + variogram->nugget;
    for (int i = 0; i < kriging->count; i++) {
        shared[i] =
            covariance(kriging, variogram, site, &scatter->sites->items[kriging->members[i]]);
        for (int j = 0; j < kriging->count; j++)
            weights[j] += kriging->precision.at[i][j] * shared[i];
    }
    for (int i = 0; i < kriging->count; i++)
        variance -= weights[i] * shared[i];
    for (int day = 0; day < scatter->day_count; day++) {
        const Absentees *absent = &kriging->absent[day];
        Kriged kriged = {kriging->count - absent->count, 0, fmax(variance, variogram->nugget)};
        for (int i = 0; i < kriging->count; i++)
            kriged.value += weights[i] * kriging->filled[day][i];
        for (int i = 0; i < absent->count; i++) {
            for (int j = 0; j < absent->count; j++)
                kriged.variance += weights[absent->places[i]] * absent->inverse->at[i][j] *
                                   weights[absent->places[j]];
        }
        days[day] = kriged;
    }
}

/* The level takes one station. */
static int freedom_on(const Kriging *kriging, int day)
{
    return MAX(kriging->count - kriging->absent[day].count - 1, 0);
}

void kriging_sills(const Kriging *kriging, const Scatter *scatter, double pull,
                   double sills[MONTH_DAYS])
{
    double squares = 0, freedom = 0;
    for (int day = 0; day < scatter->day_count; day++) {
        squares += kriging->squares[day];
        freedom += freedom_on(kriging, day);
    }
    for (int day = 0; day < scatter->day_count; day++)
        sills[day] = freedom > 0 ? (kriging->squares[day] + pull * squares / freedom) /
                                       (freedom_on(kriging, day) + pull)
                                 : NAN;
}

double kriging_usual_variance(const Kriging *kriging)
{
    double sum = 0;
    for (int i = 0; i < kriging->count; i++)
        sum += 1 / kriging->precision.at[i][i];
    return sum / kriging->count;
}

enum { SHAPES = 2, RANGES = 7, NUGGETS = 8, MOST_CLUSTERS = 24 };

typedef struct {
    Scatter *scatter;
    double spacing;
    int cluster_count;
    Nearest clusters[MOST_CLUSTERS];
    Kriging kriging;
    double misfits[SHAPES * RANGES * NUGGETS]; /* 0 until it is worked out */
} Search;

/* The range is a multiple of the stations' spacing, and the nugget of the variogram there. */
static void choose_variogram(const Search *search, int choice)
{
    Variogram *variogram = &search->scatter->variogram;
    variogram->shape = choice / (RANGES * NUGGETS) ? SHAPE_MATERN : SHAPE_EXPONENTIAL;
    variogram->range =
        ldexp(search->spacing, choice / NUGGETS % RANGES - (variogram->shape == SHAPE_MATERN));
    variogram->nugget =
        0.01 * pow(3, choice % NUGGETS) * (1 - correlation(variogram, search->spacing));
}

/* Minus twice the logarithm of the likelihood, over clusters that are taken to be independent. */
static double misfit_of(Search *search, int choice)
{
    const double least = 1e-9;
    Kriging *kriging = &search->kriging;
    double *misfit = &search->misfits[choice];
    if (*misfit != 0)
        return *misfit;
    choose_variogram(search, choice);
    for (int i = 0; i < search->cluster_count; i++) {
        kriging->count = 0;
        kriging_prepare(kriging, search->scatter, &search->clusters[i]);
        for (int day = 0; day < search->scatter->day_count; day++) {
            double low = INFINITY, high = -INFINITY;
            for (int k = 0; k < kriging->count; k++) {
                low = fmin(low, search->scatter->days[kriging->members[k]][day]);
                high = fmax(high, search->scatter->days[kriging->members[k]][day]);
            }
            if (high - low > least && freedom_on(kriging, day) > 1)
                *misfit += freedom_on(kriging, day) * log(kriging->squares[day] + least) +
                           log(kriging->precision.determinant) +
                           log(kriging->absent[day].inverse->determinant);
        }
    }
    return *misfit;
}

/* Downhill, a step in range, nugget or both at a time. */
static int descend(Search *search, int choice)
{
    for (int from = -1; from != choice;) {
        from = choice;
        for (int step = 0; step < 9; step++) {
            int range = from / NUGGETS % RANGES + step / 3 - 1,
                nugget = from % NUGGETS + step % 3 - 1,
                next = from + (step / 3 - 1) * NUGGETS + step % 3 - 1;
            if (range >= 0 && range < RANGES && nugget >= 0 && nugget < NUGGETS &&
                misfit_of(search, next) < misfit_of(search, choice))
                choice = next;
        }
    }
    return choice;
}

void scatter_fit_variogram(Scatter *scatter)
{
    const Sites *sites = scatter->sites;
    Search *search = NEW(Search, 1);
    search->scatter = scatter;
    search->spacing = sites_spacing(sites);
    search->cluster_count =
        (int)MIN((sites->count + KRIGING_STATIONS - 1) / KRIGING_STATIONS, (size_t)MOST_CLUSTERS);
    for (int i = 0; i < search->cluster_count; i++)
        sites_nearest(
            sites,
            &sites->items[(2 * (size_t)i + 1) * sites->count / (2 * (size_t)search->cluster_count)],
            KRIGING_STATIONS, INFINITY, &search->clusters[i]);
    int rough = descend(search, RANGES / 2 * NUGGETS + NUGGETS / 2 - 1),
        smooth = descend(search, rough + RANGES * NUGGETS);
    choose_variogram(search, misfit_of(search, smooth) < misfit_of(search, rough) ? smooth : rough);
    free(search);
}
