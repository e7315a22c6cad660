#include "output_folder.h"

#include <errno.h>
#include <stdio.h>

/* Makes each folder on the way to a file. Only the last has to be one: //server is none. */
static bool make_folders(char *path)
{
    bool is_folder = true;
    int reason = 0;

    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        const enum file_kind kind = system_kind(path);
        errno = ENOTDIR;
        is_folder = kind == NO_FILE ? system_make_folder(path) || errno == EEXIST : kind == FOLDER;
        reason = is_folder ? 0 : reason ? reason : errno;
        *slash = '/';
    }
    errno = reason;
    return is_folder;
}

static struct stream *open_file(void *context, const char *name)
{
    struct output_folder *folder = context;
    const bool is_closed = folder->slashed[system_folder_size(folder->slashed)] == '\0';

    if (folder->failed)
        return NULL;

    const int size =
        snprintf(folder->path, PATH_SIZE, "%s%s%s", folder->slashed, is_closed ? "" : "/", name);
    errno = ENAMETOOLONG;
    folder->failed = size >= PATH_SIZE || (!folder->made && !make_folders(folder->path));
    folder->made = true;
    if (folder->failed) {
        diagnose_file(folder->diagnostics, folder->name, "cannot make the folder", errno);
        return NULL;
    }
    return output_create(&folder->file, folder->path, folder->diagnostics) ? &folder->file.stream
                                                                           : NULL;
}

static void close_file(void *context, bool keep)
{
    struct output_folder *folder = context;

    if (keep)
        output_close(&folder->file, true, folder->diagnostics);
    else
        output_discard(&folder->file);
}

struct folder output_folder(struct output_folder *folder, const char *name,
                            struct diagnostics *diagnostics)
{
    folder->name = name;
    snprintf(folder->slashed, sizeof folder->slashed, "%s", system_slashed(name));
    folder->diagnostics = diagnostics;
    folder->made = folder->failed = false;
    return (struct folder){open_file, close_file, folder};
}
