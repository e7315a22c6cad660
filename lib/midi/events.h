/* The events of a MIDI track, one after another. */
#ifndef MIDI_EVENTS_H
#define MIDI_EVENTS_H

#include "tune/builder.h"

enum midi_event {
    NOTE_OFF = 0x80,
    NOTE_ON = 0x90,
    CONTROLLER = 0xB0,
    PROGRAM_CHANGE = 0xC0,
    PITCH_BEND = 0xE0,

    SYSTEM_EXCLUSIVE = 0xF0,
    SYSTEM_ESCAPE = 0xF7,
    META = 0xFF,
    META_TEXT = 0x01,
    META_TRACK_NAME = 0x03,
    META_LYRIC = 0x05,
    META_PORT = 0x21,
    META_END_OF_TRACK = 0x2F,
    META_TEMPO = 0x51,
};

struct cursor {
    struct builder *builder;
    size_t at, end;
    uint64_t tick;
    uint8_t running; /* the status that an event without one has */
    bool ended;
};

struct event {
    size_t start;
    uint8_t status, first, second;
    struct span data; /* of a meta event, whose type is `first` */
};

static inline struct span midi_byte(size_t at)
{
    return (struct span){at * 8, at * 8 + 8};
}

static inline void midi_fail(struct builder *builder, enum nok_status code, size_t at,
                             const char *reason)
{
    nok__build_fail(builder, code, midi_byte(at), "%s", reason);
}

static inline bool is_meta(const struct event *event, enum midi_event type)
{
    return event->status == META && event->first == type;
}

static inline bool starts_note(const struct event *event)
{
    return (event->status & 0xF0) == NOTE_ON && event->second > 0;
}

/* A big-endian number of up to four bytes. */
uint32_t nok__midi_take(struct cursor *in, size_t size);

/* False at the track's end, and after a fault. */
bool nok__midi_next(struct cursor *in, struct event *event);

#endif
