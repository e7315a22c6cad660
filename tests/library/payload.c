/* The encoder's default layout, and the decoder's whole grammar. */
#include <stdio.h>

#include "support.h"

/* Payloads are spelled in bits; a slash fills the octet. */
#define PROGRAMMING "0100101/"
#define UNICODE "0100010/"
#define SOUND "0011101"
#define OPEN "00000010" PROGRAMMING SOUND
#define UNTITLED OPEN "010"
#define ONE "00000001"
#define TWO "00000010"
#define THREE "00000011"
#define REPLAY "00000000"
#define A "000 00 0000"
#define B "000 01 0000"
#define A_TWICE "000 00 0001"
#define A_ENDLESS "000 00 1111"
#define C "001 0001 010 00"
#define D "001 0011 010 00"
#define OCTAVE_6 "010 10"
#define SONG_C UNTITLED ONE A ONE C "/"
#define END "/00000000"
#define TUNE(notes) ":d=4,o=5,b=63" notes "\n"

static size_t from_bits(const char *bits, uint8_t *payload)
{
    size_t position = 0;

    for (; *bits; bits++) {
        if (*bits == '/') {
            position = (position + 7) / 8 * 8;
        } else if (*bits != ' ') {
            payload[position / 8] |= (uint8_t)((*bits - '0') << (7 - position % 8));
            position++;
        }
    }
    return (position + 7) / 8;
}

static const struct {
    const char *bits;
    const char *songs;    /* a line each; for a fault, with the notes before it */
    enum nok_status code; /* of the warning or error */
} grammar[] = {
    {SONG_C END, TUNE(":c"), NOK_OK},
    {SONG_C, TUNE(":c"), NOK_OK},
    {SONG_C END END END, TUNE(":c"), NOK_OK},
    {OPEN "001 0001 11111100" ONE A ONE C END, "ü" TUNE(":c"), NOK_OK},
    {THREE PROGRAMMING UNICODE SOUND "001 0001 0000010000101111" ONE A ONE C END, "Я" TUNE(":c"),
     NOK_OK},
    {THREE PROGRAMMING UNICODE SOUND "001 0010 1101100000111100 1101111110110101" ONE A ONE C END,
     "🎵" TUNE(":c"), NOK_OK},
    {"00000100" PROGRAMMING UNICODE "0000101 0100010/" SOUND "001 0001 01000001" ONE A ONE C END,
     "A" TUNE(":c"), NOK_OK},
    {THREE PROGRAMMING UNICODE SOUND "010" ONE A ONE D "/" OPEN "001 0001 01000001" ONE A ONE C END,
     TUNE(":d") "A" TUNE(":c"), NOK_OK},
    {THREE PROGRAMMING SOUND "010" ONE A ONE C "/" SOUND "010" ONE A ONE D END,
     TUNE(":c") TUNE(":d"), NOK_OK},
    {SONG_C ONE "0000101 0100010" END, TUNE(":c"), NOK_OK},
    {UNTITLED ONE A THREE "001 0001 010 01  001 0001 010 10  001 0001 010 11" END,
     TUNE(":c.,c..,6c"), NOK_OK},
    {UNTITLED ONE A "00000100 101 0000  011 10  100 11111" C END, ":d=4,o=5,b=900,s=s,v=0:c\n",
     NOK_OK},
    {UNTITLED ONE A_TWICE ONE C END, TUNE(",l=1:c"), NOK_OK},
    {UNTITLED ONE A_ENDLESS ONE C END, TUNE(",l=15:c"), NOK_OK},
    {UNTITLED TWO A_TWICE ONE C B ONE D END, TUNE(":c,c,d"), NOK_OK},
    {UNTITLED TWO A ONE OCTAVE_6 B ONE C END, ":d=4,o=6,b=63:c\n", NOK_OK},
    {UNTITLED THREE A ONE C B ONE D A_TWICE REPLAY END, TUNE(":c,d,c,c"), NOK_OK},
    {UNTITLED THREE A ONE C A ONE D A REPLAY END, TUNE(":c,d,d"), NOK_OK},

    {UNTITLED TWO A ONE C A_ENDLESS ONE D END, TUNE(":c,d"), NOK_WARNING_ENDLESS},
    {UNTITLED ONE A_TWICE THREE C OCTAVE_6 D END, TUNE(",l=1:c,d6"), NOK_WARNING_REPEAT},
    {UNTITLED THREE A ONE C B TWO OCTAVE_6 D A REPLAY END, ":d=4,o=6,b=63:c5,d,c\n",
     NOK_WARNING_REPEAT},
    {UNTITLED ONE A THREE C D END, TUNE(":c,d"), NOK_WARNING_COUNT},
    {UNTITLED ONE A THREE C D, TUNE(":c,d"), NOK_WARNING_COUNT},
    {UNTITLED ONE A ONE C D END, TUNE(":c"), NOK_WARNING_COUNT},
    {SONG_C END "11111111", TUNE(":c"), NOK_WARNING_TRAILING},
    {SONG_C "00000111 11111111", TUNE(":c"), NOK_WARNING_TRAILING},
    {TWO "0100101 1" SOUND "010" ONE A ONE C END, TUNE(":c"), NOK_WARNING_TRAILING},
    {OPEN "001 0001 00000000" ONE A ONE C END, "_" TUNE(":c"), NOK_WARNING_TITLE},

    {"", "", NOK_ERROR_TRUNCATED},
    {UNTITLED ONE A THREE C D "001", TUNE(":c,d"), NOK_ERROR_TRUNCATED},
    {SONG_C OPEN, TUNE(":c"), NOK_ERROR_TRUNCATED},
    {END, "", NOK_ERROR_EMPTY},
    {ONE PROGRAMMING END, "", NOK_ERROR_EMPTY},
    {UNTITLED "00000000" END, "", NOK_ERROR_EMPTY},
    {UNTITLED ONE A ONE OCTAVE_6 END, "", NOK_ERROR_EMPTY},
    {UNTITLED TWO A ONE C B REPLAY END, TUNE(":c"), NOK_ERROR_REPLAY},
    {TWO "1111111" END, "", NOK_ERROR_RESERVED},
    {OPEN "011" ONE A ONE C END, "", NOK_ERROR_RESERVED},
    {UNTITLED TWO A ONE C D END END, TUNE(":c"), NOK_ERROR_RESERVED},
    {UNTITLED ONE A TWO C "001 1101 010 00" END, TUNE(":c"), NOK_ERROR_RESERVED},
    {UNTITLED ONE A TWO C "001 0001 110 00" END, TUNE(":c"), NOK_ERROR_RESERVED},
    {UNTITLED ONE A THREE C "011 11" D END, TUNE(":c"), NOK_ERROR_RESERVED},
    {UNTITLED ONE A THREE C "110 00" D END, TUNE(":c"), NOK_ERROR_RESERVED},
    {UNTITLED ONE A THREE C END D END, TUNE(":c"), NOK_ERROR_RESERVED},
};

