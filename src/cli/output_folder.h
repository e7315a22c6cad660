/* --output-dir: a new file for each tune. */
#ifndef OUTPUT_FOLDER_H
#define OUTPUT_FOLDER_H

#include "convert/convert.h"
#include "output_file.h"

struct output_folder {
    const char *name;
    struct diagnostics *diagnostics;
    bool made, failed;
    struct output file;
    char slashed[PATH_SIZE]; /* the name; one that is too long fills it */
    char path[PATH_SIZE];
};

/* The folder, and those above it, are made when the first tune comes. */
struct folder output_folder(struct output_folder *folder, const char *name,
                            struct diagnostics *diagnostics);

#endif
