#include "devices.h"

#include "option_values.h"
#include "utf8.h"

enum {
    AS_GAMMU = NEEDS_LATIN_TITLE | NEEDS_ONE_PATTERN,
    GAMMU_HABITS = STRETCHES_DOUBLE_DOT | DROPS_LEADING_PAUSES,
};

const struct device devices[] = {
    {"nokia", "a Nokia phone", .needs = NEEDS_LONG_LOOPS, .max_messages = 3, .max_notes = 240},
    {"android", "Android's player, Sonivox", .needs = NEEDS_FIRST_SCALE, .habits = MISREADS_TEXT},
    {"j2me", "a J2ME emulator", .needs = NEEDS_LATIN_TITLE, .habits = SHORTENS_DOTTED_32ND},
    {"gammu", "Gammu", .needs = AS_GAMMU, .habits = GAMMU_HABITS},
    {"gnokii", "gnokii", .needs = AS_GAMMU | NEEDS_FIRST_SCALE,
     .habits = GAMMU_HABITS | WRAPS_TEMPO},
    {"arduino", "Arduino libraries, older ESPHome", .needs = NEEDS_PLAIN_TEXT},
    {"meshtastic", "a Meshtastic node", .needs = NEEDS_PLAIN_TEXT | NEEDS_DOT_AFTER,
     .habits = STOPS_AT_EARLY_DOT, .max_text = 230},
    {"esphome", "ESPHome since February 2026", .needs = NEEDS_PLAIN_TEXT | NEEDS_DOT_AFTER},
    {"flipper", "a Flipper Zero", .needs = NEEDS_PLAIN_TEXT | NEEDS_DOT_AFTER},
    {.name = NULL},
};

uint8_t loops_for(const struct device *device)
{
    const unsigned needs = device ? device->needs : 0;

    return needs & NEEDS_ONE_PATTERN  ? NOK_COMPACT_NONE
           : needs & NEEDS_LONG_LOOPS ? NOK_COMPACT_LONG_LOOPS
                                      : NOK_COMPACT_LOOPS;
}

bool takes_type(const struct device *device, const struct output_type *type)
{
    const bool shows_the_tune = type->write_failure || (type->of_song && type->single);

    return !(device->needs & NEEDS_PLAIN_TEXT) || type == type_named("rtttl") || shows_the_tune;
}

static bool is_latin(const char *title)
{
    const size_t size = strlen(title);

    for (size_t at = 0; at < size;)
        if (utf8_next(title, size, &at) > 0xFF)
            return false;
    return true;
}

static void apply_to_text(struct options *options, const struct device *device)
{
    const struct output_type *type = options->type;
    const uint8_t dot = device->needs & NEEDS_DOT_AFTER ? NOK_DOT_AFTER : NOK_DOT_BEFORE;

    if (!takes_type(device, type))
        wrong_usage(options, "%s plays the type rtttl, not %s", device->name, type->name);
    if (options->has_dot && options->writing.dot != dot && !(device->habits & STOPS_AT_EARLY_DOT))
        wrong_usage(options, "%s needs --dot=%s", device->name,
                    dot == NOK_DOT_AFTER ? "after" : "before");
    options->writing = (struct nok_write_options){
        .plain = 1, .dot = options->has_dot ? options->writing.dot : dot};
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

void apply_device(struct options *options)
{
    const struct device *device = options->device;

    (device->needs & NEEDS_PLAIN_TEXT ? apply_to_text : apply_to_payload)(options, device);
}
