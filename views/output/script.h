/* A chart as a gnuplot script. Users' text enters it only as inert quoted strings. */
#ifndef VIEWS_OUTPUT_SCRIPT_H
#define VIEWS_OUTPUT_SCRIPT_H

#include "views/description/chart.h"

typedef enum { MEDIUM_PNG, MEDIUM_SVG, MEDIUM_PDF, MEDIUM_TEXT, MEDIUM_WINDOW } Medium;

typedef struct {
    Medium medium;
    const char *terminal; /* gnuplot's name for a window */
    int columns, lines;   /* of a text chart with one panel */
} Canvas;

/* The picture goes to gnuplot's standard output: it is given no path. */
void script_write(const Chart *chart, const Canvas *canvas, Buffer *script);

#endif
