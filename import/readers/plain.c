#include "import/readers/plain.h"

bool plain_recognise(Lines *lines, HeaderTest *accepts)
{
    Delimited rows;
    bool found = delimited_open(&rows, lines, accepts);
    delimited_close(&rows);
    return found;
}

bool plain_rows(Intake *intake, Delimited *rows,
                bool (*read_row)(Intake *, const Delimited *, void *, Error *), void *context,
                Error *error)
{
    while (delimited_next(rows)) {
        if (!intake_row(intake, rows->line,
                        delimited_check(rows, error) && read_row(intake, rows, context, error),
                        error))
            return false;
    }
    return true;
}

void plain_note_unused(Intake *intake, const Delimited *rows, const int *used, size_t count)
{
    for (size_t column = 0; column < rows->header.count; column++) {
        bool is_used = !*rows->header.items[column];
        for (size_t i = 0; i < count; i++)
            is_used |= used[i] == (int)column;
        if (!is_used)
            text_list_add_once(&intake->report->ignored, rows->header.items[column]);
    }
}

Crop *plain_crop(Intake *intake, const char *station)
{
    Buffer source = {0};
    buffer_printf(&source, "table:%s", station);
    Crop *crop = harvest_crop(&intake->harvest, source.data, station);
    buffer_free(&source);
    return crop;
}
