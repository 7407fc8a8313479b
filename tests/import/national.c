/* The tables of NOAA, KNMI and DWD, and the Station Exchange Format, on small synthetic files. */
#include "tests/support/program.h"

TEST(ghcn_tables_are_in_tenths_with_or_without_a_header)
{
    write_file("a.csv", "ZZ000000001,20010101,TMAX,-36,,,E,\nZZ000000001,20010101,PRCP,0,T,,E,"
                        "0700\nZZ000000001,20010101,WT01,1,,,E,\n");
    write_file("b.csv", "ID,DATE,ELEMENT,DATA_VALUE,M_FLAG,Q_FLAG,S_FLAG,OBS_TIME\nZZ000000001,"
                        "20010102,TMAX,500,,O,E,\nZZ000000001,20010102,SNWD,25,,,E,\n");
    assert_contains(climdesk("import a.csv b.csv"), "WT01");
    assert_string_equal(columns(show("daily"), "element value reason mark series"),
                        "TX,-3.6,,,ghcn:ZZ000000001;TX,50,provider,,ghcn:ZZ000000001;RR,0,,trace,"
                        "ghcn:ZZ000000001;SD,2.5,,,ghcn:ZZ000000001;");
}

TEST(noaa_exports_are_metric_only_when_their_decimals_prove_it)
{
    const char *form = "\"STATION\",\"NAME\",\"DATE\",\"PRCP\",\"PRCP_ATTRIBUTES\",\"SNWD\","
                       "\"TMAX\"\n\"ZZ000000001\",\"PORT, ZZ\",";
    write_file("us.csv", text("%s\"2001-01-01\",\"0.10\",\",I,7\",\"1.0\",\"41\"\n", form));
    write_file("si.csv", text("%s\"2001-01-02\",\"2.5\",\",,7\",\"25.0\",\"5.6\"\n", form));
    assert_contains(refused(1, "import us.csv"), "--unit us");
    assert_contains(refused(1, "import us.csv --unit F"), "rain or snow");
    climdesk("import us.csv --unit us");
    climdesk("import si.csv");
    assert_string_equal(columns(show("days"), "station TX RR SD suspect"),
                        "ghcn:ZZ000000001,5,2.54,2.54,RR;ghcn:ZZ000000001,5.6,2.5,2.5,;");
}

TEST(knmi_codes_are_no_values)
{
    write_file(
        "etm.txt",
        "Synthetic\nRH = Etmaalsom\n\n# STN,YYYYMMDD,   TX,   RH,   SQ,   NG,   UG,   PG,  FXX\n\n"
        "  201,20010101,  -99,   -1,   -1,    9,   88, 9999,  123\n  201,20010102,   15,   12,     "
        ",    8,     ,     ,     \n");
    write_file("rain.txt",
               "STN,YYYYMMDD,   RD,   SX,\n201,20010101,   11,  997,\n201,20010102,    0,    4,\n");
    climdesk("import etm.txt rain.txt");
    assert_string_equal(columns(show("days"), "station TX RR SS CC HU PP FX SD"),
                        "knmi:201,-9.9,0,0,,88,999.9,12.3,;knmi:201,1.5,1.2,,8,,,,;knmi:rain-201,,"
                        "1.1,,,,,,;knmi:rain-201,,0,,,,,,4;");
    write_file("uur.txt", "# STN,YYYYMMDD,HH,RH\n201,20010101,1,0\n201,20010101,2,3\n");
    assert_contains(refused(1, "import uur.txt"), "hourly");
}

