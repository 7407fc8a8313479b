/* After any fault the file checks clean, and holds all of an action or none of it; all, if the
 * action said that it was done. FAULTS in the environment is the number of tries for each action
 * and fault. */
#include "tests/support/faults.h"
#include "storage/query.h"
#include "storage/schema.h"
#include "tests/support/inside.h"
#include "tests/support/program.h"
#include "tests/support/terminal.h"
#include "tests/support/valley.h"

#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static const char MIGRATE[] = "migrate";

static int tries(void)
{
    int count = 4;
    return getenv("FAULTS") && parse_integer(getenv("FAULTS"), &count) ? count : 4;
}

static void prepare(void)
{
    import_valley(2, "TX,RR", "2001-01-01", "2001-03-31", NULL);
    surely("override --station A --element TX --date 2001-02-02 --value 1.5 --reason earlier");
    surely("backup other.db");
    surely(
        "-d other.db override --station B --element TX --date 2001-02-03 --reject --reason theirs");
    surely("-d other.db enter --station B --date 2001-04-01 RR=3 --force");
    surely("override --station B --element TX --date 2001-02-03 --accept --reason ours");
    write_file("later.csv", "station,date,TX\nA,2001-03-31,4\nA,2001-04-01,5\nC,2001-04-01,6\n");
    copy_file("climdesk.db", "start.bak");
}

static bool migrate(void)
{
    static const char *const STEP[] = {
        "CREATE TABLE spare AS SELECT * FROM block; DROP TABLE spare", NULL};
    const char *const *steps[16];
    memcpy(steps, MIGRATIONS.steps, MIGRATIONS.count * sizeof *steps);
    steps[MIGRATIONS.count] = STEP;
    Error error;
    Store *store = store_open("climdesk.db", STORE_EXISTING, &error);
    bool ok = store && schema_migrate(store, &(Migrations){steps, MIGRATIONS.count + 1}, &error);
    store_close(store);
    return ok;
}

static void remove_all(const char *pattern)
{
    glob_t found;
    for (size_t i = 0; (i || glob(pattern, 0, NULL, &found) == 0) && i < found.gl_pathc; i++)
        unlink(found.gl_pathv[i]);
    globfree(&found);
}

/* Running out of memory exits, which must not end the test around it. */
static void leave_at_once(void)
{
    _exit(1);
}

static pid_t start(const char *action, Fault fault, long nth)
{
    remove_all("c*.db*");
    copy_file("start.bak", "climdesk.db");
    fflush(NULL);
    pid_t child = fork();
    if (child)
        return child;
    if (!freopen("/dev/null", "w", stderr) || !freopen("/dev/null", "w", stdout))
        _exit(3);
    signal(SIGSEGV, SIG_DFL);
    atexit(leave_at_once);
    fault_arm(fault, nth);
    bool ok = action == MIGRATE ? migrate() : inside(action) != NULL;
    long chances = fault_chances();
    if (!nth)
        write_bytes("chances", &chances, sizeof chances);
    fault_cut_power();
    _exit(!ok);
}

/* With the format set back, so that this program can look at it. */
static const char *state_of(const char *path)
{
    Error error;
    int64_t version = 0;
    Store *store = store_open(path, STORE_AS_IT_IS, &error);
    if (!store || !sql_select_integer(store, &version, &error, "PRAGMA user_version", NULL) ||
        (version != MIGRATIONS.count &&
         !sql_format(store, &error, "PRAGMA user_version = %d", MIGRATIONS.count)))
        FAIL_TEST("%s", error.message);
    store_close(store);
    surely("-d %s check", path);
    return text("%d\n%s%s", (int)version, surely("-d %s show daily --format csv", path),
                surely("-d %s show indices --index TXx --period feb --format csv", path));
}

static void judge(const char *what, int status, const char *before, const char *after)
{
    bool was_killed = WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
    if (!was_killed &&
        (!WIFEXITED(status) || (WEXITSTATUS(status) > 1 && WEXITSTATUS(status) != EXIT_POWER_LOSS)))
        FAIL_TEST("%s: it crashed, with status %d", what, status);
    const char *now = state_of("climdesk.db");
    if (strcmp(now, after) != 0 && (status == 0 || strcmp(now, before) != 0))
        FAIL_TEST("%s: the file is neither as before nor as after, or lost what was confirmed",
                  what);
    glob_t copies;
    for (size_t i = 0; (i || glob("c*.*.db", 0, NULL, &copies) == 0) && i < copies.gl_pathc; i++)
        assert_string_equal(state_of(copies.gl_pathv[i]), before);
    globfree(&copies);
}

