/* Writing the data and the results into a folder, in the formats that other programs read. */
#ifndef VIEWS_EXPORT_EXPORT_H
#define VIEWS_EXPORT_EXPORT_H

#include "views/output/folder.h"

typedef enum {
    STAGE_ORIGINAL,
    STAGE_STATION,
    STAGE_BLENDED,
    STAGE_ADJUSTED,
    STAGE_RESULTS,
    STAGE_COUNT
} Stage;

extern const char *const STAGE_NAMES[STAGE_COUNT];

typedef unsigned StageSet;
#define STAGE_BIT(stage) (1U << (stage))

typedef struct {
    const char *name;
    StageSet stages, usual_stages;
    /* Any stage but the original files. The query is set to the stage's series. */
    bool (*write)(Folder *folder, Stage stage, const Query *query, Error *error);
    bool is_public; /* whatever is asked */
} ExportFormat;

/* Ends with a NULL name. */
extern const ExportFormat EXPORT_FORMATS[];

/* `stages` is a list with commas, or NULL for the format's usual ones. */
bool export_read_stages(const ExportFormat *format, const char *list, StageSet *stages,
                        Error *error);
bool export_write(Folder *folder, const ExportFormat *format, StageSet stages, const Query *query,
                  Error *error);

/* For the formats. */
typedef bool StageWriter(Folder *folder, Stage stage, const Query *query, Error *error);
StageWriter export_csv, export_eca, export_rclimdex, export_ppt24;

/* Calls `visit` with each chosen station, as adjusted if the query is. */
bool export_stations(const Query *query,
                     bool (*visit)(void *context, Analysis *analysis, Error *error), void *context,
                     Error *error);

#endif
