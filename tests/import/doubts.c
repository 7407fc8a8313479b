/* What must never be guessed, the options that settle it, and the limits. */
#include "tests/support/program.h"
#include "tests/support/zip.h"

#include <unistd.h>

TEST(a_doubt_is_refused_with_the_option_that_settles_it)
{
    const char *const cases[][3] = {
        {"date,TX\n01/02/2001,1\n03/04/2001,2\n", "--date-order", "--date-order mdy"},
        {"date,TX\n13/02/87,1\n14/02/87,2\n", "--century", "--century 1900 --date-order dmy"},
        {"date,tmax\n2001-07-01,88\n2001-07-02,91\n", "--unit TX=", "--unit F"},
        {"date,tmax,prcp\n2001-01-01,35,0.25\n2001-01-02,41,0\n", "whole degrees", "--unit us"},
        {"date,tmax (F),prcp\n2001-01-01,35,1\n", "--unit RR=", "--unit RR=in"},
        {"In degrees Fahrenheit\ndate,TX\n2001-01-01,35\n", "mentions another unit", "--unit F"},
        {"date,wind,TX\n,Bft,°C\n2001-01-01,4,1\n", "\"Bft\" is no known unit",
         "--column ignore=wind"},
        {"date,tmax,Max temp\n2001-01-01,1,2\n", "Two columns could be TX", "--column TX=3"},
        {"date,a,b\n2001-01-01,1,2\n", "--column TX=3", "--column TX=b"},
        {"date,value\n2001-01-01,1\n", "--element", "--element RR"},
        {"date,element,value\n2001-01-01,foo,1\n", "--column TX=NAME", "--column TX=foo"},
        {"date,name,TX\n2001-01-01,\xcc\xee\xf1\xea\xe2\xe0,1\n", "--encoding",
         "--encoding windows-1251"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_file("t.csv", cases[i][0]);
        assert_contains(refused(1, "import t.csv --station S%zu", i), cases[i][1]);
        assert_contains(climdesk("import t.csv --station S%zu %s", i, cases[i][2]),
                        "Imported 1 file: ");
    }
    assert_string_equal(cell(show("stations --station S11"), 0, "name"), "Москва");
    assert_contains(refused(1, "import t.csv --station S --column TX=warm"),
                    "has no column \"warm\"");
    assert_contains(refused(2, "import t.csv --unit furlong"), "--unit does not know");
    assert_contains(refused(2, "import t.csv --column warm"), "ROLE=TITLE");
}

TEST(data_that_is_not_daily_or_not_one_table_is_refused)
{
    const char *const cases[][2] = {
        {"date,temp\n2001-01-01 00:00,1\n2001-01-01 01:00,1\n2001-01-01 02:00,1\n", "hourly"},
        {"year,month,day,hour,RR\n2001,1,1,6,0\n2001,1,1,18,0\n", "hourly"},
        {"year,month,RR\n2001,1,60\n", "monthly"},
        {"date,RR\n2001-01,60\n", "monthly"},
        {"date,RR\n2001-01-31,60\n2001-02-28,60\n2001-03-31,60\n", "monthly"},
        {"year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n2001,1,2,3,4,5,6,7,8,9,10,11,12\n",
         "monthly"},
        {"year,RR\n2001,800\n", "yearly"},
        {"date,TX,TN\n2001-01-01,5,1\ndate,TN,TX\n2001-01-02,1,5\n",
         "t.csv:3: Another table starts"},
        {"Station: A\ndate,TX\n2001-01-01,5\nStation: B\ndate,TX\n2001-01-02,5\n",
         "t.csv:4: Another table starts"},
        {"date,TX,RR\n2001-01-01,5,\n2001-01-02,5,5,\n", "t.csv:3: The row has 4 cells"},
        {"date,TX\n13/01/2001,1\n14/01/2001,1\n01/15/2001,1\n",
         "t.csv:4: 2001-15-01 is not a date"},
        {"date,TX\n30/02/2001,1\n", "2001-02-30 is not a date"},
        {"date,TX\n2001-01-01,1\n,2\n", "t.csv:3: \"\" is not a date"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_file("t.csv", cases[i][0]);
        assert_contains(refused(1, "import t.csv --station S"), cases[i][1]);
    }
}

TEST(lookalike_columns_are_ignored_and_totals_of_several_days_are_suspect)
{
    write_file("t.csv", "date,Station pressure,Pressure,Snowfall,Soil temperature,Grass min,Max "
                        "wind speed,Rainfall,Period (days)\n"
                        "2001-01-01,990,990,3,4,-8,9,,\n2001-01-02,990,990,3,4,-8,9,12,2\n2001-01-"
                        "03,990,990,3,4,-8,9,1,1\n");
    assert_contains(climdesk("import t.csv --station S"),
                    "ignored: Station pressure, Pressure, Snowfall, Soil temperature, Grass min, "
                    "Max wind speed");
    assert_string_equal(columns(show("daily"), "element value flag mark"),
                        "RR,12,1,accumulated;RR,1,0,;");
    write_file("u.csv", "Indicativo;Nombre;Latitud;Longitud;Altitud;Fecha;Prec\n7;Sur;431825N;"
                        "082220W;98;2001-01-01;Acum\n7;Sur;;;;2001-01-02;9\n");
    climdesk("import u.csv");
    assert_string_equal(columns(show("flags --station Sur"), "value explanation"),
                        "9,The provider says that it covers several days;");
    assert_near(number(show("stations --station 7"), 0, "lon"), -8.37222, 1e-5);
}

TEST(a_dry_run_shows_the_reading_and_writes_nothing)
{
    write_file("t.csv", "site;when;warm (°F);other\nA;13/02/2001;41;x\n");
    const char *shown = climdesk("import t.csv --dry-run --column TX=3 --save-profile Met");
    assert_contains(shown, "cells divided by semicolons");
    assert_contains(shown, "13/02/2001 = 13 Feb 2001");
    assert_contains(shown, "41 = 5.0 °C");
    assert_contains(shown, "Would import 1 file: 1 series, 1 value added");
    assert_int_not_equal(access("climdesk.db", F_OK), 0);
    assert_contains(shell("climdesk import t.csv --dry-run").out, "warm (°F)");

    climdesk("import t.csv --column 'TX=warm (°F)' --missing 99 --permission non-public "
             "--save-profile Met");
    write_file("u.csv", "site;when;warm (°F)\nA;13/02/2001;50\nA;14/02/2001;99\nA;15/02/2001;32\n");
    shell("cp climdesk.db before.db");
    assert_contains(climdesk("import u.csv --profile met --dry-run"), "1 value added, 1 changed");
    assert_int_equal(shell("cmp climdesk.db before.db").status, 0);
    climdesk("import u.csv --profile Met");
    assert_string_equal(columns(show("daily"), "value"), "10;;0;");
    assert_string_equal(columns(show("series"), "provider permission"), "Met,non-public;");
    assert_string_equal(columns(show("profiles"), "profile options"),
                        "Met,column=TX=warm (°F); missing=99; permission=non-public;");
    climdesk("undo");
    climdesk("undo");
    assert_contains(refused(1, "import u.csv --profile Met"), "There is no profile");
}

TEST(input_past_a_limit_is_refused_by_the_limit)
{
    shell("{ echo station,date,TX; head -c 2000000 /dev/zero | tr '\\0' x; } > line.csv");
    assert_contains(refused(1, "import line.csv"), "line.csv:2: The line is over a megabyte long");
    shell("{ echo station,date,TX; echo A,2001-01-01,1; echo A,2001-01-02,$(seq -s, 2001); } > "
          "wide.csv");
    assert_contains(refused(1, "import wide.csv"), "more than 2,000 columns");
    write_file("old.csv", "station,date,TX\nA,1499-12-31,1\n");
    assert_contains(refused(1, "import old.csv"), "outside 1500-2299");
    shell("truncate -s 3G big; tar cf - big | head -c 100000 | gzip > bomb.tgz; rm big");
    assert_contains(refused(1, "import bomb.tgz"), "unpacks to over 2 GB");
    write_zip("up.zip",
              (const char *[]){"../escape.csv", "station,date,TX\nA,2001-01-01,1\n", NULL});
    shell("mkdir inner; cd inner; climdesk import ../up.zip");
    assert_int_equal(access("inner/climdesk.db", F_OK), 0);
    assert_int_not_equal(access("escape.csv", F_OK), 0);
}

/* More values than are held in memory at once. */
TEST(a_file_that_is_stored_in_portions_is_still_one_edition)
{
    shell("awk 'BEGIN { print \"station,year,month,day,TX,TN,TG,RR,SD,CC,SS,FG,FX,DD\"; for (s = "
          "0; s < 10; s++) "
          "for (y = 1800; y < 2000; y++) for (m = 1; m <= 12; m++) for (d = 1; d <= 28; d++) "
          "print s \",\" y \",\" m \",\" d \",\" d \",1,2,3,4,5,6,7,8,9\"; print "
          "\"0,1800,1,2,,,,,,,,,,\"; print \"0,1800,1,1,2,1,2,3,4,5,6,7,8,9\" }' > t.csv");
    const char *summary = climdesk("import t.csv --skip-bad-rows");
    assert_contains(summary, "100 series, 6,720,000 values added, 0 changed, 0 withdrawn");
    assert_contains(summary, "t.csv:672003: TX of 0 on 1800-01-01 is given twice");
    assert_string_equal(columns(show("editions --station 0 --element TX"), "edition added"),
                        "1,67200;");
}
