/* The table of --for: what each device needs, and what it plays wrongly all the same. */
#ifndef DEVICES_H
#define DEVICES_H

#include "options.h"

/* Of a device that takes a payload. */
enum need {
    NEEDS_FIRST_SCALE = 1 << 0,
    NEEDS_LATIN_TITLE = 1 << 1,
    NEEDS_ONE_PATTERN = 1 << 2, /* whose loop it ignores */
    NEEDS_LONG_LOOPS = 1 << 3,  /* of two notes at least */
};

enum {
    /* What no player of RTTTL has. */
    PLAIN_RTTTL = NOK_LACKS_TWO_THIRDS | NOK_LACKS_DOUBLE_DOTS | NOK_LACKS_TEMPO_CHANGES |
                  NOK_LACKS_MANNER | NOK_LACKS_LOOPS | NOK_LACKS_COLONS
};

enum habit {
    SHORTENS_DOTTED_32ND = 1 << 0,
    STRETCHES_DOUBLE_DOT = 1 << 1,
    DROPS_LEADING_PAUSES = 1 << 2,
    WRAPS_TEMPO = 1 << 3,
    MISREADS_TEXT = 1 << 4,
    STOPS_AT_EARLY_DOT = 1 << 5, /* on some boards, so --dot=before is still allowed */
};

struct device {
    const char *name;
    const char *summary;
    unsigned needs;  /* enum need */
    unsigned habits; /* enum habit */
    /* 0 for no limit. The notes count pauses and finite loops. */
    size_t max_messages, max_notes;
    struct nok_limits player; /* if it plays RTTTL, and takes no payload */
    bool takes_either_dot;
};

static inline bool plays_text(const struct device *device)
{
    return device->player.max_duration > 0;
}

/* A NULL name ends them. */
extern const struct device devices[];

/* What --compact stands for on a device, or on NULL: an enum nok_compaction. */
uint8_t loops_for(const struct device *device);

bool takes_type(const struct device *device, const struct output_type *type);

/* Sets what the device's row sets, once the type is chosen, and refuses what it cannot play. */
void apply_device(struct options *options);

#endif
