/* Composer, iMelody and Flipper text, plain RTTTL, and the start of any tune. */
#include <stdio.h>

#include "support.h"

#define IMELODY(head, melody) "BEGIN:IMELODY\r\n" head "MELODY:" melody "\r\nEND:IMELODY\r\n"
#define BEAT "BEAT:125\r\n"
#define FLIPPER                                                                                    \
    "Filetype: Flipper Music Format\nVersion: 0\nBPM: 125\nDuration: 4\nOctave: 5\nNotes: "
#define HI ":d=8,o=5,b=125:e6,16p,g#,4a."

/* The code is that of the last warning or of the error; after an error there is no tune. */
static const struct {
    enum nok_notation notation;
    enum nok_status code;
    const char *text, *tune;
} readings[] = {
    {NOK_NOTATION_COMPOSER, NOK_OK, "Hi:Tempo=125:8e2, 16-, 8#g1, 4.a1", "Hi" HI},
    {NOK_NOTATION_COMPOSER, NOK_OK, "Tempo 2: Hi:Tempo=125\n8E2 16P 8G#1 4A1.", "Tempo 2_ Hi" HI},
    {NOK_NOTATION_COMPOSER, NOK_OK, "(Tempo=125): 8e216-8#g14.a1", HI},
    {NOK_NOTATION_COMPOSER, NOK_OK, "Hi (tempo: 125 bpm) 4h1 4#e3 4.-", "Hi:d=4,o=5,b=125:b,f7,p."},
    {NOK_NOTATION_COMPOSER, NOK_WARNING_TEMPO, "4c1 4d1", ":d=4,o=5,b=112:c,d"},
    {NOK_NOTATION_COMPOSER, NOK_WARNING_TEMPO, "Tempo=120 4c1", ":d=4,o=5,b=125:c"},
    {NOK_NOTATION_COMPOSER, NOK_WARNING_SPELLING, "Tempo=125 4a 28b2", ":d=4,o=6,b=125:a,8b"},
    {NOK_NOTATION_COMPOSER, NOK_WARNING_SPELLING, "Tempo=125 4#b1", ":d=4,o=6,b=125:c"},
    {NOK_NOTATION_COMPOSER, NOK_WARNING_SPELLING, "Tempo=125 4a 8b2", ":d=4,o=5,b=125:a,8b6"},
    {NOK_NOTATION_COMPOSER, NOK_WARNING_SPELLING, "Tempo=125 4a 16b 1#c 2d 32e",
     ":d=4,o=5,b=125:a,16b,1c#,2d,32e"},
    {NOK_NOTATION_COMPOSER, NOK_WARNING_SPELLING, "Tempo=125 4a 2 4b 1", ":d=4,o=5,b=125:a6,b"},
    {NOK_NOTATION_COMPOSER, NOK_OK, "Hi:Tempo=125:8e2 16\u2013 8#g1 4.a1", "Hi" HI},
    {NOK_NOTATION_COMPOSER, NOK_ERROR_NOTE, "Tempo=125 4a, 8b, 2c#", NULL},
    {NOK_NOTATION_COMPOSER, NOK_ERROR_NOTE, "Tempo=125 4a1 8b5", NULL},
    {NOK_NOTATION_COMPOSER, NOK_ERROR_NOTE, "Tempo=125 4a1 8bx", NULL},
    {NOK_NOTATION_COMPOSER, NOK_ERROR_NOTE, "Tempo=125 6a1", NULL},
    {NOK_NOTATION_COMPOSER, NOK_ERROR_NOTE, "Tempo=125 4a1 b2", NULL},
    {NOK_NOTATION_COMPOSER, NOK_ERROR_CONTROL, "Tempo=0 4a1", NULL},
    {NOK_NOTATION_COMPOSER, NOK_ERROR_EMPTY, "Hi:Tempo=125", NULL},

    {NOK_NOTATION_KEYS, NOK_OK, "Hi:Tempo=125:38* 08 5**# (6)9", "Hi" HI},
    {NOK_NOTATION_KEYS, NOK_OK, "Hi:Tempo=125\n38*,085**#(hold 6)9", "Hi" HI},
    {NOK_NOTATION_KEYS, NOK_WARNING_TEMPO, "1 2*", ":d=4,o=5,b=112:c,d6"},
    {NOK_NOTATION_KEYS, NOK_ERROR_NOTE, "Tempo=125 8 1", NULL},
    {NOK_NOTATION_KEYS, NOK_ERROR_NOTE, "Tempo=125 18888", NULL},
    {NOK_NOTATION_KEYS, NOK_ERROR_NOTE, "Tempo=125 1999", NULL},
    {NOK_NOTATION_KEYS, NOK_ERROR_NOTE, "Tempo=125 1 0*", NULL},
    {NOK_NOTATION_KEYS, NOK_ERROR_NOTE, "Tempo=125 1 0#", NULL},
    {NOK_NOTATION_KEYS, NOK_ERROR_NOTE, "Tempo=125 1##", NULL},
    {NOK_NOTATION_KEYS, NOK_ERROR_NOTE, "Tempo=125 (1 2", NULL},

    {NOK_NOTATION_IMELODY, NOK_OK,
     IMELODY("COMPOSER:x\r\n beat: 9\r\nBE\r\n AT:1\r\n 25\r\nVOLUME:V-\r\n", "c2"),
     ":d=4,o=5,b=125,v=6:c"},
    {NOK_NOTATION_IMELODY, NOK_OK, "NAME:Hi\n  BEAT:125\n  VOLUME:V+\n  MELODY:c2\n  d2",
     "Hi:d=4,o=5,b=125,v=8:c,d"},
    {NOK_NOTATION_IMELODY, NOK_OK, IMELODY("NAME:H\r\n i\r\n" BEAT, "*5e3r4*\r\n 4#g3a2."),
     "Hi" HI},
    {NOK_NOTATION_IMELODY, NOK_OK, "BEAT:125\nSTYLE:2\nVOLUME:3\nMELODY:&c2:V+d2;V-V15e2",
     ":d=4,o=5,b=125,s=s,v=3:b..4,v=4,6d,v=15,e"},
    {NOK_NOTATION_IMELODY, NOK_OK, IMELODY(BEAT, "(c2d2@0)"), ":d=4,o=5,b=125,l=15:c,d"},
    {NOK_NOTATION_IMELODY, NOK_OK, IMELODY(BEAT, "(c2@3V+)d2"),
     ":d=4,o=5,b=125:c,v=8,c,v=9,c,v=10,d"},
    {NOK_NOTATION_IMELODY, NOK_WARNING_ENDLESS, IMELODY(BEAT, "c2(d2@0)"), ":d=4,o=5,b=125:c,d"},
    {NOK_NOTATION_IMELODY, NOK_WARNING_REPEAT, IMELODY(BEAT, "(c2*5d2@2)e2"),
     ":d=4,o=6,b=125:c5,d,c5,d,e"},
    {NOK_NOTATION_IMELODY, NOK_WARNING_LOSS, IMELODY(BEAT, "backonb2ledoff"), ":d=4,o=5,b=125:b"},
    {NOK_NOTATION_IMELODY, NOK_WARNING_TEMPO, IMELODY("", "c2"), ":d=4,o=5,b=125:c"},
    {NOK_NOTATION_IMELODY, NOK_WARNING_SHIFT, IMELODY(BEAT, "*8c2"), ":d=4,o=7,b=125:c"},
    {NOK_NOTATION_IMELODY, NOK_WARNING_TRAILING, "BEGIN:IMELODY\n" BEAT "MELODY:c2",
     ":d=4,o=5,b=125:c"},
    {NOK_NOTATION_IMELODY, NOK_ERROR_SPAN, IMELODY(BEAT, "*0c2*8c2"), NULL},
    {NOK_NOTATION_IMELODY, NOK_ERROR_NOTE, IMELODY(BEAT, "c6"), NULL},
    {NOK_NOTATION_IMELODY, NOK_ERROR_NOTE, IMELODY(BEAT, "*9c2"), NULL},
    {NOK_NOTATION_IMELODY, NOK_ERROR_NOTE, IMELODY(BEAT, "((c2@2)@2)"), NULL},
    {NOK_NOTATION_IMELODY, NOK_ERROR_CONTROL, IMELODY(BEAT, "V16c2"), NULL},
    {NOK_NOTATION_IMELODY, NOK_ERROR_CONTROL, IMELODY("STYLE:S3\r\n", "c2"), NULL},
    {NOK_NOTATION_IMELODY, NOK_ERROR_LIMIT, IMELODY(BEAT, "(c2@999999)"), NULL},
    {NOK_NOTATION_IMELODY, NOK_ERROR_SECTIONS, "BEGIN:IMELODY\nEND:IMELODY", NULL},

    {NOK_NOTATION_FLIPPER, NOK_OK, FLIPPER "8E6, 16P, 8G#0, A.", "file" HI},
    {NOK_NOTATION_FLIPPER, NOK_OK, FLIPPER "8e6 16P 8G_5 4A5.\n", "file" HI},
    {NOK_NOTATION_FLIPPER, NOK_OK, FLIPPER "6C.., 12D, 6E.", "file:d=4,o=5,b=125:c.,12d,e"},
    {NOK_NOTATION_FLIPPER, NOK_WARNING_SIXTY_FOURTH, FLIPPER "C, 128D",
     "file:d=4,o=5,b=125:c,b=500,32d"},
    {NOK_NOTATION_FLIPPER, NOK_WARNING_SPELLING, FLIPPER "C.6", "file:d=4,o=6,b=125:c."},
    {NOK_NOTATION_FLIPPER, NOK_ERROR_NOTE, FLIPPER "C..", NULL},
    {NOK_NOTATION_FLIPPER, NOK_ERROR_NOTE, FLIPPER "5C", NULL},
    {NOK_NOTATION_FLIPPER, NOK_ERROR_NOTE, FLIPPER "8C8D", NULL},
    {NOK_NOTATION_FLIPPER, NOK_ERROR_NOTE, FLIPPER "X", NULL},
    {NOK_NOTATION_FLIPPER, NOK_ERROR_SECTIONS, "BPM: 125\nNotes: C", NULL},
};

