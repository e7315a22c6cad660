#include "support.h"

#include <stdio.h>

static uint32_t random_state;

static void on_problem(struct heard *heard, const struct nok_report *report)
{
    heard->code = report->code;
    heard->offset = report->offset;
    snprintf(heard->message, sizeof heard->message, "%s", report->message);
    ck_assert_str_ne(report->message, "");
    ck_assert_str_ne(nok_status_text(report->code), "unknown status");
}

static void on_error(void *context, const struct nok_report *report)
{
    ((struct heard *)context)->errors++;
    on_problem(context, report);
}

static void on_warning(void *context, const struct nok_report *report)
{
    ((struct heard *)context)->warnings++;
    on_problem(context, report);
}

static void on_field(void *context, const struct nok_report *report)
{
    struct heard *heard = context;

    if (report->offset != heard->field_bits) /* a passing assertion costs a system call */
        ck_abort_msg("a field at bit %zu follows bit %zu", report->offset, heard->field_bits);
    heard->field_bits += report->length;
}

struct nok_listener listen_with(struct heard *heard)
{
    *heard = (struct heard){.code = NOK_OK};
    return (struct nok_listener){on_error, on_warning, on_field, heard, {NULL}};
}

struct nok_song blank_song(unsigned which)
{
    static struct nok_note notes[2][NOK_MAX_NOTES];

    return (struct nok_song){.notes = notes[which], .capacity = NOK_MAX_NOTES};
}

struct nok_song song_of(const char *tune)
{
    struct nok_song song = blank_song(0);

    ck_assert_int_eq(nok_rtttl_read(tune, strlen(tune), &song, NULL, NULL), NOK_OK);
    return song;
}

const char *text_of_song(const struct nok_song *song)
{
    static char text[ROOM];
    size_t size = 0;

    ck_assert_int_eq(nok_rtttl_write(song, text, sizeof text, &size, NULL), NOK_OK);
    ck_assert_uint_eq(size, strlen(text) + 1);
    return text;
}

const uint8_t *payload_of(const struct nok_song *song, const struct nok_encode_options *options,
                          size_t *size)
{
    static uint8_t payload[ROOM];

    ck_assert_int_eq(nok_encode(song, payload, sizeof payload, size, options, NULL), NOK_OK);
    return payload;
}

void assert_same_song(const struct nok_song *a, const struct nok_song *b)
{
    ck_assert_str_eq(a->title, b->title);
    ck_assert_uint_eq(a->loop, b->loop);
    ck_assert_uint_eq(a->count, b->count);
    ck_assert_mem_eq(a->notes, b->notes, a->count * sizeof *a->notes);
}

void *exact_copy(const void *bytes, size_t size)
{
    if (size == 0)
        return NULL;

    void *copy = malloc(size);
    if (!copy)
        abort();
    return memcpy(copy, bytes, size);
}

void seed_random(int seed)
{
    random_state = (uint32_t)seed * 2654435761U + 1;
}

unsigned random_below(size_t limit)
{
    random_state = random_state * 1664525 + 1013904223;
    return (unsigned)((uint64_t)(random_state >> 8) * limit >> 24);
}

static struct nok_note vary(struct nok_note note)
{
    note.pitch = random_below(4) == 0 ? NOK_PAUSE : (uint8_t)(1 + random_below(NOK_B));
    note.scale = note.pitch == NOK_PAUSE ? 0 : (uint8_t)random_below(4);
    note.duration = (uint8_t)random_below(NOK_THIRTY_SECOND + 1);
    note.modifier = random_below(2) ? NOK_PLAIN : (uint8_t)random_below(NOK_TWO_THIRDS + 1);
    note.tempo = random_below(12) ? note.tempo : (uint8_t)random_below(32);
    note.style = random_below(12) ? note.style : (uint8_t)random_below(NOK_STACCATO + 1);
    note.volume = random_below(12) ? note.volume : (uint8_t)random_below(NOK_MAX_VOLUME + 1);
    return note;
}

struct nok_song random_song(size_t most, size_t kinds)
{
    static const char *const titles[] = {"", "T", "Grüße, #1", "Fifteen letters", "Ноты ♪"};
    struct nok_song song = blank_song(0);
    struct nok_note *palette = blank_song(1).notes;
    const char *title = titles[random_below(COUNT_OF(titles))];
    const size_t count = 1 + random_below(most);

    memcpy(song.title, title, strlen(title) + 1);
    song.loop = random_below(4) ? 0 : (uint8_t)random_below(NOK_LOOP_ENDLESS + 1);
    for (size_t i = 0; i < kinds; i++)
        palette[i] = vary(i > 0 ? palette[i - 1] : (struct nok_note){.tempo = 8, .volume = 7});

    while (song.count < count) {
        size_t from = random_below(song.count);

        for (size_t again = random_below(3) ? 0 : random_below(12);
             again > 0 && from < song.count && song.count + 1 < count; again--)
            song.notes[song.count++] = song.notes[from++];
        song.notes[song.count++] = palette[random_below(kinds)];
    }
    return song;
}

int run_groups(const char *name, const struct group *groups, size_t count)
{
    Suite *suite = suite_create(name);

    for (size_t i = 0; i < count; i++) {
        TCase *tests = tcase_create(groups[i].name);

        tcase_set_timeout(tests, 0); /* no test is timed */
        groups[i].add(tests);
        suite_add_tcase(suite, tests);
    }

    SRunner *runner = srunner_create(suite);
    srunner_set_tap(runner, "-");
    srunner_run_all(runner, CK_SILENT);

    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

struct nok_tune blank_tune(unsigned which)
{
    static struct nok_tune_note notes[3][NOK_MAX_NOTES];

    return (struct nok_tune){.notes = notes[which], .capacity = NOK_MAX_NOTES};
}

struct nok_tune exact_tune(const char *text)
{
    const struct nok_source source = {.bytes = text, .size = strlen(text)};
    struct nok_tune tune = blank_tune(0);

    ck_assert_int_eq(nok_tune_read(NOK_NOTATION_RTTTL, &source, &tune, NULL, NULL, NULL), NOK_OK);
    return tune;
}

const char *fitted_text(const struct nok_tune *tune, const struct nok_limits *limits,
                        struct heard *heard)
{
    static char text[ROOM];
    const struct nok_listener listener = listen_with(heard);
    struct nok_tune fitted = blank_tune(1);
    size_t size = 0;

    ck_assert_int_eq(nok_tune_fit(tune, limits, &fitted, &listener), NOK_OK);
    ck_assert_int_eq(nok_tune_write(&fitted, limits, text, sizeof text, &size), NOK_OK);
    ck_assert_uint_eq(size, strlen(text) + 1);
    return text;
}
