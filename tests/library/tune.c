/* Exact tunes: reading, edits, the fit and the writers. */
#include <stdio.h>

#include "support.h"

enum {
    PLAIN = NOK_LACKS_TWO_THIRDS | NOK_LACKS_DOUBLE_DOTS | NOK_LACKS_TEMPO_CHANGES |
            NOK_LACKS_MANNER | NOK_LACKS_LOOPS | NOK_LACKS_COLONS,
    HALVES = PLAIN | NOK_LACKS_ODD_DURATIONS,
};

#define PLAYER(what, bpm, duration)                                                                \
    .lacks = (what), .lowest_bpm = 4, .highest_bpm = (bpm), .max_duration = (duration),            \
    .lowest_key = 60, .highest_key = 107
#define SIMPLE PLAYER(HALVES, 255, 32)
#define FREE PLAYER(PLAIN, 2000, 128)

static struct heard heard;

static const char *const unchanged[] = {
    "A name that no ringtone could hold:d=4,o=5,b=149:c,512p,7d.,e0,f9",
    "Ноты:d=8,o=6,b=65535:c,d,1024e",
    "T:d=4,o=5,b=1,s=s,v=9,l=3:c,d..,b=77,s=c,v=0,e",
};

START_TEST(exact_rtttl_comes_back_as_it_was)
{
    const struct nok_tune tune = exact_tune(unchanged[_i]);

    ck_assert_str_eq(fitted_text(&tune, nok_limits_of(NOK_NOTATION_RTTTL), &heard), unchanged[_i]);
    ck_assert_uint_eq(heard.warnings, 0);
}
END_TEST

