/*
 * The smallest cut of a song into plain and looped patterns, as a shortest path.
 *
 * A node is a note position and the settings still to be stated there; an edge is one pattern.
 * The settings matter because a loop that ends in another scale (or tempo, style, volume) than
 * it began in must state it again, at its start or at its end, and the two leave different ones.
 */
#include <stdlib.h>
#include <string.h>

#include "planners.h"

/* The cheapest way known to a node: its last pattern, and what was pending before that. */
struct step {
    uint32_t cost;
    uint8_t length;
    uint8_t plays;
    uint8_t pending_before;
    uint8_t restore;
};

struct position {
    uint16_t reached; /* a bit for each set of pending settings */
    struct step steps[ALL_SETTINGS + 1];
};

struct paths {
    const struct score *score;
    struct position *positions;
    size_t shortest_loop; /* in notes */
    uint32_t toll;        /* added to each pattern's cost, to keep their number within the format */
    /* By period: the first note found so far that differs from the one a period later. */
    uint32_t repeats_until[MAX_INSTRUCTIONS + 1];
};

static void reach(struct paths *paths, size_t end, unsigned pending, struct step step)
{
    struct position *position = &paths->positions[end];

    if (!(position->reached >> pending & 1) || step.cost < position->steps[pending].cost) {
        position->reached |= (uint16_t)(1U << pending);
        position->steps[pending] = step;
    }
}

/* Pauses leave the scale as pending as it was. */
static unsigned pending_after(const struct score *score, size_t end, unsigned before, unsigned used)
{
    return (score->marks[end].pending & used) | (before & ~used);
}

static void try_plain(struct paths *paths, size_t start, unsigned pending, uint32_t cost)
{
    const struct score *score = paths->score;

    for (size_t end = start + 1; end <= score->count; end++) {
        const struct run run = score_run(score, start, end);
        const unsigned lead = (pending | score->marks[start].restated) & run.used;

        if (run.instructions + score->instructions_to_state[lead] > MAX_INSTRUCTIONS)
            return;
        reach(paths, end, pending_after(score, end, pending, run.used),
              (struct step){cost + run.bits + score->bits_to_state[lead], (uint8_t)(end - start), 1,
                            (uint8_t)pending, 0});
    }
}

/*
 * Counts how often the notes from `start` play in a row. Each call has a later start than the last,
 * so no note is compared twice.
 */
static size_t count_plays(struct paths *paths, size_t start, size_t length)
{
    const uint32_t *keys = paths->score->keys;
    size_t until = paths->repeats_until[length] > start ? paths->repeats_until[length] : start;

    while (until + length < paths->score->count && keys[until] == keys[until + length])
        until++;
    paths->repeats_until[length] = (uint32_t)until;
    return until - start < length ? 1 : 1 + (until - start) / length;
}

static void try_loop(struct paths *paths, size_t start, size_t length, unsigned pending,
                     uint32_t cost)
{
    const struct score *score = paths->score;
    const size_t most = count_plays(paths, start, length);

    if (most == 1)
        return;

    const struct run run = score_run(score, start, start + length);
    const unsigned wrap = score_wrap(score, start, start + length) & run.used;
    const unsigned lead = (pending | score->marks[start].restated) & run.used;
    const unsigned stated = lead | wrap;
    if (run.instructions + score->instructions_to_state[stated] > MAX_INSTRUCTIONS)
        return;

    for (size_t plays = 2; plays <= most && plays <= MAX_PLAYS; plays++) {
        const size_t end = start + plays * length;
        /* Stating a setting at the end serves the notes after the loop as well, if they agree. */
        const unsigned restore =
            wrap & ~lead & ~settings_differ(score->marks[start].needed, score->marks[end].needed);

        reach(paths, end, pending_after(score, end, pending, run.used) & ~restore,
              (struct step){cost + run.bits + score->bits_to_state[stated], (uint8_t)length,
                            (uint8_t)plays, (uint8_t)pending, (uint8_t)restore});
    }
}

