#include "targets.h"

#include <stdio.h>

#include "devices.h"
#include "values.h"

enum {
    /* Of a usual note, with its share of what stands between notes. */
    PAYLOAD_BITS = 15,
    TEXT_BYTES = 4,
};

static size_t lesser_limit(size_t a, size_t b)
{
    return a == 0 || (b > 0 && b < a) ? b : a;
}

const struct nok_limits *limits_of_type(const struct output_type *type)
{
    return type->limits.name ? &type->limits : nok_limits_of(type->limits.notation);
}

size_t max_bytes(const struct options *options)
{
    return nok_sms_capacity(options->type->carrier, options->max_messages > 0 || !options->device
                                                        ? options->max_messages
                                                        : options->device->max_messages);
}

struct nok_limits ringtone_limits(const struct options *options, bool sized)
{
    struct nok_limits limits = *nok_limits_of(NOK_NOTATION_SONG);

    if (sized) {
        limits.encoding = &options->encoding;
        limits.max_bytes = max_bytes(options);
        limits.max_notes =
            lesser_limit(options->max_notes, options->device ? options->device->max_notes : 0);
    }
    return limits;
}

size_t likely_notes(const struct options *options, const struct nok_limits *limits)
{
    const size_t in_text =
        limits->notation == NOK_NOTATION_SONG ? 0 : limits->max_bytes / TEXT_BYTES;

    return lesser_limit(lesser_limit(max_bytes(options) * 8 / PAYLOAD_BITS, in_text),
                        lesser_limit(limits->max_notes, limits->max_slots * 2 / 3));
}

static void check_exact(struct options *options)
{
    const struct output_type *type = options->type;
    const char *exact = options->exact ? "--exact" : "a type for a bare buzzer";

    if (type->takes < TAKES_EITHER)
        wrong_usage(options,
                    "the type %s holds a ringtone, which cannot be exact; --exact is for rtttl, "
                    "imelody, midi, wav and svg",
                    type->name);
    if (options->device || options->max_messages > 0)
        wrong_usage(options, "%s keeps the tune as it is, and cannot go with %s", exact,
                    options->device ? "--for" : "--fit");
}

void choose_limits(struct options *options)
{
    const struct device *device = options->device;
    struct nok_limits *limits = &options->limits;

    if (options->exact || options->type->takes == TAKES_TUNE) {
        check_exact(options);
        *limits = *limits_of_type(options->type);
        if (options->writing.plain) {
            limits->name = "plain RTTTL";
            limits->lacks |= PLAIN_RTTTL | NOK_LACKS_UNICODE;
        }
    } else if (device && plays_text(device)) {
        snprintf(options->target_name, sizeof options->target_name, "--for=%s", device->name);
        *limits = device->player;
        limits->name = options->target_name;
        limits->lacks |= PLAIN_RTTTL;
    }
    limits->dot = options->has_dot ? options->writing.dot : limits->dot;
    if (options->excerpt_ms > 0)
        limits->max_notes = lesser_limit(limits->max_notes, options->max_notes);
}
