/* climdesk-ncwrite: writes a NetCDF file. A request is words that each end with a zero byte:
 *
 *     create PATH, update PATH, close
 *     dimension NAME LENGTH              0 is unlimited
 *     variable NAME TYPE [DIMENSION CHUNK]...
 *     text VARIABLE NAME TEXT            an empty variable is the file itself
 *     number VARIABLE NAME TYPE NUMBER
 *     put VARIABLE [START COUNT]...      and then the values, as the variable's type
 *     get-text VARIABLE NAME, get-length DIMENSION, get-number VARIABLE PLACE
 *
 * A failure is answered with "error" and the cause. */
#include "storage/system/serve.h"

#include <netcdf.h>
#include <string.h>

enum { MOST_RANK = 5 };

typedef struct {
    const char *at, *end;
} Request;

static int file;

static const char *word(Request *request)
{
    const char *start = request->at, *end = memchr(start, '\0', (size_t)(request->end - start));
    request->at = end ? end + 1 : request->end;
    return end ? start : "";
}

static size_t count(Request *request)
{
    return strtoul(word(request), NULL, 10);
}

static nc_type type(Request *request)
{
    const char *name = word(request);
    return *name == 's' ? NC_SHORT : *name == 'f' ? NC_FLOAT : *name == 'd' ? NC_DOUBLE : NC_INT;
}

static int variable(Request *request)
{
    const char *name = word(request);
    int id = NC_GLOBAL;
    return *name && nc_inq_varid(file, name, &id) != NC_NOERR ? NC_MAX_INT : id;
}

static int create(Request *request)
{
    return nc_create(word(request), NC_CLOBBER | NC_NETCDF4, &file);
}

static int update(Request *request)
{
    return nc_open(word(request), NC_WRITE, &file);
}

static int finish(Request *request)
{
    (void)request;
    return nc_close(file);
}

static int add_dimension(Request *request)
{
    const char *name = word(request);
    int id;
    return nc_def_dim(file, name, count(request), &id);
}

/* Each chunk is written once, so it needs no cache. */
static int add_variable(Request *request)
{
    const char *name = word(request);
    nc_type kind = type(request);
    int dimensions[MOST_RANK], rank = 0, id = 0, status = NC_NOERR;
    size_t chunks[MOST_RANK];
    for (; !status && rank < MOST_RANK && request->at < request->end; rank++) {
        status = nc_inq_dimid(file, word(request), &dimensions[rank]);
        chunks[rank] = count(request);
    }
    status = status ? status : nc_def_var(file, name, kind, rank, dimensions, &id);
    if (status || rank < 2)
        return status;
    status = nc_def_var_chunking(file, id, NC_CHUNKED, chunks);
    status = status ? status : nc_set_var_chunk_cache(file, id, 1 << 16, 7, 1);
    return status ? status : nc_def_var_deflate(file, id, 1, 1, 1);
}

static int add_text(Request *request)
{
    int id = variable(request);
    const char *name = word(request), *text = word(request);
    return nc_put_att_text(file, id, name, strlen(text), text);
}

static int add_number(Request *request)
{
    int id = variable(request);
    const char *name = word(request);
    nc_type kind = type(request);
    double number = strtod(word(request), NULL);
    return nc_put_att_double(file, id, name, kind, 1, &number);
}

static int put(Request *request)
{
    int id = variable(request), rank = 0, status = nc_inq_varndims(file, id, &rank);
    size_t starts[MOST_RANK], counts[MOST_RANK];
    for (int i = 0; i < rank && i < MOST_RANK; i++) {
        starts[i] = count(request);
        counts[i] = count(request);
    }
    size_t length = (size_t)(request->end - request->at);
    void *aligned = memcpy(must_have(malloc(length + 1)), request->at, length);
    status = status ? status : nc_put_vara(file, id, starts, counts, aligned);
    free(aligned);
    return status;
}

static int get_text(Request *request)
{
    int id = variable(request);
    const char *name = word(request);
    char text[1024] = "";
    size_t length = 0;
    if (nc_inq_attlen(file, id, name, &length) == NC_NOERR && length < sizeof text)
        nc_get_att_text(file, id, name, text);
    print_text("is", text);
    return NC_NOERR;
}

static int get_length(Request *request)
{
    int id = 0, status = nc_inq_dimid(file, word(request), &id);
    size_t length = 0;
    status = status ? status : nc_inq_dimlen(file, id, &length);
    if (!status)
        printf("is %zu\n", length);
    return status;
}

static int get_number(Request *request)
{
    int id = variable(request);
    size_t places[NC_MAX_VAR_DIMS] = {count(request)};
    double number = 0;
    int status = nc_get_var1_double(file, id, places, &number);
    if (!status)
        printf("is %.6f\n", number);
    return status;
}

static void answer(const unsigned char *bytes, size_t length)
{
    static const struct {
        const char *verb;
        int (*act)(Request *request);
    } VERBS[] = {{"create", create},         {"update", update},
                 {"close", finish},          {"dimension", add_dimension},
                 {"variable", add_variable}, {"text", add_text},
                 {"number", add_number},     {"put", put},
                 {"get-text", get_text},     {"get-length", get_length},
                 {"get-number", get_number}};
    Request request = {(const char *)bytes, (const char *)bytes + length};
    const char *verb = word(&request);
    for (size_t i = 0; i < sizeof VERBS / sizeof VERBS[0]; i++) {
        int status = strcmp(verb, VERBS[i].verb) == 0 ? VERBS[i].act(&request) : NC_NOERR;
        if (status)
            print_text("error", nc_strerror(status));
    }
}

int main(void)
{
    return serve(answer, (rlim_t)3 << 30);
}
