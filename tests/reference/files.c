/* Real files, against what awk reads in them. */
#include "tests/support/program.h"

#include <math.h>
#include <unistd.h>

#define ISO(y, m, d) "sprintf(\"%04d-%02d-%02d\", " y ", " m ", " d ")"
#define COMPACT(field) ISO("int(" field " / 10000)", "int(" field " / 100) % 100", field " % 100")
#define ECA(column)                                                                                \
    "-F, '$" #column                                                                               \
    " ~ /^[0-9]+$/ && $NF + 0 != 9 { print " COMPACT("$" #column) ", $(NF - 1) / 10 }'"
#define DLY(code)                                                                                  \
    "'substr($0, 18, 4) == \"" code                                                                \
    "\" { for (d = 1; d <= 31; d++) { v = substr($0, 14 + 8 * d, 5) + 0; if (v != -9999) "         \
    "print " ISO("substr($0, 12, 4)", "substr($0, 16, 2)", "d") ", v / 10 } }'"
#define KNMI(column)                                                                               \
    "-F, '$2 ~ /^[0-9]+$/ && $" #column " ~ /[0-9]/ { print " COMPACT("$2") ", $" #column " / 10 " \
                                                                            "}'"
#define SEF "-F'\\t' 'NR > 13 && $7 != \"NA\" { print " ISO("$1", "$2", "$3") ", $7 }'"
#define DWD(column)                                                                                \
    "-F';' 'NR > 1 && $" #column " + 0 != -999 { print " COMPACT("$2") ", $" #column " + 0 }'"
#define BOM "-F, 'NR > 1 && $6 != \"\" { print " ISO("$3", "$4", "$5") ", $6 }'"

static const struct {
    const char *file, *options, *filter;
    const char *unpack; /* a command that takes the file */
    const char *awk;    /* prints each date and value */
} FILES[] = {
    {"national/1387.CSV.gz", "", "--element TX", "zcat",
     "-F';' 'NR > 1 && $8 != \"\" { sub(/,/, \".\", $8); print " ISO("$5", "$6", "$7") ", $8 }'"},
    {"national/IDCJAC0009_009225_1800_Data.csv", "", "", "cat", BOM},
    {"national/IDCJAC0009_009225_1800_Data.xlsx", "", "", "cat national/IDC*.csv; true", BOM},
    {"national/Q_67_latest-2024-2025_RR-T-Vent.csv", "", "--station BELMONT --element FX", "cat",
     "-F';' '$2 == \"BELMONT\" && $39 != \"\" { print " COMPACT("$6") ", $39 }'"},
    {"national/eng-daily-01012015-12312015.csv", "", "--element FX", "tr -d '\"' <",
     "-F, '/^2015/ && $26 ~ /^[0-9]/ { print $1, $26 / 3.6 }'"},
    {"national/p064.xlsx", "--station P", "--element TN", "sheet",
     "-F'</?v>' 'NR > 2 && NF == 13 && $12 > -99 { print " ISO("$2", "$4", "$6") ", $12 }'"},
    {"ghcn/other/1495566.txt", "--unit us", "--element TX", "cat",
     "'NR > 2 && $8 != -9999 { print " COMPACT("$5") ", ($8 - 32) / 1.8 }'"},
    {"ghcn/other/death_valley_2018_full.csv", "--unit us", "--element RR", "tr -d '\"' <",
     "-F, 'NR > 1 && $5 != \"\" { print $4, $5 * 25.4 }'"},
    {"ghcn/other/1763-1764.csv", "", "--element TN", "cat",
     "-F, '$3 == \"TMIN\" { print " COMPACT("$2") ", $4 / 10 }'"},
    {"ghcn/other/AGE00147704.dly", "", "--element TX", "cat",
     "-F, '$4 ~ /TMAX/ { for (d = 1; d <= 31; d++) if ($(1 + 4 * d) != \"NA\") print " ISO(
         "$2", "$3", "d") ", $(1 + 4 * d) / 10 }'"},
    {"ghcn/other/NLE00100499.dly", "", "--element RR", "cat", DLY("PRCP")},
    {"ghcn/older-edition/USC00380165.dly", "", "--element TN", "cat", DLY("TMIN")},
    {"ghcn/carolinas.tar.xz", "", "--station USC00098740 --element TX",
     "member carolinas/USC00098740.dly", DLY("TMAX")},
    {"knmi/etmgeg_392.txt", "", "--element TX", "cat", KNMI(15)},
    {"knmi/etmgeg_260.zip", "", "--element PP", "zcat", KNMI(26)},
    {"knmi/network.tar.xz", "", "--station 249 --element TN", "member network/etmgeg_249.txt",
     KNMI(13)},
    {"knmi/neerslaggeg_DE-BILT_550.txt", "", "--element RR", "cat", KNMI(3)},
    {"knmi/neerslaggeg_ESBEEK_831.txt", "", "--element RR", "cat", KNMI(3)},
    {"dwd/pfalz/produkt_klima_tag_19470101_20221231_00377.txt", "", "--element TX", "cat", DWD(16)},
    {"dwd/pfalz/produkt_klima_tag_19510101_19821231_03575.txt", "", "--element SS", "cat", DWD(9)},
    {"dwd/pfalz/produkt_klima_tag_19760101_20021031_03576.txt", "", "--element RR", "cat", DWD(7)},
    {"sef/C3S_SouthAmerica_Rosario_Santa_Fe_18860318-18990916_Tx.tsv", "", "", "cat", SEF},
    {"sef/C3S_SouthAmerica_Rosario_Santa_Fe_18860318-18990916_Tn.tsv", "", "", "cat", SEF},
    {"sef/C3S_SouthAmerica_Rosario_Santa_Fe_18860318-19001202_rr.tsv", "", "", "cat",
     "-F'\\t' 'NR > 13 { d = " ISO("$1", "$2",
                                   "$3") "; sum[d] += $7; gap[d] += $7 == \"NA\" } END { for (d in "
                                         "sum) if (!gap[d]) print d, sum[d] }'"},
    {"rclimdex/grid4.dat", "", "", "cat", "'$4 > -99 { print " ISO("$1", "$2", "$3") ", $4 }'"},
    {"rclimdex/sydney_observatory_hill_1936-2015.txt", "", "--element TN", "cat",
     "'$6 > -99 { print " ISO("$1", "$2", "$3") ", $6 }'"},
    {"ecad/koeln-bonn/TX_SOUID121046.txt", "", "", "cat", ECA(2)},
    {"ecad/odd/RR_STAID000243.txt", "", "", "cat",
     "-F, 'NF > 3 && $(NF - 2) ~ /^ *[0-9]+$/ && $NF + 0 != 9 { print " COMPACT(
         "$(NF - 2)") ", $(NF - 1) / 10 }'"},
};

TEST(every_value_of_a_real_file_is_as_awk_reads_it)
{
    const char *data = text("%s/data", reference_folder());
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        unlink("climdesk.db");
        if (*FILES[i].options)
            assert_contains(refused(1, "import %s/%s", data, FILES[i].file),
                            text("%.6s", FILES[i].options));
        climdesk("import %s/%s %s", data, FILES[i].file, FILES[i].options);
        Sheet wanted = sheet_of(
            shell(
                "member() { tar xOf $2 $1; }; sheet() { unzip -p $1 xl/worksheets/sheet1.xml | sed "
                "'s/<row/\\n/g' | tail -n +2; }; "
                "echo date,value; (cd %s; %s %s) | tr -d '\\r' | LC_ALL=C awk %s | sort | tr ' ' ,",
                data, FILES[i].unpack, FILES[i].file, FILES[i].awk)
                .out);
        Sheet found = sheet_of(
            shell(
                "climdesk show daily %s --format csv | awk -F, '$4 != \"\" { print $3 \",\" $4 }'",
                FILES[i].filter)
                .out);
        if (found.rows != wanted.rows || found.rows < 100)
            FAIL_TEST("%s: %zu values, not %zu", FILES[i].file, found.rows, wanted.rows);
        for (size_t row = 0; row < found.rows; row++) {
            if (strcmp(cell(found, row, "date"), cell(wanted, row, "date")) != 0 ||
                !(fabs(number(found, row, "value") - number(wanted, row, "value")) < 0.0051))
                FAIL_TEST("%s on %s: %s, not %s", FILES[i].file, cell(wanted, row, "date"),
                          cell(found, row, "value"), cell(wanted, row, "value"));
        }
    }
}

