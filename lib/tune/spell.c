/*
 * The tune is written in steps. A step is a note with the pauses after it, up to the next note.
 *  1. If the target has all of a step's lengths, the step stays as it is.
 *  2. Otherwise each length is tried for the note, and fill() adds pauses up to the next note.
 *     The cheapest wins, by the table of costs below.
 *  3. What the step is too long or too short is taken from the next, so errors do not add up.
 */
#include "spell.h"

#include "base/measures.h"

#define NO_WAY 1e300
#define LONG_PAUSE 1.0  /* seconds; a tune seems to have stopped */
#define TINY_PAUSE 0.12 /* seconds; people write few that are shorter */

enum {
    MOST_LENGTHS = 4 * 16, /* each of 16 durations plain, with a dot, with two, and as a triplet */
    MOST_JUDGED = 1024,    /* notes */
    BLOCK = 64,
    MOST_PAUSES = 12, /* in one step, not counting those of the longest length */
};

/* What a flaw costs, where one more note or pause costs 1. */
static const struct costs {
    double seconds, share; /* a start that is off by these seconds plus this share of the step: 1 */
    double held_seconds, held_share; /* the same for a note that is too long or too short */
    double odd;                      /* a triplet, a double dot or a duration such as 7 */
    double novel;                    /* a length that has not been used yet */
    double tiny;                     /* a pause under TINY_PAUSE */
    double halt;                     /* a silence of LONG_PAUSE or more */
} costs_by_timing[] = {
    [NOK_WRITTEN] = {0.001, 0.005, 0.001, 0.1, 0.05, 0, 0, 0},
    [NOK_PLAYED] = {0.008, 0.01, 0.07, 0.1, 0.3, 0, 0, 0},
    [NOK_TIDIED] = {0.012, 0.01, 0.12, 0.25, 0.8, 1.5, 0.9, 1.5},
};

/* A length that the target has. */
struct option {
    double ticks, cost;
    bool is_plain; /* such as 8 or 8., and not a triplet or double-dotted */
    bool is_used;
};

/* One pass over the tune, at one pace. */
struct pass {
    const struct fitting *fitting;
    const struct costs *costs;
    struct pace pace;
    bool exactly;
    struct nok_tune *out;
    double rate; /* ticks a second, at the written tempo */
    double late; /* seconds that the steps so far are too short; the next one makes up for them */
    struct spelled spelled;
    size_t count;                        /* of the options */
    struct option options[MOST_LENGTHS]; /* the longest first */
};

/* All lengths are in ticks. */
struct step {
    double interval;  /* from this note's start to that of the next */
    double tolerance; /* to miss the interval by this much costs 1 */
    double held;      /* the note's own length; 0 if the step has only pauses */
    bool needs_pause; /* at least one pause has to be written */
};

/* The pauses that fill the rest of a step. */
struct filling {
    double cost, ticks;
    size_t longest; /* how many of the longest length come first */
    size_t count;   /* how many others follow */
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

/* Tries to end `start` with the pause `last`, and keeps the result if it is the best so far. */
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

/*
 * Fills so many ticks with pauses. It adds the longest plain pause that fits, again and again, and
 * each time also tries to end with a longer or an odd one. It stops when the cost passes the limit.
 */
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

/*
 * The ticks by which a length is wrong for the step's note. A played note has been stretched by
 * 8/7, since only 7/8 of a written note sounds; so for that, down to 7/8 is right as well.
 */
static double held_miss(const struct pass *pass, const struct step *step, double ticks)
{
    const double least = step->held * (pass->fitting->tune->timing == NOK_PLAYED ? 0.875 : 1);

    return beyond(ticks, step->held) + beyond(least, ticks);
}

/* Writes the cheapest note and pauses for the step, and returns their ticks. */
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
            cost_of(pass, option, false) + held_miss(pass, step, option->ticks) / held_tolerance +
            pass->costs->halt * (step->interval - option->ticks >= LONG_PAUSE * pass->rate);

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

/* Gives a note the tempo and length that it has at this pace, and records how the tempo rounds. */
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

/*
 * Whether a note is written as it is. Its length has to be one of the target's, and its author's:
 * a length that was measured in a performance, or guessed by tidying, may give way to a cheaper
 * one.
 */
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

/* NO_WAY if the target lacks the length. */
static double cost_as_it_is(const struct pass *pass, double ticks)
{
    struct written_length length;

    if (!nok__find_length(pass->fitting->limits, ticks, &length))
        return NO_WAY;

    const bool is_odd = length.modifier > NOK_DOTTED || length.duration & (length.duration - 1);
    return 1 + 0.02 * (length.modifier == NOK_DOTTED) +
           pass->costs->odd * (is_odd + 0.5 * (length.duration >= 32));
}

/* Writes the step that starts at `first`, and returns where the next one starts. */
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

