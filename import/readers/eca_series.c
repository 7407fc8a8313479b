/* ECA&D's daily series, blended or not: one element of one source or station a file. */
#include "import/readers/eca.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    char title[256]; /* "This is the series of ..." */
    bool has_station_column, has_source_column;
    ShortText code;
    Element element;
    bool blended;
    Crop *crop;
    int owner; /* the STAID or SOUID of the rows that go into `crop` */
} SeriesFile;

static bool read_header(Lines *lines, SeriesFile *file)
{
    char *line;
    while (lines->number < ECA_HEADER_LINES && (line = lines_next_filled(lines))) {
        const char *title = text_find(line, "This is the ");
        if (title)
            text_copy(file->title, sizeof file->title, title);
        bool has_both = eca_is_header(line, "STAID,SOUID,DATE,");
        file->has_source_column = has_both || eca_is_header(line, "SOUID,DATE,");
        file->has_station_column = has_both || eca_is_header(line, "STAID,DATE,");
        if (!file->has_source_column && !file->has_station_column)
            continue;
        EcaRow row = eca_split(line);
        if (row.count < 4 + has_both || !text_starts(row.cells[3 + has_both], "Q_"))
            return false;
        text_copy(file->code.text, sizeof file->code.text, row.cells[2 + has_both]);
        file->blended = text_find(file->title, "blended") || !file->has_source_column;
        return true;
    }
    return false;
}

static bool recognise(Lines *lines)
{
    SeriesFile file = {.title = ""};
    return read_header(lines, &file);
}

/* The number after "STAID:" or "SOUID:" in the title, or 0. */
static int title_number(const SeriesFile *file, const char *label)
{
    const char *at = text_find(file->title, label);
    long number = at ? strtol(at + strlen(label), NULL, 10) : 0;
    return number > 0 && number < 10000000 ? (int)number : 0;
}

/* Titles say "COUNTRY, NAME", but those of the blended bulk files say "NAME, COUNTRY". */
static void split_title(SeriesFile *file, const char **name, const char **country)
{
    char *place = strstr(file->title, " of "), *end = strrchr(file->title, '(');
    *name = *country = NULL;
    if (!place || !end || end < place + 4)
        return;
    *end = '\0';
    place += text_starts(place, " of station ") ? strlen(" of station ") : strlen(" of ");
    bool name_first = file->blended && file->has_station_column;
    char *comma = name_first ? strrchr(place, ',') : strchr(place, ',');
    if (comma) {
        *comma = '\0';
        *country = text_trim(name_first ? comma + 1 : place);
    }
    *name = text_trim(comma && !name_first ? comma + 1 : place);
    *name = **name ? *name : NULL;
}

/* A file that gives only a SOUID gets a station named after it, until sources.txt says better. */
static void start_crop(Intake *intake, SeriesFile *file, int staid, int souid)
{
    const char *name, *country, *chosen = intake->options->station;
    split_title(file, &name, &country);
    ShortText source = eca_id(souid);
    if (file->blended)
        snprintf(source.text, sizeof source.text, "eca:blend-%d", staid);
    Buffer station = {0};
    if (staid)
        buffer_add(&station, eca_id(staid).text);
    else if (chosen)
        buffer_add(&station, chosen);
    else
        buffer_printf(&station, "eca:%s", name ? name : source.text + strlen("eca:"));

    file->crop = harvest_crop(&intake->harvest, source.text, station.data);
    file->crop->provider = "ECA&D";
    file->crop->kind = !file->blended && eca_is_synop(souid) ? KIND_SYNOP : KIND_PARTICIPANT;
    if (!staid)
        file->crop->rank = chosen ? RANK_USER : RANK_GUESS;
    facts_add_station(intake->facts, &(StationFact){.station = station.data,
                                                    .rank = staid ? RANK_DATA_FILE : RANK_GUESS,
                                                    .name = name,
                                                    .country = country,
                                                    .place = UNKNOWN_PLACE});
    buffer_free(&station);
}

static bool is_of_crop(const SeriesFile *file, int staid, int souid)
{
    return file->blended ? !staid || staid == file->owner : souid == file->owner;
}

static bool find_crop(Intake *intake, SeriesFile *file, int staid, int souid, Error *error)
{
    if (file->crop)
        return is_of_crop(file, staid, souid) ||
               FAIL_INPUT(error, "The row is of %d, and those before it are of %d.",
                          file->blended ? staid : souid, file->owner);
    staid = staid ? staid : title_number(file, "STAID:");
    if (file->blended && !staid)
        return FAIL_INPUT(error, "Neither the row nor the title gives a STAID.");
    file->owner = file->blended ? staid : souid;
    start_crop(intake, file, staid, souid);
    return true;
}

static bool read_id(const char *cell, int *id, Error *error)
{
    return parse_integer(cell, id) || FAIL_INPUT(error, "\"%.40s\" is not an ECA&D number.", cell);
}

