/* The test variables as differences from the neighbours. */
#ifndef ENGINE_PIPELINE_RELATIVE_H
#define ENGINE_PIPELINE_RELATIVE_H

#include "engine/pipeline/analysis.h"

/* The four tests on the median of the differences from the neighbours that correlate with the
 * station and cover these years. With fewer than two, `neighbours` is 0 and the class is missing.
 */
bool analysis_relative_test(Analysis *analysis, TestVariable variable, YearSpan years,
                            Homogeneity *result, int *neighbours, Error *error);

void relatives_free(struct Relatives *relatives);

#endif
