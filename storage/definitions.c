#include "storage/definitions.h"

#include "storage/query.h"

bool definitions_add(Store *store, EntryNumber entry, const StoredDefinition *definition,
                     Error *error)
{
    return EXECUTE(store, error, "INSERT INTO definition VALUES (?, ?, ?, ?)", sql_integer(entry),
                   sql_text(definition->name), sql_text(definition->formula),
                   sql_text(definition->title));
}

bool definitions_visit(Store *store, bool (*visit)(void *, const StoredDefinition *, Error *),
                       void *context, Error *error)
{
    Query query = query_start(store,
                              "SELECT name, formula, title, max(entry) FROM definition WHERE entry "
                              "NOT IN undone GROUP BY lower(name) ORDER BY lower(name)",
                              NULL);
    bool ok = true;
    while (ok && query_row(&query)) {
        StoredDefinition definition = {column_text(&query, 0), column_text(&query, 1),
                                       column_text(&query, 2)};
        ok = !*definition.formula || visit(context, &definition, error);
    }
    Error secondary;
    return query_finish(&query, ok ? error : &secondary) && ok;
}
