#include "output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "progress.h"

enum {
    MOST_LINKS = 40,
    BUFFER_SIZE = 1 << 16,
};

/* Static, for the signal handler. */
static char temporary[PATH_SIZE];
static int temporary_descriptor = -1;

static void remove_and_die(int number)
{
    close(temporary_descriptor); /* Windows removes no open file */
    /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): it is unlink() */
    system_remove(temporary);
    signal(number, SIG_DFL);
    raise(number);
}

static void remove_on_signals(void)
{
    for (const int *number = system_signals; *number; number++)
        if (signal(*number, remove_and_die) == SIG_IGN)
            signal(*number, SIG_IGN);
}

/* Writes the path of `name` as seen from the folder of `path`, which may be `result` itself. */
static bool beside(const char *path, const char *name, char *result)
{
    const size_t folder = name[0] != '/' ? system_folder_size(path) : 0;
    const size_t size = strlen(name) + 1;

    if (folder + size > PATH_SIZE) {
        errno = ENAMETOOLONG;
        return false;
    }
    memmove(result, path, folder);
    memcpy(result + folder, name, size);
    return true;
}

/* Such a path stands for a file that is already open, and must not be replaced. */
static bool names_descriptor(const char *path)
{
    return strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0 ||
           strncmp(path, "/proc/", strlen("/proc/")) == 0;
}

/* Unlike realpath(), this also follows a link to a file that does not exist yet. */
static bool follow_links(const char *path, char *target)
{
    char link[PATH_SIZE];

    if (!beside("", path, target))
        return false;
    for (int links = 0; links < MOST_LINKS; links++) {
        const ptrdiff_t size = names_descriptor(target) ? -1 : system_read_link(target, link);

        if (size < 0)
            return true;
        link[size] = '\0';
        if (!beside(target, link, target))
            return false;
    }
    errno = ELOOP;
    return false;
}

/* Makes a new file beside the target, which a signal removes. Returns its descriptor, or -1. */
static int open_temporary(const char *target, const char *ending, bool is_private)
{
    int descriptor = -1;

    errno = EEXIST;
    for (unsigned tries = 0; descriptor < 0 && errno == EEXIST && tries < 1000; tries++) {
        char name[64];

        snprintf(name, sizeof name, ".noktone-%ld-%u%s", (long)getpid(), tries, ending);
        if (beside(target, name, temporary))
            descriptor =
                system_open(temporary, O_WRONLY | O_CREAT | O_EXCL, is_private ? 0600 : 0666);
    }
    temporary_descriptor = descriptor;
    if (descriptor >= 0)
        remove_on_signals();
    return descriptor;
}

/* The file is private until it has the mode of the one that exists. */
static int open_replacement(const char *target, bool exists)
{
    const int descriptor = open_temporary(target, "", exists);

    if (descriptor < 0 || !exists || system_inherit(descriptor, target))
        return descriptor;

    const int reason = errno;
    close(descriptor);
    system_remove(temporary);
    errno = reason;
    return -1;
}

static int open_path(struct output *output, const char *path)
{
    static char target[PATH_SIZE];

    if (!follow_links(system_slashed(path), target))
        return -1;

    const enum file_kind kind = system_kind(target);
    if (names_descriptor(target) || kind > REGULAR_FILE)
        return system_open(target, O_WRONLY | O_APPEND, 0);
    output->target = target;
    return open_replacement(target, kind == REGULAR_FILE);
}

static bool drain(void *context, const char *bytes, size_t size)
{
    struct output *output = context;

    if (output->stream.eager)
        hide_progress();
    output->has_bytes |= size > 0;
    while (size > 0 && output->error == 0) {
        const ptrdiff_t count = system_write(output->descriptor, bytes, size);

        if (count >= 0) {
            bytes += count;
            size -= (size_t)count;
        } else if (errno != EINTR) {
            output->error = errno;
        }
    }
    return output->error == 0;
}

struct stream *standard_error(void)
{
    static char buffer[BUFFER_SIZE];
    static struct output output = {
        .stream = {buffer, sizeof buffer, .drain = drain, .context = &output, .eager = true},
        .descriptor = STDERR_FILENO};

    return &output.stream;
}

/* Call it right after opening, while errno still holds the reason for a failure. */
static bool connect_stream(struct output *output, char *buffer, struct diagnostics *diagnostics)
{
    if (output->descriptor < 0) {
        diagnose_file(diagnostics, output->name, "cannot write", errno);
        return false;
    }

    output->stream = (struct stream){buffer, BUFFER_SIZE, .drain = drain, .context = output,
                                     .eager = system_is_terminal(output->descriptor)};
    return true;
}

bool output_open(struct output *output, const char *path, struct diagnostics *diagnostics)
{
    static char buffer[BUFFER_SIZE];
    const bool standard = !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;

    if (!standard && system_reserves(system_slashed(path))) {
        diagnose_file(diagnostics, path, "cannot write: Windows reserves this name for a device",
                      0);
        return false;
    }
    *output = (struct output){.name = standard ? "<stdout>" : path};
    output->descriptor = standard ? STDOUT_FILENO : open_path(output, path);
    return connect_stream(output, buffer, diagnostics);
}

bool output_create(struct output *output, const char *path, struct diagnostics *diagnostics)
{
    static char buffer[BUFFER_SIZE];

    *output = (struct output){.name = path, .is_new = true};
    output->descriptor = system_open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);
    return connect_stream(output, buffer, diagnostics);
}

bool output_open_temporary(struct output *output, const char *ending,
                           struct diagnostics *diagnostics)
{
    static char buffer[BUFFER_SIZE];
    char folder[PATH_SIZE];

    snprintf(folder, sizeof folder, "%s/", system_temporary_folder());
    *output =
        (struct output){.name = temporary, .descriptor = open_temporary(folder, ending, true)};
    return connect_stream(output, buffer, diagnostics);
}

void output_close(struct output *output, bool despite_errors, struct diagnostics *diagnostics)
{
    stream_flush(&output->stream);
    if (close(output->descriptor) != 0 && output->error == 0)
        output->error = errno;

    const bool is_wanted = !diagnostics->failed || (despite_errors && output->has_bytes);
    if (output->target && output->error == 0 && is_wanted &&
        !system_replace(output->target, temporary))
        output->error = errno;

    if (output->error != 0)
        diagnose_file(diagnostics, output->name, "cannot write", output->error);
    else if (output->target && !is_wanted)
        diagnose_file(
            diagnostics, output->name,
            output->has_bytes
                ? "not written, because of the errors above; --keep-going writes it all the same"
                : "not written, because of the errors above",
            0);
    if (output->target && (output->error != 0 || !is_wanted))
        system_remove(temporary);
    if (output->is_new && output->error != 0)
        system_remove(output->name);
}

void output_discard(struct output *output)
{
    close(output->descriptor);
    system_remove(output->name);
}
