/* Compaction: the best of the plans that the options allow. */
#include "compact.h"

#include <stdlib.h>
#include <string.h>

#include "planners.h"
#include "song/song.h"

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

    /* If every plan has too many patterns, the encoder reports the count of this one. */
    plan->patterns[0] =
        (struct pattern){.length = (uint32_t)(plays * song->count), .lead = STATED_WHEN_COMPACT};
    plan->count = 1;
    plan->bits = SIZE_MAX;

    const bool planned =
        nok__score_open(&score, plan->notes, plays * song->count) &&
        nok__plan_loops(&score, options->compaction, plan) &&
        (options->compaction != NOK_COMPACT_PHRASES || nok__plan_phrases(&score, plan));
    nok__score_free(&score);
    return planned;
}

void nok__plan_free(struct plan *plan)
{
    free(plan->notes);
    free(plan->patterns);
}
