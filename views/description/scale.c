#include "views/description/scale.h"

#include <math.h>
#include <stdio.h>

/* Each runs evenly in lightness, so it also reads in grey and with colour blindness. */
static const struct {
    const char *colours[MOST_CLASSES];
    Tone tones[MOST_CLASSES];
} PALETTES[PALETTE_COUNT] = {
    [PALETTE_WARM] = {{"#fff3b8", "#fdd17a", "#f9a04c", "#ea6a36", "#c3352b", "#7f1225"},
                      {TONE_BLUE, TONE_CYAN, TONE_GOOD, TONE_WARNING, TONE_BAD, TONE_MAGENTA}},
    [PALETTE_WET] = {{"#f7f7d9", "#c4e6b8", "#7cc9bd", "#3da2c4", "#2766ab", "#1c2f82"},
                     {TONE_FAINT, TONE_WARNING, TONE_GOOD, TONE_CYAN, TONE_BLUE, TONE_MAGENTA}},
    [PALETTE_COLD] = {{"#0b2f6b", "#1c5aa3", "#3f87c0", "#7db3d9", "#b7d5ea", "#e4eff8"},
                      {TONE_MAGENTA, TONE_BLUE, TONE_BLUE, TONE_CYAN, TONE_CYAN, TONE_FAINT}},
    [PALETTE_DRY] = {{"#543208", "#8a520f", "#bb8130", "#d6b068", "#ead6a2", "#f8f0da"},
                     {TONE_MAGENTA, TONE_BAD, TONE_BAD, TONE_WARNING, TONE_WARNING, TONE_FAINT}},
    [PALETTE_COLD_TO_WARM] = {{"#255fa8", "#6ea8d1", "#d0e4f0", "#fbdcc6", "#ec8a63", "#b01f2e"},
                              {TONE_BLUE, TONE_BLUE, TONE_CYAN, TONE_WARNING, TONE_BAD, TONE_BAD}},
    [PALETTE_DRY_TO_WET] = {{"#8a520f", "#d6b068", "#f4e7c4", "#c8e8e3", "#5bb2aa", "#06675e"},
                            {TONE_BAD, TONE_BAD, TONE_WARNING, TONE_CYAN, TONE_BLUE, TONE_BLUE}},
    [PALETTE_GOOD_TO_BAD] = {{"#009e73", "#e69f00", "#a53300"},
                             {TONE_GOOD, TONE_WARNING, TONE_BAD}},
};

static Scale coloured(int count, Palette palette)
{
    static const char *const TEXTURES[MOST_CLASSES] = {"·", ":", "░", "▒", "▓", "█"};
    Scale scale = {count, 0, 1, {{NULL}}};
    for (int i = 0; i < count; i++)
        scale.classes[i] = (ScaleClass){
            PALETTES[palette].colours[i], PALETTES[palette].tones[i], TEXTURES[i], {""}};
    return scale;
}

/* The least of 1, 2, 2.5 and 5 times a power of ten that is as large. */
static double round_up(double step)
{
    double power = pow(10, floor(log10(step))), lead = step / power;
    return power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 2.5 ? 2.5 : lead <= 5 ? 5 : 10);
}

Scale scale_over(const double *values, size_t count, Palette palette, double middle)
{
    const double least_step = 0.01;
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        low = fmin(low, values[i]);
        high = fmax(high, values[i]);
    }
    if (palette == PALETTE_COLD_TO_WARM && (low > middle || high < middle))
        palette = low > middle ? PALETTE_WARM : PALETTE_COLD;
    if (palette == PALETTE_DRY_TO_WET && (low > middle || high < middle))
        palette = low > middle ? PALETTE_WET : PALETTE_DRY;
    Scale scale = coloured(low <= high ? MOST_CLASSES : 0, palette);
    if (!scale.count)
        return scale;
    bool has_two_sides = palette == PALETTE_COLD_TO_WARM || palette == PALETTE_DRY_TO_WET;
    double width = has_two_sides ? 2 * fmax(high - middle, middle - low) : high - low;
    scale.step = round_up(fmax(width / (MOST_CLASSES + 2), least_step));
    scale.first = has_two_sides ? middle - 3 * scale.step
                                : scale.step * fmax(floor(low / scale.step),
                                                    round((low + high) / 2 / scale.step) - 3);
    for (int i = 0; i < scale.count; i++) {
        ShortText from = trimmed_number_text(scale.first + i * scale.step, 3),
                  to = trimmed_number_text(scale.first + (i + 1) * scale.step, 3),
                  *label = &scale.classes[i].label;
        if (i && i < scale.count - 1)
            snprintf(label->text, sizeof label->text, "%.16s to %.16s", from.text, to.text);
        else
            snprintf(label->text, sizeof label->text, "%s %.16s", i ? "≥" : "<",
                     i ? from.text : to.text);
    }
    return scale;
}

Scale scale_of_names(const char *const *names, int count, Palette palette)
{
    Scale scale = coloured(count, palette);
    for (int i = 0; i < count; i++)
        text_copy(scale.classes[i].label.text, sizeof(ShortText), names[i]);
    return scale;
}

int scale_class(const Scale *scale, double value)
{
    double place = floor((value - scale->first) / scale->step + 1e-9);
    return isnan(value) || !scale->count ? -1 : (int)CLAMP(place, 0, scale->count - 1);
}
