/* The table of --for: the types that each device takes, what it needs, and where the result goes.
 */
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
    const char *group;        /* under which the page lists it */
    const char *types;        /* the usual one first; wav, midi and svg go with any device */
    const char *where;        /* to put the result */
    const char *where_second; /* the same for its second type, if that goes elsewhere */
    unsigned needs;           /* enum need */
    unsigned habits;          /* enum habit */
    /* Of a payload; 0 for no limit. The notes count pauses and finite loops. */
    size_t max_messages, max_notes;
    bool takes_either_dot;
    /* Where it reads its type otherwise than other devices do. */
    result_writer *write;
    struct nok_limits limits;
};

/* A NULL name ends them. */
extern const struct device devices[];

/* What --compact stands for on a device, or on NULL: an enum nok_compaction. */
uint8_t loops_for(const struct device *device);

/* Both return NULL if there is none. The second gives the first device with that type of its own.
 */
const struct device *device_named(const char *name);
const struct device *device_of_type(const struct output_type *type);

const struct output_type *usual_type(const struct device *device);
bool takes_type(const struct device *device, const struct output_type *type);

/* The type that the device gets. That is the usual one if `type` only shows it, as wav does. */
const struct output_type *played_type(const struct device *device, const struct output_type *type);

static inline bool takes_payloads(const struct device *device)
{
    return usual_type(device)->takes == TAKES_PAYLOAD;
}

/* A sentence without its full stop, or NULL for a type that only shows what the device gets. */
const char *where_to_put(const struct device *device, const struct output_type *type);

#endif
