/* A MIDI file's melody: the choice of a voice, its title, its start and its range. */
#include <stdio.h>
#include <stdlib.h>

#include "midi.h"
#include "names.h"
#include "to_song.h"
#include "to_tune.h"

enum {
    KEYS_IN_RANGE = SCALES * SEMITONES
};

static void list_voice(const struct midi_file *file, const struct voice *voice, size_t number)
{
    const struct builder *builder = file->builder;
    char name[NAME_SIZE];
    char message[2 * NAME_SIZE];

    if (!builder->source->list_voice)
        return;
    snprintf(message, sizeof message,
             "voice %zu: '%s', track %zu, channel %u, %zu note%s, %s%d to %s%d%s", number,
             nok__voice_name(file, voice, name), voice->track + 1, voice->channel + 1,
             voice->played, voice->played == 1 ? "" : "s",
             nok__pitch_names[NOK_C + voice->lowest % SEMITONES], voice->lowest / SEMITONES - 1,
             nok__pitch_names[NOK_C + voice->highest % SEMITONES], voice->highest / SEMITONES - 1,
             voice->is_silent ? ", silent"
             : voice->is_drum ? ", drums or vibration"
                              : "");
    builder->source->list_voice(
        builder->listener ? builder->listener->context : NULL,
        &(struct nok_report){NOK_OK, file->tracks[voice->track].events.start * 8, 0, message});
}

/* Returns the voice that is asked for, or else the likeliest melody; NULL after a failure. */
static const struct voice *choose_voice(const struct midi_file *file, const struct voices *voices)
{
    struct builder *builder = file->builder;
    const size_t wanted = builder->source->voice;
    char name[NAME_SIZE];
    size_t pitched = 0;
    bool has_silent = false;

    for (size_t i = 0; i < voices->count; i++) {
        list_voice(file, &voices->list[i], i + 1);
        pitched += !voices->list[i].is_drum;
        has_silent |= voices->list[i].is_silent;
    }
    if (voices->count == 0 || (wanted == 0 && pitched == 0))
        nok__build_fail(builder, NOK_ERROR_EMPTY, nowhere,
                        "the MIDI file has no notes, or only drums%s",
                        has_silent ? " and notes at volume 0" : "");
    if (wanted > voices->count)
        nok__build_fail(builder, NOK_ERROR_EMPTY, nowhere,
                        "there is no voice %zu; the MIDI file has %zu", wanted, voices->count);
    if (builder->status != NOK_OK)
        return NULL;

    const struct voice *voice =
        wanted > 0 ? &voices->list[wanted - 1] : nok__find_melody(voices, file);
    if (voice && wanted == 0 && pitched > 1)
        nok__build_warn(builder, NOK_WARNING_VOICE, nowhere,
                        "took voice %zu of %zu (track %zu, %s) for the melody",
                        (size_t)(voice - voices->list) + 1, voices->count, voice->track + 1,
                        nok__voice_name(file, voice, name));
    return voice;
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
    for (size_t i = 0; i < count; i++)
        line[i].key = (uint8_t)fold_key(line[i].key + transpose + octaves * SEMITONES, KEY_OF_C4,
                                        KEY_OF_C4 + KEYS_IN_RANGE - 1);
    if (octaves != 0)
        nok__build_warn(builder, NOK_WARNING_SHIFT, nowhere,
                        "shifted the whole tune %s %d octave%s, into octaves 4 to 7",
                        octaves > 0 ? "up" : "down", abs(octaves), abs(octaves) == 1 ? "" : "s");
    if (most < count)
        nok__build_warn(builder, NOK_WARNING_SHIFT, nowhere,
                        "folded %zu stray note%s into octaves 4 to 7", count - most,
                        count - most == 1 ? "" : "s");
}

static void warn_of_losses(struct builder *builder, const struct voice *voice, size_t first)
{
    uint8_t softest = HIGHEST_VELOCITY;
    uint8_t loudest = 0;
    size_t slides = 0;

    for (const struct midi_note *note = voice->line + first; note < voice->line + voice->count;
         note++) {
        softest = note->velocity < softest ? note->velocity : softest;
        loudest = note->velocity > loudest ? note->velocity : loudest;
        slides += note->slides;
    }
    if (voice->played > voice->count)
        nok__build_warn(builder, NOK_WARNING_LOSS, nowhere,
                        "kept the top note of each chord, and dropped %zu of %zu notes",
                        voice->played - voice->count, voice->played);
    if (loudest - softest > HIGHEST_VELOCITY / NOK_MAX_VOLUME)
        nok__build_warn(builder, NOK_WARNING_LOSS, nowhere, "dropped the changes of loudness");
    if (slides > 0)
        nok__build_warn(builder, NOK_WARNING_LOSS, nowhere,
                        "a ringtone has no slides; %zu bent note%s the pitch that lasts longest",
                        slides, slides == 1 ? " keeps" : "s keep");
}