TEST(dwd_files_bring_moves_and_instrument_changes)
{
    write_file(
        "p.txt",
        "STATIONS_ID;MESS_DATUM;QN_4; RSK;  PM; TXK;eor\n   7;20010101;  5; 1.5; 981.0;-999;eor\n");
    write_file("list.txt",
               "Stations_id von_datum bis_datum Stationshoehe geoBreite geoLaenge Stationsname "
               "Bundesland\n----------- ---------\n"
               "00007 19370101 20010101   478  47.8413  8.8493 Neu S\xfc"
               "d (Berg)     Land\n00008 19370101 20010101   4  48.0  8.0 Leer     Land\n");
    write_file(
        "geo.txt",
        "Stations_id;Stationshoehe;Geogr.Breite;Geogr.Laenge;von_datum;bis_datum;Stationsname\n "
        "7;400.00;47.8;8.8;19370101;19391231;Neu\n 7;400.00;47.8;8.8;19460101;19591231;Neu\n "
        "7;478.00;47.8413;8.8493;19600101;  ;Neu\n");
    write_file("tools.txt",
               "Stations_ID;Stationsname;L;B;H;Geberhoehe;Von_Datum;Bis_Datum;Geraetetyp "
               "Name;Messverfahren;eor;\n7;Neu;8;47;400;2;19370101;19591231;Glas;x;eor;\n7;Neu;8;"
               "47;478;2;19600101;19891231;Glas;x;eor;\n7;Neu;8;47;478;2;19900101;20010101;PT "
               "100;x;eor;\ngeneriert: heute\n");
    assert_contains(climdesk("import p.txt list.txt geo.txt tools.txt"), "PM");
    assert_string_equal(columns(show("stations"), "station name height elements"),
                        "dwd:7,Neu Süd (Berg),478,RR;");
    assert_string_equal(columns(show("events"), "date event"),
                        "1960-01-01,move;1990-01-01,instrument;");
}

static void write_sef(const char *variable, const char *unit, const char *rows)
{
    write_file("s.tsv",
               text("SEF\t1.0.0\nID\tOld\nName\tOld "
                    "Town\nLat\t-32.5\nLon\t300\nAlt\tNA\nSource\tSynthetic\nLink\t\nVbl\t%"
                    "s\nStat\tmean\nUnits\t%"
                    "s\nMeta\t\nYear\tMonth\tDay\tHour\tMinute\tPeriod\tValue\tMeta\n%s",
                    variable, unit, rows));
}

TEST(sef_files_count_only_if_their_period_is_a_day)
{
    write_sef("ta", "F", "1887\t2\t18\t24\t0\tday\t50\t\n");
    climdesk("import s.tsv");
    write_sef("rr", "mm", "1887\t2\t18\t12\t0\tp1day\t1.5\t\n1887\t2\t18\t22\t0\tp1day\t2\t\n");
    assert_contains(climdesk("import s.tsv"), "added up");
    assert_string_equal(columns(show("days"), "station TG RR"), "sef:Old,10,3.5;");
    assert_string_equal(columns(show("stations"), "name lon"), "Old Town,-60;");
    write_sef("ta", "C", "1887\t2\t18\t12\t0\t0\t5\t\n");
    assert_contains(refused(1, "import s.tsv"), "sub-daily");
    write_sef("ta", "C", "1887\t2\tNA\tNA\tNA\tmonth\t5\t\n");
    assert_contains(refused(1, "import s.tsv"), "monthly");
    write_sef("p", "hPa", "1887\t2\t18\t24\t0\tday\t990\t\n");
    assert_contains(refused(1, "import s.tsv"), "none of the twelve");
}

TEST(climpact_and_wmo_lists_place_only_stations_that_have_data)
{
    write_file("hill.txt", "2001 1 1 0 20 10\n");
    write_file(
        "list.txt",
        "station_file\tlatitude\tlongitude\twsdin\nhill.txt\t-10\t100\t3\nother.txt\t0\t0\t3\n");
    write_file("wmo.csv",
               "station_name,wigos_station_identifier,traditional_station_identifier,latitude,"
               "longitude,elevation\nPORT,0-20000-0-01999,1999,60,5,3\nNEW,0-1-0-x,,61,5,3\n");
    write_file("r.txt", "200101011200 AAXX 01121 01999 42/// 82705=\n");
    climdesk("import list.txt wmo.csv hill.txt r.txt");
    assert_string_equal(columns(show("stations"), "station name lat"),
                        "hill,hill,-10;wmo:01999,PORT,60;");
}
