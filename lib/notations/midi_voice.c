#include "midi_voice.h"

#include <stdlib.h>

enum {
    /* Microseconds. */
    CHORD_STEP = 60000,    /* between two notes of a chord that is played by hand */
    CHORD_SPREAD = 160000, /* between its first and its last */
    PHRASE_GAP = 2000000,
};

/* A fast run of notes has none that sounds on for long after the next has begun. */
static bool joins_chord(const struct midi_note *top, uint32_t last_start,
                        const struct midi_note *note)
{
    return note->start == last_start ||
           (note->start - last_start <= CHORD_STEP && note->start - top->start <= CHORD_SPREAD &&
            top->end > note->start && top->end - note->start > note->start - last_start);
}

/* An accompaniment moves well below a note that is held over it. */
static bool lies_under(const struct midi_note *top, const struct midi_note *note)
{
    return note->key + 5 <= top->key && top->end > note->start + CHORD_SPREAD &&
           top->end + CHORD_STEP >= note->end;
}

/* The binary logarithm of 1 or more, to within a tenth. */
static double logarithm(double x)
{
    double result = 0;

    while (x >= 2) {
        x /= 2;
        result++;
    }
    return result + x - 1;
}

static double beyond(double value, double limit)
{
    return value > limit ? value - limit : 0;
}

/* Shares of the line's notes, and keys. */
struct traits {
    double steps, repeats, leaps, overlaps;
    double key, spread;
    double seconds; /* in which something goes on */
};

static struct traits traits_of(const struct midi_note *line, size_t count)
{
    const double share = 1 / (double)count;
    struct traits traits = {.key = line[0].key * share};

    for (size_t i = 1; i < count; i++) {
        const int step = abs(line[i].key - line[i - 1].key);
        const uint32_t interval = line[i].start - line[i - 1].start;

        traits.repeats += share * (step == 0);
        traits.steps += share * (step == 1 || step == 2);
        traits.leaps += share * (step > 7);
        traits.overlaps += share * (line[i - 1].end > line[i].start + CHORD_STEP);
        traits.key += share * line[i].key;
        traits.seconds += (interval < PHRASE_GAP ? interval : PHRASE_GAP) / 1e6;
    }
    for (size_t i = 0; i < count; i++)
        traits.spread +=
            share * (beyond(line[i].key, traits.key) + beyond(traits.key, line[i].key));
    return traits;
}

/*
 * A melody has many notes, one at a time, in small steps. Like a singer it repeats some, though not
 * most, and keeps to a narrow range above the bass. The weights are round numbers, set on POP909.
 */
static double score_line(const struct midi_note *line, const struct voice *voice)
{
    const struct traits traits = traits_of(line, voice->count);
    const double dropped = 1 - (double)voice->count / (double)voice->played;

    return 0.6 * logarithm((double)voice->count) + 0.6 * logarithm(1 + traits.seconds) -
           4 * dropped - 3 * traits.overlaps + 2 * traits.steps - 3 * traits.leaps +
           4 * (traits.repeats - beyond(traits.repeats, 0.25)) - 8 * beyond(traits.repeats, 0.5) -
           0.4 * beyond(traits.spread, 3) - 0.2 * beyond(60, traits.key) -
           0.02 * beyond(traits.key, 72);
}

struct voice nok__take_voice(const struct midi_note *notes, size_t count, unsigned channel,
                             struct midi_note *line)
{
    struct voice voice = {.channel = channel, .lowest = UINT8_MAX};
    uint32_t last_start = 0;

    for (const struct midi_note *note = notes; note < notes + count; note++) {
        if (note->channel != channel)
            continue;

        struct midi_note *top = &line[voice.count - (voice.count > 0)];
        if (voice.played++ > 0 && joins_chord(top, last_start, note)) {
            if (note->key > top->key)
                *top = (struct midi_note){top->start, note->end, note->key, note->velocity,
                                          note->channel};
            last_start = note->start;
        } else if (voice.count == 0 || !lies_under(top, note)) {
            line[voice.count++] = *note;
            last_start = note->start;
        }
        voice.lowest = note->key < voice.lowest ? note->key : voice.lowest;
        voice.highest = note->key > voice.highest ? note->key : voice.highest;
    }
    voice.score = voice.count > 0 ? score_line(line, &voice) : 0;
    return voice;
}

double nok__score_name(const char *text, struct span name)
{
    static const struct {
        const char *word;
        double score;
    } words[] = {{"back", -1},   {"counter", -1}, {"bass", -2}, {"chord", -2},
                 {"accomp", -2}, {"harmon", -1},  {"melod", 4}, {"vocal", 3},
                 {"voice", 1.5}, {"vox", 2},      {"lead", 1.5}};

    for (size_t i = 0; i < COUNT_OF(words); i++)
        for (struct scanner in = scan_open(text, name);
             in.character != END_OF_TEXT && in.at < name.start + 64; scan_advance(&in))
            if (scan_word(
                    &(struct scanner){in.text, in.at, in.next, in.taken, in.end, in.character},
                    words[i].word))
                return words[i].score;
    return 0;
}
