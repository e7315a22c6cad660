/*
 * Where bytes may start in a field. Text is full of small numbers and short words, so while no run
 * goes on and no header waits, the spellings are tried only around what the sieve finds.
 */
#ifndef SIEVE_H
#define SIEVE_H

#include "text/text.h"

/* From the start of a word up to the first sign of bytes; empty at the end if there is none. */
struct text sift(struct text text);

#endif
