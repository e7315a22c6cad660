/*
 * The notations behind nok_read() and nok_write(), a file for each direction of each.
 *
 * In:  one tune's text or bytes, or a song.
 * Out: its song, or its text or bytes.
 */
#ifndef NOTATIONS_H
#define NOTATIONS_H

#include "base/output.h"
#include "tune/builder.h"

song_reader nok__read_composer, nok__read_keys, nok__read_imelody, nok__read_flipper,
    nok__read_song;
song_writer nok__write_composer, nok__write_keys, nok__write_imelody;
tune_writer nok__write_imelody_tune;

#endif
