/* A MIDI file's melody: the choice of a voice, its title, its start and its range. */
#include <stdio.h>
#include <stdlib.h>

#include "midi_timing.h"
#include "midi_voice.h"
#include "notations.h"

enum {
    NAME_CHARACTERS = 40,
    NAME_SIZE = NAME_CHARACTERS * UTF8_MAX + 1,
    KEYS_IN_RANGE = SCALES * SEMITONES,
};

/* A name is UTF-8 if it can be, and else Latin-1. */
static const char *name_of(const struct midi_file *file, size_t track, char name[NAME_SIZE])
{
    const char *text = file->builder->text;
    const struct span span = file->tracks[track].name;
    bool valid = true;
    size_t size = 0;

    for (size_t at = span.start; at < span.end && at < span.start + NAME_SIZE;)
        valid &= utf8_next(text, span.end, &at) != REPLACEMENT_CHARACTER;
    for (size_t at = span.start, count = 0; at < span.end && text[at] && count < NAME_CHARACTERS;
         count++) {
        const uint32_t code = valid ? utf8_next(text, span.end, &at) : (uint8_t)text[at++];

        size += utf8_encode(is_control(code) ? '?' : code, name + size);
    }
    while (size > 0 && name[size - 1] == ' ')
        size--;
    name[size] = '\0';
    return name;
}

static void list_voice(const struct midi_file *file, const struct voice *voice, size_t number)
{
    const struct builder *builder = file->builder;
    char name[NAME_SIZE];
    char message[2 * NAME_SIZE];

    if (!builder->source->list_voice)
        return;
    snprintf(message, sizeof message,
             "voice %zu: '%s', track %zu, channel %u, %zu note%s, %s%d to %s%d", number,
             name_of(file, voice->track, name), voice->track + 1, voice->channel + 1, voice->played,
             voice->played == 1 ? "" : "s", nok__pitch_names[NOK_C + voice->lowest % SEMITONES],
             voice->lowest / SEMITONES - 1, nok__pitch_names[NOK_C + voice->highest % SEMITONES],
             voice->highest / SEMITONES - 1);
    builder->source->list_voice(
        builder->listener ? builder->listener->context : NULL,
        &(struct nok_report){NOK_OK, file->tracks[voice->track].events.start * 8, 0, message});
}

/* Returns the voice that is asked for, or else the likeliest melody. */
static struct voice choose_voice(struct midi_file *file)
{
    struct builder *builder = file->builder;
    const size_t wanted = builder->source->voice;
    struct voice best = {.count = 0};
    size_t best_number = 0;
    size_t voices = 0;
    char name[NAME_SIZE];

    for (size_t track = 0; track < file->track_count && builder->status == NOK_OK; track++) {
        const size_t count = file->tracks[track].note_count;
        unsigned channels = 0;

        if (count > 0)
            nok__midi_load(file, track);
        for (size_t i = 0; i < count && builder->status == NOK_OK; i++)
            channels |= 1U << file->notes[i].channel;
        for (; channels != 0; channels &= channels - 1) {
            struct voice voice =
                nok__take_voice(file->notes, count, lowest_bit(channels), file->line);

            voice.track = track;
            voice.score += nok__score_name(builder->text, file->tracks[track].name);
            list_voice(file, &voice, ++voices);
            if (wanted > 0 ? voices == wanted : voices == 1 || voice.score > best.score) {
                best = voice;
                best_number = voices;
            }
        }
    }
    if (voices == 0)
        nok__build_fail(builder, NOK_ERROR_EMPTY, nowhere,
                        "the MIDI file has no notes, or only drums");
    if (wanted > voices)
        nok__build_fail(builder, NOK_ERROR_EMPTY, nowhere,
                        "there is no voice %zu; the MIDI file has %zu", wanted, voices);
    if (wanted == 0 && voices > 1)
        nok__build_warn(builder, NOK_WARNING_VOICE, nowhere,
                        "took voice %zu of %zu (track %zu%s%s) for the melody; --voice=N takes "
                        "another, and -v lists them",
                        best_number, voices, best.track + 1,
                        *name_of(file, best.track, name) ? ", " : "", name);
    return best;
}

