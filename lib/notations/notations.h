/*
 * The notations behind nok_read() and nok_write(), a file for each direction of each.
 *
 * In:  one tune's text or bytes, or a song.
 * Out: its song, or its text or bytes.
 */
#ifndef NOTATIONS_H
#define NOTATIONS_H

#include "output.h"
#include "song.h"

#endif
