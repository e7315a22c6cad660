/* What a search for tunes is given, and what it hands back. */
#ifndef TUNE_SEARCH_H
#define TUNE_SEARCH_H

#include "noktone.h"
#include "text/diagnostics.h"
#include "text/input.h"

struct found_tune {
    enum nok_notation notation;
    struct text text;
    struct place place;      /* its piece starts where the tune does */
    const uint32_t *offsets; /* from there to each byte's source; NULL if each keeps its own */
    const char *file_name;   /* as struct input has it */
    const char *title;       /* and the tempo, of Composer codes from other fields; or NULL and 0 */
    uint16_t bpm;
    bool title_is_guessed, bpm_is_guessed;
    bool guessed; /* it was not UTF-8 */
    bool exists;  /* if not, the input has no tune at all, and has had its error */
};

/* The tune's diagnostics have been started, and may have rejected it already. */
typedef void tune_taker(void *context, const struct found_tune *tune);

struct tune_search {
    struct diagnostics *diagnostics;
    const bool *stopped; /* once it is set, the search ends early */
    tune_taker *take;
    void *context;
    bool reads_comments;
    bool is_optional; /* an input without a tune gets no error, as a member of an archive */
};

/* The place of a piece of the tune's text. */
struct place place_in_tune(const struct found_tune *tune, size_t offset, size_t length);

#endif
