#include "devices.h"

#include "base/utf8.h"
#include "values.h"

enum {
    AS_GAMMU = NEEDS_LATIN_TITLE | NEEDS_ONE_PATTERN,
    GAMMU_HABITS = STRETCHES_DOUBLE_DOT | DROPS_LEADING_PAUSES,
};

/* "Any" tempo and duration are as far as the players have been tried. */
#define ANY_TEMPO .lowest_bpm = 4, .highest_bpm = 2000
#define TEMPO_TO(highest) .lowest_bpm = 4, .highest_bpm = (highest)
#define ANY_DURATION .max_duration = 128
#define HALVES_TO(shortest) .max_duration = (shortest), .lacks = NOK_LACKS_ODD_DURATIONS
#define KEYS(lowest, highest) .lowest_key = (lowest), .highest_key = (highest)
#define C4_TO_B7 KEYS(60, 107)

const struct device devices[] = {
    {"nokia", "a Nokia phone", .needs = NEEDS_LONG_LOOPS, .max_messages = 3, .max_notes = 240},
    {"android", "Android's player, Sonivox", .needs = NEEDS_FIRST_SCALE, .habits = MISREADS_TEXT},
    {"j2me", "a J2ME emulator", .needs = NEEDS_LATIN_TITLE, .habits = SHORTENS_DOTTED_32ND},
    {"gammu", "Gammu", .needs = AS_GAMMU, .habits = GAMMU_HABITS},
    {"gnokii", "gnokii", .needs = AS_GAMMU | NEEDS_FIRST_SCALE,
     .habits = GAMMU_HABITS | WRAPS_TEMPO},
    {"arduino", "Arduino libraries, older ESPHome",
     .player = {TEMPO_TO(255), HALVES_TO(32), C4_TO_B7, .max_title = 15}},
    {"meshtastic", "a Meshtastic node", .habits = STOPS_AT_EARLY_DOT, .takes_either_dot = true,
     .player = {ANY_TEMPO, ANY_DURATION, C4_TO_B7, .dot = NOK_DOT_AFTER, .max_bytes = 230}},
    {"esphome", "ESPHome since February 2026",
     .player = {TEMPO_TO(65535), .max_duration = 255, C4_TO_B7, .dot = NOK_DOT_AFTER,
                .max_title = 63}},
    {"flipper", "a Flipper Zero",
     .player = {ANY_TEMPO, .max_duration = 128, KEYS(24, 131), .dot = NOK_DOT_AFTER}},
    {"tasmota", "Tasmota", .player = {ANY_TEMPO, ANY_DURATION, C4_TO_B7}},
    {"espeasy", "ESPEasy", .player = {TEMPO_TO(65535), ANY_DURATION, C4_TO_B7}},
    {"circuitpython", "CircuitPython's adafruit_rtttl",
     .player = {ANY_TEMPO, .max_duration = 99, KEYS(60, 97)}},
    {"micropython", "MicroPython's upy-rtttl", .takes_either_dot = true,
     .player = {ANY_TEMPO, ANY_DURATION, C4_TO_B7}},
    {"expresslrs", "an ExpressLRS transmitter", .takes_either_dot = true,
     .player = {ANY_TEMPO, ANY_DURATION, C4_TO_B7, .max_notes = 32}},
    {"bluejay", "a drone's motors, with Bluejay or AM32", .takes_either_dot = true,
     .player = {TEMPO_TO(65535), HALVES_TO(64), KEYS(51, 98), .max_slots = 62}},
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
    const bool shows_the_tune =
        type->write_failure || (type->takes == TAKES_EITHER && type->single);

    return plays_text(device) ? type == type_named("rtttl") || shows_the_tune
                              : type->takes != TAKES_TUNE;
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
    if (!takes_type(device, options->type))
        wrong_usage(options, "%s plays the type rtttl, not %s", device->name, options->type->name);
    if (options->has_dot && options->writing.dot != device->player.dot && !device->takes_either_dot)
        wrong_usage(options, "%s needs --dot=%s", device->name,
                    device->player.dot == NOK_DOT_AFTER ? "after" : "before");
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

    (plays_text(device) ? apply_to_text : apply_to_payload)(options, device);
}