START_TEST(reads_as_the_table_says)
{
    const size_t size = strlen(readings[_i].text);
    void *bytes = exact_copy(readings[_i].text, size);
    const struct nok_source source = {bytes, size, "file", NULL, 0, 0, {0}};
    struct nok_song song = blank_song(0);
    struct nok_song counted = {.capacity = 0};
    struct heard heard;
    const struct nok_listener listener = listen_with(&heard);
    const enum nok_status status = nok_read(readings[_i].notation, &source, &song, NULL, &listener);
    const enum nok_status uncounted =
        nok_read(readings[_i].notation, &source, &counted, NULL, NULL);

    free(bytes);
    ck_assert_int_eq(heard.code, readings[_i].code);
    ck_assert_int_eq(status, readings[_i].tune ? NOK_OK : readings[_i].code);
    if (readings[_i].tune) {
        ck_assert_str_eq(text_of_song(&song), readings[_i].tune);
        ck_assert(uncounted == NOK_ERROR_BUFFER && counted.count == song.count);
    }
}
END_TEST

static const char *written(enum nok_notation notation, const struct nok_song *song, bool plain,
                           struct heard *heard)
{
    static char text[4 * ROOM];
    const struct nok_listener listener = listen_with(heard);
    size_t size = 0;

    return nok_write(notation, song, text, sizeof text, &size,
                     &(struct nok_write_options){.plain = plain}, &listener) == NOK_OK
               ? text
               : NULL;
}

