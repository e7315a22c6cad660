#include "voice.h"

#include <stdlib.h>

enum {
    CHORD_SPREAD = 160000 /* microseconds between a chord's first note and its last */
};

/* A fast run of notes has none that sounds on for long after the next has begun. */
static bool joins_chord(const struct midi_note *top, uint32_t last_start,
                        const struct midi_note *note)
{
    return note->start == last_start ||
           (note->start - last_start <= CHORD_STEP && note->start - top->start <= CHORD_SPREAD &&
            top->release > note->start && top->release - note->start > note->start - last_start);
}

/* An accompaniment moves well below a note that is held over it. */
static bool lies_under(const struct midi_note *top, const struct midi_note *note)
{
    return note->key + 5 <= top->key && top->release > note->start + CHORD_SPREAD &&
           top->release + CHORD_STEP >= note->release;
}

static void add_note(struct voice *voice, const struct midi_note *note, uint32_t *last_start)
{
    struct midi_note *top = &voice->line[voice->count - (voice->count > 0)];

    if (voice->count > 0 && joins_chord(top, *last_start, note)) {
        const uint32_t start = top->start;
        const bool hides = top->hides || note->key != top->key;

        voice->played += note->key != top->key;
        if (note->key > top->key || (note->key == top->key && note->end > top->end))
            *top = *note;
        top->start = start;
        top->hides = hides;
        *last_start = note->start;
    } else if (voice->played++ == 0 || !lies_under(top, note)) {
        voice->line[voice->count++] = *note;
        *last_start = note->start;
    } else {
        top->hides = true;
    }
    voice->lowest = note->key < voice->lowest ? note->key : voice->lowest;
    voice->highest = note->key > voice->highest ? note->key : voice->highest;
}

static bool is_heard(const struct midi_note *note)
{
    return !note->is_drum && !note->is_silent;
}

/* The numbers of voices never change, so each new kind of voice is numbered after the others. */
enum rank {
    OFF_THE_DRUM_CHANNEL,
    BY_ITS_BANK,
    BY_ITS_PART,
    NO_VOICE,
};

static enum rank rank_of(const struct midi_note *note)
{
    return note->channel != DRUM_CHANNEL ? OFF_THE_DRUM_CHANNEL
           : note->has_melodic_bank      ? BY_ITS_BANK
           : !note->is_drum              ? BY_ITS_PART
                                         : NO_VOICE;
}

/* Each field has a bit for each channel that has such a note in the track. */
struct track_channels {
    unsigned ranks[NO_VOICE + 1], heard, silent;
};

static struct track_channels channels_of(const struct midi_note *notes, size_t count)
{
    struct track_channels channels = {{0}, 0, 0};

    for (const struct midi_note *note = notes; note < notes + count; note++) {
        channels.ranks[rank_of(note)] |= 1U << note->channel;
        channels.heard |= (unsigned)is_heard(note) << note->channel;
        channels.silent |= (unsigned)(note->is_silent && !note->is_drum) << note->channel;
    }
    channels.ranks[BY_ITS_PART] &= ~channels.ranks[BY_ITS_BANK];
    return channels;
}

/* A note that comes in late by its volume starts there, unless the next has begun by then. */
static void delay_swells(struct voice *voice)
{
    for (struct midi_note *note = voice->line; note < voice->line + voice->count; note++)
        if (note->audible > note->start && note->audible < note->release &&
            (note + 1 == voice->line + voice->count || note->audible < note[1].start))
            note->start = note->audible;
}

/* Adds the voices of a rank. Without a list it counts them. */
static void add_voices(struct voices *voices, const struct midi_file *file, enum rank rank,
                       size_t *used)
{
    const struct midi_note *notes = file->notes;

    for (size_t track = 0; track < file->track_count; notes += file->tracks[track++].note_count) {
        const size_t count = file->tracks[track].note_count;
        const struct track_channels channels = channels_of(notes, count);

        for (unsigned left = channels.ranks[rank]; left != 0; left &= left - 1, voices->count++) {
            const unsigned channel = lowest_bit(left);
            struct voice voice = {track,
                                  channel,
                                  !(channels.heard >> channel & 1),
                                  (channels.silent & ~channels.heard) >> channel & 1,
                                  .line = voices->lines + *used,
                                  .lowest = UINT8_MAX};
            uint32_t last_start = 0;

            if (!voices->list)
                continue;
            for (const struct midi_note *note = notes; note < notes + count; note++)
                if (note->channel == channel && is_heard(note) != voice.is_drum &&
                    rank_of(note) != NO_VOICE)
                    add_note(&voice, note, &last_start);
            delay_swells(&voice);
            voices->list[voices->count] = voice;
            *used += voice.count;
        }
    }
}

void nok__voices_open(struct voices *voices, const struct midi_file *file)
{
    size_t used = 0;

    *voices = (struct voices){
        .lines = nok__midi_allocate(file->builder, file->note_count, sizeof *voices->lines)};
    for (enum rank rank = OFF_THE_DRUM_CHANNEL; voices->lines && rank < NO_VOICE; rank++)
        add_voices(voices, file, rank, &used);
    voices->list = nok__midi_allocate(file->builder, voices->count, sizeof *voices->list);
    voices->count = 0;
    for (enum rank rank = OFF_THE_DRUM_CHANNEL; voices->list && voices->lines && rank < NO_VOICE;
         rank++)
        add_voices(voices, file, rank, &used);
}

void nok__voices_close(struct voices *voices)
{
    free(voices->list);
    free(voices->lines);
}
