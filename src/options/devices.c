#include "devices.h"

enum {
    AS_GAMMU = NEEDS_LATIN_TITLE | NEEDS_ONE_PATTERN,
    GAMMU_HABITS = STRETCHES_DOUBLE_DOT | DROPS_LEADING_PAUSES,
};

#define PHONE(where)                                                                               \
    "Phones", "hex ott ozeki udh sckl kannel pdu json rtttl composer keys imelody", where
#define BOARDS "Boards"
#define GADGETS "Home and gadgets"

const struct device devices[] = {
    {"nokia", "a Nokia phone",
     PHONE("send it by SMS, in the type that your gateway or modem takes, such as udh or pdu"),
     .needs = NEEDS_LONG_LOOPS, .max_messages = 3, .max_notes = 240},
    {"android", "Android's player, Sonivox",
     PHONE("save it as the type ott, and copy that file to the phone"), .needs = NEEDS_FIRST_SCALE,
     .habits = MISREADS_TEXT},
    {"j2me", "a J2ME emulator",
     PHONE("save it as the type ott, in place of a tone in the game's JAR"),
     .needs = NEEDS_LATIN_TITLE, .habits = SHORTENS_DOTTED_32ND},
    {"gammu", "Gammu", PHONE("save it as the type ott, and give that file to gammu"),
     .needs = AS_GAMMU, .habits = GAMMU_HABITS},
    {"gnokii", "gnokii", PHONE("save it as the type ott, and give that file to gnokii"),
     .needs = AS_GAMMU | NEEDS_FIRST_SCALE, .habits = GAMMU_HABITS | WRAPS_TEMPO},
    {"arduino", "an Arduino, or ESPHome before 2026.3", BOARDS, "rtttl sketch json",
     "give the text to a library such as AnyRtttl, NonBlockingRTTTL or PlayRtttl",
     .where_second =
         "upload the sketch, with a passive buzzer from GND to pin 8, or to pin 4 of an ESP"},
    {"microbit", "a BBC micro:bit", BOARDS, "microbit",
     .where = "paste the program into a MicroPython editor, and send it to the board"},
    {"circuitpython", "CircuitPython's adafruit_rtttl", BOARDS, "rtttl json",
     .where = "call adafruit_rtttl.play(pin, \"TEXT\") with the text"},
    {"micropython", "MicroPython's upy-rtttl", BOARDS, "rtttl json",
     "play what RTTTL(\"TEXT\").notes() gives for the text", .takes_either_dot = true},
    {"esphome", "ESPHome 2026.3 or later", GADGETS, "rtttl json",
     .where = "put the text into the action rtttl.play: \"TEXT\", in double quotes"},
    {"tasmota", "Tasmota", GADGETS, "rtttl json", .where = "send the command I2SRtttl TEXT"},
    {"espeasy", "ESPEasy", GADGETS, "rtttl json",
     .where = "send the command rtttl,PIN: followed by the text after its name"},
    {"awtrix", "an AWTRIX 3 or AWTRIX NG clock", GADGETS, "rtttl json",
     .where = "POST the text to /api/rtttl, or for AWTRIX NG {\"rtttl\": \"TEXT\"} to "
              "/api/v1/audio/play"},
    {"meshtastic", "a Meshtastic node", GADGETS, "rtttl json",
     "run meshtastic --set-ringtone \"TEXT\", or fill in the ringtone of External Notification",
     .habits = STOPS_AT_EARLY_DOT, .takes_either_dot = true},
    {"flipper", "a Flipper Zero", GADGETS, "rtttl fmf json",
     "save the text as a .txt file in apps_data/music_player on the SD card",
     .where_second = "save it as a .fmf file in apps_data/music_player on the SD card"},
    {"expresslrs", "an ExpressLRS 3 transmitter", "Drones", "rtttl json",
     "put -DMY_STARTUP_MELODY=\"TEXT\" into user_defines.txt", .takes_either_dot = true},
    {"bluejay", "a drone's motors, with Bluejay or AM32", "Drones", "rtttl json",
     "paste the text into the melody editor of ESC Configurator, for each motor",
     .takes_either_dot = true},
    {"marlin", "a 3D printer with Marlin, or a Prusa", "3D printers", "gcode",
     .where = "print the file, or paste it into your slicer's end G-code"},
    {"reprap", "a 3D printer with RepRapFirmware", "3D printers", "gcode",
     "run the file as a macro, or paste it into your slicer's end G-code", .write = write_reprap,
     .limits = {"RepRapFirmware", .lacks = NOK_LACKS_LOOPS, .lowest_key = 32, .highest_key = 123}},
    {"beep", "a PC's speaker, with Linux's beep", "Computers and routers", "beep",
     .where = "run the line in a shell"},
    {"grub", "the boot loader GRUB", "Computers and routers", "grub",
     .where = "put the line into /etc/default/grub, and run update-grub"},
    {"routeros", "a MikroTik router", "Computers and routers", "routeros",
     .where = "paste the script into the router's terminal, or upload it and run /import"},
    {.name = NULL},
};

uint8_t loops_for(const struct device *device)
{
    const unsigned needs = device ? device->needs : 0;

    return needs & NEEDS_ONE_PATTERN  ? NOK_COMPACT_NONE
           : needs & NEEDS_LONG_LOOPS ? NOK_COMPACT_LONG_LOOPS
                                      : NOK_COMPACT_LOOPS;
}

const struct device *device_named(const char *name)
{
    for (const struct device *device = devices; device->name; device++)
        if (text_equals(text_of(name), device->name))
            return device;
    return NULL;
}

const struct device *device_of_type(const struct output_type *type)
{
    for (const struct device *device = devices; type->takes == TAKES_TUNE && device->name; device++)
        if (is_listed(text_of(type->name), device->types))
            return device;
    return NULL;
}

const struct output_type *usual_type(const struct device *device)
{
    const struct output_type *type = output_types;
    struct text types = text_of(device->types);

    for (const struct text first = text_take_until(&types, " "); !text_equals(first, type->name);)
        type++;
    return type;
}

static bool only_shows(const struct output_type *type)
{
    return type->takes == TAKES_EITHER && type->single;
}

bool takes_type(const struct device *device, const struct output_type *type)
{
    return only_shows(type) || is_listed(text_of(type->name), device->types);
}

const struct output_type *played_type(const struct device *device, const struct output_type *type)
{
    return only_shows(type) || type->write_failure ? usual_type(device) : type;
}

const char *where_to_put(const struct device *device, const struct output_type *type)
{
    if (played_type(device, type) != type)
        return NULL;
    return device->where_second && type != usual_type(device) ? device->where_second
                                                              : device->where;
}
