/* SYNOP, on synthetic reports. */
#include "tests/support/program.h"

#include <unistd.h>

static const char ALL[] = "TX TN TG RR PP SD CC HU SS FG FX DD";

/* 30 June 2001, and the two main hours after it. */
static const char *const REPORTS[] = {
    "SMZZ01 ZZZZ 300000\nAAXX 30001\n01999 41/// 82704 10100 29090 40100 333 4/002 91108=\n",
    "SMZZ01 ZZZZ 300600\nAAXX 30061\n01999 11/// 42706 10100 29080 40110 69992\n333 21015 4/004 "
    "55300 20000 91112=\n01998 NIL=\n",
    "SMZZ01 ZZZZ 301200\nAAXX 30121\n01999 42/// 91808 10200 29050 49990=\n",
    "SMZZ01 ZZZZ 301800\nAAXX 30181\n01999 22/// 32702 10150 20150 48123 222// 10999 333 10214 "
    "55300 60123 60032 555 10999=\n",
    "SMZZ01 ZZZZ 010000\nAAXX 01001\n01999 42/// ///// 333 55084 20999 60421=\n",
    "SMZZ01 ZZZZ 010600\nAAXX 01061\n01999 12/// ///// 69952=\n",
};

TEST(twelve_elements_follow_from_reports_in_any_order_and_any_files)
{
    for (size_t i = 0; i < COUNT_OF(REPORTS); i++)
        write_file(text("A_SMZZ01_C_ZZZZ_20010701070000_%zu", i), REPORTS[i]);
    const char *const orders[] = {"[0-5]", "5 4 3 2 1 0", "3 5 0 3 4 1 2"};
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        unlink("climdesk.db");
        assert_int_equal(
            shell("set -e; for n in $(echo '%s'); do climdesk import A_*_$n; done", orders[i])
                .status,
            0);
        assert_string_equal(columns(show("days --date 2001-06-30"), ALL),
                            "21.4,-1.5,9.95,3.5,1006.67,3,5,80,8.4,5,12,180;");
    }
    assert_string_equal(columns(show("series --element TX"), "station series kind"),
                        "wmo:01999,synop:01999,synop;");
}

TEST(reports_of_one_day_on_two_laptops_are_combined_by_a_merge)
{
    for (size_t i = 0; i < COUNT_OF(REPORTS); i++)
        write_file(text("A_SMZZ01_C_ZZZZ_20010701070000_%zu", i), REPORTS[i]);
    assert_int_equal(shell("climdesk -d all.db import A_* && climdesk import A_*_[024] && climdesk "
                           "-d bo.db import A_*_[135] && cp climdesk.db ann.db")
                         .status,
                     0);
    assert_contains(climdesk("merge bo.db --dry-run"), "would be derived again");
    assert_contains(climdesk("merge bo.db"), "were derived again");
    climdesk("-d bo.db merge ann.db");
    for (int round = 0; round < 2; round++) {
        assert_string_equal(climdesk("show days --format csv"),
                            climdesk("-d all.db show days --format csv"));
        assert_int_equal(show("conflicts").rows, 0);
        assert_lacks(climdesk("merge bo.db"), "derived again");
    }
}

static const char *import_bulletin(const char *heading, const char *report)
{
    write_file("b.txt", text("SMZZ01 ZZZZ %s\nAAXX %.4s4\n01999 %s=\n", heading, heading, report));
    return climdesk("import b.txt --month 2001-06");
}

TEST(corrections_replace_and_duplicates_count_once)
{
    write_file("b.txt", REPORTS[0]);
    assert_contains(refused(1, "import b.txt"), "--month");
    import_bulletin("301800 CCB", "42/// /2720 333 10200");
    assert_contains(import_bulletin("301800", "42/// /2710 40100 333 10900"),
                    "0 values added, 0 changed");
    import_bulletin("301800 CCA", "42/// /2730 333 10500");
    assert_contains(import_bulletin("301800 RRA", "42/// /2710 40100 333 10900"),
                    "0 new, 1 repeated");
    assert_string_equal(columns(show("days"), "TX PP FG"), "20,,10.29;");
    assert_contains(import_bulletin("301800 CCC", "42/// /2799 00100"), "1 changed, 1 withdrawn");
    assert_string_equal(columns(show("days"), "TX FG"), ",51.44;");
    climdesk("undo");
    assert_string_equal(columns(show("days"), "TX FG"), "20,10.29;");
    assert_contains(import_bulletin("301500", "42/// /2705"), "1 not of 00, 06, 12 or 18 UTC");
    write_file("b.txt", "AAXX 30121\n01999 42/// /27O5=\n");
    assert_contains(refused(1, "import b.txt --month 2001-06"),
                    "b.txt:2: \"/27O5\" is not a group");
}

TEST(a_days_rain_needs_both_halves_and_keeps_a_trace)
{
    import_bulletin("011800", "12/// ///// 69902");
    assert_int_equal(show("daily").rows, 0);
    import_bulletin("020600", "32/// /////");
    import_bulletin("021200", "12/// ///// 60021");
    import_bulletin("021800", "12/// ///// 69951");
    import_bulletin("030600", "12/// ///// 69902");
    import_bulletin("040600", "42/// ///// 333 70123");
    assert_string_equal(columns(show("daily"), "date value mark"),
                        "2001-06-01,0,trace;2001-06-02,2.5,;2001-06-03,12.3,;");
}