        pass->spelled.cost += cost_as_it_is(pass, same.ticks);
        put(pass, same);
    }
    if (stays)
        return end;
    if (pass->exactly && step.held > 0) {
        pass->spelled.is_exact = false;
        return count;
    }

    /*
     * A pause must stay between two notes of one pitch, which would else sound as one, and in a
     * tidy tune, where each is a real rest. A tune of only pauses needs one as well.
     */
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
    /* The end of a performance's last note matters little. */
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
    /* To judge a pace for a very long tune, one block of notes in so many is enough. */
    const size_t stride = out || exactly ? 1 : 1 + fitting->count / MOST_JUDGED;
    double bpm = 0;

    limit /= (double)stride;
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
        if (i / BLOCK % stride > 0)
            i += BLOCK * stride - i % (BLOCK * stride);
    }
    pass.spelled.cost *= (double)stride;
    pass.spelled.is_exact &=
        pass.spelled.altered == 0 &&
        distance_between(pass.spelled.rounded_bpm / pass.spelled.bpm, 1) < 1e-9;
    return pass.spelled;
}

/* What nok__spell() would charge for the stretch when it writes exactly, or NO_WAY. */
static double exact_cost(struct pass *pass, const struct stretch *stretch)
{
    const struct step step = {stretch->seconds * pass->rate, 1e-7, 0, true};
    double cost = 0;

    for (size_t i = stretch->first; i < stretch->end && cost < NO_WAY; i++)
        cost += cost_as_it_is(pass, length_of(played_note(pass->fitting->tune, i)) * pass->rate);
    if (cost < NO_WAY || !stretch->is_rest)
        return cost;
    if (pass->count == 0)
        list_options(pass);

    const struct filling filling = fill(pass, &step, step.interval, NO_WAY);
    return distance_between(filling.ticks, step.interval) < 1e-9 * pass->rate ? filling.cost
                                                                              : NO_WAY;
}

unsigned nok__find_exact_bpm(const struct fitting *fitting, const struct stretch *stretches,
                             size_t count, double lowest, double highest)
{
    const double own = fitting->tune->notes->bpm;
    struct pass pass = {fitting, &costs_by_timing[NOK_WRITTEN], .exactly = true};
    double least = NO_WAY;
    unsigned best = 0;

    for (unsigned bpm = (unsigned)at_most(lowest, UINT16_MAX + 1); bpm <= highest; bpm++) {
        double cost = (double)fitting->count * 0.02 * logarithm(at_least(bpm / own, own / bpm));

        if (nok__allowed_bpm(fitting->limits, bpm) != bpm)
            continue;
        pass.rate = bpm * (NOK_TICKS_PER_QUARTER / 60.0);
        for (size_t i = 0; i < count && cost < least; i++)
            cost += exact_cost(&pass, &stretches[i]) * (double)stretches[i].times;
        best = cost < least ? bpm : best;
        least = at_most(cost, least);
    }
    return best;
}
