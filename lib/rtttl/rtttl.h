/*
 * RTTTL and RTX, as rtttl(5) has them. read.c calls on the other three readers, and they on none.
 *
 * In:  the UTF-8 text of one tune, or a song.
 * Out: its song, or its text.
 */
#ifndef RTTTL_H
#define RTTTL_H

#include "base/output.h"
#include "base/scanner.h"
#include "song/range.h"
#include "tune/tune.h"

enum {
    DEFAULT_DURATION = 4,
    DEFAULT_OCTAVE = 6,
    DEFAULT_BPM = 63,
};

/* By enum nok_style. */
static const char style_letters[] = "ncs";

struct reader {
    struct scanner in;
    struct nok_song *song; /* one of these two is filled; the song as a ringtone can hold it */
    struct nok_tune *tune;
    const struct nok_read_options *options;
    const struct nok_listener *listener;

    /* The controls in force. A default is checked only when a note relies on it. */
    uint32_t duration;
    uint32_t octave;
    uint32_t bpm;
    uint8_t tempo; /* the nearest of a ringtone */
    struct span tempo_place;
    uint8_t loop;
    uint8_t style;
    uint8_t volume;

    unsigned warned;  /* enum oddity bits of read_note.c: each is told once a tune */
    uint32_t rounded; /* the last tempo that got a warning */
    struct range_watch range;
};

static inline size_t notes_read(const struct reader *reader)
{
    return reader->tune ? reader->tune->count : reader->song->count;
}

static inline struct quote quote_of(const struct reader *reader, struct span span)
{
    return nok__quote(reader->in.text, span);
}

/* Each reads from reader->in: the whole control section, or one item among the notes. */
enum nok_status nok__read_header(struct reader *reader);
enum nok_status nok__read_inline_control(struct reader *reader);
enum nok_status nok__read_note(struct reader *reader);

bool nok__is_inline_control(struct scanner in);

/* The fast path: reads ordinary notes while the song has fewer than `most`. */
void nok__read_run(struct reader *reader, size_t most);

/* nok_rtttl_read() for arguments that have been checked, and for a song or a tune. */
enum nok_status nok__read_rtttl(const char *text, size_t size, struct nok_song *song,
                                struct nok_tune *tune, const struct nok_read_options *options,
                                const struct nok_listener *listener);

song_writer nok__write_rtttl;
tune_writer nok__write_rtttl_tune;

#endif
