/* The table of --for: what each device needs, and what it plays wrongly all the same. */
#ifndef DEVICES_H
#define DEVICES_H

#include "options.h"

enum need {
    NEEDS_PLAIN_TEXT = 1 << 0, /* and takes no payload */
    NEEDS_DOT_AFTER = 1 << 1,
    NEEDS_FIRST_SCALE = 1 << 2,
    NEEDS_LATIN_TITLE = 1 << 3,
    NEEDS_ONE_PATTERN = 1 << 4, /* whose loop it ignores */
    NEEDS_LONG_LOOPS = 1 << 5,  /* of two notes at least */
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
    size_t max_messages, max_notes, max_text;
};

/* A NULL name ends them. */
extern const struct device devices[];

/* What --compact stands for on a device, or on NULL: an enum nok_compaction. */
uint8_t loops_for(const struct device *device);

bool takes_type(const struct device *device, const struct output_type *type);

/* Sets what the device's row sets, once the type is chosen, and refuses what it cannot play. */
void apply_device(struct options *options);

#endif
