/*
 * The longest start of a song that fits a size. Bisection alone would miss some: a further note
 * can complete a repeat, and make a compacted payload smaller.
 */
#include "compact.h"
#include "planners.h"
#include "song/song.h"

enum {
    REPEATS_TRIED = 8
};

struct fitting {
    const struct nok_song *song;
    const struct nok_encode_options *options;
    size_t capacity;
    size_t best; /* the most notes known to fit */
    size_t best_size;
    bool out_of_memory;
};

static bool try_count(struct fitting *fitting, size_t count)
{
    struct nok_song start = *fitting->song;
    size_t size = 0;

    start.count = count;
    const enum nok_status status = nok_encode(&start, NULL, 0, &size, fitting->options, NULL);
    const bool fits = status == NOK_ERROR_BUFFER && size <= fitting->capacity;

    fitting->out_of_memory |= status == NOK_ERROR_MEMORY;
    if (fits && count > fitting->best) {
        fitting->best = count;
        fitting->best_size = size;
    }
    return fits;
}

/*
 * Ends where the best count fits and one note more does not. A try can take a second, so each
 * aims for the notes that the spare bytes would hold, but at most halves what is left.
 */
static void narrow_down(struct fitting *fitting)
{
    size_t too_many = fitting->song->count;
    size_t least = 1;

    while (fitting->best + 1 < too_many) {
        const size_t spare = fitting->capacity - fitting->best_size;
        const size_t aim = fitting->best > 0 && spare < fitting->best_size
                               ? spare * fitting->best / fitting->best_size
                               : too_many;
        const size_t step = aim > least ? aim : least;
        const size_t half = (too_many - fitting->best) / 2;
        const size_t count = fitting->best + (step < half ? step : half);

        if (try_count(fitting, count))
            least = least < half ? 2 * least : least;
        else
            too_many = count;
    }
}

/* With loops alone, one shortest path prices every start of the song exactly. */
static void try_reach_of_loops(struct fitting *fitting)
{
    const struct nok_song *song = fitting->song;
    const size_t around = nok__bits_around_patterns(song);
    struct score score;

    if (fitting->capacity > SIZE_MAX / 8 || fitting->capacity * 8 <= around)
        return;
    if (nok__score_open(&score, song->notes, song->count))
        try_count(fitting, nok__loops_reach(&score, fitting->options->compaction,
                                            fitting->capacity * 8 - around));
    else
        fitting->out_of_memory = true;
    nok__score_free(&score);
}

/* With phrases, the places where the whole song's next few repeats end are the best guesses. */
static void try_ends_of_repeats(struct fitting *fitting)
{
    struct plan plan;
    size_t tried = 0;

    fitting->out_of_memory |= !nok__compact(fitting->song, fitting->options, &plan);
    for (size_t i = 0; i < plan.count && tried < REPEATS_TRIED; i++) {
        const struct pattern *pattern = &plan.patterns[i];
        const size_t end = pattern->start + pattern->length * (pattern->loop + (size_t)1);

        if ((pattern->replay || pattern->loop > 0) && end > fitting->best) {
            try_count(fitting, end);
            tried++;
        }
    }
    nok__plan_free(&plan);
}

enum nok_status nok_fit(struct nok_song *song, size_t capacity,
                        const struct nok_encode_options *options)
{
    struct fitting fitting = {.song = song, .options = options, .capacity = capacity};
    struct title_units title;
    size_t size = 0;
    const enum nok_status status = nok_encode(song, NULL, 0, &size, options, NULL);

    if (status == NOK_ERROR_BUFFER && size <= capacity)
        return NOK_OK;
    if (status != NOK_ERROR_BUFFER &&
        !(status == NOK_ERROR_LIMIT && nok__song_check(song, &title, NULL) == NOK_OK))
        return status;

    /* A song's own loop repeats whatever is kept of it, so its repeats are no guide. */
    const unsigned compaction = options && song->loop == 0 ? options->compaction : NOK_COMPACT_NONE;
    if (compaction != NOK_COMPACT_NONE)
        try_reach_of_loops(&fitting);
    narrow_down(&fitting);
    if (compaction == NOK_COMPACT_PHRASES) {
        try_ends_of_repeats(&fitting);
        narrow_down(&fitting);
    }

    if (fitting.out_of_memory)
        return NOK_ERROR_MEMORY;
    if (fitting.best == 0)
        return NOK_ERROR_BUFFER;
    song->count = fitting.best;
    return NOK_OK;
}
