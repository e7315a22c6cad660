#include "input_folder.h"

#include <errno.h>
#include <unistd.h>

#include "system.h"

static struct identity own_files[3];
static const char *output_dir;
static struct names older_files; /* those that were in output_dir before the run */

void note_own_output(const struct options *options)
{
    own_files[0] = system_identity(NULL, STDOUT_FILENO);
    own_files[1] = system_identity(NULL, STDERR_FILENO);
    own_files[2] = system_identity(options->output_path, STDOUT_FILENO);
    output_dir = options->output_dir;
    if (output_dir)
        system_list(output_dir, &older_files);
    sort_names(&older_files);
}

static bool is_same(struct identity a, struct identity b)
{
    return a.number != 0 && a.number == b.number && a.device == b.device;
}

static bool is_own_file(const char *path)
{
    const struct identity file = system_identity(path, -1);

    return is_same(file, own_files[0]) || is_same(file, own_files[1]) ||
           is_same(file, own_files[2]);
}

/* NOLINTNEXTLINE(misc-no-recursion): folders hold folders, as far as PATH_SIZE */
static bool walk(struct run *run, char path[PATH_SIZE], bool (*take)(const char *path))
{
    const size_t size = strlen(path);
    const bool is_output =
        output_dir && is_same(system_identity(path, -1), system_identity(output_dir, -1));
    struct names names = {NULL, 0, 0};
    bool found = !system_list(path, &names);

    if (found)
        refuse_file(run, path, "cannot read the folder", errno);
    sort_names(&names);
    for (size_t i = 0; i < names.count && !run->out->failed; path[size] = '\0', i++) {
        const char *name = names.list[i];

        if (*name == '.')
            continue;
        if (snprintf(path + size, PATH_SIZE - size, "%s%s", path[size - 1] == '/' ? "" : "/",
                     name) >= (int)(PATH_SIZE - size)) {
            refuse_file(run, path, "cannot open", ENAMETOOLONG);
            continue;
        }

        /* What cannot even be looked at is taken for a file, so that opening it says why. */
        const enum file_kind kind = system_kind(path);
        if (kind == FOLDER && !system_is_link(path))
            found |= walk(run, path, take);
        else if (kind == NO_FILE ? errno == EACCES || !system_is_link(path)
                                 : kind == REGULAR_FILE && !is_own_file(path))
            found |= (!is_output || has_name(&older_files, name)) && take(path);
    }
    free_names(&names);
    return found;
}

bool walk_folder(struct run *run, const char *folder, bool (*take)(const char *path))
{
    static char path[PATH_SIZE];

    snprintf(path, sizeof path, "%s", folder);
    return walk(run, path, take);
}
