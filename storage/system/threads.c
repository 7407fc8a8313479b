#include "storage/system/threads.h"

#include "storage/model/memory.h"

#include <pthread.h>
#include <unistd.h>

void threads_run(int jobs, size_t tasks, void *(*work)(void *context), void *context)
{
    enum { STACK_BYTES = 2 << 20 }; /* some systems give a thread far less */
    long cores = jobs ? jobs : sysconf(_SC_NPROCESSORS_ONLN);
    size_t wanted = MIN((size_t)MAX(cores, 1), tasks), started = 0;
    pthread_t *threads = NEW(pthread_t, wanted);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    while (started + 1 < wanted &&
           pthread_create(&threads[started], &attributes, work, context) == 0)
        started++;
    work(context);
    while (started)
        pthread_join(threads[--started], NULL);
    pthread_attr_destroy(&attributes);
    free(threads);
}

typedef struct {
    const Effort *effort;
    size_t count;
    SharedTask *task;
    void *context;

    pthread_mutex_t lock; /* guards all that follows */
    size_t next, done;
    bool failed;
    Error *error;
} Sharing;

static void *take_tasks(void *context)
{
    Sharing *sharing = context;
    const Effort *effort = sharing->effort;
    pthread_mutex_lock(&sharing->lock);
    while (!sharing->failed && sharing->next < sharing->count) {
        size_t number = sharing->next++;
        pthread_mutex_unlock(&sharing->lock);
        Error error;
        bool ok = sharing->task(sharing->context, number, &error);
        pthread_mutex_lock(&sharing->lock);
        double done = effort_part(effort, sharing->done++, sharing->count).to;
        if (!sharing->failed &&
            !(ok && progress_report(effort->progress, effort->activity, done, &error))) {
            sharing->failed = true;
            *sharing->error = error;
        }
    }
    pthread_mutex_unlock(&sharing->lock);
    return NULL;
}

bool threads_share(const Effort *effort, size_t count, SharedTask *task, void *context,
                   Error *error)
{
    Sharing sharing = {effort, count, task, context, .error = error};
    pthread_mutex_init(&sharing.lock, NULL);
    threads_run(effort->jobs, count, take_tasks, &sharing);
    pthread_mutex_destroy(&sharing.lock);
    return !sharing.failed;
}

Effort effort_part(const Effort *effort, size_t number, size_t count)
{
    Effort part = *effort;
    double share = (effort->to - effort->from) / (double)count;
    part.from += share * (double)number;
    part.to = part.from + share;
    return part;
}