static struct nok_song read_back(enum nok_notation notation, const char *text)
{
    struct nok_song song = blank_song(1);

    ck_assert_int_eq(nok_read(notation, &(struct nok_source){.bytes = text, .size = strlen(text)},
                              &song, NULL, NULL),
                     NOK_OK);
    return song;
}

static const struct {
    enum nok_notation notation;
    enum nok_status code;
    const char *tune, *text;
} writings[] = {
    {NOK_NOTATION_COMPOSER, NOK_OK, "Hi:b=125:8e6,16p,16g#5,4a.5,2p,4c7,8c#5",
     "Hi:Tempo=125:8e2 16- 16#g1 4.a1 2- 4c3 8#c1"},
    {NOK_NOTATION_KEYS, NOK_OK, "Hi:b=125:8e6,16p,16g#5,4a.5,2p,4c7,8c#5",
     "Hi:Tempo=125:38* 08 58**# (6)99 09 1** 18*#"},
    {NOK_NOTATION_COMPOSER, NOK_WARNING_SHIFT, ":b=125:c4,c6", ":Tempo=125:4c1 4c3"},
    {NOK_NOTATION_COMPOSER, NOK_WARNING_TIMING, ":b=125:c,p.,d", ":Tempo=125:4c2 4- 8- 4d2"},
    {NOK_NOTATION_COMPOSER, NOK_WARNING_TIMING, ":b=250:c,2d", ":Tempo=125:8c2 4d2"},
    {NOK_NOTATION_COMPOSER, NOK_WARNING_TIMING, ":b=80:c,12d,12e,12f",
     ":Tempo=125:4.c2 8d2 8e2 8f2"},
    {NOK_NOTATION_COMPOSER, NOK_ERROR_SPAN, ":b=125:c4,c7", NULL},
    {NOK_NOTATION_IMELODY, NOK_OK, "Hi:b=125,s=c:c5,d6,8e.6,p,v=9,f#5,g5",
     "BEGIN:IMELODY\r\nVERSION:1.2\r\nFORMAT:CLASS1.0\r\nNAME:Hi\r\nBEAT:125\r\nSTYLE:S1\r\nVOLUME:"
     "V7\r\n"
     "MELODY:c2*5d2*5e3.r2V9*4#f2g2\r\nEND:IMELODY\r\n"},
};

