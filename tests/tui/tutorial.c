#include "tests/support/program.h"

/* A command is a line that starts with "    $ ". The indented lines under it must be in what it
 * prints. */
TEST(the_tutorials_commands_print_what_it_says)
{
    char *rest = keep(copy_text(read_file(text("%s/docs/tutorial.md", project_folder()), NULL)));
    const char *printed = NULL;
    int commands = 0;
    for (char *line; (line = strtok_r(rest, "\n", &rest));) {
        if (text_starts(line, "    $ ")) {
            Outcome outcome = shell("%s", line + 6);
            if (outcome.status)
                FAIL_TEST("%s: %s", line, outcome.err);
            printed = text("%s%s", outcome.out, outcome.err);
            commands++;
        } else if (printed && text_starts(line, "    ")) {
            assert_contains(printed, line + 4);
        } else {
            printed = NULL;
        }
    }
    assert_true(commands > 15);
}
