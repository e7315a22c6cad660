/* Writing a rhythm in the lengths that the limits allow: each note, and the pauses after it. */
#include "fit.h"

#include "base/measures.h"

#define NO_WAY 1e300
#define TINY_PAUSE 0.12 /* seconds; people write few that are shorter */

enum {
    MOST_LENGTHS = 4 * 16, /* a power of two, with each mark */
    MOST_PAUSES = 12,      /* after a note, beside those of the longest length */
};

/* What a choice costs, where each note or pause costs 1. */
static const struct costs {
    double seconds, share;           /* an onset may be off by these together for that cost, */
    double held_seconds, held_share; /* and a note's length by these */
    double odd;                      /* a triplet, a double dot or a duration such as 7 */
    double novel;                    /* a length that has not been used yet */
    double tiny;                     /* a pause under TINY_PAUSE */
} costs_by_timing[] = {
    [NOK_WRITTEN] = {0.001, 0.005, 0.001, 0.1, 0.05, 0, 0},
    [NOK_PLAYED] = {0.008, 0.01, 0.07, 0.1, 0.3, 0, 0},
    [NOK_TIDIED] = {0.012, 0.01, 0.12, 0.25, 0.8, 1.5, 0.9},
};

struct option {
    double ticks, cost;
    bool is_plain; /* or dotted, and a power of two */
    bool is_used;
};

struct pass {
    const struct fitting *fitting;
    const struct costs *costs;
    struct pace pace;
    bool exactly;
    struct nok_tune *out;
    double rate; /* ticks a second, as written */
    double late; /* seconds that the written rhythm is behind, which the next step makes up */
    struct spelled spelled;
    size_t count;
    struct option options[MOST_LENGTHS]; /* the longest first */
};

/* From one onset to the next, in ticks. */
struct step {
    double interval, tolerance;
    double held; /* 0 for a rest */
    bool needs_pause;
};

struct filling {
    double cost, ticks;
    size_t longest; /* pauses of the longest length, which come first */
    size_t count;
    double pauses[MOST_PAUSES];
};

unsigned nok__allowed_bpm(const struct nok_limits *limits, double bpm)
{
    const unsigned near =
        (unsigned)at_most(at_least(bpm + 0.5, limits->lowest_bpm), limits->highest_bpm);

    return limits->lacks & NOK_LACKS_ODD_TEMPOS ? nok_tempo_bpm(nok__nearest_tempo(near)) : near;
}

static void list_options(struct pass *pass)
{
    static const enum nok_modifier by_length[] = {NOK_DOUBLE_DOTTED, NOK_DOTTED, NOK_TWO_THIRDS,
                                                  NOK_PLAIN};
    const struct nok_limits *limits = pass->fitting->limits;

    /* Two thirds of the next longer duration lie between a dotted note and a plain one. */
    for (unsigned duration = 1; duration <= 2U * limits->max_duration && duration <= UINT16_MAX / 2;
         duration *= 2) {
        for (size_t i = 0; i < COUNT_OF(by_length); i++) {
            const enum nok_modifier modifier = by_length[i];
            const bool is_plain = modifier <= NOK_DOTTED;
            const double ticks = modifier == NOK_TWO_THIRDS
                                     ? WHOLE_TICKS * 4 / (3.0 * duration)
                                     : nok__ticks_of((struct written_length){duration, modifier});

            if (nok__find_length(limits, ticks, &(struct written_length){0, NOK_PLAIN}))
                pass->options[pass->count++] = (struct option){
                    ticks,
                    1 + 0.02 * (modifier == NOK_DOTTED) +
                        pass->costs->odd *
                            (!is_plain + (modifier == NOK_DOUBLE_DOTTED) + 0.5 * (duration >= 32)),
                    is_plain, false};
        }
    }
}

static double cost_of(const struct pass *pass, const struct option *option, bool is_pause)
{
    return option->cost + pass->costs->novel * !option->is_used +
           pass->costs->tiny * (is_pause && option->ticks < TINY_PAUSE * pass->rate);
}

/* Finds the nearest length with an odd duration such as 7. Its ticks are 0 if there is none. */
static struct option odd_option(const struct pass *pass, double ticks)
{
    const struct nok_limits *limits = pass->fitting->limits;
    struct option best = {0, 1 + 3 * pass->costs->odd, false, false};

    for (enum nok_modifier dots = NOK_PLAIN;
         dots <= NOK_DOTTED && ticks > 0 && !(limits->lacks & NOK_LACKS_ODD_DURATIONS); dots++) {
        const double whole = nok__ticks_of((struct written_length){1, dots});
        const double near =
            whole / (unsigned)at_most(at_least(whole / ticks + 0.5, 1), limits->max_duration);

        best.ticks =
            distance_between(near, ticks) < distance_between(best.ticks, ticks) ? near : best.ticks;
    }
    return best;
}

