/*
 * libnoktone converts tunes between RTTTL text, other notations and Nokia ringtones, and fits them
 * to small players. A ringtone's bytes, as they go by SMS, are called its payload.
 *
 * Music takes one of two paths through the library:
 *
 *     text -> song -----------------------------> payload -> SMS parts
 *     text -> tune -> edits -> fit to a device -> text, sound or a song
 *
 * A song (struct nok_song) holds only what a ringtone can: 32 tempos, four octaves and a few
 * lengths. Music is rounded to those as it is read. A tune (struct nok_tune) is the music as its
 * author gave it, and stays exact until you fit it to a target.
 *
 * There are three readers. Choose by what you want to make:
 * - A payload, from RTTTL: nok_rtttl_read(), then nok_encode() and nok_sms_split().
 * - A payload, from MIDI, iMelody or another notation: nok_read(), and go on in the same way.
 * - Sound on a buzzer, or text in any notation for a player: nok_tune_read(). Then call
 *   nok_tune_play() for frequencies and times. Or, for text, call nok_tune_fit() and
 *   nok_tune_write() with the limits that nok_limits_for() gives for your player.
 * To go back from a payload, call nok_decode(), and then nok_rtttl_write() or nok_write().
 *
 * These rules hold for every function:
 * - There is no global state, and nothing prints or exits. Only compaction, reading MIDI,
 *   excerpts, and fitting and writing a tune allocate memory.
 * - Start each struct from all zeros. Zero is each option's default, and a field named `reserved`
 *   must stay zero. A pointer to options or to a listener may be NULL.
 * - You supply each output as a pointer and a capacity, and all of that capacity may be written to.
 *   If it is too small, the result is NOK_ERROR_BUFFER and the size that is reported is the size
 *   needed. To ask only for that size, pass NULL and 0.
 * - A missing pointer or an option out of range gives NOK_ERROR_ARGUMENT.
 */
#ifndef NOKTONE_H
#define NOKTONE_H

#include <stddef.h>
#include <stdint.h>

/* The release as one number: 10400 for 1.4.0. Releases up to 1.3.0 do not define it. */
#define NOK_VERSION 10400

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

/* Describes a status in a few English words. The text is static, and is never NULL. */
const char *nok_status_text(enum nok_status status);

/*
 * An error, a warning or a field, as a listener gets it. It is valid only during that callback.
 * The offset and the length say where in the input it applies: in bytes for text, and in bits for
 * binary data. Both are 0 if there is no such place, as when the input is a song.
 */
struct nok_report {
    enum nok_status code; /* NOK_OK for a field */
    size_t offset;
    size_t length;
    const char *message; /* English, in UTF-8 without control characters; the wording may change */
};

/* Pass one to learn why a call fails, and what it has changed. Any callback may be NULL. */
struct nok_listener {
    /* Says why a call fails, except for NOK_ERROR_ARGUMENT, _BUFFER and _MEMORY. */
    void (*error)(void *context, const struct nok_report *report);
    void (*warning)(void *context, const struct nok_report *report);
    /* Gets each field of binary input with its meaning, in order, up to the end or a fault. */
    void (*field)(void *context, const struct nok_report *report);
    void *context; /* passed to each callback */
    void *reserved[4];
};

/* Songs */

