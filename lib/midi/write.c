/* A standard MIDI file with one track, on the first channel. */
#include "base/measures.h"
#include "file.h"
#include "midi.h"

enum {
    SQUARE_LEAD = 80,   /* General MIDI's nearest to a buzzer */
    FINE_DIVISION = 32, /* times as many ticks, for a tune whose lengths are not whole ones */
    SLOWEST = 4,        /* quarters a minute that three bytes of microseconds can hold */
    LONGEST_WAIT = 1 << 27,
};

/* What is written: one of the two. */
struct music {
    const struct nok_song *song;
    const struct nok_tune *tune;
    const char *title;
    size_t count;   /* of notes as they play */
    unsigned scale; /* of the file's ticks to the notes' */
};

struct track {
    struct output *out;
    uint32_t waited; /* ticks since the last event */
    double owed;     /* the fraction of a tick that rounding has left over */
};

static void put_big(struct track *track, uint32_t value, unsigned bytes)
{
    while (bytes-- > 0)
        put(track->out, (char)(value >> 8 * bytes & 0xFF));
}

static void put_variable(struct track *track, uint32_t value)
{
    for (unsigned shift = 21; shift > 0; shift -= 7)
        if (value >> shift)
            put_big(track, 0x80 | value >> shift, 1);
    put_big(track, value & 0x7F, 1);
}

static void put_event(struct track *track, enum midi_event event)
{
    put_variable(track, track->waited);
    track->waited = 0;
    put_big(track, event, 1);
}

static void put_meta(struct track *track, enum midi_event kind, size_t length)
{
    put_event(track, META);
    put_big(track, kind, 1);
    put_variable(track, (uint32_t)length);
}

static struct nok_tune_note note_at(const struct music *music, size_t index)
{
    struct nok_tune_note note = music->tune
                                    ? *played_note(music->tune, index)
                                    : exact_note(&music->song->notes[index % music->song->count]);

    note.ticks *= music->scale;
    while (note.bpm < SLOWEST) {
        note.bpm *= 2;
        note.ticks *= 2;
    }
    return note;
}

static void put_note(struct track *track, const struct nok_tune_note *note)
{
    const uint32_t ticks = (uint32_t)at_least(note->ticks + track->owed + 0.5, 0);
    const uint32_t sounding = ticks * sounding_share(note) / 8;

    track->owed += note->ticks - ticks;
    if (sounding_share(note) > 0) {
        put_event(track, NOTE_ON);
        put_big(track, (uint32_t)note->key, 1);
        put_big(track, (HIGHEST_VELOCITY * note->volume + NOK_MAX_VOLUME / 2U) / NOK_MAX_VOLUME, 1);
        track->waited = sounding;
        put_event(track, NOTE_OFF);
        put_big(track, (uint32_t)note->key, 1);
        put_big(track, 0, 1);
    }
    track->waited += ticks - sounding;
    if (track->waited > LONGEST_WAIT)
        put_meta(track, META_TEXT, 0);
}

static void put_events(struct track *track, const struct music *music)
{
    uint32_t quarter = 0;

    put_meta(track, META_TRACK_NAME, strlen(music->title));
    put_text(track->out, music->title);
    put_event(track, PROGRAM_CHANGE);
    put_big(track, SQUARE_LEAD, 1);
    for (size_t i = 0; i < music->count; i++) {
        const struct nok_tune_note note = note_at(music, i);
        const uint32_t own = (uint32_t)at_least(MICROSECONDS_A_MINUTE / note.bpm + 0.5, 1);

        if (own != quarter) {
            put_meta(track, META_TEMPO, 3);
            put_big(track, quarter = own, 3);
        }
        put_note(track, &note);
    }
    put_meta(track, META_END_OF_TRACK, 0);
}

static void put_file(struct output *out, const struct music *music)
{
    struct output counted = {.capacity = 0};
    struct track track = {.out = out};

    put_events(&(struct track){.out = &counted}, music);
    put_text(out, "MThd");
    put_big(&track, 6, 4); /* the size of what follows */
    put_big(&track, 0, 2); /* format */
    put_big(&track, 1, 2); /* tracks */
    put_big(&track, NOK_TICKS_PER_QUARTER * music->scale, 2);
    put_text(out, "MTrk");
    put_big(&track, (uint32_t)counted.size, 4);
    put_events(&track, music);
}

enum nok_status nok__write_midi(const struct nok_song *song, struct output *out,
                                const struct nok_write_options *options,
                                const struct nok_listener *listener)
{
    (void)options;
    (void)listener;
    put_file(out, &(struct music){song, NULL, song->title, song->count * plays_of(song->loop), 1});
    return NOK_OK;
}

enum nok_status nok__write_midi_tune(const struct nok_tune *tune, const struct nok_limits *limits,
                                     struct output *out)
{
    struct music music = {NULL, tune, tune->title, played_notes(tune), 1};
    double longest = 0;
    bool is_whole = true;

    (void)limits;
    for (size_t i = 0; i < tune->count; i++) {
        const struct nok_tune_note note = note_at(&music, i);

        if ((note.key != NOK_NO_KEY && (note.key < 0 || note.key > INT8_MAX)) ||
            note.ticks >= LONGEST_WAIT)
            return NOK_ERROR_SONG;
        is_whole &=
            distance_between(note.ticks, (uint32_t)(note.ticks + 0.5)) < 1e-6 && note.ticks >= 8;
        longest = at_least(longest, note.ticks);
    }
    music.scale = is_whole || longest * FINE_DIVISION >= LONGEST_WAIT ? 1 : FINE_DIVISION;
    put_file(out, &music);
    return NOK_OK;
}
