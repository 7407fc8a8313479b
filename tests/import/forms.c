/* One small table, in each form that people save it in. */
#include "tests/support/program.h"
#include "tests/support/zip.h"

#include <unistd.h>

static const char EXPECTED[] = "Öst,TX,2001-02-01,-1.5,;Öst,TX,2001-02-02,20,;Öst,TX,2001-02-13,5,;"
                               "Öst,RR,2001-02-01,0,trace;Öst,RR,2001-02-13,25.4,;";

static void check(const char *file, const char *options)
{
    unlink("climdesk.db");
    climdesk("import %s %s", file, options);
    const char *found = shell("climdesk show daily --format csv | awk -F, 'NR > 1 && $4 != \"\" "
                              "{ printf \"%%s,%%s,%%s,%%s,%%s;\", $1, $2, $3, $4, $11 }'")
                            .out;
    if (strcmp(found, EXPECTED) != 0)
        FAIL_TEST("%s %s\ngave %s", read_file(file, NULL), options, found);
}

static void check_text(const char *content, const char *options)
{
    write_file("t.txt", content);
    check("t.txt", options);
}

TEST(every_encoding_separator_and_line_end_gives_the_same_database)
{
    const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-16BE", "UTF-32", "WINDOWS-1252"};
    const char *const separators[] = {",", ";", "\t", "   ", " | "};
    const char *const ends[] = {"\n", "\r\n", "\r"};
    for (size_t i = 0; i < COUNT_OF(encodings) * COUNT_OF(separators); i++) {
        Buffer table = {0};
        const char *separator = separators[i % COUNT_OF(separators)];
        for (const char *at = "station_date_TX_RR\nÖst_2001-02-01_-1.5_T\nÖst_2001-02-02_20_"
                              "NA\nÖst_2001-02-13_5_25.4\n";
             *at; at++)
            buffer_add(&table, *at == '_'                                 ? separator
                               : *at == '\n'                              ? ends[i % 3]
                               : *at == '.' && *separator != ',' && i % 2 ? ","
                                                                          : text("%c", *at));
        write_file("utf8.txt", keep(table.data));
        shell("iconv -f UTF-8 -t %s utf8.txt > t.txt", encodings[i / COUNT_OF(separators)]);
        check("t.txt", "");
    }
}

TEST(every_spelling_of_dates_gives_the_same_database)
{
    const char *const dates[][4] = {
        {"20010201", "20010202", "20010213", ""},
        {"2001/2/1", "2001.02.02", "2001-2-13", ""},
        {"01/02/2001", "02/02/2001", "13/02/2001", ""},
        {"2/1/2001", "2/2/2001", "2/13/2001", ""},
        {"01.02.2001", "2.2.2001", "13.02.2001", ""},
        {"01-feb-2001", "2 February 2001", "Feb 13th, 2001", ""},
        {"1 févr. 2001", "2. Februar 2001", "13 de febrero de 2001", ""},
        {"Thu, 01 Feb 2001", "2001-Feb-02", "13FEB2001", ""},
        {"2001-02-01T09:00:00Z", "2001-02-02 09:00", "2001-02-13T09:00:00+01:00", ""},
        {"2/1/2001 9:00:00 AM", "2/2/2001 9:00:00 AM", "2/13/2001 12:00:00 AM", ""},
        {"2001020109", "200102020900", "20010213 0900", ""},
        {"01022001", "02022001", "13022001", ""},
        {"36923", "36924.375", "36935", ""},
        {"01-Feb-01", "02-Feb-01", "13-Feb-01", "--century 1950"},
        {"01/02/01", "02/02/01", "13/02/01", "--century 2000 --date-order dmy"},
        {"01/02/01", "01/02/02", "01/02/13", "--century 2000 --date-order ymd"},
    };
    for (size_t i = 0; i < COUNT_OF(dates); i++)
        check_text(text("station;date;TX;RR\nÖst;%s;-1,5;T\nÖst;%s;20;\nÖst;%s;5;25,4\n",
                        dates[i][0], dates[i][1], dates[i][2]),
                   dates[i][3]);
}

