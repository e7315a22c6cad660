/* --for: a random song plays as written on each device, or has a warning. */
#include <stdio.h>

#include "../trial.h"
#include "finders.h"
#include "options/devices.h"

/* Takes out, by chance, what most devices would warn of. */
static void tame(struct nok_song *song)
{
    const unsigned kept = random_below(4) == 0 ? random_below(16) : 0;

    for (struct nok_note *note = song->notes; note < song->notes + song->count; note++) {
        note->modifier = kept & 1 ? note->modifier : note->modifier % 2 * (note->duration < 5);
        note->tempo = kept & 2 ? note->tempo : 13;
        note->style = kept & 4 ? note->style : NOK_NATURAL;
        note->volume = kept & 8 ? note->volume : 7;
    }
    if (random_below(2) == 0)
        strcpy(song->title, "T");
}

START_TEST(a_song_plays_as_written_or_has_a_warning)
{
    const char *device = devices[_i].name;
    char option[32];
    size_t silent = 0;

    snprintf(option, sizeof option, "--for=%s", device);
    seed_random(_i);
    for (int round = 0; round < 300; round++) {
        struct nok_song song = random_song(round % 3 == 0 ? 3 : round % 3 == 1 ? 40 : 300, 6);
        const bool compact = round % 2 && loops_for(&devices[_i]) != NOK_COMPACT_NONE;

        tame(&song);
        song.loop = song.count > 40 ? 0 : song.loop;

        const struct trial trial = try_on(device, &song, option, compact ? "--compact" : NULL);
        ck_assert_msg(trial.ran && (trial.right || trial.warned), "%s: %s", device,
                      text_of_song(&song));
        silent += !trial.warned;
    }
    ck_assert_uint_gt(silent, 75);
}
END_TEST

static const struct {
    const char *device, *option, *tune;
} misplayed[] = {
    {"nokia", "--compact", "T:b=125:c,c,c,c,c,c,c,c,c,c,c,c"},
    {"nokia", "-q", "T:b=125,l=2:c"},
    {"nokia", "-q", "T:b=125,l=15:c"},
    {"nokia", "-q", "T:b=125,l=14:c,d,e,f,g,a,b,c,d,e,f,g,a,b,c,d,e"},
    {"android", "-q", "T:o=5:c"},
    {"j2me", "-q", "Ноты::c"},
    {"j2me", "-q", "T::32c."},
    {"gammu", "-q", "T:l=1:c"},
    {"gammu", "-q", "T::c.."},
    {"gammu", "-q", "T::p,c"},
    {"gnokii", "-q", "T:b=285:c"},
};

START_TEST(the_player_has_the_habit)
{
    const struct nok_song song = song_of(misplayed[_i].tune);
    char option[32];
    const struct trial without = try_on(misplayed[_i].device, &song, misplayed[_i].option, "-thex");

    snprintf(option, sizeof option, "--for=%s", misplayed[_i].device);
    const struct trial with = try_on(misplayed[_i].device, &song, option, _i ? NULL : "--compact");
    ck_assert(without.ran && !without.right);
    ck_assert_msg(with.ran && (with.right || with.warned), "%s", misplayed[_i].tune);
}
END_TEST

/* The wilder a tune, the further its values are from what all players have. */
static void write_random_tune(struct page *page, struct score *score, unsigned wildness)
{
    static const char *const names[] = {"c",  "c#", "d",  "d#", "e",  "f",
                                        "f#", "g",  "g#", "a",  "a#", "b"};
    static const unsigned tempos[] = {200, 600, 65000};
    const unsigned bpm = (wildness > 0 ? 4 : 50) + random_below(tempos[random_below(wildness + 1)]);
    const int lowest = wildness > 0 ? 12 + (int)random_below(90) : 60;
    const unsigned span = wildness > 1 ? 132U - (unsigned)lowest : 3 + random_below(27);
    const unsigned odd = wildness > 1   ? 1 + random_below(1024)
                         : wildness > 0 ? 3U << random_below(5)
                                        : 4;
    const bool after = random_below(2);

    snprintf(score->name, sizeof score->name, "T%0*d", (int)random_below(wildness > 0 ? 80 : 12),
             0);
    score->seconds = 0;
    score->count = page->size = 0;
    page_add(page, "%s:d=4,o=5,b=%u", score->name, bpm);
    for (unsigned i = 0, count = 1 + random_below(random_below(2) ? 12 : 90); i < count; i++) {
        const int key =
            i > 0 && random_below(4) == 0 ? NOK_NO_KEY : lowest + (int)random_below(span);
        const unsigned duration = random_below(8) == 0 ? odd : 2U << random_below(5 + 2 * wildness);
        const bool dotted = random_below(6) == 0;

        page_add(page, "%c%u%s%s", i == 0 ? ':' : ',', duration,
                 key == NOK_NO_KEY ? "p" : names[key % 12], dotted && !after ? "." : "");
        page_add(page, "%.*d%s", key != NOK_NO_KEY, key == NOK_NO_KEY ? 0 : key / 12 - 1,
                 dotted && after ? "." : "");
        add_to_score(score, key, 240.0 / bpm / duration * (dotted ? 1.5 : 1));
    }
}

