/*
 * libnoktone: RTTTL text <-> song <-> Nokia Smart Messaging ringtone <-> SMS parts.
 *
 * Rules for every function:
 * - There is no global state, and nothing prints or exits. Only compaction, reading MIDI,
 *   excerpts, and fitting and writing a tune allocate.
 * - Start a struct from all zeros: zero is each option's default, and a field named `reserved`
 *   must be zero. Options and listeners may be NULL.
 * - An output is a pointer and a capacity, and all of that capacity may be written to. If it is
 *   too small the result is NOK_ERROR_BUFFER, and the size reported is the size needed. To ask
 *   for just that, pass NULL and 0.
 * - A missing pointer or an option out of range gives NOK_ERROR_ARGUMENT.
 */
#ifndef NOKTONE_H
#define NOKTONE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Results and reports */

enum nok_status {
    NOK_OK = 0,
    NOK_END = 1, /* the payload holds no further song */

    NOK_ERROR_ARGUMENT = 10,
    NOK_ERROR_BUFFER = 11,
    NOK_ERROR_MEMORY = 12,
    NOK_ERROR_SONG = 13,      /* the song holds a value out of range */
    NOK_ERROR_LIMIT = 14,     /* too many notes, patterns or parts */
    NOK_ERROR_EMPTY = 15,     /* no notes */
    NOK_ERROR_SECTIONS = 16,  /* the text is not name:controls:notes */
    NOK_ERROR_CONTROL = 17,   /* a malformed control, or a value that it cannot have */
    NOK_ERROR_NOTE = 18,      /* a malformed note */
    NOK_ERROR_SPAN = 19,      /* no shift by octaves brings the tune into range */
    NOK_ERROR_TRUNCATED = 20, /* the data ends inside a field */
    NOK_ERROR_RESERVED = 21,  /* a code or value that the format does not define */
    NOK_ERROR_REPLAY = 22,    /* a replay of a pattern that was never stored */
    NOK_ERROR_HEADER = 23,    /* a malformed user data header */
    NOK_ERROR_PORT = 24,      /* a message for another application */
    NOK_ERROR_MISSING_PART = 25,
    NOK_ERROR_CONFLICT = 26, /* parts that cannot be of one message */

    /* Warnings go to the listener; no function returns one. */
    NOK_WARNING_TITLE = 100,        /* the title was cut, or a character replaced */
    NOK_WARNING_CONTROL = 101,      /* a control was ignored */
    NOK_WARNING_TEMPO = 102,        /* a tempo was rounded */
    NOK_WARNING_SHIFT = 103,        /* the tune was shifted by octaves */
    NOK_WARNING_SPELLING = 104,     /* an unusual note was read in its likeliest sense */
    NOK_WARNING_SIXTY_FOURTH = 105, /* a 64th became a 32nd at a higher tempo */
    NOK_WARNING_ENDLESS = 106,      /* an endless loop plays once */
    NOK_WARNING_COUNT = 107,        /* an instruction count is off */
    NOK_WARNING_TRAILING = 108,     /* data after the song was ignored */
    NOK_WARNING_REPEAT = 109,       /* players differ on how a repeat sounds */
    NOK_WARNING_HEADER = 110,       /* an invalid concatenation element was ignored */
    NOK_WARNING_LOSS = 111,   /* something that the notation or the song cannot hold was dropped */
    NOK_WARNING_TIMING = 112, /* notes start earlier or later than they did */
    NOK_WARNING_VOICE = 113   /* one of several voices was taken for the melody */
};

/* A static English phrase for any value. */
const char *nok_status_text(enum nok_status status);

/*
 * Valid only during the call that receives it. Offset and length count bytes of text and
 * bits of binary data; they are 0 where the input is a song or a set of parts.
 */
struct nok_report {
    enum nok_status code; /* NOK_OK for a field */
    size_t offset;
    size_t length;
    const char *message; /* English, in UTF-8 without control characters; the wording may change */
};

