/* Against a separate calculation of the same methods, on real records. */
#include "tests/support/program.h"

#include <unistd.h>

static void assert_matches(const char *set, const char *table)
{
    const char *reference = reference_folder();
    Outcome outcome = shell("python3 %s/tools/compare-table %s/expected/%s/%s actual.csv",
                            reference, reference, set, table);
    if (outcome.status || !text_starts(outcome.out, "0 differences"))
        FAIL_TEST("%s/%s: %.2000s%s", set, table, outcome.out, outcome.err);
}

static void compare(const char *set, const char *table, const char *view)
{
    climdesk("show %s --out actual.csv", view);
    assert_matches(set, table);
}

static void compare_set(const char *set, const char *data, const char *trend_years,
                        const char *other_years)
{
    climdesk("import %s/data/%s", reference_folder(), data);
    climdesk("run qc blend indices homogeneity");
    compare(set, "flags.csv.gz", "flags");
    compare(set, "blend.csv", "blend");
    compare(set, "normals.csv", "normals --years 1981-2010");
    compare(set, "trends.csv", text("trends --years %s", trend_years));
    compare(set, "returns.csv", "returns --years 1971-1990");
    compare(set, "cycle-window.csv", "cycle --element TX --method window --years 1989-2008");
    compare(set, "cycle-harmonic.csv", "cycle --element TX --method harmonic --years 1981-2004");
    compare(set, "seeps.csv", "seeps --years 1980-2009");
    shell("climdesk show homogeneity --years %s --out actual.csv; climdesk show homogeneity "
          "--years %s --format csv | tail -n +2 >> actual.csv",
          trend_years, other_years);
    assert_matches(set, "homogeneity.csv");
}

/* Only the stations and indices that the table covers, to save time. */
static void compare_indices(const char *set, const char *table)
{
    const char *expected = text("%s/expected/%s/%s", reference_folder(), set, table),
               *list = "$(gzip -dcf %s | tail -n +2 | cut -d, -f%d | sort -u | paste -sd, -)";
    compare(
        set, table,
        text("indices --station %s --index %s", text(list, expected, 1), text(list, expected, 2)));
}

TEST(reference_koeln_bonn_has_no_difference)
{
    compare_set("koeln-bonn", "ecad/koeln-bonn", "1961-2010", "1979-2020");
    compare("koeln-bonn", "indices.csv.gz", "indices");
    assert_matches("koeln-bonn", "smooth.csv");
    climdesk("set rules ecad");
    climdesk("run qc blend indices homogeneity");
    compare_indices("koeln-bonn", "indices-ecad.csv.gz");
}

TEST(reference_carolinas_have_no_difference)
{
    compare_set("carolinas", "ghcn/carolinas.tar.xz", "1951-2010", "1901-2017");
    compare_indices("carolinas", "indices.csv.gz");
    climdesk("set rules ecad");
    climdesk("run qc blend indices homogeneity");
    compare_indices("carolinas", "indices-ecad.csv.gz");
}

TEST(reference_every_eca_file_imports_alone_and_all_together)
{
    TextList files = text_split(
        shell("find %s/data/ecad -type f ! -path '*/published/*'", reference_folder()).out, '\n');
    assert_true(files.count >= 30);
    FOR_EACH (char *, file, files) {
        climdesk("import %s", *file);
        unlink("climdesk.db");
    }
    text_list_free(&files);
    assert_contains(climdesk("import %s/data/ecad", reference_folder()), "not of daily data");
    assert_in_range(show("stations").rows, 50, 60); /* not the thousands of the lists */
    assert_string_equal(columns(show("stations --station 1860"), "name height"), "HEATHROW,25;");
    assert_contains(columns(show("flags --station 162 --element TN"), "date reason"),
                    "1942-01-27,outlier+provider;");
}
