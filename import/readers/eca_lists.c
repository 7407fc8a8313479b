/* The lists that come with ECA&D's series: sources.txt, stations.txt, metadata.txt and
 * elements.txt. */
#include "import/readers/eca.h"

#include <math.h>
#include <string.h>

/* "+52:05:56". The sign stands apart, because "-000:41:29" is west. */
static bool parse_angle(const char *text, double *angle)
{
    double sign = *text == '-' ? -1 : 1;
    text += *text == '-' || *text == '+';
    *angle = 0;
    for (int part = 0, divisor = 1; part < 3; part++, divisor *= 60) {
        char *end;
        long number = strtol(text, &end, 10);
        if (!is_digit(*text) || *end != (part < 2 ? ':' : '\0'))
            return false;
        *angle += sign * (double)number / divisor;
        text = end + 1;
    }
    return true;
}

/* Names may hold commas, so a row is read from its latitude outwards. */
typedef struct {
    EcaRow row;
    int staid;
    int latitude_cell;
    char name[160];
    const char *country;
    Place place;
} ListRow;

static void join_cells(const EcaRow *row, int first, int end, char *out, size_t size)
{
    Buffer joined = {0};
    for (int i = first; i < end; i++)
        buffer_printf(&joined, "%s%s", i > first && *row->cells[i] ? ", " : "", row->cells[i]);
    text_copy(out, size, buffer_text(&joined));
    buffer_free(&joined);
}

static bool read_list_row(char *line, int name_cell, ListRow *list, Error *error)
{
    const EcaRow *row = &list->row;
    list->row = eca_split(line);
    int at = name_cell + 2;
    while (at + 2 < row->count && !parse_angle(row->cells[at], &list->place.latitude))
        at++;
    if (!parse_integer(row->cells[0], &list->staid) || at + 2 >= row->count ||
        !parse_angle(row->cells[at + 1], &list->place.longitude))
        return FAIL_INPUT(error, "The row lacks a STAID, a name, a country, a position such as "
                                 "+52:05:56,+005:10:46, or a height.");
    char *height = row->cells[at + 2];
    height[strcspn(height, " ")] = '\0'; /* "92 m" */
    list->latitude_cell = at;
    list->country = *row->cells[at - 1] ? row->cells[at - 1] : NULL;
    join_cells(row, name_cell, at - 1, list->name, sizeof list->name);
    return cell_number(height, "The height", &list->place.height, error) &&
           intake_place(&list->place, error);
}

static void add_station(Intake *intake, const ListRow *list, FactRank rank)
{
    facts_add_station(intake->facts,
                      &(StationFact){eca_id(list->staid).text, rank,
                                     *list->name ? list->name : NULL, list->country, list->place});
}

static bool read_station(Intake *intake, char *line, void *context, Error *error)
{
    (void)context;
    ListRow list;
    if (!read_list_row(line, 1, &list, error))
        return false;
    add_station(intake, &list, RANK_STATION_LIST);
    return true;
}

/* The list of a blended set repeats a source under every station that borrows it. A station's first
 * source is its own, and so is any other at the same position. */
static bool read_source(Intake *intake, char *line, void *context, Error *error)
{
    ListRow *first = context, list;
    int souid;
    if (!read_list_row(line, 2, &list, error))
        return false;
    if (!parse_integer(list.row.cells[1], &souid))
        return FAIL_INPUT(error, "\"%.40s\" is not a SOUID.", list.row.cells[1]);
    if (list.staid != first->staid) {
        *first = list;
        add_station(intake, &list, RANK_SOURCE_LIST);
    }
    bool is_own = list.place.latitude == first->place.latitude &&
                  list.place.longitude == first->place.longitude;
    enum { CELLS_TO_PARTICIPANT = 7 };
    char provider[160];
    join_cells(&list.row, list.latitude_cell + CELLS_TO_PARTICIPANT, list.row.count, provider,
               sizeof provider);
    facts_add_source(intake->facts, &(SourceFact){.source = eca_id(eca_full_source(souid)).text,
                                                  .rank = is_own ? RANK_SOURCE_LIST : RANK_MENTION,
                                                  .station = eca_id(list.staid).text,
                                                  .provider = *provider ? provider : NULL});
    return true;
}

static bool is_source_list(Lines *lines)
{
    return eca_find_header(lines, "STAID,SOUID,SOUNAME,");
}

static bool read_sources(Intake *intake, Error *error)
{
    ListRow first = {.staid = -1};
    is_source_list(intake->lines);
    return intake_lines(intake, read_source, &first, error);
}

static bool is_station_list(Lines *lines)
{
    return eca_find_header(lines, "STAID,STANAME,");
}

static bool read_stations(Intake *intake, Error *error)
{
    is_station_list(intake->lines);
    return intake_lines(intake, read_station, NULL, error);
}

static bool has_banner(Lines *lines)
{
    const char *line = lines_next_filled(lines);
    return line && text_find(line, "(ECA&D)");
}

static bool is_metadata(Lines *lines)
{
    return has_banner(lines) && eca_find_header(lines, "--------");
}

/* A line for each station, among prose about land use and soil. */
static bool read_metadata(Intake *intake, Error *error)
{
    char *line;
    while ((line = lines_next_filled(intake->lines))) {
        ListRow list;
        if (is_digit(*text_trim(line)) && read_list_row(line, 1, &list, error))
            add_station(intake, &list, RANK_MENTION);
    }
    intake->good_rows++;
    return true;
}

static bool is_element_list(Lines *lines)
{
    return eca_find_header(lines, "ELEID,DESC");
}

static bool is_index_file(Lines *lines)
{
    return eca_find_header(lines, "DATAISFORINDEX");
}

const Format ECA_SOURCES = {"eca-sources",
                            "ECA&D's sources.txt, which ties each SOUID to a station",
                            .recognises = is_source_list, .read = read_sources};
const Format ECA_STATIONS = {"eca-stations", "ECA&D's stations.txt", .recognises = is_station_list,
                             .read = read_stations};
const Format ECA_METADATA = {"eca-metadata", "ECA&D's metadata.txt", .recognises = is_metadata,
                             .read = read_metadata};
const Format ECA_ELEMENTS = {"eca-elements", "ECA&D's elements.txt, which is only kept",
                             .recognises = is_element_list, .read = intake_keep_only};
const Format ECA_INDEX = {"eca-index", "an ECA&D file of yearly index values, not of daily data",
                          .recognises = is_index_file};
