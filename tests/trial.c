#include "trial.h"

#include <stdio.h>

#include "convert/convert.h"

struct trial try_on(const char *device, const struct nok_song *song, const char *option,
                    const char *other)
{
    static char payload[LONGEST_PAYLOAD];
    static char output[4 * LONGEST_PAYLOAD];
    static char said[1 << 14];
    static struct options options;
    static struct run run;
    static struct input input;
    char words[2][64];
    struct stream out = {.buffer = output, .capacity = sizeof output - 1};
    struct stream errors = {.buffer = said, .capacity = sizeof said};
    size_t size = 0;

    snprintf(words[0], sizeof words[0], "%s", option);
    snprintf(words[1], sizeof words[1], "%s", other ? other : "--");
    if (!options_parse(&options, NOK2RTTTL, (char *[]){words[0], words[1]}, 2) ||
        nok_encode(song, (uint8_t *)payload, sizeof payload, &size, NULL, NULL) != NOK_OK)
        return (struct trial){.ran = false};

    const bool as_text = options.type == type_named("rtttl");

    options.type = as_text ? options.type : type_named("ott");
    run_start(&run, &options, &out, &errors);
    input_open_memory(&input, "in", (struct text){payload, payload + size});
    convert_sole_input(&run, NOK2RTTTL, &input);

    const bool ran = run_finish(&run);
    output[out.size] = '\0';
    return (struct trial){ran, errors.size > 0,
                          as_text ? device_plays_text_as(device, output, song)
                                  : device_plays_as(device, (uint8_t *)output, out.size, song),
                          out.size - as_text};
}