START_TEST(writes_as_the_table_says)
{
    const struct nok_song song = song_of(writings[_i].tune);
    struct heard heard;

    ck_assert_pstr_eq(written(writings[_i].notation, &song, false, &heard), writings[_i].text);
    ck_assert_int_eq(heard.code, writings[_i].code);
}
END_TEST

/* Types the keys on a phone's keypad, and returns the codes that it shows. */
static const char *type_keys(const char *keys)
{
    static char codes[ROOM];
    struct code {
        int key, duration, octave;
        bool dotted, sharp;
    } last = {0}, sounding = {.duration = 4, .octave = 1};
    char *end = codes;

    for (; *keys; keys++) {
        if (*keys >= '0' && *keys <= '7')
            last = (struct code){*keys - '0', sounding.duration, sounding.octave, keys[1] == ')',
                                 false};
        last.duration = *keys == '8'   ? last.duration * 2
                        : *keys == '9' ? last.duration / 2
                                       : last.duration;
        last.octave = *keys == '*' ? last.octave % 3 + 1 : last.octave;
        last.sharp |= *keys == '#';
        if (keys[1] != ' ' && keys[1] != '\0')
            continue;
        sounding = last.key > 0 ? last : sounding;
        end += snprintf(end, 16, last.key > 0 ? "%s%d%s%s%c%d" : "%s%d%s%s-",
                        end > codes ? " " : "", last.duration, last.dotted ? "." : "",
                        last.sharp ? "#" : "", " cdefgab"[last.key], last.octave);
    }
    return codes;
}

static void assert_same_pitches(const struct nok_song *song, const struct nok_song *again,
                                size_t plays)
{
    size_t at = 0;

    for (size_t i = 0; i < song->count * plays; i++) {
        const struct nok_note *note = &song->notes[i % song->count];

        if (note->pitch == NOK_PAUSE)
            continue;
        while (at < again->count && again->notes[at].pitch == NOK_PAUSE)
            at++;
        if (at == again->count || again->notes[at].pitch != note->pitch ||
            again->notes[at].scale != note->scale)
            ck_abort_msg("note %zu differs", i);
        at++;
    }
}

static struct nok_song audible_song(void)
{
    struct nok_song song = random_song(30, 8);

    for (size_t i = 0; i < song.count; i++) {
        song.notes[i].volume = 7;
        song.notes[i].scale += song.notes[i].pitch != NOK_PAUSE && song.notes[i].scale == 0;
    }
    return song;
}

START_TEST(the_keys_type_the_codes_and_both_keep_the_pitches)
{
    struct heard heard;

    seed_random(_i);
    for (int round = 0; round < 40; round++) {
        const struct nok_song song = audible_song();
        const size_t plays = song.loop == NOK_LOOP_ENDLESS ? 1 : song.loop + 1U;
        const char *typed =
            type_keys(strrchr(written(NOK_NOTATION_KEYS, &song, false, &heard), ':') + 1);
        const char *codes = written(NOK_NOTATION_COMPOSER, &song, false, &heard);
        struct nok_song again = read_back(NOK_NOTATION_COMPOSER, codes);

        ck_assert(strcmp(typed, strrchr(codes, ':') + 1) == 0);
        assert_same_pitches(&song, &again, plays);

        char *const tune = strdup(text_of_song(&again));
        again = read_back(NOK_NOTATION_KEYS, written(NOK_NOTATION_KEYS, &song, false, &heard));
        ck_assert_str_eq(text_of_song(&again), tune);
        free(tune);
        again = read_back(NOK_NOTATION_RTTTL, written(NOK_NOTATION_RTTTL, &song, true, &heard));
        assert_same_pitches(&song, &again, plays);
    }
}
END_TEST

