/* system.h for Windows. */
#include "system.h"

#ifdef _WIN32

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "text/input.h"

#include <direct.h>
#define WIN32_LEAN_AND_MEAN /* the rest of windows.h takes names of ours, such as DECIMAL */
#include <windows.h>

#include <mmsystem.h>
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

/* To Windows, a tune such as Aux:d=4:c would name a device. */
static bool has_late_colon(const char *operand)
{
    return *operand && operand[1] && strchr(operand + 2, ':') && strncmp(operand, "\\\\", 2) != 0;
}

static bool list_matches(const char *pattern, struct names *names)
{
    WIN32_FIND_DATAW found;
    HANDLE search = FindFirstFileW(WIDE(pattern), &found);
    bool added = search != INVALID_HANDLE_VALUE;

    errno = EACCES;
    for (bool more = added; more; more = added && FindNextFileW(search, &found)) {
        char *name = narrow(found.cFileName);

        added = add_name(names, name);
        free(name);
    }
    FindClose(search);
    return added;
}

bool system_expand(const char *operand, void (*take)(const char *path))
{
    const int folder = (int)system_folder_size(system_slashed(operand));
    struct names names = {NULL, 0, 0};
    bool found = false;

    if (strpbrk(operand + folder, "*?") && !has_late_colon(operand))
        list_matches(operand, &names);
    sort_names(&names);
    for (size_t i = 0; i < names.count; i++) {
        char path[2 * PATH_SIZE];

        snprintf(path, sizeof path, "%.*s%s", folder, operand, names.list[i]);
        if (system_kind(path) != FOLDER) {
            take(path);
            found = true;
        }
    }
    free_names(&names);
    return found;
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

bool system_list(const char *folder, struct names *names)
{
    char pattern[PATH_SIZE + 2];

    snprintf(pattern, sizeof pattern, "%s/*", folder);
    return list_matches(pattern, names);
}

bool system_is_link(const char *path)
{
    const DWORD attributes = GetFileAttributesW(WIDE(path));

    return attributes != INVALID_FILE_ATTRIBUTES && attributes & FILE_ATTRIBUTE_REPARSE_POINT;
}

struct identity system_identity(const char *path, int descriptor)
{
    HANDLE file =
        path ? CreateFileW(WIDE(path), 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                           NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL)
             : handle_of(descriptor);
    BY_HANDLE_FILE_INFORMATION about = {0};

    GetFileInformationByHandle(file, &about);
    if (path)
        CloseHandle(file);
    return (struct identity){about.dwVolumeSerialNumber,
                             (uint64_t)about.nFileIndexHigh << 32 | about.nFileIndexLow};
}

const char *system_temporary_folder(void)
{
    static const char *folder;
    wchar_t wide[MAX_PATH + 1];

    if (!folder)
        folder = GetTempPathW(MAX_PATH, wide) ? narrow(wide) : ".";
    return folder;
}

enum playing system_play(char *path, const char **player)
{
    *player = "Windows' PlaySound";
    return PlaySoundW(WIDE(path), NULL, SND_FILENAME | SND_SYNC | SND_NODEFAULT) ? PLAYED
                                                                                 : PLAYER_FAILED;
}

#endif
