#include "tests/support/valley.h"

#include "storage/model/fingerprint.h"
#include "storage/model/text.h"

/* Nearly standard normal, and the same for the same arguments. */
static double noise(int stream, Day day)
{
    Fingerprint bits = FINGERPRINT_OF(0, stream, day);
    double sum = 0;
    for (int i = 0; i < 4; i++)
        sum += (double)(bits >> (16 * i) & 0xffff) / 0xffff;
    return (sum - 2) * sqrt(3);
}

static double weather(int stream, Day day)
{
    return 0.8 * noise(stream, day) + 0.5 * noise(stream, day - 1) + 0.3 * noise(stream, day - 2);
}

double valley_value(int station, const char *element, Day day)
{
    double season = -cos(day * 2 * M_PI / 365.2425),
           local = noise(100 * (station + 1) + element[1], day), value;
    if (element[0] == 'R')
        value = pow(fmax(2 * noise(1, day) + 0.1 * local, 0), 2);
    else if (element[0] == 'P')
        value = 1013 + 8 * weather(2, day) + 0.2 * local;
    else if (element[1] == 'X')
        value = 16 + 8 * season + 3 * weather(3, day) + 0.3 * station + 0.4 * local;
    else
        value = 5 + 7 * season + 2 * weather(3, day) + weather(4, day) + 0.4 * local;
    return round(value * 10) / 10;
}

void import_valley(int stations, const char *elements, const char *first, const char *last,
                   Spoiler *spoil)
{
    TextList names = text_split(elements, ',');
    Buffer table = {0}, list = {0};
    buffer_printf(&table, "station,date,%s\n", elements);
    buffer_add(&list, "station,name,lat,lon,height\n");
    for (int station = 0; station < stations; station++) {
        buffer_printf(&list, "%c,Farm %c,%.1f,5,10\n", 'A' + station, 'A' + station,
                      52 + station * 0.1);
        for (Day day = on(first), end = on(last); day <= end; day++) {
            buffer_printf(&table, "%c,%s", 'A' + station, iso_date(day).text);
            FOR_EACH (char *, name, names) {
                double value = valley_value(station, *name, day);
                value = spoil ? spoil(station, *name, day, value) : value;
                buffer_printf(&table, ",%s", isnan(value) ? "" : number_text(value, 1).text);
            }
            buffer_add_char(&table, '\n');
        }
    }
    text_list_free(&names);
    write_file("valley.csv", keep(table.data));
    write_file("farms.csv", keep(list.data));
    climdesk("import farms.csv valley.csv");
}

bool is_between(Day day, const char *first, const char *last)
{
    return day >= on(first) && day <= on(last);
}