/* The code is that of the last warning. */
static const struct {
    const char *text;
    struct nok_limits limits;
    enum nok_status code;
    const char *fitted;
} fits[] = {
    /* The same sound in other words. */
    {"T:d=4,o=5,b=400:c,8d,2e", {SIMPLE}, NOK_OK, "T:d=4,o=5,b=200:8c,16d,e"},
    {"T:d=4,o=5,b=100:c,64d,c", {SIMPLE}, NOK_OK, "T:d=2,o=5,b=200:c,32d,c"},
    {"T:d=4,o=5,b=100:c,12d,12e", {SIMPLE}, NOK_OK, "T:d=16,o=5,b=75:8c.,d,e"},
    {"T:d=4,o=5,b=100:c,c,b=200,d", {FREE}, NOK_OK, "T:d=4,o=5,b=100:c,c,8d"},
    {"T:d=4,o=5,b=100,l=1:c,d", {FREE}, NOK_OK, "T:d=4,o=5,b=100:c,d,c,d"},
    {"T:d=4,o=5,b=100:c,v=0,d,v=7,e", {FREE}, NOK_OK, "T:d=4,o=5,b=100:c,p,e"},
    {"T:d=4,o=5,b=100:c,c,e.6", {FREE, .dot = NOK_DOT_AFTER}, NOK_OK, "T:d=4,o=5,b=100:c,c,e6."},
    /* Pitch. */
    {"T:d=4,o=5,b=100:c4,b7,c", {FREE}, NOK_OK, "T:d=4,o=5,b=100:c4,b7,c"},
    {"T:d=4,o=5,b=100:b3,c,d", {FREE}, NOK_WARNING_SHIFT, "T:d=4,o=6,b=100:b4,c,d"},
    {"T:d=4,o=7,b=100:c8,c,d", {FREE}, NOK_WARNING_SHIFT, "T:d=4,o=6,b=100:c7,c,d"},
    {"T:d=4,o=4,b=100:c,d,c9", {FREE}, NOK_WARNING_SHIFT, "T:d=4,o=4,b=100:c,d,c7"},
    /* Rhythm. */
    {"T:d=4,o=5,b=301:c,32d,c", {SIMPLE}, NOK_WARNING_TEMPO, "T:d=4,o=5,b=255:c,32d,c"},
    {"T:d=4,o=5,b=250:f,512p,f", {SIMPLE}, NOK_WARNING_TIMING, "T:d=4,o=5,b=250:8f.,16p,f"},
    /* What is dropped. */
    {"T:d=4,o=5,b=100,s=s:c,d", {FREE}, NOK_WARNING_LOSS, "T:d=4,o=5,b=100:c,d"},
    {"T:d=4,o=5,b=100,v=9:c,d", {FREE}, NOK_WARNING_LOSS, "T:d=4,o=5,b=100:c,d"},
    {"T:d=4,o=5,b=100,l=15:c,d", {FREE}, NOK_WARNING_ENDLESS, "T:d=4,o=5,b=100:c,d"},
    /* Titles. */
    {"a:b:d=4,o=5,b=100:c", {FREE}, NOK_WARNING_TITLE, "a_b:d=4,o=5,b=100:c"},
    {"Café:d=4,o=5,b=100:c", {FREE, .max_title = 5}, NOK_OK, "Café:d=4,o=5,b=100:c"},
    {"Café:d=4,o=5,b=100:c", {FREE, .max_title = 4}, NOK_WARNING_TITLE, "Caf:d=4,o=5,b=100:c"},
    {"Ab cd:d=4,o=5,b=100:c", {FREE, .max_title = 3}, NOK_WARNING_TITLE, "Ab:d=4,o=5,b=100:c"},
    {"Café:d=4,o=5,b=100:c",
     {PLAYER(NOK_LACKS_UNICODE, 900, 32)},
     NOK_WARNING_TITLE,
     "Cafe:d=4,o=5,b=100:c"},
    /* Sizes. A whole c5 at b=100 has 1,256 periods, which take 5 slots. */
    {"T:d=4,o=5,b=100:c,d,e", {FREE, .max_notes = 3}, NOK_OK, "T:d=4,o=5,b=100:c,d,e"},
    {"T:d=4,o=5,b=100:c,d,e", {FREE, .max_notes = 2}, NOK_WARNING_LOSS, "T:d=4,o=5,b=100:c,d"},
    {"T:d=4,o=5,b=100:c,d,e", {FREE, .max_bytes = 21}, NOK_OK, "T:d=4,o=5,b=100:c,d,e"},
    {"T:d=4,o=5,b=100:c,d,e", {FREE, .max_bytes = 20}, NOK_WARNING_LOSS, "T:d=4,o=5,b=100:c,d"},
    {"A title of 19 bytes:d=4,o=5,b=100:c,d",
     {FREE, .max_bytes = 33},
     NOK_WARNING_TITLE,
     "A title of 19 b:d=4,o=5,b=100:c,d"},
    {"T:d=1,o=5,b=100:c,4p,c", {FREE, .max_slots = 13}, NOK_OK, "T:d=1,o=5,b=100:c,4p,c"},
    {"T:d=1,o=5,b=100:c,c,c", {FREE, .max_slots = 14}, NOK_WARNING_LOSS, "T:d=1,o=5,b=100:c,c"},
};

START_TEST(fits_as_the_table_says)
{
    const struct nok_tune tune = exact_tune(fits[_i].text);

    ck_assert_str_eq(fitted_text(&tune, &fits[_i].limits, &heard), fits[_i].fitted);
    ck_assert_int_eq(heard.code, fits[_i].code);
}
END_TEST

START_TEST(a_warning_points_at_the_note_in_the_source)
{
    const struct nok_tune tune = exact_tune("T:d=4,o=5,b=100:c,d,e8,f");

    fitted_text(&tune, &(struct nok_limits){FREE}, &heard);
    ck_assert(heard.warnings == 1 && heard.offset == 20);
}
END_TEST

START_TEST(a_tune_becomes_a_song_of_a_given_size)
{
    const struct nok_tune tune = exact_tune("A name of 18 bytes:d=8,o=3,b=125:c,d.,12e,f,g,a,b,c");
    struct nok_limits limits = *nok_limits_of(NOK_NOTATION_SONG);
    struct nok_tune fitted = blank_tune(1);
    struct nok_song song = blank_song(0);
    size_t size = 0;

    ck_assert_int_eq(nok_tune_to_song(&tune, &song), NOK_ERROR_SONG);
    limits.max_bytes = 31;
    ck_assert_int_eq(nok_tune_fit(&tune, &limits, &fitted, NULL), NOK_OK);
    ck_assert_int_eq(nok_tune_to_song(&fitted, &song), NOK_OK);
    ck_assert_str_eq(text_of_song(&song), "A name of 18 by:d=8,o=4,b=125:c,d.,12e");
    payload_of(&song, NULL, &size);
    ck_assert(size <= 31 && fitted.is_shortened && fitted.notes[2].origin == 2);
    limits.max_bytes = 10;
    ck_assert_int_eq(nok_tune_fit(&tune, &limits, &fitted, NULL), NOK_ERROR_LIMIT);
}
END_TEST

