/* SYNOP in BUFR. This finds the messages among any GTS headings; the helper program decodes them.
 */
#include "import/formats.h"
#include "import/synop/descriptors.h"

#include <stdlib.h>
#include <string.h>

enum { INDICATOR_BYTES = 8, SHORTEST_MESSAGE = 30, LAND_SURFACE = 0 };

typedef struct {
    Intake *intake;
    Buffer bytes, part, answer;
    size_t at; /* in `bytes` */
    int next_part, number;
    int correction; /* by the heading in force, or -1 if that does not say */
    int other_category;
    size_t others, nameless;
} BufrFile;

static const unsigned char *find_start(const void *bytes, size_t length)
{
    const unsigned char *at = bytes, *end = at + length;
    for (; end - at >= INDICATOR_BYTES; at++) {
        if (*at == 'B' && memcmp(at, "BUFR", 4) == 0 && at[7] >= 2 && at[7] <= 4)
            return at;
    }
    return NULL;
}

static bool recognise(const Buffer *head)
{
    enum { WITHIN_BYTES = 2048 };
    return find_start(buffer_text(head), MIN(head->length, WITHIN_BYTES)) != NULL;
}

/* False at the end of the file, and after a failure, which the lines then hold. */
static bool load_more(BufrFile *file)
{
    Lines *lines = file->intake->lines;
    if (!lines->load(lines->context, file->next_part++, &file->part, &lines->error) ||
        !file->part.length)
        return false;
    buffer_drop_front(&file->bytes, file->at);
    file->at = 0;
    buffer_append(&file->bytes, file->part.data, file->part.length);
    return true;
}

static void read_headings(BufrFile *file, size_t end)
{
    for (size_t at = file->at; at < end; at++) {
        int correction;
        bool is_marked;
        if (synop_heading(file->bytes.data + at, &correction, &is_marked))
            file->correction = is_marked ? correction : -1;
    }
    file->at = end;
}

static bool skip_to_message(BufrFile *file)
{
    enum { LONGEST_HEADING = 100 };
    do {
        const char *bytes = buffer_text(&file->bytes);
        const unsigned char *start = find_start(bytes + file->at, file->bytes.length - file->at);
        if (start) {
            read_headings(file, (size_t)((const char *)start - bytes));
            return true;
        }
        if (file->bytes.length - file->at > LONGEST_HEADING)
            file->at = file->bytes.length - LONGEST_HEADING;
    } while (load_more(file));
    return false;
}

static bool end_subset(BufrFile *file, Subset *subset, int correction, Error *error)
{
    if (!subset_finish(subset)) {
        file->nameless += subset->has_values; /* one without is a NIL report */
        return true;
    }
    subset->report.correction = correction;
    return synop_keep(file->intake, &subset->report, error);
}

static bool read_answer(BufrFile *file, int correction, Error *error)
{
    Subset subset = subset_new();
    char *rest = NULL;
    for (char *line = strtok_r(file->answer.data, "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest)) {
        char *text;
        long descriptor = strtol(line, &text, 10);
        if (text_starts(line, "error ")) {
            helper_stop(file->intake->bufr_helper); /* its state cannot be trusted now */
            return FAIL_INPUT(error, "The message cannot be decoded: %.200s.",
                              line + strlen("error "));
        }
        if (*text == ' ' && descriptor > 0 && descriptor < 100000) {
            subset_take(&subset, (int)descriptor, text + 1);
        } else if (strcmp(line, "subset") == 0) {
            if (!end_subset(file, &subset, correction, error))
                return false;
            subset = subset_new();
        }
    }
    return end_subset(file, &subset, correction, error);
}

static bool read_message(BufrFile *file, Error *error)
{
    const unsigned char *message = (const unsigned char *)file->bytes.data + file->at;
    size_t length = (size_t)message[4] << 16 | (size_t)message[5] << 8 | message[6];
    while (file->bytes.length - file->at < length && load_more(file))
        continue;
    message = (const unsigned char *)file->bytes.data + file->at;
    bool is_whole = length >= SHORTEST_MESSAGE && file->bytes.length - file->at >= length &&
                    memcmp(message + length - 4, "7777", 4) == 0;
    file->at += is_whole ? length : INDICATOR_BYTES;
    if (!is_whole)
        return FAIL_INPUT(error, "The BUFR message is damaged or cut short.");
    const unsigned char *identification = message + INDICATOR_BYTES + (message[7] == 4 ? 2 : 0);
    int update = identification[6], category = identification[8];
    if (category != LAND_SURFACE) {
        file->other_category = category;
        file->others++;
        return true;
    }
    return helper_ask(file->intake->bufr_helper, message, length, &file->answer, error) &&
           read_answer(file, file->correction < 0 ? update : file->correction, error);
}

static const char *category_name(int category)
{
    static const char *const NAMES[] = {"", "reports from ships or buoys",
                                        "radiosonde or other upper-air soundings",
                                        "satellite soundings", "aircraft reports"};
    return category < (int)COUNT_OF(NAMES) ? NAMES[category] : "data of another category";
}

static bool conclude(const BufrFile *file, Error *error)
{
    Intake *intake = file->intake;
    const Changes *changes = &intake->changes;
    const char *name = intake->lines->name;
    bool has_reports = changes->reports + changes->repeated_reports + changes->other_hours > 0;
    intake->is_not_daily = !has_reports && file->others;
    if (intake->is_not_daily)
        return FAIL_INPUT(error, "%s holds %s, and no SYNOP reports of land stations.", name,
                          category_name(file->other_category));
    if (file->others)
        import_report_note(intake->report, "%s: %s message%s with %s passed over.", name,
                           count_text(file->others).text, plural(file->others),
                           category_name(file->other_category));
    if (file->nameless)
        import_report_note(
            intake->report,
            "%s: %s report%s without a WMO or WIGOS id, or without a time, passed over.", name,
            count_text(file->nameless).text, plural(file->nameless));
    return true;
}

/* In a message to the user, a BUFR message's number stands in the place of a line's. */
static bool read_file(Intake *intake, Error *error)
{
    BufrFile file = {.intake = intake, .correction = -1};
    bool ok = helper_start(intake->bufr_helper, error);
    if (!ok) {
        Error cause = *error;
        error_set(error, cause.kind, "%s is BUFR. %s", intake->lines->name, cause.message);
    }
    while (ok && skip_to_message(&file))
        ok = intake_row(intake, ++file.number, read_message(&file, error), error);
    ok = ok && conclude(&file, error);
    buffer_free(&file.bytes);
    buffer_free(&file.part);
    buffer_free(&file.answer);
    return ok;
}

const Format SYNOP_BUFR = {"synop-bufr",
                           "SYNOP in BUFR, editions 3 and 4, with or without GTS headings",
                           .read = read_file, .recognises_bytes = recognise};
