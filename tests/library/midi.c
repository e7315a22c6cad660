/* Reading MIDI. */
#include "base/playing.h"
#include "midi_builder.h"
#include "support.h"

static struct nok_song song;
static struct heard heard;

static enum nok_status read_file(const struct file *file, struct nok_source source)
{
    const struct nok_listener listener = listen_with(&heard);
    void *bytes = exact_copy(file->bytes, file->size);

    source.bytes = bytes;
    source.size = file->size;
    song = blank_song(1);

    const enum nok_status status = nok_read(NOK_NOTATION_MIDI, &source, &song, NULL, &listener);
    free(bytes);
    return status;
}

static const char *tune_of(const struct file *file, struct nok_source source)
{
    ck_assert_int_eq(read_file(file, source), NOK_OK);
    return text_of_song(&song);
}

#define EVENTS(literal) literal, sizeof(literal) - 1
#define QUARTER_C "\0\x90\x48\x40\x60\x48\0"
#define PROGRAM "\0\xC0\0"
#define GM_RESET "\0\xF0\5\x7E\x7F\x09\1\xF7"
#define GS_RESET "\0\xF0\x0A\x41\x10\x42\x12\x40\0\x7F\0\x41\xF7"
#define XG_RESET "\0\xF0\x08\x43\x10\x4C\0\0\x7E\0\xF7"
#define RHYTHM_PART(part, map) "\0\xF0\x0A\x41\x10\x42\x12\x40" part "\x15" map "\0\xF7"

