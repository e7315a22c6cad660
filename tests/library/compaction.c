/* Loops, phrases and fitting. */
#include "support.h"

static size_t size_of(const struct nok_song *song, enum nok_compaction compaction)
{
    size_t size = 0;

    payload_of(song, &(struct nok_encode_options){.compaction = (uint8_t)compaction}, &size);
    return size;
}

START_TEST(every_player_plays_the_same_notes_from_no_more_bytes)
{
    seed_random(_i);
    for (int round = 0; round < 25; round++) {
        const struct nok_song song = random_song(round == 0 ? 600 : 60, 2 + random_below(12));
        struct nok_encode_options options = {.explicit_scale = round % 2};
        size_t least = SIZE_MAX;

        for (; options.compaction <= NOK_COMPACT_PHRASES; options.compaction++) {
            struct nok_song again = blank_song(1);
            struct heard heard;
            const struct nok_listener listener = listen_with(&heard);
            size_t size = 0;
            const uint8_t *payload = payload_of(&song, &options, &size);

            ck_assert(plays_as(payload, size, &song));
            ck_assert((!options.explicit_scale && !options.compaction) ||
                      plays_from_scale_0_as(payload, size, &song));
            ck_assert_int_eq(nok_decode(payload, size, &again, NULL, &listener), NOK_OK);
            ck_assert_uint_eq(heard.warnings, 0);
            ck_assert(plays_as(payload, size, &again));
            ck_assert_uint_le(size, least);
            least = options.explicit_scale || options.compaction ? size : SIZE_MAX;
        }
    }
}
END_TEST

/* J2ME emulators ended it on e5, and Android's player began it in octave 4. */
START_TEST(each_pattern_states_a_scale_and_a_style_of_its_own)
{
    const struct nok_song song = song_of("T:d=4,o=6,b=125,s=c:c,c,c,c,c,c,c,e");
    size_t size = 0;
    const uint8_t *payload =
        payload_of(&song, &(struct nok_encode_options){.compaction = NOK_COMPACT_LOOPS}, &size);

    ck_assert(plays_as(payload, size, &song) && plays_from_scale_0_as(payload, size, &song));
    ck_assert_uint_lt(size, size_of(&song, NOK_COMPACT_NONE));
}
END_TEST

START_TEST(long_loops_have_two_notes_at_least)
{
    const struct nok_encode_options options = {.compaction = NOK_COMPACT_LONG_LOOPS};
    struct nok_song song = song_of("T:b=125:c,c,c,c,c,c,c,c,c,c,c,c,c,c,c,c,d,e");
    size_t size = 0;
    const uint8_t *payload = payload_of(&song, &options, &size);

    ck_assert(device_plays_as("nokia", payload, size, &song));
    ck_assert_uint_lt(size, size_of(&song, NOK_COMPACT_NONE) - 10);
    ck_assert_int_eq(nok_fit(&song, size - 3, &options), NOK_OK);
    ck_assert_uint_eq(song.count, 16);
}
END_TEST

/* Brute force: every cut, and after each pattern every choice of settings to state ahead. */
enum {
    TEMPO,
    STYLE,
    VOLUME,
    SCALE,
    SETTINGS
};

struct state {
    int value[SETTINGS];
};

static const size_t setting_bits[SETTINGS] = {8, 5, 7, 5};

static int wanted(const struct nok_note *note, int setting)
{
    const int values[] = {note->tempo, note->style, note->volume, note->pitch ? note->scale : -1};

    return values[setting];
}

static int first_wanted(const struct nok_note *notes, size_t count, int setting)
{
    for (size_t i = 0; i < count; i++)
        if (wanted(&notes[i], setting) >= 0)
            return wanted(&notes[i], setting);
    return -1;
}

static size_t set_to(struct state *state, int setting, int value)
{
    if (value < 0 || state->value[setting] == value)
        return 0;
    state->value[setting] = value;
    return setting_bits[setting];
}

/* One setting's bits in a pattern that, if `ahead`, ends by stating what the next notes want. */
static size_t bits_for_setting(const struct nok_note *notes, size_t length, size_t plays,
                               size_t count, int setting, bool ahead, struct state *state)
{
    const int first = first_wanted(notes, length, setting);
    size_t bits = 0;

    /* Some players go back to these at each pattern, and others do not. */
    if (first >= 0 &&
        ((setting == SCALE && first != 1) || (setting == STYLE && first != NOK_NATURAL)))
        state->value[setting] = -1;

    const bool inherited = first >= 0 && state->value[setting] == first;

    for (size_t i = 0; i < length; i++)
        bits += set_to(state, setting, wanted(&notes[i], setting));
    if (ahead)
        bits += set_to(state, setting,
                       first_wanted(notes + plays * length, count - plays * length, setting));
    return bits +
           (plays > 1 && inherited && state->value[setting] != first ? setting_bits[setting] : 0);
}