START_TEST(decodes_each_rule_of_the_grammar)
{
    uint8_t payload[64] = {0};
    const size_t size = from_bits(grammar[_i].bits, payload);
    const bool good = grammar[_i].code == NOK_OK || grammar[_i].code >= NOK_WARNING_TITLE;
    struct nok_song song = blank_song(0);
    struct nok_cursor cursor = {{0}};
    struct heard heard;
    const struct nok_listener listener = listen_with(&heard);
    enum nok_status status = NOK_OK;
    char songs[256] = "";

    for (size_t at = 0; status == NOK_OK;) {
        status = nok_decode(payload, size, &song, &cursor, &listener);
        if (song.count > 0)
            at += (size_t)snprintf(songs + at, sizeof songs - at, "%s\n", text_of_song(&song));
    }
    ck_assert_str_eq(songs, grammar[_i].songs);
    ck_assert_int_eq(heard.code, grammar[_i].code);
    ck_assert_uint_eq(heard.warnings + heard.errors, grammar[_i].code != NOK_OK);
    ck_assert_int_eq(status, good ? NOK_END : grammar[_i].code);
    ck_assert(!good || heard.field_bits == size * 8);
}
END_TEST

START_TEST(without_a_cursor_further_songs_get_a_warning)
{
    uint8_t payload[64] = {0};
    const size_t size = from_bits(SONG_C SONG_C END, payload);
    struct nok_song song = blank_song(0);
    struct heard heard;
    const struct nok_listener listener = listen_with(&heard);

    ck_assert_int_eq(nok_decode(payload, size, &song, NULL, &listener), NOK_OK);
    ck_assert_int_eq(heard.code, NOK_WARNING_TRAILING);
}
END_TEST

/* Two pairs that other converters have published. */
static const char *const published[][2] = {
    {"Ionian:d=8,o=5,b=240:c,d,e,f,g,a,b,c6;",
     "024A3A5925BDB9A585B804001928CAE4584D8558598618698718A22C00"},
    {"Wastelands:o=4,d=4,b=130,l=4:8f,8f#,g#,a5,f#,8b,8c#,d#,8e,8f,g,c,a,f#,d#,8f,8f#,g#,a5,f#,8b,"
     "8c#,d#,d,c,b,c,b,a,2a,c,2a#.",
     "024A3A695D85CDD195B185B991CC0408511CCAE82CC2EC32849A420BA0E30930A20AB0B30C208A0D20BA0A20B30BB"
     "0"
     "CA1269082E838C24C288268228388228388348344228365000"},
};

START_TEST(writes_the_published_pairs_byte_for_byte)
{
    const struct nok_song song = song_of(published[_i][0]);
    size_t size = 0;
    const uint8_t *payload = payload_of(&song, NULL, &size);
    char hex[256] = "";

    for (size_t i = 0; i < size; i++)
        snprintf(hex + 2 * i, sizeof hex - 2 * i, "%02X", payload[i]);
    ck_assert_str_eq(hex, published[_i][1]);
}
END_TEST

