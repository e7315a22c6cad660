#include "system.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "text/input.h"

#ifndef _WIN32

const int system_signals[] = {SIGHUP, SIGINT, SIGPIPE, SIGTERM, 0};

/* NOLINTNEXTLINE(readability-non-const-parameter): Windows counts the words anew */
char **system_start(char **argv, int *count)
{
    (void)count;
    signal(SIGXFSZ, SIG_IGN); /* so that a quota is a write error like any other */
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

#else

#include <direct.h>
#define WIN32_LEAN_AND_MEAN /* the rest of windows.h takes names of ours, such as DECIMAL */
#include <windows.h>

#include <shellapi.h>

const int system_signals[] = {SIGINT, SIGBREAK, SIGTERM, 0};

/* A path that is too long becomes empty, which names no file. */
static const wchar_t *widen(const char *path, wchar_t wide[PATH_SIZE])
{
    return MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, PATH_SIZE) ? wide : L"";
}

#define WIDE(path) widen(path, (wchar_t[PATH_SIZE]){0})

static void *grown(void *memory, size_t size)
{
    memory = realloc(memory, size);
    if (!memory)
        abort();
    return memory;
}

static char *narrow(const wchar_t *wide)
{
    const int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *text = grown(NULL, (size_t)size);

    WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL);
    return text;
}

char **system_start(char **argv, int *count)
{
    wchar_t **words = CommandLineToArgvW(GetCommandLineW(), count);

    argv = words ? grown(NULL, (size_t)*count * sizeof *argv) : argv;
    for (int i = 0; words && i < *count; i++)
        argv[i] = narrow(words[i]);
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        _setmode(descriptor, _O_BINARY);
    return argv;
}

const char *system_slashed(const char *path)
{
    static char slashed[PATH_SIZE];

    if (snprintf(slashed, sizeof slashed, "%s", path) >= PATH_SIZE)
        return path;
    for (char *at = slashed; (at = strchr(at, '\\'));)
        *at = '/';
    return slashed;
}

size_t system_folder_size(const char *path)
{
    const size_t size = (size_t)(base_name(path) - path);

    return size == 0 && is_alphabetic(*path) && path[1] == ':' ? 2 : size;
}

