/*
 * The table of output types, for both commands, and the writers that the library lacks.
 *
 * In:  the result of a conversion: a fitted tune, or a song with its payload and its SMS parts.
 * Out: its bytes in one type, on a stream.
 */
#ifndef WRITERS_H
#define WRITERS_H

#include "base/playing.h"
#include "text/diagnostics.h"

enum {
    /* 255 patterns of 255 notes: no payload that the encoder writes is longer. */
    LONGEST_PAYLOAD = 100000,
    ADDRESS_DIGITS = 20,
};

/* How the page has a result drawn. With all zeros, the type svg draws it as it plays. */
struct roll_view {
    unsigned width;              /* in pixels */
    const struct nok_tune *tune; /* the same notes, at their times in the source */
    double start;                /* the second of the source at which that begins */
};

/* What has become of one tune. A good one has a song, a tune, or for JSON both. */
struct result {
    const struct nok_song *song;
    const struct nok_tune *tune;
    const struct nok_limits *limits; /* what the tune has been fitted to */
    size_t number;                   /* as --select counts; 0 for an input without a tune */
    const char *title; /* for the record of a bad tune; NULL or empty if it is not known */
    struct place place;
    struct diagnostics *diagnostics;
    const uint8_t *payload;
    size_t size;
    struct nok_cursor start; /* of the song in the payload */
    const struct nok_part *parts;
    size_t part_count;
    const struct nok_write_options *writing;
    unsigned tick_ms; /* of a micro:bit */
    enum nok_carrier carrier;
    struct roll_view roll;
    const char *recipient; /* digits, perhaps after a plus */
};

/* A writer that cannot write the result diagnoses that before its first byte. */
typedef void result_writer(struct stream *out, const struct result *result);

enum takes {
    TAKES_PAYLOAD,
    TAKES_SONG,
    TAKES_EITHER, /* a song, or with --exact or a text device a tune */
    TAKES_TUNE,   /* it is for one kind of device */
};

struct output_type {
    const char *name;
    const char *summary;
    result_writer *write;
    result_writer *write_failure; /* if a bad tune leaves a record; it has no song */
    const char *endings[2]; /* of a file name that chooses the type; new files get the first */
    const char *own_ending; /* for new files, if it is too common to choose the type */
    enum takes takes;
    struct nok_limits limits; /* for a tune; without a name, those of its notation */
    bool single;              /* it holds one tune only */
    bool binary;
    bool splits;
    bool needs_recipient;
    enum nok_carrier carrier;
};

/* A NULL name ends them. */
extern const struct output_type output_types[];

/* Both ignore case, and return NULL if there is no such type. */
const struct output_type *type_named(const char *name);
const struct output_type *type_by_ending(const char *path);

/* What follows the last dot; empty if there is none. */
struct text ending_of(const char *path);

result_writer write_hex, write_ott, write_ozeki, write_udh, write_sckl, write_kannel, write_pdu;
result_writer write_json, write_json_failure;
result_writer write_rtttl, write_composer, write_keys, write_imelody, write_midi, write_wav,
    write_svg;
result_writer write_sketch, write_gcode, write_beep, write_grub, write_routeros, write_csv;
result_writer write_reprap, write_fmf, write_microbit;

/* A micro:bit counts in ticks of whole milliseconds. Gives the result its tick, and its tune in
 * those. */
bool fit_to_ticks(struct result *result, struct nok_tune *ticked);

/* A comment with the title, if there is one. */
void put_heading(struct stream *out, const char *mark, const struct result *result);

/* What --output-dir gives a file of the type, with its dot. */
const char *ending_for(const struct output_type *type);

void put_json_string(struct stream *out, const char *string);

/* What write_rtttl() writes, as a string of JSON and without any warnings. */
void put_rtttl_as_json(struct stream *out, const struct result *result);

static inline const char *title_of(const struct result *result)
{
    return result->song ? result->song->title : result->tune->title;
}

/* The result's tune, or else its song as one, which lasts until the next call. */
const struct nok_tune *tune_of(const struct result *result);

/* With a finite loop in full, and an endless one once. */
double song_seconds(const struct nok_song *song);
double tune_seconds(const struct nok_tune *tune);

/* Covers the failures that the library does not explain itself. */
bool succeeded(const struct result *result, enum nok_status status);

/* It tells what the library reports at the result's place. */
struct nok_listener result_listener(struct result *result);

/* Returns the size of the part's user data, whose header is user_data[0] + 1 bytes long. */
size_t part_user_data(const struct nok_part *part, uint8_t user_data[NOK_MAX_USER_DATA]);

#endif
