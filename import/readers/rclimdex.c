/* The input of RClimDex and Climpact: year, month, day, RR, TX and TN, without a station. */
#include "import/readers/plain.h"

#include <string.h>

enum { DATE_CELLS = 3, CELLS = 6 };

static const Element ORDER[CELLS - DATE_CELLS] = {ELEMENT_RR, ELEMENT_TX, ELEMENT_TN};

/* Commas divide cells unless white space or semicolons do; then they are decimal commas. */
static int split(char *line, char **cells)
{
    line = text_trim(line);
    bool by_commas = line[strcspn(line, ",; \t")] == ',';
    const char *dividers = by_commas ? ", \t\"" : "; \t\"";
    int count = 0;
    char *rest = NULL;
    for (char *cell = strtok_r(line, dividers, &rest); cell;
         cell = strtok_r(NULL, dividers, &rest)) {
        if (count < CELLS)
            cells[count] = cell;
        count++;
    }
    return count;
}

static bool parse_row(char *line, Observation *row, bool *rounded, Error *error)
{
    char *cells[CELLS];
    int count = split(line, cells);
    Date date;
    Day day;
    if (count != CELLS)
        return FAIL_INPUT(error,
                          "The row has %d cell%s instead of year, month, day, RR, TX and TN.",
                          count, plural((size_t)count));
    if (!parse_integer(cells[0], &date.year) || !parse_integer(cells[1], &date.month) ||
        !parse_integer(cells[2], &date.day))
        return FAIL_INPUT(error, "The row does not start with a year, a month and a day.");
    if (!cell_date_of_parts(date, &day, error))
        return false;
    for (size_t i = 0; i < COUNT_OF(ORDER); i++) {
        row[i] = (Observation){.element = ORDER[i], .day = day};
        if (!cell_observation(cells[DATE_CELLS + i], &row[i], rounded, error))
            return false;
    }
    return true;
}

/* Climpact tolerates a header. Only one that has the columns in their order will do. */
static bool is_header(const char *line)
{
    char copy[120], *cells[CELLS];
    text_copy(copy, sizeof copy, line);
    return split(copy, cells) == CELLS && text_is(cells[0], "year") && strchr("PpRr", *cells[3]) &&
           strpbrk(cells[4], "Xx") && strpbrk(cells[5], "Nn");
}

static bool recognise(Lines *lines)
{
    char *line = lines_next_filled(lines);
    Observation row[COUNT_OF(ORDER)];
    bool rounded = false;
    Error error;
    return line && (is_header(line) || parse_row(line, row, &rounded, &error));
}

typedef struct {
    Crop *crop;
    bool rounded;
} Target;

static bool read_row(Intake *intake, char *line, void *context, Error *error)
{
    (void)intake;
    Target *target = context;
    Observation row[COUNT_OF(ORDER)];
    return is_header(line) || (parse_row(line, row, &target->rounded, error) &&
                               crop_add(target->crop, row, COUNT_OF(row), error));
}

/* As in Climpact, the file's name without its folder and ending names the station. */
static char *station_of_file(const char *path)
{
    const char *slash = strrchr(path, '/');
    char *name = copy_text(slash ? slash + 1 : path), *dot = strrchr(name, '.');
    if (dot && dot > name)
        *dot = '\0';
    return name;
}

static bool read_file(Intake *intake, Error *error)
{
    char *station = intake->options->station ? copy_text(intake->options->station)
                                             : station_of_file(intake->lines->name);
    Target target = {.crop = plain_crop(intake, station)};
    free(station);
    if (!intake_lines(intake, read_row, &target, error))
        return false;
    import_report_note(intake->report, "Six bare columns were read as RClimDex has them: year, "
                                       "month, day, RR (mm), TX and TN (°C).");
    if (target.rounded)
        import_report_note(intake->report,
                           "Values with more than two decimals were rounded to two.");
    return true;
}

const Format RCLIMDEX = {"rclimdex", "RClimDex or Climpact input: year month day RR TX TN",
                         recognise, read_file};
