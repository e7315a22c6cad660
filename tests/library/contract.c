/* What the header promises of every function, and the layout that programs are compiled against. */
#include "support.h"

static const char tune[] = "Ноты:d=8,o=3,b=125:c,d,e,f,c,d,e,f,g,c,d,e,f,a4,p";

START_TEST(public_structs_keep_their_layout)
{
    const size_t word = sizeof(void *);

    ck_assert_uint_eq(sizeof(struct nok_note), 8);
    ck_assert_uint_eq(sizeof(struct nok_song), 3 * word + 96);
    ck_assert_uint_eq(offsetof(struct nok_song, loop), 3 * word + 64);
    ck_assert_uint_eq(sizeof(struct nok_report), 4 * word);
    ck_assert_uint_eq(sizeof(struct nok_listener), 8 * word);
    ck_assert_uint_eq(sizeof(struct nok_read_options), word + 40);
    ck_assert_uint_eq(offsetof(struct nok_read_options, loop), word + 7);
    ck_assert_uint_eq(sizeof(struct nok_encode_options), 32);
    ck_assert_uint_eq(sizeof(struct nok_cursor), 4 * word);
    ck_assert_uint_eq(sizeof(struct nok_part), 2 * word + 24);
    ck_assert_uint_eq(offsetof(struct nok_part, number), 2 * word + 5);
    ck_assert_uint_eq(sizeof(struct nok_tune_note), 56);
    ck_assert_uint_eq(offsetof(struct nok_tune_note, key), 44);
    ck_assert_uint_eq(offsetof(struct nok_tune, loop), 3 * word + 1040);
    ck_assert_uint_eq(sizeof(struct nok_tune) - offsetof(struct nok_tune, seconds), 2 * word + 88);
    ck_assert_uint_eq(sizeof(struct nok_offer), 16);
    ck_assert_uint_eq(sizeof(struct nok_edits), 2 * word + 32);
    ck_assert_uint_eq(sizeof(struct nok_limits), 5 * word + 48);
    ck_assert_uint_eq(offsetof(struct nok_limits, dot), 5 * word + 18);
    ck_assert_uint_eq(sizeof(struct nok_sound), 32);
}
END_TEST

/* Each calls one function with an output of so many units, and gives the size that it reports. */
typedef enum nok_status filler(void *output, size_t capacity, size_t *size);

static enum nok_status fill_by_read(void *output, size_t capacity, size_t *size)
{
    struct nok_song song = {.notes = output, .capacity = capacity};
    const enum nok_status status = nok_rtttl_read(tune, strlen(tune), &song, NULL, NULL);

    *size = song.count;
    return status;
}

static enum nok_status fill_by_write(void *output, size_t capacity, size_t *size)
{
    const struct nok_song song = song_of(tune);

    return nok_rtttl_write(&song, output, capacity, size, NULL);
}

static enum nok_status fill_by_encode(void *output, size_t capacity, size_t *size)
{
    const struct nok_song song = song_of(tune);

    return nok_encode(&song, output, capacity, size, NULL, NULL);
}

static enum nok_status fill_by_compact(void *output, size_t capacity, size_t *size)
{
    const struct nok_song song = song_of(tune);
    const struct nok_encode_options options = {.compaction = NOK_COMPACT_PHRASES};

    return nok_encode(&song, output, capacity, size, &options, NULL);
}

static enum nok_status fill_by_decode(void *output, size_t capacity, size_t *size)
{
    struct nok_song song = {.notes = output, .capacity = capacity};
    uint8_t payload[NOK_MAX_USER_DATA];

    fill_by_compact(payload, sizeof payload, size);
    const enum nok_status status = nok_decode(payload, *size, &song, NULL, NULL);
    *size = song.count;
    return status;
}

static enum nok_status fill_by_split(void *output, size_t capacity, size_t *size)
{
    static const uint8_t payload[300];

    return nok_sms_split(payload, sizeof payload, NOK_CARRIER_BINARY, 0, output, capacity, size);
}

static enum nok_status fill_by_sms_write(void *output, size_t capacity, size_t *size)
{
    struct nok_part parts[3];

    fill_by_split(parts, 3, size);
    return nok_sms_write(parts, output, capacity, size);
}

static enum nok_status fill_by_join(void *output, size_t capacity, size_t *size)
{
    struct nok_part parts[3];

    fill_by_split(parts, 3, size);
    return nok_sms_join(parts, 3, output, capacity, size, NULL);
}

