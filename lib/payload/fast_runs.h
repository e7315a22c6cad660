/* The fast paths of the payload encoder and decoder. See fast.h. */
#ifndef FAST_RUNS_H
#define FAST_RUNS_H

#include "bits.h"
#include "format.h"

/* A place in a pattern, which a fast path moves on. */
struct run_state {
    struct settings settings;
    unsigned instructions; /* left to read, or that there is room left for */
};

/* Both return the number of notes, at most `count`; they change no setting but the scale. */
size_t nok__encode_run(struct bit_writer *out, struct run_state *state,
                       const struct nok_note *notes, size_t count);
size_t nok__decode_run(struct bit_reader *reader, struct run_state *state, struct nok_note *notes,
                       size_t count);

#endif