TEST(whole_folders_of_real_files_go_in)
{
    const char *const folders[] = {
        "ecad", "dwd", "knmi", "rclimdex", "synop/fm12 --month 2022-03", "synop/isd"};
    for (size_t i = 0; i < COUNT_OF(folders); i++)
        assert_contains(climdesk("import %s/data/%s", reference_folder(), folders[i]), " series, ");
    assert_contains(columns(show("events --station dwd:377"), "date event"), "1977-06-24,move;");
}

TEST(real_files_that_are_not_daily_are_refused_by_name_of_cause)
{
    const char *const cases[][2] = {{"national/data.csv", "hourly"},
                                    {"ghcn/other/gsom-monthly-USW00094728.csv", "monthly"},
                                    {"sef/GHCN_v4_Bhamo.tsv", "monthly"},
                                    {"sef/C3S-DRS_Brunswick*", "sub-daily"},
                                    {"synop/bufr/temp_small.bufr", "radiosonde"},
                                    {"synop/fm12/WX.00", "--month"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(refused(1, "import %s/data/%s", reference_folder(), cases[i][0]),
                        cases[i][1]);
}

TEST(the_differences_of_two_ghcn_editions_are_those_that_the_import_counts)
{
    const char *folder = text("%s/data/ghcn", reference_folder());
    climdesk("import %s/older-edition", folder);
    shell("tar xOf %s/carolinas.tar.xz carolinas/USC00380165.dly > new.dly", folder);
    climdesk("import new.dly");
    const char *counted =
        shell("for f in %s/older-edition/*.dly new.dly; do awk %s $f > $(basename $f).txt; done; "
              "sort USC*.txt new.dly.txt | uniq -u | cut -d' ' -f1 | uniq | tr '\\n' ';'",
              folder, DLY("TMAX"))
            .out;
    assert_true(strlen(counted) > 1000);
    assert_string_equal(shell("climdesk show differences --element TX --format csv | awk -F, 'NR > "
                              "1 && $7 != \"flag changed\" { printf \"%%s;\", $3 }'")
                            .out,
                        counted);
    Sheet editions = show("editions --element TX");
    assert_same(number(editions, 1, "added") + number(editions, 1, "changed") +
                    number(editions, 1, "withdrawn"),
                (double)show("differences --element TX").rows);
}
