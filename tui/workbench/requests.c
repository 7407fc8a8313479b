#include "tui/workbench/requests.h"

#include "storage/model/memory.h"
#include "tui/workbench/app.h"

const RequestInfo REQUESTS[REQUEST_COUNT] = {
    [REQUEST_UP] = {{INPUT_UP, 'k', INPUT_WHEEL_UP},
                    "Up Down k j",
                    "Move by a row. The mouse selects and scrolls too."},
    [REQUEST_DOWN] = {.keys = {INPUT_DOWN, 'j', INPUT_WHEEL_DOWN}},
    [REQUEST_LEFT] = {{INPUT_LEFT, 'h'},
                      "h l",
                      "Move sideways, as Left and Right do: by element, month, year or test."},
    [REQUEST_RIGHT] = {.keys = {INPUT_RIGHT, 'l'}},
    [REQUEST_PAGE_UP] = {{INPUT_PAGE_UP}, "PgUp PgDn", "Move by a page."},
    [REQUEST_PAGE_DOWN] = {.keys = {INPUT_PAGE_DOWN, ' '}},
    [REQUEST_FIRST] = {{INPUT_HOME, 'g'}, "Home End g G", "Go to the first or last row."},
    [REQUEST_LAST] = {.keys = {INPUT_END, 'G'}},
    [REQUEST_NEXT_PANE] = {{INPUT_TAB, INPUT_BACK_TAB}, "Tab", "Go to the screen's next pane."},
    [REQUEST_ENTER] = {{INPUT_ENTER, INPUT_DOUBLE_CLICK},
                       "Enter",
                       "Drill in: to the days, or to where a value comes from."},
    [REQUEST_BACK] = {{INPUT_ESCAPE},
                      "Esc",
                      "Back out, drop a range or filter, or cancel work. It never quits."},
    [REQUEST_PREVIOUS_STATION] =
        {{'['}, "[ ]", "Go to the previous or next station that has the element or index."},
    [REQUEST_NEXT_STATION] = {.keys = {']'}},
    [REQUEST_PREVIOUS_SUBJECT] = {{'<'}, "< >", "Go to the previous or next element or index."},
    [REQUEST_NEXT_SUBJECT] = {.keys = {'>'}},
    [REQUEST_PERIOD] = {{'t'}, "t", "Choose a period."},
    [REQUEST_YEARS] = {{'y'}, "y", "Choose years."},
    [REQUEST_BLEND] = {{'b'},
                       "b",
                       "Switch between a station's own series and its blend, the mixed and the "
                       "public blend, or a map without and with its grid."},
    [REQUEST_ADJUSTED] =
        {{'A'},
         "A",
         "Switch the days, indices and statistics to the series as adjusted for breaks, and back."},
    [REQUEST_SCALE] = {{'%'}, "%", "Show the days as values, anomalies or percentiles, in turn."},
    [REQUEST_RANK] =
        {{'r'},
         "r",
         "Rank the stations by a statistic of the index, or choose what colours the map."},
    [REQUEST_ZOOM_IN] = {{'+'}, "+ -", "Zoom the map in on the selected station, or out."},
    [REQUEST_ZOOM_OUT] = {.keys = {'-'}},
    [REQUEST_PAN_WEST] = {{'H'}, "HJKL", "Pan the map west, south, north or east."},
    [REQUEST_PAN_SOUTH] = {.keys = {'J'}},
    [REQUEST_PAN_NORTH] = {.keys = {'K'}},
    [REQUEST_PAN_EAST] = {.keys = {'L'}},
    [REQUEST_WHOLE_MAP] = {{'0'}, "0", "Show the whole map again."},
    [REQUEST_SEARCH] =
        {{'/'}, "/", "Search the list. On the Daily and Map screens, a date or a year goes there."},
    [REQUEST_SEARCH_ON] = {{'n'}, "n N", "Find the next or previous match."},
    [REQUEST_SEARCH_BACK] = {.keys = {'N'}},
    [REQUEST_FILTER] = {{'f'},
                        "f",
                        "Keep only the rows that hold some words; ! keeps the suspect ones."},
    [REQUEST_SORT] = {{'s'}, "s", "Sort by a column; again to reverse."},
    [REQUEST_ACCEPT] = {{'a'}, "a", "Accept the value or break. Enter repeats the last reason."},
    [REQUEST_REJECT] = {{'x'}, "x", "Reject the value or break."},
    [REQUEST_EDIT] = {{'e'}, "e", "Correct the value, move the break, or name the event."},
    [REQUEST_CLEAR] = {{'c'}, "c", "Clear all decisions about the value or break."},
    [REQUEST_RANGE] = {{'v'}, "v", "Select a range of rows, to decide about them together."},
    [REQUEST_REMEDY] = {{'='}, "=", "Take the correction that the evidence suggests."},
    [REQUEST_BULK] = {{'B'},
                      "B",
                      "Correct a range in bulk, after a preview: shift, swap, convert, scale, "
                      "offset or set missing."},
    [REQUEST_CLASS] = {{'C'}, "C", "Give the station a homogeneity class, with a note."},
    [REQUEST_UNREVIEWED] = {{'.'},
                            ".",
                            "Go to the next station whose homogeneity is not reviewed."},
    [REQUEST_NOTE] = {{'m'}, "m", "Add a note to the station's history, or to the event."},
    [REQUEST_UPKEEP] = {{'S'},
                        "S",
                        "Add, edit or link a station, set its series' permission or blacklist "
                        "them, or record a move "
                        "or an instrument change."},
    [REQUEST_NEW_READINGS] = {{'o'}, "o", "Type in new daily readings, or add a break."},
    [REQUEST_UNDO] = {{'u'}, "u", "Undo."},
    [REQUEST_REDO] = {{CONTROL('r')}, "Ctrl-R", "Redo."},
    [REQUEST_IMPORT] =
        {{'i'},
         "i",
         "Import: pick a file, and see how it is understood before anything is written."},
    [REQUEST_RUN] = {{'R'}, "R", "Run all that is stale."},
    [REQUEST_DEFINE] = {{'d'}, "d", "Define an index of your own."},
    [REQUEST_PLOT] = {{'p'}, "p", "Plot with gnuplot: in a window, or else as text."},
    [REQUEST_WRITE] = {{'w'},
                       "w",
                       "Write this view to a file: .csv, .json, .html, .txt, .png, .svg or .pdf."},
    [REQUEST_PROMPT] = {{':'}, ":", "Type a command. Tab completes, and Up recalls."},
    [REQUEST_REDRAW] = {{CONTROL('l')}, "Ctrl-L", "Draw the screen afresh."},
    [REQUEST_HELP] = {{'?', INPUT_F1}, "?", "Help, as is F1."},
    [REQUEST_QUIT] = {{'q', INPUT_INTERRUPT, INPUT_HANG_UP},
                      "q",
                      "Quit. Every decision is on disk already."},
};