/* A quarter has 96 ticks, and the tempo is 100. The code is the last warning's or the error's. */
static const struct {
    const char *events;
    size_t size;
    enum nok_status code;
    const char *tune;
} tracks[] = {
    /* Leading silence, running status, a rest, drums and other events. */
    {EVENTS("\x87\0\x90\x48\x40\x60\x48\0\0\x99\x24\x40\0\xC0\5\0\xF0\1\xF7\x30\x90\x4A\x40\x60\x80"
            "\x4A\0"),
     NOK_OK, ":d=4,o=5,b=100:c,8p,d"},
    {EVENTS("\0\xFF\3\4Caf\xE9\0\x90\x48\x40\x60\x48\0"), NOK_OK, "Café:d=4,o=5,b=100:c"},
    /* A change of tempo. */
    {EVENTS("\0\x90\x48\x40\x60\x48\0\0\xFF\x51\3\x05\xB8\xD8\0\x4A\x40\x60\x4A\0\0\x4C\x40\x60\x4C"
            "\0"),
     NOK_OK, ":d=4,o=5,b=100:c,b=160,d,e"},
    /* A chord that is rolled, and an accompaniment under a held note. */
    {EVENTS("\0\x90\x3C\x40\3\x40\x40\3\x48\x40\x5A\x3C\0\0\x40\0\0\x48\0\0\x4A\x40\x60\x4A\0"),
     NOK_WARNING_LOSS, ":d=4,o=5,b=100:c,d"},
    {EVENTS("\0\x90\x48\x40\x60\x3C\x40\x60\x3C\0\0\x48\0"), NOK_WARNING_LOSS, ":d=2,o=5,b=100:c"},
    /* A key struck again before its last note has ended, and one that is never let go. */
    {EVENTS("\0\x90\x48\x40\x60\x48\x40\0\x48\0\x60\x48\0\0\x4A\x40"), NOK_OK,
     ":d=4,o=5,b=100:c,c,d"},
    {EVENTS("\0\x90\x30\x40\x60\x30\0"), NOK_WARNING_SHIFT, ":d=4,o=4,b=100:c"},
    {EVENTS("\0\x90\x48\x40\x60\x48\0\0\x18\x40\x60\x18\0\0\x6A\x40\x60\x6A\0"), NOK_WARNING_SHIFT,
     ":d=4,o=5,b=100:c,c4,a#7"},
    {EVENTS("\0\x99\x24\x40"), NOK_ERROR_EMPTY, NULL},
    {EVENTS("\0\x48\x40"), NOK_ERROR_RESERVED, NULL},
    {EVENTS("\0\x90\x48\x90\x60\x48\0"), NOK_WARNING_SPELLING, ":d=4,o=5,b=100:c"},
    /* A key that is struck twice and let go once does not hang. */
    {EVENTS("\0\x90\x54\x40\x60\x54\x40\x60\x54\0\0\x48\x40\x60\x48\0\0\x54\x40\x60\x54\0"), NOK_OK,
     ":d=4,o=6,b=100:c,c,c5,c"},
    /* A bend of 12 semitones at most, which another kind of parameter leaves alone, and a reset. */
    {EVENTS("\0\xB0\x65\0\0\x64\0\0\6\x0C\0\x63\1\0\6\1\0\xE0\0\x60\0\x90\x48\x40\x60\x48\0\0\xB0"
            "\x79\0\0\x90\x48\x40\x60\x48\0"),
     NOK_OK, ":d=4,o=5,b=100:f#,c"},
    /* A scoop into a note, and a slide out of one. */
    {EVENTS("\0\xE0\0\0\0\x90\x48\x40\4\xE0\0\x40\x5C\x90\x48\0"), NOK_OK, ":d=4,o=5,b=100:c"},
    {EVENTS("\0\x90\x48\x40\x20\xE0\0\0\x40\x90\x48\0"), NOK_WARNING_LOSS, ":d=4,o=4,b=100:a#"},
    /* A pedal that goes down as the key goes up, and one that hides no lower note. */
    {EVENTS("\0\x90\x48\x40\x60\x48\0\0\xB0\x40\x7F\x60\x90\x54\x40\x18\x54\0\x48\x48\x40\x18\x48\0"
            "\x48\xB0\x40\0"),
     NOK_OK, ":d=4,o=5,b=100:c,p,c6,c"},
    /* A bank counts from the next program change on. Bank 127 is drums only after XG's reset. */
    {EVENTS("\0\xB0\0\x78" PROGRAM QUARTER_C), NOK_ERROR_EMPTY, NULL},
    {EVENTS("\0\xB0\0\x78" QUARTER_C), NOK_OK, ":d=4,o=5,b=100:c"},
    {EVENTS(XG_RESET "\0\xB0\0\x7F" PROGRAM QUARTER_C), NOK_ERROR_EMPTY, NULL},
    {EVENTS(XG_RESET GM_RESET "\0\xB0\0\x7F" PROGRAM QUARTER_C), NOK_ERROR_EMPTY, NULL},
    {EVENTS(XG_RESET GS_RESET "\0\xB0\0\x7F" PROGRAM QUARTER_C), NOK_OK, ":d=4,o=5,b=100:c"},
    {EVENTS(GM_RESET "\0\xB0\0\x7F" PROGRAM QUARTER_C), NOK_OK, ":d=4,o=5,b=100:c"},
    {EVENTS("\0\xB0\0\x79\0\x20\6\0\xC0\x7C" QUARTER_C), NOK_ERROR_EMPTY, NULL},
    {EVENTS("\0\xB0\0\x79\0\xC0\x7C" QUARTER_C), NOK_OK, ":d=4,o=5,b=100:c"},
    /* GS makes drums of channels 1 and 11, and a melody of channel 10. */
    {EVENTS(RHYTHM_PART("\x11", "\2") QUARTER_C), NOK_ERROR_EMPTY, NULL},
    {EVENTS(RHYTHM_PART("\x11", "\1") GS_RESET QUARTER_C), NOK_OK, ":d=4,o=5,b=100:c"},
    {EVENTS(RHYTHM_PART("\x1A", "\1") "\0\x9A\x4A\x40\x60\x4A\0"), NOK_ERROR_EMPTY, NULL},
    {EVENTS(RHYTHM_PART("\x10", "\0") "\0\x99\x4A\x40\x60\x4A\0"), NOK_OK, ":d=4,o=5,b=100:d"},
    /* A reset ends a bend, and fine tuning goes up to a semitone either way. */
    {EVENTS("\0\xE0\x7F\x7F" QUARTER_C GM_RESET QUARTER_C), NOK_OK, ":d=4,o=5,b=100:d,c"},
    {EVENTS("\0\xB0\x65\0\0\x64\1\0\6\x7F" QUARTER_C "\0\xB0\6\x50" QUARTER_C
            "\0\xB0\6\x60" QUARTER_C "\0\xB0\x26\1" QUARTER_C),
     NOK_OK, ":d=4,o=5,b=100:c#,c,c,c#"},
    /* A note is silent while the volume or the expression is 0: all of it, or either half. */
    {EVENTS(QUARTER_C "\0\xB0\7\0" QUARTER_C "\0\xB0\7\x64" QUARTER_C), NOK_OK,
     ":d=4,o=5,b=100:c,p,c"},
    {EVENTS("\0\x90\x48\x40\x60\xB0\x0B\0\x60\x0B\x7F\0\x90\x48\0" QUARTER_C), NOK_OK,
     ":d=4,o=5,b=100:c,p,c"},
    {EVENTS(QUARTER_C "\0\xB0\7\0\0\x90\x48\x40\x60\xB0\7\x64\x60\x90\x48\0"), NOK_OK,
     ":d=4,o=5,b=100:c,p,c"},
    /* The second pedal holds only the notes that were down. */
    {EVENTS("\0\x90\x48\x40\x30\xB0\x42\x7F\x30\x90\x48\0\x60\xB0\x42\0" QUARTER_C), NOK_OK,
     ":d=4,o=5,b=100:2c,c"},
    {EVENTS("\0\xB0\x42\x7F" QUARTER_C "\x60\xB0\x42\0" QUARTER_C), NOK_OK, ":d=4,o=5,b=100:c,p,c"},
    {EVENTS("\0\xF0\4\x41\x10\x42\xF7\0\xB0\0\x7F\0\x90\x48\x40\x60\x48\0"), NOK_OK,
     ":d=4,o=5,b=100:c"},
    {EVENTS("\0\xFF\3\6\xFF\xFE\x2F\4i\0\0\x90\x48\x40\x60\x48\0"), NOK_OK,
     "\u042Fi:d=4,o=5,b=100:c"},
    {EVENTS("\0\xFF\3\3a\1b\0\x90\x48\x40\x60\x48\0"), NOK_WARNING_TITLE, "a?b:d=4,o=5,b=100:c"},
    {EVENTS("\x80\x80\x80\x80\0\x90\x48\x40"), NOK_ERROR_RESERVED, NULL},
    {EVENTS("\0\xFF\x51\3\0\0\0"), NOK_ERROR_RESERVED, NULL},
    {EVENTS("\0\xFF\1\x7Fx"), NOK_ERROR_TRUNCATED, NULL},
    {EVENTS("\0\x90\x48\x40\xFF\xFF\xFF\x7F\x4A\x40"), NOK_ERROR_LIMIT, NULL},
};

