/* A standard MIDI file with one track, on the first channel. */
#include "midi_file.h"
#include "notations.h"

enum {
    SQUARE_LEAD = 80 /* General MIDI's nearest to a buzzer */
};

struct track {
    struct output *out;
    uint32_t waited; /* ticks since the last event */
};

static void put_big(struct track *track, uint32_t value, unsigned bytes)
{
    while (bytes-- > 0)
        put(track->out, (char)(value >> 8 * bytes & 0xFF));
}

static void put_event(struct track *track, enum midi_event event)
{
    for (unsigned shift = 21; shift > 0; shift -= 7)
        if (track->waited >> shift)
            put_big(track, 0x80 | track->waited >> shift, 1);
    put_big(track, track->waited & 0x7F, 1);
    track->waited = 0;
    put_big(track, event, 1);
}

static void put_meta(struct track *track, enum midi_event kind, size_t length)
{
    put_event(track, META);
    put_big(track, kind, 1);
    put_big(track, (uint32_t)length, 1);
}

static unsigned note_key(const struct nok_note *note)
{
    return KEY_OF_C4 + 12U * note->scale + note->pitch - NOK_C;
}

static void put_note(struct track *track, const struct nok_note *note)
{
    const unsigned ticks = nok_note_ticks(note);
    const unsigned sounding = ticks * sounding_eighths(note) / 8;

    if (sounding > 0) {
        put_event(track, NOTE_ON);
        put_big(track, note_key(note), 1);
        put_big(track, (HIGHEST_VELOCITY * note->volume + NOK_MAX_VOLUME / 2U) / NOK_MAX_VOLUME, 1);
        track->waited = sounding;
        put_event(track, NOTE_OFF);
        put_big(track, note_key(note), 1);
        put_big(track, 0, 1);
    }
    track->waited += ticks - sounding;
}

static void put_events(struct track *track, const struct nok_song *song)
{
    put_meta(track, META_TRACK_NAME, strlen(song->title));
    for (const char *at = song->title; *at; at++)
        put_big(track, (uint8_t)*at, 1);
    put_event(track, PROGRAM_CHANGE);
    put_big(track, SQUARE_LEAD, 1);

    for (size_t i = 0; i < song->count * plays_of(song->loop); i++) {
        const struct nok_note *note = &song->notes[i % song->count];

        if (i == 0 || note->tempo != song->notes[(i - 1) % song->count].tempo) {
            const unsigned bpm = nok_tempo_bpm(note->tempo);

            put_meta(track, META_TEMPO, 3);
            put_big(track, (MICROSECONDS_A_MINUTE + bpm / 2) / bpm, 3);
        }
        put_note(track, note);
    }
    put_meta(track, META_END_OF_TRACK, 0);
}

enum nok_status nok__write_midi(const struct nok_song *song, struct output *out,
                                const struct nok_write_options *options,
                                const struct nok_listener *listener)
{
    struct output counted = {.capacity = 0};
    struct track track = {.out = out};

    (void)options;
    (void)listener;
    put_events(&(struct track){.out = &counted}, song);
    put_text(out, "MThd");
    put_big(&track, 6, 4); /* the size of what follows */
    put_big(&track, 0, 2); /* format */
    put_big(&track, 1, 2); /* tracks */
    put_big(&track, NOK_TICKS_PER_QUARTER, 2);
    put_text(out, "MTrk");
    put_big(&track, (uint32_t)counted.size, 4);
    put_events(&track, song);
    return NOK_OK;
}
