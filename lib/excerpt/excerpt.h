/*
 * A ringtone out of a long song.
 *
 * In:  a song of any notation, and limits.
 * Out: the passage that people are likeliest to know, from one phrase's start to another's end.
 *
 * excerpt.c shrinks the silences and lists the onsets, and phrases.c chooses among those.
 */
#ifndef EXCERPT_H
#define EXCERPT_H

#include "song.h"

/* A note that sounds. Times are seconds, once silences have shrunk. */
struct onset {
    double start;
    double held, pause; /* its length, and that of the silence after it before that shrank */
    size_t index;       /* among the notes, pauses included */
    size_t origin;      /* likewise, in the song as it was */
    size_t shrunk;      /* silences before it */
    int key;
};

/* One more onset stands for the end. */
struct melody {
    size_t count;
    struct onset *onsets;
};

/*
 * Where to start a passage of so many seconds and notes, pauses included. Returns false for lack of
 * memory.
 */
bool nok__choose_start(const struct melody *melody, double seconds, size_t notes, size_t *first);

/* The onset before which to end; `end` is the latest that may be. */
size_t nok__choose_end(const struct melody *melody, size_t first, size_t end);

#endif