START_TEST(a_buzzer_gets_frequencies_and_times)
{
    static const struct nok_sound expected[] = {{0, 0, 0, 0.5},
                                                {880, 0.5, 0.9375, 1.5},
                                                {440, 1.5, 1.75, 2.5},
                                                {880, 2.5, 2.9375, 3.5},
                                                {440, 3.5, 3.75, 4}};
    const struct nok_tune tune = exact_tune("T:d=4,o=5,b=120,l=1:p,a,p,s=s,a4");
    struct nok_sound sounds[COUNT_OF(expected)];
    size_t count = 0;

    ck_assert_int_eq(nok_tune_play(&tune, sounds, COUNT_OF(sounds), &count), NOK_OK);
    ck_assert_uint_eq(count, COUNT_OF(expected));
    for (size_t i = 0; i < count; i++) {
        ck_assert_double_eq_tol(sounds[i].hertz, expected[i].hertz, 1e-6);
        ck_assert_double_eq_tol(sounds[i].start, expected[i].start, 1e-9);
        ck_assert_double_eq_tol(sounds[i].stop, expected[i].stop, 1e-9);
        ck_assert_double_eq_tol(sounds[i].next, expected[i].next, 1e-9);
    }
}
END_TEST

static const struct {
    const char *text;
    size_t start_ms;
    struct nok_edits edits;
    enum nok_status code;
    const char *edited; /* NULL after an error */
} edits[] = {
    {"T:d=4,o=5,b=120:c,p,e,f", 500, {0}, NOK_OK, "T:d=4,o=5,b=120:e,f"},
    {"T:d=4,o=5,b=120,l=1:c,d", 500, {0}, NOK_OK, "T:d=4,o=5,b=120:d,c,d"},
    {"T:d=4,o=5,b=120,l=15:c,d", 500, {0}, NOK_OK, "T:d=4,o=5,b=120,l=15:d"},
    {"T:d=4,o=5,b=120:c,d", 501, {0}, NOK_ERROR_EMPTY, NULL},
    {"T:d=4,o=5,b=120:c,d,e", 0, {.max_notes = 3}, NOK_OK, "T:d=4,o=5,b=120:c,d,e"},
    {"T:d=4,o=5,b=120:c,d,e", 0, {.max_notes = 2}, NOK_WARNING_LOSS, "T:d=4,o=5,b=120:c,d"},
    {"T:d=4,o=5,b=120:p,c,p,d,p", 0, {.excerpt_ms = 9000}, NOK_OK, "T:d=4,o=5,b=120:c,p,d"},
    {"T:d=4,o=5,b=120:c,1p,1p,d", 0, {.excerpt_ms = 9000}, NOK_OK, "T:d=4,o=5,b=120:c,2p,d"},
    {"T:d=4,o=5,b=120:c,d,e,f,g",
     500,
     {.excerpt_ms = 1000, .has_start = 1},
     NOK_OK,
     "T:d=4,o=5,b=120:d,e"},
    {"T:d=4,o=5,b=120:p,p", 0, {.excerpt_ms = 1000}, NOK_ERROR_EMPTY, NULL},
    {"T:d=4,o=5,b=65536:c", 0, {0}, NOK_ERROR_CONTROL, NULL},
    {"T:d=4,o=5,b=120:1025c", 0, {0}, NOK_ERROR_NOTE, NULL},
};

START_TEST(edits_as_the_table_says)
{
    const struct nok_source source = {edits[_i].text, strlen(edits[_i].text),
                                      .start_ms = (uint32_t)edits[_i].start_ms};
    const struct nok_listener listener = listen_with(&heard);
    struct nok_tune tune = blank_tune(0);

    ck_assert_int_eq(
        nok_tune_read(NOK_NOTATION_RTTTL, &source, &tune, NULL, &edits[_i].edits, &listener),
        edits[_i].edited ? NOK_OK : edits[_i].code);
    ck_assert_int_eq(heard.code, edits[_i].code);
    if (edits[_i].edited)
        ck_assert_str_eq(fitted_text(&tune, nok_limits_of(NOK_NOTATION_RTTTL), &heard),
                         edits[_i].edited);
}
END_TEST

