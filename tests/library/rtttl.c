/* The RTTTL reader and writer. testdata/rtttl.tsv has more spellings, for the command. */
#include "support.h"

static const struct {
    const char *input, *written;
    enum nok_status warning;
} readings[] = {
    {"T::c", "T:d=4,o=6,b=63:c", NOK_OK},
    {"T::16c4,16d4,e", "T:d=16,o=4,b=63:c,d,4e6", NOK_OK},
    {"T::16c,4d", "T:d=4,o=6,b=63:16c,d", NOK_OK},
    {"T::p", "T:d=4,o=5,b=63:p", NOK_OK},
    {"T::c5.,d..5,h,H", "T:d=4,o=5,b=63:c.,d..,b6,b6", NOK_OK},
    {"T::3c,1d&,32e&,2f&", "T:d=3,o=6,b=63:c,1d&,48e,f", NOK_OK},
    {"T::c♯,♯d,f5♯", "T:d=4,o=6,b=63:c#,d#,f#5", NOK_OK},
    {"T:l=2;V9;sC:c,v=7,SN,b900,d=8,o5,d", "T:d=4,o=5,b=63,s=c,v=9,l=2:c6,b=900,s=n,v=7,8d",
     NOK_OK},
    {"T:d=4 o=5 b=100:c;,\n", "T:d=4,o=5,b=100:c", NOK_OK},
    {"T::d6,b5,b63,b", "T:d=4,o=6,b=63:d,b5,b", NOK_OK},
    {"d=8,o=5,b=100:c", ":d=8,o=5,b=100:c", NOK_OK},
    {"Part 2: End:d=8:c", "Part 2_ End:d=8,o=6,b=63:c", NOK_OK},
    {"T: : :c", "T:d=4,o=6,b=63:c", NOK_OK},
    {"“A”\xC2\xA0– b\t::c", "\"A\" - b:d=4,o=6,b=63:c", NOK_OK},
    {"Я’::c", "Я’:d=4,o=6,b=63:c", NOK_OK},
    {"Fifteen letters    ::c", "Fifteen letters:d=4,o=6,b=63:c", NOK_OK},
    {"Fourteen chars and more::c", "Fourteen chars:d=4,o=6,b=63:c", NOK_WARNING_TITLE},
    {"a\x01🎵\xFF::c", "a???:d=4,o=6,b=63:c", NOK_WARNING_TITLE},
    {"T:b=1:c", "T:d=4,o=6,b=25:c", NOK_WARNING_TEMPO},
    {"T:b=149:c", "T:d=4,o=6,b=140:c", NOK_WARNING_TEMPO},
    {"T:s=4:c", "T:d=4,o=6,b=63:c", NOK_WARNING_CONTROL},
    {"T:bpm=100:c", "T:d=4,o=6,b=63:c", NOK_WARNING_CONTROL},
    {"T:d=4,d=8:c", "T:d=8,o=6,b=63:c", NOK_WARNING_CONTROL},
    {"T::c0,p9,b3", "T:d=4,o=4,b=63:c,p,b7", NOK_WARNING_SHIFT},
    {"T::p#,p#", "T:d=4,o=5,b=63:p,p", NOK_WARNING_SPELLING},
    {"T::8.c.", "T:d=8,o=6,b=63:c..", NOK_WARNING_SPELLING},
    {"T:d=3:c.", "T:d=2,o=6,b=63:c", NOK_WARNING_SPELLING},
    {"T:d=64,b=800:c.,c", "T:d=32,o=6,b=900:c.,c", NOK_WARNING_SIXTY_FOURTH},
};

START_TEST(reads_and_writes_the_shortest_form)
{
    struct nok_song song = blank_song(0);
    struct heard heard;
    const struct nok_listener listener = listen_with(&heard);
    const char *input = readings[_i].input;

    ck_assert_int_eq(nok_rtttl_read(input, strlen(input), &song, NULL, &listener), NOK_OK);
    ck_assert_str_eq(text_of_song(&song), readings[_i].written);
    ck_assert_int_eq(heard.code, readings[_i].warning);
    ck_assert_uint_eq(heard.warnings, readings[_i].warning != NOK_OK);
}
END_TEST

