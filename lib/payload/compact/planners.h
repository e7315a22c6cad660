/* The two searches for a smaller plan. */
#ifndef PLANNERS_H
#define PLANNERS_H

#include "score.h"

/* Each replaces the plan if it finds a smaller one, and returns false if memory runs out. */
bool nok__plan_loops(const struct score *score, enum nok_compaction mode, struct plan *plan);
bool nok__plan_phrases(const struct score *score, struct plan *plan);

/* The most notes that plain and looped patterns hold in so many bits; 0 if memory runs out. */
size_t nok__loops_reach(const struct score *score, enum nok_compaction mode, size_t bits);

#endif