/* A file, with the voice that its source asks for from the start that it asks for. */
struct melody {
    struct midi_file file;
    struct voices voices;
    const struct voice *voice;
    size_t first;
};

static bool open_melody(struct melody *melody, struct builder *builder)
{
    const double start = builder->source->start_ms * 1000.0 - 500;

    nok__midi_open(&melody->file, builder);
    if (builder->status == NOK_OK)
        nok__midi_play(&melody->file);
    nok__voices_open(&melody->voices, &melody->file);

    const struct voice *voice = melody->voice = choose_voice(&melody->file, &melody->voices);
    for (melody->first = 0;
         voice && melody->first < voice->count && voice->line[melody->first].start < start;)
        melody->first++;
    if (voice && melody->first == voice->count)
        nok__build_fail(builder, NOK_ERROR_EMPTY, nowhere,
                        "no note starts at %g seconds or later; the last is at %.2f",
                        builder->source->start_ms / 1000.0,
                        voice->line[voice->count - 1].start / 1e6);
    if (voice && voice->count - melody->first > NOK_MAX_NOTES)
        nok__build_fail(builder, NOK_ERROR_LIMIT, nowhere,
                        "the voice has more than the limit of %d notes", NOK_MAX_NOTES);
    return voice && builder->status == NOK_OK;
}

static void close_melody(struct melody *melody)
{
    nok__voices_close(&melody->voices);
    nok__midi_close(&melody->file);
}

/* The less like the melody a voice is, the less likely is it offered. */
static void add_other_voices(struct melody *melody)
{
    struct builder *builder = melody->file.builder;
    struct nok_tune tune = {nok__midi_allocate(builder, NOK_MAX_NOTES, sizeof *tune.notes),
                            .capacity = NOK_MAX_NOTES};

    for (size_t i = 0; tune.notes && i < melody->voices.count; i++) {
        const struct voice *voice = &melody->voices.list[i];

        if (voice == melody->voice || voice->is_drum)
            continue;
        if (melody->file.format == 2)
            nok__midi_load_tempos(&melody->file, voice->track);
        tune.count = 0;
        tune.voice = (uint16_t)(i + 1);
        nok__build_tune(&melody->file, voice, &tune);
        if (tune.count <= tune.capacity)
            nok__add_candidates(&builder->candidates, &tune, builder->edits->excerpt_ms,
                                -7 - 0.65 * at_most(melody->voice->score - voice->score, 20));
    }
    free(tune.notes);
}

void nok__read_midi(struct builder *builder)
{
    struct melody melody;

    if (open_melody(&melody, builder)) {
        struct midi_note *line = melody.voice->line + melody.first;
        const size_t count = melody.voice->count - melody.first;

        if (melody.file.format == 2)
            nok__midi_load_tempos(&melody.file, melody.voice->track);
        nok__build_midi_title(&melody.file, &melody.voices, melody.voice->track);
        if (builder->tune) {
            builder->tune->voice = (uint16_t)(melody.voice - melody.voices.list + 1);
            nok__build_tune(&melody.file, melody.voice, builder->tune);
            if (builder->edits->offers && builder->edits->excerpt_ms > 0 &&
                builder->source->voice == 0)
                add_other_voices(&melody);
        } else {
            warn_of_losses(builder, melody.voice, melody.first);
            bring_into_range(builder, line, count);
            nok__build_line(&melody.file, line, count);
        }
    }
    close_melody(&melody);
}

enum nok_status nok_midi_onsets(const struct nok_source *source, uint32_t *onsets, size_t capacity,
                                size_t *count)
{
    struct melody melody;

    if (!is_usable_source(source) || (!onsets && capacity > 0) || !count)
        return NOK_ERROR_ARGUMENT;

    struct nok_source quiet = *source;
    struct builder builder = {.source = &quiet, .text = source->bytes ? source->bytes : ""};
    quiet.list_voice = NULL;
    *count = open_melody(&melody, &builder) ? melody.voice->count - melody.first : 0;
    for (size_t i = 0; i < *count && i < capacity; i++)
        onsets[i] = (melody.voice->line[melody.first + i].start + 500) / 1000;
    close_melody(&melody);
    return *count > capacity ? NOK_ERROR_BUFFER : builder.status;
}
