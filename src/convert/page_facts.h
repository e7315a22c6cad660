/* What the page needs to know beside the output: a line of JSON for each fact, on run->facts. */
#ifndef PAGE_FACTS_H
#define PAGE_FACTS_H

#include "convert.h"

void list_voice(const struct run *run, size_t number, const char *label);

/* Where the excerpt starts. An offer is another passage; a voice of 0 is the only one. */
void list_excerpt(const struct run *run, uint32_t start_ms);
void list_offer(const struct run *run, const struct nok_offer *offer);

/*
 * The title, and for a piano roll each note that sounds: its --start, and when it begins and ends.
 * A tune that was not read exactly counts --start in the rounded time of a ringtone.
 */
void list_tune(const struct run *run, const struct nok_tune *tune, bool is_exact);

#endif
