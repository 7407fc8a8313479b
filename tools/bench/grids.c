/* A year of TX from 1,000 synthetic stations all over E-OBS's area, with 3% of the days missing. */
#include "storage/model/date.h"
#include "tools/bench/measure.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static void write_stations(FILE *table, gsl_rng *random)
{
    fputs("station,lat,lon,height,date,TX\n", table);
    for (int station = 0; station < 1000; station++) {
        double north = gsl_ran_flat(random, 27, 73), east = gsl_ran_flat(random, -38, 73),
               height = gsl_ran_exponential(random, 300);
        for (int day = 0; day < CALENDAR_DAYS; day++) {
            double value = 45 - north / 2 - height / 160 - 9 * cos(day / 58.1) +
                           4 * sin(east / 9 - day) * cos(north / 6 + day / 3.0) +
                           gsl_ran_gaussian(random, 0.7);
            if (gsl_rng_uniform(random) > 0.03)
                fprintf(table, "s%d,%.3f,%.3f,%.0f,%s,%.1f\n", station, north, east, height,
                        iso_date(day_of(2021, 1, 1) + day).text, value);
        }
    }
}

void bench_grids(void)
{
    FILE *table = fopen("europe.csv", "w");
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    require(table && random, &(Error){ERROR_FAILURE, "europe.csv cannot be written."});
    write_stations(table, random);
    fclose(table);
    gsl_rng_free(random);
    run("rm -f europe.db; climdesk -d europe.db import europe.csv");
    Cost cost = run("climdesk -d europe.db grid --grid 0.25 --element TX --out europe.nc"),
         copy = run("cdo -f nc4 -z zip_1 copy europe.nc copy.nc");
    print_heading("Grids");
    print_row("Baseline: CDO copies the file", copy, NAN, "");
    print_row("A year of TX from 1,000 stations, 0.25 degrees, Europe", cost,
              cost.milliseconds / copy.milliseconds, "times as long; to stay under 60 s and 1 GB");
}