/* Whoever gives just NUL, CON or a port's name means the device. */
bool system_reserves(const char *path)
{
    struct text rest = text_of(path + system_folder_size(path));
    struct text name = text_trim(text_take_until(&rest, ".:"));
    const bool is_alone = name.start == path && text_is_empty(rest);

    if (strncmp(path, "//./", 4) == 0 || strncmp(path, "//?/", 4) == 0)
        return false;
    if (text_size(name) == 4 && is_one_of(text_tail(name), "123456789"))
        return is_listed(text_first(name, 3), "com lpt") && !is_alone;
    return is_listed(name, is_alone ? "aux prn" : "aux prn con nul");
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* To Windows, a tune such as Aux:d=4:c would name a device. */
static bool has_late_colon(const char *operand)
{
    return *operand && operand[1] && strchr(operand + 2, ':') && strncmp(operand, "\\\\", 2) != 0;
}

bool system_expand(const char *operand, void (*take)(const char *path))
{
    WIN32_FIND_DATAW found;
    const char *slashed = system_slashed(operand);
    const int folder = (int)system_folder_size(slashed);
    HANDLE search = strpbrk(operand + folder, "*?") && !has_late_colon(operand)
                        ? FindFirstFileW(WIDE(operand), &found)
                        : INVALID_HANDLE_VALUE;
    char **names = NULL;
    size_t count = 0;

    if (search == INVALID_HANDLE_VALUE)
        return false;
    do {
        names = grown(names, (count + 1) * sizeof *names);
        if (!(found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY))
            names[count++] = narrow(found.cFileName);
    } while (FindNextFileW(search, &found));
    FindClose(search);
    qsort(names, count, sizeof *names, by_name);
    for (size_t i = 0; i < count; free(names[i++])) {
        char path[2 * PATH_SIZE];

        snprintf(path, sizeof path, "%.*s%s", folder, operand, names[i]);
        take(path);
    }
    free(names);
    return count > 0;
}

bool system_names_file(const char *operand)
{
    const bool has_drive = *operand && operand[1] == ':' && operand[2] && strchr("\\/", operand[2]);

    return !has_late_colon(operand) && (has_drive || system_kind(operand) != NO_FILE);
}

enum file_kind system_kind(const char *path)
{
    wchar_t full[PATH_SIZE] = L"";
    const DWORD attributes = GetFileAttributesW(WIDE(path));

    GetFullPathNameW(WIDE(path), PATH_SIZE, full, NULL);
    return wcsncmp(full, L"\\\\.\\", 4) == 0       ? OTHER_FILE /* as NUL and COM1 are */
           : attributes == INVALID_FILE_ATTRIBUTES ? NO_FILE
           : attributes & FILE_ATTRIBUTE_DIRECTORY ? FOLDER
                                                   : REGULAR_FILE;
}

int system_open(const char *path, int flags, int mode)
{
    return _wopen(WIDE(path), flags | _O_BINARY, mode & 0600);
}

bool system_make_folder(const char *path)
{
    return _wmkdir(WIDE(path)) == 0;
}

void system_remove(const char *path)
{
    _wunlink(WIDE(path));
}

/* tmpfile() would write to the drive's root. */
FILE *system_temporary_file(void)
{
    wchar_t folder[MAX_PATH + 1];
    wchar_t path[MAX_PATH + 1];

    errno = EACCES;
    return GetTempPathW(MAX_PATH, folder) && GetTempFileNameW(folder, L"nok", 0, path)
               ? _wfopen(path, L"w+bD")
               : NULL;
}

ptrdiff_t system_read_link(const char *path, char target[PATH_SIZE])
{
    (void)path, (void)target;
    return -1;
}

bool system_inherit(int descriptor, const char *path)
{
    (void)descriptor;
    return _waccess(WIDE(path), W_OK) == 0;
}

bool system_replace(const char *path, const char *replacement)
{
    errno = EACCES;
    return MoveFileExW(WIDE(replacement), WIDE(path), MOVEFILE_REPLACE_EXISTING);
}

static HANDLE handle_of(int descriptor)
{
    return (HANDLE)_get_osfhandle(descriptor);
}

bool system_is_terminal(int descriptor)
{
    return GetConsoleMode(handle_of(descriptor), &(DWORD){0});
}

/* A console takes and gives UTF-16, whatever its code page, and Ctrl-Z ends its input. */
ptrdiff_t system_read(int descriptor, void *bytes, size_t most)
{
    wchar_t wide[PATH_SIZE];
    DWORD count = most / 3 < PATH_SIZE ? (DWORD)(most / 3) : PATH_SIZE;

    if (!system_is_terminal(descriptor))
        return read(descriptor, bytes, (unsigned)most);
    errno = EIO;
    if (!ReadConsoleW(handle_of(descriptor), wide, count, &count, NULL))
        return -1;
    return count == 0 || wide[0] == 0x1A
               ? 0
               : WideCharToMultiByte(CP_UTF8, 0, wide, (int)count, bytes, (int)most, NULL, NULL);
}

ptrdiff_t system_write(int descriptor, const char *bytes, size_t size)
{
    wchar_t wide[PATH_SIZE];
    size_t some = size < PATH_SIZE ? size : PATH_SIZE;

    if (!system_is_terminal(descriptor))
        return write(descriptor, bytes, (unsigned)size);
    while (some < size && some > 1 && (bytes[some] & 0xC0) == 0x80)
        some--;

    const int count = MultiByteToWideChar(CP_UTF8, 0, bytes, (int)some, wide, PATH_SIZE);
    errno = EIO;
    return WriteConsoleW(handle_of(descriptor), wide, (DWORD)count, &(DWORD){0}, NULL)
               ? (ptrdiff_t)some
               : -1;
}

#endif
