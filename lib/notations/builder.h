/* What the readers share: a song that grows note by note, with the caller's options applied. */
#ifndef BUILDER_H
#define BUILDER_H

#include "range.h"
#include "scanner.h"

enum {
    REST = -1000, /* in place of a key */
    WHOLE_TICKS = 4 * NOK_TICKS_PER_QUARTER,
};

struct builder {
    const struct nok_source *source;
    const char *text; /* its bytes */
    struct nok_song *song;
    const struct nok_read_options *options;
    const struct nok_listener *listener;
    enum nok_status status; /* the first fault sticks, and nothing is added or told after it */
    struct nok_note model;  /* the tempo, style and volume in force */
    struct range_watch range;
    const char *told[16]; /* the formats of warnings, each of which is told once */
};

void nok__build_fail(struct builder *builder, enum nok_status code, struct span where,
                     const char *format, ...) PRINTF_LIKE(4);
void nok__build_warn(struct builder *builder, enum nok_status code, struct span where,
                     const char *format, ...) PRINTF_LIKE(4);

/* Each gives way to the options. */
void nok__build_title(struct builder *builder, const char *name, size_t size, struct span where);
void nok__build_tempo(struct builder *builder, uint32_t bpm, struct span where);

/* Adds a note of any length that a ringtone has. `key` is as for set_key(), or REST. */
void nok__build_note(struct builder *builder, int key, double ticks, struct span where);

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
