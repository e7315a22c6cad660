/* The tunes that the benchmarks run on, and their clock. */
#ifndef CORPUS_H
#define CORPUS_H

#include "noktone.h"

enum {
    PAYLOAD_ROOM = 1 << 17
};

struct tune {
    struct nok_song song;
    uint8_t *payload;
    size_t size;
};

/* Reads a payload a line, in hex, from standard input. Exits if there is none. */
struct tune *read_corpus(size_t *count);

/* Zeroed memory, or an exit. */
void *allocate(size_t count, size_t size);

double now(void);

#endif
