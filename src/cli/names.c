#include "names.h"

#include <stdlib.h>
#include <string.h>

bool add_name(struct names *names, const char *name)
{
    if (names->count == names->capacity) {
        char **list = realloc(names->list, (2 * names->capacity + 16) * sizeof *list);

        if (!list)
            return false;
        *names = (struct names){list, names->count, 2 * names->capacity + 16};
    }
    return (names->list[names->count] = strdup(name)) && ++names->count;
}

static int by_bytes(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void sort_names(struct names *names)
{
    if (names->count > 0)
        qsort(names->list, names->count, sizeof *names->list, by_bytes);
}

bool has_name(const struct names *names, const char *name)
{
    return names->count > 0 &&
           bsearch(&name, names->list, names->count, sizeof *names->list, by_bytes);
}

void free_names(struct names *names)
{
    while (names->count > 0)
        free(names->list[--names->count]);
    free(names->list);
}
