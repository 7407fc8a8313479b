/* How something is set apart. A tone only ever supports what words or shapes already say. */
#ifndef VIEWS_DESCRIPTION_TONE_H
#define VIEWS_DESCRIPTION_TONE_H

typedef enum {
    TONE_PLAIN,
    TONE_FAINT,
    TONE_STRONG,
    TONE_GOOD,
    TONE_WARNING,
    TONE_BAD,
    TONE_BLUE,
    TONE_CYAN,
    TONE_MAGENTA,
    TONE_COUNT,
} Tone;

/* Tones that tell several series apart, in turn. */
static inline Tone series_tone(int number)
{
    static const Tone TURNS[] = {TONE_BLUE,    TONE_WARNING, TONE_GOOD,
                                 TONE_MAGENTA, TONE_CYAN,    TONE_BAD};
    return TURNS[number % (int)(sizeof TURNS / sizeof TURNS[0])];
}

#endif
