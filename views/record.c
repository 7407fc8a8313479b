/* What the database says of itself: its journal, its kept files, its profiles and its settings. */
#include "storage/files.h"
#include "storage/profiles.h"
#include "views/view.h"

#include <string.h>

static void release_entries(void *entries)
{
    entry_list_free(entries);
}

static bool concerns(const Query *query, const Entry *entry)
{
    bool has_station = !query->stations.count;
    FOR_EACH (const Station *, station, query->stations)
        has_station |= strcmp((*station)->id, entry->station) == 0 ||
                       station_alias(*station, entry->station, false);
    Element element;
    return has_station && (!query->elements || (element_find(entry->element, &element) &&
                                                (query->elements & ELEMENT_BIT(element))));
}

/* The key of a row is a pointer to its Entry. */
static bool build_history(Table *table, Error *error)
{
    EntryList *entries = table->state = NEW(EntryList, 1);
    table->release = release_entries;
    if (!journal_load(table->query->workspace->store, 1, INT64_MAX, entries, error))
        return false;
    FOR_EACH (const Entry, entry, *entries) {
        if (concerns(table->query, entry))
            TABLE_ADD(table, const Entry *, entry);
    }
    if (!entries->count)
        table_note(table, "Nothing has been done yet.");
    return true;
}

static void fill_entry(const Table *table, const void *key, Row *row)
{
    const Entry *entry = *(const Entry *const *)key;
    bool is_withheld = table->query->workspace->is_public && entry->quotes_non_public;
    row_integer(row, (double)entry->number);
    row_text(row, entry->time);
    row_text(row, entry->author);
    row_text(row, ACTION_NAMES[entry->action]);
    row_text(row, entry->undone ? "undone" : "")->tone = TONE_WARNING;
    row_text(row, is_withheld ? "(about a non-public series)" : entry->summary)->tone =
        entry->undone ? TONE_FAINT : TONE_PLAIN;
    row_text(row, is_withheld ? "" : entry->reason);
    row_text(row, entry->station);
    row_text(row, entry->element);
    row_text(row, entry->id);
}

const View HISTORY_VIEW = {
    "history",
    "The journal: who did what, when (in UTC) and why",
    "entry time author action status summary reason | station element id",
    FILTER_STATION | FILTER_ELEMENT,
    .build = build_history,
    .fill = fill_entry,
};

static void release_files(void *files)
{
    kept_file_list_free(files);
}

static bool build_files(Table *table, Error *error)
{
    KeptFileList *files = table->state = NEW(KeptFileList, 1);
    table->release = release_files;
    if (!files_list(table->query->workspace->store, files, error))
        return false;
    FOR_EACH (const KeptFile, file, *files)
        TABLE_ADD(table, const KeptFile *, file);
    if (!files->count)
        table_note(table, "No file has been imported yet.");
    return true;
}

static void fill_file(const Table *table, const void *key, Row *row)
{
    (void)table;
    const KeptFile *file = *(const KeptFile *const *)key;
    row_integer(row, (double)file->entry);
    row_text(row, file->name);
    row_text(row, file->format);
    row_integer(row, (double)file->size);
    row_text(row, file->undone ? "undone" : "")->tone = TONE_WARNING;
    row_text(row, file->hash);
}

const View FILES_VIEW = {
    "files",
    "The imported files, which the database keeps whole, with their XXH128 hashes",
    "entry file format bytes status | hash",
    .has_no_days = true,
    .build = build_files,
    .fill = fill_file,
};

static void release_profiles(void *profiles)
{
    profile_list_free(profiles);
}

static bool build_profiles(Table *table, Error *error)
{
    ProfileList *profiles = table->state = NEW(ProfileList, 1);
    table->release = release_profiles;
    if (!profiles_load(table->query->workspace->store, profiles, error))
        return false;
    FOR_EACH (const Profile, profile, *profiles)
        TABLE_ADD(table, const Profile *, profile);
    if (!profiles->count)
        table_note(table, "There is no profile yet. `import --save-profile` makes one.");
    return true;
}

static void fill_profile(const Table *table, const void *key, Row *row)
{
    (void)table;
    const Profile *profile = *(const Profile *const *)key;
    TextList lines = text_split(profile->options, '\n');
    Buffer options = {0};
    FOR_EACH (char *, line, lines)
        buffer_printf(&options, "%s%s", options.length ? "; " : "", *line);
    row_text(row, profile->name);
    row_text(row, buffer_text(&options));
    buffer_free(&options);
    text_list_free(&lines);
}

const View PROFILES_VIEW = {
    "profiles",
    "The import options that are saved under providers' names",
    "profile options",
    .has_no_days = true,
    .build = build_profiles,
    .fill = fill_profile,
};

static bool build_settings(Table *table, Error *error)
{
    (void)error;
    for (size_t i = 0; i < SETTING_COUNT; i++)
        TABLE_ADD(table, size_t, i);
    return true;
}

static void fill_setting(const Table *table, const void *key, Row *row)
{
    const Rules *rules = &table->query->workspace->rules;
    size_t number = *(const size_t *)key;
    const Setting *setting = &SETTINGS[number];
    Buffer values = {0};
    setting_describe_values(setting, &values);
    row_text(row, setting->key);
    row_text(row, rules->texts[number].text)->tone =
        text_is(rules->texts[number].text, setting_preset(setting, rules)) ? TONE_PLAIN
                                                                           : TONE_WARNING;
    row_text(row, setting_preset(setting, rules));
    row_text(row, setting->help);
    row_text(row, buffer_text(&values));
    buffer_free(&values);
}

const View SETTINGS_VIEW = {
    "settings",
    "Each setting, beside what the rule set would make it",
    "key value preset meaning | takes",
    .uses_rules = true,
    .has_no_days = true,
    .build = build_settings,
    .fill = fill_setting,
};