START_TEST(reads_as_the_table_says)
{
    struct file *file = new_file(0, 96);

    ADD(file, TEMPO_100);
    add(file, tracks[_i].events, tracks[_i].size);
    ck_assert_int_eq(read_file(file, (struct nok_source){.name = NULL}),
                     tracks[_i].tune ? NOK_OK : tracks[_i].code);
    ck_assert_pstr_eq(song.count > 0 ? text_of_song(&song) : NULL, tracks[_i].tune);
    ck_assert_int_eq(heard.code, tracks[_i].code);
}
END_TEST

START_TEST(a_file_without_sound_says_why)
{
    struct file *file = new_file(0, 96);

    add_note(file, 9, 47, 0, 96);
    ck_assert_int_eq(read_file(file, (struct nok_source){.name = NULL}), NOK_ERROR_EMPTY);
    ck_assert_str_eq(heard.message, "the MIDI file has no notes, or only drums");
    ADD(file, "\0\xB0\7\0");
    add_note(file, 0, 72, 0, 96);
    ck_assert_int_eq(read_file(file, (struct nok_source){.name = NULL}), NOK_ERROR_EMPTY);
    ck_assert_ptr_nonnull(strstr(heard.message, "volume 0"));
}
END_TEST

START_TEST(smpte_time_and_a_tempo_that_is_rounded)
{
    struct file *file = new_file(0, 0xE728); /* 25 frames of 40 ticks: a tick is a millisecond */

    add_note(file, 0, 72, 0, 600);
    add_note(file, 0, 74, 0, 600);
    ck_assert_int_eq(read_file(file, (struct nok_source){.name = NULL}), NOK_OK);
    ck_assert_double_eq_tol(seconds_of(&song.notes[0]), 0.6, 1e-9);
    file = new_file(0, 480);
    add_note(file, 0, 72, 0, 480);
    add_note(file, 0, 74, 0, 720);
    ck_assert_str_eq(tune_of(file, (struct nok_source){.name = "file"}), "file:d=4,o=5,b=125:c,d.");
    ck_assert_int_eq(heard.code, NOK_WARNING_TEMPO);
}
END_TEST

