/* system.h for Linux, the BSDs and macOS. */
#include "system.h"

#ifndef _WIN32

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/compiler.h"
#include "text/input.h"

const int system_signals[] = {SIGHUP, SIGINT, SIGPIPE, SIGTERM, 0};

/* NOLINTNEXTLINE(readability-non-const-parameter): Windows counts the words anew */
char **system_start(char **argv, int *count)
{
    (void)count;
    signal(SIGXFSZ, SIG_IGN); /* so that a quota is a write error like any other */

    /* Else the next file would take a closed stream's place. Using one still fails, as it should.
     */
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    return argv;
}

const char *system_slashed(const char *path)
{
    return path;
}

size_t system_folder_size(const char *path)
{
    return (size_t)(base_name(path) - path);
}

bool system_reserves(const char *path)
{
    (void)path;
    return false;
}

bool system_expand(const char *operand, void (*take)(const char *path))
{
    (void)operand, (void)take;
    return false;
}

bool system_names_file(const char *operand)
{
    struct stat status;

    return lstat(operand, &status) == 0;
}

enum file_kind system_kind(const char *path)
{
    struct stat status;

    return stat(path, &status) != 0  ? NO_FILE
           : S_ISREG(status.st_mode) ? REGULAR_FILE
           : S_ISDIR(status.st_mode) ? FOLDER
                                     : OTHER_FILE;
}

int system_open(const char *path, int flags, int mode)
{
    return open(path, flags, mode);
}

bool system_make_folder(const char *path)
{
    return mkdir(path, 0777) == 0;
}

void system_remove(const char *path)
{
    unlink(path);
}

FILE *system_temporary_file(void)
{
    return tmpfile();
}

ptrdiff_t system_read_link(const char *path, char target[PATH_SIZE])
{
    return readlink(path, target, PATH_SIZE - 1);
}

bool system_inherit(int descriptor, const char *path)
{
    struct stat old;

    if (access(path, W_OK) != 0 || stat(path, &old) != 0)
        return false;
    /* Both are best efforts: only root may give a file away, and FAT has no modes. */
    const bool same_owner = fchown(descriptor, old.st_uid, old.st_gid) == 0;
    fchmod(descriptor, old.st_mode & (same_owner ? 07777 : 0777));
    return true;
}

bool system_replace(const char *path, const char *replacement)
{
    return rename(replacement, path) == 0;
}

bool system_is_terminal(int descriptor)
{
    return isatty(descriptor);
}

ptrdiff_t system_read(int descriptor, void *bytes, size_t most)
{
    return read(descriptor, bytes, most);
}

ptrdiff_t system_write(int descriptor, const char *bytes, size_t size)
{
    return write(descriptor, bytes, size);
}

bool system_list(const char *folder, struct names *names)
{
    DIR *listing = opendir(folder);

    if (!listing)
        return false;
    for (const struct dirent *entry;
         errno = 0, (entry = readdir(listing)) && add_name(names, entry->d_name);)
        continue;

    const int reason = errno;
    closedir(listing);
    errno = reason;
    return reason == 0;
}

bool system_is_link(const char *path)
{
    struct stat status;

    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

struct identity system_identity(const char *path, int descriptor)
{
    struct stat status;

    if ((path ? stat(path, &status) : fstat(descriptor, &status)) != 0)
        return (struct identity){0, 0};
    return (struct identity){(uint64_t)status.st_dev, (uint64_t)status.st_ino};
}

const char *system_temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");

    return folder && *folder == '/' ? folder : "/tmp";
}

enum playing system_play(char *path, const char **player)
{
    extern char **environ;
    static char players[][5][16] = {{"pw-play"},
                                    {"paplay"},
                                    {"aplay", "-q"},
                                    {"afplay"},
                                    {"ffplay", "-nodisp", "-autoexit", "-loglevel", "error"},
                                    {"play", "-q"}};
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    int status = ENOENT;

    /* The player must not take any of our own input. */
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, path, O_RDONLY, 0);
    for (size_t i = 0; i < COUNT_OF(players) && (status == ENOENT || status == EACCES); i++) {
        char *words[COUNT_OF(*players) + 2] = {NULL};
        size_t count = 0;

        for (; count < COUNT_OF(*players) && *players[i][count]; count++)
            words[count] = players[i][count];
        words[count] = path;
        *player = players[i][0];
        status = posix_spawnp(&child, *player, &actions, NULL, words, environ);
    }
    posix_spawn_file_actions_destroy(&actions);
    if (status == ENOENT || status == EACCES)
        return NO_PLAYER;
    return status == 0 && waitpid(child, &status, 0) == child && status == 0 ? PLAYED
                                                                             : PLAYER_FAILED;
}

#endif
