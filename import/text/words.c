#include "import/text/words.h"

#include "storage/model/text.h"
#include "storage/model/unicode.h"

#include <string.h>
#include <strings.h>

typedef enum { SORT_BREAK, SORT_LOWER, SORT_UPPER, SORT_DIGIT, SORT_SIGN } Sort;

static const struct {
    Rune rune;
    const char *spelled;
    Sort sort;
} SPELLINGS[] = {
    {0xb0, "deg", SORT_SIGN},    {0xba, "deg", SORT_SIGN},    {0x2da, "deg", SORT_SIGN},
    {0x2103, "degc", SORT_SIGN}, {0x2109, "degf", SORT_SIGN}, {'%', "percent", SORT_SIGN},
    {'/', "per", SORT_SIGN},     {0xdf, "ss", SORT_LOWER},    {0xb2, "2", SORT_DIGIT},
    {0xb9, "1", SORT_DIGIT},     {0x207b, "", SORT_BREAK},
};

/* Letters outside Latin-1 become "?", so that they make a word unknown instead of vanishing. */
static Sort spell(Rune rune, char out[8])
{
    static const char LATIN[] = "aaaaaaaceeeeiiiidnooooo?ouuuuy?y";
    for (size_t i = 0; rune != ' ' && i < COUNT_OF(SPELLINGS); i++) {
        if (rune == SPELLINGS[i].rune) {
            text_copy(out, 8, SPELLINGS[i].spelled);
            return SPELLINGS[i].sort;
        }
    }
    out[0] = (char)(rune >= 0x100 ? '?' : rune >= 0xc0 ? LATIN[rune % 32] : (char)(rune | 0x20));
    out[1] = '\0';
    if (rune >= '0' && rune <= '9')
        return SORT_DIGIT;
    if ((rune >= 'A' && rune <= 'Z') || (rune >= 0xc0 && rune < 0xdf))
        return SORT_UPPER;
    bool is_mark = (rune >= 0x300 && rune < 0x370) || (rune >= 0x2000 && rune < 0x2070);
    return (rune >= 'a' && rune <= 'z') || (rune >= 0xe0 && !is_mark) ? SORT_LOWER : SORT_BREAK;
}

Words words_of(const char *text)
{
    Words words;
    words.count = 0;
    for (Sort before = SORT_BREAK; *text;) {
        Rune rune = unicode_next(&text);
        char letters[8];
        Sort sort = spell(rune, letters);
        if (rune >= 0x300 && rune < 0x370) /* an accent that stands after its letter */
            continue;
        if ((rune == '.' || rune == ',') && before == SORT_DIGIT && is_digit(*text)) {
            text_copy(letters, sizeof letters, ".");
            sort = SORT_DIGIT;
        }
        bool continues =
            sort != SORT_SIGN && (sort == before || (before == SORT_UPPER && sort == SORT_LOWER));
        before = sort;
        if (sort == SORT_BREAK)
            continue;
        if (!continues && words.count == MOST_WORDS) {
            words.count = 0;
            break;
        }
        if (!continues)
            words.items[words.count++][0] = '\0';
        char *word = words.items[words.count - 1];
        text_copy(word + strlen(word), WORD_BYTES - strlen(word), letters);
    }
    return words;
}

void words_join(const Words *words, int first, int end, char joined[WORD_BYTES])
{
    size_t length = 0;
    for (int i = first; i < end; i++) {
        size_t more = strlen(words->items[i]);
        if (length + more >= WORD_BYTES) {
            length = 0;
            break;
        }
        memcpy(joined + length, words->items[i], more);
        length += more;
    }
    joined[length] = '\0';
}

bool word_is_among(const char *word, const char *list)
{
    size_t length = strlen(word);
    while (*list) {
        size_t here = strcspn(list, " ");
        if (here == length && strncasecmp(list, word, length) == 0)
            return true;
        list += here + (list[here] != '\0');
    }
    return false;
}
