/*
 * The rhythm that a person would write for what was played.
 *  1. Each beat gets the simplest subdivision that its onsets are near, and they move onto that.
 *     Thirds need a voice that swings, or three onsets in the beat.
 *  2. A note lasts until the next, unless a real rest follows.
 */
#include "base/measures.h"
#include "to_tune.h"

/* In seconds. */
#define ON_THE_GRID 0.006
#define SLACK 0.03
#define SLACK_ON_GRID 0.01
#define LONGEST_LAG 0.045
#define SHORTEST_STEP 0.09 /* of a subdivision, without a further cost */
#define LONG_REST 0.5
#define SHORT_REST 0.3 /* if it is also that share of the time to the next note */
#define WRITTEN_REST 0.12

static double nearest(double beat, unsigned parts)
{
    return (double)(uint64_t)at_least(beat * parts + 0.5, 0) / parts;
}

static double seconds_off(const struct strike *strike, double beat, unsigned parts)
{
    return distance_between(beat, nearest(beat, parts)) * strike->quarter;
}

static bool is_on_grid(const struct strike *strike, double beat, double slack)
{
    return seconds_off(strike, beat, 8) <= slack || seconds_off(strike, beat, 6) <= slack;
}

static double share_on_grid(const struct strike *strikes, size_t count)
{
    size_t on = 0;

    for (const struct strike *strike = strikes; strike < strikes + count; strike++)
        on += is_on_grid(strike, strike->beat, ON_THE_GRID);
    return (double)on / (double)count;
}

/* Returns the seconds by which the whole performance is behind the file's 16ths. */
static double find_lag(const struct strike *strikes, size_t count)
{
    double best = 0;
    double least = 1e300;

    for (int i = 0; i < 19; i++) {
        const double lag = (i % 2 ? (i + 1) / 2 : -i / 2) * LONGEST_LAG / 9;
        double cost = 0.02 * distance_between(lag, 0) * (double)count;

        for (const struct strike *strike = strikes; strike < strikes + count; strike++)
            cost += at_most(seconds_off(strike, strike->beat - lag / strike->quarter, 4), SLACK);
        best = cost < least ? lag : best;
        least = at_most(cost, least);
    }
    return best;
}

/* `last` is where the note before these has come to lie. */
static unsigned choose_parts(const struct strike *strikes, size_t count, double last, double slack,
                             bool has_thirds)
{
    static const struct {
        unsigned parts;
        double cost;
    } subdivisions[] = {{1, 0}, {2, 0.3}, {4, 0.8}, {3, 1.8}, {8, 3}, {6, 3.2}, {12, 6}, {16, 6}};
    unsigned best = 1;
    double least = 1e300;

    for (size_t i = 0; i < COUNT_OF(subdivisions); i++) {
        const unsigned parts = subdivisions[i].parts;
        double cost = subdivisions[i].cost + 60 * beyond(SHORTEST_STEP, strikes->quarter / parts);
        double before = last;

        if (parts % 3 == 0 && !has_thirds && count < 3)
            continue;
        for (const struct strike *strike = strikes; strike < strikes + count; strike++) {
            const double off = seconds_off(strike, strike->beat, parts) / slack;

            cost += off * off + 6 * (nearest(strike->beat, parts) <= before + 1e-6);
            before = nearest(strike->beat, parts);
        }
        best = cost < least ? parts : best;
        least = at_most(cost, least);
    }
    return best;
}

/* Where the strikes of one beat end. One that is a little early belongs to the next. */
static size_t end_of_beat(const struct strike *strikes, size_t count, size_t first, double slack)
{
    const double early = at_most(2 * slack / strikes[first].quarter, 0.12);
    const double next_beat = (double)(uint64_t)at_least(strikes[first].beat + early, 0) + 1 - early;
    size_t end = first + 1;

    while (end < count && strikes[end].beat < next_beat)
        end++;
    return end;
}

/* In music that does not swing, a note near a third of a beat was only played loosely. */
static bool swings(const struct strike *strikes, size_t count)
{
    size_t divided = 0;
    size_t thirds = 0;

    for (size_t first = 0, end = 0; first < count; first = end) {
        end = end_of_beat(strikes, count, first, SLACK);

        const unsigned parts = choose_parts(strikes + first, end - first, -1, SLACK, true);
        divided += parts > 1;
        thirds += parts % 3 == 0;
    }
    return (double)thirds >= 0.4 * (double)divided;
}

