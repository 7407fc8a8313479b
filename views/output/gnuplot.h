/* Running gnuplot, which is fed through a pipe. */
#ifndef VIEWS_OUTPUT_GNUPLOT_H
#define VIEWS_OUTPUT_GNUPLOT_H

#include "storage/model/error.h"
#include "views/output/script.h"

/* By the path's ending. */
bool medium_of_path(const char *path, Medium *medium, Error *error);

/* Replaces `picture` with the bytes of the chart, or with its text. */
bool gnuplot_render(const Chart *chart, const Canvas *canvas, Buffer *picture, Error *error);

/* Opens a window that outlives the call. `opened` is false if there is no display, or gnuplot
 * cannot use it. */
bool gnuplot_window(const Chart *chart, bool *opened, Error *error);

#endif
