/* The table of output types. */
#include "writers.h"

enum {
    HIGHEST_KEY = 131, /* b9, at 15,804 Hz */
    ONCE = NOK_LACKS_LOOPS,
};

const struct output_type output_types[] = {
    {"hex", "the payload in hex, a line a tune", .write = write_hex},
    {"ott", "the payload's bytes; one tune", .write = write_ott, .endings = {".ott"},
     .single = true, .binary = true},
    {"ozeki", "Ozeki's MessageType and MessageData lines", .write = write_ozeki},
    {"udh", "header and data in hex, a line a part, as for SMPP", .write = write_udh,
     .splits = true},
    {"sckl", "//SCKL text messages, a line a part", .write = write_sckl, .splits = true,
     .carrier = NOK_CARRIER_TEXT},
    {"kannel", "a sendsms query string a part; needs --to", .write = write_kannel, .splits = true,
     .needs_recipient = true},
    {"pdu", "AT+CMGS and a PDU for each part; needs --to", .write = write_pdu, .splits = true,
     .needs_recipient = true},
    {"json", "payload, parts and warnings, a line a tune", .write = write_json,
     .write_failure = write_json_failure, .endings = {".json"}, .splits = true},
    {"rtttl", "RTTTL text, a line a tune", .write = write_rtttl, .endings = {".rtttl", ".rtx"},
     .takes = TAKES_EITHER, .limits = {.notation = NOK_NOTATION_RTTTL}},
    {"composer", "Nokia Composer codes, a line a tune", .write = write_composer,
     .takes = TAKES_SONG},
    {"keys", "the keys to press in Composer, a line a tune", .write = write_keys,
     .takes = TAKES_SONG},
    {"imelody", "an iMelody 1.2 object a tune", .write = write_imelody, .endings = {".imy"},
     .takes = TAKES_EITHER, .limits = {.notation = NOK_NOTATION_IMELODY}},
    {"wav", "the sound of a buzzer; one tune", .write = write_wav, .endings = {".wav"},
     .takes = TAKES_EITHER, .limits = {"the type wav", .highest_key = HIGHEST_KEY}, .single = true,
     .binary = true},
    {"midi", "a MIDI file; one tune", .write = write_midi, .endings = {".mid", ".midi"},
     .takes = TAKES_EITHER, .limits = {.notation = NOK_NOTATION_MIDI}, .single = true,
     .binary = true},
    {"svg", "a picture of the notes; one tune", .write = write_svg, .endings = {".svg"},
     .takes = TAKES_EITHER, .limits = {"the type svg", .highest_key = HIGHEST_KEY}, .single = true},
    {"sketch", "an Arduino sketch; one tune", .write = write_sketch, .endings = {".ino"},
     .takes = TAKES_TUNE,
     .limits = {"a sketch", .lacks = ONCE, .lowest_key = 23, .highest_key = HIGHEST_KEY},
     .single = true},
    {"gcode", "M300 commands for a 3D printer; one tune", .write = write_gcode,
     .endings = {".gcode"}, .takes = TAKES_TUNE,
     .limits = {"G-code", .lacks = ONCE, .lowest_key = 12, .highest_key = HIGHEST_KEY},
     .single = true},
    {"beep", "a command line for Linux's beep; one tune", .write = write_beep, .takes = TAKES_TUNE,
     .limits = {"beep", .lacks = ONCE, .lowest_key = 16, .highest_key = HIGHEST_KEY},
     .single = true},
    {"grub", "GRUB's start-up tune; one tune", .write = write_grub, .takes = TAKES_TUNE,
     .limits = {"GRUB", .lacks = ONCE, .lowest_key = 16, .highest_key = HIGHEST_KEY},
     .single = true},
    {"routeros", "a script for a MikroTik router; one tune", .write = write_routeros,
     .endings = {".rsc"}, .takes = TAKES_TUNE,
     .limits = {"RouterOS", .lacks = ONCE, .lowest_key = 16, .highest_key = HIGHEST_KEY},
     .single = true},
    {"csv", "hertz, sound and silence, a row a note; one tune", .write = write_csv,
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

const struct output_type *type_by_ending(const char *path)
{
    const char *ending = strrchr(path, '.');

    for (const struct output_type *type = output_types; ending && type->name; type++)
        for (size_t i = 0; i < COUNT_OF(type->endings); i++)
            if (type->endings[i] && text_equals(text_of(ending), type->endings[i]))
                return type;
    return NULL;
}
