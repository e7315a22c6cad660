/* Each fast path against the plain code. */
#include <stdio.h>

#include "support.h"

/* The fast path takes no note that has a space before its comma. */
static void assert_read_alike(const char *item)
{
    struct nok_song songs[2] = {blank_song(0), blank_song(1)};
    enum nok_status statuses[2];
    struct heard heard[2];

    for (int plain = 0; plain < 2; plain++) {
        const struct nok_listener listener = listen_with(&heard[plain]);
        char tune[64];
        const int size = snprintf(
            tune, sizeof tune, plain ? "T:d=8,o=5,v=3:%s ,%s " : "T:d=8,o=5,v=3:%s,%s", item, item);

        statuses[plain] = nok_rtttl_read(tune, (size_t)size, &songs[plain], NULL, &listener);
    }
    if (statuses[0] != statuses[1] || heard[0].code != heard[1].code ||
        songs[0].count != songs[1].count ||
        memcmp(songs[0].notes, songs[1].notes, songs[0].count * sizeof *songs[0].notes) != 0)
        ck_abort_msg("'%s' is read in two ways", item);
}

static const char *const durations[] = {"",  "0",  "1",  "2",  "3",  "4",  "6",
                                        "8", "16", "32", "61", "64", "116"};

START_TEST(notes_are_read_alike)
{
    static const char marks[] = "#_.345678&b,";

    const size_t kinds = sizeof marks; /* the NUL among them makes shorter items */

    for (const char *letter = "abcdefghpCBPx\x03"; *letter; letter++) {
        for (size_t i = 0; i < kinds * kinds * kinds; i++) {
            char item[16];

            snprintf(item, sizeof item, "%s%c%c%c%c", durations[_i], *letter, marks[i % kinds],
                     marks[i / kinds % kinds], marks[i / kinds / kinds]);
            assert_read_alike(item);
        }
    }
}
END_TEST

/* The fast path stops short of a buffer's end, so a small buffer is filled by the plain code. */
START_TEST(songs_are_encoded_alike)
{
    seed_random(_i);

    const struct nok_song song = random_song(300, 1 + random_below(20));
    size_t size = 0;
    const uint8_t *fast = payload_of(&song, NULL, &size);

    for (size_t capacity = 1; capacity <= size; capacity++) {
        uint8_t *plain = calloc(capacity, 1);
        size_t needed = 0;

        nok_encode(&song, plain, capacity, &needed, NULL, NULL);
        /* The very last byte may hold half of a count, which is filled in only whole. */
        ck_assert(needed == size && memcmp(plain, fast, capacity - (capacity < size)) == 0);
        free(plain);
    }
}
END_TEST

/* A listener for fields keeps the fast path out. */
START_TEST(damaged_payloads_are_decoded_alike)
{
    seed_random(_i);

    struct nok_song fast = random_song(300, 1 + random_below(20));
    struct nok_song plain = blank_song(1);
    size_t size = 0;
    const uint8_t *original = payload_of(&fast, NULL, &size);

    for (int round = 0; round < 100; round++) {
        const size_t kept = round % 2 ? 1 + random_below(size) : size;
        uint8_t *payload = exact_copy(original, kept);
        struct heard heard;
        const struct nok_listener listener = listen_with(&heard);

        payload[random_below(kept)] ^= (uint8_t)(1U << random_below(12));
        ck_assert_int_eq(nok_decode(payload, kept, &fast, NULL, NULL),
                         nok_decode(payload, kept, &plain, NULL, &listener));
        assert_same_song(&fast, &plain);
        free(payload);
    }
}
END_TEST

void add_fast_tests(TCase *tests)
{
    ADD_TABLE(tests, notes_are_read_alike, durations);
    tcase_add_loop_test(tests, songs_are_encoded_alike, 0, 8);
    tcase_add_loop_test(tests, damaged_payloads_are_decoded_alike, 0, 8);
}
