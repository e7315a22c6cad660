#include "events.h"

uint32_t nok__midi_take(struct cursor *in, size_t size)
{
    uint32_t value = 0;

    if (in->end - in->at < size) {
        midi_fail(in->builder, NOK_ERROR_TRUNCATED, in->end, "the MIDI file is cut short");
        return 0;
    }
    while (size-- > 0)
        value = value << 8 | (uint8_t)in->builder->text[in->at++];
    return value;
}

static uint32_t take_variable(struct cursor *in)
{
    uint32_t value = 0;

    for (int size = 0; size < 4; size++) {
        const uint32_t byte = nok__midi_take(in, 1);

        value = value << 7 | (byte & 0x7F);
        if (byte < 0x80)
            return value;
    }
    midi_fail(in->builder, NOK_ERROR_RESERVED, in->at - 4,
              "a time or a length has more than four bytes");
    return 0;
}

static uint8_t take_data(struct cursor *in)
{
    const uint8_t byte = (uint8_t)nok__midi_take(in, 1);

    if (byte >= 0x80)
        nok__build_warn(in->builder, NOK_WARNING_SPELLING, midi_byte(in->at - 1),
                        "read this data byte over 127, and any like it, as 127");
    return byte < 0x80 ? byte : 0x7F;
}

bool nok__midi_next(struct cursor *in, struct event *event)
{
    if (in->ended || in->at == in->end)
        return false;
    *event = (struct event){.start = in->at};
    in->tick += take_variable(in);
    event->status = in->at < in->end && (uint8_t)in->builder->text[in->at] < 0x80
                        ? in->running
                        : (uint8_t)nok__midi_take(in, 1);
    if (event->status == META || event->status == SYSTEM_EXCLUSIVE ||
        event->status == SYSTEM_ESCAPE) {
        event->first = event->status == META ? (uint8_t)nok__midi_take(in, 1) : 0;

        const size_t size = take_variable(in);
        if (size > in->end - in->at)
            nok__midi_take(in, size);
        event->data = (struct span){in->at, in->at + size};
        in->at += size;
        in->ended = event->status == META && event->first == META_END_OF_TRACK;
    } else if (event->status >= NOTE_OFF && event->status < SYSTEM_EXCLUSIVE) {
        in->running = event->status;
        event->first = take_data(in);
        if ((event->status & 0xE0) != PROGRAM_CHANGE) /* channel pressure has one byte too */
            event->second = take_data(in);
    } else {
        midi_fail(in->builder, NOK_ERROR_RESERVED, in->at - (event->status != 0),
                  "expected an event that a MIDI file can hold");
    }
    return in->builder->status == NOK_OK;
}
