#include "trial.h"

#include <stdio.h>

#include "convert/convert.h"

static struct trial run_trial(enum command command, struct text bytes, const char *option,
                              const char *other, size_t *size)
{
    static char output[4 * LONGEST_PAYLOAD];
    static char said[1 << 14];
    static struct options options;
    static struct run run;
    static struct input input;
    char words[2][64];
    struct stream out = {.buffer = output, .capacity = sizeof output - 1};
    struct stream errors = {.buffer = said, .capacity = sizeof said - 1};

    snprintf(words[0], sizeof words[0], "%s", option);
    snprintf(words[1], sizeof words[1], "%s", other ? other : "--");
    if (!options_parse(&options, command, (char *[]){words[0], words[1]}, 2))
        return (struct trial){.output = ""};
    options.write = command == NOK2RTTTL ? write_ott : options.write;
    run_start(&run, &options, &out, &errors);
    input_open_memory(&input, "in", bytes);
    convert_sole_input(&run, command, &input);

    const bool ran = run_finish(&run);
    output[ *size = out.size] = '\0';
    said[errors.size] = '\0';
    return (struct trial){ran, errors.size > 0, strstr(said, "nothing would be heard") != NULL,
                          .output = output};
}

struct trial try_on(const char *device, const struct nok_song *song, const char *option,
                    const char *other)
{
    static char payload[LONGEST_PAYLOAD];
    size_t size = 0;

    if (nok_encode(song, (uint8_t *)payload, sizeof payload, &size, NULL, NULL) != NOK_OK)
        return (struct trial){.output = ""};

    struct trial trial =
        run_trial(NOK2RTTTL, (struct text){payload, payload + size}, option, other, &size);
    trial.right = trial.ran && device_plays_as(device, (const uint8_t *)trial.output, size, song);
    return trial;
}

struct trial try_text(const char *device, const char *text, const struct score *original,
                      struct score *played)
{
    char option[32] = "--exact";
    size_t size = 0;

    if (strcmp(device, "exact") != 0)
        snprintf(option, sizeof option, strcmp(device, "fmf") == 0 ? "-t%s" : "--for=%s", device);

    struct trial trial = run_trial(RTTTL2NOK, text_of(text), option, NULL, &size);
    const bool is_file = has_file_player(device);
    trial.ran = trial.ran && (is_file ? play_file : play_text)(device, trial.output, played);
    trial.right = trial.ran &&
                  (is_file ? sounds_alike(device, original, played) : are_alike(original, played));
    return trial;
}
