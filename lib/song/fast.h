/*
 * Fast paths for runs of ordinary notes. Whether a note has a sharp, an octave or a new scale is
 * all but random, so these decide by arithmetic what the plain code decides by branches.
 *
 * Each stops before anything unusual or wrong and leaves it to the plain code, which alone knows
 * the whole format and reports anything. tests/library/fast.c holds the two to the same results.
 */
#ifndef FAST_H
#define FAST_H

#include <string.h>

#include "base/compiler.h"
#include "noktone.h"

/* A note is handled as two numbers: this head, and its manner, which is the rest. */
struct head {
    uint8_t pitch, scale, duration, modifier;
};

_Static_assert(offsetof(struct nok_note, tempo) == sizeof(struct head),
               "a note opens with its head");

static inline uint32_t as_number(const void *four_bytes)
{
    uint32_t number = 0;

    memcpy(&number, four_bytes, sizeof number);
    return number;
}

static inline uint32_t manner_of(const struct nok_note *note)
{
    return as_number((const char *)note + sizeof(struct head));
}

static inline void set_note(struct nok_note *note, uint32_t head, uint32_t manner)
{
    memcpy(note, &head, sizeof head);
    memcpy((char *)note + sizeof head, &manner, sizeof manner);
}

#endif
