#include "channels.h"

#include <stdlib.h>

enum {
    BANK = 0,
    DATA_ENTRY = 6,
    VOLUME = 7,
    EXPRESSION = 11,
    BANK_LOW = 32,
    DATA_ENTRY_LOW = 38,
    PEDAL = 64,
    SECOND_PEDAL = 66,
    OTHER_PARAMETER_LOW = 98,
    OTHER_PARAMETER = 99,
    PARAMETER_LOW = 100,
    PARAMETER = 101,
    RESET = 121,
    CONTROLLERS = 128,

    BEND_RANGE = 0, /* the parameters */
    FINE_TUNING = 1,
    COARSE_TUNING = 2,

    GM2_DRUMS = 120, /* the banks */
    GM2_MELODY = 121,
    XG_DRUMS = 127,
    VIBRATOR_BANK = 6,
    VIBRATOR = 0x7C,

    CENTRE = 64,
    BEND_CENTRE = 8192,
    USUAL_VOLUME = 100,
    MOST_RESETS = 1024,
};

/* The `first` of a state that has come of a system exclusive message. */
enum exclusive {
    GM_RESET,
    GS_RESET,
    XG_RESET,
    RHYTHM_PART,
    UNKNOWN,
};

struct panel {
    uint8_t values[CONTROLLERS];
    int bend, range, tuning, fine_tuning;
    uint8_t program, bank, bank_low; /* as of the last program change */
    bool is_xg, is_rhythm_part;
};

static void reset(struct panel *panel)
{
    panel->bend = panel->values[PEDAL] = panel->values[SECOND_PEDAL] = 0;
    panel->values[EXPRESSION] = panel->values[PARAMETER] = panel->values[PARAMETER_LOW] = 127;
}

/* The program stays, since it only serves the guess at the melody. */
static void start_anew(struct panel *panel, uint32_t lane, bool is_xg)
{
    *panel = (struct panel){.values[VOLUME] = USUAL_VOLUME,
                            .range = 2,
                            .program = panel->program,
                            .is_xg = is_xg,
                            .is_rhythm_part = lane % CHANNELS == DRUM_CHANNEL};
    reset(panel);
}

static void turn(struct panel *panel, uint8_t controller, uint8_t value)
{
    const int parameter = panel->values[PARAMETER] << 7 | panel->values[PARAMETER_LOW];

    panel->values[controller] = value;
    if (controller == DATA_ENTRY && parameter == BEND_RANGE)
        panel->range = value;
    else if (controller == DATA_ENTRY && parameter == COARSE_TUNING)
        panel->tuning = value - CENTRE;
    else if (controller == DATA_ENTRY && parameter == FINE_TUNING)
        panel->fine_tuning = (value << 7) - BEND_CENTRE;
    else if (controller == DATA_ENTRY_LOW && parameter == FINE_TUNING)
        panel->fine_tuning += value - (panel->fine_tuning + BEND_CENTRE) % 128;
    else if (controller == OTHER_PARAMETER || controller == OTHER_PARAMETER_LOW)
        panel->values[PARAMETER] = 127;
    else if (controller == RESET)
        reset(panel);
}

static void apply(struct panel *panel, const struct channel_state *event)
{
    if ((event->status & 0xF0) == CONTROLLER) {
        turn(panel, event->first, event->second);
    } else if ((event->status & 0xF0) == PITCH_BEND) {
        panel->bend = (event->second << 7 | event->first) - BEND_CENTRE;
    } else if ((event->status & 0xF0) == PROGRAM_CHANGE) {
        panel->program = event->first;
        panel->bank = panel->values[BANK];
        panel->bank_low = panel->values[BANK_LOW];
    } else if (event->status == SYSTEM_EXCLUSIVE && event->first == RHYTHM_PART) {
        panel->is_rhythm_part = event->second > 0;
    } else if (event->status == SYSTEM_EXCLUSIVE) {
        start_anew(panel, event->lane,
                   event->first == XG_RESET || (event->first == GM_RESET && panel->is_xg));
    }
}

