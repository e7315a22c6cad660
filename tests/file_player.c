#include "file_player.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/measures.h"
#include "base/playing.h"

static const char *at;

/* Takes the pattern if all of it comes next. Each @ in it is a number, which goes to `numbers`. */
static bool take(const char *pattern, unsigned long *numbers)
{
    const char *next = at;

    for (char *end = NULL; *pattern; pattern++) {
        if (*pattern != '@' ? *next++ != *pattern : !isdigit((unsigned char)*next))
            return false;
        if (*pattern == '@') {
            *numbers++ = strtoul(next, &end, 10);
            next = end;
        }
    }
    at = next;
    return true;
}

static void skip_comment(char mark)
{
    at += *at == mark ? strcspn(at, "\n") + 1 : 0;
}

/* A frequency counts as a key if it is that key's, rounded. */
static void add_beep(struct score *score, unsigned long hertz, unsigned long milliseconds)
{
    int key = 0;

    while (key < 140 && (unsigned long)(hertz_of(key) + 0.5) != hertz)
        key++;
    add_to_score(score, hertz > 0 ? key : NOK_NO_KEY, (double)milliseconds / 1000);
}

static bool play_marlin(struct score *score)
{
    unsigned long n[2];

    for (skip_comment(';'); take("M300 S@ P@\n", n) && n[1] <= 5000;)
        add_beep(score, n[0], n[1]);
    return true;
}

/* Only G4 takes time. S0 would sound, and a tone that is longer than its wait would be cut. */
static bool play_reprap(struct score *score)
{
    for (skip_comment(';'); *at;) {
        unsigned long n[3] = {0, 0, 0};

        if ((take("M300 S@ P@\n", n) && (n[0] < 50 || n[0] > 10000)) || !take("G4 P@\n", n + 2) ||
            n[2] < n[1])
            return false;
        add_beep(score, n[0], n[2]);
    }
    return true;
}

static bool play_beep(struct score *score)
{
    unsigned long n[3];

    for (bool more = take("beep", NULL); more && take(" -f @ -l @ -D @", n) && n[0] < 20000;
         more = take(" -n", NULL))
        add_beep(score, n[1] > 0 ? n[0] : 0, n[1] + n[2]);
    return take("\n", NULL);
}

static bool play_grub(struct score *score)
{
    unsigned long n[2];

    for (const bool opens = take("GRUB_INIT_TUNE=\"60000", NULL);
         opens && take(" @ @", n) && n[0] < 65535 && n[1] <= 65535;)
        add_beep(score, n[0], n[1]);
    return take("\"\n", NULL);
}

static bool play_routeros(struct score *score)
{
    for (skip_comment('#'); *at;) {
        unsigned long n[3] = {0, 0, 0};

        take(":beep frequency=@ length=@ms; ", n);
        if (!take(":delay @ms;\n", n + 2) || n[2] < n[1])
            return false;
        add_beep(score, n[0], n[2]);
    }
    return true;
}

/* Takes a letter of these and any sharp. The last letter is the rest, and gives NOK_NO_KEY. */
static bool take_pitch(const char *letters, int *key)
{
    const char *letter = *at > ' ' ? strchr(letters, *at++) : NULL;

    if (letter)
        *key = !letter[1] ? NOK_NO_KEY
                          : 12 + (int)(letter - letters) + (letter[1] == ' ' && take("#", NULL));
    return letter != NULL;
}

static bool play_microbit(struct score *score)
{
    unsigned long tempo[2];
    unsigned long n[2] = {0, 0};
    int key = 0;

    if (!take("import music\n\n", NULL))
        return false;
    skip_comment('#');
    if (!take("music.set_tempo(ticks=@, bpm=@)\nmusic.play([", tempo) || tempo[0] - 1 >= 65535 ||
        tempo[1] - 1 >= 65535)
        return false;
    while (take("\n    '", NULL) || take(" '", NULL)) {
        if (!take_pitch("c d ef g a br", &key) || (key != NOK_NO_KEY && !take("@", n)) ||
            !take(":@',", n + 1) || n[0] > 9 || n[1] - 1 >= 99)
            return false;

        const unsigned long milliseconds = 60000 / tempo[1] / tempo[0] * n[1];
        add_to_score(score, key == NOK_NO_KEY ? key : key + 12 * (int)n[0],
                     at_least((double)milliseconds, 20) / 1000);
    }
    return take("\n])\n", NULL) || take("\n], loop=True)\n", NULL);
}

static bool play_fmf(struct score *score)
{
    unsigned long header[3];

    if (!take("Filetype: Flipper Music Format\nVersion: 0\nBPM: @\nDuration: @\nOctave: @\nNotes: ",
              header))
        return false;
    do {
        unsigned long duration = header[1];
        unsigned long octave = header[2];
        int key = 0;

        take("@", &duration);
        if (duration - 1 >= 128 || !take_pitch("C D EF G A BP", &key) ||
            (take("@", &octave) && octave - 1 >= 9))
            return false;
        add_to_score(score, key == NOK_NO_KEY ? key : key + 12 * (int)octave,
                     240.0 / (double)header[0] / (double)duration * (take(".", NULL) ? 1.5 : 1));
    } while (take(", ", NULL));
    return take("\n", NULL);
}

static const struct player {
    const char *name;
    bool (*play)(struct score *score);
    double seconds, speed; /* by which a note's start and the whole tune may be off */
} players[] = {{"marlin", play_marlin, 0.00051, 0},
               {"reprap", play_reprap, 0.00051, 0},
               {"beep", play_beep, 0.00101, 0},
               {"grub", play_grub, 0.00051, 0},
               {"routeros", play_routeros, 0.00051, 0},
               {"microbit", play_microbit, 2e-5, 0.02},
               {"fmf", play_fmf, 1e-6, 0},
               {NULL, NULL, 0, 0}};

static const struct player *player_named(const char *name)
{
    const struct player *player = players;

    while (player->name && strcmp(player->name, name) != 0)
        player++;
    return player;
}

bool has_file_player(const char *name)
{
    return player_named(name)->name != NULL;
}

bool play_file(const char *name, const char *text, struct score *score)
{
    at = text;
    score->seconds = 0;
    score->count = 0;
    return has_file_player(name) && player_named(name)->play(score) && *at == '\0';
}

bool sounds_alike(const char *name, const struct score *original, const struct score *played)
{
    const struct player *player = player_named(name);
    /* beep drops a silence at the start. */
    const double dropped =
        player->play == play_beep && original->count > 0 ? original->notes->start : 0;
    const double speed = player->speed > 0 ? played->seconds / original->seconds : 1;
    const struct scored *heard = played->notes;

    for (const struct scored *note = original->notes; note < original->notes + original->count;
         note++) {
        if (heard == played->notes + played->count || heard->key != note->key ||
            distance_between(heard->start, (note->start - dropped) * speed) > player->seconds)
            return false;
        /* A long note may have been split. */
        for (heard++;
             heard < played->notes + played->count && heard->key == note->key && note->length > 5 &&
             heard->start < note->start - dropped + note->length * 0.9 && player->speed == 0;)
            heard++;
    }
    return heard == played->notes + played->count && distance_between(speed, 1) <= player->speed &&
           distance_between(played->seconds, (original->seconds - dropped) * speed) <=
               player->seconds;
}
