#include "storage/reviews.h"

#include "storage/query.h"

bool reviews_add_break(Store *store, EntryNumber entry, const char *station,
                       const BreakReview *review, Error *error)
{
    return EXECUTE(store, error, "INSERT INTO break_review VALUES (?, ?, ?, ?, ?)",
                   sql_integer(entry), sql_text(station), sql_text(ELEMENTS[review->element].code),
                   sql_integer(review->day), sql_text(BREAK_STATUS_NAMES[review->status]));
}

bool reviews_add_class(Store *store, EntryNumber entry, const char *station, HomogeneityClass class,
                       Fingerprint seen, Error *error)
{
    return EXECUTE(store, error, "INSERT INTO class_review VALUES (?, ?, ?, ?)", sql_integer(entry),
                   sql_text(station), sql_text(CLASS_NAMES[class]), sql_integer((int64_t)seen));
}

/* A row starts with the station and the signature. Beside max(), SQLite takes the other columns
 * from the row that has it. */
#define LATEST(columns, table, keys)                                                               \
    "SELECT coalesce(a.target, r.station) AS place, author, time, reason, " columns                \
    ", max(entry) FROM " table " r "                                                               \
    "JOIN journal USING (entry) LEFT JOIN alias a ON a.station = r.station WHERE entry NOT IN "    \
    "undone AND entry NOT IN (SELECT first FROM dispute UNION SELECT second FROM dispute) "        \
    "GROUP BY " keys " ORDER BY " keys

/* NULL for a station that is gone. */
static StationReview *review_of_row(const Query *query, const StationList *stations,
                                    StationReview *reviews)
{
    const Station *station = station_list_find(stations, column_text(query, 0));
    return station ? &reviews[station - stations->items] : NULL;
}

static Signature signature_of_row(const Query *query)
{
    return (Signature){copy_text(column_text(query, 1)), copy_text(column_text(query, 2)),
                       copy_text(column_text(query, 3))};
}

static bool load_breaks(Store *store, const StationList *stations, StationReview *reviews,
                        Error *error)
{
    Query query = query_start(
        store, LATEST("r.element, day, status", "break_review", "place, r.element, day"), NULL);
    while (query_row(&query)) {
        StationReview *review = review_of_row(&query, stations, reviews);
        BreakReview found = {.day = column_bounded(&query, 5, FIRST_DAY, LAST_DAY),
                             .status = (BreakStatus)column_choice(&query, 6, BREAK_STATUS_NAMES,
                                                                  BREAK_STATUS_COUNT)};
        if (!element_find(column_text(&query, 4), &found.element)) {
            query_reject(&query);
        } else if (review && found.status != BREAK_DETECTED) {
            found.signature = signature_of_row(&query);
            PUSH(review->breaks, found);
        }
    }
    return query_finish(&query, error);
}

static bool load_classes(Store *store, const StationList *stations, StationReview *reviews,
                         Error *error)
{
    Query query = query_start(store, LATEST("class, seen", "class_review", "place"), NULL);
    while (query_row(&query)) {
        StationReview *review = review_of_row(&query, stations, reviews);
        HomogeneityClass class =
            (HomogeneityClass)column_choice(&query, 4, CLASS_NAMES, CLASS_COUNT);
        if (review && class != CLASS_MISSING)
            *review =
                (StationReview){review->breaks, true, class, (Fingerprint)column_integer(&query, 5),
                                signature_of_row(&query)};
    }
    return query_finish(&query, error);
}

StationReview *reviews_load(Store *store, const StationList *stations, Error *error)
{
    StationReview *reviews = NEW(StationReview, stations->count);
    if (load_breaks(store, stations, reviews, error) &&
        load_classes(store, stations, reviews, error))
        return reviews;
    reviews_free(reviews, stations->count);
    return NULL;
}

void reviews_free(StationReview *reviews, size_t count)
{
    for (size_t i = 0; reviews && i < count; i++)
        station_review_free(&reviews[i]);
    free(reviews);
}