static void count_voice(void *context, const struct nok_report *report)
{
    ((struct heard *)context)->field_bits += strstr(report->message, "notes, ") != NULL;
}

/* A bass, an arpeggio with more notes, and a tune, in each order. */
START_TEST(the_melody_is_found_in_any_place_without_a_name)
{
    static const uint8_t keys[][8] = {{36, 43, 36, 43, 38, 45, 38, 45},
                                      {72, 79, 88, 79, 71, 79, 86, 79},
                                      {67, 67, 69, 71, 72, 71, 69, 67}};
    struct file *file = new_file(1 + (unsigned)_i / 3, 96);

    for (unsigned track = 0; track < 3; track++) {
        const unsigned part = (track + (unsigned)_i) % 3;

        add_track(file);
        ADD(file, TEMPO_100);
        for (unsigned i = 0; i < (part == 1 ? 32U : 16U); i++)
            add_note(file, 0, keys[part][i % 8], 0, part == 1 ? 48 : 96);
    }
    ck_assert(strstr(tune_of(file, (struct nok_source){.list_voice = count_voice}),
                     ":g,g,a,b,c5,b,a,g,g,"));
    ck_assert(heard.code == NOK_WARNING_VOICE && heard.field_bits == 3);
    ck_assert(strstr(tune_of(file, (struct nok_source){.voice = (uint16_t)((4 - _i % 3) % 3 + 1)}),
                     ":c,g,e6,g,"));
    ck_assert_uint_eq(heard.warnings, 0);
    ck_assert_int_eq(read_file(file, (struct nok_source){.voice = 4}), NOK_ERROR_EMPTY);
}
END_TEST

START_TEST(a_name_tips_the_choice_and_a_start_counts_the_files_time)
{
    struct file *file = new_file(1, 96);

    ADD(file, TEMPO_100 "\0\xFF\3\4Song");
    for (unsigned track = 0; track < 2; track++) {
        add_track(file);
        add(file, "\0\xFF\3\5Vocal", (size_t)track * 9);
        for (unsigned i = 0; i < 3; i++)
            add_note(file, track, 72 + 12 * track + 2 * i, i == 0 ? 960 : 0, 96);
    }
    ck_assert_str_eq(tune_of(file, (struct nok_source){.name = "file", .start_ms = 6600}),
                     "Song:d=4,o=6,b=100:d,e");
    ck_assert_int_eq(read_file(file, (struct nok_source){.start_ms = 7201}), NOK_ERROR_EMPTY);
}
END_TEST

