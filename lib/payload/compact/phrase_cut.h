/* From a set of phrases to patterns: where to use them, under which ids, and at what cost. */
#ifndef PHRASE_CUT_H
#define PHRASE_CUT_H

#include "score.h"

enum {
    SLOTS = 64,    /* phrases at a time; a set of them is a bit mask */
    PLAIN = SLOTS, /* in place of a slot */
};

struct range {
    uint32_t start;
    uint32_t end;
};

/* The best way on from one note. */
struct choice {
    uint32_t phrase_bits; /* to the end, starting with a phrase */
    uint32_t plain_bits;  /* to the end, going on in a plain pattern that is already open */
    uint8_t slot;
    uint8_t plays;
};

struct phrase_book {
    const struct score *score;
    uint32_t lengths[SLOTS];
    uint64_t *occurs;       /* for each note, the phrases that start there */
    struct choice *choices; /* scratch, one more than there are notes */
    size_t work;            /* steps spent so far */
};

/* A whole song as patterns. */
struct cut {
    struct pattern patterns[MAX_PATTERNS];
    uint8_t slots[MAX_PATTERNS];
    size_t count;
    uint64_t phrases; /* the slots in use */
    size_t bits;      /* SIZE_MAX if the format cannot hold it */
};

/* Cuts the song by those of the offered phrases that help, and prices the result exactly. */
void nok__cut_by_phrases(struct phrase_book *book, uint64_t offered, struct cut *cut);

static inline uint64_t slot_bit(unsigned slot)
{
    return slot == PLAIN ? 0 : UINT64_C(1) << slot;
}

#endif
