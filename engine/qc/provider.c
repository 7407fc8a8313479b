/* The file itself marked the value as suspect. */
#include "engine/qc/rules.h"
#include "storage/model/vectorised.h"

/* The quality flags of GHCN-Daily. */
static const struct {
    char code;
    const char *check;
} CODES[] = {
    {'D', "duplicate"},
    {'G', "gap"},
    {'I', "internal consistency"},
    {'K', "streak"},
    {'L', "multi-day length"},
    {'M', "megaconsistency"},
    {'N', "naught"},
    {'O', "climatological outlier"},
    {'R', "lagged range"},
    {'S', "spatial consistency"},
    {'T', "temporal consistency"},
    {'W', "too warm for snow"},
    {'X', "bounds"},
    {'Z', "official Datzilla"},
};

VECTORISED static void check(const QcInput *input, ReasonSet *reasons, ReasonSet bit)
{
    const Series *series = input->series;
    const Marks *marks = series->marks;
    const Value *values = series->values;
    for (int i = 0, count = series->count; i < count; i++)
        reasons[i] |=
            reason_if(((marks[i] & MARK_SUSPECT) != 0) & (values[i] != VALUE_MISSING), bit);
}

static void explain(const QcInput *input, int position, Buffer *out)
{
    char code = CODE_OF_MARKS(input->series->marks[position]);
    if (input->series->marks[position] & MARK_ACCUMULATED) {
        buffer_add(out, "The provider says that it covers several days");
        return;
    }
    buffer_add(out, "Marked suspect by the provider");
    if (code > ' ')
        buffer_printf(out, ", with code %c", code);
    for (size_t i = 0; i < COUNT_OF(CODES); i++) {
        if (CODES[i].code == code)
            buffer_printf(out, ": its %s check", CODES[i].check);
    }
}

const QcRule PROVIDER_RULE = {"provider", ALL_ELEMENTS, check, explain, 0.6F};
