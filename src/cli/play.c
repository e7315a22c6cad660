#include "play.h"

#include "output_file.h"

static struct output sound;

static struct stream *open_sound(void *context, const char *name)
{
    struct run *run = context;

    (void)name;
    run->out->failed |= !output_open_temporary(&sound, ".wav", &run->diagnostics);
    return run->out->failed ? NULL : &sound.stream;
}

static void close_sound(void *context, bool keep)
{
    struct run *run = context;
    const char *player = NULL;
    char path[PATH_SIZE];
    char message[MESSAGE_SIZE];

    snprintf(path, sizeof path, "%s", sound.name);
    output_close(&sound, true, &run->diagnostics);

    const enum playing playing = keep && sound.error == 0 ? system_play(path, &player) : PLAYED;
    system_remove(path);
    if (playing == PLAYED)
        return;
    snprintf(message, sizeof message,
             "%s%s; -o tune.wav in place of --play writes the sound to a file",
             playing == NO_PLAYER ? "found none of pw-play, paplay, aplay, afplay, ffplay and play"
                                  : player,
             playing == NO_PLAYER ? "" : " could not play the tune");
    diagnose_file(&run->diagnostics, "--play", message, 0);
    run->out->failed = true;
}

struct folder player_folder(struct run *run)
{
    return (struct folder){open_sound, close_sound, run};
}