Request request_of(Input input)
{
    for (Request request = 0; input.key && request < REQUEST_COUNT; request++) {
        for (size_t i = 0; i < COUNT_OF(REQUESTS[request].keys); i++) {
            if (REQUESTS[request].keys[i] == input.key)
                return request;
        }
    }
    return REQUEST_NONE;
}

ptrdiff_t request_step(Request request, int page_height)
{
    const ptrdiff_t all = PTRDIFF_MAX / 4, page = MAX(page_height - 1, 1);
    const ptrdiff_t steps[REQUEST_COUNT] = {
        [REQUEST_UP] = -1,          [REQUEST_DOWN] = 1,     [REQUEST_PAGE_UP] = -page,
        [REQUEST_PAGE_DOWN] = page, [REQUEST_FIRST] = -all, [REQUEST_LAST] = all};
    return steps[request];
}

void list_keys(Glossary *glossary)
{
    for (ScreenId id = 0; id < SCREEN_COUNT; id++)
        glossary_add(glossary, (char[]){SCREENS[id]->key, '\0'}, "%s: %s", SCREENS[id]->title,
                     SCREENS[id]->summary);
    for (Request request = 0; request < REQUEST_COUNT; request++) {
        if (REQUESTS[request].help)
            glossary_add(glossary, REQUESTS[request].label, "%s", REQUESTS[request].help);
    }
}
