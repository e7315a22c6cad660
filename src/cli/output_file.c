#include "output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,
    BUFFER_SIZE = 1 << 16,
};

/* Static, for the signal handler. */
static char temporary[PATH_SIZE];

static void remove_and_die(int number)
{
    unlink(temporary);
    signal(number, SIG_DFL);
    raise(number);
}

static void remove_on_signals(void)
{
    static const int numbers[] = {SIGHUP, SIGINT, SIGPIPE, SIGTERM};

    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (signal(numbers[i], remove_and_die) == SIG_IGN)
            signal(numbers[i], SIG_IGN);
}

/* Writes the path of `name` as seen from the folder of `path`, which may be `result` itself. */
static bool beside(const char *path, const char *name, char *result)
{
    const char *slash = strrchr(path, '/');
    const size_t folder = slash && name[0] != '/' ? (size_t)(slash - path) + 1 : 0;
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
        const ssize_t size = names_descriptor(target) ? -1 : readlink(target, link, PATH_SIZE - 1);

        if (size < 0)
            return true;
        link[size] = '\0';
        if (!beside(target, link, target))
            return false;
    }
    errno = ELOOP;
    return false;
}

static mode_t new_file_mode(void)
{
    const mode_t mask = umask(0);

    umask(mask);
    return 0666 & ~mask;
}

/* `old` is NULL if there is no file yet. Returns a descriptor, or -1. */
static int open_replacement(const char *target, const struct stat *old)
{
    if ((old && access(target, W_OK) != 0) || !beside(target, ".noktone-XXXXXX", temporary))
        return -1;
    remove_on_signals();

    const int descriptor = mkstemp(temporary);
    if (descriptor < 0)
        return -1;
    /* Both are best efforts: only root may give a file away, and FAT has no modes. */
    const bool same_owner = old && fchown(descriptor, old->st_uid, old->st_gid) == 0;
    fchmod(descriptor, old ? old->st_mode & (same_owner ? 07777 : 0777) : new_file_mode());
    return descriptor;
}

static int open_path(struct output *output, const char *path)
{
    static char target[PATH_SIZE];
    struct stat old;

    if (!follow_links(path, target))
        return -1;

    const bool exists = stat(target, &old) == 0;
    if (names_descriptor(target) || (exists && !S_ISREG(old.st_mode)))
        return open(target, O_WRONLY | O_APPEND);
    output->target = target;
    return open_replacement(target, exists ? &old : NULL);
}

static bool drain(void *context, const char *bytes, size_t size)
{
    struct output *output = context;

    while (size > 0 && output->error == 0) {
        const ssize_t count = write(output->descriptor, bytes, size);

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
    signal(SIGXFSZ, SIG_IGN); /* so that a quota is a write error like any other */
    output->stream = (struct stream){buffer, BUFFER_SIZE, .drain = drain, .context = output,
                                     .eager = isatty(output->descriptor)};
    return true;
}

bool output_open(struct output *output, const char *path, struct diagnostics *diagnostics)
{
    static char buffer[BUFFER_SIZE];
    const bool standard = !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;

    *output = (struct output){.name = standard ? "<stdout>" : path};
    output->descriptor = standard ? STDOUT_FILENO : open_path(output, path);
    return connect_stream(output, buffer, diagnostics);
}

bool output_create(struct output *output, const char *path, struct diagnostics *diagnostics)
{
    static char buffer[BUFFER_SIZE];

    *output = (struct output){.name = path, .is_new = true};
    output->descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);
    return connect_stream(output, buffer, diagnostics);
}

void output_close(struct output *output, struct diagnostics *diagnostics)
{
    stream_flush(&output->stream);
    if (close(output->descriptor) != 0 && output->error == 0)
        output->error = errno;
    if (output->target && output->error == 0 && !diagnostics->failed &&
        rename(temporary, output->target) != 0)
        output->error = errno;

    if (output->error != 0)
        diagnose_file(diagnostics, output->name, "cannot write", output->error);
    else if (output->target && diagnostics->failed)
        diagnose_file(diagnostics, output->name, "not written, because of the errors above", 0);
    if (output->target && diagnostics->failed)
        unlink(temporary);
    if (output->is_new && output->error != 0)
        unlink(output->name);
}

void output_discard(struct output *output)
{
    close(output->descriptor);
    unlink(output->name);
}
