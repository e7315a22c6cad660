/* Which voice is the melody: a sum of features, each times its weight. */
#include <stdlib.h>

#include "base/measures.h"
#include "voice.h"

enum {
    CELL = 40000,      /* microseconds: time is a row of cells */
    LONGEST_HOLD = 50, /* cells */
    PHRASE_GAP = 2000000,
    FAST = 140000,
    FEWEST_LYRICS = 20,
    FEWEST_NOTES = 20, /* of a voice that others are measured against */
};

/* Unless it says otherwise, a feature is a share of the voice's notes. */
enum feature {
    LENGTH,     /* the logarithm of their count */
    DURATION,   /* and of the seconds in which something goes on */
    CHORDS,     /* dropped from the line */
    OVERLAPS,   /* held into the next */
    STEPS,      /* a tone or less from the last */
    LEAPS,      /* over a fifth from it */
    REPEATS,    /* of the last, up to a quarter */
    FAST_NOTES, /* less than FAST after the last */
    UNEVEN,     /* after another interval than the last */
    LOW,        /* semitones of the mean below c4 */
    HIGH,       /* and above f#5 */
    ON_TOP,     /* of all that sounds */
    DOUBLED,    /* by another voice */
    PAD,        /* played by strings or a synthesizer's pad */
    LOUDNESS,   /* against the loudest voice */
    LYRICS,     /* how far over half of the notes and syllables start together */
    FIRST,      /* of the voices */
    CHANNEL_4,  /* as keyboards and karaoke players have it */
    FEATURES
};

/* A logistic fit, rounded; tests/bench/README has the files and the results. */
static const double weights[FEATURES] = {
    [LENGTH] = 0.86, [DURATION] = 0.96, [CHORDS] = -5.1,     [OVERLAPS] = -9.8, [STEPS] = 2.2,
    [LEAPS] = -2.7,  [REPEATS] = 7.2,   [FAST_NOTES] = -3.5, [UNEVEN] = 2.9,    [LOW] = -0.22,
    [HIGH] = -0.26,  [ON_TOP] = 3.2,    [DOUBLED] = -1.3,    [PAD] = -1.9,      [LOUDNESS] = 6.4,
    [LYRICS] = 19,   [FIRST] = 0.62,    [CHANNEL_4] = 0.9};

struct cell {
    uint16_t struck,
        again;     /* the pitch classes that one voice starts here, and that a second does */
    uint8_t top;   /* key that sounds */
    uint8_t words; /* a bit each for a lyric and for other text */
};

/* All voices together. */
struct band {
    struct cell *cells;
    size_t size;
    unsigned lyric_bit;
    size_t lyrics;
    double loudest;
};

static double mean_loudness(const struct voice *voice)
{
    double sum = 0;

    for (size_t i = 0; i < voice->count; i++)
        sum += voice->line[i].loudness;
    return 1 + sum / (double)voice->count;
}

/* There is a cell before the first, and some after the last. */
static struct cell *cell_at(const struct band *band, uint32_t time)
{
    return &band->cells[2 + time / CELL];
}

static void add_to_band(struct band *band, const struct voice *voice)
{
    for (const struct midi_note *note = voice->line; note < voice->line + voice->count; note++) {
        struct cell *cell = cell_at(band, note->start);
        const uint32_t held = (note->release - note->start) / CELL;

        cell->again |= cell->struck & 1U << note->key % SEMITONES;
        cell->struck |= (uint16_t)(1U << note->key % SEMITONES);
        for (uint32_t i = 0; i < (held < 1 ? 1 : held < LONGEST_HOLD ? held : LONGEST_HOLD); i++)
            cell[i].top = note->key > cell[i].top ? note->key : cell[i].top;
    }
    if (voice->count >= FEWEST_NOTES && mean_loudness(voice) > band->loudest)
        band->loudest = mean_loudness(voice);
}

/* Karaoke files have their lyrics as plain text. */
static void add_lyrics(struct band *band, const struct midi_file *file)
{
    size_t counts[3] = {0, 0, 0};
    struct event event;

    for (size_t track = 0;
         track < file->track_count && file->format != 2 && file->text_count >= FEWEST_LYRICS;
         track++) {
        for (struct cursor in = midi_cursor(file, track); nok__midi_next(&in, &event);) {
            const unsigned bit = is_meta(&event, META_LYRIC)  ? 1
                                 : is_meta(&event, META_TEXT) ? 2
                                                              : 0;
            const double time = bit ? nok__midi_time(file, in.tick) : 0;

            if (!bit || time / CELL >= (double)(band->size - LONGEST_HOLD) ||
                scan_open(file->builder->text, event.data).character == END_OF_TEXT)
                continue;
            counts[bit] += !(cell_at(band, (uint32_t)time)->words & bit);
            cell_at(band, (uint32_t)time)->words |= (uint8_t)bit;
        }
    }
    band->lyric_bit = counts[1] >= FEWEST_LYRICS ? 1 : counts[2] >= FEWEST_LYRICS ? 2 : 0;
    band->lyrics = counts[band->lyric_bit];
}