START_TEST(rounding_does_not_add_up)
{
    struct file *file = new_file(0, 500); /* a tick is a millisecond */
    unsigned onsets[600] = {0};
    double seconds = 0;
    size_t heard_notes = 0;

    seed_random(_i);
    for (size_t i = 0; i + 1 < COUNT_OF(onsets); i++) {
        const unsigned interval = _i == 0 ? 137 : 90 + random_below(700);

        add_note(file, 0, 60 + random_below(40), 0, interval);
        onsets[i + 1] = onsets[i] + interval;
    }
    ck_assert_int_eq(read_file(file, (struct nok_source){.name = NULL}), NOK_OK);
    for (size_t i = 0; i < song.count; i++) {
        if (song.notes[i].pitch != NOK_PAUSE)
            ck_assert_double_eq_tol(seconds, onsets[heard_notes++] / 1000.0, 0.04);
        seconds += seconds_of(&song.notes[i]);
    }
    ck_assert_uint_eq(heard_notes, COUNT_OF(onsets) - 1);
    ck_assert_uint_lt(song.count, heard_notes * 5 / 4);
}
END_TEST

/* Moves on to the next note that sounds, and adds up the time. */
static bool next_onset(const struct nok_song *of, size_t *index, double *seconds)
{
    for (; *index < of->count && sounding_eighths(&of->notes[*index]) == 0; ++*index)
        *seconds += seconds_of(&of->notes[*index]);
    return *index < of->count;
}

START_TEST(our_own_midi_comes_back_with_its_pitches_and_onsets)
{
    static struct file file;

    seed_random(_i);
    for (int round = 0; round < 100; round++) {
        struct nok_song ours = random_song(40, 8);
        size_t at[2] = {0, 0};
        double seconds[2] = {0, 0};

        ours.loop = 0;
        if (!next_onset(&ours, &at[0], &(double){0}))
            continue;
        ck_assert_int_eq(nok_write(NOK_NOTATION_MIDI, &ours, file.bytes, sizeof file.bytes,
                                   &file.size, NULL, NULL),
                         NOK_OK);
        ck_assert_int_eq(read_file(&file, (struct nok_source){.name = NULL}), NOK_OK);
        ck_assert_str_eq(song.title, ours.title);
        while (next_onset(&ours, &at[0], &seconds[0])) {
            if (!next_onset(&song, &at[1], &seconds[1]) ||
                memcmp(&ours.notes[at[0]], &song.notes[at[1]], 2) != 0 ||
                seconds[0] - seconds[1] > 0.002 || seconds[1] - seconds[0] > 0.002)
                ck_abort_msg("note %zu of %s", at[0], text_of_song(&ours));
            seconds[0] += seconds_of(&ours.notes[at[0]++]);
            seconds[1] += seconds_of(&song.notes[at[1]++]);
        }
    }
}
END_TEST

START_TEST(a_file_that_is_cut_short_is_refused_and_a_false_length_is_not)
{
    struct file *file = new_file(1, 96);

    add_note(file, 0, 72, 0, 96);
    add_note(file, 0, 74, 0, 96);
    ADD(file, "\0\xFF\x2F\0");
    for (const size_t size = file->size; --file->size > 0;)
        ck_assert(read_file(file, (struct nok_source){.name = NULL}) == NOK_ERROR_TRUNCATED &&
                  heard.offset / 8 <= size);
    file->size = file->track + 22;
    for (file->bytes[21] = 0; file->bytes[21] < 40; file->bytes[21]++) {
        ck_assert_str_eq(tune_of(file, (struct nok_source){.name = NULL}), ":d=4,o=5,b=125:c,d");
        ck_assert_uint_eq(heard.warnings, file->bytes[21] == 22 ? 1 : 2); /* one is of the tempo */
    }
}
END_TEST