static double miss_cost(const struct step *step, double ticks)
{
    return ticks * ticks / (step->tolerance * step->tolerance);
}

/* Keeps the filling with one more pause if that is the best so far. */
static void try_last_pause(const struct pass *pass, const struct step *step, double left,
                           const struct filling *start, const struct option *last,
                           struct filling *best)
{
    const double cost =
        start->cost + cost_of(pass, last, true) + miss_cost(step, left - last->ticks);

    if (cost < best->cost && last->ticks > 0) {
        *best = *start;
        best->cost = cost;
        best->ticks += best->pauses[best->count++] = last->ticks;
    }
}

/* Pauses for so many ticks: the longest plain ones that fit, and then the best of any kind. */
static struct filling fill(const struct pass *pass, const struct step *step, double left,
                           double limit)
{
    const struct option *longest = pass->options + !pass->options->is_plain;
    struct filling start = {.longest =
                                (size_t)at_most(beyond(left / longest->ticks, 1), NOK_MAX_NOTES)};
    struct filling best = {.cost = step->needs_pause ? NO_WAY : miss_cost(step, left)};

    start.cost = (double)start.longest;
    start.ticks = (double)start.longest * longest->ticks;
    left -= start.ticks;
    while (start.cost + 1 < at_most(best.cost, limit) && start.count < MOST_PAUSES) {
        const struct option odd = odd_option(pass, left);
        const struct option *plain = NULL;

        try_last_pause(pass, step, left, &start, &odd, &best);
        for (const struct option *option = pass->options; option < pass->options + pass->count;
             option++) {
            try_last_pause(pass, step, left, &start, option, &best);
            if (option->is_plain && option->ticks <= left) {
                plain = option;
                break;
            }
        }
        if (!plain)
            break;
        start.cost += cost_of(pass, plain, true);
        start.ticks += start.pauses[start.count++] = plain->ticks;
        left -= plain->ticks;
    }
    return best;
}

static void put(struct pass *pass, struct nok_tune_note note)
{
    for (size_t i = 0; i < pass->count && pass->costs->novel > 0; i++)
        pass->options[i].is_used |= distance_between(pass->options[i].ticks, note.ticks) < 1e-6;
    if (pass->out)
        tune_append(pass->out, note);
}

/* A played note may be written as long as it was held, or 8/7 of that, which sounds as long. */
static double held_miss(const struct pass *pass, const struct step *step, double ticks)
{
    const double least = step->held * (pass->fitting->tune->timing == NOK_PLAYED ? 0.875 : 1);

    return beyond(ticks, step->held) + beyond(least, ticks);
}

/* Returns the ticks that it has written. */
static double spell_step(struct pass *pass, const struct step *step, struct nok_tune_note note)
{
    const double held_tolerance =
        pass->costs->held_seconds * pass->rate + pass->costs->held_share * step->held;
    const struct option odd[] = {odd_option(pass, step->held), odd_option(pass, step->interval)};
    struct filling best = step->held == 0 ? fill(pass, step, step->interval, NO_WAY)
                                          : (struct filling){.cost = NO_WAY};
    double ticks = 0;

    for (size_t i = 0; step->held > 0 && i < pass->count + COUNT_OF(odd); i++) {
        const struct option *option = i < pass->count ? &pass->options[i] : &odd[i - pass->count];
        const double cost =
            cost_of(pass, option, false) + held_miss(pass, step, option->ticks) / held_tolerance;

        if (option->ticks == 0 ||
            cost + miss_cost(step, beyond(option->ticks, step->interval)) >= best.cost)
            continue;

        struct filling filling = fill(pass, step, step->interval - option->ticks, best.cost - cost);
        filling.cost += cost;
        if (filling.cost < best.cost) {
            best = filling;
            ticks = option->ticks;
        }
    }

    const double allowed =
        pass->fitting->tune->timing == NOK_WRITTEN ? 1e-6 : 0.15 * step->held + 0.016 * pass->rate;
    if (step->held > 0 && held_miss(pass, step, ticks) > allowed && pass->spelled.altered++ == 0)
        pass->spelled.first_altered = note.place;
    note.ticks = ticks;
    if (ticks > 0)
        put(pass, note);
    for (size_t i = 0; i < best.longest + best.count; i++)
        put(pass, as_pause(note, i < best.longest ? pass->options[!pass->options->is_plain].ticks
                                                  : best.pauses[i - best.longest]));
    pass->spelled.cost += best.cost;
    return ticks + best.ticks;
}

/* The note with its tempo and its length as this pace has them. */
static struct nok_tune_note paced_note(struct pass *pass, size_t index)
{
    struct nok_tune_note note = note_to_fit(pass->fitting, index);
    const double scale = pass->pace.fixed ? pass->pace.fixed / note.bpm : pass->pace.scale;
    const double written = pass->pace.fixed
                               ? pass->pace.fixed
                               : nok__allowed_bpm(pass->fitting->limits, note.bpm * scale);
    struct spelled *spelled = &pass->spelled;

