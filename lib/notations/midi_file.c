#include "midi_file.h"

#include <stdlib.h>

#define LONGEST_MICROSECONDS 3.6e9

enum {

    DRUMS = 9,
    KEYS = 128,
    DEFAULT_QUARTER = 500000,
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

static void fail(struct builder *builder, enum nok_status code, size_t at, const char *reason)
{
    nok__build_fail(builder, code, (struct span){at * 8, at * 8 + 8}, "%s", reason);
}

static uint32_t take(struct cursor *in, size_t size)
{
    uint32_t value = 0;

    if (in->end - in->at < size) {
        fail(in->builder, NOK_ERROR_TRUNCATED, in->end,
             in->end == in->builder->source->size ? "the MIDI file is cut short"
                                                  : "an event runs past the length of its track");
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
        const uint32_t byte = take(in, 1);

        value = value << 7 | (byte & 0x7F);
        if (byte < 0x80)
            return value;
    }
    fail(in->builder, NOK_ERROR_RESERVED, in->at - 4,
         "a time or a length has more than four bytes");
    return 0;
}

static uint8_t take_data(struct cursor *in)
{
    const uint8_t byte = (uint8_t)take(in, 1);

    if (byte >= 0x80)
        fail(in->builder, NOK_ERROR_RESERVED, in->at - 1, "an event lacks a data byte");
    return byte & 0x7F;
}

static bool next_event(struct cursor *in, struct event *event)
{
    if (in->ended || in->at == in->end)
        return false;
    *event = (struct event){.start = in->at};
    in->tick += take_variable(in);
    event->status = in->at < in->end && (uint8_t)in->builder->text[in->at] < 0x80
                        ? in->running
                        : (uint8_t)take(in, 1);
    if (event->status == META || event->status == SYSTEM_EXCLUSIVE ||
        event->status == SYSTEM_ESCAPE) {
        event->first = event->status == META ? (uint8_t)take(in, 1) : 0;

        const size_t size = take_variable(in);
        if (size > in->end - in->at)
            take(in, size);
        event->data = (struct span){in->at, in->at + size};
        in->at += size;
        in->ended = event->status == META && event->first == META_END_OF_TRACK;
    } else if (event->status >= NOTE_OFF && event->status < SYSTEM_EXCLUSIVE) {
        in->running = event->status;
        event->first = take_data(in);
        if ((event->status & 0xE0) != PROGRAM_CHANGE) /* channel pressure has one byte too */
            event->second = take_data(in);
    } else {
        fail(in->builder, NOK_ERROR_RESERVED, in->at - (event->status != 0),
             "expected an event that a MIDI file can hold");
    }
    return in->builder->status == NOK_OK;
}

static struct cursor cursor_of(const struct midi_file *file, size_t track)
{
    return (struct cursor){
        file->builder, file->tracks[track].events.start, file->tracks[track].events.end, 0, 0,
        false};
}

static bool is_tempo(const struct event *event)
{
    return event->status == META && event->first == META_TEMPO &&
           event->data.end - event->data.start == 3;
}

static bool starts_note(const struct event *event)
{
    return (event->status & 0xF0) == NOTE_ON && event->second > 0 && (event->status & 0xF) != DRUMS;
}

static void survey_track(struct midi_file *file, size_t index)
{
    struct midi_track *track = &file->tracks[index];
    struct cursor in = cursor_of(file, index);
    struct event event;

    while (next_event(&in, &event)) {
        track->note_count += starts_note(&event);
        file->tempo_count += is_tempo(&event);
        if (event.status == META && event.first == META_TRACK_NAME &&
            track->name.end == track->name.start)
            track->name = event.data;
    }
    /* Without its end, only what follows can show that the track's length is true. */
    const size_t left = file->builder->source->size - in.end;
    if (!in.ended && left > 0 && (left < 4 || memcmp(file->builder->text + in.end, "MTrk", 4) != 0))
        fail(file->builder, NOK_ERROR_TRUNCATED, in.end,
             "the track has no end where its length says");
}

/* Returns how many tracks the header announces. */
static size_t read_header(struct midi_file *file, struct cursor *in)
{
    const char *text = file->builder->text;

    if (in->end > 20 && memcmp(text, "RIFF", 4) == 0 && memcmp(text + 8, "RMIDdata", 8) == 0)
        in->at = 20;
    if (take(in, 4) != 0x4D546864)
        fail(file->builder, NOK_ERROR_RESERVED, 0, "a MIDI file opens with MThd");

    const size_t length = take(in, 4);
    const size_t start = in->at;
    file->format = take(in, 2);
    const size_t tracks = take(in, 2);
    file->division = take(in, 2);
    if (length < 6 || length > in->end - start)
        fail(file->builder, NOK_ERROR_TRUNCATED, start - 4, "the header's length is false");
    if (file->format > 2)
        fail(file->builder, NOK_ERROR_RESERVED, start, "expected the format 0, 1 or 2");
    if ((file->division & SMPTE ? file->division & 0xFF : file->division) == 0)
        fail(file->builder, NOK_ERROR_RESERVED, start + 4, "the division is 0");
    in->at = start + length;
    return tracks;
}

/* Finds the tracks, those that the header does not count too. `tracks` may be NULL to count. */
static size_t find_tracks(struct cursor in, size_t announced, struct midi_track *tracks)
{
    size_t count = 0;

    while (in.builder->status == NOK_OK) {
        const bool is_track =
            in.end - in.at >= 4 && memcmp(in.builder->text + in.at, "MTrk", 4) == 0;

        if (!is_track && count >= announced)
            break;
        take(&in, 4);

        const size_t length = take(&in, 4);
        if (length > in.end - in.at)
            nok__build_fail(in.builder, NOK_ERROR_TRUNCATED,
                            (struct span){in.at * 8 - 32, in.at * 8},
                            "a chunk announces %zu bytes, but the file ends after %zu; it is cut "
                            "short, or a length is false",
                            length, in.end - in.at);
        if (is_track && tracks)
            tracks[count].events = (struct span){in.at, in.at + length};
        count += is_track;
        in.at += length;
    }
    return count;
}

static int by_tick(const void *one, const void *other)
{
    const struct midi_tempo *a = one;
    const struct midi_tempo *b = other;

    return a->tick != b->tick ? (a->tick > b->tick) - (a->tick < b->tick)
                              : (a->order > b->order) - (a->order < b->order);
}

static double tick_length(const struct midi_file *file, const struct midi_tempo *tempo)
{
    const unsigned frames = 256 - (file->division >> 8);

    if (!(file->division & SMPTE))
        return (double)tempo->quarter / file->division;
    return 1e6 / ((frames == 29 ? 29.97 : frames) * (file->division & 0xFF));
}

static void load_tempos(struct midi_file *file, size_t first, size_t end)
{
    struct midi_tempo *tempos = file->tempos;
    uint32_t count = 1;
    struct event event;

    tempos[0] = (struct midi_tempo){.quarter = DEFAULT_QUARTER};
    for (size_t track = first; track < end; track++) {
        for (struct cursor in = cursor_of(file, track); next_event(&in, &event);) {
            if (!is_tempo(&event))
                continue;
            tempos[count] = (struct midi_tempo){
                in.tick, 0,
                take(&(struct cursor){.builder = in.builder, .at = event.data.start, .end = in.end},
                     3),
                count};
            if (tempos[count++].quarter == 0)
                fail(file->builder, NOK_ERROR_RESERVED, event.data.start, "the tempo is 0");
        }
    }
    qsort(tempos, count, sizeof *tempos, by_tick);
    file->tempo_count = 1;
    for (size_t i = 1; i < count; i++) {
        struct midi_tempo *last = &tempos[file->tempo_count - 1];

        tempos[i].time =
            last->time + (double)(tempos[i].tick - last->tick) * tick_length(file, last);
        tempos[tempos[i].tick > last->tick ? file->tempo_count++ : file->tempo_count - 1] =
            tempos[i];
    }
}

static void *allocate(struct builder *builder, size_t count, size_t size)
{
    void *memory = builder->status == NOK_OK ? calloc(count + 1, size) : NULL;

    if (!memory && builder->status == NOK_OK)
        builder->status = NOK_ERROR_MEMORY;
    return memory;
}

void nok__midi_open(struct midi_file *file, struct builder *builder)
{
    struct cursor in = {.builder = builder, .end = builder->source->size};
    size_t most_notes = 0;

    *file = (struct midi_file){.builder = builder};

    const size_t announced = read_header(file, &in);
    file->track_count = find_tracks(in, announced, NULL);
    file->tracks = allocate(builder, file->track_count, sizeof *file->tracks);
    find_tracks(in, announced, file->tracks);
    for (size_t i = 0; builder->status == NOK_OK && i < file->track_count; i++) {
        survey_track(file, i);
        most_notes =
            file->tracks[i].note_count > most_notes ? file->tracks[i].note_count : most_notes;
    }
    file->tempos = allocate(builder, file->tempo_count, sizeof *file->tempos);
    file->notes = allocate(builder, most_notes, sizeof *file->notes);
    file->line = allocate(builder, most_notes, sizeof *file->line);
    if (builder->status == NOK_OK && file->format != 2)
        load_tempos(file, 0, file->track_count);
}

void nok__midi_close(struct midi_file *file)
{
    free(file->tracks);
    free(file->tempos);
    free(file->notes);
    free(file->line);
}

static double time_of(const struct midi_file *file, uint64_t tick)
{
    size_t low = 0;

    for (size_t high = file->tempo_count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;

        *(file->tempos[middle].tick <= tick ? &low : &high) = middle;
    }
    return file->tempos[low].time +
           (double)(tick - file->tempos[low].tick) * tick_length(file, &file->tempos[low]) + 0.5;
}

void nok__midi_load(struct midi_file *file, size_t track)
{
    uint32_t sounding[CHANNELS][KEYS] = {{0}}; /* one more than the index of the note */
    uint32_t count = 0;
    struct cursor in = cursor_of(file, track);
    struct event event;

    if (file->format == 2)
        load_tempos(file, track, track + 1);
    while (next_event(&in, &event)) {
        if ((event.status & 0xE0) != NOTE_OFF || (event.status & 0xF) == DRUMS)
            continue;

        uint32_t *slot = &sounding[event.status & 0xF][event.first];
        const double time = time_of(file, in.tick);
        if (time > LONGEST_MICROSECONDS) {
            fail(file->builder, NOK_ERROR_LIMIT, event.start,
                 "this note is past the limit of one hour");
            return;
        }
        /* A key that is struck again may get the end of its last note only after the new start. */
        if (*slot > 0 && !starts_note(&event) && file->notes[*slot - 1].start == (uint32_t)time &&
            *slot > 1 && file->notes[*slot - 1].end == 0)
            continue;
        if (*slot > 0)
            file->notes[*slot - 1].end = (uint32_t)time;
        if (starts_note(&event))
            file->notes[count++] =
                (struct midi_note){(uint32_t)time, *slot > 0 ? 0 : UINT32_MAX, event.first,
                                   event.second, event.status & 0xF};
        *slot = starts_note(&event) ? count : 0;
    }

    /* A note that never ends lasts a quarter. */
    for (struct midi_note *note = file->notes; note < file->notes + count; note++)
        if (note->end < note->start || note->end == UINT32_MAX)
            note->end = note->start + DEFAULT_QUARTER;
}
