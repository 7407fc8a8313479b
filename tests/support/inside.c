#include "tests/support/inside.h"

#include "tests/support/harness.h"
#include "tui/command/command.h"

static Error failure;

const char *inside(const char *line)
{
    char *results = NULL;
    size_t length;
    TextList words;
    Arguments arguments;
    Console console = {.results = open_memstream(&results, &length),
                       .messages = fopen("/dev/null", "w"),
                       .columns = 80,
                       .lines = 24};
    split_line(line, &words, NULL);
    bool ok = arguments_parse(&words, &arguments, &failure) &&
              command_execute(&console, &arguments, &failure);
    workspace_close(console.workspace);
    fclose(console.results);
    fclose(console.messages);
    arguments_free(&arguments);
    text_list_free(&words);
    keep(results);
    return ok ? results : NULL;
}

const char *inside_error(void)
{
    return failure.message;
}

const char *surely(const char *format, ...)
{
    Buffer line = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&line, format, arguments);
    va_end(arguments);
    const char *results = inside(keep(line.data));
    if (!results)
        FAIL_TEST("%s: %s", line.data, failure.message);
    return results;
}

void copy_file(const char *from, const char *to)
{
    size_t length;
    const char *bytes = read_file(from, &length);
    write_bytes(to, bytes, length);
}