static void find_paths(struct paths *paths)
{
    const size_t count = paths->score->count;

    memset(paths->repeats_until, 0, sizeof paths->repeats_until);
    memset(paths->positions, 0, (count + 1) * sizeof *paths->positions);
    reach(paths, 0, paths->score->marks[0].pending, (struct step){.cost = 0});

    for (size_t start = 0; start < count; start++) {
        const struct position *position = &paths->positions[start];

        for (unsigned pending = 0; position->reached >> pending != 0; pending++) {
            if (!(position->reached >> pending & 1))
                continue;

            const uint32_t cost = position->steps[pending].cost + PATTERN_HEADER_BITS + paths->toll;
            try_plain(paths, start, pending, cost);
            for (size_t length = paths->shortest_loop;
                 length <= MAX_INSTRUCTIONS && start + 2 * length <= count; length++)
                try_loop(paths, start, length, pending, cost);
        }
    }
}

/* Returns the number of patterns on the best path; with `patterns`, fills in that many. */
static size_t trace_back(const struct paths *paths, struct pattern *patterns, size_t count)
{
    const struct score *score = paths->score;
    unsigned pending = 0; /* nothing is needed after the last note */
    size_t found = 0;

    for (size_t at = score->count; at > 0; found++) {
        const struct step step = paths->positions[at].steps[pending];

        at -= (size_t)step.length * step.plays;
        pending = step.pending_before;
        if (!patterns)
            continue;

        const unsigned wrap = step.plays > 1 ? score_wrap(score, at, at + step.length) : 0;
        patterns[count - 1 - found] =
            (struct pattern){.start = (uint32_t)at,
                             .length = step.length,
                             .loop = (uint8_t)(step.plays - 1),
                             .lead = (uint8_t)((pending | wrap) & ~(unsigned)step.restore),
                             .restore = step.restore};
    }
    return found;
}

static bool open_paths(struct paths *paths, const struct score *score, enum nok_compaction mode)
{
    paths->score = score;
    paths->shortest_loop = mode == NOK_COMPACT_LONG_LOOPS ? 2 : 1;
    paths->toll = 0;
    paths->positions = malloc((score->count + 1) * sizeof *paths->positions);
    if (paths->positions)
        find_paths(paths);
    return paths->positions != NULL;
}

bool nok__plan_loops(const struct score *score, enum nok_compaction mode, struct plan *plan)
{
    enum {
        HIGHEST_TOLL = MAX_INSTRUCTIONS * NOTE_BITS
    };
    struct paths paths;

    if (!open_paths(&paths, score, mode))
        return false;

    /* Thousands of notes can want more patterns than the format has: make them dearer. */
    size_t count = trace_back(&paths, NULL, 0);
    while (count > MAX_PATTERNS && paths.toll < HIGHEST_TOLL) {
        paths.toll += paths.toll / 2 + 4;
        find_paths(&paths);
        count = trace_back(&paths, NULL, 0);
    }

    const size_t bits = paths.positions[score->count].steps[0].cost - count * paths.toll;
    if (count <= MAX_PATTERNS && bits < plan->bits) {
        plan->count = trace_back(&paths, plan->patterns, count);
        plan->bits = bits;
    }
    free(paths.positions);
    return true;
}

size_t nok__loops_reach(const struct score *score, enum nok_compaction mode, size_t bits)
{
    struct paths paths;
    size_t farthest = 0;

    if (!open_paths(&paths, score, mode))
        return 0;
    for (size_t at = 1; at <= score->count; at++)
        for (unsigned pending = 0; pending <= ALL_SETTINGS; pending++)
            if (paths.positions[at].reached >> pending & 1 &&
                paths.positions[at].steps[pending].cost <= bits)
                farthest = at;
    free(paths.positions);
    return farthest;
}
