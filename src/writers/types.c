/* The table of output types. */
#include "writers.h"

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
     .of_song = true},
    {"composer", "Nokia Composer codes, a line a tune", .write = write_composer, .of_song = true},
    {"keys", "the keys to press in Composer, a line a tune", .write = write_keys, .of_song = true},
    {"imelody", "an iMelody 1.2 object a tune", .write = write_imelody, .endings = {".imy"},
     .of_song = true},
    {"wav", "what the payload plays, as sound; one tune", .write = write_wav, .endings = {".wav"},
     .of_song = true, .single = true, .binary = true},
    {"midi", "what the payload plays, as MIDI; one tune", .write = write_midi,
     .endings = {".mid", ".midi"}, .of_song = true, .single = true, .binary = true},
    {"svg", "a piano roll; one tune", .write = write_svg, .endings = {".svg"}, .of_song = true,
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