static int scale_of(Element element)
{
    const ElementSet whole_units = ELEMENT_BIT(ELEMENT_SD) | ELEMENT_BIT(ELEMENT_CC) |
                                   ELEMENT_BIT(ELEMENT_HU) | ELEMENT_BIT(ELEMENT_DD);
    return whole_units & ELEMENT_BIT(element) ? VALUE_SCALE : VALUE_SCALE / 10;
}

static void apply_quality(int quality, Observation *observation)
{
    if (quality == 1)
        observation->marks |= MARK_SUSPECT | MARK_CODE('1');
    if (quality == 9)
        observation->value = VALUE_MISSING;
}

static bool read_value(char *const *cells, Observation *observation, Error *error)
{
    int scale = scale_of(observation->element);
    if (!date_read(cells[0], &(DateStyle){.century = 0}, &observation->day, error) ||
        !cell_scaled(cells[1], scale, &observation->value, error))
        return false;
    const char *quality = cells[2];
    if (strlen(quality) != 1 || !strchr("019", *quality))
        return FAIL_INPUT(error, "The quality code \"%.40s\" is not 0, 1 or 9.", quality);
    apply_quality(*quality - '0', observation);
    return true;
}

/* The cells of a row that holds just `count` whole numbers between commas and spaces. */
static bool scan_numbers(const char *at, int count, int *numbers, int *digits)
{
    for (int i = 0; i < count; i++) {
        while (*at == ' ')
            at++;
        bool is_negative = *at == '-';
        const char *start = at += is_negative;
        int number = 0;
        for (; *at >= '0' && *at <= '9' && at - start < 8; at++)
            number = 10 * number + *at - '0';
        numbers[i] = is_negative ? -number : number;
        digits[i] = (int)(at - start) + is_negative;
        if (at == start || *at++ != (i + 1 < count ? ',' : '\0'))
            return false;
    }
    return true;
}

/* Nearly all rows are faultless and as ECA&D writes them. Any other is left to read_row. */
static bool take_usual_row(Intake *intake, const SeriesFile *file, const char *line)
{
    int ids = file->has_station_column + file->has_source_column, numbers[5] = {0}, digits[5] = {0};
    if (!file->crop || !scan_numbers(line, ids + 3, numbers, digits))
        return false;
    int staid = file->has_station_column ? numbers[0] : 0,
        souid = file->has_source_column ? numbers[ids - 1] : 0, value = numbers[ids + 1],
        quality = numbers[ids + 2], scale = scale_of(file->element);
    Date date = {numbers[ids] / 10000, numbers[ids] / 100 % 100, numbers[ids] % 100};
    if (!is_of_crop(file, staid, eca_full_source(souid)) || !date_is_valid(date) ||
        llabs((long long)value * scale) > VALUE_LIMIT || digits[ids + 2] != 1 ||
        (quality > 1 && quality != 9))
        return false;
    Observation observation = {.element = file->element,
                               .day = day_of(date.year, date.month, date.day),
                               .value = value == -9999 ? VALUE_MISSING : value * scale,
                               .marks = eca_is_synop(souid) ? MARK_SYNOP : 0};
    apply_quality(quality, &observation);
    intake_add(intake, file->crop, &observation, 1);
    return true;
}

static bool read_row(Intake *intake, char *line, void *context, Error *error)
{
    SeriesFile *file = context;
    if (take_usual_row(intake, file, line))
        return true;
    EcaRow row = eca_split(line);
    int ids = file->has_station_column + file->has_source_column, staid = 0, souid = 0;
    while (row.count > ids + 3 && !*row.cells[row.count - 1])
        row.count--;
    if (row.count != ids + 3)
        return FAIL_INPUT(error, "The row has %d cell%s, and the header has %d.", row.count,
                          plural((size_t)row.count), ids + 3);
    if ((file->has_station_column && !read_id(row.cells[0], &staid, error)) ||
        (file->has_source_column && !read_id(row.cells[ids - 1], &souid, error)))
        return false;
    Observation observation = {.element = file->element,
                               .marks = eca_is_synop(souid) ? MARK_SYNOP : 0};
    if (!read_value(row.cells + ids, &observation, error) ||
        !find_crop(intake, file, staid, eca_full_source(souid), error))
        return false;
    intake_add(intake, file->crop, &observation, 1);
    return true;
}

static bool read_series(Intake *intake, Error *error)
{
    SeriesFile file = {.title = ""};
    read_header(intake->lines, &file);
    if (element_find(file.code.text, &file.element))
        return intake_lines(intake, read_row, &file, error);
    import_report_ignore(intake->report, file.code.text);
    intake->good_rows++;
    return true;
}

const Format ECA_SERIES = {"eca-series", "an ECA&D daily series, blended or not",
                           .recognises = recognise, .read = read_series};
