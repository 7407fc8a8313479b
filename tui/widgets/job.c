/* Long work, off the screen's thread. */
#include "tui/terminal/terminal.h"
#include "tui/widgets/dialog.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <time.h>

enum { QUIET_NANOSECONDS = 120000000, TICK_MILLISECONDS = 30, STACK_BYTES = 4 << 20 };

typedef struct {
    Work *work;
    void *context;
    Error *error;

    pthread_mutex_t lock; /* guards all that follows */
    pthread_cond_t finishing;
    bool finished, succeeded, cancelled;
    char activity[80];
    double done;
} Job;

static bool report(void *context, const char *activity, double done)
{
    Job *job = context;
    pthread_mutex_lock(&job->lock);
    text_copy(job->activity, sizeof job->activity, activity);
    job->done = done;
    bool goes_on = !job->cancelled;
    pthread_mutex_unlock(&job->lock);
    return goes_on;
}

static void *perform(void *context)
{
    Job *job = context;
    bool succeeded = job->work(job->context, &(Progress){report, job}, job->error);
    pthread_mutex_lock(&job->lock);
    job->finished = true;
    job->succeeded = succeeded;
    pthread_cond_signal(&job->finishing);
    pthread_mutex_unlock(&job->lock);
    return NULL;
}

static void draw_progress(const Job *job)
{
    enum { BAR_WIDTH = 30 };
    Box screen = draw_screen(), keys = box_take_bottom(&screen, 1),
        line = box_take_bottom(&screen, 1);
    draw_fill(keys, TONE_PLAIN, " ");
    draw_fill(line, TONE_PLAIN, " ");
    draw_text(keys, TONE_FAINT, job->cancelled ? "Cancelling" : "Esc cancel");
    Box bar = box_take_left(&line, BAR_WIDTH);
    draw_fill(bar, TONE_FAINT, "·");
    draw_fill(box_take_left(&bar, (int)(job->done * BAR_WIDTH)), TONE_BLUE, "█");
    char text[100];
    snprintf(text, sizeof text, " %3.0f%%  %s", CLAMP(job->done, 0, 1) * 100, job->activity);
    draw_text(line, TONE_PLAIN, text);
}

static void wait_quietly(Job *job)
{
    struct timespec limit;
    clock_gettime(CLOCK_REALTIME, &limit);
    limit.tv_nsec += QUIET_NANOSECONDS;
    limit.tv_sec += limit.tv_nsec / 1000000000;
    limit.tv_nsec %= 1000000000;
    while (!job->finished && pthread_cond_timedwait(&job->finishing, &job->lock, &limit) == 0)
        continue;
}

static void supervise(Job *job)
{
    pthread_mutex_lock(&job->lock);
    wait_quietly(job);
    while (!job->finished) {
        draw_progress(job);
        pthread_mutex_unlock(&job->lock);
        Input input = terminal_watch(TICK_MILLISECONDS);
        if (input.key == INPUT_RESIZE)
            draw_new_frame();
        pthread_mutex_lock(&job->lock);
        job->cancelled |= input_cancels(input);
        if (input.key == INPUT_HANG_UP) /* reading no longer waits */
            wait_quietly(job);
    }
    pthread_mutex_unlock(&job->lock);
}

/* Signals from outside are for the screen's thread, where curses expects them. */
static bool start(Job *job, pthread_t *thread)
{
    static const int OUTSIDE[] = {SIGINT, SIGTERM, SIGHUP, SIGTSTP, SIGWINCH};
    sigset_t blocked, before;
    sigemptyset(&blocked);
    for (size_t i = 0; i < COUNT_OF(OUTSIDE); i++)
        sigaddset(&blocked, OUTSIDE[i]);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    bool started = pthread_create(thread, &attributes, perform, job) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

bool run_job(Work *work, void *context, Error *error)
{
    Job job = {.work = work, .context = context, .error = error, .activity = "Working"};
    pthread_mutex_init(&job.lock, NULL);
    pthread_cond_init(&job.finishing, NULL);
    pthread_t thread;
    if (start(&job, &thread)) {
        supervise(&job);
        pthread_join(thread, NULL);
    } else {
        perform(&job);
    }
    pthread_cond_destroy(&job.finishing);
    pthread_mutex_destroy(&job.lock);
    return job.succeeded;
}