enum {
    /* The most notes and pauses in a song or a tune. Each play of a finite loop counts. */
    NOK_MAX_NOTES = 16384,
    /* The longest title of a song, in UTF-16 code units. A tune's limit is NOK_MAX_NAME. */
    NOK_MAX_TITLE = 15,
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

/* A natural note sounds for 7/8 of its length, a continuous one for all, a staccato one for half.
 */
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

/* Set `notes` and `capacity` to an array of your own. NOK_MAX_NOTES is always enough. */
struct nok_song {
    struct nok_note *notes;
    size_t capacity;
    size_t count;
    char title[64]; /* UTF-8 with a closing NUL, of at most NOK_MAX_TITLE characters */
    uint8_t loop;   /* extra plays of the whole song, or NOK_LOOP_ENDLESS */
    uint8_t reserved[31];
};

/* Gives a note's tempo in quarter notes a minute: from 25 for 0 up to 900 for 31, and else 0. */
unsigned nok_tempo_bpm(unsigned tempo);

/* Gives a note's length in ticks, of which a quarter note has 480; 0 for an invalid note. */
unsigned nok_note_ticks(const struct nok_note *note);

/* RTTTL and RTX text: see rtttl(5) */

enum nok_override {
    NOK_OVERRIDE_STYLE = 1,
    NOK_OVERRIDE_VOLUME = 2,
    NOK_OVERRIDE_LOOP = 4
};

/*
 * The title, bpm, style, volume and loop replace those that the tune starts with. A later change
 * among the notes, such as b=200, still acts.
 */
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
 * Reads one tune of RTTTL in UTF-8 as a song, and warns of what it has to round. Fails with
 * NOK_ERROR_SECTIONS, _CONTROL, _NOTE, _SPAN, _EMPTY or _LIMIT, and the song then has no notes.
 * After NOK_ERROR_BUFFER, song->count is the capacity needed.
 */
enum nok_status nok_rtttl_read(const char *text, size_t size, struct nok_song *song,
                               const struct nok_read_options *options,
                               const struct nok_listener *listener);

/*
 * Writes a song as RTTTL in UTF-8, without a line end. *size counts the closing NUL. Fails with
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

/* The input of a reader: the UTF-8 text of one tune, or a MIDI file. */
struct nok_source {
    const void *bytes;
    size_t size;
    const char *name; /* the title of a Flipper file, and of a MIDI file that has none; or NULL */
    /* If not NULL, gets a description of each voice of a MIDI file, with the listener's context. */
    void (*list_voice)(void *context, const struct nok_report *report);
    uint32_t start_ms; /* start at the first note that sounds at this time or later */
    uint16_t voice;    /* which voice of a MIDI file, from 1; 0 for the likeliest melody */
    uint8_t reserved[26];
};

/*
 * Reads any notation as a song. Fails as nok_rtttl_read() does, and for a MIDI file also with
 * NOK_ERROR_TRUNCATED, _RESERVED or _MEMORY. A start or a voice that is not there gives _EMPTY.
 */
enum nok_status nok_read(enum nok_notation notation, const struct nok_source *source,
                         struct nok_song *song, const struct nok_read_options *options,
                         const struct nok_listener *listener);

/*
 * Lists when each note of a MIDI file's melody starts, in milliseconds of the file. Pass one as the
 * source's start_ms to make nok_read() begin with that note. The times within the song differ from
 * these, since its rhythm is rounded. Fails as nok_read() does.
 */
enum nok_status nok_midi_onsets(const struct nok_source *source, uint32_t *onsets, size_t capacity,
                                size_t *count);

enum nok_dot {
    NOK_DOT_BEFORE = 0, /* a dot stands before the octave, as in e.6 */
    NOK_DOT_AFTER = 1   /* as in e6. */
};

/* These options are for RTTTL. Other notations ignore them. */
struct nok_write_options {
    uint8_t plain; /* 1: only what common players take, with a warning for each loss */
    uint8_t dot;   /* enum nok_dot */
    uint8_t reserved[30];
};

/*
 * Writes a song in a notation. Text is UTF-8, and *size counts its closing NUL. Fails with
 * NOK_ERROR_SONG, _EMPTY, _LIMIT or _BUFFER; and with _SPAN if the song has more octaves than
 * Composer.
 */
enum nok_status nok_write(enum nok_notation notation, const struct nok_song *song, void *bytes,
                          size_t capacity, size_t *size, const struct nok_write_options *options,
                          const struct nok_listener *listener);

/* Binary payloads: see nok(5) */

enum nok_compaction {
    NOK_COMPACT_NONE = 0,    /* the default layout, which the most readers take */
    NOK_COMPACT_LOOPS = 1,   /* stores a run of repeats once, as a loop */
    NOK_COMPACT_PHRASES = 2, /* also replays earlier phrases, which few players can */
    /* As NOK_COMPACT_LOOPS, but without loops of a single note, which Symbian plays only once. */
    NOK_COMPACT_LONG_LOOPS = 4
};

struct nok_encode_options {
    uint8_t compaction;     /* enum nok_compaction */
    uint8_t explicit_scale; /* 1: always state the first scale, as compaction does anyway */
    uint8_t reserved[30];
};

/* Writes a song as a payload. Fails with NOK_ERROR_SONG, _EMPTY, _LIMIT, _MEMORY or _BUFFER. */
enum nok_status nok_encode(const struct nok_song *song, uint8_t *payload, size_t capacity,
                           size_t *size, const struct nok_encode_options *options,
                           const struct nok_listener *listener);

/*
 * Cuts a song until nok_encode() needs at most `capacity` bytes for it. This only lowers
 * song->count and changes no note, unlike nok_tune_fit(), which rewrites a tune. With phrases or a
 * compacted loop, a longer song can need fewer bytes, so the cut may not be the longest that fits.
 * Fails as nok_encode() does, with NOK_ERROR_BUFFER if not one note fits; the song is then as
 * it was.
 */
enum nok_status nok_fit(struct nok_song *song, size_t capacity,
                        const struct nok_encode_options *options);

/* Excerpts */

struct nok_excerpt_options {
    const struct nok_encode_options *encoding; /* how the payload is encoded, for max_bytes */
    size_t max_bytes;                          /* of the payload; 0 for no limit */
    size_t max_notes;                          /* pauses included; 0 for no limit */
    size_t first;                              /* the note to start at, if has_first is 1 */
    uint32_t max_ms;                           /* 0 for 30,000 */
    uint8_t has_first;
    uint8_t reserved[27];
};

/* Which notes an excerpt has kept. They count from 0 in the whole song, through each play of a
 * loop. */
struct nok_passage {
    size_t first, end; /* the end is the first note after it */
    size_t silences;   /* how many long silences were shortened */
    size_t reserved[4];
};

/*
 * Cuts a long song down to its best-known passage. That is a guess, which a release may improve.
 * The start depends only on max_ms. The passage ends with a phrase within all the limits, but has
 * at least one note. A silence of over two seconds shrinks to about one, and none stays at either
 * end. A song that needs none of this stays as it is, as it does after a failure.
 *
 * Fails as nok_fit() does. It also fails with NOK_ERROR_BUFFER if the song's capacity is too small,
 * and passage->end is then the capacity needed.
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

/* Tunes: the music as its author gave it, with any tempo, octave and length */

enum {
    /* The longest title of a tune, in bytes. A song's limit is NOK_MAX_TITLE. */
    NOK_MAX_NAME = 1023,
    NOK_NO_KEY = -32768 /* the key of a pause */
};

/* Where something stands in the source's text, in bytes. Both are 0 if the source is no text. */
struct nok_place {
    uint32_t offset;
    uint32_t length;
};

struct nok_tune_note {
    double ticks;      /* its length, where a quarter note has 480; above 0, and not always whole */
    double bpm;        /* quarter notes a minute; above 0, and not always whole */
    double start, end; /* seconds into the source, on the clock that the source's start_ms counts */
    struct nok_place place;
    uint32_t origin; /* in a fitted tune, the index that this note had before the fit */
    int16_t key;     /* as in MIDI, where RTTTL's a5 at 880 Hz is 81; or NOK_NO_KEY */
    uint8_t style;   /* enum nok_style */
    uint8_t volume;  /* 0, silent, to NOK_MAX_VOLUME */
    uint8_t lost;    /* private to the library */
    uint8_t reserved[7];
};

/* Where the lengths of a tune come from. That decides how freely the fit may change them. */
enum nok_timing {
    NOK_WRITTEN = 0, /* An author wrote them, so any change gets a warning. */
    NOK_PLAYED = 1,  /* They were measured in a MIDI file, and a small change gets no warning. */
    NOK_TIDIED = 2   /* They were measured, and then simplified as a person would write them. */
};

/* Another passage of the song. To get it, read again with this voice and start_ms, and has_start.
 */
struct nok_offer {
    uint32_t start_ms;
    uint16_t voice;
    uint8_t reserved[10];
};

/*
 * Set `notes` and `capacity` to an array of your own. NOK_MAX_NOTES is always enough. After
 * NOK_ERROR_BUFFER, `count` is a capacity that will do, though a smaller one might too.
 */
struct nok_tune {
    struct nok_tune_note *notes;
    size_t capacity;
    size_t count;
    char title[NOK_MAX_NAME + 1]; /* UTF-8 with a closing NUL */
    struct nok_place title_place, tempo_place;
    uint8_t loop;   /* extra plays of the whole tune, or NOK_LOOP_ENDLESS */
    uint8_t timing; /* enum nok_timing */
    uint16_t voice; /* the voice of a MIDI file that was taken, or 0 */

