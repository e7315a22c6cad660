#include "midi_voice.h"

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

        voice->played += note->key != top->key;
        if (note->key > top->key || (note->key == top->key && note->end > top->end))
            *top = *note;
        top->start = start;
        *last_start = note->start;
    } else if (voice->played++ == 0 || !lies_under(top, note)) {
        voice->line[voice->count++] = *note;
        *last_start = note->start;
    }
    voice->lowest = note->key < voice->lowest ? note->key : voice->lowest;
    voice->highest = note->key > voice->highest ? note->key : voice->highest;
}

/* Sets of channels. Drums have been no voice on their own channel, and have been one elsewhere. */
struct track_channels {
    unsigned pitched, listed;
};

static struct track_channels channels_of(const struct midi_note *notes, size_t count)
{
    struct track_channels channels = {0, 0};

    for (const struct midi_note *note = notes; note < notes + count; note++) {
        channels.pitched |= (unsigned)!note->is_drum << note->channel;
        channels.listed |= (unsigned)(!note->is_drum || note->channel != DRUM_CHANNEL)
                           << note->channel;
    }
    return channels;
}

/* Adds the voices on these channels. Without a list it counts them. */
static void add_voices(struct voices *voices, const struct midi_file *file, unsigned wanted,
                       size_t *used)
{
    const struct midi_note *notes = file->notes;

    for (size_t track = 0; track < file->track_count; notes += file->tracks[track++].note_count) {
        const size_t count = file->tracks[track].note_count;
        const struct track_channels channels = channels_of(notes, count);

        for (unsigned left = channels.listed & wanted; left != 0;
             left &= left - 1, voices->count++) {
            struct voice voice = {track, lowest_bit(left),
                                  !(channels.pitched >> lowest_bit(left) & 1),
                                  .line = voices->lines + *used, .lowest = UINT8_MAX};
            uint32_t last_start = 0;

            if (!voices->list)
                continue;
            for (size_t i = 0; i < count; i++)
                if (notes[i].channel == voice.channel && notes[i].is_drum == voice.is_drum)
                    add_note(&voice, &notes[i], &last_start);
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
    if (voices->lines)
        add_voices(voices, file, ~0U, &used);
    voices->list = nok__midi_allocate(file->builder, voices->count, sizeof *voices->list);
    voices->count = 0;
    if (!voices->list || !voices->lines)
        return;
    /* The numbers of voices never change, and those of the drums' channel were the last to come. */
    add_voices(voices, file, ~(1U << DRUM_CHANNEL), &used);
    add_voices(voices, file, 1U << DRUM_CHANNEL, &used);
}

void nok__voices_close(struct voices *voices)
{
    free(voices->list);
    free(voices->lines);
}
