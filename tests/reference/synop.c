/* The FM-12 decoder against BUFR of the same reports, and against NOAA's decoding. */
#include "import/synop/fm12.h"
#include "tests/support/program.h"

#include <math.h>
#include <unistd.h>

TEST(fm12_and_bufr_of_the_same_reports_give_the_same_days)
{
    const char *folder = text("%s/data/synop/fm12-with-bufr", reference_folder());
    climdesk("import %s/*.txt", folder);
    /* The BUFR of 15360 lacks the gust that its text has, in the groups 91007 91108. */
    assert_string_equal(columns(show("daily --station 15360 --element FX"), "value"), "8;");
    Sheet text_days = sheet_of(shell("climdesk show daily --format csv | grep -v 15360,FX").out);
    unlink("climdesk.db");
    climdesk("import %s/*.bin", folder);
    Sheet bufr_days = show("daily");
    assert_int_equal(text_days.rows, 145);
    assert_string_equal(columns(text_days, "station element date"),
                        columns(bufr_days, "station element date"));
    for (size_t row = 0; row < text_days.rows;
         row++) /* FM-12 gives a dew point, and BUFR its sender's humidity */
        assert_near(number(text_days, row, "value"), number(bufr_days, row, "value"),
                    text_is(cell(text_days, row, "element"), "HU") ? 1 : 0);
}

TEST(a_real_correction_stands_in_either_order)
{
    const char *start = text("%s/data/synop/bufr/A_ISMD02LIIB210600", reference_folder());
    climdesk("import %sCCC*.bin", start);
    const char *corrected = columns(show("days"), "station date TN PP SD CC HU FG");
    climdesk("import %sCCB*.bin", start);
    assert_string_equal(columns(show("days"), "station date TN PP SD CC HU FG"), corrected);
    unlink("climdesk.db");
    climdesk("import %sCCB*.bin", start);
    climdesk("import %sCCC*.bin", start);
    assert_string_equal(columns(show("days"), "station date TN PP SD CC HU FG"), corrected);
}

/* NaN if the field is all nines. */
static double isd_field(const char *start, int width, double scale)
{
    return strspn(start + (*start == '+'), "9") >= (size_t)width - (*start == '+')
               ? NAN
               : strtod(text("%.*s", width, start), NULL) * scale;
}

static int compared;

static void compare(const char *line, double ours, double theirs, double tolerance)
{
    if (isnan(theirs))
        return;
    compared++;
    if (!(fabs(ours - theirs) <= tolerance))
        FAIL_TEST("%g, not %g, in %s", ours, theirs, line);
}

static void compare_additions(const char *line, const double *values)
{
    for (const char *at = line + 105; (at = strstr(at, "KA")) && at < strstr(line, "REM");
         at += 2) {
        if (strchr("MN", at[6]))
            compare(line, values[at[6] == 'M' ? SYNOP_MAXIMUM : SYNOP_MINIMUM],
                    isd_field(at + 7, 5, 0.1), 1e-9);
    }
    for (const char *at = line + 105; (at = strstr(at, "AA")) && at < strstr(line, "REM");
         at += 2) {
        double hours = isd_field(at + 3, 2, 1);
        if (hours == 6 || hours == 12)
            compare(line, fmax(values[hours == 6 ? SYNOP_RAIN_6H : SYNOP_RAIN_12H], 0),
                    isd_field(at + 5, 4, 0.1), 1e-9);
    }
}

TEST(the_fm12_decoder_agrees_with_noaa)
{
    TextList lines = text_split(
        read_file(text("%s/data/synop/isd/010060-99999-2014", reference_folder()), NULL), '\n');
    FOR_EACH (char *, each, lines) {
        const char *line = *each, *remark = strstr(line, "REMSYN");
        if (!remark)
            continue;
        TextList groups = text_split(text("%.*s", (int)strcspn(remark + 9, "="), remark + 9), ' ');
        SynopReport report = synop_report_new();
        Error error;
        if (!fm12_decode(groups.items + 1, groups.count - 1, false, &report, &error))
            FAIL_TEST("%s in %s", error.message, line);
        compare(line, report.values[SYNOP_DIRECTION], isd_field(line + 60, 3, 1), 0);
        compare(line, report.values[SYNOP_WIND], isd_field(line + 65, 4, 0.1), 1e-9);
        compare(line, report.values[SYNOP_TEMPERATURE], isd_field(line + 87, 5, 0.1), 1e-9);
        compare(line, report.values[SYNOP_DEW_POINT], isd_field(line + 93, 5, 0.1), 1e-9);
        compare(line, report.values[SYNOP_PRESSURE], isd_field(line + 99, 5, 0.1), 1e-9);
        compare_additions(line, report.values);
        text_list_free(&groups);
    }
    text_list_free(&lines);
    assert_true(compared > 13000);
}
