#include "storage/model/review.h"

const char *const BREAK_STATUS_NAMES[BREAK_STATUS_COUNT] = {"detected", "accepted", "added",
                                                            "rejected", "moved"};
const char *const CLASS_NAMES[CLASS_COUNT] = {"useful", "doubtful", "suspect", "missing"};

static void signature_free(Signature *signature)
{
    free(signature->author);
    free(signature->time);
    free(signature->reason);
}

void station_review_free(StationReview *review)
{
    FOR_EACH (BreakReview, each, review->breaks)
        signature_free(&each->signature);
    free(review->breaks.items);
    signature_free(&review->signature);
    *review = (StationReview){0};
}