/* Of two notes that come to lie on one place, the first was a grace note, and goes. */
static size_t move_onsets(struct strike *strikes, size_t count, double slack, bool has_thirds)
{
    size_t kept = 0;

    for (size_t first = 0, end = 0; first < count; first = end) {
        end = end_of_beat(strikes, count, first, slack);

        const unsigned parts =
            choose_parts(strikes + first, end - first, kept > 0 ? strikes[kept - 1].beat : -1,
                         slack, has_thirds);
        for (size_t i = first; i < end; i++) {
            struct strike strike = strikes[i];

            strike.lost |=
                seconds_off(&strike, strike.beat, parts) > ON_THE_GRID ? LOST_TIMING : 0U;
            strike.beat = nearest(strike.beat, parts);
            for (; kept > 0 && strikes[kept - 1].beat > strike.beat - 1e-6; kept--)
                strike.lost |= LOST_TIMING;
            strikes[kept++] = strike;
        }
    }
    return kept;
}

/* On a grid, and with nearly all notes held until the next, each gap is a rest that was meant. */
static bool has_written_rests(const struct strike *strikes, size_t count)
{
    size_t held = 0;

    for (const struct strike *strike = strikes; strike + 1 < strikes + count; strike++) {
        const double length = strike->end - strike->beat;

        held += length >= 0.87 * (strike[1].beat - strike->beat) ||
                (strike[1].beat - strike->end) * strike->quarter >= LONG_REST;
    }
    return (double)held >= 0.85 * (double)(count - 1);
}

/* The plainest length that a note which is held so long may have been meant to have. */
static double length_before_rest(const struct strike *strike, double most, bool *is_sure)
{
    static const unsigned subdivisions[] = {1, 2, 4, 3, 8, 6};
    const double held = strike->end - strike->beat;

    for (size_t i = 0; *is_sure && i < COUNT_OF(subdivisions); i++) {
        const double length = nearest(
            held + 0.499 / subdivisions[i] - ON_THE_GRID / strike->quarter, subdivisions[i]);

        if (length > 0 && length < most && held >= 0.87 * length &&
            (length - held) * strike->quarter < LONG_REST)
            return length;
    }
    *is_sure = false;

    const unsigned parts = held * strike->quarter < 0.2 && strike->quarter > 0.4 ? 4 : 2;
    const double length = at_least(nearest(held + 0.15 / parts, parts), 1.0 / parts);
    return (most - length) * strike->quarter >= WRITTEN_REST ? length
                                                             : at_least(most - 0.5, most / 2);
}

static void set_lengths(struct strike *strikes, size_t count, bool is_written)
{
    for (struct strike *strike = strikes; strike < strikes + count; strike++) {
        const double held = at_least(strike->end - strike->beat, 0);
        const double interval = strike + 1 < strikes + count
                                    ? strike[1].beat - strike->beat
                                    : 2 * held + 4 + LONG_REST / strike->quarter;
        const double gap = (interval - held) * strike->quarter;
        const bool is_short = held >= 0.87 * interval;
        bool is_sure = is_written;

        if (gap >= LONG_REST ||
            (gap >= SHORT_REST && gap >= SHORT_REST * interval * strike->quarter) ||
            (is_written && !is_short && gap >= WRITTEN_REST)) {
            strike->end = strike->beat + length_before_rest(strike, interval, &is_sure);
            strike->lost |= is_sure ? 0U : LOST_TIMING;
        } else {
            strike->end = strike->beat + interval;
            strike->lost |= is_short ? 0U : LOST_TIMING;
        }
    }
}

size_t nok__tidy(struct strike *strikes, size_t count)
{
    const bool is_gridded = share_on_grid(strikes, count) >= 0.9;
    const double lag = is_gridded ? 0 : find_lag(strikes, count);

    for (struct strike *strike = strikes; strike < strikes + count; strike++) {
        strike->beat -= lag / strike->quarter;
        strike->end -= lag / strike->quarter;
    }
    count = move_onsets(strikes, count, is_gridded ? SLACK_ON_GRID : SLACK,
                        is_gridded || swings(strikes, count));
    set_lengths(strikes, count, is_gridded && has_written_rests(strikes, count));
    return count;
}
