#include "player.h"

#include <string.h>

enum way {
    RERUN,             /* runs the instructions again */
    REPEAT,            /* repeats the notes as first resolved, and leaves the settings alone */
    REPEAT_AND_RESUME, /* the same, but goes on with the settings that the pattern first left */
    RERUN_AND_FORGET,  /* as J2ME emulators: each pattern and loop starts in scale 1, naturally */
    WAYS,
};

struct habits {
    const char *device;
    enum way way;
    uint8_t scale, tempo;       /* before the first instruction */
    size_t max_notes, max_size; /* or 0 */
    bool latin_only;
    bool one_pattern;   /* which it plays once */
    bool no_lone_loops; /* it plays a looped single note once */
    bool no_dotted_32nd, no_double_dot, no_leading_pause, no_tempo_over_255;
};

static const struct habits devices[] = {
    {"nokia", RERUN, 1, 16, 240, 384, .no_lone_loops = true},
    {"android", RERUN, 0, 8, .max_notes = 0},
    {"j2me", RERUN_AND_FORGET, 1, 8, .latin_only = true, .no_dotted_32nd = true},
    {"gammu", RERUN, 1, 8, .latin_only = true, .one_pattern = true, .no_double_dot = true,
     .no_leading_pause = true},
    {"gnokii", RERUN, 0, 8, .latin_only = true, .one_pattern = true, .no_double_dot = true,
     .no_leading_pause = true, .no_tempo_over_255 = true},
};

struct stored {
    size_t position;
    unsigned instructions;
    size_t first_note, end_note;
    struct nok_note settings_after;
};

struct player {
    const uint8_t *payload;
    size_t bits;
    size_t position;
    bool wrong;
    const struct habits *habits;
    struct nok_note settings;
    const struct nok_song *song;
    size_t played;
};

static uint8_t take(struct player *player, unsigned width)
{
    unsigned value = 0;

    player->wrong |= player->position + width > player->bits;
    for (; width > 0 && !player->wrong; width--, player->position++)
        value =
            value << 1 | (player->payload[player->position / 8] >> (7 - player->position % 8) & 1);
    return (uint8_t)value;
}

static struct nok_note expected(const struct player *player, size_t index)
{
    return player->song->notes[index % player->song->count];
}

static bool is_misplayed(const struct habits *habits, struct nok_note note, size_t index)
{
    return (habits->no_dotted_32nd && note.duration == NOK_THIRTY_SECOND &&
            note.modifier == NOK_DOTTED) ||
           (habits->no_double_dot && note.modifier == NOK_DOUBLE_DOTTED) ||
           (habits->no_leading_pause && index == 0 && note.pitch == NOK_PAUSE) ||
           (habits->no_tempo_over_255 && nok_tempo_bpm(note.tempo) > 255);
}

static void sound(struct player *player, struct nok_note note)
{
    player->wrong |= is_misplayed(player->habits, note, player->played);

    struct nok_note wanted = expected(player, player->played++);

    if (note.pitch == NOK_PAUSE)
        note.scale = wanted.scale = 0;
    player->wrong |= memcmp(&note, &wanted, sizeof note) != 0;
}

static void run(struct player *player, unsigned instructions)
{
    struct nok_note *settings = &player->settings;

    if (player->habits->way == RERUN_AND_FORGET) {
        settings->scale = 1;
        settings->style = NOK_NATURAL;
    }
    while (instructions-- > 0) {
        switch (take(player, 3)) {
        case 1:
            settings->pitch = take(player, 4);
            settings->duration = take(player, 3);
            settings->modifier = take(player, 2);
            sound(player, *settings);
            break;
        case 2:
            settings->scale = take(player, 2);
            break;
        case 3:
            settings->style = take(player, 2);
            break;
        case 4:
            settings->tempo = take(player, 5);
            break;
        case 5:
            settings->volume = take(player, 4);
            break;
        default:
            player->wrong = true;
        }
    }
}