static void torment(const char *action)
{
    int status, count = 0;
    prepare();
    const char *before = state_of("climdesk.db"), *after = NULL;
    for (Fault fault = 0; fault < FAULT_KINDS; fault++) {
        waitpid(start(action, fault, 0), &status, 0);
        assert_int_equal(status, 0);
        if (after)
            judge(action, status, before, after);
        else
            after = state_of("climdesk.db");
        long chances, share;
        memcpy(&chances, read_file("chances", NULL), sizeof chances);
        assert_true(chances > 0);
        share = MIN(tries(), chances);
        for (long i = 0; i < share; i++, count++) {
            long nth = 1 + (long)(((double)i + uniform()) * (double)chances / (double)share);
            waitpid(start(action, fault, nth), &status, 0);
            judge(text("%s, %s %ld of %ld", action, FAULT_NAMES[fault], nth, chances), status,
                  before, after);
        }
    }
    struct timespec from, to;
    clock_gettime(CLOCK_MONOTONIC, &from);
    waitpid(start(action, FAULT_KINDS, 0), &status, 0);
    clock_gettime(CLOCK_MONOTONIC, &to);
    double lasts =
        fmin((double)(to.tv_sec - from.tv_sec) * 1e9 + (double)(to.tv_nsec - from.tv_nsec), 9e8);
    for (int i = 0; i < MIN(tries(), 100); i++, count++) {
        pid_t child = start(action, FAULT_KINDS, 0);
        nanosleep(&(struct timespec){0, (long)(uniform() * lasts)}, NULL);
        kill(child, SIGKILL);
        waitpid(child, &status, 0);
        judge(text("%s, killed", action), status, before, after);
    }
    FILE *tally = getenv("FAULTS_TALLY") ? fopen(getenv("FAULTS_TALLY"), "a") : NULL;
    if (tally) {
        fprintf(tally, "%d faults in: %s\n", count, action);
        fclose(tally);
    }
}

TEST(faults_in_an_import_lose_nothing)
{
    torment("import later.csv");
}

TEST(faults_in_an_override_lose_nothing)
{
    torment(
        "override --station A --element TX --date 2001-02-05..2001-02-06 --value 9 --reason now");
}

TEST(faults_in_a_run_lose_nothing)
{
    torment("run");
}

TEST(faults_in_a_merge_lose_nothing)
{
    torment("merge other.db");
}

TEST(faults_in_a_backup_lose_nothing)
{
    torment("backup copy.own.db");
}

TEST(faults_in_a_migration_lose_nothing)
{
    torment(MIGRATE);
}

TEST(a_workbench_sees_a_script_is_backed_up_while_open_and_survives_its_terminal)
{
    prepare();
    /* The leak check can hang if the hang-up's second signal comes while it runs. */
    workbench_open("ASAN_OPTIONS=detect_leaks=0");
    climdesk("station edit A --name Renamed");
    see("Renamed");
    press("3 x");
    type("last words");
    press("Enter");
    see("Rejected");
    climdesk("backup copy.db");
    assert_int_equal(shell("pid=$(cat .pid); tmux -S .tmux kill-server; while kill -0 $pid "
                           "2>/dev/null && ! grep -q zombie /proc/$pid/status; do sleep 0.02; done")
                         .status,
                     0);
    surely("check");
    assert_contains(surely("show decisions"), "last words");
    assert_contains(surely("-d copy.db show decisions"), "last words");
}

TEST(a_script_waits_for_another_writer_and_says_so)
{
    prepare();
    Error error;
    Store *store = store_open("climdesk.db", STORE_EXISTING, &error);
    assert_true(store_begin(store, &error));
    shell("(climdesk set base 1971-2000 >said 2>&1; touch done) & until grep -qs Waiting said; do "
          "sleep 0.05; done");
    store_end(store, false, &error);
    store_close(store);
    shell("until test -e done; do sleep 0.02; done");
    assert_contains(surely("show settings"), "1971-2000");
}
