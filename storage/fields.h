/* Imported grids of daily values, kept point by point so that a station's series is quick to get.
 */
#ifndef STORAGE_FIELDS_H
#define STORAGE_FIELDS_H

#include "storage/journal.h"
#include "storage/model/fingerprint.h"
#include "storage/model/series.h"
#include "storage/model/station.h"

/* Coordinates run one way, up or down. */
typedef struct {
    LIST(double) longitudes, latitudes;
} Mesh;

Mesh mesh_copy(const Mesh *mesh);
bool mesh_equals(const Mesh *a, const Mesh *b);
void mesh_free(Mesh *mesh);

/* `values` holds a day after another, each a row of latitude after another. */
bool fields_add(Store *store, EntryNumber entry, Element element, const Mesh *mesh, DaySpan span,
                const Value *values, Error *error);

typedef struct {
    int64_t id;
    Element element;
    Mesh mesh;
    DaySpan span;
    Fingerprint print;
} Field;

typedef LIST(Field) FieldList;

/* Those in force, oldest first. */
bool fields_load(Store *store, FieldList *fields, Error *error);
void field_list_free(FieldList *fields);
/* A point without any value is empty. */
bool fields_load_point(Store *store, const Field *field, size_t column, size_t row, Series *series,
                       Error *error);

#endif
