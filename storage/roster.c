#include "storage/roster.h"

#include "storage/compression.h"
#include "storage/model/packing.h"
#include "storage/query.h"

#include <string.h>

enum { MOST_SERIES = 1 << 22, MOST_BYTES = 1 << 28 };

#define ALIAS_DIGEST "(SELECT digest_sum(digest(station, target)) FROM alias)"

static void pack_text(Buffer *out, const char *text)
{
    buffer_append(out, text, strlen(text) + 1);
}

/* Points into the bytes. */
static char *unpack_text(Unpacker *in, char *bytes)
{
    const uint8_t *start = in->at, *end = memchr(start, 0, (size_t)(in->end - start));
    in->damaged |= !end;
    in->at = end ? end + 1 : in->end;
    return bytes + ((end ? start : in->end) - (const uint8_t *)bytes);
}

typedef struct {

    Element element;
    int kind, is_linked;
    size_t start, end; /* of its packed form, which begins with its source */
    const Buffer *packed;
} PackedSeries;

static int compare_series(const void *left, const void *right)
{
    const PackedSeries *a = left, *b = right;
    if (a->element != b->element)
        return COMPARE(a->element, b->element);
    if (a->kind != b->kind)
        return COMPARE(a->kind, b->kind);
    return a->is_linked != b->is_linked
               ? COMPARE(a->is_linked, b->is_linked)
               : strcmp(a->packed->data + a->start, b->packed->data + b->start);
}

static PackedSeries pack_series(Query *row, Buffer *out)
{
    PackedSeries series = {.kind = column_choice(row, 5, KIND_NAMES, KIND_COUNT),
                           .is_linked = column_integer(row, 10) != 0,
                           .start = out->length,
                           .packed = out};
    if (!element_find(column_text(row, 2), &series.element))
        query_reject(row);
    pack_text(out, column_text(row, 3));
    pack_text(out, column_text(row, 4));
    const int64_t numbers[] = {column_bounded(row, 1, 1, MOST_SERIES),
                               series.element,
                               series.kind,
                               column_choice(row, 6, PERMISSION_NAMES, PERMISSION_COUNT),
                               column_integer(row, 7),
                               column_integer(row, 8),
                               column_integer(row, 9),
                               series.is_linked};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        pack_integer(out, numbers[i]);
    series.end = out->length;
    return series;
}

/* The query is on the station's first row, if it has any. Returns whether a row is left. */
static bool pack_series_of(const char *station, Query *rows, bool has_row, Buffer *out)
{
    LIST(PackedSeries) all = {0};
    Buffer unsorted = {0};
    for (; has_row && strcmp(column_text(rows, 0), station) == 0; has_row = query_row(rows))
        PUSH(all, pack_series(rows, &unsorted));
    SORT(all, compare_series);
    pack_integer(out, (int64_t)all.count);
    FOR_EACH (const PackedSeries, series, all)
        buffer_append(out, unsorted.data + series->start, series->end - series->start);
    buffer_free(&unsorted);
    free(all.items);
    return has_row;
}

static bool pack(Store *store, Buffer *out, Error *error)
{
    Query stations = query_start(store,
                                 "SELECT station, coalesce(name, station), country, latitude, "
                                 "longitude, height FROM station ORDER BY station",
                                 NULL),
          series = query_start(store,
                               "SELECT station, series, element, source, provider, kind, "
                               "permission, first_day, last_day, value_count, "
                               "home != station FROM series WHERE value_count > 0 ORDER BY station",
                               NULL);
    bool has_series = query_row(&series);
    buffer_add(out, "");
    while (query_row(&stations)) {
        for (int column = 0; column < 3; column++)
            pack_text(out, column_text(&stations, column));
        for (int column = 3; column < 6; column++) {
            put_double(buffer_reserve(out, sizeof(double)), column_real(&stations, column));
            buffer_advance(out, sizeof(double));
        }
        has_series = pack_series_of(column_text(&stations, 0), &series, has_series, out);
    }
    if (has_series) /* of no station */
        query_reject(&series);
    bool ok = query_finish(&series, error);
    return query_finish(&stations, error) && ok;
}

bool roster_save(Store *store, Error *error)
{
    Buffer plain = {0}, frame = {0};
    Codec codec = {0};
    bool ok = pack(store, &plain, error);
    codec_compress(&codec, &plain, &frame);
    ok =
        ok && EXECUTE(store, error, "INSERT OR REPLACE INTO roster VALUES (1, " ALIAS_DIGEST ", ?)",
                      sql_blob(&frame));
    codec_free(&codec);
    buffer_free(&plain);
    buffer_free(&frame);
    return ok;
}

