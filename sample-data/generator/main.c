/* Writes a synthetic network in the plain formats, with a key to what was planted in it. */
#include "sample-data/generator/network.h"
#include "storage/model/buffer.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { FINAL_YEAR = 2025 };

typedef struct {
    int stations, years, seed;
    int errors;   /* 0 plants none */
    int elements; /* so many of TX, TN, TG, RR and the rest */
    const char *folder;
} Plan;

static bool read_plan(int count, char **words, Plan *plan)
{
    *plan = (Plan){.stations = 20, .years = 75, .seed = 1, .errors = 1, .elements = ELEMENT_COUNT};
    int at = 1;
    for (; at + 2 < count; at += 2) {
        int *number = text_is(words[at], "--stations")   ? &plan->stations
                      : text_is(words[at], "--years")    ? &plan->years
                      : text_is(words[at], "--seed")     ? &plan->seed
                      : text_is(words[at], "--errors")   ? &plan->errors
                      : text_is(words[at], "--elements") ? &plan->elements
                                                         : NULL;
        if (!number || !parse_integer(words[at + 1], number) || *number < (number != &plan->errors))
            return false;
    }
    plan->folder = words[at];
    return at == count - 1 && plan->folder[0] != '-' && plan->stations < 100000 &&
           plan->elements <= ELEMENT_COUNT && plan->years <= FINAL_YEAR - FIRST_YEAR;
}

/* Without text, it makes a folder. Any failure ends the program. */
static void put(const Plan *plan, const char *name, Buffer *text)
{
    Buffer path = {0};
    buffer_printf(&path, "%s/%s", plan->folder, name);
    FILE *file = text ? fopen(path.data, "w") : NULL;
    bool ok = text ? file && fputs(buffer_text(text), file) >= 0
                   : mkdir(path.data, 0777) == 0 || errno == EEXIST;
    if ((file && fclose(file) != 0) || !ok) {
        fprintf(stderr, "%s cannot be written: %s.\n", path.data, strerror(errno));
        exit(EXIT_FAILURE);
    }
    buffer_free(&path);
    if (text)
        buffer_free(text);
}

static void write_days(const Plan *plan, const Site *site, const Readings *days)
{
    Buffer text = {0}, name = {0};
    buffer_add(&text, "station,date");
    FOR_EACH_ELEMENT (element, site->elements)
        buffer_printf(&text, ",%s", ELEMENTS[element].code);
    for (Day day = site->span.first; day <= site->span.last; day++) {
        buffer_printf(&text, "\n%s,%s", site->id.text, iso_date(day).text);
        FOR_EACH_ELEMENT (element, site->elements) {
            double value = days[day - site->span.first].of[element];
            buffer_add_char(&text, ',');
            buffer_add(&text,
                       isnan(value) ? "" : number_text(value, ELEMENTS[element].decimals).text);
        }
    }
    buffer_add_char(&text, '\n');
    buffer_printf(&name, "network/synthetic-%s.csv", strchr(site->id.text, ':') + 1);
    put(plan, name.data, &text);
    buffer_free(&name);
}

static void write_lists(const Plan *plan, const SiteList *sites)
{
    Buffer stations = {0}, history = {0}, moves = {0};
    buffer_add(&stations, "station,name,lat,lon,height\n");
    buffer_add(&history, "station,date,event,note\n");
    buffer_add(&moves, "station,first_day,tx_shift,tn_shift,rain_factor,in_history\n");
    FOR_EACH (const Site, site, *sites) {
        buffer_printf(&stations, "%s,%s,%.4f,%.4f,%.0f\n", site->id.text, site->name.text,
                      site->latitude, site->longitude, site->height);
        if (site->move == FIRST_DAY)
            continue;
        buffer_printf(&moves, "%s,%s,%.1f,%.1f,%.2f,%s\n", site->id.text, iso_date(site->move).text,
                      site->move_tx, site->move_tn, site->move_rain_factor,
                      site->move_is_recorded ? "yes" : "no");
        if (site->move_is_recorded)
            buffer_printf(&history, "%s,%s,move,to a new enclosure\n", site->id.text,
                          iso_date(site->move).text);
    }
    put(plan, "network/synthetic-stations.csv", &stations);
    put(plan, "network/synthetic-history.csv", &history);
    put(plan, "answer-key/moves.csv", &moves);
}

static void write_network(const Plan *plan, gsl_rng *random)
{
    DaySpan span = span_of_years((YearSpan){FINAL_YEAR - plan->years + 1, FINAL_YEAR});
    Weather *weather = weather_new(span, random);
    SiteList sites = sites_new(plan->stations, span, random);
    Buffer key = {0};
    buffer_add(&key, "station,element,day,kind,truth,planted\n");
    FOR_EACH (Site, site, sites) {
        site->elements &= ELEMENT_BIT(plan->elements) - 1;
        Readings *days = weather_at(weather, site, random);
        plant_gaps(site, days, random);
        PlantedErrors errors = plan->errors ? plant_errors(site, days, random) : (PlantedErrors){0};
        FOR_EACH (const PlantedError, error, errors)
            buffer_printf(&key, "%s,%s,%s,%s,%.1f,%.1f\n", site->id.text,
                          ELEMENTS[error->element].code, iso_date(error->day).text, error->kind,
                          error->truth, error->planted);
        write_days(plan, site, days);
        free(errors.items);
        free(days);
    }
    put(plan, "answer-key/errors.csv", &key);
    write_lists(plan, &sites);
    free(sites.items);
    weather_free(weather);
}

int main(int count, char **words)
{
    Plan plan;
    if (!read_plan(count, words, &plan)) {
        fputs("Usage: climdesk-sample [--stations N] [--years N] [--elements N] [--seed N] "
              "[--errors 0] FOLDER\n",
              stderr);
        return 2;
    }
    put(&plan, "", NULL);
    put(&plan, "network", NULL);
    put(&plan, "answer-key", NULL);
    Buffer notice = {0};
    buffer_printf(
        &notice,
        "SYNTHETIC data, made with seed %d. No value here was observed, and no station exists.\n",
        plan.seed);
    put(&plan, "README.txt", &notice);
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    if (!random)
        out_of_memory();
    gsl_rng_set(random, (unsigned long)plan.seed);
    write_network(&plan, random);
    gsl_rng_free(random);
    printf("Wrote %d synthetic stations of %d years to %s.\n", plan.stations, plan.years,
           plan.folder);
    return EXIT_SUCCESS;
}