/* Any callback may be NULL. */
struct nok_listener {
    /* Says why a call fails, except for NOK_ERROR_ARGUMENT, _BUFFER and _MEMORY. */
    void (*error)(void *context, const struct nok_report *report);
    void (*warning)(void *context, const struct nok_report *report);
    /* Gets every bit of binary input once and in order, up to any fault, with its meaning. */
    void (*field)(void *context, const struct nok_report *report);
    void *context;
    void *reserved[4];
};

/* Songs */

enum {
    NOK_MAX_NOTES = 16384, /* with loops unrolled, an endless one once */
    NOK_MAX_TITLE = 15,    /* UTF-16 code units */
    NOK_MAX_VOLUME = 15,
    NOK_LOOP_ENDLESS = 15,
    NOK_TICKS_PER_QUARTER = 480
};

enum nok_pitch {
    NOK_PAUSE = 0,
    NOK_C = 1,
    NOK_C_SHARP = 2,
    NOK_D = 3,
    NOK_D_SHARP = 4,
    NOK_E = 5,
    NOK_F = 6,
    NOK_F_SHARP = 7,
    NOK_G = 8,
    NOK_G_SHARP = 9,
    NOK_A = 10,
    NOK_A_SHARP = 11,
    NOK_B = 12
};

enum nok_duration {
    NOK_WHOLE = 0,
    NOK_HALF = 1,
    NOK_QUARTER = 2,
    NOK_EIGHTH = 3,
    NOK_SIXTEENTH = 4,
    NOK_THIRTY_SECOND = 5
};

enum nok_modifier {
    NOK_PLAIN = 0,
    NOK_DOTTED = 1,
    NOK_DOUBLE_DOTTED = 2,
    NOK_TWO_THIRDS = 3
};

enum nok_style {
    NOK_NATURAL = 0,
    NOK_CONTINUOUS = 1,
    NOK_STACCATO = 2
};

struct nok_note {
    uint8_t pitch;    /* enum nok_pitch */
    uint8_t scale;    /* 0 to 3, RTTTL's octaves 4 to 7; readers give a pause 0 */
    uint8_t duration; /* enum nok_duration */
    uint8_t modifier; /* enum nok_modifier */
    uint8_t tempo;    /* 0 to 31: see nok_tempo_bpm() */
    uint8_t style;    /* enum nok_style */
    uint8_t volume;   /* 0, silent, to NOK_MAX_VOLUME; 7 is usual */
    uint8_t reserved;
};

/* The caller supplies `notes` and `capacity`; a capacity of NOK_MAX_NOTES is always enough. */
struct nok_song {
    struct nok_note *notes;
    size_t capacity;
    size_t count;
    char title[64]; /* UTF-8, NUL-terminated */
    uint8_t loop;   /* extra plays of the whole song, or NOK_LOOP_ENDLESS */
    uint8_t reserved[31];
};

/* Quarter notes a minute, rising from 25 for tempo 0 to 900 for tempo 31; 0 for any other. */
unsigned nok_tempo_bpm(unsigned tempo);

/* The exact length of a note, in NOK_TICKS_PER_QUARTER; 0 if it is out of range. */
unsigned nok_note_ticks(const struct nok_note *note);

/* RTTTL and RTX text: see rtttl(5) */

enum nok_override {
    NOK_OVERRIDE_STYLE = 1,
    NOK_OVERRIDE_VOLUME = 2,
    NOK_OVERRIDE_LOOP = 4
};

/* Title, bpm, style, volume and loop replace the header's; controls among the notes still act. */
struct nok_read_options {
    const char *title; /* UTF-8 */
    uint16_t bpm;
    int8_t transpose;       /* semitones, -48 to 48 */
    uint8_t default_octave; /* 4 to 7, for a header without o=; by default 6 */
    uint8_t overrides;      /* enum nok_override bits: which of the next three to use */
    uint8_t style;
    uint8_t volume;
    uint8_t loop;
    uint8_t reserved[32];
};

/*
 * Reads one tune of UTF-8 text. Fails with NOK_ERROR_SECTIONS, _CONTROL, _NOTE, _SPAN, _EMPTY or
 * _LIMIT, leaving no notes, or with NOK_ERROR_BUFFER, leaving the capacity needed in song->count.
 */
enum nok_status nok_rtttl_read(const char *text, size_t size, struct nok_song *song,
                               const struct nok_read_options *options,
                               const struct nok_listener *listener);

