/* How a note plays, for the library and the commands alike. */
#ifndef PLAYING_H
#define PLAYING_H

#include <stdbool.h>

#include "noktone.h"

enum {
    SEMITONES = 12,
    TEMPOS = 32,    /* that a ringtone has */
    KEY_OF_C4 = 60, /* so a5, at 880 Hz, is 81 */
};

/* The ringtone's tempo that is nearest by ratio, as a number for nok_tempo_bpm(). */
uint8_t nok__nearest_tempo(uint32_t bpm);

/* How often the notes play when unrolled: an endless loop counts once. */
static inline size_t plays_of(unsigned loop)
{
    return loop == NOK_LOOP_ENDLESS ? 1 : (size_t)loop + 1;
}

static inline size_t played_count(const struct nok_song *song)
{
    return song->count * plays_of(song->loop);
}

static inline size_t played_notes(const struct nok_tune *tune)
{
    return tune->count * plays_of(tune->loop);
}

static inline const struct nok_tune_note *played_note(const struct nok_tune *tune, size_t index)
{
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): a tune without notes has been refused */
    return &tune->notes[index < tune->count ? index : index % tune->count];
}

/* Both are in seconds, and both give the same for the same note. */
static inline double length_of(const struct nok_tune_note *note)
{
    return 60.0 * note->ticks / (NOK_TICKS_PER_QUARTER * note->bpm);
}

static inline double seconds_of(const struct nok_note *note)
{
    return 60.0 * nok_note_ticks(note) / (NOK_TICKS_PER_QUARTER * nok_tempo_bpm(note->tempo));
}

/* How much of a note's length sounds, in eighths: its style. 0 for a pause or volume 0. */
static inline unsigned sounding_share(const struct nok_tune_note *note)
{
    static const unsigned eighths[] = {[NOK_NATURAL] = 7, [NOK_CONTINUOUS] = 8, [NOK_STACCATO] = 4};

    return note->key == NOK_NO_KEY || note->volume == 0 ? 0 : eighths[note->style];
}

/* Whether a note of at least so many seconds sounds. */
static inline bool has_sound(const struct nok_tune *tune, double seconds)
{
    for (size_t i = 0; i < tune->count; i++)
        if (sounding_share(&tune->notes[i]) > 0 && length_of(&tune->notes[i]) >= seconds)
            return true;
    return false;
}

static inline struct nok_tune_note exact_note(const struct nok_note *note)
{
    return (struct nok_tune_note){
        .ticks = nok_note_ticks(note),
        .bpm = nok_tempo_bpm(note->tempo),
        .key = (int16_t)(note->pitch == NOK_PAUSE
                             ? NOK_NO_KEY
                             : KEY_OF_C4 + SEMITONES * note->scale + note->pitch - NOK_C),
        .style = note->style,
        .volume = note->volume};
}

static inline unsigned sounding_eighths(const struct nok_note *note)
{
    return sounding_share(&(struct nok_tune_note){.key = note->pitch == NOK_PAUSE ? NOK_NO_KEY : 0,
                                                  .style = note->style,
                                                  .volume = note->volume});
}

/* The start_ms with the fewest decimals that begins with a note, and not with the one before. */
static inline uint32_t round_start(double before, double onset)
{
    const uint32_t milliseconds =
        onset < UINT32_MAX / 1000 ? (uint32_t)(onset * 1000 + 0.49) : UINT32_MAX;
    unsigned unit = 100;

    while (unit > 1 && (double)(milliseconds - milliseconds % unit) < before * 1000 + 2)
        unit /= 10;
    return milliseconds - milliseconds % unit;
}

/* Above the c of its octave, and that octave as RTTTL counts. A key may be below 0. */
static inline int semitone_of(int key)
{
    return (key % SEMITONES + SEMITONES) % SEMITONES;
}

static inline int octave_of(int key)
{
    return (key - semitone_of(key)) / SEMITONES - 1;
}

static inline const char *pitch_name(int key)
{
    static const char names[SEMITONES][3] = {"c",  "c#", "d",  "d#", "e",  "f",
                                             "f#", "g",  "g#", "a",  "a#", "b"};

    return names[semitone_of(key)];
}

/* The same pitch within a range of an octave or more. */
static inline int fold_key(int key, int lowest, int highest)
{
    while (key < lowest || key > highest)
        key += key < lowest ? SEMITONES : -SEMITONES;
    return key;
}

static inline double hertz_of(int key)
{
    const double semitone = 1.0594630943592953; /* the twelfth root of 2 */
    double hertz = 440;

    for (int octave = octave_of(key); octave != 4; octave += octave < 4 ? 1 : -1)
        hertz *= octave < 4 ? 0.5 : 2;
    for (int step = NOK_A - NOK_C; step > semitone_of(key); step--)
        hertz /= semitone;
    for (int step = NOK_A - NOK_C; step < semitone_of(key); step++)
        hertz *= semitone;
    return hertz;
}

#endif