/* In format 1 the first track has the song's name, unless it plays a part of its own. */
static void build_title(const struct midi_file *file, size_t track)
{
    static const char *const nameless[] = {"untitled", "tempo", "conductor",
                                           "control",  "track", "seq"};
    const char *fallback = file->builder->source->name;
    char name[NAME_SIZE];
    bool named = *name_of(file, file->format == 2 ? track : 0, name) != '\0';

    if (file->format == 1) {
        named &= file->tracks[0].note_count == 0 ||
                 nok__score_name(name, (struct span){0, strlen(name)}) == 0;
        for (size_t i = 0; i < COUNT_OF(nameless); i++) {
            struct scanner in = scan_open(name, (struct span){0, strlen(name)});

            named &= !(scan_word(&in, nameless[i]) &&
                       (!is_letter(in.character) || scan_word(&in, "track")));
        }
        for (size_t i = 1; file->tracks[0].note_count > 0 && i < file->track_count; i++)
            named &= file->tracks[i].name.end == file->tracks[i].name.start;
    }
    fallback = named || !fallback ? name : fallback;
    nok__build_title(file->builder, fallback, strlen(fallback), nowhere);
}

static size_t count_in_range(const struct midi_note *line, size_t count, int shift)
{
    size_t inside = 0;

    for (size_t i = 0; i < count; i++)
        inside += (unsigned)(line[i].key + shift - KEY_OF_C4) < KEYS_IN_RANGE;
    return inside;
}

/* Shifts by the fewest octaves that bring the most notes into range, and folds the rest in. */
static void bring_into_range(struct builder *builder, struct midi_note *line, size_t count)
{
    const int transpose = (int)builder->options->transpose;
    size_t most = 0;
    int octaves = 0;

    for (int i = 0; i < 20 && most < count; i++) {
        const int tried = i % 2 ? (i + 1) / 2 : -i / 2;
        const size_t inside = count_in_range(line, count, transpose + tried * SEMITONES);

        octaves = inside > most ? tried : octaves;
        most = inside > most ? inside : most;
    }
    for (size_t i = 0; i < count; i++) {
        int key = line[i].key + transpose + octaves * SEMITONES;

        while (key < KEY_OF_C4 || key >= KEY_OF_C4 + KEYS_IN_RANGE)
            key += key < KEY_OF_C4 ? SEMITONES : -SEMITONES;
        line[i].key = (uint8_t)key;
    }
    if (octaves != 0)
        nok__build_warn(builder, NOK_WARNING_SHIFT, nowhere,
                        "shifted the whole tune %s %d octave%s, into octaves 4 to 7",
                        octaves > 0 ? "up" : "down", abs(octaves), abs(octaves) == 1 ? "" : "s");
    if (most < count)
        nok__build_warn(builder, NOK_WARNING_SHIFT, nowhere,
                        "folded %zu stray note%s into octaves 4 to 7", count - most,
                        count - most == 1 ? "" : "s");
}

static void warn_of_losses(struct builder *builder, const struct voice *voice,
                           const struct midi_note *line)
{
    uint8_t softest = HIGHEST_VELOCITY;
    uint8_t loudest = 0;

    for (size_t i = 0; i < voice->count; i++) {
        softest = line[i].velocity < softest ? line[i].velocity : softest;
        loudest = line[i].velocity > loudest ? line[i].velocity : loudest;
    }
    if (voice->played > voice->count)
        nok__build_warn(builder, NOK_WARNING_LOSS, nowhere,
                        "kept the top note of each chord, and dropped %zu of %zu notes",
                        voice->played - voice->count, voice->played);
    if (loudest - softest > HIGHEST_VELOCITY / NOK_MAX_VOLUME)
        nok__build_warn(builder, NOK_WARNING_LOSS, nowhere, "dropped the changes of loudness");
}

static void build_voice(struct midi_file *file, struct voice voice)
{
    struct builder *builder = file->builder;
    struct midi_note *line = file->line;
    const double start = builder->source->start_ms * 1000.0 - 500;
    size_t first = 0;

    build_title(file, voice.track);
    nok__midi_load(file, voice.track);
    nok__take_voice(file->notes, file->tracks[voice.track].note_count, voice.channel, line);
    while (first < voice.count && line[first].start < start)
        first++;
    if (first == voice.count)
        nok__build_fail(builder, NOK_ERROR_EMPTY, nowhere,
                        "no note starts at %g seconds or later; the last is at %.2f",
                        builder->source->start_ms / 1000.0, line[first - 1].start / 1e6);
    if (voice.count - first > NOK_MAX_NOTES)
        nok__build_fail(builder, NOK_ERROR_LIMIT, nowhere,
                        "the voice has more than the limit of %d notes", NOK_MAX_NOTES);
    if (builder->status != NOK_OK)
        return;
    warn_of_losses(builder, &voice, line);
    bring_into_range(builder, line + first, voice.count - first);
    nok__build_line(file, line + first, voice.count - first);
}

void nok__read_midi(struct builder *builder)
{
    struct midi_file file;

    nok__midi_open(&file, builder);
    if (builder->status == NOK_OK) {
        const struct voice voice = choose_voice(&file);

        if (builder->status == NOK_OK)
            build_voice(&file, voice);
    }
    nok__midi_close(&file);
}