/*
 * Writes a song as UTF-8 without a line end. *size counts the closing NUL. Fails with
 * NOK_ERROR_SONG, _EMPTY, _LIMIT or _BUFFER.
 */
enum nok_status nok_rtttl_write(const struct nok_song *song, char *text, size_t capacity,
                                size_t *size, const struct nok_listener *listener);

/* Any notation: see rtttl(5) and ringtone-notations(5) */

enum nok_notation {
    NOK_NOTATION_RTTTL = 0,
    NOK_NOTATION_COMPOSER = 1,
    NOK_NOTATION_KEYS = 2, /* Composer's key presses */
    NOK_NOTATION_IMELODY = 3,
    NOK_NOTATION_FLIPPER = 4, /* only read */
    NOK_NOTATION_MIDI = 5,
    NOK_NOTATION_SONG = 6 /* only read: the source's bytes are another struct nok_song */
};

/* One tune: UTF-8 text, or a MIDI file. */
struct nok_source {
    const void *bytes;
    size_t size;
    const char *name; /* the title of a Flipper file, and of a MIDI file that has none; or NULL */
    /* If not NULL, gets a description of each voice of a MIDI file, with the listener's context. */
    void (*list_voice)(void *context, const struct nok_report *report);
    uint32_t start_ms; /* drops all before the first note that sounds then or later */
    uint16_t voice;    /* of a MIDI file, from 1; by default the likeliest melody */
    uint8_t reserved[26];
};

/*
 * Reads a tune as nok_rtttl_read() does, and fails as it does. A MIDI file can also fail with
 * NOK_ERROR_TRUNCATED, _RESERVED or _MEMORY; a start or a voice that is not there, with _EMPTY.
 */
enum nok_status nok_read(enum nok_notation notation, const struct nok_source *source,
                         struct nok_song *song, const struct nok_read_options *options,
                         const struct nok_listener *listener);

/*
 * For each note that sounds in the song which nok_read() makes of a MIDI file, the start_ms that
 * begins with it. The song's own clock differs from that. Fails as nok_read() does.
 */
enum nok_status nok_midi_onsets(const struct nok_source *source, uint32_t *onsets, size_t capacity,
                                size_t *count);

enum nok_dot {
    NOK_DOT_BEFORE = 0, /* the octave, as in e.6 */
    NOK_DOT_AFTER = 1
};

/* Both are for RTTTL, and other notations ignore them. */
struct nok_write_options {
    uint8_t plain; /* 1: only what common players take, with a warning for each loss */
    uint8_t dot;   /* enum nok_dot */
    uint8_t reserved[30];
};

/*
 * Writes a song. Text is UTF-8, and *size counts its closing NUL. Fails with NOK_ERROR_SONG,
 * _EMPTY, _LIMIT or _BUFFER; and with _SPAN if the song has more octaves than Composer.
 */
enum nok_status nok_write(enum nok_notation notation, const struct nok_song *song, void *bytes,
                          size_t capacity, size_t *size, const struct nok_write_options *options,
                          const struct nok_listener *listener);

/* Binary payloads: see nok(5) */

enum nok_compaction {
    NOK_COMPACT_NONE = 0,    /* the default layout, which the most readers take */
    NOK_COMPACT_LOOPS = 1,   /* the smallest form in plain and looped patterns */
    NOK_COMPACT_PHRASES = 2, /* replays as well; never larger than loops */
    NOK_COMPACT_LONG_LOOPS =
        4 /* as loops, but it makes none of one note: Symbian plays that once */
};

struct nok_encode_options {
    uint8_t compaction;     /* enum nok_compaction */
    uint8_t explicit_scale; /* 1: always state the first scale, as compaction does anyway */
    uint8_t reserved[30];
};

/* Fails with NOK_ERROR_SONG, _EMPTY, _LIMIT, _MEMORY or _BUFFER. */
enum nok_status nok_encode(const struct nok_song *song, uint8_t *payload, size_t capacity,
                           size_t *size, const struct nok_encode_options *options,
                           const struct nok_listener *listener);

