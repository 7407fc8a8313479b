#include "import/table/preamble.h"

#include "import/text/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool cell_height(const char *text, bool in_feet, double *height, Error *error)
{
    ShortText number;
    text_copy(number.text, sizeof number.text, text);
    char *unit = number.text + strspn(number.text, "+-0123456789., ");
    in_feet |= word_is_among(unit, "ft feet");
    if (unit > number.text && word_is_among(unit, "m m. metres meters ft feet"))
        *unit = '\0';
    bool ok = cell_number(text_trim(number.text), "The height", height, error);
    *height = in_feet ? round(*height * 3.048) / 10 : *height;
    return ok;
}

/* A comma between digits is a decimal comma, unless commas are all that divides the line. */
static TextList split_pieces(const char *line)
{
    TextList pieces = {0};
    Buffer piece = {0};
    bool is_quoted = false, by_commas = !strpbrk(line, ":;\t=");
    for (const char *at = line + (*line == '#');; at++) {
        bool is_in_number = at > line && is_digit(at[-1]) && *at && is_digit(at[1]);
        bool divides = !is_quoted && strchr(":;\t=,", *at) &&
                       !(is_in_number && (*at == ':' || (*at == ',' && !by_commas)));
        if (*at && !divides) {
            is_quoted ^= *at == '"';
            if (*at != '"')
                buffer_add_char(&piece, *at);
            continue;
        }
        buffer_add(&piece, "");
        char *trimmed = text_trim(piece.data);
        if (*trimmed)
            PUSH(pieces, copy_text(trimmed));
        buffer_clear(&piece);
        if (!*at)
            break;
    }
    buffer_free(&piece);
    return pieces;
}

static bool is_about_station(const Meaning *meaning)
{
    return meaning->role >= ROLE_STATION && meaning->role <= ROLE_HEIGHT;
}

static void take_pair(Preamble *preamble, const Meaning *key, const char *value)
{
    Error ignored;
    Place place = UNKNOWN_PLACE;
    if (key->role == ROLE_STATION && key->rank > preamble->id_rank &&
        !text_find(value, "latitude")) {
        free(preamble->id);
        preamble->id = copy_text(value);
        preamble->id_rank = key->rank;
    }
    if (key->role == ROLE_NAME && !preamble->name)
        preamble->name = copy_text(value);
    if (key->role == ROLE_COUNTRY && !preamble->country)
        preamble->country = copy_text(value);
    if (key->role == ROLE_LATITUDE && isnan(preamble->place.latitude) &&
        cell_angle(value, "", &place.latitude, &ignored))
        preamble->place.latitude = place.latitude;
    if (key->role == ROLE_LONGITUDE && isnan(preamble->place.longitude) &&
        cell_angle(value, "", &place.longitude, &ignored))
        preamble->place.longitude = place.longitude;
    if (key->role == ROLE_HEIGHT && isnan(preamble->place.height) &&
        cell_height(value, key->in_feet, &place.height, &ignored))
        preamble->place.height = place.height;
}

void preamble_read_line(Preamble *preamble, const char *line, const char *next)
{
    enum { MOST_PIECES = 20 };
    TextList pieces = split_pieces(line), below = split_pieces(next ? next : "");
    Meaning keys[MOST_PIECES];
    size_t count = MIN(pieces.count, MOST_PIECES);
    bool is_title_row = false;
    for (size_t i = 0; i < count; i++) {
        keys[i] = meaning_of_title(pieces.items[i]);
        is_title_row |= i > 0 && is_about_station(&keys[i]) && is_about_station(&keys[i - 1]);
    }
    for (size_t i = 0; i < count; i++) {
        if (is_title_row && below.count == pieces.count)
            take_pair(preamble, &keys[i], below.items[i]);
        else if (!is_title_row && i + 1 < count && !strpbrk(pieces.items[i], "0123456789"))
            take_pair(preamble, &keys[i], pieces.items[i + 1]);
    }
    text_list_free(&pieces);
    text_list_free(&below);
}

void preamble_free(Preamble *preamble)
{
    free(preamble->id);
    free(preamble->name);
    free(preamble->country);
}

/* Several entries on a line are divided by tabs or wide gaps. */
static Meaning find_in_legend(const char *line, const char *title)
{
    size_t length = strlen(title);
    for (const char *at = line; (at = strstr(at, title)); at++) {
        const char *rest = at + length + strspn(at + length, " \t");
        bool starts_entry = at == line || at[-1] == '\t' || at[-1] == '#' ||
                            (at[-1] == ' ' && (at - 1 == line || strchr(" \t#", at[-2])));
        if (!starts_entry || !*rest || !strchr(":=-", *rest))
            continue;
        char text[160];
        text_copy(text, sizeof text, rest + strspn(rest, ":=- \t"));
        char *gap = strstr(text, "   ");
        text[gap ? (size_t)(gap - text) : strlen(text)] = '\0';
        text[strcspn(text, "\t")] = '\0';
        return meaning_of_title(text);
    }
    return NO_MEANING;
}

/* "Unit: mm", or a line that starts with the column's title and ends with a unit. */
static void find_unit_in_line(const char *line, TextColumn *column)
{
    TextList pieces = split_pieces(line);
    if (pieces.count >= 2 && (text_is(pieces.items[0], column->title) ||
                              meaning_of_title(pieces.items[0]).role == ROLE_UNIT))
        unit_by_text(pieces.items[pieces.count - 1], column->meaning.element,
                     &column->meaning.unit);
    text_list_free(&pieces);
}

bool preamble_mentions_unit(const TextTable *table, Element element, Unit *unit)
{
    static const char CLEAR_NAMES[] =
        "degf fahrenheit kelvin inch inches knots kmperh mph tenths 0.1mm 0.1degc 1per10";
    for (int i = 0; i + 1 < table->header_line; i++) {
        Words words = words_of(table->head.items[i]);
        for (int first = 0; first < words.count; first++) {
            for (int end = first + 1; end <= MIN(first + 3, words.count); end++) {
                char joined[WORD_BYTES];
                words_join(&words, first, end, joined);
                if (element != ELEMENT_PP && word_is_among(joined, CLEAR_NAMES) &&
                    unit_by_words(joined, element, unit))
                    return true;
            }
        }
    }
    return false;
}

void preamble_read_legend(TextTable *table)
{
    FOR_EACH (TextColumn, column, table->columns) {
        Meaning *meaning = &column->meaning;
        for (int i = 0; *column->title && !meaning->unit.scale && i + 1 < table->header_line; i++) {
            Meaning told = find_in_legend(table->head.items[i], column->title);
            if (told.role != ROLE_READING && meaning->role == ROLE_READING)
                find_unit_in_line(table->head.items[i], column);
            if (told.role != ROLE_READING)
                continue;
            if (meaning->role == ROLE_READING && meaning->element == told.element)
                meaning->unit = told.unit;
            else if (meaning->rank != RANK_CHOSEN &&
                     (meaning->role == ROLE_NONE || meaning->role == ROLE_READING))
                *meaning = told;
        }
    }
}
