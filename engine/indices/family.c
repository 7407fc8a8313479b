#include "engine/indices/family.h"

#include "engine/indices/table.h"

#include <math.h>
#include <string.h>

static void fill_in(char *text, size_t size, double number)
{
    Buffer filled = {0};
    for (const char *at = text; *at; at++) {
        if (*at == '#')
            buffer_add(&filled, trimmed_number_text(number, 2).text);
        else
            buffer_add_char(&filled, *at);
    }
    text_copy(text, size, buffer_text(&filled));
    buffer_free(&filled);
}

IndexDefinition family_member(const IndexFamily *family, double number)
{
    IndexDefinition index = family->pattern;
    fill_in(index.name, sizeof index.name, number);
    fill_in(index.title, sizeof index.title, number);
    if (family->role == NUMBER_IS_LENGTH)
        index.length = (int)number;
    else
        index.origin = index.days.level = family->role == NUMBER_IS_LEVEL ? number : 0 - number;
    return index;
}

bool family_find_member(const char *name, IndexDefinition *index)
{
    const char *digits = name + strcspn(name, "0123456789");
    ShortText typed = {""};
    memcpy(typed.text, digits, MIN(strspn(digits, "0123456789."), sizeof typed.text - 1));
    double number;
    if (!parse_number(typed.text, &number))
        return false;
    for (const IndexFamily *family = INDEX_FAMILIES; family < INDEX_FAMILIES + INDEX_FAMILY_COUNT;
         family++) {
        if (number < family->least || number > family->most ||
            (family->role == NUMBER_IS_LENGTH && number != floor(number)))
            continue;
        *index = family_member(family, number);
        if (text_is(index->name, name))
            return true;
    }
    return false;
}
