#include "tempo.h"

#include <stdlib.h>

#include "base/measures.h"

/*
 * A tune that is too fast for its target may be slowed by this share, as from b=300 to b=255.
 * Beyond that, a coarser rhythm does less harm.
 */
#define NEAR_TEMPO 0.16

enum {
    FARTHEST = 8 /* times faster or slower than its own tempo */
};

/* The best pace so far. */
struct choice {
    const struct fitting *fitting;
    struct pace *pace;
    double cost;
};

/*
 * Keeps the pace if it is the cheapest so far. The toll is added for each note, and makes a strange
 * pace lose against a plain one. Returns false if the pace had to be exact and is not.
 */
static bool try_pace(struct choice *choice, struct pace pace, bool exactly, double toll)
{
    const double count = (double)choice->fitting->count;
    const struct spelled spelled =
        nok__spell(choice->fitting, pace, exactly, choice->cost - toll * count, NULL);

    if (exactly && !spelled.is_exact)
        return false;

    /* In a tidy tune the rhythm matters more than the speed, so a rounded tempo costs less. */
    const double weight = choice->fitting->tune->timing == NOK_TIDIED ? 4 : 30;
    const double error = distance_between(spelled.rounded_bpm / spelled.bpm, 1);
    const double cost =
        spelled.cost + count * (toll + weight * error + 2000 * beyond(error, NEAR_TEMPO));
    if (cost < choice->cost) {
        choice->cost = cost;
        *choice->pace = pace;
    }
    return true;
}

static bool has_one_tempo(const struct fitting *fitting)
{
    for (size_t i = 1; i < fitting->count; i++)
        if (played_note(fitting->tune, i)->bpm != fitting->tune->notes->bpm)
            return false;
    return true;
}

/* The notes come before the rests, since most tempos fail at the first of them. */
static int compare_stretches(const void *first, const void *second)
{
    const struct stretch *a = first;
    const struct stretch *b = second;
    const double difference = a->is_rest != b->is_rest   ? a->is_rest - b->is_rest
                              : a->seconds != b->seconds ? a->seconds - b->seconds
                                                         : a->squares - b->squares;

    return (difference > 0) - (difference < 0);
}

/* Lists each kind of stretch once, and returns how many there are. */
static size_t list_stretches(const struct fitting *fitting, struct stretch *stretches)
{
    size_t count = 0;
    size_t kinds = 1;

    for (size_t i = 0; i < fitting->count; i++) {
        const struct nok_tune_note note = note_to_fit(fitting, i);

        if (count == 0 || note.key != NOK_NO_KEY || !stretches[count - 1].is_rest)
            stretches[count++] = (struct stretch){note.key == NOK_NO_KEY, .first = i, .times = 1};
        stretches[count - 1].seconds += length_of(&note);
        stretches[count - 1].squares += length_of(&note) * length_of(&note);
        stretches[count - 1].end = i + 1;
    }
    qsort(stretches, count, sizeof *stretches, compare_stretches);
    for (size_t i = 1; i < count; i++)
        if (compare_stretches(&stretches[kinds - 1], &stretches[i]) == 0)
            stretches[kinds - 1].times++;
        else
            stretches[kinds++] = stretches[i];
    return kinds;
}

/*
 * Looks for a tempo at which the tune sounds the same, such as 8c at b=100 for 4c at b=200. There
 * may be 65,535 to try, so each is tried only on the distinct lengths. For lack of memory it finds
 * none.
 */
static bool find_exact_pace(struct choice *choice, double own)
{
    const struct fitting *fitting = choice->fitting;
    struct stretch *stretches = malloc(fitting->count * sizeof *stretches);
    const unsigned bpm =
        !stretches ? 0
                   : nok__find_exact_bpm(fitting, stretches, list_stretches(fitting, stretches),
                                         at_least(own / FARTHEST, fitting->limits->lowest_bpm),
                                         at_most(own * FARTHEST, fitting->limits->highest_bpm));

    free(stretches);
    return bpm > 0 && try_pace(choice, (struct pace){.fixed = bpm}, true, 0);
}

bool nok__choose_pace(const struct fitting *fitting, struct pace *pace)
{
    static const double scales[] = {1, 2, 0.5, 4, 0.25, 1.5, 0.75, 3, 8, 0.125};
    const struct nok_limits *limits = fitting->limits;
    const enum nok_timing timing = fitting->tune->timing;
    const double own = fitting->tune->notes->bpm;
    /* Whether the target can follow the tune's changes of tempo, if it has any. */
    const bool follows = !(limits->lacks & NOK_LACKS_TEMPO_CHANGES) || has_one_tempo(fitting);
    struct choice choice = {fitting, pace, 1e200};

    if (timing == NOK_WRITTEN &&
        ((follows && try_pace(&choice, (struct pace){.scale = 1}, true, 0)) ||
         find_exact_pace(&choice, own)))
        return true;

    /* Where any duration can be written, the tune keeps its own tempo. */
    const bool is_free = !(limits->lacks & NOK_LACKS_ODD_DURATIONS) && timing != NOK_TIDIED &&
                         own >= limits->lowest_bpm && own <= limits->highest_bpm;
    *pace = (struct pace){.fixed = nok__allowed_bpm(limits, own)};
    for (size_t i = 0; follows && i < (is_free ? 1 : COUNT_OF(scales)); i++)
        try_pace(&choice, (struct pace){.scale = scales[i]}, false, i == 0 ? 0 : 0.12);
    if (follows && timing != NOK_PLAYED)
        return false;
    try_pace(&choice, (struct pace){.fixed = nok__allowed_bpm(limits, own)}, false, 0.01);
    for (unsigned tempo = 0; tempo < TEMPOS && !is_free; tempo++)
        try_pace(&choice, (struct pace){.fixed = nok__allowed_bpm(limits, nok_tempo_bpm(tempo))},
                 false, 0.05);
    return false;
}
