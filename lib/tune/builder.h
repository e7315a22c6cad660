/*
 * What the readers share. They hand over a title, a tempo and notes as their source has them. These
 * go into an exact tune; or into a song, for which each is fitted to a ringtone at once.
 */
#ifndef BUILDER_H
#define BUILDER_H

#include "base/scanner.h"
#include "excerpt/excerpt.h"
#include "song/range.h"
#include "tune.h"

enum {
    REST = -1000, /* in place of a key */
};

struct builder {
    const struct nok_source *source;
    const char *text;      /* its bytes */
    struct nok_song *song; /* one of these two is NULL */
    struct nok_tune *tune;
    const struct nok_edits *edits; /* of a tune */
    struct candidates candidates;  /* for its offers */
    const struct nok_read_options *options;
    const struct nok_listener *listener;
    enum nok_status status; /* the first fault sticks, and nothing is added or told after it */
    struct nok_note model;  /* the tempo, style and volume in force */
    uint32_t bpm;           /* that tempo, before it was rounded */
    uint8_t loop;
    struct range_watch range;
    const char *told[16]; /* the formats of warnings, each of which is told once */
};

typedef void song_reader(struct builder *builder);

static inline bool is_usable_source(const struct nok_source *source)
{
    return source && (source->bytes || source->size == 0) &&
           is_zero(source->reserved, sizeof source->reserved);
}

void nok__build_fail(struct builder *builder, unsigned code, struct span where, const char *format,
                     ...) PRINTF_LIKE(4);
void nok__build_warn(struct builder *builder, unsigned code, struct span where, const char *format,
                     ...) PRINTF_LIKE(4);

/* Each gives way to the options. */
void nok__build_title(struct builder *builder, const char *name, size_t size, struct span where);
void nok__build_tempo(struct builder *builder, uint32_t bpm, struct span where);

/* Adds a note. `key` counts semitones from c in octave 0, or is REST. */
void nok__build_note(struct builder *builder, int key, double ticks, struct span where);

static inline size_t notes_built(const struct builder *builder)
{
    return builder->tune ? builder->tune->count : builder->song->count;
}

/* Takes a letter from a to h, and gives its semitones above c; or returns false. */
static inline bool scan_letter(struct scanner *in, int *semitones)
{
    static const uint8_t from_a[] = {9, 11, 0, 2, 4, 5, 7, 11};

    if (in->character < 'a' || in->character > 'h')
        return false;
    *semitones = from_a[in->character - 'a'];
    scan_advance(in);
    return true;
}

/* Takes a word, given in lower case, if all of it comes next. */
static inline bool scan_word(struct scanner *in, const char *word)
{
    struct scanner ahead = *in;

    while (*word && scan_take(&ahead, *word))
        word++;
    if (!*word)
        *in = ahead;
    return !*word;
}

/* Whether white space stands before the current character. */
static inline bool scan_is_apart(const struct scanner *in)
{
    return in->at > in->taken;
}

/* Fails with the word that began at `start`: "'8x2' is not ...". */
void nok__build_refuse(struct builder *builder, struct scanner *in, size_t start,
                       const char *reason);

#endif
