#include "tests/support/program.h"
#include "tui/command/command.h"

#include <unistd.h>

TEST(wrong_usage_exits_with_2_and_a_failure_with_1)
{
    assert_contains(refused(2, "improt"), "no command \"improt\"");
    assert_contains(refused(1, "show stations"), "There is no database climdesk.db");
    assert_contains(refused(1, "field.db"), "needs a terminal");
    assert_true(access("field.db", F_OK) != 0 && access("climdesk.db", F_OK) != 0);
    import_series("ab:1", "TX", "2001-01-01", "2001-01-09", mild, "");
    import_series("cd:1", "TX", "2001-01-01", "2001-01-09", mild, "--name 'Top, North'");
    const char *const wrong[] = {"show",
                                 "show nothing",
                                 "show daily extra",
                                 "show daily --format xml",
                                 "show daily --element XX",
                                 "show daily --years 2001-1999",
                                 "show daily --station",
                                 "show indices --period spring",
                                 "run --jobs 0",
                                 "run everything",
                                 "undo --force",
                                 "--nonsense",
                                 "set base",
                                 "import x --lat north"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_true(strlen(refused(2, "%s", wrong[i])) > 20);
    assert_contains(refused(1, "show daily --station 1"), "could be ab:1");
    assert_int_equal(show("daily --station 'top, north' --element=tx").rows, 9);
    assert_int_equal(show("daily --station AB:1,cd:1 --date 2001-01-02..2001-01-03").rows, 4);
}

TEST(the_database_is_the_option_then_the_variable)
{
    assert_int_equal(shell("export CLIMDESK_DB=a.db; climdesk set base 1971-2000 && climdesk -d "
                           "file:b.db set base 1981-2010")
                         .status,
                     0);
    assert_contains(climdesk("-d a.db show settings"), "1971-2000");
    assert_contains(climdesk("show settings -d ./file:b.db"), "1981-2010");
}

TEST(every_command_has_help)
{
    assert_contains(climdesk("--version"), "climdesk " CLIMDESK_VERSION);
    for (const Command *command = COMMANDS; command->name; command++) {
        assert_contains(climdesk("--help"), command->name);
        assert_contains(climdesk("%s --help", command->name), "Usage:");
    }
}

TEST(the_manual_page_is_current)
{
    const char *page = text("%s/man/climdesk.1", project_folder());
    if (strcmp(shell("%s/tools/fill-manual %s/climdesk %s", project_folder(), build_folder(), page)
                   .out,
               read_file(page, NULL)) != 0)
        FAIL_TEST("Run `make man`.");
}

TEST(includes_follow_the_arrows)
{
    const char *const forbidden[][2] = {
        {"storage", "\"(engine|import|views|tui)/|curses"},
        {"import", "\"(engine|views|tui)/|curses|sqlite3|storage/query"},
        {"engine", "\"(import|views|tui)/|curses|sqlite3|storage/query"},
        {"views", "\"(import|tui)/|curses|sqlite3|storage/query"},
        {"tui", "sqlite3|storage/query|gsl/"},
        {"engine --exclude-dir=pipeline", "\"storage/[a-z_]+\\.h"},
    };
    for (size_t i = 0; i < COUNT_OF(forbidden); i++) {
        Outcome found = shell("cd %s && grep -rE '^#include.*(%s)' %s", project_folder(),
                              forbidden[i][1], forbidden[i][0]);
        assert_string_equal(found.out, "");
        assert_int_equal(found.status, 1);
    }
}
