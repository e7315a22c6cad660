#include "rhythm.h"

enum {
    UNREACHABLE = UINT8_MAX
};

static size_t list_lengths(struct length *lengths, unsigned modifiers)
{
    size_t count = 0;

    for (unsigned code = 0; code < LENGTHS; code++) {
        const struct nok_note note = {.duration = (uint8_t)(code / 4), .modifier = code % 4};
        const struct length length = {(uint16_t)nok_note_ticks(&note), note.duration,
                                      note.modifier};
        size_t at = count;

        if (!(modifiers >> note.modifier & 1))
            continue;
        for (count++; at > 0 && lengths[at - 1].ticks < length.ticks; at--)
            lengths[at] = lengths[at - 1];
        lengths[at] = length;
    }
    return count;
}

static void find_nearest(struct rhythm *rhythm, uint16_t *nearest, unsigned most_pauses)
{
    size_t below = 0;

    for (size_t at = 0; at < REACH; at++) {
        if (rhythm->pauses_for[at] <= most_pauses) {
            for (size_t between = (below + at) / 2 + 1; between < at; between++)
                nearest[between] = (uint16_t)at;
            below = at;
        }
        nearest[at] = (uint16_t)below;
    }
}

void nok__rhythm_open(struct rhythm *rhythm, unsigned note_modifiers, unsigned pause_modifiers)
{
    uint8_t oddness[REACH] = {0}; /* of equally few pauses, the plainest are best */

    rhythm->note_count = list_lengths(rhythm->notes, note_modifiers);
    rhythm->pause_count = list_lengths(rhythm->pauses, pause_modifiers);
    rhythm->pauses_for[0] = 0;
    for (size_t at = 1; at < REACH; at++) {
        rhythm->pauses_for[at] = UNREACHABLE;
        for (size_t i = 0; i < rhythm->pause_count; i++) {
            const size_t grains = rhythm->pauses[i].ticks / GRAIN;

            if (grains > at || rhythm->pauses_for[at - grains] == UNREACHABLE)
                continue;

            const unsigned count = rhythm->pauses_for[at - grains] + 1U;
            const unsigned odd = oddness[at - grains] + rhythm->pauses[i].modifier;
            if (count < rhythm->pauses_for[at] ||
                (count == rhythm->pauses_for[at] && odd < oddness[at])) {
                rhythm->pauses_for[at] = (uint8_t)count;
                rhythm->first_pause[at] = (uint8_t)i;
                oddness[at] = (uint8_t)odd;
            }
        }
    }
    for (unsigned effort = 0; effort < EFFORTS; effort++)
        find_nearest(rhythm, rhythm->nearest[effort],
                     effort + 1 < EFFORTS ? effort + 1 : UNREACHABLE - 1);
}

/* How many of the longest pauses bring a silence within the tables' reach. */
static uint32_t longest_pauses_in(const struct rhythm *rhythm, double silence)
{
    const double beyond = silence - (REACH - 1) * GRAIN;

    return beyond > 0 ? (uint32_t)(beyond / rhythm->pauses[0].ticks) + 1 : 0;
}

/* Fills the rest of the step with pauses, and keeps the result if it is the best so far. */
static void try_pauses(const struct rhythm *rhythm, const struct step *step,
                       struct spelling_of_step start, struct spelling_of_step *best)
{
    const uint32_t longest = longest_pauses_in(rhythm, step->interval - ticks_of(start));
    const double left =
        step->interval - ticks_of(start) - (double)longest * rhythm->pauses[0].ticks;
    const size_t wanted = left > 0 ? (size_t)(left / GRAIN + 0.5) : 0;

    for (unsigned effort = 0; effort <= EFFORTS && start.cost + longest + effort < best->cost;
         effort++) {
        const uint32_t grains = effort > 0 ? rhythm->nearest[effort - 1][wanted] : 0;
        const uint32_t count = longest + rhythm->pauses_for[grains];
        const double miss = (left - grains * GRAIN) / step->tolerance;
        const double cost = start.cost + count + miss * miss;

        if (cost < best->cost)
            *best = (struct spelling_of_step){start.note,
                                              longest * rhythm->pauses[0].ticks + grains * GRAIN,
                                              start.count + count, cost};
    }
}

struct spelling_of_step nok__spell_step(const struct rhythm *rhythm, const struct step *step)
{
    struct spelling_of_step best = {.cost = 1e300};
    size_t i = 0;

    if (step->held[0] == 0) {
        try_pauses(rhythm, step, (struct spelling_of_step){.note = NULL}, &best);
        return best;
    }
    while (i + 1 < rhythm->note_count && rhythm->notes[i + 1].ticks >= step->interval)
        i++;
    for (; i < rhythm->note_count; i++) {
        const struct length *note = &rhythm->notes[i];
        const double misses[] = {distance_between(note->ticks, step->held[0]),
                                 distance_between(note->ticks, step->held[1])};
        const double cost = 1 + misses[misses[1] < misses[0]] / step->held_tolerance;

        if (cost >= best.cost && note->ticks < step->held[0])
            break;
        try_pauses(rhythm, step,
                   (struct spelling_of_step){note, 0, 1, cost + 0.02 * note->modifier}, &best);
    }
    return best;
}

void nok__play_step(const struct rhythm *rhythm, struct spelling_of_step spelling,
                    struct nok_note model, note_taker *take, void *context)
{
    for (const struct length *length = spelling.note; length || spelling.silence > 0;
         length = NULL) {
        if (!length) {
            const size_t grains = spelling.silence / GRAIN;

            length = &rhythm->pauses[grains < REACH ? rhythm->first_pause[grains] : 0];
            spelling.silence -= length->ticks;
            model.pitch = NOK_PAUSE;
            model.scale = 0;
        }
        model.duration = length->duration;
        model.modifier = length->modifier;
        take(context, model);
    }
}
