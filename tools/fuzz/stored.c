#include "tools/fuzz/stored.h"

#include "engine/pipeline/summary.h"
#include "storage/block.h"
#include "storage/query.h"
#include "storage/roster.h"

void fuzz_block(Buffer *input)
{
    Codec codec = {0};
    Buffer frame = {0};
    Series series;
    codec_compress(&codec, input, &frame);
    for (int days = 1; days <= 8; days *= 2) {
        block_decode(&codec, frame.data, frame.length, (DaySpan){0, days - 1}, &series);
        series_free(&series);
    }
    block_decode(&codec, input->data, input->length, (DaySpan){0, 3}, &series);
    series_free(&series);
    buffer_free(&frame);
    codec_free(&codec);

    Summary summary = {0};
    IndexSeries index = {.values = NULL};
    queue_unpack(input, 3, &summary.queue);
    hints_unpack(input, 3, &summary.hints);
    classes_unpack(input, &summary.classes);
    index_series_unpack(input, &index);
    index_series_free(&index);
    free(summary.queue.items);
    free(summary.hints.items);
}

void fuzz_roster(Buffer *input)
{
    static Store *store;
    Error error;
    Codec codec = {0};
    Buffer frame = {0};
    StationList stations;
    store = store ? store : store_open("", STORE_OR_SCRATCH, &error);
    codec_compress(&codec, input, &frame);
    if (!store ||
        !sql_script(store,
                    "INSERT OR IGNORE INTO series (series, source, element) VALUES (1, 's', 'TX')",
                    &error) ||
        !EXECUTE(store, &error, "INSERT OR REPLACE INTO roster VALUES (1, 0, ?)", sql_blob(&frame)))
        abort();
    if (roster_load(store, &stations, &error)) {
        station_list_search(&stations, "A", &error);
        station_list_free(&stations);
    }
    buffer_free(&frame);
    codec_free(&codec);
}