/*
 * Lowers song->count to the last note with which nok_encode() needs at most `capacity` bytes.
 * With phrases, or a compacted loop, that is a note after which the next does not fit.
 * Fails as nok_encode() does, with NOK_ERROR_BUFFER if not one note fits; the song is then as
 * it was.
 */
enum nok_status nok_fit(struct nok_song *song, size_t capacity,
                        const struct nok_encode_options *options);

/* Excerpts */

struct nok_excerpt_options {
    const struct nok_encode_options *encoding; /* for max_bytes */
    size_t max_bytes;                          /* of the payload; by default any */
    size_t max_notes;                          /* pauses included; by default any */
    size_t first;                              /* the note to start at, if has_first is 1 */
    uint32_t max_ms;                           /* by default 30,000 */
    uint8_t has_first;
    uint8_t reserved[27];
};

/* Notes count from 0, in the song as it was and with a finite loop written out. */
struct nok_passage {
    size_t first, end;
    size_t silences; /* that were shortened */
    size_t reserved[4];
};

/*
 * Makes a ringtone of a long song: the passage that holds most of it, which is a guess that a
 * release may improve, up to a phrase's end within the limits, but one note at least. A silence of
 * over two seconds shrinks to about one, and none stays at either end. A song that needs none of
 * this stays as it is, as it does after a failure. Fails as nok_fit() does, and with
 * NOK_ERROR_BUFFER also if the song's capacity is too small; passage->end is then the capacity
 * needed.
 */
enum nok_status nok_excerpt(struct nok_song *song, const struct nok_excerpt_options *options,
                            struct nok_passage *passage);

/* A place between the songs of one payload. All zeros is the start; the rest is private. */
struct nok_cursor {
    size_t state[4];
};

/*
 * Reads the next song and moves the cursor past it; NOK_END follows the last. Without a cursor
 * it reads the first song, and warns if more follows. The loop of a lone pattern becomes
 * song->loop; other loops and replays are unrolled.
 *
 * Fails with NOK_ERROR_TRUNCATED, _RESERVED, _REPLAY, _EMPTY or _LIMIT, leaving in the song the
 * notes before the fault, or with NOK_ERROR_BUFFER, leaving the capacity needed in song->count.
 * A failure does not move the cursor.
 */
enum nok_status nok_decode(const uint8_t *payload, size_t size, struct nok_song *song,
                           struct nok_cursor *cursor, const struct nok_listener *listener);

/*
 * Tunes. A tune is the music as its author gave it: any tempo, octave and length, and the whole
 * title. A song is a tune that has been fitted to a ringtone.
 */

enum {
    NOK_MAX_NAME = 1023, /* bytes of a tune's title */
    NOK_NO_KEY = -32768  /* a pause */
};

/* Bytes of the source's text; 0 and 0 if it has none. */
struct nok_place {
    uint32_t offset;
    uint32_t length;
};

struct nok_tune_note {
    double ticks;      /* its length, in NOK_TICKS_PER_QUARTER; above 0, and not always whole */
    double bpm;        /* quarter notes a minute; likewise */
    double start, end; /* seconds on the source's clock, which --start counts */
    struct nok_place place;
    uint32_t origin; /* in a fitted tune, the index of the note that it has come of */
    int16_t key;     /* as in MIDI, where RTTTL's a5 at 880 Hz is 81; or NOK_NO_KEY */
    uint8_t style;   /* enum nok_style */
    uint8_t volume;  /* 0, silent, to NOK_MAX_VOLUME */
    uint8_t lost;    /* private: what a reader had to drop, for the fit's warnings */
    uint8_t reserved[7];
};

enum nok_timing {
    NOK_WRITTEN = 0,
    NOK_PLAYED = 1, /* from MIDI: its lengths are measured, and small changes get no warning */
    NOK_TIDIED = 2
};

/* Another passage: read the source with this voice and start, and with has_start. */
struct nok_offer {
    uint32_t start_ms;
    uint16_t voice;
    uint8_t reserved[10];
};

/*
 * The caller supplies `notes` and `capacity`. NOK_MAX_NOTES is always enough, and is what a
 * NOK_ERROR_BUFFER may leave in `count` where less would do.
 */