/* A database that has never had a station has no roster. */
static bool expand(Store *store, Buffer *plain, Error *error)
{
    Codec codec = {0};
    Query query =
        query_start(store,
                    "SELECT data, aliases = " ALIAS_DIGEST
                    " FROM roster UNION ALL SELECT NULL, 0 FROM (SELECT 1 FROM station LIMIT 1)",
                    NULL);
    if (query_row(&query)) {
        size_t length;
        const void *frame = column_blob(&query, 0, &length);
        if (!column_integer(&query, 1) || !codec_expand(&codec, frame, length, MOST_BYTES, plain))
            query_reject(&query);
    }
    codec_free(&codec);
    buffer_add(plain, "");
    return query_finish(&query, error);
}

static void unpack_series(Unpacker *in, char *bytes, Station *station, SeriesInfo *info)
{
    info->source = unpack_text(in, bytes);
    info->provider = unpack_text(in, bytes);
    info->id = unpack_integer(in, 1, MOST_SERIES);
    info->element = (Element)unpack_integer(in, 0, ELEMENT_COUNT - 1);
    info->kind = (SeriesKind)unpack_integer(in, 0, KIND_COUNT - 1);
    info->permission = (Permission)unpack_integer(in, 0, PERMISSION_COUNT - 1);
    info->span.first = unpack_integer(in, FIRST_DAY, LAST_DAY);
    info->span.last = unpack_integer(in, info->span.first, LAST_DAY);
    info->value_count = unpack_integer(in, 1, span_length(ALL_DAYS));
    info->is_linked = unpack_integer(in, 0, 1);
    station->elements |= ELEMENT_BIT(info->element);
    station->span = span_union(station->span, info->span);
}

static bool unpack(const Buffer *plain, StationList *stations)
{
    Unpacker in = unpacker_on(plain->data, plain->length);
    while (in.at < in.end && !in.damaged) {
        Station station = {.id = unpack_text(&in, plain->data), .span = NO_DAYS};
        station.name = unpack_text(&in, plain->data);
        station.country = unpack_text(&in, plain->data);
        station.place.latitude = unpack_double(&in);
        station.place.longitude = unpack_double(&in);
        station.place.height = unpack_double(&in);
        in.damaged |=
            !place_is_possible(station.place) ||
            (stations->count && strcmp(stations->items[stations->count - 1].id, station.id) >= 0);
        station.series.count = station.series.capacity =
            (size_t)unpack_integer(&in, 0, (int)(in.end - in.at));
        station.series.items = NEW(SeriesInfo, station.series.count);
        FOR_EACH (SeriesInfo, info, station.series)
            unpack_series(&in, plain->data, &station, info);
        PUSH(*stations, station);
    }
    return unpacker_done(&in);
}

/* These change with every decision, so they are not in the roster. */
static bool load_revisions(Store *store, StationList *stations, Error *error)
{
    SeriesId highest = 0;
    size_t left = 0;
    FOR_EACH (const Station, station, *stations) {
        left += station->series.count;
        FOR_EACH (const SeriesInfo, info, station->series)
            highest = MAX(highest, info->id);
    }
    SeriesInfo **by_id = NEW(SeriesInfo *, highest + 1);
    FOR_EACH (Station, station, *stations) {
        FOR_EACH (SeriesInfo, info, station->series)
            by_id[info->id] = info;
    }
    Query query = query_start(
        store, "SELECT series, revision, basis FROM series INDEXED BY series_revisions", NULL);
    while (query_row(&query)) {
        SeriesId id = column_integer(&query, 0);
        if (id < 1 || id > highest || !by_id[id])
            continue;
        by_id[id]->revision = (Fingerprint)column_integer(&query, 1);
        by_id[id]->basis = (Fingerprint)column_integer(&query, 2);
        by_id[id] = NULL;
        left--;
    }
    free(by_id);
    return query_finish(&query, error) && (!left || store_fail_damaged(store, error));
}

static bool load_aliases(Store *store, StationList *stations, Error *error)
{
    Query query = query_start(store, "SELECT target, station FROM alias ORDER BY station", NULL);
    while (query_row(&query)) {
        const Station *station = station_list_find(stations, column_text(&query, 0));
        if (station)
            PUSH(stations->items[station - stations->items].aliases,
                 copy_text(column_text(&query, 1)));
    }
    return query_finish(&query, error);
}

bool roster_load(Store *store, StationList *stations, Error *error)
{
    Buffer plain = {0};
    bool ok = expand(store, &plain, error);
    *stations = (StationList){.texts = plain.data};
    ok = ok && (unpack(&plain, stations) || store_fail_damaged(store, error)) &&
         load_revisions(store, stations, error) && load_aliases(store, stations, error);
    if (!ok)
        station_list_free(stations);
    return ok;
}

bool roster_verify(Store *store, Error *error)
{
    Buffer kept = {0}, fresh = {0};
    bool ok = expand(store, &kept, error) && pack(store, &fresh, error) &&
              ((kept.length == fresh.length && memcmp(kept.data, fresh.data, kept.length) == 0) ||
               store_fail_damaged(store, error));
    buffer_free(&kept);
    buffer_free(&fresh);
    return ok;
}