static bool repeats(const struct nok_note *notes, size_t length, size_t plays)
{
    return memcmp(notes, notes + length, (plays - 1) * length * sizeof *notes) == 0;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the few notes are many */
static void search(const struct nok_note *notes, size_t count, struct state state, size_t spent,
                   size_t *least)
{
    if (count == 0 && spent < *least)
        *least = spent;
    for (size_t length = count; length > 0 && spent + 17 + 12 < *least; length--) {
        for (size_t plays = 1; plays * length <= count && repeats(notes, length, plays); plays++) {
            struct state plainly = state;

            for (unsigned ahead = 0; ahead < 1 << SETTINGS; ahead++) {
                struct state after = state;
                size_t bits = spent + 17 + 12 * length;
                bool useless = false;

                for (int setting = 0; setting < SETTINGS; setting++) {
                    bits += bits_for_setting(notes, length, plays, count, setting,
                                             ahead >> setting & 1, &after);
                    useless |=
                        ahead >> setting & 1 && after.value[setting] == plainly.value[setting];
                }
                plainly = ahead == 0 ? after : plainly;
                if (!useless)
                    search(notes + plays * length, count - plays * length, after, bits, least);
            }
        }
    }
}

START_TEST(loops_equal_the_brute_force_minimum)
{
    seed_random(_i);
    for (int round = 0; round < 250; round++) {
        struct nok_song song = random_song(13, 2 + random_below(2));
        size_t least = SIZE_MAX;

        song.loop = 0;
        song.title[0] = '\0';
        search(song.notes, song.count, (struct state){{-1, NOK_NATURAL, 7, -1}}, 0, &least);
        ck_assert_uint_eq(size_of(&song, NOK_COMPACT_LOOPS), (38 + least + 7) / 8 + 1);
    }
}
END_TEST

/* Six phrases, each wanted three times in its own stretch: there are not ids enough for all. */
START_TEST(phrases_redefine_ids)
{
    enum {
        PHRASES = 6,
        LENGTH = 12
    };
    struct nok_song song = blank_song(0);
    size_t size = 0;

    for (int phrase = 0; phrase < PHRASES; phrase++) {
        for (int use = 0; use < 3; use++) {
            for (int i = 0; i <= LENGTH; i++)
                song.notes[song.count++] = (struct nok_note){.pitch = i < LENGTH ? i + 1 : use + 1,
                                                             .duration = phrase,
                                                             .modifier = i == LENGTH,
                                                             .scale = 1,
                                                             .volume = 7};
        }
    }
    const uint8_t *payload =
        payload_of(&song, &(struct nok_encode_options){.compaction = NOK_COMPACT_PHRASES}, &size);
    ck_assert(plays_as(payload, size, &song));
    /* Each stretch: a phrase, two replays and three single notes, with four scales. */
    ck_assert_uint_le(size, (38 + 8 + PHRASES * (6 * 17 + 4 * 5 + (LENGTH + 3) * 12) + 7) / 8 + 1);
}
END_TEST

START_TEST(a_song_of_many_short_loops_stays_within_255_patterns)
{
    struct nok_song song = blank_song(0);
    size_t size = 0;

    seed_random(1);
    while (song.count < 3000) {
        const struct nok_note note = {.pitch = (uint8_t)(1 + random_below(NOK_B)), .scale = 1};

        for (unsigned plays = 3 + random_below(6); plays > 0; plays--)
            song.notes[song.count++] = note;
    }
    const uint8_t *payload =
        payload_of(&song, &(struct nok_encode_options){.compaction = (uint8_t)_i}, &size);
    ck_assert(plays_as(payload, size, &song));
    ck_assert_uint_lt(size, size_of(&song, NOK_COMPACT_NONE) * 5 / 6);
}
END_TEST

START_TEST(fit_keeps_the_most_notes_that_fit)
{
    const enum nok_compaction compaction = _i;

    seed_random(_i);
    for (int round = 0; round < 12; round++) {
        struct nok_song song = random_song(70, 4);
        const size_t whole = song.count;

        song.loop = 0;
        song.title[0] = '\0';
        const size_t capacity = 14 + random_below(size_of(&song, compaction));
        ck_assert_int_eq(
            nok_fit(&song, capacity, &(struct nok_encode_options){.compaction = (uint8_t)_i}),
            NOK_OK);
        ck_assert_uint_le(size_of(&song, compaction), capacity);

        /* Phrases are a search, which promises only that one note more does not fit. */
        const size_t last =
            compaction == NOK_COMPACT_PHRASES && song.count < whole ? song.count + 1 : whole;
        while (song.count++ < last)
            ck_assert_uint_gt(size_of(&song, compaction), capacity);
    }
}
END_TEST

START_TEST(fit_fails_if_no_note_fits)
{
    struct nok_song song = song_of("T::c,d");

    ck_assert_int_eq(nok_fit(&song, 5, &(struct nok_encode_options){.compaction = (uint8_t)_i}),
                     NOK_ERROR_BUFFER);
    ck_assert_uint_eq(song.count, 2);
}
END_TEST

void add_compaction_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_player_plays_the_same_notes_from_no_more_bytes, 0, 8);
    tcase_add_loop_test(tests, loops_equal_the_brute_force_minimum, 0, 4);
    tcase_add_test(tests, each_pattern_states_a_scale_and_a_style_of_its_own);
    tcase_add_test(tests, phrases_redefine_ids);
    tcase_add_test(tests, long_loops_have_two_notes_at_least);
    tcase_add_loop_test(tests, a_song_of_many_short_loops_stays_within_255_patterns,
                        NOK_COMPACT_LOOPS, NOK_COMPACT_PHRASES + 1);
    tcase_add_loop_test(tests, fit_keeps_the_most_notes_that_fit, 0, NOK_COMPACT_PHRASES + 1);
    tcase_add_loop_test(tests, fit_fails_if_no_note_fits, 0, NOK_COMPACT_PHRASES + 1);
}
