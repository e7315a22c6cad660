/* Where results go. A regular file is replaced only by a run that succeeds. */
#ifndef OUTPUT_H
#define OUTPUT_H

#include "text/diagnostics.h"

struct output {
    FILE *file;
    const char *name;
    char *target; /* the regular file to replace; NULL if `file` is the real thing */
    int error;    /* the errno of the first failed write */
};

/* NULL and "-" are standard output. On failure this says why, and there is nothing to close. */
bool output_open(struct output *output, const char *path, struct diagnostics *diagnostics);

/* Sets output->error. Call it right after writing, while errno still holds the reason. */
void output_note_error(struct output *output);

void output_close(struct output *output, struct diagnostics *diagnostics);

#endif