TEST(every_layout_language_and_unit_gives_the_same_database)
{
    const char *const forms[][2] = {
        {"Daily readings, by date\n\nStation: Öst\nDate,Max Temp (°C),Total Precip (mm),Total "
         "Precip Flag\n2001-02-13,5,25.4,\n2001-02-01,-1.5,0.0,T,gauge iced\n\nDate,Max Temp "
         "(°C),Total Precip (mm),Total Precip Flag\n2001-02-02,20,,M\nTotal,23.5,25.4,\nChecked on "
         "3 March\n",
         ""},
        {"Poste;Année;Mois;Jour;Température "
         "maximale;Précipitations\nÖst;2001;2;1;-1,5;Ip\nÖst;2001;février;2;20;-\nÖst;2001;2;13;5;"
         "25,4\n",
         ""},
        {"Stations_ID\tDatum\tHöchsttemperatur [K]\tNiederschlagshöhe [0,1 "
         "mm]\nÖst\t20010201\t271,65\tT\nÖst\t20010202\t293,15\t-999\nÖst\t20010213\t278,15\t254\n",
         ""},
        {"Estación,Año,Mes,Día,T.Max,Prec.\n,,,,°F,in\nÖst,2001,2,1,29.3,Ip\nÖst,2001,2,2,68,\nÖst,"
         "2001,2,13,41,1\n",
         ""},
        {"STN,Jaar,MM,DD,Maximumtemperatuur in 0.1 graden Celsius,Neerslag "
         "(mm)\nÖst,2001,2,1,-15,T\nÖst,2001,2,2,200,-9999\nÖst,2001,2,13,50,25.4\n",
         ""},
        {"Stationsnummer;Datum;Högsta temperatur;Nederbördsmängd\nÖst;2001-02-01;-1.5 "
         "°C;T\nÖst;2001-02-02;68°F;M\nÖst;2001-02-13;5C;2.54 cm\n",
         ""},
        {"id,date,element,value,unit\nÖst,2001-02-13,rain,1,in\nÖst,2001-02-13,tmax,5,C\nÖst,2001-"
         "02-01,RR,T,mm\nÖst,2001-02-01,TX,-1.5,\nÖst,2001-02-02,TX,20,\nÖst,2001-02-02,ozone,3,"
         "DU\n",
         ""},
        {"station year element month 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 "
         "24 25 26 27 28 29 30 31\n"
         "Öst 2001 TX 2 -1.5 20 M M M M M M M M M M 5 M M M M M M M M M M M M M M M M M M\nÖst "
         "2001 RR 2 T M M M M M M M M M M M 25.4 M M M M M M M M M M M M M M M M M M\n",
         ""},
        {"year,day,element,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n2001,1,TX,,-1.5,,,,,,,,"
         ",,\n2001,2,TX,,20,,,,,,,,,,\n2001,13,TX,,5,,,,,,,,,,\n2001,1,RR,,T,,,,,,,,,,\n2001,13,RR,"
         ",25.4,,,,,,,,,,\n2001,31,RR,,,,,,,,,,,,\n",
         "--station Öst"},
        {"station  date        TX    RR\n-------  ----------  ----  ----\nÖst      2001-02-01  "
         "-1.5  T\nÖst      2001-02-02  20\nÖst      2001-02-13  5     25.4\n",
         ""},
        {"Year  DOY  Max temp  Total rain\n2001  32  -1.5  T\n2001  33  20  NA\n2001  44  5  "
         "25.4\n",
         "--station Öst"},
        {"date tmax prcp\n2001-02-01 09:00 -1.5 T\n2001-02-02 09:00 20 NaN\n2001-02-13 09:00 5 "
         "25.4\n",
         "--station Öst"},
        {"\"date\" \"TX\" \"RR\"\n\"1\" 2001-02-01 -1.5 \"T\"\n\"2\" 2001-02-02 20 NA\n\"3\" "
         "2001-02-13 5 25.4\n",
         "--station Öst"},
        {",id,TX,RR\n2001-02-01,1,-1.5,T\n2001-02-02,2,20,\n2001-02-13,3,5,25.4\n",
         "--station Öst"},
        {"Station name: Öst\nwarm: - Maximum Air Temperature (F)\nwet: - Precipitation Amount "
         "(mm)\ndate,warm,wet\n2001-02-01,29.3,T\n2001-02-02,68,\n2001-02-13,41,25.4\n",
         ""},
        {"site,when,a,\"b, "
         "late\"\nÖst,2001-02-01,29.3,T\nÖst,2001-02-02,68,999\nÖst,2001-02-13,41,1\n",
         "--column 'TX=a,RR=b, late' --column when=date --unit us --missing 999"},
        {"2001-02-01;T;-15\n2001-02-02;;200\n2001-02-13;254;50\n",
         "--station Öst --column TX=3,RR=2 --unit tenths"},
        {"2001 2 1 T -1.5 -99.9\n2001 2 2 -99.9 20 -99.9\n2001 2 13 25.4 5 -99.9\n",
         "--station Öst"},
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        check_text(forms[i][0], forms[i][1]);
}

TEST(workbooks_give_the_same_database)
{
    const char *rows = "Title\n\n|station|date|TX|RR\n|Öst|36923|-1.5|T\n|Öst|36924|20\n|Öst|2001-"
                       "02-13|5|25.4||note\n";
    write_workbook("a.xlsx", "", (const char *[]){"Read me", "Synthetic\n", "Data", rows, NULL});
    check("a.xlsx", "");
    write_workbook("b.xlsx", "date1904='1'",
                   (const char *[]){"TX", "date|TX\n35461|-1.5\n35462|20\n35473|5\n", "RR",
                                    "date|RR\n35461|T\n35473|25.4\n", NULL});
    check("b.xlsx", "--station Öst");
    shell("tar czf c.tgz a.xlsx");
    check("c.tgz", "");

    write_workbook(
        "d.xlsx", "",
        (const char *[]){"One", "date|TX\n36923|1\n", "Two", "date|TX\n\n36923|2\n", NULL});
    assert_contains(refused(1, "import d.xlsx --station D"),
                    "d.xlsx[Two]:3: TX of D on 2001-02-01 is given twice");
    assert_contains(refused(1, "import d.xlsx --station D --sheet Three"), "It has: One, Two");
    climdesk("import d.xlsx --station D --sheet two");
    assert_string_equal(columns(show("daily --station D"), "value"), "2;");
    shell("head -c 600 a.xlsx > cut.xlsx; printf '\\320\\317\\021\\340\\241\\261\\032\\341' > "
          "old.xls");
    assert_contains(refused(1, "import cut.xlsx"), "damaged or cut short");
    assert_contains(refused(1, "import old.xls"), "save it as xlsx or CSV");
}
