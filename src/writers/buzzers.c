/* The types for a bare buzzer. Each prints the same list of beeps in its own words. */
#include <inttypes.h>

#include "writers.h"

enum {
    ANY_LENGTH = INT32_MAX, /* these three are milliseconds */
    LONGEST_IN_MARLIN = 5000,
    LONGEST_IN_BEEP = 300000,
    ROWS_IN_AN_UNO = 4800, /* of 6 bytes, beside the code, in 32 KB */
    ROWS_A_LINE = 4,
};

/* In whole hertz and milliseconds. A silence alone has 0 Hz and no sound. */
struct beep {
    uint32_t hertz, sound, silence;
};

struct beeps {
    const struct nok_sound *next, *end;
    uint32_t longest;
    uint64_t clock; /* where the last beep has ended */
};

/* Each time is rounded from the start of the tune, so that errors do not add up. */
static uint64_t milliseconds_of(double seconds)
{
    return (uint64_t)(seconds * 1000 + 0.5);
}

/* A length over `longest` is split. Has no beeps after an error. */
static struct beeps beeps_of(const struct result *result, uint32_t longest)
{
    static struct nok_sound sounds[NOK_MAX_NOTES];
    const struct nok_tune *tune = result->tune;
    size_t count = 0;
    size_t lost = 0;

    succeeded(result, nok_tune_play(tune, sounds, NOK_MAX_NOTES, &count));
    for (const struct nok_sound *sound = sounds; sound < sounds + count; sound++)
        lost += sound->hertz > 0 && milliseconds_of(sound->start) == milliseconds_of(sound->next);
    if (!has_sound(tune, 0))
        diagnose(result->diagnostics, ERROR, &result->place, "the tune has no note that sounds");
    if (lost > 0)
        diagnose(result->diagnostics, WARNING_DROPPED, &result->place,
                 "left out %zu note%s of less than a millisecond", lost, lost == 1 ? "" : "s");
    return (struct beeps){sounds, sounds + (result->diagnostics->rejected ? 0 : count), longest, 0};
}

static uint32_t advance(struct beeps *beeps, uint64_t until)
{
    const uint64_t left = until > beeps->clock ? until - beeps->clock : 0;
    const uint32_t taken = left < beeps->longest ? (uint32_t)left : beeps->longest;

    beeps->clock += taken;
    return taken;
}

static bool next_beep(struct beeps *beeps, struct beep *beep)
{
    while (beeps->next < beeps->end && milliseconds_of(beeps->next->next) <= beeps->clock)
        beeps->next++;
    if (beeps->next == beeps->end)
        return false;

    /* Several players take a length of 0 for "without end", so a note gets 1 at least. */
    const struct nok_sound *sound = beeps->next;
    const uint64_t least = milliseconds_of(sound->start) + (sound->hertz > 0);
    const uint64_t stop =
        milliseconds_of(sound->stop) > least ? milliseconds_of(sound->stop) : least;

    beep->sound = advance(beeps, stop);
    beep->hertz = beep->sound > 0 ? (uint32_t)(sound->hertz + 0.5) : 0;
    beep->silence = beeps->clock < stop ? 0 : advance(beeps, milliseconds_of(sound->next));
    return true;
}

/*
 * The fit has taken control characters out of the title. The closing quote keeps a backslash from
 * the end of the line, where it would draw the next line into the comment.
 */
void put_heading(struct stream *out, const char *mark, const struct result *result)
{
    if (result->diagnostics->rejected || !result->tune->title[0])
        return;
    put_format(out, "%s \"", mark);
    put_string(out, result->tune->title);
    put_string(out, "\"\n");
}

