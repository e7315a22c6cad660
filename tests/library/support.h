/* What the library's test suites share. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <check.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "../player.h"
#include "base/compiler.h"
#include "noktone.h"

enum {
    ROOM = 1 << 19 /* bytes: enough for any payload or text */
};

#define ADD_TABLE(tests, test, table) tcase_add_loop_test(tests, test, 0, (int)COUNT_OF(table))

struct group {
    const char *name;
    void (*add)(TCase *tests);
};

/* Prints the results as TAP, and returns the exit status. */
int run_groups(const char *name, const struct group *groups, size_t count);

void add_rtttl_tests(TCase *tests);
void add_payload_tests(TCase *tests);
void add_compaction_tests(TCase *tests);
void add_sms_tests(TCase *tests);
void add_notation_tests(TCase *tests);
void add_midi_tests(TCase *tests);
void add_excerpt_tests(TCase *tests);
void add_fast_tests(TCase *tests);
void add_contract_tests(TCase *tests);
void add_exact_tune_tests(TCase *tests);
void add_midi_tune_tests(TCase *tests);

/* What a listener has been told. */
struct heard {
    size_t errors, warnings;
    size_t field_bits;
    enum nok_status code; /* of the last warning or error */
    size_t offset;
    char message[256];
};

/* The listener checks that each field starts where the last one ended. */
struct nok_listener listen_with(struct heard *heard);

/* An empty song with room for NOK_MAX_NOTES; there are two, 0 and 1, and each is reused. */
struct nok_song blank_song(unsigned which);

/* Reads a tune that has to be good, into song 0. */
struct nok_song song_of(const char *tune);

/* The same for tunes, of which there are three. */
struct nok_tune blank_tune(unsigned which);
struct nok_tune exact_tune(const char *text);

/* Fits the tune to the limits, as tune 1, and writes it into a buffer that the next call reuses. */
const char *fitted_text(const struct nok_tune *tune, const struct nok_limits *limits,
                        struct heard *heard);

/* These return a buffer that the next call reuses. */
const char *text_of_song(const struct nok_song *song);
const uint8_t *payload_of(const struct nok_song *song, const struct nok_encode_options *options,
                          size_t *size);

void assert_same_song(const struct nok_song *a, const struct nok_song *b);

/* A heap copy of exactly that size, so that ASan sees a read past it. */
void *exact_copy(const void *bytes, size_t size);

void seed_random(int seed);
unsigned random_below(size_t limit);

/*
 * Fills song 0 with up to `most` notes, and with a title and perhaps a loop. Notes are drawn from
 * `kinds` different ones, and stretches of them come again, as in music.
 */
struct nok_song random_song(size_t most, size_t kinds);

#endif
