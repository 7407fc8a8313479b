/* What reviewers say of breaks and of stations. */
#ifndef STORAGE_MODEL_REVIEW_H
#define STORAGE_MODEL_REVIEW_H

#include "storage/model/date.h"
#include "storage/model/element.h"
#include "storage/model/fingerprint.h"

typedef enum {
    BREAK_DETECTED,
    BREAK_ACCEPTED,
    BREAK_ADDED,
    BREAK_REJECTED,
    BREAK_MOVED,
    BREAK_STATUS_COUNT
} BreakStatus;

/* From best to worst. */
typedef enum {
    CLASS_USEFUL,
    CLASS_DOUBTFUL,
    CLASS_SUSPECT,
    CLASS_MISSING,
    CLASS_COUNT
} HomogeneityClass;

extern const char *const BREAK_STATUS_NAMES[BREAK_STATUS_COUNT];
extern const char *const CLASS_NAMES[CLASS_COUNT];

typedef struct {
    char *author, *time, *reason;
} Signature;

typedef struct {
    Element element;
    Day day; /* the first of the month in which the new level starts */
    BreakStatus status;
    Signature signature;
} BreakReview;

typedef LIST(BreakReview) BreakReviews;

/* A zeroed StationReview says nothing. */
typedef struct {
    BreakReviews breaks; /* by element and day */
    bool has_class;
    HomogeneityClass class;
    Fingerprint seen; /* of the data that the class was given on */
    Signature signature;
} StationReview;

void station_review_free(StationReview *review);

#endif
