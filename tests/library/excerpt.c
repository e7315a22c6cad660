/* Excerpts. */
#include <stdio.h>

#include "base/playing.h"
#include "support.h"

#define T "T:d=4,o=5,b=100:"
#define VERSE "c,d,c,e,c,d,c,f,2d,2p,"
#define OTHER "e,8d,8c,d,f,8e,8d,e,2c,2p,"
#define CHORUS "g,a,b,c6,8b,8a,g,e6,d6,1c6,"

static const struct {
    const char *tune;
    struct nok_excerpt_options options;
    const char *excerpt;
    struct nok_passage passage;
} cuts[] = {
    {T "c,p,d", {.max_ms = 0}, T "c,p,d", {0, 3, 0, {0}}},
    {"T:d=4,o=5,b=100,l=2:c,p,d", {.max_ms = 0}, "T:d=4,o=5,b=100,l=2:c,p,d", {0, 9, 0, {0}}},
    {"T:d=4,o=5,b=100,l=1:c,d,p", {.max_ms = 0}, T "c,d,p,c,d", {0, 5, 0, {0}}},
    {"T:d=4,o=5,b=100,l=15:p,c,d", {.max_ms = 0}, "T:d=4,o=5,b=100,l=15:c,d", {1, 3, 0, {0}}},
    {T "p,c,2p.,d,v=0,e", {.max_ms = 0}, T "c,2p.,d", {1, 4, 0, {0}}},
    /* Whole beats go. */
    {T "c,1p,1p,8p,d", {.max_ms = 0}, T "c,p.,d", {0, 5, 1, {0}}},
    {"T:d=4,o=5,b=25:c,p,d", {.max_ms = 0}, "T:d=4,o=5,b=25:c,16p,d", {0, 3, 1, {0}}},
    {T "c,d,e,f", {.first = 2, .has_first = 1}, T "e,f", {2, 4, 0, {0}}},
    {T "1c,d", {.max_ms = 1, .has_first = 1}, "T:d=1,o=5,b=100:c", {0, 1, 0, {0}}},
    /* A phrase's end is near, or not. */
    {T VERSE OTHER, {.max_notes = 13, .has_first = 1}, T "c,d,c,e,c,d,c,f,2d", {0, 9, 0, {0}}},
    {T VERSE OTHER, {.max_ms = 3600, .has_first = 1}, T "c,d,c,e,c,d", {0, 6, 0, {0}}},
    {T VERSE OTHER CHORUS OTHER CHORUS CHORUS CHORUS,
     {.max_ms = 8000},
     T "g,a,b,c6,8b,8a,g,e6,d6,1c6",
     {20, 30, 0, {0}}},
};

START_TEST(cuts_as_the_table_says)
{
    struct nok_song song = song_of(cuts[_i].tune);
    struct nok_passage passage;

    ck_assert_int_eq(nok_excerpt(&song, &cuts[_i].options, &passage), NOK_OK);
    ck_assert_str_eq(text_of_song(&song), cuts[_i].excerpt);
    ck_assert_mem_eq(&passage, &cuts[_i].passage, sizeof passage);
}
END_TEST

static void assert_is_ringtone(const struct nok_song *song, double most)
{
    double seconds = 0;
    double silence = 0;

    for (size_t i = 0; i < song->count; i++) {
        seconds += seconds_of(&song->notes[i]);
        silence = sounding_eighths(&song->notes[i]) > 0 ? 0 : silence + seconds_of(&song->notes[i]);
        ck_assert(silence <= 2 && (i > 0 || silence == 0));
    }
    ck_assert(silence == 0 && (seconds <= most + 1e-5 || song->count == 1));
}

START_TEST(any_excerpt_keeps_its_limits_and_is_its_own_excerpt)
{
    seed_random(_i);
    for (int round = 0; round < 60; round++) {
        const struct nok_encode_options encoding = {.compaction = (uint8_t)random_below(2)};
        const struct nok_excerpt_options options = {&encoding, 60 + random_below(100),
                                                    random_below(80),
                                                    .max_ms = 1000 + random_below(60000)};
        struct nok_song song = random_song(300, 12);
        struct nok_passage passage;
        size_t size = 0;
        const enum nok_status status = nok_excerpt(&song, &options, &passage);

        if (status == NOK_ERROR_EMPTY)
            continue;
        ck_assert_int_eq(status, NOK_OK);
        assert_is_ringtone(&song, options.max_ms / 1000.0);
        payload_of(&song, &encoding, &size);
        ck_assert(size <= options.max_bytes &&
                  (options.max_notes == 0 || song.count <= options.max_notes));

        const size_t count = song.count;
        ck_assert_int_eq(nok_excerpt(&song, &options, &passage), NOK_OK);
        ck_assert(song.count == count && passage.silences == 0);
    }
}
END_TEST

START_TEST(a_failure_leaves_the_song_as_it_was)
{
    struct nok_song song = song_of("T:d=4,o=5,b=100,l=3:c,p");
    struct nok_passage passage;

    ck_assert_int_eq(nok_excerpt(&song, NULL, NULL), NOK_ERROR_ARGUMENT);
    ck_assert_int_eq(nok_excerpt(&song, &(struct nok_excerpt_options){.first = 1}, &passage),
                     NOK_ERROR_ARGUMENT);
    ck_assert_int_eq(nok_excerpt(&song, &(struct nok_excerpt_options){.reserved[26] = 1}, &passage),
                     NOK_ERROR_ARGUMENT);
    ck_assert_int_eq(
        nok_excerpt(&song, &(struct nok_excerpt_options){.first = 7, .has_first = 1}, &passage),
        NOK_ERROR_EMPTY);
    ck_assert_int_eq(nok_excerpt(&song, &(struct nok_excerpt_options){.max_bytes = 5}, &passage),
                     NOK_ERROR_BUFFER);
    song.capacity = 2;
    ck_assert_int_eq(nok_excerpt(&song, NULL, &passage), NOK_ERROR_BUFFER);
    ck_assert_uint_eq(passage.end, 7);
    ck_assert_str_eq(text_of_song(&song), "T:d=4,o=5,b=100,l=3:c,p");
}
END_TEST

void add_excerpt_tests(TCase *tests)
{
    ADD_TABLE(tests, cuts_as_the_table_says, cuts);
    tcase_add_loop_test(tests, any_excerpt_keeps_its_limits_and_is_its_own_excerpt, 0, 4);
    tcase_add_test(tests, a_failure_leaves_the_song_as_it_was);
}
