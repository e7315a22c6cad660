#include "file.h"

#include <stdlib.h>

enum {
    CHUNK_HEADER = 8,
    MACBINARY_HEADER = 128,
};

static bool has_tag(const struct cursor *in, size_t at, const char *tag)
{
    return at <= in->end && in->end - at >= 4 && memcmp(in->builder->text + at, tag, 4) == 0;
}

/* Narrows the cursor to what a RIFF file or MacBinary holds. */
static void unwrap(struct cursor *in)
{
    size_t length = 0;

    if (has_tag(in, 0, "RIFF") && has_tag(in, 8, "RMID")) {
        for (in->at = 12; in->end - in->at >= CHUNK_HEADER; in->at += length + length % 2) {
            const uint8_t *bytes =
                (const uint8_t *)in->builder->text + (in->at += CHUNK_HEADER) - 4;

            length =
                bytes[0] | (size_t)bytes[1] << 8 | (size_t)bytes[2] << 16 | (size_t)bytes[3] << 24;
            if (has_tag(in, in->at - CHUNK_HEADER, "data") || length >= in->end - in->at)
                break;
        }
    } else if (!has_tag(in, 0, "MThd") && has_tag(in, MACBINARY_HEADER, "MThd")) {
        in->at = MACBINARY_HEADER;
    }
}

/* Returns how many tracks the header announces. */
static size_t read_header(struct midi_file *file, struct cursor *in)
{
    unwrap(in);
    if (nok__midi_take(in, 4) != 0x4D546864)
        midi_fail(file->builder, NOK_ERROR_RESERVED, 0, "a MIDI file opens with MThd");

    const size_t length = nok__midi_take(in, 4);
    const size_t start = in->at;
    file->format = nok__midi_take(in, 2);
    const size_t tracks = nok__midi_take(in, 2);
    file->division = nok__midi_take(in, 2);
    if (length != 6 && has_tag(in, in->at, "MTrk"))
        nok__build_warn(file->builder, NOK_WARNING_COUNT, midi_byte(start - 4),
                        "the header's length is false");
    else if (length < 6 || length > in->end - start)
        midi_fail(file->builder, NOK_ERROR_TRUNCATED, start - 4, "the header's length is false");
    else
        in->at = start + length;
    if (file->format > 2)
        midi_fail(file->builder, NOK_ERROR_RESERVED, start, "expected the format 0, 1 or 2");
    if ((file->division & SMPTE ? file->division & 0xFF : file->division) == 0)
        midi_fail(file->builder, NOK_ERROR_RESERVED, start + 4, "the division is 0");
    return tracks;
}

static bool is_tempo(const struct event *event)
{
    return is_meta(event, META_TEMPO) && event->data.end - event->data.start == 3;
}

static void survey_event(struct midi_file *file, struct midi_track *track,
                         const struct event *event)
{
    const char *data = file->builder->text + event->data.start;
    const size_t size = event->data.end - event->data.start;

    track->note_count += starts_note(event);
    file->note_count += starts_note(event);
    file->control_count += event->status >= CONTROLLER && event->status < SYSTEM_EXCLUSIVE;
    file->text_count += is_meta(event, META_LYRIC) || is_meta(event, META_TEXT);
    file->tempo_count += is_tempo(event);
    if (is_meta(event, META_TRACK_NAME) && track->name.end == track->name.start)
        track->name = event->data;
    if (is_meta(event, META_PORT) && size == 1)
        track->port = (uint8_t)*data;
    if (is_meta(event, META_TEXT) && size > 2 && memcmp(data, "@T", 2) == 0 && file->title.end == 0)
        file->title = (struct span){event->data.start + 2, event->data.end};
    file->exclusive_count += event->status == SYSTEM_EXCLUSIVE;
}

/* A track ends with its last event, whatever its length says. Returns where the next chunk is. */
static size_t survey_track(struct midi_file *file, struct cursor in, size_t length)
{
    struct midi_track *track = &file->tracks[file->track_count++];
    const size_t start = in.at;
    const size_t stated = length <= in.end - start ? start + length : SIZE_MAX;
    const bool is_likely = stated == in.end || has_tag(&in, stated, "MTrk");
    struct event event;

    while (!(is_likely && in.at == stated) && nok__midi_next(&in, &event))
        survey_event(file, track, &event);
    track->events = (struct span){start, in.at};
    if (!in.ended && in.at != stated)
        midi_fail(in.builder, NOK_ERROR_TRUNCATED, in.at,
                  "the MIDI file is cut short, or this track has no end");
    if (in.at == stated || (stated != SIZE_MAX && in.at < stated && !has_tag(&in, in.at, "MTrk")))
        return stated;
    nok__build_warn(in.builder, NOK_WARNING_COUNT, midi_byte(start - 4),
                    "this track's length is false; read it, and any like it, up to its end");
    return in.at;
}

