#include "tui/terminal/ascii.h"

#include "storage/model/memory.h"
#include "storage/model/unicode.h"

static const struct {
    Rune rune;
    const char *spelling;
} SIGNS[] = {
    {U'°', ""},  {U'²', "2"},   {U'≥', ">="}, {U'≤', "<="}, {U'→', "->"}, {U'←', "<-"},
    {U'–', "-"}, {U'…', "..."}, {U'·', "."},  {U'×', "x"},  {U'✕', "x"},  {U'✓', "="},
    {U'○', "o"}, {U'●', "*"},   {U'▲', "^"},  {U'▼', "v"},  {U'─', "-"},  {U'━', "="},
    {U'│', "|"}, {U'┊', ":"},   {U'┬', "+"},  {U'┤', "|"},  {U'└', "+"},  {U'█', "#"},
    {U'▁', "_"}, {U'▂', "."},   {U'▃', "-"},  {U'▄', "="},  {U'▅', "+"},  {U'▆', "*"},
    {U'▇', "#"}, {U'ß', "ss"},  {U'±', "+-"}, {U'░', "-"},  {U'▒', "="},  {U'▓', "%"},
};

static const char *spell(Rune rune, char room[2])
{
    static const char LATIN[] =
        "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy"; /* from U+00C0 */
    for (size_t i = 0; rune >= 0x80 && i < COUNT_OF(SIGNS); i++) {
        if (SIGNS[i].rune == rune)
            return SIGNS[i].spelling;
    }
    if (rune_is_control(rune))
        return " ";
    if (rune >= 0xc0 && rune <= 0xff)
        rune = (Rune)LATIN[rune - 0xc0];
    room[0] = (char)rune;
    room[1] = '\0';
    return rune < 0x80 ? room : "?";
}

void ascii_append(Buffer *out, const char *text)
{
    char room[2];
    while (*text)
        buffer_add(out, spell(unicode_next(&text), room));
}
