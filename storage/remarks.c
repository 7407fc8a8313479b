#include "storage/remarks.h"

#include "storage/query.h"

bool remarks_add(Store *store, EntryNumber entry, const char *hazard, const char *station, Day day,
                 const char *name, const char *note, Error *error)
{
    return EXECUTE(store, error, "INSERT INTO remark VALUES (?, ?, ?, ?, ?, ?)", sql_integer(entry),
                   sql_text(hazard), sql_text(station), sql_integer(day), sql_text(name),
                   sql_text(note));
}

bool remarks_load(Store *store, Remarks *remarks, Error *error)
{
    *remarks = (Remarks){0};
    Query query = query_start(store,
                              "SELECT hazard, station, day, name, note, author, time FROM remark "
                              "JOIN journal USING (entry) WHERE entry NOT IN undone ORDER BY entry",
                              NULL);
    while (query_row(&query))
        PUSH(*remarks,
             (Remark){copy_text(column_text(&query, 0)), copy_text(column_text(&query, 1)),
                      column_bounded(&query, 2, FIRST_DAY, LAST_DAY),
                      copy_text(column_text(&query, 3)), copy_text(column_text(&query, 4)),
                      copy_text(column_text(&query, 5)), copy_text(column_text(&query, 6))});
    return query_finish(&query, error);
}

void remarks_free(Remarks *remarks)
{
    FOR_EACH (Remark, remark, *remarks) {
        char *const texts[] = {remark->hazard, remark->station, remark->name,
                               remark->note,   remark->author,  remark->time};
        for (size_t i = 0; i < COUNT_OF(texts); i++)
            free(texts[i]);
    }
    free(remarks->items);
    *remarks = (Remarks){0};
}
