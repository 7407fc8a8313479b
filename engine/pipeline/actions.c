#include "engine/pipeline/actions.h"

#include "engine/indices/formula.h"
#include "storage/blacklist.h"
#include "storage/decisions.h"
#include "storage/facts.h"
#include "storage/settings.h"

#include <ctype.h>
#include <string.h>

bool check_reason(const char *reason, Error *error)
{
    return (reason && reason[strspn(reason, " \t")]) ||
           FAIL_USAGE(error, "A decision needs a reason.");
}

bool workspace_note(Workspace *workspace, const Station *station, Day day, const char *note,
                    Buffer *summary, Error *error)
{
    Store *store = workspace->store;
    if (!note[strspn(note, " \t")])
        return FAIL_USAGE(error, "The note is empty.");
    EntryNumber entry;
    if (!store_begin(store, error))
        return false;
    bool ok = journal_next(store, &entry, error);
    if (ok) {
        FactWriter *facts = facts_open(store, entry);
        facts_add_event(facts, station->id, day, EVENT_NOTE, note);
        buffer_printf(summary, "Noted on %s, %s", station->name, iso_date(day).text);
        ok = facts_close(facts, error) &&
             journal_append(store, ACTION_NOTE, summary->data, note, error);
    }
    return store_end(store, ok, error);
}

bool workspace_set(Workspace *workspace, const char *key, const char *value, Buffer *summary,
                   Error *error)
{
    Store *store = workspace->store;
    Rules changed = workspace->rules;
    if (!rules_set(&changed, key, value, error))
        return false;
    const Setting *setting = setting_find(key);
    const char *typed = changed.texts[setting - SETTINGS].text;
    Buffer before = {0};
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        if (strcmp(changed.texts[i].text, workspace->rules.texts[i].text) != 0)
            buffer_printf(&before, "%s%s %s", before.length ? ", " : "", SETTINGS[i].key,
                          workspace->rules.texts[i].text);
    }
    bool differs = before.length > 0;
    if (differs)
        buffer_printf(summary, "Set %s to %s (was %s)", setting->key, typed, before.data);
    else
        buffer_printf(summary, "%s is %s already", setting->key, typed);
    buffer_free(&before);
    if (!differs)
        return true;

    EntryNumber entry;
    if (!store_begin(store, error))
        return false;
    bool ok = journal_next(store, &entry, error) &&
              settings_add(store, entry, setting->key, typed, error) &&
              journal_append(store, ACTION_SET, summary->data, "", error);
    return store_end(store, ok, error) && workspace_reload(workspace, error);
}

static bool record_blacklisting(Store *store, const Blacklisting *change, Buffer *summary,
                                Error *error)
{
    EntryNumber entry;
    ElementSet found = 0;
    bool ok = journal_next(store, &entry, error);
    FOR_EACH (const SeriesInfo, series, change->station->series) {
        if ((change->elements & ELEMENT_BIT(series->element)) &&
            (!change->source || text_is(change->source, series->source))) {
            ok = ok &&
                 blacklist_add(store, entry, series->id, change->span, !change->removes, error);
            found |= ELEMENT_BIT(series->element);
        }
    }
    if (!found)
        return FAIL(error, "%s has no such series. `show series` lists what it has.",
                    change->station->name);
    buffer_printf(summary, "%s %s %s", change->removes ? "Took off the blacklist" : "Blacklisted",
                  change->station->name, element_set_text(found).text);
    if (change->span.first > FIRST_DAY)
        buffer_printf(summary, " from %s", iso_date(change->span.first).text);
    if (change->span.last < LAST_DAY)
        buffer_printf(summary, " up to %s", iso_date(change->span.last).text);
    return ok && journal_append(store, ACTION_BLACKLIST, summary->data, change->reason, error);
}

bool workspace_blacklist(Workspace *workspace, const Blacklisting *change, Buffer *summary,
                         Error *error)
{
    Store *store = workspace->store;
    return check_reason(change->reason, error) && store_begin(store, error) &&
           store_end(store, record_blacklisting(store, change, summary, error), error) &&
           workspace_reload(workspace, error);
}

static bool check_index_name(const char *name, const IndexDefinition *known, Error *error)
{
    bool is_word = isalpha((unsigned char)*name) && strlen(name) < sizeof known->name;
    for (const char *at = name; *at; at++)
        is_word &= (unsigned char)*at < 0x80 && (isalnum((unsigned char)*at) || strchr("_.-", *at));
    if (!is_word)
        return FAIL_USAGE(error,
                          "\"%.60s\" will not do as a name. Start with a letter, and use up to %zu "
                          "letters, digits, dots, hyphens and underscores.",
                          name, sizeof known->name - 1);
    return !known || known->category == CATEGORY_OWN ||
           FAIL(error, "%s is a built-in index (%s). Choose another name.", known->name,
                known->title);
}

bool workspace_define(Workspace *workspace, const StoredDefinition *definition, Buffer *summary,
                      Error *error)
{
    const IndexDefinition *known = workspace_index(workspace, definition->name);
    IndexDefinition index;
    if (!check_index_name(definition->name, known, error))
        return false;
    if (*definition->formula) {
        if (!formula_parse(definition->formula, &index, error))
            return false;
        buffer_printf(summary, "%s %s: ", known ? "Redefined" : "Defined", definition->name);
        index = index_under_rules(&index, &workspace->rules);
        index_describe(&index, &workspace->rules, summary);
    } else if (known) {
        buffer_printf(summary, "Removed the index %s", known->name);
    } else {
        return FAIL(error, "There is no index \"%s\" to remove. `show definitions` lists them.",
                    definition->name);
    }
    Store *store = workspace->store;
    EntryNumber entry;
    if (!store_begin(store, error))
        return false;
    bool ok = journal_next(store, &entry, error) &&
              definitions_add(store, entry, definition, error) &&
              journal_append(store, ACTION_DEFINE, summary->data, "", error);
    return store_end(store, ok, error) && workspace_reload(workspace, error);
}

bool workspace_step(Workspace *workspace, Action direction, Buffer *summary, Scene *scene,
                    Error *error)
{
    Store *store = workspace->store;
    EntryNumber target = 0;
    EntryList entries = {0};
    DaySpan span = NO_DAYS;
    *scene = (Scene){0};
    if (!store_begin(store, error))
        return false;
    bool ok = journal_step(store, direction, &target, error) &&
              journal_load(store, target, target, &entries, error) &&
              decisions_span(store, target, &span, error);
    ok = store_end(store, ok, error) && workspace_reload(workspace, error);
    if (ok && entries.count) {
        const Entry *entry = &entries.items[0];
        buffer_printf(summary, "%s: %s", direction == ACTION_UNDO ? "Undone" : "Redone",
                      entry->summary);
        if (element_find(entry->element, &scene->element))
            scene->station = workspace_station(workspace, entry->station);
        scene->day = span.first;
    }
    entry_list_free(&entries);
    return ok;
}