struct nok_tune {
    struct nok_tune_note *notes;
    size_t capacity;
    size_t count;
    char title[NOK_MAX_NAME + 1]; /* UTF-8, NUL-terminated */
    struct nok_place title_place, tempo_place;
    uint8_t loop;   /* as in a song */
    uint8_t timing; /* enum nok_timing */
    uint16_t voice; /* of a MIDI file, or 0 */

    /* Of an excerpt. */
    uint8_t is_excerpt;   /* a fit that has to cut it ends it with a phrase, and does not warn */
    uint8_t is_shortened; /* the excerpt or the fit has left something out */
    uint32_t start_ms;    /* that gives this excerpt again */
    double seconds;       /* on the source's clock, where the whole tune ends */
    size_t silences;      /* that were shortened */
    size_t offer_count;
    struct nok_offer offers[3];
    uint8_t reserved[32];
};

/* The passage, its octave and the tidy rhythm are guesses that a release may improve. */
struct nok_edits {
    size_t max_notes; /* keeps so many, pauses included, with a warning unless it is an excerpt */
    size_t likely_notes; /* that the target will hold, which helps to choose the passage */
    uint32_t excerpt_ms; /* takes the best-known passage, as nok_excerpt() does, if not 0 */
    uint8_t has_start;   /* 1: the passage starts at the source's start_ms, even at 0 */
    uint8_t offers;      /* 1: also finds other passages */
    uint8_t tidy;        /* 1: of a MIDI file, the rhythm that a person would write */
    uint8_t reserved[25];
};

/*
 * Reads a tune as nok_read() does, but rounds and cuts nothing to fit a ringtone. RTTTL may have a
 * tempo up to 65,535, octaves 0 to 9 and any duration up to 1,024. Fails as nok_read() does, but
 * never with NOK_ERROR_SPAN, and with _LIMIT also for a title over NOK_MAX_NAME. Edits may be NULL.
 */
enum nok_status nok_tune_read(enum nok_notation notation, const struct nok_source *source,
                              struct nok_tune *tune, const struct nok_read_options *options,
                              const struct nok_edits *edits, const struct nok_listener *listener);

enum nok_lack {
    NOK_LACKS_ODD_DURATIONS = 1, /* it has only 1, 2, 4, 8 and so on */
    NOK_LACKS_TWO_THIRDS = 2,    /* as a mark; any duration has 3, 6 and 12 all the same */
    NOK_LACKS_DOUBLE_DOTS = 4,
    NOK_LACKS_ODD_TEMPOS = 8, /* it has only those of nok_tempo_bpm() */
    NOK_LACKS_TEMPO_CHANGES = 16,
    NOK_LACKS_STYLE_CHANGES = 32,
    NOK_LACKS_MANNER = 64,  /* style and volume; a silent note becomes a pause */
    NOK_LACKS_LOOPS = 128,  /* a finite one is written out */
    NOK_LACKS_COLONS = 256, /* in the title */
    NOK_LACKS_UNICODE = 512 /* likewise */
};

/* What a target can play. A maximum of 0 is none, so all zeros takes any tune as it is. */
struct nok_limits {
    const char *name;                          /* for warnings, such as "iMelody" */
    const struct nok_encode_options *encoding; /* for the max_bytes of a song */
    enum nok_notation notation;                /* in which it is written */
    uint32_t lacks;                            /* enum nok_lack bits */
    size_t max_notes;                          /* pauses included */
    size_t max_bytes; /* of the text without its NUL, or of the song's payload */
    size_t max_slots; /* one for each 255 periods of a note, and each 255 ms of a pause */
    uint16_t lowest_bpm, highest_bpm; /* both are needed with a max_duration */
    uint16_t max_duration;            /* 32 for a 32nd, up to 1,024; 0 for any time at any tempo */
    uint16_t max_title;               /* bytes */
    uint8_t lowest_key, highest_key;  /* an octave at least */
    uint8_t dot;                      /* enum nok_dot, for RTTTL */
    uint8_t reserved[29];
};

/* The limits of RTTTL, iMelody, MIDI or a song, to copy and narrow; NULL for another notation. */
const struct nok_limits *nok_limits_of(enum nok_notation notation);

