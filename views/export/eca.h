/* What the files in ECA&D's layout share. */
#ifndef VIEWS_EXPORT_ECA_H
#define VIEWS_EXPORT_ECA_H

#include "views/export/export.h"

typedef struct {
    Folder *folder;
    Stage stage;
    const Query *query;
    Buffer stations, sources, ids; /* the rows of the lists */
} EcaExport;

/* ECA&D's own numbers where there are any, and else one that none of those is. */
int eca_station_number(const Workspace *workspace, const Station *station);

/* The lines up to the columns' description. */
void eca_write_banner(const Workspace *workspace, const char *missing, FILE *file);
/* Without commas, quotes or control characters, and not starting like a formula. To be freed. */
char *eca_clean(const char *text);
/* "+52:05:56" */
ShortText eca_angle(double angle, int digits);

bool eca_write_indices(void *export, Analysis *analysis, Error *error);

#endif
