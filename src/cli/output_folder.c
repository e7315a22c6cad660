#include "output_folder.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

/* Makes each folder on the way to a file. */
static bool make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        struct stat status;

        *slash = '\0';
        const bool exists = stat(path, &status) == 0;
        errno = ENOTDIR;
        if (exists ? !S_ISDIR(status.st_mode) : mkdir(path, 0777) != 0 && errno != EEXIST)
            return false;
        *slash = '/';
    }
    return true;
}

static struct stream *open_file(void *context, const char *name)
{
    struct output_folder *folder = context;
    const bool slash = folder->name[strlen(folder->name) - 1] == '/';

    if (folder->failed)
        return NULL;

    const int size =
        snprintf(folder->path, PATH_SIZE, "%s%s%s", folder->name, slash ? "" : "/", name);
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
        output_close(&folder->file, folder->diagnostics);
    else
        output_discard(&folder->file);
}

struct folder output_folder(struct output_folder *folder, const char *name,
                            struct diagnostics *diagnostics)
{
    folder->name = name;
    folder->diagnostics = diagnostics;
    folder->made = folder->failed = false;
    return (struct folder){open_file, close_file, folder};
}
