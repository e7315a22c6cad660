/*
 * The type microbit. A note there lasts 1 to 99 ticks, a tick is a whole number of milliseconds,
 * and nothing takes less than 20 ms.
 */
#include "base/measures.h"
#include "writers.h"

enum {
    MOST_TICKS = 99,
    SHORTEST_MS = 20,
    LONGEST_TICK = 245, /* milliseconds; up to here, some tempo gives each */
    NOTES_A_LINE = 8,
};

#define NEAR_SPEED 0.02

/* Takes a note, or a run of pauses, and returns its milliseconds. */
static double take_length(const struct nok_tune *tune, size_t *at)
{
    const bool is_rest = played_note(tune, *at)->key == NOK_NO_KEY;
    double seconds = 0;

    do
        seconds += length_of(played_note(tune, (*at)++));
    while (is_rest && *at < played_notes(tune) && played_note(tune, *at)->key == NOK_NO_KEY);
    return seconds * 1000;
}

static size_t nearest(double number)
{
    return (size_t)at_most(at_least(number + 0.5, 0), 1e9);
}

static bool divides(const struct nok_tune *tune, double unit)
{
    for (size_t at = 0; at < played_notes(tune);) {
        const double count = take_length(tune, &at) / unit;

        if (distance_between(count, (double)nearest(count)) > 1e-6)
            return false;
    }
    return true;
}

/*
 * Returns the milliseconds of the tune that become one tick. That is a common divisor of its
 * lengths if one is near a whole number, and else the finest that can count its longest note.
 */
static double choose_unit(const struct nok_tune *tune)
{
    double shortest = 1e300;
    double longest = 0;
    double best = 0;
    double least = NEAR_SPEED;

    for (size_t at = 0; at < played_notes(tune);) {
        const bool sounds = played_note(tune, at)->key != NOK_NO_KEY;
        const double length = take_length(tune, &at);

        shortest = at_most(length, shortest);
        longest = sounds ? at_least(length, longest) : longest;
    }
    for (size_t parts = 1; parts <= MOST_TICKS && least > NEAR_SPEED / 4; parts++) {
        const double unit = shortest / (double)parts;
        const double error = distance_between((double)nearest(unit) / unit, 1);

        if (error < least && unit <= LONGEST_TICK && nearest(unit) * parts >= SHORTEST_MS &&
            nearest(longest / unit) <= MOST_TICKS && divides(tune, unit)) {
            best = unit;
            least = error;
        }
    }
    return best > 0 ? best
                    : (double)nearest(at_most(longest / (MOST_TICKS - 1) + 0.5,
                                              at_most(at_least(shortest / 3, 40), LONGEST_TICK)));
}

bool fit_to_ticks(struct result *result, struct nok_tune *ticked)
{
    const struct nok_tune *tune = result->tune;
    const double unit = at_least(choose_unit(tune), 1);
    const size_t tick = nearest(unit);
    const size_t fewest = (SHORTEST_MS + tick - 1) / tick;
    double late = 0; /* ticks that have been written too few */
    double moved = 0;
    size_t shortened = 0;

    memcpy(ticked->title, tune->title, sizeof tune->title);
    ticked->loop = tune->loop == NOK_LOOP_ENDLESS ? tune->loop : 0;
    ticked->count = 0;
    for (size_t at = 0; at < played_notes(tune);) {
        struct nok_tune_note note = *played_note(tune, at);
        size_t left = nearest(late += take_length(tune, &at) / unit);

        /* A note is lengthened to the shortest, and a rest that is too short goes. */
        left = left >= fewest ? left : note.key != NOK_NO_KEY || ticked->count == 0 ? fewest : 0;
        late -= (double)left;
        moved = at_least(distance_between(late, 0) * unit, moved);
        shortened += note.key != NOK_NO_KEY && left > MOST_TICKS;
        for (size_t some = 0; left > 0 && ticked->count < ticked->capacity;
             left -= some, note.key = NOK_NO_KEY) {
            some = left <= MOST_TICKS           ? left
                   : left - fewest < MOST_TICKS ? left - fewest
                                                : MOST_TICKS;
            note.ticks = (double)(some * tick) * note.bpm * NOK_TICKS_PER_QUARTER / 60000;
            ticked->notes[ticked->count++] = note;
        }
        if (left > 0)
            return succeeded(result, NOK_ERROR_LIMIT);
    }
    if (moved > (tune->timing == NOK_WRITTEN ? 0.01 : 3))
        diagnose(result->diagnostics, WARNING_RHYTHM, &result->place,
                 "moved notes by up to %.0f ms, to fit the lengths of a micro:bit", moved + 0.499);
    if (shortened > 0)
        diagnose(result->diagnostics, WARNING_RHYTHM, &result->place,
                 "a micro:bit cannot hold %zu note%s so long; wrote the rest as a pause", shortened,
                 shortened == 1 ? "" : "s");
    result->tune = ticked;
    result->tick_ms = (unsigned)tick;
    return true;
}

/* The board drops the fraction of each division. Of the numbers that give the tick, these are near
 * the tune's own. */
static void put_tempo(struct stream *out, size_t tick, double own)
{
    size_t ticks = nearest(at_least(60000 / at_least(own, 1) / (double)tick, 1));
    size_t bpm = nearest(at_most(at_least(own, 1), 60000));

    for (size_t tried = ticks; 60000 / bpm / ticks != tick; tried--) {
        ticks = tried;
        bpm = ticks * tick <= 60000 ? 60000 / (ticks * tick) : 1;
    }
    put_format(out, "music.set_tempo(ticks=%zu, bpm=%zu)\n", ticks, bpm);
}

/* Python would take "coding:" in a comment of the first two lines for an order. */
void write_microbit(struct stream *out, const struct result *result)
{
    const struct nok_tune *tune = result->tune;

    put_string(out, "import music\n\n");
    put_heading(out, "#", result);
    put_tempo(out, result->tick_ms, tune->notes->bpm);
    put_string(out, "music.play([");
    for (size_t i = 0; i < tune->count; i++) {
        const struct nok_tune_note *note = &tune->notes[i];

        put_string(out, i % NOTES_A_LINE == 0 ? "\n    '" : " '");
        if (note->key == NOK_NO_KEY)
            put_byte(out, 'r');
        else
            put_format(out, "%s%d", pitch_name(note->key), octave_of(note->key));
        put_format(out, ":%zu',", nearest(length_of(note) * 1000 / result->tick_ms));
    }
    put_string(out, tune->loop == NOK_LOOP_ENDLESS ? "\n], loop=True)\n" : "\n])\n");
}