static enum nok_status fill_by_tune_read(void *output, size_t capacity, size_t *size)
{
    const struct nok_source source = {.bytes = tune, .size = strlen(tune)};
    struct nok_tune read = {.notes = output, .capacity = capacity};
    const enum nok_status status =
        nok_tune_read(NOK_NOTATION_RTTTL, &source, &read, NULL, NULL, NULL);

    *size = read.count;
    return status;
}

static enum nok_status fill_by_tune_write(void *output, size_t capacity, size_t *size)
{
    const struct nok_tune read = exact_tune(tune);

    return nok_tune_write(&read, nok_limits_of(NOK_NOTATION_RTTTL), output, capacity, size);
}

static enum nok_status fill_by_to_song(void *output, size_t capacity, size_t *size)
{
    const struct nok_tune read = exact_tune("T:b=125:c,d,p,e");
    struct nok_song song = {.notes = output, .capacity = capacity};
    const enum nok_status status = nok_tune_to_song(&read, &song);

    *size = song.count;
    return status;
}

static enum nok_status fill_by_play(void *output, size_t capacity, size_t *size)
{
    const struct nok_tune read = exact_tune(tune);

    return nok_tune_play(&read, output, capacity, size);
}

static const struct {
    filler *fill;
    size_t unit;
} fillers[] = {
    {fill_by_read, sizeof(struct nok_note)},
    {fill_by_write, 1},
    {fill_by_encode, 1},
    {fill_by_decode, sizeof(struct nok_note)},
    {fill_by_compact, 1},
    {fill_by_join, 1},
    {fill_by_split, sizeof(struct nok_part)},
    {fill_by_sms_write, 1},
    {fill_by_tune_read, sizeof(struct nok_tune_note)},
    {fill_by_tune_write, 1},
    {fill_by_to_song, sizeof(struct nok_note)},
    {fill_by_play, sizeof(struct nok_sound)},
};

START_TEST(a_short_buffer_of_any_length_reports_the_size_needed)
{
    static uint64_t roomy[512];
    static uint64_t guarded[COUNT_OF(roomy)];
    const size_t unit = fillers[_i].unit;
    size_t needed = 0;
    size_t size = 0;

    ck_assert_int_eq(fillers[_i].fill(roomy, sizeof roomy / unit, &needed), NOK_OK);
    ck_assert_int_eq(fillers[_i].fill(NULL, 0, &size), NOK_ERROR_BUFFER);
    ck_assert_int_eq(fillers[_i].fill(NULL, 1, &size), NOK_ERROR_ARGUMENT);
    for (size_t capacity = 0; capacity <= needed; capacity++) {
        const uint8_t *beyond = (const uint8_t *)guarded + capacity * unit;

        memset(guarded, 0xA5, sizeof guarded);
        ck_assert_int_eq(fillers[_i].fill(guarded, capacity, &size),
                         capacity < needed ? NOK_ERROR_BUFFER : NOK_OK);
        ck_assert_uint_eq(size, needed);
        ck_assert_mem_eq(beyond, beyond + 64, 64);
    }
    ck_assert_mem_eq(guarded, roomy, needed * unit);
}
END_TEST

static void assert_all_writers_give(struct nok_song *song, enum nok_status status)
{
    size_t size = 0;

    ck_assert_int_eq(nok_rtttl_write(song, NULL, 0, &size, NULL), status);
    for (struct nok_encode_options options = {.compaction = 0};
         options.compaction <= NOK_COMPACT_PHRASES; options.compaction++) {
        ck_assert_int_eq(nok_encode(song, NULL, 0, &size, &options, NULL), status);
        ck_assert_int_eq(nok_fit(song, 0, &options), status);
    }
}

START_TEST(a_note_out_of_range_is_refused_wherever_it_stands)
{
    static const uint8_t highest[sizeof(struct nok_note)] = {12, 3, 5, 3, 31, 2, 15, 0};
    const uint8_t wrong[] = {(uint8_t)(highest[_i] + 1), 0x7F, 0x80, 0xFF};

    for (size_t count = 1; count <= 7; count++) {
        for (size_t at = 0; at < count * COUNT_OF(wrong); at++) {
            struct nok_song song = song_of(tune);
            uint8_t *field = (uint8_t *)&song.notes[at % count] + _i;

            song.count = count;
            *field = wrong[at / count];
            assert_all_writers_give(&song, NOK_ERROR_SONG);
        }
    }
}
END_TEST

