/* The type midi: a standard MIDI file with one track, on the first channel. */
#include <string.h>

#include "playback.h"
#include "writers.h"

enum event {
    NOTE_OFF = 0x80,
    NOTE_ON = 0x90,
    PROGRAM_CHANGE = 0xC0,
    META = 0xFF,
    META_TRACK_NAME = 0x03,
    META_END_OF_TRACK = 0x2F,
    META_TEMPO = 0x51,
};

enum {
    SQUARE_LEAD = 80, /* General MIDI's nearest to a buzzer */
    HIGHEST_VELOCITY = 127,
    MICROSECONDS_A_MINUTE = 60000000,
};

struct track {
    struct stream *out; /* NULL to count only: the header gives the track's size */
    uint32_t size;
    uint32_t waited; /* ticks since the last event */
};

static void put(struct track *track, uint32_t value, unsigned bytes)
{
    track->size += bytes;
    while (track->out && bytes-- > 0)
        put_byte(track->out, value >> 8 * bytes & 0xFF);
}

static void put_event(struct track *track, enum event event)
{
    for (unsigned shift = 21; shift > 0; shift -= 7)
        if (track->waited >> shift)
            put(track, 0x80 | track->waited >> shift, 1);
    put(track, track->waited & 0x7F, 1);
    track->waited = 0;
    put(track, event, 1);
}

static void put_meta(struct track *track, enum event kind, size_t length)
{
    put_event(track, META);
    put(track, kind, 1);
    put(track, (uint32_t)length, 1);
}

/* a5, at 880 Hz, is 81. */
static unsigned note_key(const struct nok_note *note)
{
    enum {
        KEY_OF_C4 = 60
    };

    return KEY_OF_C4 + 12U * note->scale + note->pitch - NOK_C;
}

static void put_note(struct track *track, const struct nok_note *note)
{
    const unsigned ticks = nok_note_ticks(note);
    const unsigned sounding = ticks * sounding_eighths(note) / 8;

    if (sounding > 0) {
        put_event(track, NOTE_ON);
        put(track, note_key(note), 1);
        put(track, (HIGHEST_VELOCITY * note->volume + NOK_MAX_VOLUME / 2U) / NOK_MAX_VOLUME, 1);
        track->waited = sounding;
        put_event(track, NOTE_OFF);
        put(track, note_key(note), 1);
        put(track, 0, 1);
    }
    track->waited += ticks - sounding;
}

static void put_events(struct track *track, const struct nok_song *song)
{
    put_meta(track, META_TRACK_NAME, strlen(song->title));
    for (const char *at = song->title; *at; at++)
        put(track, (uint8_t)*at, 1);
    put_event(track, PROGRAM_CHANGE);
    put(track, SQUARE_LEAD, 1);

    for (size_t i = 0; i < played_count(song); i++) {
        const struct nok_note *note = played_note(song, i);

        if (i == 0 || note->tempo != played_note(song, i - 1)->tempo) {
            const unsigned bpm = nok_tempo_bpm(note->tempo);

            put_meta(track, META_TEMPO, 3);
            put(track, (MICROSECONDS_A_MINUTE + bpm / 2) / bpm, 3);
        }
        put_note(track, note);
    }
    put_meta(track, META_END_OF_TRACK, 0);
}

void write_midi(struct stream *out, const struct tone *tone)
{
    struct track counted = {.out = NULL};
    struct track track = {.out = out};

    put_events(&counted, tone->song);
    put_string(out, "MThd");
    put(&track, 6, 4); /* the size of what follows */
    put(&track, 0, 2); /* format */
    put(&track, 1, 2); /* tracks */
    put(&track, NOK_TICKS_PER_QUARTER, 2);
    put_string(out, "MTrk");
    put(&track, counted.size, 4);
    put_events(&track, tone->song);
}
