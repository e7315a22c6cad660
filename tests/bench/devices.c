/* How the corpus plays on each device, without --for and with it. Fails if one is wrong in silence.
 */
#include <stdio.h>
#include <stdlib.h>

#include "../trial.h"
#include "convert/delivery.h"
#include "convert/devices.h"
#include "corpus.h"

static size_t report(const struct device *device, const char *other, const struct tune *tunes,
                     size_t count)
{
    const char *type = device->needs & NEEDS_PLAIN_TEXT ? "-trtttl" : "-thex";
    char option[32];
    size_t without = 0;
    size_t right = 0;
    size_t warned = 0;

    snprintf(option, sizeof option, "--for=%s", device->name);
    for (const struct tune *tune = tunes; tune < tunes + count; tune++) {
        const struct trial trial = try_on(device->name, &tune->song, option, other);

        without += try_on(device->name, &tune->song, type, other).right;
        right += trial.ran && trial.right;
        warned += trial.ran && !trial.right && trial.warned;
    }
    printf("%-10s %-9s %7zu %10zu %8zu %8zu\n", device->name, other ? other : "", without, right,
           warned, count - right - warned);
    return count - right - warned;
}

static size_t messages(const struct nok_song *song, enum nok_compaction compaction)
{
    size_t size = 0;

    nok_encode(song, NULL, 0, &size, &(struct nok_encode_options){.compaction = compaction}, NULL);
    return count_messages(size, NOK_CARRIER_BINARY);
}

int main(void)
{
    size_t count = 0;
    size_t wrong = 0;
    size_t saving = 0;
    size_t losing = 0;
    const struct tune *tunes = read_corpus(&count);

    printf("%-20s without      right   warned    wrong\n", "device");
    for (const struct device *device = devices; device->name; device++) {
        wrong += report(device, NULL, tunes, count);
        if (!(device->needs & NEEDS_PLAIN_TEXT) && loops_for(device) != NOK_COMPACT_NONE)
            wrong += report(device, "--compact", tunes, count);
    }
    for (const struct tune *tune = tunes; tune < tunes + count; tune++) {
        const size_t looped = messages(&tune->song, NOK_COMPACT_LOOPS);

        saving += looped < messages(&tune->song, NOK_COMPACT_NONE);
        losing += looped < messages(&tune->song, NOK_COMPACT_LONG_LOOPS);
    }
    printf("--compact saves an SMS for %zu tunes; for nokia, %zu of them lose it\n", saving,
           losing);
    return wrong == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
