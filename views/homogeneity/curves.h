/* What the charts of homogeneity share. */
#ifndef VIEWS_HOMOGENEITY_CURVES_H
#define VIEWS_HOMOGENEITY_CURVES_H

#include "views/view.h"

/* On an axis of years, each of which is drawn at its middle. */
double x_of_day(Day day);
/* A level line, apart from the layer's others. */
void add_level(Layer *layer, double from, double to, double level);
/* One of `values` for each year of the sample, with its gaps. */
void add_sample(Layer *layer, const Sample *sample, const double *values);
/* The station's moves and instrument changes. */
bool add_event_layer(Panel *panel, const Analysis *analysis, Error *error);
/* A panel for each test, with its critical line. */
void add_test_curves(Chart *chart, const Homogeneity *result);

#endif
