/* A tune as the notes that sound, and where its phrases start and end. */
#ifndef PHRASES_H
#define PHRASES_H

#include "excerpt.h"

/* Seconds that a ringtone should last: 10, even if a target's tempo is a little faster. */
#define ENOUGH 10.6

/* A note that sounds. Times are seconds, once the long silences have shrunk. */
struct onset {
    double start;
    double held, pause; /* its length, and that of the silence after it before that shrank */
    double gap;     /* how clearly a phrase ends before it: 0 amid even notes, and up to about 4 */
    size_t index;   /* among the tune's notes, pauses included */
    bool is_shrunk; /* the silence after it */
    int key;
};

/* One more onset stands for the end. */
struct melody {
    size_t count;
    struct onset *onsets;
};

/* The caller frees the onsets, which are NULL for lack of memory. */
struct melody nok__melody_of(const struct nok_tune *tune);

/* From one onset to the end of the last before another. */
static inline double seconds_between(const struct melody *melody, size_t first, size_t end)
{
    return melody->onsets[end - 1].start + melody->onsets[end - 1].held -
           melody->onsets[first].start;
}

/* The start_ms that begins with this onset. */
static inline uint32_t start_ms_of(const struct nok_tune *tune, const struct melody *melody,
                                   size_t first)
{
    return round_start(first > 0 ? tune->notes[melody->onsets[first - 1].index].start : -1,
                       tune->notes[melody->onsets[first].index].start);
}

bool nok__starts_phrase(const struct melody *melody, size_t at);

/*
 * The onset before which a passage ends that has at most so many seconds and onsets. Its first note
 * is kept however long it is.
 */
size_t nok__end_of_passage(const struct melody *melody, size_t first, double seconds, size_t most);

#endif
