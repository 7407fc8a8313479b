#include "tests/support/harness.h"

#include <fcntl.h>
#include <ftw.h>
#include <libgen.h>
#include <locale.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PASSED, FAILED, SKIPPED = 77 };

typedef struct {
    const char *name;
    void (*run)(void);
    pid_t process;
    char folder[40];
} Test;

static LIST(Test) tests;
static LIST(void *) kept;
static char *project, *build, *reference;
static bool was_skipped;

void register_test(const char *name, void (*run)(void))
{
    PUSH(tests, (Test){.name = name, .run = run});
}

void fail_at(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    _fail(file, line);
    abort();
}

void check_near(double actual, double expected, double tolerance, const char *file, int line)
{
    if (isnan(expected) ? !isnan(actual) : !(fabs(actual - expected) <= tolerance))
        fail_at(file, line, "%.10g is not %.10g (within %g)", actual, expected, tolerance);
}

void check_contains(const char *text, const char *part, bool wanted, const char *file, int line)
{
    if ((strstr(text, part) != NULL) != wanted)
        fail_at(file, line, "\"%s\" is %s in:\n%.3000s", part, wanted ? "not" : "wrongly", text);
}

void *keep(void *memory)
{
    PUSH(kept, memory);
    return memory;
}

const char *text(const char *format, ...)
{
    Buffer made = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&made, format, arguments);
    va_end(arguments);
    return made.data ? keep(made.data) : "";
}

const char *project_folder(void)
{
    return project;
}

const char *build_folder(void)
{
    return build;
}

const char *reference_folder(void)
{
    was_skipped = !reference;
    if (was_skipped)
        skip();
    return reference;
}

void write_bytes(const char *path, const void *bytes, size_t length)
{
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(bytes, 1, length, file) != length || fclose(file) != 0)
        FAIL_TEST("%s cannot be written", path);
}

void write_file(const char *path, const char *content)
{
    write_bytes(path, content, strlen(content));
}

const char *read_file(const char *path, size_t *length)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        FAIL_TEST("%s cannot be read", path);
    Buffer content = {0};
    size_t count;
    do {
        count = fread(buffer_reserve(&content, 1 << 16), 1, 1 << 16, file);
        buffer_advance(&content, count);
    } while (count);
    fclose(file);
    if (length)
        *length = content.length;
    return keep(content.data);
}

Day on(const char *date)
{
    Day day;
    if (!parse_iso_date(date, &day))
        FAIL_TEST("%s is no date", date);
    return day;
}

double uniform(void)
{
    static unsigned short state[3] = {1, 2, 3};
    return erand48(state);
}

double gaussian(void)
{
    double radius = sqrt(-2 * log(1 - uniform()));
    return radius * cos(2 * M_PI * uniform());
}

static void call(void **test)
{
    ((Test *)*test)->run();
}

/* What the test prints goes to a file, and is shown if it fails. */
static _Noreturn void run_alone(Test *test)
{
    int log = chdir(test->folder) == 0 ? open(".log", O_WRONLY | O_CREAT, 0600) : -1;
    if (log < 0 || dup2(log, STDOUT_FILENO) < 0 || dup2(log, STDERR_FILENO) < 0)
        exit(FAILED);
    alarm(240);
    const struct CMUnitTest group[] = {
        {.name = test->name, .test_func = call, .initial_state = test}};
    int failures = cmocka_run_group_tests(group, NULL, NULL);
    FOR_EACH (void *, memory, kept)
        free(*memory);
    exit(failures ? FAILED : was_skipped ? SKIPPED : PASSED);
}

static int remove_entry(const char *path, const struct stat *file, int kind, struct FTW *walk)
{
    return remove(path);
}

static void collect_one(int counts[3])
{
    int status;
    pid_t process = wait(&status);
    FOR_EACH (Test, test, tests) {
        if (test->process != process)
            continue;
        int code = WIFEXITED(status) ? WEXITSTATUS(status) : FAILED, outcome = code == PASSED ? 0
                                                                               : code == SKIPPED
                                                                                   ? 2
                                                                                   : 1;
        counts[outcome]++;
        printf("%-5s %s\n", (const char *[]){"ok", "FAIL", "skip"}[outcome], test->name);
        if (outcome == 1 || getenv("VERBOSE"))
            fputs(read_file(text("%s/.log", test->folder), NULL), stdout);
        nftw(test->folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    }
}

static void find_folders(const char *program)
{
    const char *named = getenv("REFERENCE");
    project = realpath(".", NULL);
    build = dirname(keep(realpath(program, NULL)));
    reference = named && *named ? realpath(named, NULL) : NULL;
    if (named && *named && !reference)
        printf("REFERENCE names %s, which is not there.\n", named);
    build = copy_text(build);
}

/* Run from the project's folder. An argument keeps only the tests whose name holds it. */
int main(int count, char **words)
{
    setlocale(LC_CTYPE, "C.UTF-8");
    find_folders(words[0]);
    static const char *const UNSET[] = {"CLIMDESK_DB", "DISPLAY", "WAYLAND_DISPLAY", "TMUX",
                                        "NO_COLOR",    "LC_ALL",  "LC_CTYPE"};
    for (size_t i = 0; i < COUNT_OF(UNSET); i++)
        unsetenv(UNSET[i]);
    setenv("CLIMDESK_USER", "tester", 1);
    setenv("LANG", "C.UTF-8", 1);
    int counts[3] = {0}, running = 0;
    for (size_t left = tests.count; left > 0; left--) { /* the slowest are among the last */
        Test *test = &tests.items[left - 1];
        if (count > 1 && !strstr(test->name, words[1]))
            continue;
        if (running == sysconf(_SC_NPROCESSORS_ONLN))
            collect_one(counts);
        else
            running++;
        strcpy(test->folder, "/tmp/climdesk-test-XXXXXX");
        fflush(stdout);
        if (!mkdtemp(test->folder) || (test->process = fork()) < 0)
            return EXIT_FAILURE;
        if (test->process == 0)
            run_alone(test);
    }
    while (running-- > 0)
        collect_one(counts);
    if (counts[2])
        printf("%d skipped, for want of REFERENCE\n", counts[2]);
    printf("%d passed, %d failed\n", counts[0], counts[1]);
    return counts[1] || !counts[0] ? EXIT_FAILURE : EXIT_SUCCESS;
}
