#include "import/profile.h"

#include "storage/profiles.h"

#include <math.h>
#include <string.h>

static void spell(const char *key, const char *value, Buffer *out)
{
    if (value)
        buffer_printf(out, "%s=%s\n", key, value);
}

void profile_spell(const ImportOptions *options, Buffer *out)
{
    mapping_spell(&options->mapping, out);
    spell("kind", options->kind, out);
    spell("permission", options->permission, out);
}

bool options_describe_station(const ImportOptions *options)
{
    return options->name || !isnan(options->place.latitude) || !isnan(options->place.longitude) ||
           !isnan(options->place.height);
}

void options_spell(const ImportOptions *options, Buffer *out)
{
    profile_spell(options, out);
    spell("station", options->station, out);
    spell("name", options->name, out);
    spell("provider", options->provider, out);
    if (options_describe_station(options))
        buffer_printf(out, "place=%.6f,%.6f,%.2f\n", options->place.latitude,
                      options->place.longitude, options->place.height);
}

static const char *spelled_choice(const char *spelled, const char *key, const char *const *names,
                                  int count)
{
    TextList lines = text_split(spelled, '\n');
    const char *choice = NULL;
    FOR_EACH (char *, line, lines) {
        for (int i = 0; i < count && text_starts(*line, key); i++)
            choice = strcmp(*line + strlen(key), names[i]) == 0 ? names[i] : choice;
    }
    text_list_free(&lines);
    return choice;
}

bool options_read_spelled(const char *spelled, ImportOptions *options, TextList *lines,
                          Error *error)
{
    *options = PLAIN_IMPORT;
    *lines = text_split(spelled, '\n');
    const struct {
        const char *key, **text;
    } texts[] = {{"station=", &options->station},
                 {"name=", &options->name},
                 {"provider=", &options->provider}};
    FOR_EACH (char *, line, *lines) {
        for (size_t i = 0; i < COUNT_OF(texts); i++)
            *texts[i].text =
                text_starts(*line, texts[i].key) ? *line + strlen(texts[i].key) : *texts[i].text;
        char *at = text_starts(*line, "place=") ? *line + strlen("place") : NULL;
        double *const parts[] = {&options->place.latitude, &options->place.longitude,
                                 &options->place.height};
        for (size_t i = 0; at && *at && i < COUNT_OF(parts); i++)
            *parts[i] = strtod(at + 1, &at);
    }
    options->kind = spelled_choice(spelled, "kind=", KIND_NAMES, KIND_COUNT);
    options->permission =
        spelled_choice(spelled, "permission=", PERMISSION_NAMES, PERMISSION_COUNT);
    options->from_profile = options->skip_bad_rows = true;
    return mapping_add_spelled(&options->mapping, spelled, error);
}

bool import_use_profile(Store *store, const char *name, ImportOptions *options, Error *error)
{
    ProfileList profiles;
    if (!profiles_load(store, &profiles, error))
        return false;
    const char *spelled = NULL;
    FOR_EACH (const Profile, profile, profiles)
        spelled = text_is(profile->name, name) ? profile->options : spelled;
    bool ok = spelled ? mapping_add_spelled(&options->mapping, spelled, error)
                      : FAIL(error,
                             "There is no profile \"%.60s\". `show profiles` lists them, and "
                             "--save-profile makes one.",
                             name);
    if (ok) {
        options->from_profile = true;
        options->provider = name;
        options->kind = spelled_choice(spelled, "kind=", KIND_NAMES, KIND_COUNT);
        options->permission =
            spelled_choice(spelled, "permission=", PERMISSION_NAMES, PERMISSION_COUNT);
    }
    profile_list_free(&profiles);
    return ok;
}
