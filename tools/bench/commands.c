/* Whole commands, against CDO, sqlite3 and themselves. */
#include "storage/query.h"
#include "tools/bench/measure.h"

#include <math.h>

enum { STATIONS = 40, YEARS = 120, ROUNDS = 3 };

static Cost best_of(const char *preparation, const char *line)
{
    Cost best = {INFINITY, 0};
    for (int round = 0; round < ROUNDS; round++) {
        run("%s", preparation);
        Cost cost = run("%s", line);
        best = cost.milliseconds < best.milliseconds ? cost : best;
    }
    return best;
}

static Cost share_of(Cost cost, double parts)
{
    return (Cost){cost.milliseconds / parts, cost.megabytes};
}

static double ask(const char *path, const char *sql)
{
    sqlite3 *db = NULL;
    sqlite3_stmt *query = NULL;
    require(sqlite3_open_v2(path, &db, SQLITE_OPEN_READONLY, NULL) == SQLITE_OK &&
                sqlite3_prepare_v2(db, sql, -1, &query, NULL) == SQLITE_OK &&
                sqlite3_step(query) == SQLITE_ROW,
            &(Error){ERROR_FAILURE, "A database of the benchmark cannot be measured."});
    double answer = sqlite3_column_double(query, 0);
    sqlite3_finalize(query);
    sqlite3_close(db);
    return answer;
}

void bench_indices(void)
{
    make_network("long", STATIONS, YEARS);
    run("climdesk -d long.db show days --station 02 --format csv | awk -F, 'NR == 1 { while ($++c "
        "!= \"TX\"); next } { print $c == \"\" ? -999 : $c }' | "
        "cdo -f nc -setctomiss,-999 -settaxis,1906-01-01,12:00:00,1day -input,r1x1 tx.nc && "
        "cdo ydrunmin,5,rm=c -selyear,1961/1990 tx.nc least.nc && cdo ydrunmax,5,rm=c "
        "-selyear,1961/1990 tx.nc most.nc");
    Cost theirs = best_of(
             ":",
             "CDO_PCTL_NBINS=302 cdo etccdi_tx90p,5,1961,1990 tx.nc least.nc most.nc tx90p.nc"),
         ours = share_of(
             best_of("cp long.db run.db; sync", "climdesk -d run.db run indices --force --jobs 1"),
             STATIONS);
    print_heading("Indices of 120 years");
    print_row("Baseline: CDO's etccdi_tx90p of a station", theirs, NAN, "");
    print_row("run indices --force --jobs 1, a station", ours,
              theirs.milliseconds / ours.milliseconds, "times as fast; to reach 200");
}

void bench_import(void)
{
    make_network("long", STATIONS, YEARS);
    run("rm -rf eca; climdesk -d long.db export eca --format eca --stage station && cat "
        "eca/station/*ID*.txt | grep -E '^[ 0-9]+,[ 0-9,-]+$' > rows.csv");
    Cost theirs = best_of("rm -f rows.db",
                          "sqlite3 rows.db 'CREATE TABLE t (station INTEGER, source INTEGER, date "
                          "INTEGER, value INTEGER, flag INTEGER)' '.import --csv rows.csv t'"),
         ours = best_of("rm -f eca.db", "climdesk -d eca.db import eca/station");
    double rows = ask("rows.db", "SELECT count(*) FROM t"),
           values = ask("eca.db", "SELECT sum(value_count) FROM series");
    print_heading("A million rows of ECA&D text");
    print_row("Baseline: sqlite3 .import", share_of(theirs, rows / 1e6), NAN, "");
    print_row("import", share_of(ours, rows / 1e6), theirs.milliseconds / ours.milliseconds,
              "times as fast; to reach 4");
    print_row("Baseline: that table", (Cost){NAN, NAN},
              ask("rows.db", "SELECT sum(pgsize) FROM dbstat") / rows, "bytes a value");
    print_row("Stored observations, with their indexes", (Cost){NAN, NAN},
              ask("eca.db", "SELECT sum(pgsize) FROM dbstat JOIN sqlite_schema USING (name) WHERE "
                            "tbl_name IN ('block', 'edition', 'series')") /
                  values,
              "bytes a value; to stay under 3");
}

void bench_cores(void)
{
    make_network("long", STATIONS, YEARS);
    Cost one = best_of("cp long.db run.db", "climdesk -d run.db run --jobs 1"),
         two = best_of("cp long.db run.db", "climdesk -d run.db run --jobs 2");
    print_heading("A whole run, for a station of 120 years");
    print_row("Baseline: --jobs 1", share_of(one, STATIONS), NAN, "");
    print_row("--jobs 2", share_of(two, STATIONS), one.milliseconds / two.milliseconds,
              "times as fast; to reach 1.8");
}

void bench_scale(void)
{
    Cost small_import = make_network("thousand", 1000, 12),
         small = run("climdesk -d thousand.db run"),
         large_import = make_network("large", 10000, 12), large = run("climdesk -d large.db run");
    /* A short run meets only one of the machine's moods, so it is timed before and after. */
    make_network("thousand", 1000, 12);
    small.milliseconds = (small.milliseconds + run("climdesk -d thousand.db run").milliseconds) / 2;
    print_heading("Stations of 12 years");
    print_row("Baseline: import 1,000", small_import, NAN, "");
    print_row("Import 10,000", large_import, large_import.milliseconds / small_import.milliseconds,
              "times as long; to stay under 11");
    print_row("Baseline: run 1,000", small, NAN, "");
    print_row("Run 10,000", large, large.milliseconds / small.milliseconds,
              "times as long; to stay under 11, and 500 MB");
    Cost idle = run("climdesk -d large.db run");
    print_row("Again, with nothing stale", idle, 100 * idle.milliseconds / large.milliseconds,
              "% of the whole");
    run("climdesk -d large.db override --station 00005 --element TX --date 2020-07-01 --value 21 "
        "--reason bench");
    Cost again = run("climdesk -d large.db run");
    print_row("Again, after one changed value", again,
              100 * again.milliseconds / large.milliseconds, "% of the whole");
}