TEST(synop_extends_a_blend_until_the_participants_value_arrives)
{
    Day last = today() - 10;
    import_series("P", "TX", iso_date(last - 400).text, iso_date(last).text, mild,
                  "--lat 60 --lon 5 --height 3");
    Date next = date_of(last + 1);
    write_file("r.txt", text("01999,%d,%02d,%02d,18,00,AAXX %02d181 01999 42/// ///// 333 10123=\n",
                             next.year, next.month, next.day, next.day));
    climdesk("import r.txt --lat 60.01 --lon 5 --height 9");
    const char *day = text("daily --blended --station P --date %s", iso_date(last + 1).text);
    assert_string_equal(columns(show("%s", day), "value source"), "12.3,wmo:01999;");
    write_file("p.csv", text("station,date,TX\nP,%s,13\n", iso_date(last + 1).text));
    climdesk("import p.csv");
    assert_string_equal(columns(show("%s", day), "value source"), "13,P;");
}

/* A descriptor, its width in bits, and the coded value. */
typedef int Field[3];

static void add_number(Buffer *out, size_t number, int bytes)
{
    while (bytes--)
        buffer_add_char(out, (char)(number >> 8 * bytes));
}

static void add_message(Buffer *out, int category, const Field *fields, size_t count)
{
    unsigned char data[100] = {0};
    size_t bits = 0;
    for (size_t i = 0; i < count; i++) {
        for (int bit = fields[i][1] - 1; bit >= 0; bit--, bits++)
            data[bits / 8] |= (fields[i][2] >> bit & 1) << (7 - bits % 8);
    }
    size_t described = 7 + 2 * count, filled = 4 + (bits + 7) / 8;
    buffer_add(out, "BUFR");
    add_number(out, 8 + 22 + described + filled + 4, 3);
    buffer_append(out, (char[]){4, 0, 0,  22, 0, 0,          0, 0,  0, 0, 0, (char)category,
                                0, 0, 14, 0,  7, (char)0xd1, 6, 30, 0, 0, 0},
                  23);
    add_number(out, described, 3);
    add_number(out, 0x180, 4);
    for (size_t i = 0; i < count; i++)
        add_number(out, (size_t)fields[i][0] / 1000 << 8 | (size_t)fields[i][0] % 1000, 2);
    add_number(out, filled << 8, 4);
    buffer_append(out, data, filled - 4);
    buffer_add(out, "7777");
}

#define AT(day, hour)                                                                              \
    {1001, 7, 1}, {1002, 10, 999}, {4001, 12, 2001}, {4002, 4, 6}, {4003, 6, day},                 \
    {                                                                                              \
        4004, 5, hour                                                                              \
    }
#define MESSAGE(out, category, ...)                                                                \
    add_message(out, category, (const Field[]){__VA_ARGS__},                                       \
                sizeof((const Field[]){__VA_ARGS__}) / sizeof(Field))

TEST(bufr_has_the_atbds_descriptors_and_todays)
{
    Buffer file = {0};
    MESSAGE(&file, 0, AT(1, 6), {12015, 12, 2717}, {14031, 11, 30}, {13013, 16, 7},
            {20010, 7, 113});
    MESSAGE(&file, 0, AT(1, 12), {10051, 14, 10132}, {13003, 7, 70}, {20010, 7, 75},
            {11011, 9, 270}, {11012, 12, 45}, {11041, 12, 99}, {14031, 11, 60});
    MESSAGE(&file, 0, AT(1, 18), {12014, 12, 2900}, {13022, 14, 13});
    buffer_add(&file, "\r\r\nISMD01 ZZZZ 011800 CCA\r\r\n");
    MESSAGE(&file, 0, AT(1, 18), {4024, 12, 2048 - 1}, {12111, 16, 30000}, {4024, 12, 2048 - 12},
            {4024, 12, 2048}, {12111, 16, 29315}, {4024, 12, 2048 - 1}, {14031, 11, 60},
            {13011, 14, 99}, {4024, 12, 2048 - 12}, {13011, 14, 21});
    buffer_add(&file, "\r\r\nISMD01 ZZZZ 020600\r\r\n");
    MESSAGE(&file, 0, AT(2, 6), {13022, 14, 0});
    write_bytes("s.bufr", file.data, file.length);
    climdesk("import s.bufr");
    assert_string_equal(columns(show("days"), ALL),
                        "20,-1.45,9.28,2,1013.2,5,6,70,1.5,4.5,9.9,270;");

    write_bytes("cut.bufr", file.data, file.length - 9);
    assert_contains(refused(1, "import cut.bufr"),
                    "cut.bufr:5: The BUFR message is damaged or cut short");
    buffer_clear(&file);
    MESSAGE(&file, 2, AT(1, 12));
    write_bytes("sonde.bufr", keep(file.data), file.length);
    assert_contains(refused(1, "import sonde.bufr"), "radiosonde");
}

TEST(a_helper_that_crashes_or_is_lacking_is_an_ordinary_error)
{
    Buffer file = {0};
    MESSAGE(&file, 0, AT(1, 12), {10051, 14, 10132});
    write_bytes("s.bufr", keep(file.data), file.length);
    write_file("t.csv", "station,date,TX\nA,2001-01-01,1\n");
    Outcome lacking = shell("CLIMDESK_HELPERS=. climdesk import s.bufr");
    assert_int_equal(lacking.status, 1);
    assert_contains(lacking.err, "climdesk-bufr cannot be started");
    write_file("climdesk-bufr", "#!/bin/sh\nkill -KILL $$\n");
    Outcome crash =
        shell("chmod +x climdesk-bufr; CLIMDESK_HELPERS=. climdesk import s.bufr t.csv");
    assert_int_equal(crash.status, 1);
    assert_contains(crash.err,
                    "s.bufr:1: The message is probably damaged: the decoder climdesk-bufr crashed");
    assert_string_equal(columns(show("stations"), "station"), "A;");
}
