/* Plays notes as a synthesizer does: while the key or a pedal is down, and with pitch bends. */
#include <stdlib.h>

#include "channels.h"

#define LONGEST_MICROSECONDS 3.6e9

enum {
    KEYS = 128,
    LONGEST_SWELL = 150000, /* microseconds */
    MOST_BENDS = 64,        /* of one note; of more, only so many are looked at */
    SLIDE_SHARE = 8,        /* another pitch for an eighth of a note is heard */
};

/* A note in ticks. Those of one key that still sound are a queue. */
struct stroke {
    uint64_t on, off;
    uint32_t next; /* one more than its index */
    uint32_t offset;
};

struct keyboard {
    uint32_t oldest[CHANNELS][KEYS], newest[CHANNELS][KEYS];
    int32_t surplus[CHANNELS][KEYS]; /* of starts over ends, in the whole track */
};

static void release_oldest(struct keyboard *keys, struct stroke *strokes, unsigned channel,
                           unsigned key, uint64_t tick)
{
    struct stroke *stroke = &strokes[keys->oldest[channel][key] - 1];

    stroke->off = tick;
    keys->oldest[channel][key] = stroke->next;
}

/*
 * A note-off ends the oldest sounding note of its key. If the track has fewer note-offs than note-
 * ons for that key, it ends the other earlier notes too.
 */
static void release(struct keyboard *keys, struct stroke *strokes, unsigned channel, unsigned key,
                    uint64_t tick)
{
    if (keys->oldest[channel][key] > 0)
        release_oldest(keys, strokes, channel, key, tick);
    while (keys->surplus[channel][key] > 0 && keys->oldest[channel][key] > 0 &&
           strokes[keys->oldest[channel][key] - 1].on < tick) {
        release_oldest(keys, strokes, channel, key, tick);
        keys->surplus[channel][key]--;
    }
}

static void strike_keys(const struct midi_file *file, size_t track, struct keyboard *keys,
                        struct stroke *strokes, struct midi_note *notes)
{
    uint32_t count = 0;
    struct event event;

    memset(keys, 0, sizeof *keys);
    for (struct cursor in = midi_cursor(file, track); nok__midi_next(&in, &event);)
        if ((event.status & 0xE0) == NOTE_OFF)
            keys->surplus[event.status & 0xF][event.first] += starts_note(&event) ? 1 : -1;
    for (struct cursor in = midi_cursor(file, track); nok__midi_next(&in, &event);) {
        const uint8_t channel = event.status & 0xF;

        if (starts_note(&event)) {
            notes[count] = (struct midi_note){
                .key = event.first, .velocity = event.second, .channel = channel};
            strokes[count++] = (struct stroke){in.tick, NEVER, 0, (uint32_t)event.start};
            *(keys->oldest[channel][event.first] > 0
                  ? &strokes[keys->newest[channel][event.first] - 1].next
                  : &keys->oldest[channel][event.first]) = count;
            keys->newest[channel][event.first] = count;
        } else if ((event.status & 0xE0) == NOTE_OFF) {
            release(keys, strokes, channel, event.first, in.tick);
        }
    }
}

/* `next` is the first state after the stroke's start. */
static void bend(const struct channels *channels, uint32_t lane, size_t next, struct stroke stroke,
                 struct midi_note *note)
{
    const size_t end = nok__state_after(channels, lane, stroke.off - (stroke.off > stroke.on));
    const size_t stride = 1 + (end - next) / MOST_BENDS;
    struct {
        int semitones;
        uint64_t ticks;
    } pitches[MOST_BENDS + 2];
    size_t count = 0;
    size_t most = 0;

    for (uint64_t from = stroke.on; next <= end; next += stride) {
        const struct channel_state state = nok__state_before(channels, lane, next);
        const uint64_t to =
            next + stride <= end ? channels->states[next + stride - 1].tick : stroke.off;
        size_t i = 0;

        while (i < count && pitches[i].semitones != state.semitones)
            i++;
        pitches[i].semitones = state.semitones;
        pitches[i].ticks = (i < count ? pitches[i].ticks : 0) + to - from;
        count += i == count;
        most = pitches[i].ticks > pitches[most].ticks ? i : most;
        note->is_bent |= state.is_bent;
        from = to;
    }

    const int key = note->key + (count > 0 ? pitches[most].semitones : 0);
    note->key = (uint8_t)(key < 0 ? 0 : key < KEYS ? key : KEYS - 1);
    note->slides = count > 1 && (stroke.off - stroke.on - pitches[most].ticks) * SLIDE_SHARE >
                                    stroke.off - stroke.on;
}

static uint32_t microseconds_of(const struct midi_file *file, uint64_t tick, uint32_t offset)
{
    const double time = nok__midi_time(file, tick);

    if (time > LONGEST_MICROSECONDS)
        midi_fail(file->builder, NOK_ERROR_LIMIT, offset,
                  "this note is past the limit of one hour");
    return time > LONGEST_MICROSECONDS ? 0 : (uint32_t)time;
}

