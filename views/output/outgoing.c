#include "views/output/outgoing.h"

bool outgoing_open(Outgoing *outgoing, const Query *query, bool all, Error *error)
{
    *outgoing =
        (Outgoing){query_copy(query), NULL, all ? 0 : workspace_count_non_public(query->workspace)};
    if (!outgoing->withheld)
        return true;
    Workspace *public = outgoing->own = workspace_open_public(query->workspace, error);
    if (!public)
        return false;
    outgoing->query.workspace = public;
    bool ok = true;
    FOR_EACH (const Station *, station, outgoing->query.stations)
        ok = ok && (*station = workspace_station(public, (*station)->id));
    FOR_EACH (const IndexDefinition *, index, outgoing->query.indices)
        ok = ok && (*index = workspace_index(public, (*index)->name));
    return ok || FAIL(error, "Another program has just changed the database. Try again.");
}

void outgoing_describe(const Outgoing *outgoing, Buffer *out)
{
    if (outgoing->withheld)
        buffer_printf(out,
                      "The database has %s non-public series. They are left out, of blends and "
                      "results too; --non-public includes them.\n",
                      count_text(outgoing->withheld).text);
}

void outgoing_close(Outgoing *outgoing)
{
    query_free(&outgoing->query);
    workspace_close(outgoing->own);
}