static void measure_steps(const struct voice *voice, double of[FEATURES])
{
    const double share = 1 / (double)voice->count;
    double seconds = 0;

    for (const struct midi_note *note = voice->line + 1; note < voice->line + voice->count;
         note++) {
        const int step = abs(note->key - note[-1].key);
        const uint32_t interval = note->start - note[-1].start;
        const uint32_t last = note > voice->line + 1 ? note[-1].start - note[-2].start : interval;

        of[OVERLAPS] += share * (note[-1].release > note->start + CHORD_STEP);
        of[STEPS] += share * (step == 1 || step == 2);
        of[LEAPS] += share * (step > 7);
        of[REPEATS] += share * (step == 0);
        of[FAST_NOTES] += share * (interval < FAST);
        of[UNEVEN] += share * (interval > last * 1.4 || last > interval * 1.4);
        seconds += at_most(interval, PHRASE_GAP) / 1e6;
    }
    of[DURATION] = logarithm(1 + seconds);
    of[REPEATS] = at_most(of[REPEATS], 0.25);
}

static void measure_in_band(const struct voice *voice, const struct band *band, double of[FEATURES])
{
    const double share = 1 / (double)voice->count;
    double key = 0;
    double sung = 0;

    for (const struct midi_note *note = voice->line; note < voice->line + voice->count; note++) {
        const struct cell *cell = cell_at(band, note->start);

        key += share * note->key;
        sung += ((cell[-1].words | cell->words | cell[1].words) & band->lyric_bit) != 0;
        of[ON_TOP] += share * (note->key >= cell->top);
        of[DOUBLED] += share * (cell->again >> note->key % SEMITONES & 1);
        of[PAD] += share * (note->program / 4 == 12 || note->program / 8 == 11);
    }
    of[LOW] = beyond(KEY_OF_C4, key);
    of[HIGH] = beyond(key, KEY_OF_C4 + 18);
    of[LOUDNESS] = at_most(mean_loudness(voice) / band->loudest, 1);
    of[LYRICS] = beyond(
        2 * at_most(sung, (double)band->lyrics) / (double)(voice->count + band->lyrics), 0.5);
}

static bool has_one_pitch(const struct voice *voice)
{
    for (size_t i = 1; i < voice->count; i++)
        if (voice->line[i].key != voice->line->key)
            return false;
    return true;
}

static double score_voice(const struct voice *voice, bool is_first, const struct band *band,
                          const struct midi_file *file)
{
    double of[FEATURES] = {[LENGTH] = logarithm((double)voice->count),
                           [CHORDS] = 1 - (double)voice->count / (double)voice->played,
                           [FIRST] = is_first,
                           [CHANNEL_4] = voice->channel == 3};
    double score = nok__score_name(file->builder->text, file->tracks[voice->track].name);

    measure_steps(voice, of);
    measure_in_band(voice, band, of);
    for (size_t i = 0; i < FEATURES; i++)
        score += weights[i] * of[i];

    /* A cowbell or a cue for the lyrics makes no ringtone, however loud and steady it is. */
    return has_one_pitch(voice) ? score - 100 : score;
}

const struct voice *nok__find_melody(const struct voices *voices, const struct midi_file *file)
{
    const struct voice *const end = voices->list + voices->count;
    const struct voice *best = NULL;
    struct band band = {.loudest = 1};

    for (const struct voice *voice = voices->list; voice < end; voice++)
        if (voice->line[voice->count - 1].start / CELL > band.size)
            band.size = voice->line[voice->count - 1].start / CELL;
    band.size += LONGEST_HOLD + 3;
    band.cells = nok__midi_allocate(file->builder, band.size, sizeof *band.cells);
    if (!band.cells)
        return NULL;
    for (const struct voice *voice = voices->list; voice < end; voice++)
        if (!voice->is_drum)
            add_to_band(&band, voice);
    add_lyrics(&band, file);
    for (struct voice *voice = voices->list; voice < end; voice++) {
        voice->score = voice->is_drum ? 0 : score_voice(voice, !best, &band, file);
        best = !voice->is_drum && (!best || voice->score > best->score) ? voice : best;
    }
    free(band.cells);
    return best;
}

double nok__score_name(const char *text, struct span name)
{
    static const struct {
        const char *word;
        double score;
    } words[] = {{"back", -2},   {"counter", -2}, {"bass", -3}, {"chord", -3},
                 {"accomp", -3}, {"harmon", -1},  {"melod", 6}, {"vocal", 4},
                 {"voice", 2},   {"vox", 3},      {"lead", 2},  {"sopran", 4}};

    for (size_t i = 0; i < COUNT_OF(words); i++)
        for (struct scanner in = scan_open(text, name);
             in.character != END_OF_TEXT && in.at < name.start + 64; scan_advance(&in))
            if (scan_word(
                    &(struct scanner){in.text, in.at, in.next, in.taken, in.end, in.character},
                    words[i].word))
                return words[i].score;
    return 0;
}
