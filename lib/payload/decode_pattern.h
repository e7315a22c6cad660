/* The payload decoder: patterns and their instructions. */
#ifndef DECODE_PATTERN_H
#define DECODE_PATTERN_H

#include "decoder.h"

/* Reads a song's patterns into decoder->song. */
void nok__read_patterns(struct decoder *decoder);

#endif
