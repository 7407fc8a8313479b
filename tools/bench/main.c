/* Times the main jobs, each beside a baseline in the same run, so that figures from different
 * machines can be compared. Arguments name the parts to run. */
#include "storage/model/memory.h"
#include "storage/model/text.h"
#include "tools/bench/measure.h"

static const struct {
    const char *name;
    void (*run)(void);
} PARTS[] = {{"station", bench_station}, {"indices", bench_indices}, {"import", bench_import},
             {"cores", bench_cores},     {"scale", bench_scale},     {"workbench", bench_workbench},
             {"grids", bench_grids}};

int main(int count, char **words)
{
    int found = 0;
    for (size_t part = 0; part < COUNT_OF(PARTS); part++) {
        bool is_wanted = count == 1;
        for (int i = 1; i < count; i++)
            is_wanted |= text_is(words[i], PARTS[part].name);
        if (is_wanted)
            PARTS[part].run();
        found += is_wanted;
    }
    require(found >= count - 1,
            &(Error){ERROR_USAGE,
                     "The parts are station, indices, import, cores, scale, workbench and grids."});
    return EXIT_SUCCESS;
}