/* With tempo, style and volume, 252 notes fill a pattern. */
static const struct {
    size_t notes;
    uint8_t loop, patterns;
    enum nok_status warning;
} overflows[] = {
    {252, 0, 1, NOK_OK},  {253, 0, 2, NOK_OK},
    {507, 0, 2, NOK_OK},  {508, 0, 3, NOK_OK},
    {252, 2, 1, NOK_OK},  {253, 2, 4, NOK_OK},
    {252, 15, 1, NOK_OK}, {253, 15, 2, NOK_WARNING_ENDLESS},
};

START_TEST(goes_on_in_further_patterns)
{
    struct nok_song song = song_of("::c5");
    struct heard heard;
    const struct nok_listener listener = listen_with(&heard);
    uint8_t payload[2048];
    size_t size = 0;

    while (song.count < overflows[_i].notes)
        song.notes[song.count++] = song.notes[0];
    song.loop = overflows[_i].loop;
    ck_assert_int_eq(nok_encode(&song, payload, sizeof payload, &size, NULL, &listener), NOK_OK);
    ck_assert_int_eq(heard.code, overflows[_i].warning);
    ck_assert_uint_eq((payload[3] & 3U) << 6 | payload[4] >> 2, overflows[_i].patterns);
    ck_assert(plays_as(payload, size, &song));
}
END_TEST

START_TEST(refuses_a_song_of_over_255_patterns)
{
    struct nok_song song = song_of("::c4,b=25,s=c,v=1,c7");
    size_t size = 0;

    for (; song.count < NOK_MAX_NOTES; song.count++)
        song.notes[song.count] = song.notes[song.count % 2];
    ck_assert_int_eq(nok_encode(&song, NULL, 0, &size, NULL, NULL), NOK_ERROR_LIMIT);
    ck_assert_int_eq(nok_fit(&song, ROOM, NULL), NOK_OK);
    ck_assert_uint_eq(song.count, 255 * 255 / 5);
}
END_TEST

START_TEST(any_song_survives_encode_then_decode)
{
    seed_random(_i);
    for (int round = 0; round < 50; round++) {
        struct nok_song song = random_song(700, 100);
        struct nok_song again = blank_song(1);
        size_t size = 0;

        song.count = song.loop > 0 ? 1 + song.count % 50 : song.count; /* one pattern, to keep l= */
        const uint8_t *payload = payload_of(&song, NULL, &size);
        ck_assert(plays_as(payload, size, &song));
        ck_assert_int_eq(nok_decode(payload, size, &again, NULL, NULL), NOK_OK);
        assert_same_song(&song, &again);
    }
}
END_TEST

/* Either a valid song and no error, or exactly one error. */
static enum nok_status decode_damaged(const uint8_t *payload, size_t size)
{
    struct nok_song song = blank_song(1);
    struct heard heard;
    const struct nok_listener listener = listen_with(&heard);
    uint8_t *copy = exact_copy(payload, size);
    const enum nok_status status = nok_decode(copy, size, &song, NULL, &listener);
    size_t needed = 0;

    free(copy);
    ck_assert_uint_eq(heard.errors, status != NOK_OK);
    ck_assert(status != NOK_OK ||
              nok_encode(&song, NULL, 0, &needed, NULL, NULL) == NOK_ERROR_BUFFER);
    return status;
}

START_TEST(every_prefix_and_flipped_bit_gives_a_result_or_an_error)
{
    seed_random(_i);

    const struct nok_song song = random_song(60, 8);
    const struct nok_encode_options options = {.compaction = (uint8_t)(_i % 3)};
    size_t size = 0;
    const uint8_t *original = payload_of(&song, &options, &size);
    uint8_t *payload = exact_copy(original, size);

    for (size_t prefix = 0; prefix <= size; prefix++)
        ck_assert_int_eq(decode_damaged(payload, prefix),
                         prefix + 1 < size ? NOK_ERROR_TRUNCATED : NOK_OK);
    for (size_t bit = 0; bit < size * 8; bit++) {
        payload[bit / 8] ^= (uint8_t)(1U << bit % 8);
        decode_damaged(payload, size);
        payload[bit / 8] = original[bit / 8];
    }
    free(payload);
}
END_TEST

void add_payload_tests(TCase *tests)
{
    ADD_TABLE(tests, decodes_each_rule_of_the_grammar, grammar);
    tcase_add_test(tests, without_a_cursor_further_songs_get_a_warning);
    ADD_TABLE(tests, writes_the_published_pairs_byte_for_byte, published);
    ADD_TABLE(tests, goes_on_in_further_patterns, overflows);
    tcase_add_test(tests, refuses_a_song_of_over_255_patterns);
    tcase_add_loop_test(tests, any_song_survives_encode_then_decode, 0, 4);
    tcase_add_loop_test(tests, every_prefix_and_flipped_bit_gives_a_result_or_an_error, 0, 12);
}
