#include "storage/blacklist.h"

#include "storage/query.h"

#include <stdlib.h>

bool blacklist_add(Store *store, EntryNumber entry, SeriesId series, DaySpan span, bool listed,
                   Error *error)
{
    return EXECUTE(store, error, "INSERT INTO blacklist VALUES (?, ?, ?, ?, ?)", sql_integer(entry),
                   sql_integer(series), sql_integer(span.first), sql_integer(span.last),
                   sql_integer(listed));
}

static void add_listing(Blacklist *blacklist, DaySpan span, const char *author, const char *time,
                        const char *reason)
{
    if (span_length(span))
        PUSH(*blacklist, (Listing){span, copy_text(author), copy_text(time), copy_text(reason)});
}

static void cut_out(Blacklist *blacklist, DaySpan span)
{
    Blacklist rest = {0};
    FOR_EACH (const Listing, listing, *blacklist) {
        add_listing(&rest, span_overlap(listing->span, (DaySpan){FIRST_DAY, span.first - 1}),
                    listing->author, listing->time, listing->reason);
        add_listing(&rest, span_overlap(listing->span, (DaySpan){span.last + 1, LAST_DAY}),
                    listing->author, listing->time, listing->reason);
    }
    blacklist_free(blacklist);
    *blacklist = rest;
}

bool blacklist_load(Store *store, SeriesId series, Blacklist *blacklist, Error *error)
{
    *blacklist = (Blacklist){0};
    Query query =
        QUERY(store,
              "SELECT first_day, last_day, listed, author, time, reason FROM blacklist "
              "JOIN journal USING (entry) WHERE series = ? AND entry NOT IN undone ORDER BY entry",
              sql_integer(series));
    while (query_row(&query)) {
        DaySpan span = {column_bounded(&query, 0, FIRST_DAY, LAST_DAY),
                        column_bounded(&query, 1, FIRST_DAY, LAST_DAY)};
        cut_out(blacklist, span);
        if (column_integer(&query, 2))
            add_listing(blacklist, span, column_text(&query, 3), column_text(&query, 4),
                        column_text(&query, 5));
    }
    if (query_finish(&query, error))
        return true;
    blacklist_free(blacklist);
    return false;
}

void blacklist_free(Blacklist *blacklist)
{
    FOR_EACH (Listing, listing, *blacklist) {
        free(listing->author);
        free(listing->time);
        free(listing->reason);
    }
    free(blacklist->items);
    *blacklist = (Blacklist){0};
}