static const struct {
    const char *input;
    enum nok_status error;
    size_t offset;
} faults[] = {
    {"", NOK_ERROR_SECTIONS, 0},
    {"c,d,e", NOK_ERROR_SECTIONS, 0},
    {"T:d=4,o=5,8c,d", NOK_ERROR_SECTIONS, 10},
    {"T:d=4:", NOK_ERROR_EMPTY, 6},
    {"T::b=100,", NOK_ERROR_EMPTY, 3},
    {"T:8c:d", NOK_ERROR_CONTROL, 2},
    {"T:d=4,o=:c", NOK_ERROR_CONTROL, 6},
    {"T:b=12.5:c", NOK_ERROR_CONTROL, 2},
    {"T:l=16:c", NOK_ERROR_CONTROL, 2},
    {"T::c,l=2", NOK_ERROR_CONTROL, 5},
    {"T::c,s=x", NOK_ERROR_CONTROL, 5},
    {"T::c,b=100c", NOK_ERROR_CONTROL, 5},
    {"T::c,b16", NOK_ERROR_NOTE, 5},
    {"T::c, d e", NOK_ERROR_NOTE, 6},
    {"T::c;d", NOK_ERROR_NOTE, 4},
    {"T::c##", NOK_ERROR_NOTE, 3},
    {"T::c...", NOK_ERROR_NOTE, 3},
    {"T::6c.", NOK_ERROR_NOTE, 3},
    {"T::0c", NOK_ERROR_NOTE, 3},
    {"T::96c", NOK_ERROR_NOTE, 3},
    {"T:d=5:4c,c", NOK_ERROR_NOTE, 9},
    {"T:o=10:p,c", NOK_ERROR_NOTE, 9},
    {"T:d=4:c,dU:d=4:e", NOK_ERROR_NOTE, 8},
    {"T::c,dU::e", NOK_ERROR_NOTE, 5},
    {"T::c,a_line_of_text_that_is_too_long_to_quote", NOK_ERROR_NOTE, 5},
    {"T::c4,b3,c7", NOK_ERROR_SPAN, 6},
};

START_TEST(refuses_at_the_damaged_spot)
{
    struct nok_song song = blank_song(0);
    struct heard heard;
    const struct nok_listener listener = listen_with(&heard);
    const size_t size = strlen(faults[_i].input);
    char *input = exact_copy(faults[_i].input, size);

    ck_assert_int_eq(nok_rtttl_read(input, size, &song, NULL, &listener), faults[_i].error);
    ck_assert_int_eq(heard.code, faults[_i].error);
    ck_assert_uint_eq(heard.errors, 1);
    ck_assert_uint_eq(heard.offset, faults[_i].offset);
    ck_assert_uint_eq(song.count, 0);
    free(input);
}
END_TEST

START_TEST(options_replace_the_header)
{
    const char tune[] = "T:b=0,s=c,v=1,l=1:c,v=2,b";
    const struct nok_read_options options = {
        .title = "New",
        .bpm = 100,
        .transpose = 1,
        .default_octave = 4,
        .overrides = NOK_OVERRIDE_STYLE | NOK_OVERRIDE_VOLUME | NOK_OVERRIDE_LOOP,
    };
    struct nok_song song = blank_song(0);

    ck_assert_int_eq(nok_rtttl_read(tune, strlen(tune), &song, &options, NULL), NOK_OK);
    ck_assert_str_eq(text_of_song(&song), "New:d=4,o=5,b=100,v=0:c#4,v=2,c");
}
END_TEST

START_TEST(the_note_limit_counts_loops)
{
    struct nok_song song = blank_song(0);
    char tune[ROOM / 8] = "T:l=7:";
    size_t size = strlen(tune);

    for (size_t i = 0; i <= NOK_MAX_NOTES / 8; i++) {
        tune[size++] = 'c';
        tune[size++] = ',';
    }
    ck_assert_int_eq(nok_rtttl_read(tune, size - 2, &song, NULL, NULL), NOK_OK);
    ck_assert_int_eq(nok_rtttl_read(tune, size, &song, NULL, NULL), NOK_ERROR_LIMIT);
}
END_TEST

START_TEST(any_song_survives_write_then_read)
{
    seed_random(_i);
    for (int round = 0; round < 50; round++) {
        const struct nok_song song = random_song(200, 100);
        const char *text = text_of_song(&song);
        struct nok_song again = blank_song(1);
        struct heard heard;
        const struct nok_listener listener = listen_with(&heard);

        ck_assert_int_eq(nok_rtttl_read(text, strlen(text), &again, NULL, &listener), NOK_OK);
        ck_assert_uint_eq(heard.warnings, 0);
        assert_same_song(&song, &again);
    }
}
END_TEST

void add_rtttl_tests(TCase *tests)
{
    ADD_TABLE(tests, reads_and_writes_the_shortest_form, readings);
    ADD_TABLE(tests, refuses_at_the_damaged_spot, faults);
    tcase_add_test(tests, options_replace_the_header);
    tcase_add_test(tests, the_note_limit_counts_loops);
    tcase_add_loop_test(tests, any_song_survives_write_then_read, 0, 4);
}
