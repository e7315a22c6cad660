/* From MIDI to an exact tune: the tidy rhythm, the excerpt and its offers. */
#include "base/playing.h"
#include "midi_builder.h"
#include "support.h"

enum {
    BEAT = 500 /* ticks, each a millisecond at the default tempo of 120 */
};

static struct nok_tune tune;
static struct heard heard, heard_in_reading;

static const char *read_file(const struct file *file, struct nok_source source,
                             struct nok_edits edits)
{
    const struct nok_listener listener = listen_with(&heard_in_reading);

    source.bytes = file->bytes;
    source.size = file->size;
    tune = blank_tune(0);
    ck_assert_int_eq(nok_tune_read(NOK_NOTATION_MIDI, &source, &tune, NULL, &edits, &listener),
                     NOK_OK);
    return fitted_text(&tune, nok_limits_of(NOK_NOTATION_RTTTL), &heard);
}

/* The notes are c, d, e and so on, each with the milliseconds at which it starts and ends. */
static const struct {
    unsigned times[9][2];
    bool is_changed;
    const char *tidy;
} rhythms[] = {
    /* What is plain already stays, with a short rest. Triplets alone become eighths. */
    {{{0, 500},
      {500, 750},
      {1000, 1125},
      {1125, 1500},
      {1500, 2000},
      {2000, 2500},
      {2500, 3000},
      {3000, 3750}},
     false,
     ":d=4,o=5,b=120:c,8d,8p,16e,8f.,g,a,b,c.6"},
    {{{0, 167}, {167, 333}, {333, 500}, {500, 1000}}, false, ":d=8,o=5,b=180:c,d,e,4f."},
    /* Notes that are let go early last until the next. */
    {{{0, 300}, {500, 640}, {750, 870}, {1000, 1480}}, true, ":d=4,o=5,b=120:c,8d,8e,f"},
    /* An uneven player, and one who is late throughout. */
    {{{0, 470}, {520, 700}, {735, 950}, {985, 1400}, {1515, 2000}},
     true,
     ":d=4,o=5,b=120:c,8d,8e,f,g"},
    {{{40, 500}, {542, 750}, {788, 1000}, {1040, 1500}}, true, ":d=4,o=5,b=120:c,8d,8e,f"},
    /* A real rest stays. */
    {{{0, 430}, {1010, 1400}, {1490, 1950}}, true, ":d=4,o=5,b=120:c,p,d,e"},
    {{{0, 100}, {510, 900}, {990, 1450}}, true, ":d=4,o=5,b=120:16c,8p.,d,e"},
};

START_TEST(tidies_as_the_table_says)
{
    static const uint8_t keys[] = {72, 74, 76, 77, 79, 81, 83, 84};
    struct file *file = new_file(0, BEAT);
    unsigned clock = 0;

    for (size_t i = 0; rhythms[_i].times[i][1] > 0; i++) {
        const unsigned *times = rhythms[_i].times[i];

        add_note(file, 0, keys[i], times[0] - clock, times[1] - times[0]);
        clock = times[1];
    }
    ck_assert_str_eq(read_file(file, (struct nok_source){0}, (struct nok_edits){.tidy = 1}),
                     rhythms[_i].tidy);
    ck_assert_uint_eq(heard.warnings, rhythms[_i].is_changed);
}
END_TEST

START_TEST(played_notes_keep_their_times_and_the_files_tempo)
{
    struct file *file = new_file(0, BEAT);
    struct nok_sound sounds[3];
    size_t count = 0;

    ADD(file, "\0\xFF\x51\3\x06\x24\xFD"); /* 402,685 microseconds a quarter */
    add_note(file, 0, 72, 0, 480);
    add_note(file, 0, 74, 37, 200);
    add_note(file, 0, 76, 700, 300);
    ck_assert(strstr(read_file(file, (struct nok_source){0}, (struct nok_edits){0}), "b=149:"));
    ck_assert_int_eq(nok_tune_play(&tune, sounds, COUNT_OF(sounds), &count), NOK_OK);
    ck_assert_double_eq_tol(sounds[1].start, 0.517 * 0.80537, 1e-5);
    ck_assert_double_eq_tol(sounds[1].stop, 0.717 * 0.80537, 1e-5);
    ck_assert_double_eq_tol(sounds[2].start, 1.417 * 0.80537, 1e-5);
}
END_TEST

START_TEST(a_tidy_tune_evens_out_rubato_and_keeps_a_new_tempo)
{
    struct file *file = new_file(0, BEAT);

    for (unsigned i = 0; i < 20; i++) {
        const unsigned quarter = i >= 10            ? 750000
                                 : i == 0 || i == 9 ? 500000
                                 : i % 2            ? 480000
                                                    : 520000;

        add(file,
            (char[]){0, -1, 0x51, 3, (char)(quarter >> 16), (char)(quarter >> 8), (char)quarter},
            7);
        add_note(file, 0, 72, 0, BEAT);
    }
    ck_assert_str_eq(read_file(file, (struct nok_source){0}, (struct nok_edits){.tidy = 1}),
                     ":d=4,o=5,b=120:c,c,c,c,c,c,c,c,c,c,b=80,c,c,c,c,c,c,c,c,c,c");
}
END_TEST

