/*
 * RTTTL and RTX, as rtttl(5) has them. read.c calls on the other three readers, and they on none.
 *
 * In:  the UTF-8 text of one tune, or a song.
 * Out: its song, or its text.
 */
#ifndef RTTTL_H
#define RTTTL_H

#include "output.h"
#include "range.h"
#include "scanner.h"
#include "settings.h"

enum {
    DEFAULT_DURATION = 4,
    DEFAULT_OCTAVE = 6,
};

/* By enum nok_style. */
static const char style_letters[] = "ncs";

struct reader {
    struct scanner in;
    struct nok_song *song;
    const struct nok_read_options *options;
    const struct nok_listener *listener;

    /* The controls in force. A default is checked only when a note relies on it. */
    uint32_t duration;
    uint32_t octave;
    uint8_t tempo;
    uint8_t style;
    uint8_t volume;

    unsigned warned;  /* enum oddity bits of read_note.c: each is told once a tune */
    uint32_t rounded; /* the last tempo that got a warning */
    struct range_watch range;
};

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

song_writer nok__write_rtttl;

#endif
