#include "storage/fields.h"

#include "storage/block.h"
#include "storage/model/packing.h"
#include "storage/query.h"
#include "storage/shelves.h"

#include <stdlib.h>

Mesh mesh_copy(const Mesh *mesh)
{
    Mesh copy = {{0}, {0}};
    FOR_EACH (const double, longitude, mesh->longitudes)
        PUSH(copy.longitudes, *longitude);
    FOR_EACH (const double, latitude, mesh->latitudes)
        PUSH(copy.latitudes, *latitude);
    return copy;
}

bool mesh_equals(const Mesh *a, const Mesh *b)
{
    bool same =
        a->longitudes.count == b->longitudes.count && a->latitudes.count == b->latitudes.count;
    for (size_t i = 0; same && i < a->longitudes.count; i++)
        same = a->longitudes.items[i] == b->longitudes.items[i];
    for (size_t i = 0; same && i < a->latitudes.count; i++)
        same = a->latitudes.items[i] == b->latitudes.items[i];
    return same;
}

void mesh_free(Mesh *mesh)
{
    free(mesh->longitudes.items);
    free(mesh->latitudes.items);
    *mesh = (Mesh){0};
}

static Buffer pack_numbers(const double *numbers, size_t count)
{
    Buffer packed = {0};
    for (size_t i = 0; i < count; i++) {
        put_double(buffer_reserve(&packed, sizeof(double)), numbers[i]);
        buffer_advance(&packed, sizeof(double));
    }
    return packed;
}

/* It ties the values to their place. */
static int64_t point_checksum(Element element, size_t point, const void *data, size_t length)
{
    return (int64_t)fingerprint_bytes(
        fingerprint_join(fingerprint_text(0, ELEMENTS[element].code), point), length ? data : "",
        length);
}

static bool add_points(Store *store, int64_t field, Element element, size_t points, DaySpan span,
                       const Value *values, Error *error)
{
    Query insert =
        query_start(store, "INSERT INTO field_point VALUES (?, ?, ?, coalesce(?, x''))", NULL);
    Series series = series_new(span);
    Codec codec = {0};
    Buffer block = {0};
    for (size_t point = 0; point < points; point++) {
        for (int i = 0; i < series.count; i++)
            series.values[i] = values[(size_t)i * points + point];
        buffer_clear(&block);
        if (series_value_count(&series))
            block_encode(&codec, &series, span, &block);
        query_repeat(&insert, ARGUMENTS(sql_integer(field), sql_integer((int64_t)point),
                                        sql_integer(point_checksum(element, point, block.data,
                                                                   block.length)),
                                        sql_blob(&block)));
    }
    buffer_free(&block);
    codec_free(&codec);
    series_free(&series);
    return query_finish(&insert, error);
}

bool fields_add(Store *store, EntryNumber entry, Element element, const Mesh *mesh, DaySpan span,
                const Value *values, Error *error)
{
    Buffer longitudes = pack_numbers(mesh->longitudes.items, mesh->longitudes.count),
           latitudes = pack_numbers(mesh->latitudes.items, mesh->latitudes.count);
    bool ok = EXECUTE(store, error, "INSERT INTO field VALUES (NULL, ?, ?, ?, ?, ?, ?)",
                      sql_integer(entry), sql_text(ELEMENTS[element].code), sql_integer(span.first),
                      sql_integer(span.last), sql_blob(&longitudes), sql_blob(&latitudes)) &&
              add_points(store, sqlite3_last_insert_rowid(store->db), element,
                         mesh->longitudes.count * mesh->latitudes.count, span, values, error);
    buffer_free(&longitudes);
    buffer_free(&latitudes);
    return ok;
}

static void read_mesh(Query *query, int column, Mesh *mesh)
{
    for (int axis = 0; axis < 2; axis++) {
        size_t length;
        const void *bytes = column_blob(query, column + axis, &length);
        Unpacker in = unpacker_on(bytes, length);
        for (size_t i = 0; i < length / sizeof(double); i++)
            PUSH(*(axis ? &mesh->latitudes : &mesh->longitudes), unpack_double(&in));
        if (!length || !unpacker_done(&in))
            query_reject(query);
    }
}

bool fields_load(Store *store, FieldList *fields, Error *error)
{
    *fields = (FieldList){0};
    if (!shelves_verify(store, "field", "", 0, 0, error))
        return false;
    Query query = query_start(
        store,
        "SELECT field, element, first_day, last_day, longitudes, latitudes, id "
        "FROM field JOIN journal USING (entry) WHERE entry NOT IN undone ORDER BY entry, field",
        NULL);
    while (query_row(&query)) {
        Field field = {.id = column_integer(&query, 0),
                       .span = {column_bounded(&query, 2, FIRST_DAY, LAST_DAY),
                                column_bounded(&query, 3, FIRST_DAY, LAST_DAY)},
                       .print = fingerprint_text(0, column_text(&query, 6))};
        if (!element_find(column_text(&query, 1), &field.element))
            query_reject(&query);
        read_mesh(&query, 4, &field.mesh);
        PUSH(*fields, field);
    }
    if (query_finish(&query, error))
        return true;
    field_list_free(fields);
    return false;
}

void field_list_free(FieldList *fields)
{
    FOR_EACH (Field, field, *fields)
        mesh_free(&field->mesh);
    free(fields->items);
    *fields = (FieldList){0};
}

bool fields_load_point(Store *store, const Field *field, size_t column, size_t row, Series *series,
                       Error *error)
{
    *series = (Series){0};
    Codec codec = {0};
    size_t point = row * field->mesh.longitudes.count + column, length = 0;
    Query query =
        QUERY(store, "SELECT data, checksum FROM field_point WHERE field = ? AND point = ?",
              sql_integer(field->id), sql_integer((int64_t)point));
    bool is_there = query_row(&query);
    const void *data = is_there ? column_blob(&query, 0, &length) : NULL;
    if (!is_there ||
        column_integer(&query, 1) != point_checksum(field->element, point, data, length) ||
        (length && !block_decode(&codec, data, length, field->span, series)))
        query_reject(&query);
    codec_free(&codec);
    return query_finish(&query, error);
}