START_TEST(any_song_survives_imelody_or_gets_a_warning)
{
    size_t whole = 0;

    seed_random(_i);
    for (int round = 0; round < 200; round++) {
        const struct nok_song song = random_song(80, 1 + random_below(8));
        struct heard heard;
        const char *text = written(NOK_NOTATION_IMELODY, &song, false, &heard);
        const struct nok_song again = read_back(NOK_NOTATION_IMELODY, text);

        for (const char *line = text; *line; line = strchr(line, '\n') + 1)
            if (strchr(line, '\r') - line > 75)
                ck_abort_msg("%s", line);
        assert_same_pitches(&song, &again, 1);
        if (heard.warnings == 0)
            assert_same_song(&song, &again);
        whole += heard.warnings == 0;
    }
    ck_assert_uint_gt(whole, 100);
}
END_TEST

static const struct {
    const char *tune;
    uint32_t start_ms;
    const char *rest;
} starts[] = {
    {":o=5,b=100:c,d,p,e", 600, ":d=4,o=5,b=100:d,p,e"},
    {":o=5,b=100:c,d,p,e", 601, ":d=4,o=5,b=100:e"},
    {":o=5,b=100,l=2:c,d", 1800, ":d=4,o=5,b=100:d,c,d"},
    {":o=5,b=100,l=15:c,d", 1, ":d=4,o=5,b=100,l=15:d"},
    {":o=5,b=100:c,d,p", 601, NULL},
};

START_TEST(a_start_drops_what_precedes_the_next_note)
{
    const struct nok_source source = {
        .bytes = starts[_i].tune, .size = strlen(starts[_i].tune), .start_ms = starts[_i].start_ms};
    struct nok_song song = blank_song(0);

    ck_assert_int_eq(nok_read(NOK_NOTATION_RTTTL, &source, &song, NULL, NULL),
                     starts[_i].rest ? NOK_OK : NOK_ERROR_EMPTY);
    ck_assert_pstr_eq(song.count > 0 ? text_of_song(&song) : NULL, starts[_i].rest);
}
END_TEST

START_TEST(options_replace_the_header_of_any_notation)
{
    static const char text[] = IMELODY("NAME:Hi\r\nBEAT:120\r\nSTYLE:S1\r\nVOLUME:V3\r\n", "c2");
    const struct nok_read_options options = {"New", 100, 2, 0, 7, NOK_STACCATO, 9, 1, {0}};
    struct nok_song song = blank_song(0);

    nok_read(NOK_NOTATION_IMELODY, &(struct nok_source){.bytes = text, .size = strlen(text)}, &song,
             &options, NULL);
    ck_assert_str_eq(text_of_song(&song), "New:d=4,o=5,b=100,s=s,v=9,l=1:d");
}
END_TEST

START_TEST(arguments_are_checked_and_sizes_told)
{
    struct nok_song song = song_of("T::c");
    size_t size = 0;

    ck_assert_int_eq(
        nok_read(NOK_NOTATION_SONG + 1, &(struct nok_source){.size = 0}, &song, NULL, NULL),
        NOK_ERROR_ARGUMENT);
    ck_assert_int_eq(
        nok_read(NOK_NOTATION_MIDI, &(struct nok_source){.reserved[25] = 1}, &song, NULL, NULL),
        NOK_ERROR_ARGUMENT);
    ck_assert_int_eq(nok_write(NOK_NOTATION_FLIPPER, &song, NULL, 0, &size, NULL, NULL),
                     NOK_ERROR_ARGUMENT);
    ck_assert_int_eq(nok_write((enum nok_notation)6, &song, NULL, 0, &size, NULL, NULL),
                     NOK_ERROR_ARGUMENT);
    ck_assert_int_eq(nok_write(NOK_NOTATION_RTTTL, &song, NULL, 0, &size,
                               &(struct nok_write_options){.dot = 2}, NULL),
                     NOK_ERROR_ARGUMENT);
    ck_assert_int_eq(nok_write(NOK_NOTATION_COMPOSER, &song, NULL, 0, &size, NULL, NULL),
                     NOK_ERROR_BUFFER);
    ck_assert_uint_eq(size, sizeof "T:Tempo=63:4c2");
}
END_TEST

void add_notation_tests(TCase *tests)
{
    ADD_TABLE(tests, reads_as_the_table_says, readings);
    ADD_TABLE(tests, writes_as_the_table_says, writings);
    tcase_add_loop_test(tests, the_keys_type_the_codes_and_both_keep_the_pitches, 0, 4);
    tcase_add_loop_test(tests, any_song_survives_imelody_or_gets_a_warning, 0, 4);
    ADD_TABLE(tests, a_start_drops_what_precedes_the_next_note, starts);
    tcase_add_test(tests, options_replace_the_header_of_any_notation);
    tcase_add_test(tests, arguments_are_checked_and_sizes_told);
}
