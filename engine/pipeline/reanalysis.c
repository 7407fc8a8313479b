#include "engine/pipeline/reanalysis.h"

#include <math.h>

/* The two grid lines beside a coordinate, and the weight of the second. */
typedef struct {
    size_t lines[2];
    double along;
} Bracket;

/* Longitudes are taken round the globe, also across the seam of a grid that closes it. */
static bool find_bracket(const double *axis, size_t count, double wanted, bool is_circle,
                         Bracket *bracket)
{
    bool closes =
        is_circle && count > 2 && fabs(fabs(axis[1] - axis[0]) * (double)count - 360) < 0.01;
    for (size_t i = 0; i + 1 < count + closes; i++) {
        double width = axis[(i + 1) % count] - axis[i], offset = wanted - axis[i];
        double along = is_circle ? remainder(offset, 360) / remainder(width, 360) : offset / width;
        if (along >= 0 && along <= 1) {
            *bracket = (Bracket){{i, (i + 1) % count}, along};
            return true;
        }
    }
    *bracket = (Bracket){{0, 0}, 0};
    return count == 1 && fabs(remainder(wanted - axis[0], 360)) < 0.5;
}

static bool covers(const Field *field, Place place, Element element, Bracket *across, Bracket *up)
{
    const Mesh *mesh = &field->mesh;
    return field->element == element &&
           find_bracket(mesh->longitudes.items, mesh->longitudes.count, place.longitude, true,
                        across) &&
           find_bracket(mesh->latitudes.items, mesh->latitudes.count, place.latitude, false, up);
}

static bool interpolate(Store *store, const Field *field, Bracket across, Bracket up,
                        Series *series, Error *error)
{
    enum { CORNERS = 4 };
    Series corners[CORNERS] = {{0}};
    bool ok = true;
    for (int i = 0; ok && i < CORNERS; i++)
        ok = fields_load_point(store, field, across.lines[i % 2], up.lines[i / 2], &corners[i],
                               error);
    for (Day day = field->span.first; ok && day <= field->span.last; day++) {
        double sum = 0, weights = 0;
        for (int i = 0; i < CORNERS; i++) {
            double value = value_number(series_at(&corners[i], day)),
                   weight = (i % 2 ? across.along : 1 - across.along) *
                            (i / 2 ? up.along : 1 - up.along);
            sum += isnan(value) ? 0 : weight * value;
            weights += isnan(value) ? 0 : weight;
        }
        if (weights > 0)
            value_from_number(sum / weights, &series->values[day - series->first]);
    }
    for (int i = 0; i < CORNERS; i++)
        series_free(&corners[i]);
    return ok;
}

bool reanalysis_load(const Workspace *workspace, Place place, Element element, Series *series,
                     Error *error)
{
    Bracket across, up;
    DaySpan span = NO_DAYS;
    FOR_EACH (const Field, field, workspace->fields)
        span = covers(field, place, element, &across, &up) ? span_union(span, field->span) : span;
    *series = series_new(span);
    FOR_EACH (const Field, field, workspace->fields) {
        if (covers(field, place, element, &across, &up) &&
            !interpolate(workspace->store, field, across, up, series, error))
            return false;
    }
    return true;
}

Fingerprint reanalysis_fingerprint(const Workspace *workspace, Place place, Element element)
{
    Fingerprint print = 0;
    Bracket across, up;
    FOR_EACH (const Field, field, workspace->fields)
        print = covers(field, place, element, &across, &up) ? fingerprint_join(print, field->print)
                                                            : print;
    return print;
}
