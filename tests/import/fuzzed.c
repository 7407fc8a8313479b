/* What the fuzzer found. */
#include "tests/support/program.h"

TEST(a_table_whose_only_element_is_unknown_adds_no_series)
{
    write_file("long.txt", "id\tdate\telement\tvalue\nA\t1 Jan 2001\tTMAXD\t2\n");
    assert_contains(refused(1, "import long.txt --skip-bad-rows"), "names no known element");
}
