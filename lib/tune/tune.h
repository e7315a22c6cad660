/*
 * The tune: the music as its author gave it, between a reader and a writer.
 *
 * In:  notes from any reader, which hands them to builder.c.
 * Out: the same notes within a target's limits.
 *
 *  1. edits.c cuts the tune to its start, its excerpt or its first notes.
 *  2. fit.c brings it within the limits, and tells what that has changed. For the rhythm, tempo.c
 *     tries several tempos and spell.c writes the notes at each. sizes.c says where to cut.
 *  3. tune.c hands the result on, as a song or as sounds.
 */
#ifndef TUNE_H
#define TUNE_H

#include "song/song.h"

enum {
    WHOLE_TICKS = 4 * NOK_TICKS_PER_QUARTER,
    SHORTEST_DURATION = 1024,
};

/* Bits of a note's `lost`: what a reader or an edit had to drop. The fit warns of them. */
enum loss {
    LOST_CHORD = 1,
    LOST_SLIDE = 2,
    LOST_LOUDNESS = 4,
    LOST_TIMING = 8,   /* by tidying */
    LOST_SILENCE = 16, /* an excerpt has shortened the silence before this note */
};

static inline struct span span_of(struct nok_place place)
{
    return (struct span){place.offset, (size_t)place.offset + place.length};
}

static inline struct nok_place place_of_span(struct span span)
{
    return (struct nok_place){(uint32_t)span.start, (uint32_t)(span.end - span.start)};
}

/* Like a song, a tune counts on past its capacity. */
static inline void tune_append(struct nok_tune *tune, struct nok_tune_note note)
{
    if (tune->count < tune->capacity)
        tune->notes[tune->count] = note;
    tune->count++;
}

static inline struct nok_tune_note as_pause(struct nok_tune_note note, double ticks)
{
    note.key = NOK_NO_KEY;
    note.ticks = ticks;
    note.lost = 0;
    return note;
}

/* Whether a reader or the fit can fill the tune. */
bool nok__tune_is_usable(const struct nok_tune *tune);

/* Whether the tune has notes, and only values that are in range. */
enum nok_status nok__tune_check(const struct nok_tune *tune, const struct nok_listener *listener);

/* Sets the whole title, with blanks made spaces. Fails with NOK_ERROR_LIMIT. */
enum nok_status nok__name_tune(struct nok_tune *tune, const char *name, size_t size,
                               struct span where, const struct nok_listener *listener);

/* Returns false if a ringtone lacks the length. The caller has to check the tempo and the scale. */
bool nok__song_note_of(const struct nok_tune_note *note, struct nok_note *converted);

/* Warns that the limit of this name keeps only the first notes of the whole. */
void nok__report_cut(const struct nok_tune *tune, enum fine_code code, const char *name,
                     size_t kept, size_t whole, const struct nok_listener *listener);

/* limits.c. Limits that take any length get those of their notation, in which they are written. */
struct nok_limits nok__with_notation(struct nok_limits limits);

/* Whether the limits have the tune's keys, tempos, styles, volumes and loop. */
bool nok__is_within(const struct nok_tune *tune, const struct nok_limits *limits);

/* lengths.c. A length as a notation writes it: a fraction of a whole note, and a mark. */
struct written_length {
    unsigned duration;
    enum nok_modifier modifier;
};

double nok__ticks_of(struct written_length length);
bool nok__has_modifier(const struct nok_limits *limits, enum nok_modifier modifier);

/* Finds the plainest way to write exactly so many ticks. */
bool nok__find_length(const struct nok_limits *limits, double ticks, struct written_length *length);

#endif
