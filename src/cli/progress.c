#include "progress.h"

#include <sys/time.h>
#include <unistd.h>

#include "system.h"

static struct {
    const char *name;
    const struct run *run;
    double start, due; /* seconds */
    int width;         /* of the line that is showing, or 0 */
} progress;

static double now(void)
{
    struct timeval time = {0, 0};

    gettimeofday(&time, NULL);
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

void start_progress(const struct program *program, const struct run *run)
{
    progress.name = program->name;
    progress.run = run;
    progress.start = now();
    progress.due = progress.start + 1;
}

void show_progress(void)
{
    char line[MESSAGE_SIZE];

    if (!progress.run || now() < progress.due)
        return;
    progress.due = now() + 0.2;
    progress.width = snprintf(line, sizeof line, "\r%s: note: %zu tunes so far, after %.0f s ",
                              progress.name, progress.run->tunes, now() - progress.start);
    system_write(STDERR_FILENO, line, (size_t)progress.width);
}

void hide_progress(void)
{
    char line[MESSAGE_SIZE];

    if (progress.width > 0)
        system_write(STDERR_FILENO, line,
                     (size_t)snprintf(line, sizeof line, "\r%*s\r", progress.width, ""));
    progress.width = 0;
}
