/* The limits of each notation, and of each device that plays RTTTL. noktone(7) has their sources.
 */
#include "tune.h"

enum {
    AS_SONG = NOK_LACKS_ODD_DURATIONS | NOK_LACKS_ODD_TEMPOS,
    /* What no player of RTTTL has. */
    PLAIN = NOK_LACKS_TWO_THIRDS | NOK_LACKS_DOUBLE_DOTS | NOK_LACKS_TEMPO_CHANGES |
            NOK_LACKS_MANNER | NOK_LACKS_LOOPS | NOK_LACKS_COLONS,
    HALVES = PLAIN | NOK_LACKS_ODD_DURATIONS,
};

const struct nok_limits *nok_limits_of(enum nok_notation notation)
{
    static const struct nok_limits rows[] = {
        [NOK_NOTATION_RTTTL] = {"RTTTL", .notation = NOK_NOTATION_RTTTL, .lowest_bpm = 1,
                                .highest_bpm = UINT16_MAX, .max_duration = SHORTEST_DURATION,
                                .lowest_key = 12, .highest_key = 131, .lacks = NOK_LACKS_COLONS},
        [NOK_NOTATION_IMELODY] = {"iMelody", .notation = NOK_NOTATION_IMELODY, .lowest_bpm = 25,
                                  .highest_bpm = 900, .max_duration = 32, .lowest_key = 24,
                                  .highest_key = 131,
                                  .lacks = NOK_LACKS_ODD_DURATIONS | NOK_LACKS_TEMPO_CHANGES |
                                           NOK_LACKS_STYLE_CHANGES},
        [NOK_NOTATION_MIDI] = {"MIDI", .notation = NOK_NOTATION_MIDI, .highest_key = 127},
        [NOK_NOTATION_SONG] = {"a ringtone", .notation = NOK_NOTATION_SONG, .lowest_bpm = 25,
                               .highest_bpm = 900, .max_duration = 32, .lowest_key = KEY_OF_C4,
                               .highest_key = KEY_OF_C4 + SCALES * SEMITONES - 1, .lacks = AS_SONG},
    };

    return (size_t)notation < COUNT_OF(rows) && rows[notation].name ? &rows[notation] : NULL;
}

/* A tempo of 2,000 and a duration of 128 are as far as the players have been tried. */
#define PLAYS(slowest, fastest, shortest, without)                                                 \
    .lowest_bpm = (slowest), .highest_bpm = (fastest), .max_duration = (shortest),                 \
    .lacks = (without)
#define KEYS(lowest, highest) .lowest_key = (lowest), .highest_key = (highest)
#define C4_TO_B7 KEYS(60, 107)

const struct nok_limits *nok_limits_for(const char *device)
{
    static const struct {
        const char *device;
        struct nok_limits limits;
    } rows[] = {
        {"arduino", {"an Arduino library", PLAYS(4, 255, 32, HALVES), C4_TO_B7, .max_title = 15}},
        {"awtrix",
         {"AWTRIX", PLAYS(10, 300, 32, HALVES | NOK_LACKS_EMPTY_TITLES), C4_TO_B7, .max_title = 24,
          .max_bytes = 512}},
        {"bluejay", {"Bluejay", PLAYS(4, 65535, 64, HALVES), KEYS(51, 98), .max_slots = 62}},
        {"circuitpython", {"CircuitPython", PLAYS(4, 2000, 99, PLAIN), KEYS(60, 97)}},
        {"espeasy", {"ESPEasy", PLAYS(4, 65535, 128, PLAIN), C4_TO_B7}},
        {"esphome",
         {"ESPHome", PLAYS(6, 65535, 255, PLAIN), C4_TO_B7, .dot = NOK_DOT_AFTER, .max_title = 63}},
        {"expresslrs",
         {"ExpressLRS", PLAYS(4, 2000, 128, PLAIN | NOK_LACKS_BARS), C4_TO_B7, .max_notes = 32}},
        {"flipper", {"a Flipper", PLAYS(4, 2000, 128, PLAIN), KEYS(24, 131), .dot = NOK_DOT_AFTER}},
        {"meshtastic",
         {"Meshtastic", PLAYS(4, 2000, 128, PLAIN), C4_TO_B7, .dot = NOK_DOT_AFTER,
          .max_bytes = 218}},
        {"micropython", {"MicroPython", PLAYS(4, 2000, 128, PLAIN), C4_TO_B7}},
        {"tasmota", {"Tasmota", PLAYS(4, 2000, 128, PLAIN), C4_TO_B7}},
    };

    for (size_t i = 0; device && i < COUNT_OF(rows); i++)
        if (strcmp(device, rows[i].device) == 0)
            return &rows[i].limits;
    return NULL;
}

struct nok_limits nok__with_notation(struct nok_limits limits)
{
    const struct nok_limits *own = nok_limits_of(limits.notation);

    if (!own || limits.max_duration > 0)
        return limits;
    limits.name = limits.name ? limits.name : own->name;
    limits.lacks |= own->lacks;
    limits.max_duration = own->max_duration;
    limits.lowest_bpm = own->lowest_bpm;
    limits.highest_bpm = own->highest_bpm;
    if (limits.highest_key == 0) {
        limits.lowest_key = own->lowest_key;
        limits.highest_key = own->highest_key;
    }
    return limits;
}

bool nok__is_within(const struct nok_tune *tune, const struct nok_limits *limits)
{
    const struct nok_tune_note *const first = tune->notes;
    unsigned needed = tune->loop > 0 ? NOK_LACKS_LOOPS : 0;

    for (const struct nok_tune_note *note = first; note < first + tune->count; note++) {
        if ((limits->max_duration > 0 &&
             (note->bpm < limits->lowest_bpm || note->bpm > limits->highest_bpm)) ||
            (note->key != NOK_NO_KEY && limits->highest_key > 0 &&
             (note->key < limits->lowest_key || note->key > limits->highest_key)))
            return false;
        needed |=
            (note->bpm != first->bpm ? NOK_LACKS_TEMPO_CHANGES : 0U) |
            (note->style != first->style ? NOK_LACKS_STYLE_CHANGES : 0U) |
            (note->style != NOK_NATURAL || note->volume != INITIAL_VOLUME ? NOK_LACKS_MANNER : 0U);
    }
    return !(needed & limits->lacks);
}
