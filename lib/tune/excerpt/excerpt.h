/*
 * A ringtone out of a long song.
 *
 * In:  a tune or a song of any notation, and limits.
 * Out: the passage that people are likeliest to know, from one phrase's start to another's end.
 *
 * of_tune.c shrinks the silences and lists the onsets, which are the notes that sound. Among those,
 * passages.c chooses the start, and phrases.c the end. of_song.c makes a tune of a song first.
 */
#ifndef EXCERPT_H
#define EXCERPT_H

#include "tune/tune.h"

/* In seconds. */
#define LONGEST_SILENCE 2.0 /* that stays as it is; a longer one shrinks to about the next */
#define SHRUNK_SILENCE 1.0
#define LONGEST_BRIDGE 8.0 /* a passage ends at a longer silence */

enum {
    OWN_OFFERS = 3 /* of the voice that the excerpt is from, at most */
};

/* A note that sounds. Times are seconds, once silences have shrunk. */
struct onset {
    double start;
    double held, pause; /* its length, and that of the silence after it before that shrank */
    size_t index;       /* among the notes, pauses included */
    bool is_shrunk;     /* that silence */
    int key;
};

/* One more onset stands for the end. */
struct melody {
    size_t count;
    struct onset *onsets;
};

/* The most that a passage may have. */
struct window {
    double seconds;
    size_t notes; /* pauses included */
};

/* The onset before which a passage has to end. Its first note is kept however long it is. */
size_t nok__end_of_window(const struct melody *melody, size_t first, struct window window);

/* Finds up to `most` starts, the best first. Returns how many, or 0 for lack of memory. */
size_t nok__choose_starts(const struct melody *melody, struct window window, size_t *starts,
                          size_t most);

bool nok__starts_phrase(const struct melody *melody, size_t at);

/* The onset before which to end; `end` is the latest that may be. */
size_t nok__choose_end(const struct melody *melody, size_t first, size_t end);

/*
 * Narrows the tune to its excerpt. With has_start, that begins at the note `from`. Fails with
 * NOK_ERROR_EMPTY or _MEMORY.
 */
enum nok_status nok__take_excerpt(struct nok_tune *tune, const struct nok_edits *edits, size_t from,
                                  const struct nok_listener *listener);

static inline size_t count_shrunk(const struct nok_tune *tune)
{
    size_t count = 0;

    for (size_t i = 0; i < tune->count; i++)
        count += (tune->notes[i].lost & LOST_SILENCE) != 0;
    return count;
}

/* How many of an excerpt's notes to keep, if it may have `most`. */
size_t nok__end_of_phrase(const struct nok_tune *tune, size_t most);

#endif
