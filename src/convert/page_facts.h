/*
 * What the page needs beside the output, from the same run: a line of JSON for each fact, and a
 * picture or the sound of the result. Without run->page these functions do nothing.
 */
#ifndef PAGE_FACTS_H
#define PAGE_FACTS_H

#include "paths.h"

void list_voice(const struct run *run, size_t number, const char *label);

/*
 * Each notes where the notes of the coming result stand in its source, on the clock of --start. The
 * first also lists the tune's voice, start and offers.
 */
void list_tune(const struct run *run, const struct nok_tune *fitted);
void list_song(const struct run *run, const struct tune_origin *origin, uint32_t start_ms);

/* A tune, good or bad, with its sizes; and for a good one its notes and its view. */
void list_result(const struct run *run, const struct result *result);

#endif