static const struct channel_state *state_at(const struct channels *channels, uint32_t lane,
                                            size_t index)
{
    return index < channels->count && channels->states[index].lane == lane
               ? &channels->states[index]
               : NULL;
}

/*
 * Returns the tick until which the pedals hold a note. A pedal that goes down just as the key goes
 * up is meant for the next note, and does not hold this one.
 */
static uint64_t held_until(const struct channels *channels, uint32_t lane, struct stroke stroke)
{
    const size_t after = stroke.off > 0 ? nok__state_after(channels, lane, stroke.off - 1) : 0;
    const struct channel_state state = nok__state_before(channels, lane, after);
    const struct channel_state *next = state_at(channels, lane, after);
    const struct channel_state *down =
        state.second_pedal_down > 0 ? &channels->states[state.second_pedal_down - 1] : NULL;
    const bool is_caught =
        down && (down->tick == stroke.on ? down->order > stroke.offset : down->tick > stroke.on);
    const uint64_t first = !state.has_pedal ? stroke.off : next ? next->pedal_up : NEVER;
    const uint64_t second = !is_caught ? stroke.off : next ? next->second_pedal_up : NEVER;

    return first > second ? first : second;
}

/*
 * Trims the start and the end of a note where the channel's volume or expression is 0. A silence as
 * short as a quick swell or fade is not trimmed.
 */
static void mute(const struct midi_file *file, const struct channels *channels, uint32_t lane,
                 struct stroke stroke, struct midi_note *note)
{
    const struct channel_state first =
        nok__state_before(channels, lane, nok__state_after(channels, lane, stroke.on));
    const struct channel_state last = nok__state_before(
        channels, lane, nok__state_after(channels, lane, stroke.off - (stroke.off > stroke.on)));

    note->is_silent = first.muted > 0 && first.muted == last.muted;
    if (note->is_silent)
        return;
    if (first.muted > 0 && nok__midi_time(file, first.audible) > note->start + LONGEST_SWELL)
        note->audible = (uint32_t)nok__midi_time(file, first.audible);

    const double fall =
        last.muted > 0 ? nok__midi_time(file, channels->states[last.muted - 1].tick) : note->end;
    if (fall + LONGEST_SWELL < note->end)
        note->end = note->release = (uint32_t)fall;
}

static void sound(const struct midi_file *file, const struct channels *channels, uint32_t lane,
                  struct stroke stroke, struct midi_note *note)
{
    const size_t next = nok__state_after(channels, lane, stroke.on);
    const struct channel_state state = nok__state_before(channels, lane, next);

    if (state_at(channels, lane, next) && channels->states[next].notes_off < stroke.off)
        stroke.off = channels->states[next].notes_off;
    note->program = state.program;
    note->loudness = (uint8_t)(note->velocity * state.level / HIGHEST_VELOCITY);
    note->is_drum = state.is_drum;
    note->has_melodic_bank = state.has_melodic_bank;
    if (note->is_drum && note->channel == DRUM_CHANNEL && !note->has_melodic_bank)
        return;

    /* A note that never ends lasts a quarter. */
    const bool ends = stroke.off != NEVER;
    stroke.off = ends ? stroke.off : stroke.on;
    note->start = microseconds_of(file, stroke.on, stroke.offset);
    note->end = note->release =
        ends ? microseconds_of(file, stroke.off, stroke.offset) : note->start + DEFAULT_QUARTER;
    bend(channels, lane, next, stroke, note);

    const uint64_t up = ends ? held_until(channels, lane, stroke) : stroke.off;
    if (up > stroke.off) {
        const double time = up == NEVER ? LONGEST_MICROSECONDS : nok__midi_time(file, up);

        note->end =
            time < LONGEST_MICROSECONDS ? (uint32_t)time : note->release + 4 * DEFAULT_QUARTER;
    }
    if (file->builder->status == NOK_OK)
        mute(file, channels, lane, stroke, note);
}

void nok__midi_play(struct midi_file *file)
{
    struct builder *builder = file->builder;
    struct stroke *strokes = nok__midi_allocate(builder, file->note_count, sizeof *strokes);
    struct keyboard *keys = nok__midi_allocate(builder, 0, sizeof *keys);
    struct midi_note *notes = file->notes;
    struct channels channels;

    nok__channels_open(&channels, file);
    for (size_t track = 0; track < file->track_count && builder->status == NOK_OK; track++) {
        const size_t count = file->tracks[track].note_count;

        if (count == 0)
            continue;
        if (file->format == 2)
            nok__midi_load_tempos(file, track);
        strike_keys(file, track, keys, strokes, notes);
        for (size_t i = 0; i < count; i++, notes++)
            sound(file, &channels, nok__midi_lane(file, track, notes->channel), strokes[i], notes);
    }
    free(channels.states);
    free(keys);
    free(strokes);
}
