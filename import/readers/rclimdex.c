/* The input of RClimDex and Climpact: year, month, day, RR, TX and TN, without a header or a
 * station. */
#include "import/formats.h"
#include "import/table/read.h"

#include <stdlib.h>

static bool has_six_bare_cells(const Cells *row)
{
    enum { CELLS = 6 };
    Date date;
    return cells_filled(row) <= CELLS && row->count >= CELLS &&
           parse_integer(cells_at(row, 0), &date.year) && date.year >= FIRST_YEAR &&
           parse_integer(cells_at(row, 1), &date.month) &&
           parse_integer(cells_at(row, 2), &date.day) && date_is_valid(date);
}

static const Dialect BARE = {
    .signature = {"no-header"},
    .is_its_row = has_six_bare_cells,
    .presumed_header = "year,month,day,RR,TX,TN",
    .is_named_after_file = true,
    .note = "Six bare columns were read as RClimDex has them: year, month, day, RR, TX and TN.",
};

const Format RCLIMDEX = {"rclimdex", "RClimDex or Climpact input: year month day RR TX TN",
                         .read = table_read_daily, .shape = SHAPE_DAILY, .dialect = &BARE};
