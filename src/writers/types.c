/* The table of output types. */
#include "writers.h"

enum {
    HIGHEST_KEY = 131, /* b9, at 15,804 Hz */
    ONCE = NOK_LACKS_LOOPS,
};

const struct output_type output_types[] = {
    {"hex", "a Nokia ringtone in hex, one line for each tune", .write = write_hex},
    {"ott", "a Nokia ringtone as a binary file", .write = write_ott, .endings = {".ott"},
     .single = true, .binary = true},
    {"ozeki", "the two lines that Ozeki's SMS gateway takes", .write = write_ozeki},
    {"udh", "the header and data of each SMS in hex, as SMPP takes them", .write = write_udh,
     .splits = true},
    {"sckl", "//SCKL messages, for routes that carry only text", .write = write_sckl,
     .splits = true, .carrier = NOK_CARRIER_TEXT},
    {"kannel", "a query for Kannel's sendsms for each SMS; needs --to", .write = write_kannel,
     .splits = true, .needs_recipient = true},
    {"pdu", "what to send to a GSM modem for each SMS; needs --to", .write = write_pdu,
     .splits = true, .needs_recipient = true},
    {"json", "the ringtone, its SMS and its warnings, one line for each tune", .write = write_json,
     .write_failure = write_json_failure, .endings = {".json"}, .splits = true},
    {"rtttl", "RTTTL text, one line for each tune", .write = write_rtttl,
     .endings = {".rtttl", ".rtx"}, .takes = TAKES_EITHER,
     .limits = {.notation = NOK_NOTATION_RTTTL}},
    {"composer", "the codes that a Nokia phone's Composer shows", .write = write_composer,
     .takes = TAKES_SONG},
    {"keys", "the keys to press in a Nokia phone's Composer", .write = write_keys,
     .takes = TAKES_SONG},
    {"imelody", "iMelody, the ringtone text of Ericsson and Siemens phones", .write = write_imelody,
     .endings = {".imy"}, .takes = TAKES_EITHER, .limits = {.notation = NOK_NOTATION_IMELODY}},
    {"wav", "a sound file of the tune as a buzzer plays it", .write = write_wav,
     .endings = {".wav"}, .takes = TAKES_EITHER,
     .limits = {"the type wav", .highest_key = HIGHEST_KEY}, .single = true, .binary = true},
    {"midi", "a MIDI file", .write = write_midi, .endings = {".mid", ".midi"},
     .takes = TAKES_EITHER, .limits = {.notation = NOK_NOTATION_MIDI}, .single = true,
     .binary = true},
    {"svg", "a picture of the notes", .write = write_svg, .endings = {".svg"},
     .takes = TAKES_EITHER, .limits = {"the type svg", .highest_key = HIGHEST_KEY}, .single = true},
    {"sketch", "an Arduino sketch that plays the tune on a buzzer", .write = write_sketch,
     .endings = {".ino"}, .takes = TAKES_TUNE,
     .limits = {"a sketch", .lowest_key = 23, .highest_key = HIGHEST_KEY}, .single = true},
    {"gcode", "M300 commands for the buzzer of a 3D printer", .write = write_gcode,
     .endings = {".gcode"}, .takes = TAKES_TUNE,
     .limits = {"G-code", .lacks = ONCE, .lowest_key = 12, .highest_key = HIGHEST_KEY},
     .single = true},
    {"beep", "a command line for Linux's beep", .write = write_beep, .takes = TAKES_TUNE,
     .limits = {"beep", .lacks = ONCE, .lowest_key = 16, .highest_key = HIGHEST_KEY},
     .single = true},
    {"grub", "the start-up tune of the boot loader GRUB", .write = write_grub, .takes = TAKES_TUNE,
     .limits = {"GRUB", .lacks = ONCE, .lowest_key = 16, .highest_key = HIGHEST_KEY},
     .single = true},
    {"routeros", "a script for a MikroTik router", .write = write_routeros, .endings = {".rsc"},
     .takes = TAKES_TUNE,
     .limits = {"RouterOS", .lacks = ONCE, .lowest_key = 16, .highest_key = HIGHEST_KEY},
     .single = true},
    {"fmf", "a music file for a Flipper Zero", .write = write_fmf, .endings = {".fmf"},
     .takes = TAKES_TUNE, .single = true},
    {"microbit", "a MicroPython program for a micro:bit", .write = write_microbit,
     .own_ending = ".py", .takes = TAKES_TUNE,
     .limits = {"a micro:bit", .lacks = NOK_LACKS_MANNER, .lowest_key = 12,
                .highest_key = HIGHEST_KEY},
     .single = true},
    {"csv", "a table of each note's frequency, sound and silence", .write = write_csv,
     .takes = TAKES_TUNE,
     .limits = {"the type csv", .lacks = ONCE, .lowest_key = 12, .highest_key = HIGHEST_KEY},
     .single = true},
    {.name = NULL},
};

const struct output_type *type_named(const char *name)
{
    for (const struct output_type *type = output_types; type->name; type++)
        if (text_equals(text_of(name), type->name))
            return type;
    return NULL;
}

const char *ending_for(const struct output_type *type)
{
    return type->endings[0] ? type->endings[0] : type->own_ending ? type->own_ending : ".txt";
}

struct text ending_of(const char *path)
{
    const char *dot = strrchr(path, '.');

    return text_of(dot ? dot + 1 : "");
}

const struct output_type *type_by_ending(const char *path)
{
    for (const struct output_type *type = output_types; type->name; type++)
        for (size_t i = 0; i < COUNT_OF(type->endings); i++)
            if (type->endings[i] && text_equals(ending_of(path), type->endings[i] + 1))
                return type;
    return NULL;
}
