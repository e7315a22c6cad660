/* Where results go. A regular file is replaced only by a run that succeeds, or keeps going. */
#ifndef OUTPUT_FILE_H
#define OUTPUT_FILE_H

#include "system.h"
#include "text/diagnostics.h"

struct output {
    struct stream stream;
    int descriptor;
    const char *name;
    const char *target; /* the regular file to replace; NULL if the descriptor is the real thing */
    bool is_new;        /* the file of that name has been made for this output */
    bool has_bytes;
    int error; /* the errno of the first failed write */
};

struct stream *standard_error(void);

/*
 * Both say why they fail, and there is then nothing to close. For the first, NULL and "-" are
 * standard output; the second makes a file whose name is not taken.
 */
bool output_open(struct output *output, const char *path, struct diagnostics *diagnostics);
bool output_create(struct output *output, const char *path, struct diagnostics *diagnostics);

/* A private file in the system's folder for those. The caller removes it, by the output's name. */
bool output_open_temporary(struct output *output, const char *ending,
                           struct diagnostics *diagnostics);

/*
 * Neither leaves a file half written. The second is for a created file that is not wanted. Even
 * despite errors, no file is replaced by an empty one.
 */
void output_close(struct output *output, bool despite_errors, struct diagnostics *diagnostics);
void output_discard(struct output *output);

#endif
