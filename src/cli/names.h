/* A list of the names in a folder. */
#ifndef NAMES_H
#define NAMES_H

#include <stdbool.h>
#include <stddef.h>

struct names {
    char **list;
    size_t count, capacity;
};

/* Copies the name. Returns false for lack of memory. */
bool add_name(struct names *names, const char *name);

/* Sorts by bytes, as has_name() needs. */
void sort_names(struct names *names);
bool has_name(const struct names *names, const char *name);

void free_names(struct names *names);

#endif
