#include "midi_channels.h"

#include <stdlib.h>

enum {
    BANK = 0,
    DATA_ENTRY = 6,
    VOLUME = 7,
    EXPRESSION = 11,
    BANK_LOW = 32,
    PEDAL = 64,
    OTHER_PARAMETER_LOW = 98,
    OTHER_PARAMETER = 99,
    PARAMETER_LOW = 100,
    PARAMETER = 101,
    RESET = 121,
    CONTROLLERS = 128,

    BEND_RANGE = 0, /* the parameters */
    COARSE_TUNING = 2,

    GM2_DRUMS = 120, /* the banks */
    GM2_MELODY = 121,
    XG_DRUMS = 127,
    VIBRATOR_BANK = 6,
    VIBRATOR = 0x7C,

    CENTRE = 64,
    BEND_CENTRE = 8192,
    USUAL_VOLUME = 100,
};

struct panel {
    uint8_t values[CONTROLLERS];
    int bend, range, tuning;
    uint8_t program;
};

static void reset(struct panel *panel)
{
    panel->bend = panel->values[PEDAL] = 0;
    panel->values[EXPRESSION] = panel->values[PARAMETER] = panel->values[PARAMETER_LOW] = 127;
}

static void turn(struct panel *panel, uint8_t controller, uint8_t value)
{
    const int parameter = panel->values[PARAMETER] << 7 | panel->values[PARAMETER_LOW];

    panel->values[controller] = value;
    if (controller == DATA_ENTRY && parameter == BEND_RANGE)
        panel->range = value;
    else if (controller == DATA_ENTRY && parameter == COARSE_TUNING)
        panel->tuning = value - CENTRE;
    else if (controller == OTHER_PARAMETER || controller == OTHER_PARAMETER_LOW)
        panel->values[PARAMETER] = 127;
    else if (controller == RESET)
        reset(panel);
}

static void apply(struct panel *panel, struct channel_state *state, bool is_roland)
{
    if ((state->status & 0xF0) == CONTROLLER)
        turn(panel, state->first, state->second);
    else if ((state->status & 0xF0) == PITCH_BEND)
        panel->bend = (state->second << 7 | state->first) - BEND_CENTRE;
    else if ((state->status & 0xF0) == PROGRAM_CHANGE)
        panel->program = state->first;

    const uint8_t bank = panel->values[BANK];
    const int bend = panel->bend * panel->range;
    state->semitones =
        (int16_t)(panel->tuning +
                  (bend + (bend < 0 ? -1 : 1) * (BEND_CENTRE / 2 - 1)) / BEND_CENTRE);
    state->is_bent = bend != 0;
    state->program = panel->program;
    state->level = (uint8_t)(panel->values[VOLUME] * panel->values[EXPRESSION] / 127);
    state->has_pedal = panel->values[PEDAL] >= CENTRE;
    state->is_drum = bank == GM2_MELODY
                         ? panel->values[BANK_LOW] == VIBRATOR_BANK && panel->program == VIBRATOR
                         : bank == GM2_DRUMS || (bank == XG_DRUMS && !is_roland) ||
                               state->lane % CHANNELS == DRUM_CHANNEL;
}

uint32_t nok__midi_lane(const struct midi_file *file, size_t track, unsigned channel)
{
    return (uint32_t)(file->format == 2 ? track : file->tracks[track].port) * CHANNELS + channel;
}

static int by_lane_and_time(const void *one, const void *other)
{
    const struct channel_state *a = one;
    const struct channel_state *b = other;

    if (a->lane != b->lane)
        return a->lane < b->lane ? -1 : 1;
    return (a->tick != b->tick ? a->tick < b->tick : a->order < b->order) ? -1 : 1;
}

static void gather(struct channels *channels, const struct midi_file *file)
{
    struct event event;

    for (size_t track = 0; track < file->track_count; track++)
        for (struct cursor in = midi_cursor(file, track); nok__midi_next(&in, &event);)
            if (event.status >= CONTROLLER && event.status < SYSTEM_EXCLUSIVE)
                channels->states[channels->count++] =
                    (struct channel_state){in.tick,
                                           .lane = nok__midi_lane(file, track, event.status & 0xFU),
                                           .order = (uint32_t)event.start,
                                           .status = event.status,
                                           .first = event.first,
                                           .second = event.second};
    qsort(channels->states, channels->count, sizeof *channels->states, by_lane_and_time);
}

void nok__channels_open(struct channels *channels, const struct midi_file *file)
{
    struct channel_state *states =
        nok__midi_allocate(file->builder, file->control_count, sizeof *states);
    struct panel panel = {.program = 0};

    *channels = (struct channels){0, states};
    if (!states)
        return;
    if (file->control_count > 0)
        gather(channels, file);
    for (size_t i = 0; i < channels->count; i++) {
        if (i == 0 || states[i].lane != states[i - 1].lane) {
            panel = (struct panel){.values[VOLUME] = USUAL_VOLUME, .range = 2};
            reset(&panel);
        }
        apply(&panel, &states[i], file->is_roland);
    }
    for (size_t i = channels->count; i-- > 0;) {
        const bool is_last = i + 1 == channels->count || states[i + 1].lane != states[i].lane;
        const uint8_t controller = (states[i].status & 0xF0) == CONTROLLER ? states[i].first : BANK;

        states[i].pedal_up = !states[i].has_pedal || controller == ALL_SOUND_OFF ? states[i].tick
                             : is_last                                           ? NEVER
                                       : states[i + 1].pedal_up;
        states[i].notes_off = controller == ALL_SOUND_OFF || controller >= ALL_NOTES_OFF
                                  ? states[i].tick
                              : is_last ? NEVER
                                        : states[i + 1].notes_off;
    }
}

size_t nok__state_after(const struct channels *channels, uint32_t lane, uint64_t tick)
{
    size_t low = 0;

    for (size_t high = channels->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const struct channel_state *state = &channels->states[middle];

        if (state->lane != lane ? state->lane < lane : state->tick <= tick)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct channel_state nok__state_before(const struct channels *channels, uint32_t lane, size_t index)
{
    if (index > 0 && channels->states[index - 1].lane == lane)
        return channels->states[index - 1];
    return (struct channel_state){.level = USUAL_VOLUME,
                                  .is_drum = lane % CHANNELS == DRUM_CHANNEL};
}