    if (distance_between(written / scale / note.bpm, 1) >
        distance_between(spelled->rounded_bpm / spelled->bpm, 1)) {
        spelled->bpm = note.bpm;
        spelled->rounded_bpm = written / scale;
    }
    note.ticks *= scale;
    note.bpm = written;
    return note;
}

/* Notes stay as they are where they can, unless tidying has guessed their lengths anyway. */
static bool can_stay(const struct pass *pass, const struct nok_tune_note *note)
{
    const enum nok_timing timing = pass->fitting->tune->timing;
    struct written_length length;

    return timing != NOK_PLAYED && distance_between(pass->late, 0) < 1e-9 &&
           nok__find_length(pass->fitting->limits, note->ticks, &length) &&
           (timing == NOK_WRITTEN ||
            (!(note->lost & LOST_TIMING) && length.modifier != NOK_DOUBLE_DOTTED &&
             (length.duration % 3 == 0 || (length.duration & (length.duration - 1)) == 0)));
}

/* Writes a note with the pauses after it, or pauses alone. Returns the index of what follows. */
static size_t spell_from(struct pass *pass, size_t first)
{
    const size_t count = pass->fitting->count;
    const struct nok_tune_note note = paced_note(pass, first);
    struct nok_tune_note next = note;
    struct step step = {note.ticks, .held = note.key == NOK_NO_KEY ? 0 : note.ticks};
    bool stays = can_stay(pass, &note);
    size_t end = first + 1;

    for (; end < count && !(pass->exactly && step.held > 0) &&
           (next = paced_note(pass, end)).key == NOK_NO_KEY && next.bpm == note.bpm;
         end++) {
        step.interval += next.ticks;
        stays &= can_stay(pass, &next);
    }
    pass->rate = note.bpm * NOK_TICKS_PER_QUARTER / 60;
    for (size_t i = first; stays && i < end; i++) {
        const struct nok_tune_note same = paced_note(pass, i);
        struct written_length length = {1, NOK_PLAIN};

        nok__find_length(pass->fitting->limits, same.ticks, &length);
        pass->spelled.cost += 1 + 0.02 * (length.modifier == NOK_DOTTED) +
                              pass->costs->odd * ((length.modifier > NOK_DOTTED ||
                                                   length.duration & (length.duration - 1)) +
                                                  0.5 * (length.duration >= 32));
        put(pass, same);
    }
    if (stays)
        return end;
    if (pass->exactly && step.held > 0) {
        pass->spelled.is_exact = false;
        return count;
    }

    /* Without its pause, a note would run into the same one after it; and a real rest is kept. */
    const enum nok_timing timing = pass->fitting->tune->timing;
    step.needs_pause = end > first + 1 && step.held > 0 && end < count &&
                       (next.key == note.key || timing == NOK_TIDIED);
    step.needs_pause |=
        step.held == 0 && (first == 0 ? end == count
                                      : !pass->exactly && end < count &&
                                            note_to_fit(pass->fitting, first - 1).key == next.key);
    step.tolerance = pass->exactly ? 1e-7
                                   : pass->costs->seconds * pass->rate +
                                         pass->costs->share * at_most(step.interval, pass->rate);
    step.tolerance += end == count && timing != NOK_WRITTEN ? step.interval : 0;
    step.interval += pass->late * pass->rate;
    pass->late = (step.interval - spell_step(pass, &step, note)) / pass->rate;

    const double off = distance_between(pass->late, 0);
    if (end < count || timing == NOK_WRITTEN)
        pass->spelled.moved = at_least(pass->spelled.moved, off);
    pass->spelled.is_exact &= off < 1e-9;
    return end;
}

struct spelled nok__spell(const struct fitting *fitting, struct pace pace, bool exactly,
                          double limit, struct nok_tune *out)
{
    struct pass pass = {fitting, &costs_by_timing[fitting->tune->timing],
                        pace,    exactly,
                        out,     .spelled = {.is_exact = true, .bpm = 1, .rounded_bpm = 1}};
    double bpm = 0;

    if (exactly && !can_stay(&pass, (struct nok_tune_note[]){paced_note(&pass, 0)}) &&
        note_to_fit(fitting, 0).key != NOK_NO_KEY)
        return (struct spelled){.cost = NO_WAY};
    list_options(&pass);
    for (size_t i = 0;
         i < fitting->count && pass.spelled.cost < limit && (pass.spelled.is_exact || !exactly);) {
        const double written = paced_note(&pass, i).bpm;

        pass.spelled.cost += i > 0 && written != bpm;
        bpm = written;
        i = spell_from(&pass, i);
    }
    pass.spelled.is_exact &=
        pass.spelled.altered == 0 &&
        distance_between(pass.spelled.rounded_bpm / pass.spelled.bpm, 1) < 1e-9;
    return pass.spelled;
}