/* The key of the middle note, and where the excerpt has it. */
static const int octaves[][2] = {{48, 84}, {73, 85}, {74, 74}, {95, 95}, {96, 84}, {64, 76}};

START_TEST(an_excerpt_lies_where_buzzers_are_loud)
{
    struct file *file = new_file(0, BEAT);

    for (int step = -2; step <= 2; step += 2)
        add_note(file, 0, (unsigned)(octaves[_i][0] + step), 0, BEAT);
    read_file(file, (struct nok_source){0}, (struct nok_edits){.excerpt_ms = 30000});
    ck_assert_int_eq(tune.notes[1].key, octaves[_i][1]);
    ck_assert_int_eq(heard_in_reading.code == NOK_WARNING_SHIFT, octaves[_i][0] != octaves[_i][1]);
    read_file(file, (struct nok_source){0}, (struct nok_edits){0});
    ck_assert_int_eq(tune.notes[1].key, octaves[_i][0]);
}
END_TEST

/* A phrase of 8 seconds, with a rest at its end. Each seed gives other steps. */
static void add_phrase(struct file *file, unsigned channel, int seed, unsigned wait)
{
    seed_random(seed);
    for (unsigned i = 0; i < 14; i++)
        add_note(file, channel, 74 + random_below(6) + i % 2 * 6, i == 0 ? wait : 0, BEAT);
}

static struct file *song_of_phrases(const char *form)
{
    struct file *file = new_file(1, BEAT);

    ADD(file, "\0\xFF\3\6Melody");
    for (const char *phrase = form; *phrase; phrase++)
        if (*phrase != '-')
            add_phrase(file, 0, *phrase, phrase > form && phrase[-1] == '-' ? 20 * BEAT : 2 * BEAT);
    return file;
}

START_TEST(the_excerpt_holds_what_recurs_and_each_offer_is_another_passage)
{
    struct file *file = song_of_phrases("abXYcdXYefXY");
    const struct nok_edits edits = {.excerpt_ms = 16000, .offers = 1, .tidy = 1};

    add_track(file);
    add_phrase(file, 1, 'r', 0);
    read_file(file, (struct nok_source){.voice = 1}, edits);
    ck_assert(tune.is_excerpt && tune.is_shortened && tune.voice == 1);
    ck_assert_uint_eq(tune.start_ms, 17000);
    ck_assert_double_eq_tol(tune.notes[tune.count - 1].end, 32, 1e-6);
    ck_assert_double_eq_tol(tune.seconds, 96, 1e-6);
    ck_assert_uint_eq(tune.offer_count, 3);

    const struct nok_tune first = tune;
    for (const struct nok_offer *offer = first.offers; offer < first.offers + 3; offer++) {
        ck_assert(offer->voice == 1 && offer->start_ms != first.start_ms);
        ck_assert(offer == first.offers || offer->start_ms != offer[-1].start_ms);
        read_file(file, (struct nok_source){.voice = offer->voice, .start_ms = offer->start_ms},
                  (struct nok_edits){.excerpt_ms = 16000, .has_start = 1});
        ck_assert(tune.voice == offer->voice && tune.start_ms == offer->start_ms &&
                  tune.offer_count == 0);
    }
}
END_TEST

START_TEST(another_voice_is_offered_unless_it_doubles_the_melody_or_is_dull)
{
    struct file *file = song_of_phrases("ab");

    add_track(file);
    add_phrase(file, 1, 'a', 2 * BEAT);
    add_phrase(file, 1, 'b', 2 * BEAT);
    add_track(file);
    for (unsigned i = 0; i < 32; i++)
        add_note(file, 2, 70 + i % 2, 0, BEAT);
    add_track(file);
    add_phrase(file, 3, 'r', 0);
    add_phrase(file, 3, 's', 2 * BEAT);
    read_file(file, (struct nok_source){0}, (struct nok_edits){.excerpt_ms = 30000, .offers = 1});
    ck_assert(tune.voice == 1 && tune.offer_count == 1);
    ck_assert(tune.offers->voice == 4 && tune.offers->start_ms == 0);
}
END_TEST

START_TEST(an_excerpt_bridges_a_long_silence_only_to_become_long_enough)
{
    const struct nok_edits edits = {.excerpt_ms = 30000, .has_start = 1};

    read_file(song_of_phrases("ab-cd"), (struct nok_source){0}, edits);
    ck_assert_double_eq_tol(tune.notes[tune.count - 1].end, 16, 1e-6);
    read_file(song_of_phrases("ab-cd"), (struct nok_source){.start_ms = 15500}, edits);
    ck_assert_double_eq_tol(tune.notes[tune.count - 1].end, 41, 1e-6);
}
END_TEST

START_TEST(the_start_does_not_depend_on_the_size)
{
    struct file *file = song_of_phrases("abXYcdXYefXY");

    for (size_t notes = 5; notes < 60; notes += 9) {
        read_file(file, (struct nok_source){0},
                  (struct nok_edits){notes, notes, .excerpt_ms = 16000, .tidy = 1});
        ck_assert(tune.start_ms == 17000 && tune.count <= notes);
    }
}
END_TEST

