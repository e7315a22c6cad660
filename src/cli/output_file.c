#include "output_file.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    PATH_SIZE = 4096,
    MOST_LINKS = 40,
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

/* `old` is NULL if there is no file yet. */
static FILE *open_replacement(const char *target, const struct stat *old)
{
    if ((old && access(target, W_OK) != 0) || !beside(target, ".noktone-XXXXXX", temporary))
        return NULL;
    remove_on_signals();

    const int descriptor = mkstemp(temporary);
    if (descriptor < 0)
        return NULL;
    /* Both are best efforts: only root may give a file away, and FAT has no modes. */
    const bool same_owner = old && fchown(descriptor, old->st_uid, old->st_gid) == 0;
    fchmod(descriptor, old ? old->st_mode & (same_owner ? 07777 : 0777) : new_file_mode());

    FILE *file = fdopen(descriptor, "wb");
    if (!file) {
        close(descriptor);
        unlink(temporary);
    }
    return file;
}

static FILE *open_path(struct output *output, const char *path)
{
    static char target[PATH_SIZE];
    struct stat old;

    if (!follow_links(path, target))
        return NULL;

    const bool exists = stat(target, &old) == 0;
    if (names_descriptor(target) || (exists && !S_ISREG(old.st_mode)))
        return fopen(target, "ab");
    output->target = target;
    return open_replacement(target, exists ? &old : NULL);
}

bool output_open(struct output *output, const char *path, struct diagnostics *diagnostics)
{
    static char buffer[1 << 16];
    const bool standard = !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;

    signal(SIGXFSZ, SIG_IGN); /* so that a quota is a write error like any other */
    *output = (struct output){.name = standard ? "<stdout>" : path};
    output->file = standard ? stdout : open_path(output, path);
    if (!output->file) {
        diagnose_file(diagnostics, output->name, "cannot write", errno);
        return false;
    }
    if (!isatty(fileno(output->file)))
        setvbuf(output->file, buffer, _IOFBF, sizeof buffer);
    return true;
}

void output_note_error(struct output *output)
{
    if (output->error == 0 && ferror(output->file))
        output->error = errno ? errno : EIO;
}

void output_close(struct output *output, struct diagnostics *diagnostics)
{
    output_note_error(output);
    if (fclose(output->file) != 0 && output->error == 0)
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
}
