/* From the BUFR descriptors and values of one subset to a report. */
#ifndef IMPORT_SYNOP_DESCRIPTORS_H
#define IMPORT_SYNOP_DESCRIPTORS_H

#include "import/synop/report.h"

typedef struct {
    SynopReport report;
    double identity[5]; /* block, number, and WIGOS series, issuer and issue */
    ShortText local_id;
    double time[5];    /* year to minute */
    double period;     /* in minutes, that the values which follow cover */
    double period_end; /* in minutes from the report's time */
    bool has_period, after_period;
    double sensor_height;
    bool has_values;
} Subset;

Subset subset_new(void);
/* `text` is empty for a missing value. */
void subset_take(Subset *subset, int descriptor, const char *text);
/* Completes the report. False if the subset names no station or no time. */
bool subset_finish(Subset *subset);

#endif