START_TEST(a_song_is_read_with_the_options)
{
    const struct nok_song song = song_of("T:d=4,o=5,b=125:c,d,b=63,e");
    const struct nok_source source = {.bytes = &song, .size = sizeof song};
    const struct nok_read_options options = {.title = "New", .bpm = 149, .transpose = 48};
    struct nok_tune tune = blank_tune(0);

    ck_assert_int_eq(nok_tune_read(NOK_NOTATION_SONG, &source, &tune, &options, NULL, NULL),
                     NOK_OK);
    ck_assert_str_eq(fitted_text(&tune, nok_limits_of(NOK_NOTATION_RTTTL), &heard),
                     "New:d=4,o=5,b=149:c9,d9,b=63,e9");
}
END_TEST

START_TEST(a_title_has_a_limit)
{
    static char text[NOK_MAX_NAME + 8];
    struct nok_tune tune = blank_tune(0);

    memset(text, 'x', NOK_MAX_NAME + 1);
    memcpy(text + NOK_MAX_NAME + 1, "::c", 4);
    ck_assert_uint_eq(strlen(exact_tune(text + 1).title), NOK_MAX_NAME);
    ck_assert_int_eq(nok_tune_read(NOK_NOTATION_RTTTL,
                                   &(struct nok_source){.bytes = text, .size = strlen(text)}, &tune,
                                   NULL, NULL, NULL),
                     NOK_ERROR_LIMIT);
}
END_TEST

static void assert_all_give(const struct nok_tune *tune, enum nok_status status)
{
    const struct nok_limits *limits = nok_limits_of(NOK_NOTATION_RTTTL);
    struct nok_tune fitted = blank_tune(1);
    struct nok_song song = blank_song(0);
    size_t size = 0;

    ck_assert_int_eq(nok_tune_fit(tune, limits, &fitted, NULL), status);
    ck_assert_int_eq(nok_tune_write(tune, limits, NULL, 0, &size), status);
    ck_assert_int_eq(nok_tune_to_song(tune, &song), status);
    ck_assert_int_eq(nok_tune_play(tune, NULL, 0, &size), status);
}

START_TEST(a_tune_out_of_range_is_refused)
{
    static const struct nok_tune_note wrong[] = {
        {0, 120, .key = 72},    {1e12, 120, .key = 72},   {480, 0, .key = 72},
        {480, 1e12, .key = 72}, {480, 120, .key = 256},   {480, 120, .key = -129},
        {480, 120, .style = 3}, {480, 120, .volume = 16}, {480, 120, .reserved[6] = 1}};
    const struct nok_tune good = exact_tune("T::c,d");
    struct nok_tune tune = good;

    tune.loop = 16;
    assert_all_give(&tune, NOK_ERROR_SONG);
    tune.loop = 1;
    tune.count = NOK_MAX_NOTES;
    assert_all_give(&tune, NOK_ERROR_LIMIT);
    tune.count++;
    assert_all_give(&tune, NOK_ERROR_ARGUMENT);
    tune.count = 0;
    assert_all_give(&tune, NOK_ERROR_EMPTY);
    assert_all_give(NULL, NOK_ERROR_ARGUMENT);
    tune = good;
    memset(tune.title, 'x', sizeof tune.title);
    assert_all_give(&tune, NOK_ERROR_SONG);
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        good.notes[1] = wrong[i];
        assert_all_give(&good, NOK_ERROR_SONG);
    }
}
END_TEST