static bool has_pause_after(const struct scored *note)
{
    return note[1].start - note->start - note->length > 1e-9;
}

static double longest_note(const struct score *score)
{
    double longest = 0;

    for (size_t i = 0; i < score->count; i++)
        longest = score->notes[i].length > longest ? score->notes[i].length : longest;
    return longest;
}

/* The first stands for --exact, which has to keep each of these tunes. */
static const char *text_devices[32] = {"exact"};
static const char *file_devices[32] = {"fmf"};

START_TEST(a_tune_is_within_the_row_and_sounds_the_same_or_has_a_warning)
{
    static struct page page;
    static struct score original;
    static struct score played;
    const char *device = text_devices[_i];
    size_t kept = 0;

    seed_random(_i);
    for (unsigned round = 0; round < 240; round++) {
        write_random_tune(&page, &original, round % 3);

        const bool was_playable = play_text(device, page.text, &played) || _i == 0;
        const struct trial trial = try_text(device, page.text, &original, &played);
        if (trial.is_silent && longest_note(&original) < 0.002)
            continue;
        /* Only a note of over 62 slots has no room at all. */
        if (strcmp(device, "bluejay") == 0 && !trial.output[0] && trial.warned && !was_playable)
            continue;
        ck_assert_msg(trial.ran && trial.right != trial.warned && (trial.right || !was_playable),
                      "%s: %s became %s", device, page.text, trial.output);
        for (size_t i = 0; i + 1 < played.count; i++)
            ck_assert_msg(original.notes[i].key != original.notes[i + 1].key ||
                              !has_pause_after(&original.notes[i]) ||
                              has_pause_after(&played.notes[i]),
                          "%s: %s lost a pause in %s", device, page.text, trial.output);
        kept += trial.right;
    }
    ck_assert_uint_gt(kept, 30);
}
END_TEST

START_TEST(a_file_loads_and_sounds_the_same_or_has_a_warning)
{
    static struct page page;
    static struct score original;
    static struct score played;
    const char *device = file_devices[_i];
    size_t kept = 0;

    seed_random(_i);
    for (unsigned round = 0; round < 600; round++) {
        write_random_tune(&page, &original, round % 3);

        const struct trial trial = try_text(device, page.text, &original, &played);
        if (trial.is_silent && longest_note(&original) < 0.002)
            continue;
        ck_assert_msg(trial.ran && (trial.right || trial.warned), "%s: %s became %s", device,
                      page.text, trial.output);
        kept += trial.right && !trial.warned;
    }
    ck_assert_uint_gt(kept, 100);
}
END_TEST

void add_device_tests(TCase *tests)
{
    int of_payloads = 0;
    int of_text = 1;
    int of_files = 1;

    for (const struct device *device = devices; device->name; device++)
        if (takes_payloads(device))
            of_payloads++;
        else if (nok_limits_for(device->name))
            text_devices[of_text++] = device->name;
        else
            file_devices[of_files++] = device->name;
    tcase_add_loop_test(tests, a_song_plays_as_written_or_has_a_warning, 0, of_payloads);
    tcase_add_loop_test(tests, a_tune_is_within_the_row_and_sounds_the_same_or_has_a_warning, 0,
                        of_text);
    tcase_add_loop_test(tests, a_file_loads_and_sounds_the_same_or_has_a_warning, 0, of_files);
    ADD_TABLE(tests, the_player_has_the_habit, misplayed);
}
