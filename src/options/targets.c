#include "targets.h"

#include "base/utf8.h"
#include "devices.h"
#include "values.h"

static size_t lesser_limit(size_t a, size_t b)
{
    return a == 0 || (b > 0 && b < a) ? b : a;
}

const struct nok_limits *limits_of_type(const struct output_type *type)
{
    return type->limits.name ? &type->limits : nok_limits_of(type->limits.notation);
}

size_t payload_limit(const struct options *options)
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
        limits.max_bytes = payload_limit(options);
        limits.max_notes =
            lesser_limit(options->max_notes, options->device ? options->device->max_notes : 0);
    }
    return limits;
}

static bool is_latin(const char *title)
{
    const size_t size = strlen(title);

    for (size_t at = 0; at < size;)
        if (utf8_next(title, size, &at) > 0xFF)
            return false;
    return true;
}

static void apply_to_payload(struct options *options, const struct device *device)
{
    struct nok_encode_options *encoding = &options->encoding;

    if (encoding->compaction == NOK_COMPACT_PHRASES)
        wrong_usage(options, "%s cannot play the replays of --compact=phrases", device->name);
    if (encoding->compaction != NOK_COMPACT_NONE && device->needs & NEEDS_ONE_PATTERN)
        wrong_usage(options, "%s takes one pattern, so --compact is not for it", device->name);
    if (options->reading.title && device->needs & NEEDS_LATIN_TITLE &&
        !is_latin(options->reading.title))
        wrong_usage(options, "%s needs a --title in Latin-1", device->name);
    if (device->max_messages > 0 && options->max_messages > device->max_messages)
        wrong_usage(options, "%s takes --fit=%zu at most", device->name, device->max_messages);
    if (device->max_notes > 0 && options->max_notes > device->max_notes)
        wrong_usage(options, "%s takes --max-notes=%zu at most", device->name, device->max_notes);

    if (encoding->compaction != NOK_COMPACT_NONE)
        encoding->compaction = loops_for(device);
    if (device->needs & NEEDS_FIRST_SCALE)
        encoding->explicit_scale = 1;
}

static void check_device(struct options *options, const struct device *device)
{
    char known[KNOWN_SIZE] = "";

    for (const struct output_type *type = output_types; type->name; type++)
        if (takes_type(device, type) && type != usual_type(device))
            add_known(known, "", type->name);
    if (!takes_type(device, options->type))
        wrong_usage(options, "%s does not take the type %s; its types are %s, %s", device->name,
                    options->type->name, usual_type(device)->name, known);
    if (options->exact && options->played->takes != TAKES_TUNE)
        wrong_usage(options,
                    "--exact cannot go with --for; --for=%s alone keeps a tune as exact as "
                    "the device can play it",
                    device->name);
}

static void limit_to_player(struct options *options, const struct device *device)
{
    const struct nok_limits *player = nok_limits_for(device->name);

    options->limits = *player;
    if (options->has_dot && options->writing.dot != player->dot && !device->takes_either_dot)
        wrong_usage(options, "%s needs --dot=%s", device->name,
                    player->dot == NOK_DOT_AFTER ? "after" : "before");
    if (options->played->write == write_fmf) /* which has no title */
        options->limits.lacks &= ~(uint32_t)NOK_LACKS_COLONS;
}

static void limit_to_type(struct options *options, const struct device *device)
{
    const struct output_type *type = options->played;

    if (type->takes < TAKES_EITHER)
        wrong_usage(options,
                    "the type %s holds a ringtone, which cannot be exact; --exact is for rtttl, "
                    "imelody, midi, wav and svg",
                    type->name);
    if (options->max_messages > 0)
        wrong_usage(options,
                    "%s%s is not sent by SMS, so --fit is not for it; use --max-notes or --excerpt",
                    options->exact ? "an exact tune" : "the type ",
                    options->exact ? "" : type->name);
    options->limits = device && device->limits.name ? device->limits : *limits_of_type(type);
    if (options->writing.plain) {
        options->limits.name = "plain RTTTL";
        options->limits.lacks |=
            nok_limits_for("tasmota")->lacks | NOK_LACKS_UNICODE; /* as any player */
    }
}

void choose_target(struct options *options)
{
    const struct output_type *type = options->type;
    const struct device *device = options->device =
        options->device ? options->device : device_of_type(type);
    struct nok_limits *limits = &options->limits;

    options->played = device ? played_type(device, type) : type;
    options->write =
        device && device->write && options->played == type ? device->write : type->write;
    if (device)
        check_device(options, device);
    if (device && takes_payloads(device))
        apply_to_payload(options, device);
    else if (device && nok_limits_for(device->name) && !options->played->limits.name)
        limit_to_player(options, device);
    else if (options->exact || options->played->takes == TAKES_TUNE)
        limit_to_type(options, device);

    if (options->max_bytes > 0 && (!limits->name || options->played->write != write_rtttl))
        wrong_usage(options,
                    "--max-bytes counts RTTTL text, so it needs --exact -t rtttl or a device that "
                    "plays RTTTL; for a payload, use --fit");
    limits->max_bytes = lesser_limit(limits->max_bytes, options->max_bytes);
    limits->dot = options->has_dot ? options->writing.dot : limits->dot;
    if (options->excerpt_ms > 0)
        limits->max_notes = lesser_limit(limits->max_notes, options->max_notes);
}