START_TEST(limits_and_room_are_checked)
{
    static const struct nok_limits wrong[] = {
        {.lacks = 4096},
        {.dot = 2},
        {.lowest_key = 60, .highest_key = 70},
        {.max_duration = 32},
        {.max_duration = 32, .lowest_bpm = 9, .highest_bpm = 8},
        {PLAYER(0, 900, 1025)},
        {.max_bytes = 99, .notation = NOK_NOTATION_COMPOSER},
        {.reserved[28] = 1}};
    const struct nok_limits none = {0};
    struct nok_tune tune = exact_tune("T::c,7d,e");
    struct nok_tune fitted = blank_tune(1);
    size_t size = 0;

    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        ck_assert_int_eq(nok_tune_fit(&tune, &wrong[i], &fitted, NULL), NOK_ERROR_ARGUMENT);
    ck_assert_int_eq(nok_tune_fit(&tune, &none, &tune, NULL), NOK_ERROR_ARGUMENT);
    for (fitted.capacity = 0; fitted.capacity <= tune.count; fitted.capacity++)
        ck_assert_int_eq(nok_tune_fit(&tune, &none, &fitted, NULL),
                         fitted.capacity < tune.count ? NOK_ERROR_BUFFER : NOK_OK);
    ck_assert_int_eq(nok_tune_write(&tune, nok_limits_of(NOK_NOTATION_IMELODY), NULL, 0, &size),
                     NOK_ERROR_SONG);
    ck_assert_ptr_null(nok_limits_of(NOK_NOTATION_KEYS));
    ck_assert_ptr_null(nok_limits_of((enum nok_notation)7));
}
END_TEST

static struct nok_tune random_tune(void)
{
    static const unsigned durations[] = {4, 8, 16, 8, 2, 1, 32, 12, 64, 7, 48, 512};
    static const char *const marks[] = {"", "", "", "", ".", "#", ".."};
    const size_t kinds = 1 + random_below(COUNT_OF(durations));
    const unsigned octave = 2 + random_below(6);
    char text[1024];
    size_t size = (size_t)snprintf(text, sizeof text, "T:b=%u:c%u", 30 + random_below(400), octave);

    for (unsigned count = random_below(30); count > 0; count--) {
        if (random_below(60) == 0)
            size +=
                (size_t)snprintf(text + size, sizeof text - size, ",b=%u", 60 + random_below(200));
        size += (size_t)snprintf(text + size, sizeof text - size, ",%u",
                                 durations[random_below(kinds)]);
        text[size++] = "cdfgap"[random_below(6)];
        size += (size_t)snprintf(text + size, sizeof text - size, "%s",
                                 marks[random_below(COUNT_OF(marks))]);
        text[size++] = (char)('0' + octave + random_below(2));
    }
    text[size] = '\0';
    return exact_tune(text);
}

static bool sound_alike(const struct nok_tune *a, const struct nok_tune *b, double seconds)
{
    static struct nok_sound sounds[2][256];
    size_t counts[2] = {0, 0};

    ck_assert_int_eq(nok_tune_play(a, sounds[0], COUNT_OF(sounds[0]), &counts[0]), NOK_OK);
    ck_assert_int_eq(nok_tune_play(b, sounds[1], COUNT_OF(sounds[1]), &counts[1]), NOK_OK);
    for (size_t i = 0; i < counts[0] && counts[0] == counts[1]; i++)
        if (sounds[0][i].hertz != sounds[1][i].hertz ||
            sounds[0][i].start - sounds[1][i].start > seconds ||
            sounds[1][i].start - sounds[0][i].start > seconds)
            return false;
    return counts[0] == counts[1];
}

START_TEST(what_is_written_sounds_as_it_was_fitted_and_any_change_gets_a_warning)
{
    const struct nok_limits targets[] = {*nok_limits_of(NOK_NOTATION_RTTTL),
                                         *nok_limits_of(NOK_NOTATION_IMELODY),
                                         *nok_limits_of(NOK_NOTATION_MIDI),
                                         {SIMPLE},
                                         {FREE, .max_bytes = 80}};
    const struct nok_limits *limits = &targets[_i];
    const double seconds = limits->notation == NOK_NOTATION_MIDI ? 0.003 : 1e-6;
    static uint8_t bytes[1 << 14];
    size_t unchanged_tunes = 0;

    seed_random(_i);
    for (int round = 0; round < 200; round++) {
        const struct nok_tune tune = random_tune();
        const struct nok_listener listener = listen_with(&heard);
        struct nok_tune fitted = blank_tune(1);
        struct nok_tune back = blank_tune(2);
        struct nok_source source = {.bytes = bytes};

        ck_assert_int_eq(nok_tune_fit(&tune, limits, &fitted, &listener), NOK_OK);
        ck_assert(heard.warnings > 0 || sound_alike(&tune, &fitted, 1e-6));
        unchanged_tunes += heard.warnings == 0;
        ck_assert_int_eq(nok_tune_write(&fitted, limits, bytes, sizeof bytes, &source.size),
                         NOK_OK);
        source.size -= limits->notation != NOK_NOTATION_MIDI;
        ck_assert(limits->max_bytes == 0 || source.size <= limits->max_bytes);
        ck_assert_int_eq(nok_tune_read(limits->notation, &source, &back, NULL, NULL, NULL), NOK_OK);
        ck_assert_msg(sound_alike(&fitted, &back, seconds), "round %d", round);
    }
    ck_assert_uint_gt(unchanged_tunes, 10);
}
END_TEST