START_TEST(a_note_is_held_before_a_long_rest_and_no_other_moves)
{
    struct file *file = new_file(1, BEAT);

    add_note(file, 0, 84, 0, BEAT);
    add_note(file, 0, 86, 3 * BEAT, BEAT);
    read_file(file, (struct nok_source){0}, (struct nok_edits){.tidy = 1});
    ck_assert_str_eq(strrchr(fitted_text(&tune, nok_limits_of(NOK_NOTATION_RTTTL), &heard), ':'),
                     ":2c.,p,d");
    ck_assert_uint_eq(heard.warnings, 1);
}
END_TEST

/* This target plays b=120 as 125 and b=118 as 112, and has no note of 14 beats. */
START_TEST(a_fitted_excerpt_keeps_to_its_seconds_and_has_no_long_silence)
{
    struct nok_limits limits = *nok_limits_of(NOK_NOTATION_SONG);
    struct nok_tune fitted = blank_tune(1);
    struct file *file = new_file(1, BEAT);
    double seconds = 0;
    double silence = 0;

    for (unsigned i = 0; i < 80; i++)
        add_note(file, 0, 80 + i % 5, 0, i == 3 ? 14 * BEAT : BEAT);
    read_file(file, (struct nok_source){0},
              (struct nok_edits){.excerpt_ms = 30000, .has_start = 1, .tidy = 1});
    for (size_t i = 0; i < tune.count; i++)
        tune.notes[i].bpm = _i == 0 ? 120 : 118;
    tune.max_ms = _i == 0 ? 30000 : 12000;
    limits.lowest_bpm = 112;
    limits.highest_bpm = 125;
    ck_assert_int_eq(nok_tune_fit(&tune, &limits, &fitted, NULL), NOK_OK);
    for (const struct nok_tune_note *note = fitted.notes; note < fitted.notes + fitted.count;
         note++) {
        seconds += length_of(note);
        silence = note->key == NOK_NO_KEY ? silence + length_of(note) : length_of(note) / 8;
        ck_assert(silence <= 2 && seconds <= tune.max_ms / 1000.0);
    }
    ck_assert(fitted.silences == 1 && fitted.count > 4);
}
END_TEST

START_TEST(an_excerpt_that_must_be_cut_ends_with_a_phrase_and_without_a_warning)
{
    struct nok_limits limits = *nok_limits_of(NOK_NOTATION_RTTTL);
    size_t commas = 0;

    read_file(song_of_phrases("abc"), (struct nok_source){0},
              (struct nok_edits){.excerpt_ms = 30000, .tidy = 1});
    for (size_t i = 0; i < tune.count; i++)
        tune.notes[i].lost = 0;
    limits.max_notes = 33;
    for (const char *at = strrchr(fitted_text(&tune, &limits, &heard), ':'); *at; at++)
        commas += *at == ',';
    ck_assert_uint_eq(commas + 1, 14 + 1 + 14);
    ck_assert_uint_eq(heard.warnings, 0);
}
END_TEST

START_TEST(the_melody_is_not_a_voice_with_one_pitch)
{
    struct file *file = new_file(1, BEAT);

    ADD(file, "\0\xFF\3\6Melody");
    for (unsigned i = 0; i < 28; i++)
        add_note(file, 0, 88, 0, BEAT);
    add_track(file);
    add_phrase(file, 1, 'a', 0);
    read_file(file, (struct nok_source){0}, (struct nok_edits){.excerpt_ms = 30000, .offers = 1});
    ck_assert(tune.voice == 2 && tune.offer_count == 0);
    read_file(file, (struct nok_source){0}, (struct nok_edits){0});
    ck_assert_uint_eq(tune.voice, 2);
}
END_TEST

void add_midi_tune_tests(TCase *tests)
{
    ADD_TABLE(tests, tidies_as_the_table_says, rhythms);
    ADD_TABLE(tests, an_excerpt_lies_where_buzzers_are_loud, octaves);
    tcase_add_test(tests, played_notes_keep_their_times_and_the_files_tempo);
    tcase_add_test(tests, a_tidy_tune_evens_out_rubato_and_keeps_a_new_tempo);
    tcase_add_test(tests, the_excerpt_holds_what_recurs_and_each_offer_is_another_passage);
    tcase_add_test(tests, an_excerpt_bridges_a_long_silence_only_to_become_long_enough);
    tcase_add_test(tests, another_voice_is_offered_unless_it_doubles_the_melody_or_is_dull);
    tcase_add_test(tests, the_start_does_not_depend_on_the_size);
    tcase_add_test(tests, a_note_is_held_before_a_long_rest_and_no_other_moves);
    tcase_add_loop_test(tests, a_fitted_excerpt_keeps_to_its_seconds_and_has_no_long_silence, 0, 2);
    tcase_add_test(tests, an_excerpt_that_must_be_cut_ends_with_a_phrase_and_without_a_warning);
    tcase_add_test(tests, the_melody_is_not_a_voice_with_one_pitch);
}