/* Finds the tracks, those that the header does not count too. Other chunks are passed over. */
static void survey_tracks(struct midi_file *file, struct cursor in, size_t announced)
{
    while (in.builder->status == NOK_OK && in.at < in.end &&
           (file->track_count < announced || has_tag(&in, in.at, "MTrk"))) {
        const size_t start = in.at;

        if (has_tag(&in, start, "MTrk")) {
            in.at += 4;

            const size_t length = nok__midi_take(&in, 4);
            in.at = survey_track(file, in, length);
            continue;
        }

        const size_t length =
            in.end - start < CHUNK_HEADER ? SIZE_MAX : (in.at += 4, nok__midi_take(&in, 4));
        const bool is_chunk = length <= in.end - in.at;
        for (in.at = is_chunk ? in.at + length : start;
             in.at < in.end && !is_chunk && !has_tag(&in, in.at, "MTrk");)
            in.at++;
        if (!is_chunk && in.at < in.end)
            nok__build_warn(in.builder, NOK_WARNING_TRAILING, midi_byte(start),
                            "passed over bytes that are no chunk");
    }
    if (file->track_count == 0 && announced > 0)
        midi_fail(in.builder, NOK_ERROR_TRUNCATED, in.end, "the MIDI file is cut short");
    if (file->track_count < announced)
        nok__build_warn(in.builder, NOK_WARNING_COUNT, midi_byte(in.end),
                        "the MIDI file announces %zu tracks and has %zu; it may be cut short",
                        announced, file->track_count);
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

void nok__midi_load_tempos(struct midi_file *file, size_t played)
{
    const size_t first = file->format == 2 ? played : 0;
    const size_t end = file->format == 2 ? played + 1 : file->track_count;
    struct midi_tempo *tempos = file->tempos;
    uint32_t count = 1;
    struct event event;

    tempos[0] = (struct midi_tempo){.quarter = DEFAULT_QUARTER};
    for (size_t track = first; track < end; track++) {
        for (struct cursor in = midi_cursor(file, track); nok__midi_next(&in, &event);) {
            if (!is_tempo(&event))
                continue;
            tempos[count] = (struct midi_tempo){
                in.tick, 0,
                nok__midi_take(
                    &(struct cursor){.builder = in.builder, .at = event.data.start, .end = in.end},
                    3),
                count};
            if (tempos[count++].quarter == 0)
                midi_fail(file->builder, NOK_ERROR_RESERVED, event.data.start, "the tempo is 0");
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

double nok__midi_time(const struct midi_file *file, uint64_t tick)
{
    size_t low = 0;

    for (size_t high = file->tempo_count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;

        *(file->tempos[middle].tick <= tick ? &low : &high) = middle;
    }
    return file->tempos[low].time +
           (double)(tick - file->tempos[low].tick) * tick_length(file, &file->tempos[low]) + 0.5;
}

void *nok__midi_allocate(struct builder *builder, size_t count, size_t size)
{
    void *memory = builder->status == NOK_OK ? calloc(count + 1, size) : NULL;

    if (!memory && builder->status == NOK_OK)
        builder->status = NOK_ERROR_MEMORY;
    return memory;
}

static size_t count_tags(const struct cursor *in)
{
    const char *text = in->builder->text;
    size_t count = 0;

    for (const char *at = text; (at = memchr(at, 'M', (size_t)(text + in->end - at))); at++)
        count += has_tag(in, (size_t)(at - text), "MTrk");
    return count;
}

void nok__midi_open(struct midi_file *file, struct builder *builder)
{
    struct cursor in = {.builder = builder, .end = builder->source->size};

    *file = (struct midi_file){.builder = builder};

    const size_t announced = read_header(file, &in);
    file->tracks = nok__midi_allocate(builder, count_tags(&in), sizeof *file->tracks);
    if (file->tracks)
        survey_tracks(file, in, announced);
    file->tempos = nok__midi_allocate(builder, file->tempo_count, sizeof *file->tempos);
    file->notes = nok__midi_allocate(builder, file->note_count, sizeof *file->notes);
    if (builder->status == NOK_OK && file->format != 2)
        nok__midi_load_tempos(file, 0);
}

void nok__midi_close(struct midi_file *file)
{
    free(file->tracks);
    free(file->tempos);
    free(file->notes);
}
