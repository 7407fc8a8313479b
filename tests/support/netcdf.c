#include "tests/support/netcdf.h"

#include "tests/support/program.h"

#include <string.h>

Dump dump(const char *path, const char *variable)
{
    Outcome outcome = shell("ncdump -v %s '%s'", variable, path);
    const char *at = strstr(outcome.out, "\ndata:");
    if (!at)
        FAIL_TEST("ncdump finds no %s in %s: %s", variable, path, outcome.err);
    Dump values = {0};
    for (at = strchr(at, '=') + 1; *(at += strspn(at, " ,\n")) != ';'; at += strcspn(at, ",;"))
        PUSH(values, *at == '_' ? NAN : strtod(at, NULL));
    keep(values.items);
    return values;
}