START_TEST(a_song_out_of_range_is_refused)
{
    static const char *const titles[] = {"Sixteen letters!", "\xC3", "\xED\xA0\x80",
                                         "Fourteen chars🎵"};
    const struct nok_song good = song_of(tune);
    struct nok_song song = good;

    for (size_t i = 0; i < COUNT_OF(titles); i++) {
        memcpy(song.title, titles[i], strlen(titles[i]) + 1);
        assert_all_writers_give(&song, NOK_ERROR_SONG);
    }
    memset(song.title, 'x', sizeof song.title);
    assert_all_writers_give(&song, NOK_ERROR_SONG);

    song = good;
    song.loop = NOK_LOOP_ENDLESS + 1;
    assert_all_writers_give(&song, NOK_ERROR_SONG);
    song.loop = 1;
    song.count = NOK_MAX_NOTES;
    assert_all_writers_give(&song, NOK_ERROR_LIMIT);
    song.count++;
    assert_all_writers_give(&song, NOK_ERROR_ARGUMENT);
    song.count = 0;
    assert_all_writers_give(&song, NOK_ERROR_EMPTY);
    assert_all_writers_give(NULL, NOK_ERROR_ARGUMENT);
}
END_TEST

START_TEST(reserved_room_and_options_are_checked)
{
    static const struct nok_read_options reading[] = {
        {.transpose = 49},     {.transpose = -49}, {.default_octave = 3},
        {.default_octave = 8}, {.overrides = 8},   {.style = 3},
        {.volume = 16},        {.loop = 16},       {.reserved[31] = 1}};
    static const struct nok_encode_options encoding[] = {
        {.compaction = 3}, {.explicit_scale = 2}, {.reserved[29] = 1}};
    static const struct nok_part parts[] = {{.total = 1},
                                            {.total = 1, .number = 1, .size = 1},
                                            {.total = 1, .number = 1, .reserved[17] = 1}};
    struct nok_song song = song_of(tune);
    const struct nok_listener listener = {.reserved[3] = &song};
    struct nok_part part;
    size_t size = 0;
    const uint8_t *payload = payload_of(&song, NULL, &size);

    for (size_t i = 0; i < COUNT_OF(reading); i++)
        ck_assert_int_eq(nok_rtttl_read(tune, 1, &song, &reading[i], NULL), NOK_ERROR_ARGUMENT);
    for (size_t i = 0; i < COUNT_OF(encoding); i++)
        ck_assert_int_eq(nok_fit(&song, 100, &encoding[i]), NOK_ERROR_ARGUMENT);
    ck_assert_int_eq(nok_decode(payload, size, &song, NULL, &listener), NOK_ERROR_ARGUMENT);
    ck_assert_int_eq(nok_decode(payload, size, &song, &(struct nok_cursor){{999}}, NULL),
                     NOK_ERROR_ARGUMENT);
    ck_assert_int_eq(nok_sms_read(NULL, 1, &part, NULL), NOK_ERROR_ARGUMENT);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        ck_assert_int_eq(nok_sms_write(&parts[i], NULL, 0, &size), NOK_ERROR_ARGUMENT);
        ck_assert_int_eq(nok_sms_join(&parts[i], 1, NULL, 0, &size, NULL), NOK_ERROR_ARGUMENT);
    }
    song.reserved[30] = 1;
    assert_all_writers_give(&song, NOK_ERROR_ARGUMENT);
}
END_TEST

START_TEST(small_functions_take_any_value)
{
    ck_assert_uint_eq(nok_tempo_bpm(31), 900);
    ck_assert_uint_eq(nok_tempo_bpm(32), 0);
    ck_assert_uint_eq(
        nok_note_ticks(&(struct nok_note){.duration = NOK_QUARTER, .modifier = NOK_TWO_THIRDS}),
        320);
    ck_assert_uint_eq(nok_note_ticks(&(struct nok_note){.duration = 6}), 0);
    ck_assert_uint_eq(nok_note_ticks(&(struct nok_note){.modifier = 4}), 0);
    ck_assert_uint_eq(nok_note_ticks(NULL), 0);
    ck_assert_uint_eq(nok_sms_capacity((enum nok_carrier)2, 1), 0);
    ck_assert_str_eq(nok_status_text((enum nok_status)99), "unknown status");
}
END_TEST

void add_contract_tests(TCase *tests)
{
    tcase_add_test(tests, public_structs_keep_their_layout);
    ADD_TABLE(tests, a_short_buffer_of_any_length_reports_the_size_needed, fillers);
    tcase_add_loop_test(tests, a_note_out_of_range_is_refused_wherever_it_stands, 0,
                        sizeof(struct nok_note));
    tcase_add_test(tests, a_song_out_of_range_is_refused);
    tcase_add_test(tests, reserved_room_and_options_are_checked);
    tcase_add_test(tests, small_functions_take_any_value);
}
