/* climdesk-bufr: decodes one BUFR message a request, with ecCodes. It speaks as
 * storage/system/helper.h says. For each subset of a message it prints "subset" and then a line for
 * each value: the descriptor, a space, and the number or text, which is empty if missing. If the
 * message cannot be decoded, it prints "error" and the cause. */
#include "storage/system/serve.h"

#include <eccodes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* One key. In a compressed message it has a value for each subset, or one for all. */
typedef struct {
    long descriptor;
    size_t count;
    double *numbers;
    char **texts;
} Key;

/* Identity, time, place, wind, temperature, water, sunshine and cloud. */
static bool is_wanted(long descriptor)
{
    long class = descriptor / 1000;
    return class == 1 || (class >= 4 && class <= 7) || (class >= 10 && class <= 14) || class == 20;
}

static bool load_key(codes_handle *message, const char *name, Key *key)
{
    char attribute[300];
    int type;
    *key = (Key){.count = 0};
    snprintf(attribute, sizeof attribute, "%s->code", name);
    size_t count = 0;
    long descriptor = 0;
    if (strstr(name, "->") || codes_get_long(message, attribute, &descriptor) != 0 ||
        !is_wanted(descriptor) || codes_get_native_type(message, name, &type) != 0 ||
        codes_get_size(message, name, &count) != 0 || !count)
        return false;
    double *numbers = type == CODES_TYPE_STRING ? NULL : must_have(calloc(count, sizeof(double)));
    char **texts = numbers ? NULL : must_have(calloc(count, sizeof(char *)));
    size_t length = sizeof attribute;
    int status;
    if (numbers) {
        status = codes_get_double_array(message, name, numbers, &count);
    } else if (count > 1) {
        status = codes_get_string_array(message, name, texts, &count);
    } else {
        texts[0] = must_have(calloc(length + 1, 1));
        status = codes_get_string(message, name, texts[0], &length);
    }
    *key = (Key){descriptor, status == 0 ? count : 0, numbers, texts};
    return true;
}

static void free_key(Key *key)
{
    for (size_t i = 0; key->texts && i < key->count; i++)
        free(key->texts[i]);
    free(key->texts);
    free(key->numbers);
}

static void print_key(const Key *key, size_t subset)
{
    size_t at = key->count > 1 ? subset : 0;
    printf("%ld ", key->descriptor);
    if (at < key->count && key->numbers && key->numbers[at] != CODES_MISSING_DOUBLE &&
        key->numbers[at] != CODES_MISSING_LONG)
        printf("%.10g", key->numbers[at]);
    for (const char *text = at < key->count && key->texts ? key->texts[at] : NULL; text && *text;
         text++)
        putchar(*text >= ' ' && *text <= '~' ? *text : ' ');
    putchar('\n');
}

/* Plain subsets follow each other, each after a key "subsetNumber". */
static void print_plain(codes_handle *message, codes_bufr_keys_iterator *keys)
{
    puts("subset");
    while (codes_bufr_keys_iterator_next(keys)) {
        const char *name = codes_bufr_keys_iterator_get_name(keys);
        Key key;
        if (strcmp(name, "subsetNumber") == 0) {
            puts("subset");
        } else if (load_key(message, name, &key)) {
            print_key(&key, 0);
            free_key(&key);
        }
    }
}

static void print_compressed(codes_handle *message, codes_bufr_keys_iterator *keys, size_t subsets)
{
    Key *loaded = NULL;
    size_t count = 0;
    while (codes_bufr_keys_iterator_next(keys)) {
        loaded = must_have(realloc(loaded, (count + 1) * sizeof(Key)));
        count += load_key(message, codes_bufr_keys_iterator_get_name(keys), &loaded[count]);
    }
    for (size_t subset = 0; subset < subsets; subset++) {
        puts("subset");
        for (size_t i = 0; i < count; i++)
            print_key(&loaded[i], subset);
    }
    for (size_t i = 0; i < count; i++)
        free_key(&loaded[i]);
    free(loaded);
}

/* Published descriptors keep their meaning, so the newest tables serve for a newer message, unless
 * it uses a descriptor that they lack. */
static void fall_back_on_latest_tables(codes_handle *message)
{
    long version, latest;
    if (codes_get_long(message, "masterTablesVersionNumber", &version) == 0 &&
        codes_get_long(message, "masterTablesVersionNumberLatest", &latest) == 0 &&
        version > latest)
        codes_set_long(message, "masterTablesVersionNumber", latest);
}

static void decode(const unsigned char *bytes, size_t length)
{
    codes_handle *message = codes_handle_new_from_message(NULL, bytes, length);
    long subsets = 0, compressed = 0;
    if (!message) {
        puts("error its sections do not fit together");
        return;
    }
    fall_back_on_latest_tables(message);
    int status = codes_set_long(message, "unpack", 1);
    codes_get_long(message, "numberOfSubsets", &subsets);
    codes_get_long(message, "compressedData", &compressed);
    codes_bufr_keys_iterator *keys = status == 0 ? codes_bufr_keys_iterator_new(message, 0) : NULL;
    if (!keys)
        printf("error %s\n", codes_get_error_message(status));
    else if (compressed)
        print_compressed(message, keys, (size_t)subsets);
    else
        print_plain(message, keys);
    if (keys)
        codes_bufr_keys_iterator_delete(keys);
    codes_handle_delete(message);
}

int main(void)
{
    return serve(decode, (rlim_t)1 << 30);
}
