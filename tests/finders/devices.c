/* --for: a random song plays as written on each device, or has a warning. */
#include <stdio.h>

#include "../trial.h"
#include "convert/devices.h"
#include "finders.h"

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
        ck_assert(devices[_i].max_text == 0 || trial.size <= devices[_i].max_text);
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
    {"arduino", "--dot=after", "T:o=5:c,c,d.6"},
    {"arduino", "-q", "T:b=320:c,d"},
    {"flipper", "--plain", "T:o=5:c,c,d.6"},
};

START_TEST(the_player_has_the_habit)
{
    const struct nok_song song = song_of(misplayed[_i].tune);
    const bool as_text = strstr("arduino flipper", misplayed[_i].device) != NULL;
    char option[32];
    const struct trial without =
        try_on(misplayed[_i].device, &song, misplayed[_i].option, as_text ? NULL : "-thex");

    snprintf(option, sizeof option, "--for=%s", misplayed[_i].device);
    const struct trial with = try_on(misplayed[_i].device, &song, option, _i ? NULL : "--compact");
    ck_assert(without.ran && !without.right);
    ck_assert_msg(with.ran && (with.right || with.warned), "%s", misplayed[_i].tune);
}
END_TEST

void add_device_tests(TCase *tests)
{
    int count = 0;

    while (devices[count].name)
        count++;
    tcase_add_loop_test(tests, a_song_plays_as_written_or_has_a_warning, 0, count);
    ADD_TABLE(tests, the_player_has_the_habit, misplayed);
}
