#include "storage/system/helper.h"

#include "storage/model/text.h"

#include <errno.h>
#include <fcntl.h>

#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { PATIENCE_MILLISECONDS = 30000, LONGEST_ANSWER = 64 << 20 };

static const char *called_as = "";

void program_set_name(const char *name)
{
    called_as = name;
}

/* Linux says where the program is. Elsewhere it is found as the shell found it. */
static char *find_self(void)
{
    char *own = realpath("/proc/self/exe", NULL);
    own = own || !strchr(called_as, '/') ? own : realpath(called_as, NULL);
    const char *path = getenv("PATH");
    TextList folders = text_split(own || !path || !*called_as ? "" : path, ':');
    FOR_EACH (char *, folder, folders) {
        Buffer candidate = {0};
        buffer_printf(&candidate, "%s/%s", *folder, called_as);
        own = own || access(candidate.data, X_OK) != 0 ? own : realpath(candidate.data, NULL);
        buffer_free(&candidate);
    }
    text_list_free(&folders);
    return own;
}

bool find_beside_program(const char *name, Buffer *path)
{
    char *own = find_self();
    const char *slash = own ? strrchr(own, '/') : NULL;
    buffer_clear(path);
    if (slash)
        buffer_printf(path, "%.*s/%s", (int)(slash - own), own, name);
    free(own);
    return path->length && access(path->data, F_OK) == 0;
}

static void find_program(const char *name, Buffer *path)
{
    const char *chosen = getenv("CLIMDESK_HELPERS");
    if (chosen && *chosen) {
        buffer_printf(path, "%s/%s", chosen, name);
    } else if (!find_beside_program(name, path)) {
        buffer_clear(path);
        buffer_add(path, name);
    }
}

bool helper_run(const char *name, char *argument, Error *error)
{
    Buffer path = {0};
    pid_t process;
    posix_spawn_file_actions_t actions;
    find_program(name, &path);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    int failure = posix_spawnp(&process, path.data, &actions, NULL,
                               (char *[]){path.data, argument, NULL}, environ),
        status = -1;
    posix_spawn_file_actions_destroy(&actions);
    buffer_free(&path);
    while (!failure && waitpid(process, &status, 0) < 0 && errno == EINTR)
        continue;
    return status == 0 ||
           FAIL(error, "The helper program %s %s%s.", name,
                failure ? "cannot be started: " : "failed", failure ? strerror(failure) : "");
}

bool helper_start(Helper *helper, Error *error)
{
    int ends[2];
    if (helper->process)
        return true;
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return FAIL(error, "Cannot start %s: %s.", helper->name, strerror(errno));
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    Buffer path = {0};
    find_program(helper->name, &path);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    int status = posix_spawnp(&helper->process, path.data, &actions, NULL,
                              (char *[]){path.data, NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    buffer_free(&path);
    close(ends[1]);
    helper->socket = ends[0];
    if (status == 0)
        return true;
    close(ends[0]);
    helper->process = 0;
    return FAIL_INPUT(error,
                      "The helper program %s cannot be started (%s). `tools/packages check "
                      "helpers` names the libraries that `make` needs to build it.",
                      helper->name, strerror(status));
}

void helper_stop(Helper *helper)
{
    if (!helper->process)
        return;
    close(helper->socket);
    kill(helper->process, SIGKILL);
    while (waitpid(helper->process, NULL, 0) < 0 && errno == EINTR)
        continue;
    helper->process = 0;
}

static bool is_ready(const Helper *helper, short events)
{
    struct pollfd wanted = {.fd = helper->socket, .events = events};
    int ready;
    while ((ready = poll(&wanted, 1, PATIENCE_MILLISECONDS)) < 0 && errno == EINTR)
        continue;
    return ready > 0;
}

static const char CRASHED[] = "crashed", HUNG[] = "gave no answer";

/* These return what went wrong, or NULL. */
static const char *send_all(const Helper *helper, const void *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        if (!is_ready(helper, POLLOUT))
            return HUNG;
        ssize_t sent = send(helper->socket, (const char *)bytes + done, MIN(length - done, 1 << 16),
                            MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            return CRASHED;
        done += (size_t)MAX(sent, 0);
    }
    return NULL;
}

static const char *receive(const Helper *helper, Buffer *answer)
{
    enum { STEP = 1 << 16 };
    static const char END[] = "\nend\n";
    buffer_clear(answer);
    buffer_add_char(answer, '\n');
    while (answer->length < strlen(END) ||
           memcmp(answer->data + answer->length - strlen(END), END, strlen(END)) != 0) {
        if (answer->length > LONGEST_ANSWER)
            return "found impossibly much in it";
        if (!is_ready(helper, POLLIN))
            return HUNG;
        ssize_t got = read(helper->socket, buffer_reserve(answer, STEP), STEP);
        if (got == 0 || (got < 0 && errno != EINTR))
            return CRASHED;
        buffer_advance(answer, (size_t)MAX(got, 0));
    }
    buffer_truncate(answer, answer->length - strlen(END) + 1);
    buffer_drop_front(answer, 1);
    return NULL;
}

bool helper_ask(Helper *helper, const void *request, size_t length, Buffer *answer, Error *error)
{
    const unsigned char prefix[] = {(unsigned char)(length >> 24), (unsigned char)(length >> 16),
                                    (unsigned char)(length >> 8), (unsigned char)length};
    if (!helper_start(helper, error))
        return false;
    const char *fault = send_all(helper, prefix, sizeof prefix);
    fault = fault ? fault : send_all(helper, request, length);
    fault = fault ? fault : receive(helper, answer);
    if (!fault)
        return true;
    helper_stop(helper);
    return FAIL_INPUT(error, "%s %s %s.",
                      helper->blame ? helper->blame
                                    : "The message is probably damaged: the decoder",
                      helper->name, fault);
}