void write_sketch(struct stream *out, const struct result *result)
{
    struct beeps beeps = beeps_of(result, UINT16_MAX);
    struct beep beep;
    size_t rows = 0;

    for (struct beeps counted = beeps; next_beep(&counted, &beep);)
        rows++;
    if (rows > ROWS_IN_AN_UNO || (rows == 0 && !result->diagnostics->rejected))
        diagnose(result->diagnostics, ERROR, &result->place,
                 "the tune needs %zu rows, and a sketch takes 1 to %d; try --excerpt", rows,
                 ROWS_IN_AN_UNO);
    if (result->diagnostics->rejected)
        return;
    put_heading(out, "//", result);
    put_string(out, "// Connect a passive buzzer between this pin and GND.\n"
                    "#if defined(ESP8266) || defined(ESP32) || defined(ARDUINO_ARCH_ESP8266) || "
                    "defined(ARDUINO_ARCH_ESP32)\n"
                    "const int BUZZER_PIN = 4;  // pins 6 to 11 may lead to the flash chip\n"
                    "#else\n"
                    "const int BUZZER_PIN = 8;\n"
                    "#endif\n\n"
                    "// For each note: hertz, milliseconds of sound, milliseconds of silence.\n"
                    "const uint16_t NOTES[][3] PROGMEM = {");
    for (size_t row = 0; next_beep(&beeps, &beep); row++)
        put_format(out, "%s{%" PRIu32 ", %" PRIu32 ", %" PRIu32 "},",
                   row % ROWS_A_LINE == 0 ? "\n  " : " ", beep.hertz, beep.sound, beep.silence);
    put_string(out, "\n};\n\n"
                    "// Each note starts by the clock, so that small delays do not add up.\n"
                    "void play() {\n"
                    "  unsigned long next = millis();\n\n"
                    "  for (unsigned i = 0; i < sizeof NOTES / sizeof NOTES[0]; i++) {\n"
                    "    const unsigned hertz = pgm_read_word(&NOTES[i][0]);\n"
                    "    const unsigned long sound = pgm_read_word(&NOTES[i][1]);\n"
                    "    const unsigned long silence = pgm_read_word(&NOTES[i][2]);\n\n"
                    "    if (hertz > 0) tone(BUZZER_PIN, hertz, sound);\n"
                    "    next += sound + silence;\n"
                    "    const long left = next - millis();\n"
                    "    if (left > 0) delay(left);\n"
                    "  }\n"
                    "}\n\n");
    put_string(out, result->tune->loop == NOK_LOOP_ENDLESS
                        ? "void setup() {}\n\nvoid loop() {\n  play();\n}\n"
                        : "void setup() {\n  play();\n}\n\nvoid loop() {}\n");
}

void write_gcode(struct stream *out, const struct result *result)
{
    struct beeps beeps = beeps_of(result, LONGEST_IN_MARLIN);

    put_heading(out, ";", result);
    for (struct beep beep; next_beep(&beeps, &beep);) {
        if (beep.sound > 0)
            put_format(out, "M300 S%" PRIu32 " P%" PRIu32 "\n", beep.hertz, beep.sound);
        if (beep.silence > 0)
            put_format(out, "M300 S0 P%" PRIu32 "\n", beep.silence);
    }
}

/* In RepRapFirmware M300 returns at once, and S0 would sound. */
void write_reprap(struct stream *out, const struct result *result)
{
    struct beeps beeps = beeps_of(result, UINT16_MAX);

    put_heading(out, ";", result);
    for (struct beep beep; next_beep(&beeps, &beep);) {
        if (beep.sound > 0)
            put_format(out, "M300 S%" PRIu32 " P%" PRIu32 "\n", beep.hertz, beep.sound);
        put_format(out, "G4 P%" PRIu32 "\n", beep.sound + beep.silence);
    }
}

/* beep has no silence of its own: one at the start is dropped, and a long one goes on at 1 Hz. */
void write_beep(struct stream *out, const struct result *result)
{
    struct beeps beeps = beeps_of(result, LONGEST_IN_BEEP);
    size_t count = 0;

    for (struct beep beep; next_beep(&beeps, &beep);)
        if (beep.sound > 0 || count > 0)
            put_format(out, "%s -f %" PRIu32 " -l %" PRIu32 " -D %" PRIu32,
                       count++ == 0 ? "beep" : " -n", beep.hertz > 0 ? beep.hertz : 1, beep.sound,
                       beep.silence);
    put_string(out, count > 0 ? "\n" : "");
}

/* At a tempo of 60,000, GRUB's unit of length is a millisecond. */
void write_grub(struct stream *out, const struct result *result)
{
    struct beeps beeps = beeps_of(result, UINT16_MAX);

    if (result->diagnostics->rejected)
        return;
    put_string(out, "GRUB_INIT_TUNE=\"60000");
    for (struct beep beep; next_beep(&beeps, &beep);) {
        if (beep.sound > 0)
            put_format(out, " %" PRIu32 " %" PRIu32, beep.hertz, beep.sound);
        if (beep.silence > 0)
            put_format(out, " 0 %" PRIu32, beep.silence);
    }
    put_string(out, "\"\n");
}

void write_routeros(struct stream *out, const struct result *result)
{
    struct beeps beeps = beeps_of(result, ANY_LENGTH);

    put_heading(out, "#", result);
    for (struct beep beep; next_beep(&beeps, &beep);) {
        if (beep.sound > 0)
            put_format(out, ":beep frequency=%" PRIu32 " length=%" PRIu32 "ms; ", beep.hertz,
                       beep.sound);
        put_format(out, ":delay %" PRIu32 "ms;\n", beep.sound + beep.silence);
    }
}

void write_csv(struct stream *out, const struct result *result)
{
    struct beeps beeps = beeps_of(result, ANY_LENGTH);

    put_string(out, result->diagnostics->rejected ? "" : "hz,sound_ms,silence_ms\n");
    for (struct beep beep; next_beep(&beeps, &beep);)
        put_format(out, "%" PRIu32 ",%" PRIu32 ",%" PRIu32 "\n", beep.hertz, beep.sound,
                   beep.silence);
}