START_TEST(a_device_has_its_limits_by_name)
{
    const struct nok_tune tune = exact_tune("A|B:d=4,o=5,b=5,l=1:c.6");

    ck_assert_str_eq(fitted_text(&tune, nok_limits_for("esphome"), &heard),
                     "A|B:d=2,o=6,b=10:c.,c.");
    ck_assert_str_eq(fitted_text(&tune, nok_limits_for("expresslrs"), &heard),
                     "A_B:d=4,o=6,b=5:c.,c.");
    ck_assert(!nok_limits_for("nokia") && !nok_limits_for("microbit") && !nok_limits_for(NULL));
}
END_TEST

START_TEST(limits_may_be_all_zeros_but_for_a_size)
{
    struct nok_tune tune = exact_tune("T:d=4,o=5,b=149,l=1:c,7d,e..");

    ck_assert_str_eq(fitted_text(&tune, &(struct nok_limits){0}, &heard),
                     "T:d=4,o=5,b=149,l=1:c,7d,e..");
    ck_assert_str_eq(fitted_text(&tune, &(struct nok_limits){.max_bytes = 25}, &heard),
                     "T:d=4,o=5,b=149,l=1:c,7d");
    ck_assert_uint_eq(heard.warnings, 1);
    tune.notes->ticks = 480.001;
    strcpy(tune.title, "A:B");
    ck_assert_str_eq(fitted_text(&tune, &(struct nok_limits){0}, &heard),
                     "A_B:d=4,o=5,b=149,l=1:c,7d,e..");
}
END_TEST

static const char *const unfitted[] = {"T:b=125,l=2:c",     "T:b=125,s=s:c", "T:b=125:c,v=3,d",
                                       "T:b=125:c,b=100,d", "T:b=125:c3",    "T:b=5:c"};

START_TEST(what_the_limits_lack_is_not_written)
{
    const struct nok_tune tune = exact_tune(unfitted[_i]);

    ck_assert_int_eq(nok_tune_write(&tune, nok_limits_for("esphome"), NULL, 0, &(size_t){0}),
                     NOK_ERROR_SONG);
}
END_TEST

void add_exact_tune_tests(TCase *tests)
{
    tcase_add_test(tests, a_device_has_its_limits_by_name);
    tcase_add_test(tests, limits_may_be_all_zeros_but_for_a_size);
    ADD_TABLE(tests, what_the_limits_lack_is_not_written, unfitted);
    ADD_TABLE(tests, exact_rtttl_comes_back_as_it_was, unchanged);
    ADD_TABLE(tests, fits_as_the_table_says, fits);
    ADD_TABLE(tests, edits_as_the_table_says, edits);
    tcase_add_test(tests, a_warning_points_at_the_note_in_the_source);
    tcase_add_test(tests, a_tune_becomes_a_song_of_a_given_size);
    tcase_add_test(tests, a_buzzer_gets_frequencies_and_times);
    tcase_add_test(tests, a_song_is_read_with_the_options);
    tcase_add_test(tests, a_title_has_a_limit);
    tcase_add_test(tests, a_tune_out_of_range_is_refused);
    tcase_add_test(tests, limits_and_room_are_checked);
    tcase_add_loop_test(
        tests, what_is_written_sounds_as_it_was_fitted_and_any_change_gets_a_warning, 0, 5);
}