START_TEST(controllers_of_any_track_count_and_new_voices_come_last)
{
    struct file *file = new_file(1, 96);
    uint32_t onsets[2] = {0, 0};
    size_t count = 0;

    ADD(file, TEMPO_100 "\0\xB9\0\x79\0\xB1\0\x7F\0\xE2\x7F\x7F");
    add_note(file, 9, 72, 0, 96);
    for (unsigned channel = 1; channel <= 2; channel++) {
        add_track(file);
        add_note(file, channel, 72 + 2 * channel, 192, 96);
    }
    ADD(file, "\0\xFF\x2F\0");
    file->track = 0;
    ADD(file, "junk");
    add_track(file);
    ck_assert_str_eq(tune_of(file, (struct nok_source){.voice = 1}), ":d=4,o=5,b=100:d");
    ck_assert_str_eq(tune_of(file, (struct nok_source){.voice = 2}), ":d=4,o=5,b=100:f#");
    ck_assert_str_eq(tune_of(file, (struct nok_source){.voice = 3}), ":d=4,o=5,b=100:c");
    ck_assert_int_eq(heard.code, NOK_WARNING_TRAILING);

    const struct nok_source source = {file->bytes, file->size, .voice = 2};
    ck_assert_int_eq(nok_midi_onsets(&source, NULL, 0, &count), NOK_ERROR_BUFFER);
    ck_assert_int_eq(nok_midi_onsets(&source, onsets, 2, NULL), NOK_ERROR_ARGUMENT);
    ck_assert_int_eq(nok_midi_onsets(&source, onsets, 2, &count), NOK_OK);
    ck_assert(count == 1 && onsets[0] == 1200);
}
END_TEST

/* The melody is first or second. It is sung off the other's beat, or louder, or above it. */
START_TEST(lyrics_or_loudness_or_height_tell_two_like_voices_apart)
{
    static const uint8_t keys[] = {67, 67, 69, 71, 72, 71, 69, 67};
    struct file *file = new_file(1, 96);
    const unsigned sign = (unsigned)_i / 2;
    const unsigned melody = (unsigned)_i % 2;

    ADD(file, TEMPO_100);
    for (unsigned i = 0; sign == 0 && i < 32; i++)
        ADD(file, "\x60\xFF\5\2la");
    for (unsigned voice = 0; voice < 2; voice++) {
        add_track(file);
        add(file, (char[]){0, (char)(0xB0 | voice), 7, sign == 1 && voice != melody ? 50 : 100}, 4);
        for (unsigned i = 0; i < 32; i++)
            add_note(file, voice, keys[i % 8] - (sign == 2 && voice != melody ? 3 : 0),
                     i > 0                          ? 0
                     : voice == melody || sign == 2 ? 96
                                                    : 144,
                     96);
    }

    uint32_t onsets[32];
    ck_assert(strstr(tune_of(file, (struct nok_source){.name = NULL}), ":g,g,a,b"));
    nok_midi_onsets(&(struct nok_source){file->bytes, file->size, .voice = 0}, onsets, 32,
                    &(size_t){0});
    ck_assert_uint_eq(onsets[0], 600);
}
END_TEST

void add_midi_tests(TCase *tests)
{
    ADD_TABLE(tests, reads_as_the_table_says, tracks);
    tcase_add_test(tests, a_file_without_sound_says_why);
    tcase_add_test(tests, smpte_time_and_a_tempo_that_is_rounded);
    tcase_add_loop_test(tests, the_melody_is_found_in_any_place_without_a_name, 0, 6);
    tcase_add_test(tests, a_name_tips_the_choice_and_a_start_counts_the_files_time);
    tcase_add_loop_test(tests, rounding_does_not_add_up, 0, 3);
    tcase_add_loop_test(tests, our_own_midi_comes_back_with_its_pitches_and_onsets, 0, 4);
    tcase_add_test(tests, a_file_that_is_cut_short_is_refused_and_a_false_length_is_not);
    tcase_add_test(tests, controllers_of_any_track_count_and_new_voices_come_last);
    tcase_add_loop_test(tests, lyrics_or_loudness_or_height_tell_two_like_voices_apart, 0, 6);
}
