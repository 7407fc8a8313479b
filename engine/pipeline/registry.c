#include "engine/pipeline/registry.h"

#include "engine/indices/formula.h"
#include "engine/indices/table.h"
#include "storage/definitions.h"

typedef struct {
    Registry *registry;
    const Rules *rules;
} Loading;

static const IndexDefinition *find_listed(const Registry *registry, const char *name)
{
    FOR_EACH (IndexDefinition *, index, *registry) {
        if (text_is((*index)->name, name))
            return *index;
    }
    return NULL;
}

/* A name stays with the index that had it first, so a user's keeps it from a later built-in. */
static const IndexDefinition *add(const Loading *loading, const IndexDefinition *index)
{
    if (!find_listed(loading->registry, index->name)) {
        IndexDefinition ruled = index_under_rules(index, loading->rules);
        PUSH(*loading->registry, copy_items(&ruled, 1, sizeof ruled));
    }
    return find_listed(loading->registry, index->name);
}

static bool add_own(void *loading, const StoredDefinition *stored, Error *error)
{
    IndexDefinition index;
    if (!formula_parse(stored->formula, &index, error))
        return FAIL(error, "The database defines %s in a way that this climdesk cannot use. %s",
                    stored->name, error->message);
    text_copy(index.name, sizeof index.name, stored->name);
    text_copy(index.title, sizeof index.title, *stored->title ? stored->title : stored->formula);
    return add(loading, &index);
}

bool registry_load(Store *store, const Rules *rules, Registry *registry, Error *error)
{
    Loading loading = {registry, rules};
    for (size_t i = 0; i < ATBD_INDEX_COUNT; i++)
        add(&loading, &ATBD_INDICES[i]);
    if (!definitions_visit(store, add_own, &loading, error))
        return false;
    for (size_t i = 0; i < FURTHER_INDEX_COUNT; i++)
        add(&loading, &FURTHER_INDICES[i]);
    for (const IndexFamily *family = INDEX_FAMILIES; family < INDEX_FAMILIES + INDEX_FAMILY_COUNT;
         family++) {
        for (const int *number = family->listed; *number; number++) {
            IndexDefinition member = family_member(family, *number);
            add(&loading, &member);
        }
    }
    return true;
}

void registry_free(Registry *registry)
{
    FOR_EACH (IndexDefinition *, index, *registry)
        free(*index);
    free(registry->items);
    *registry = (Registry){0};
}

const IndexDefinition *registry_find(Registry *registry, const Rules *rules, const char *name)
{
    const IndexDefinition *listed = find_listed(registry, name);
    IndexDefinition member;
    return listed || !family_find_member(name, &member) ? listed
                                                        : add(&(Loading){registry, rules}, &member);
}