/* `number` is one more than the state's index, and `before` is the lane's state until now. */
static void describe(struct channel_state *state, uint32_t number, const struct panel *panel,
                     const struct channel_state *before)
{
    const int bend = panel->bend * panel->range;
    const int shift = bend + panel->fine_tuning;
    const bool is_vibrator = panel->bank_low == VIBRATOR_BANK && panel->program == VIBRATOR;

    state->semitones =
        (int16_t)(panel->tuning +
                  (shift + (shift < 0 ? -1 : 1) * (BEND_CENTRE / 2 - 1)) / BEND_CENTRE);
    state->is_bent = bend != 0;
    state->program = panel->program;
    state->level = (uint8_t)(panel->values[VOLUME] * panel->values[EXPRESSION] / 127);
    state->has_pedal = panel->values[PEDAL] >= CENTRE;
    state->is_drum = panel->bank == GM2_MELODY
                         ? is_vibrator
                         : panel->bank == GM2_DRUMS || (panel->bank == XG_DRUMS && panel->is_xg) ||
                               panel->is_rhythm_part;
    state->has_melodic_bank = (state->status & 0xF0) == CONTROLLER && state->first == BANK
                                  ? state->second == GM2_MELODY
                                  : before->has_melodic_bank;
    if (panel->values[SECOND_PEDAL] >= CENTRE)
        state->second_pedal_down =
            before->second_pedal_down > 0 ? before->second_pedal_down : number;
    if (panel->values[VOLUME] == 0 || panel->values[EXPRESSION] == 0)
        state->muted = before->muted > 0 ? before->muted : number;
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

/* The second byte of each message is a device's number, and a rhythm part's seventh the part's. */
static enum exclusive kind_of(const uint8_t *data, size_t size)
{
    static const struct {
        size_t size;
        uint8_t bytes[8], masks[8];
    } kinds[] = {
        [GM_RESET] = {4, {0x7E, 0, 9, 1}, {0xFF, 0, 0xFF, 0xFD}}, /* or GM2's, with 3 */
        [GS_RESET] = {8,
                      {0x41, 0, 0x42, 0x12, 0x40, 0, 0x7F, 0},
                      {0xFF, 0, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}},
        [XG_RESET] = {7,
                      {0x43, 0x10, 0x4C, 0, 0, 0x7E, 0},
                      {0xFF, 0xF0, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}},
        [RHYTHM_PART] = {8,
                         {0x41, 0, 0x42, 0x12, 0x40, 0x10, 0x15, 0},
                         {0xFF, 0, 0xFF, 0xFF, 0xFF, 0xF0, 0xFF, 0xFC}},
    };

    for (enum exclusive kind = GM_RESET; kind < UNKNOWN; kind++) {
        size_t same = 0;

        while (same < size && same < kinds[kind].size &&
               (data[same] & kinds[kind].masks[same]) == kinds[kind].bytes[same])
            same++;
        if (same == kinds[kind].size)
            return kind;
    }
    return UNKNOWN;
}

/* A reset is an event of each channel. GS counts channel 10 as its part 0. */
static void gather_exclusive(struct channels *channels, const struct midi_file *file,
                             struct channel_state state, struct span span, size_t *resets)
{
    const uint8_t *data = (const uint8_t *)file->builder->text + span.start;

    state.first = (uint8_t)kind_of(data, span.end - span.start);
    if (state.first == RHYTHM_PART) {
        const unsigned part = data[5] & 0xFU;

        state.lane += part == 0 ? DRUM_CHANNEL : part - (part <= DRUM_CHANNEL);
        state.second = data[7];
        channels->states[channels->count++] = state;
    } else if (state.first != UNKNOWN && ++*resets <= MOST_RESETS) {
        for (unsigned channel = 0; channel < CHANNELS; channel++, state.lane++)
            channels->states[channels->count++] = state;
    }
}

static void gather(struct channels *channels, const struct midi_file *file)
{
    struct event event;
    size_t resets = 0;

    for (size_t track = 0; track < file->track_count; track++) {
        for (struct cursor in = midi_cursor(file, track); nok__midi_next(&in, &event);) {
            if (event.status < CONTROLLER || event.status > SYSTEM_EXCLUSIVE)
                continue;

            const struct channel_state state = {
                in.tick,
                .lane = nok__midi_lane(file, track, event.status & 0xFU),
                .order = (uint32_t)event.start,
                .status = event.status,
                .first = event.first,
                .second = event.second};
            if (event.status == SYSTEM_EXCLUSIVE)
                gather_exclusive(channels, file, state, event.data, &resets);
            else
                channels->states[channels->count++] = state;
        }
    }
    if (resets > MOST_RESETS)
        nok__build_warn(file->builder, NOK_WARNING_CONTROL, nowhere,
                        "ignored all resets after the first %d", MOST_RESETS);
    qsort(channels->states, channels->count, sizeof *channels->states, by_lane_and_time);
}

static void look_ahead(struct channel_state *state, const struct channel_state *next)
{
    const uint8_t controller = (state->status & 0xF0) == CONTROLLER ? state->first : BANK;
    const bool stops = controller == ALL_SOUND_OFF;

    state->pedal_up = !state->has_pedal || stops ? state->tick : next->pedal_up;
    state->second_pedal_up =
        state->second_pedal_down == 0 || stops ? state->tick : next->second_pedal_up;
    state->notes_off = stops || controller >= ALL_NOTES_OFF ? state->tick : next->notes_off;
    state->audible = state->muted == 0 ? state->tick : next->audible;
}

void nok__channels_open(struct channels *channels, const struct midi_file *file)
{
    static const struct channel_state none = {
        .pedal_up = NEVER, .second_pedal_up = NEVER, .notes_off = NEVER, .audible = NEVER};
    const size_t resets = file->exclusive_count < MOST_RESETS ? file->exclusive_count : MOST_RESETS;
    const size_t most = file->control_count + file->exclusive_count + resets * CHANNELS;
    struct channel_state *states = nok__midi_allocate(file->builder, most, sizeof *states);
    struct panel panel = {.program = 0};

    *channels = (struct channels){0, states};
    if (!states || most == 0)
        return;
    gather(channels, file);
    for (uint32_t i = 0; i < channels->count; i++) {
        const bool is_first = i == 0 || states[i].lane != states[i - 1].lane;

        if (is_first) {
            panel.program = 0;
            start_anew(&panel, states[i].lane, false);
        }
        apply(&panel, &states[i]);
        describe(&states[i], i + 1, &panel, is_first ? &none : &states[i - 1]);
    }
    for (size_t i = channels->count; i-- > 0;)
        look_ahead(&states[i], i + 1 == channels->count || states[i + 1].lane != states[i].lane
                                   ? &none
                                   : &states[i + 1]);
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
