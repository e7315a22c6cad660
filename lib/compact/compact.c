/* Compaction: the best of the plans that the options allow. */
#include "compact.h"

#include <stdlib.h>
#include <string.h>

#include "planners.h"
#include "song.h"

static void plan_plain(const struct score *score, struct plan *plan)
{
    const struct mark *end = &score->marks[score->count];
    const size_t patterns = patterns_for(end->instructions);

    plan->patterns[0] =
        (struct pattern){.length = (uint32_t)score->count, .lead = score->marks[0].pending};
    plan->count = 1;
    plan->bits = patterns <= MAX_PATTERNS ? end->bits + patterns * PATTERN_HEADER_BITS : SIZE_MAX;
}

bool nok__compact(const struct nok_song *song, const struct nok_encode_options *options,
                  struct plan *plan)
{
    const size_t plays = plays_of(song->loop);
    struct score score;

    *plan = (struct plan){.notes = malloc(plays * song->count * sizeof *plan->notes),
                          .patterns = malloc(MAX_PATTERNS * sizeof *plan->patterns)};
    if (!plan->notes || !plan->patterns)
        return false;
    for (size_t play = 0; play < plays; play++)
        memcpy(plan->notes + play * song->count, song->notes, song->count * sizeof *song->notes);

    bool planned =
        nok__score_open(&score, plan->notes, plays * song->count, always_stated(options));
    if (planned) {
        plan_plain(&score, plan);
        planned = nok__plan_loops(&score, plan) &&
                  (options->compaction != NOK_COMPACT_PHRASES || nok__plan_phrases(&score, plan));
    }
    nok__score_free(&score);
    return planned;
}

void nok__plan_free(struct plan *plan)
{
    free(plan->notes);
    free(plan->patterns);
}