static void repeat(struct player *player, const struct stored *pattern, enum way way)
{
    const size_t resume = player->position;

    if (way == RERUN || way == RERUN_AND_FORGET) {
        player->position = pattern->position;
        run(player, pattern->instructions);
        player->position = resume;
        return;
    }
    for (size_t i = pattern->first_note; i < pattern->end_note; i++)
        sound(player, expected(player, i));
    if (way == REPEAT_AND_RESUME)
        player->settings = pattern->settings_after;
}

/* Returns whether the song loops endlessly; such a song is played twice. */
static bool play_patterns(struct player *player)
{
    const struct habits *habits = player->habits;
    struct stored stored[4] = {{0}};
    const unsigned count = take(player, 8);
    bool endless = false;

    for (unsigned i = 0; i < count; i++) {
        player->wrong |= take(player, 3) != 0;

        struct stored *pattern = &stored[take(player, 2)];
        unsigned loop = take(player, 4);
        const unsigned instructions = take(player, 8);

        player->wrong |= (count > 1 && (loop == NOK_LOOP_ENDLESS || habits->one_pattern)) ||
                         instructions + pattern->instructions == 0;
        if (instructions > 0) {
            *pattern = (struct stored){player->position, instructions, player->played, 0, {0}};
            run(player, instructions);
            pattern->end_note = player->played;
            pattern->settings_after = player->settings;
        }
        if (habits->one_pattern ||
            (habits->no_lone_loops && pattern->end_note - pattern->first_note == 1))
            loop = 0;
        endless = loop == NOK_LOOP_ENDLESS;
        for (unsigned left = (endless ? 1 : loop) + (instructions == 0); left > 0; left--)
            repeat(player, pattern, habits->way);
    }
    return endless;
}

static bool plays(const uint8_t *payload, size_t size, const struct nok_song *song,
                  const struct habits *habits)
{
    struct player player = {
        .payload = payload,
        .bits = size * 8,
        .habits = habits,
        .settings = {.scale = habits->scale, .tempo = habits->tempo, .volume = 7},
        .song = song};
    const size_t character_bits = take(&player, 8) == 3 ? 16 : 8;

    player.position += character_bits + 10; /* the parts and the song type */
    const size_t characters = take(&player, 4);
    player.position += characters * character_bits;

    const bool endless = play_patterns(&player);
    const size_t notes = player.played / (1U + endless);
    const size_t times = song->loop < NOK_LOOP_ENDLESS ? song->loop + 1U : 1U;
    return !player.wrong && (notes == song->count * times || (endless && song->count == 1)) &&
           (endless ? song->loop == NOK_LOOP_ENDLESS
                    : song->loop != NOK_LOOP_ENDLESS || !habits->device) &&
           (player.position + 7) / 8 + 1 == size && !(habits->latin_only && character_bits > 8) &&
           (habits->max_notes == 0 || (notes <= habits->max_notes && size <= habits->max_size));
}

static bool plays_each_way(const uint8_t *payload, size_t size, const struct nok_song *song,
                           uint8_t scale)
{
    for (enum way way = RERUN; way < WAYS; way++)
        if (!plays(payload, size, song, &(struct habits){.way = way, .scale = scale, .tempo = 8}))
            return false;
    return true;
}

bool plays_as(const uint8_t *payload, size_t size, const struct nok_song *song)
{
    return plays_each_way(payload, size, song, 1);
}

bool plays_from_scale_0_as(const uint8_t *payload, size_t size, const struct nok_song *song)
{
    return plays_each_way(payload, size, song, 0);
}

bool device_plays_as(const char *device, const uint8_t *payload, size_t size,
                     const struct nok_song *song)
{
    for (size_t i = 0; i < sizeof devices / sizeof *devices; i++)
        if (strcmp(devices[i].device, device) == 0)
            return plays(payload, size, song, &devices[i]);
    return false;
}
