#include "import/harvest.h"

#include "storage/model/fingerprint.h"

#include <stdlib.h>
#include <string.h>

static Crop **find_slot(const Harvest *harvest, const char *source)
{
    size_t at = fingerprint_text(0, source) % harvest->index_size;
    while (harvest->index[at] && strcmp(harvest->index[at]->source, source) != 0)
        at = (at + 1) % harvest->index_size;
    return &harvest->index[at];
}

static void grow_index(Harvest *harvest)
{
    free(harvest->index);
    harvest->index_size = 4 * harvest->crops.count + 16;
    harvest->index = NEW(Crop *, harvest->index_size);
    FOR_EACH (Crop *, crop, harvest->crops)
        *find_slot(harvest, (*crop)->source) = *crop;
}

Crop *harvest_crop(Harvest *harvest, const char *source, const char *station)
{
    if (2 * harvest->crops.count >= harvest->index_size)
        grow_index(harvest);
    Crop **slot = find_slot(harvest, source);
    if (!*slot) {
        *slot = NEW(Crop, 1);
        **slot = (Crop){
            .source = copy_text(source), .station = copy_text(station), .rank = RANK_DATA_FILE};
        PUSH(harvest->crops, *slot);
    }
    return *slot;
}

void harvest_add(Harvest *harvest, Crop *crop, const Observation *row, size_t count, int line)
{
    if (crop->grains.count + count > crop->grains.capacity) { /* in smaller steps than PUSH takes */
        size_t more = crop->grains.capacity / 4 + count;
        crop->grains.capacity += more;
        harvest->grain_room += more;
        crop->grains.items = reallocate(crop->grains.items, crop->grains.capacity, sizeof(Grain));
    }
    for (size_t i = 0; i < count; i++)
        crop->grains.items[crop->grains.count++] =
            (Grain){row[i].day, row[i].value, line, row[i].marks, (uint8_t)row[i].element};
}

bool harvest_is_full(const Harvest *harvest)
{
    enum { MOST_BYTES = 96 << 20 };
    return harvest->grain_room * sizeof(Grain) > MOST_BYTES;
}

void harvest_drop_grains(Harvest *harvest, Crop *crop)
{
    harvest->grain_room -= crop->grains.capacity;
    free(crop->grains.items);
    crop->grains.items = NULL;
    crop->grains.count = crop->grains.capacity = 0;
}

void harvest_free(Harvest *harvest)
{
    FOR_EACH (Crop *, crop, harvest->crops) {
        free((*crop)->grains.items);
        free((*crop)->source);
        free((*crop)->station);
        free(*crop);
    }
    free(harvest->crops.items);
    free(harvest->index);
}