    /* The rest describes an excerpt. */
    uint8_t is_excerpt; /* If the fit has to cut the tune, it ends at a phrase and does not warn. */
    uint8_t is_shortened; /* The excerpt or the fit has left something out. */
    uint32_t start_ms;    /* Pass this as the source's start_ms to get the same excerpt again. */
    double seconds;       /* how long the whole source is */
    size_t silences;      /* how many long silences were shortened */
    size_t offer_count;
    struct nok_offer offers[3];
    uint32_t max_ms; /* If a target's tempo makes the excerpt longer than this, the fit ends it
                        sooner. */
    uint8_t reserved[28];
};

/*
 * What nok_tune_read() does to a tune after reading it. An excerpt's passage and octave, and the
 * tidy rhythm, are guesses that a release may improve.
 */
struct nok_edits {
    size_t max_notes;    /* Keep at most so many notes and pauses, with a warning; 0 keeps all. */
    size_t likely_notes; /* No longer used: the passage does not depend on the target. */
    uint32_t excerpt_ms; /* If not 0, keep the best-known passage of at most this length. */
    uint8_t has_start;   /* If 1, the excerpt starts at the source's start_ms, even if that is 0. */
    uint8_t offers;      /* If 1, also list other passages in the tune's offers. */
    uint8_t tidy;        /* If 1, give a MIDI file the rhythm that a person would write. */
    uint8_t reserved[25];
};

/*
 * Reads any notation as a tune, without rounding anything to a ringtone. RTTTL may have a tempo up
 * to 65,535, octaves 0 to 9 and any duration up to 1,024. The edits may be NULL. Fails as
 * nok_read() does, but never with NOK_ERROR_SPAN, and with _LIMIT also for a title over
 * NOK_MAX_NAME.
 */
enum nok_status nok_tune_read(enum nok_notation notation, const struct nok_source *source,
                              struct nok_tune *tune, const struct nok_read_options *options,
                              const struct nok_edits *edits, const struct nok_listener *listener);

/* What a target cannot play or write. */
enum nok_lack {
    NOK_LACKS_ODD_DURATIONS = 1, /* It has only the durations 1, 2, 4, 8 and so on. */
    /* It has no mark for a triplet. It may still take the durations 3, 6 and 12. */
    NOK_LACKS_TWO_THIRDS = 2,
    NOK_LACKS_DOUBLE_DOTS = 4,    /* A note has one dot at most. */
    NOK_LACKS_ODD_TEMPOS = 8,     /* It has only the 32 tempos of nok_tempo_bpm(). */
    NOK_LACKS_TEMPO_CHANGES = 16, /* A tune has one tempo. */
    NOK_LACKS_STYLE_CHANGES = 32, /* A tune has one style. */
    NOK_LACKS_MANNER = 64,   /* It has no style and no volume. A silent note becomes a pause. */
    NOK_LACKS_LOOPS = 128,   /* A finite loop is written out, and an endless one plays once. */
    NOK_LACKS_COLONS = 256,  /* A colon in the title becomes '_'. */
    NOK_LACKS_UNICODE = 512, /* The title has to be ASCII. */
    NOK_LACKS_BARS = 1024,   /* A | in the title becomes '_'. */
    NOK_LACKS_EMPTY_TITLES = 2048 /* A tune without a title is called "Tune". */
};

/* What a target can play. A maximum of 0 means no limit, so all zeros takes any tune as it is. */
struct nok_limits {
    const char *name; /* what warnings call the target, such as "iMelody" */
    const struct nok_encode_options *encoding; /* how a song is encoded, for its max_bytes */
    enum nok_notation notation;                /* what nok_tune_write() writes */
    uint32_t lacks;                            /* enum nok_lack bits */
    size_t max_notes;                          /* pauses included */
    /* Of the text without its NUL, or of the song's payload. It brings the notation's limits along.
     */
    size_t max_bytes;
    size_t max_slots; /* A note takes a slot for each 255 periods, and a pause for each 255 ms. */
    uint16_t lowest_bpm, highest_bpm; /* Both are needed if max_duration is set. */
    /* The shortest note: 32 for a 32nd, up to 1,024. With 0, any length and tempo is taken. */
    uint16_t max_duration;
    uint16_t max_title;              /* in bytes; a song's title is cut to NOK_MAX_TITLE instead */
    uint8_t lowest_key, highest_key; /* They have to span an octave at least. */
    uint8_t dot;                     /* enum nok_dot, for RTTTL */
    uint8_t reserved[29];
};

/*
 * Gives the limits of RTTTL, iMelody, MIDI or a song, and NULL for another notation. Copy them and
 * narrow the copy to describe a player of your own.
 */
const struct nok_limits *nok_limits_of(enum nok_notation notation);

/*
 * Gives the limits of a device that plays RTTTL, by its name in noktone(7), such as "esphome"; and
 * NULL for any other name. A later release may correct a device's limits.
 */
const struct nok_limits *nok_limits_for(const char *device);

/*
 * Rewrites a tune so that it keeps to the limits, into `fitted`, which needs an array of its own.
 * A tune that keeps to them already is copied. Otherwise the first of these that works is taken:
 * the same sound at another tempo with other lengths, a shift by octaves, the nearest rhythm, a
 * cut. All but the first get a warning, at their place in the source. Fails with NOK_ERROR_SONG,
 * _EMPTY or _BUFFER, or with _LIMIT if not even one note fits.
 */
enum nok_status nok_tune_fit(const struct nok_tune *tune, const struct nok_limits *limits,
                             struct nok_tune *fitted, const struct nok_listener *listener);

/*
 * Writes a tune as RTTTL, iMelody or MIDI. First fit the tune to the same limits. For a text, *size
 * counts the closing NUL. Fails with NOK_ERROR_EMPTY, _LIMIT, _MEMORY or _BUFFER, and with _SONG if
 * the tune has a length, a key, a tempo, a style, a volume or a loop that the limits lack.
 *
 * Limits without a max_duration take any tune, so what the notation itself lacks is rounded here,
 * without a warning. To be told of that, start your limits from nok_limits_of().
 */
enum nok_status nok_tune_write(const struct nok_tune *tune, const struct nok_limits *limits,
                               void *bytes, size_t capacity, size_t *size);

/*
 * Copies a tune into a song. First fit the tune to nok_limits_of(NOK_NOTATION_SONG). Fails as
 * nok_tune_write() does, but never for lack of memory.
 */
enum nok_status nok_tune_to_song(const struct nok_tune *tune, struct nok_song *song);

/* Sound this frequency from `start` to `stop`, and be silent until `next`. Times are in seconds. */
struct nok_sound {
    double hertz; /* 0 only for a silence that opens the tune */
    double start, stop, next;
};

/*
 * Lists what a buzzer has to play. A finite loop is listed in full, and an endless one once. Fails
 * with NOK_ERROR_SONG, _EMPTY, _LIMIT or _BUFFER.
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

/* The piece of a payload that goes into one SMS. */
struct nok_part {
    const uint8_t *data; /* points into the payload that was split, or the user data read */
    size_t size;
    uint16_t port;      /* the destination; 0 if the header names none */
    uint16_t reference; /* the same in all parts of a message */
    uint8_t total;      /* 1 for a lone SMS */
    uint8_t number;     /* 1 to total */
    uint8_t reserved[18];
};

/* Gives the bytes of payload that so many SMS hold; 0 for an unknown carrier or too many SMS. */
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