/*
 * Fills `fitted`, which needs notes of its own, with the tune within the limits. A tune that keeps
 * to them is not changed. Otherwise the first that works is taken: the same sound in other words,
 * a shift by octaves, the nearest rhythm, a cut. All but the first get a warning, at their place in
 * the source. Fails with NOK_ERROR_SONG, _EMPTY or _BUFFER, or with _LIMIT if not one note fits.
 */
enum nok_status nok_tune_fit(const struct nok_tune *tune, const struct nok_limits *limits,
                             struct nok_tune *fitted, const struct nok_listener *listener);

/*
 * Writes a tune that has been fitted to these limits, as RTTTL, iMelody or MIDI. For a text, *size
 * counts the closing NUL. Fails with NOK_ERROR_EMPTY, _LIMIT, _MEMORY or _BUFFER, and with _SONG if
 * the notation cannot hold the tune.
 */
enum nok_status nok_tune_write(const struct nok_tune *tune, const struct nok_limits *limits,
                               void *bytes, size_t capacity, size_t *size);

/* The same for a tune that has been fitted to the limits of a song. It needs no memory. */
enum nok_status nok_tune_to_song(const struct nok_tune *tune, struct nok_song *song);

/* Times are seconds from the start. It is silent from `stop` until `next`. */
struct nok_sound {
    double hertz; /* 0 only for a silence that opens the tune */
    double start, stop, next;
};

/*
 * Lists what a buzzer has to play, with a finite loop in full and an endless one once. Fails with
 * NOK_ERROR_SONG, _EMPTY, _LIMIT or _BUFFER.
 */
enum nok_status nok_tune_play(const struct nok_tune *tune, struct nok_sound *sounds,
                              size_t capacity, size_t *count);

/* SMS parts: see nok(5) */

enum {
    NOK_PORT = 5505,
    NOK_DATA_CODING = 0xF5,
    NOK_MAX_PARTS = 255,
    NOK_MAX_USER_DATA = 140 /* bytes of header and data in one binary SMS */
};

enum nok_carrier {
    NOK_CARRIER_BINARY = 0, /* 8-bit data behind a user data header */
    NOK_CARRIER_TEXT = 1    /* hex behind a //SCKL header */
};

struct nok_part {
    const uint8_t *data; /* points into the payload that was split, or the user data read */
    size_t size;
    uint16_t port;      /* the destination; 0 if the header names none */
    uint16_t reference; /* the same in all parts of a message */
    uint8_t total;      /* 1 for a lone SMS */
    uint8_t number;     /* 1 to total */
    uint8_t reserved[18];
};

/* The payload bytes that fit in so many SMS; 0 for an unknown carrier or over NOK_MAX_PARTS. */
size_t nok_sms_capacity(enum nok_carrier carrier, size_t count);

/*
 * Slices a payload into parts. Fails with NOK_ERROR_LIMIT past NOK_MAX_PARTS, or with _BUFFER;
 * either way *count is the number of parts needed.
 */
enum nok_status nok_sms_split(const uint8_t *payload, size_t size, enum nok_carrier carrier,
                              uint8_t reference, struct nok_part *parts, size_t capacity,
                              size_t *count);

/*
 * Writes a part as binary user data: the header, of user_data[0] + 1 bytes, and then the data.
 * Fails with NOK_ERROR_LIMIT if that is over NOK_MAX_USER_DATA bytes, or with _BUFFER.
 */
enum nok_status nok_sms_write(const struct nok_part *part, uint8_t *user_data, size_t capacity,
                              size_t *size);

/* Reads binary user data, for any port. Fails with NOK_ERROR_HEADER. */
enum nok_status nok_sms_read(const uint8_t *user_data, size_t size, struct nok_part *part,
                             const struct nok_listener *listener);

/*
 * Joins the parts of one message, in any order and with duplicates. Fails with NOK_ERROR_PORT,
 * _CONFLICT or _BUFFER, or with _MISSING_PART, leaving in the payload what precedes the gap.
 */
enum nok_status nok_sms_join(const struct nok_part *parts, size_t count, uint8_t *payload,
                             size_t capacity, size_t *size, const struct nok_listener *listener);

#ifdef __cplusplus
}
#endif

#endif
