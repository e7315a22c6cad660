#include "names.h"

#include <stdio.h>

/*
 * A name is UTF-16 after a byte order mark, UTF-8 if it can be, and else Windows-1252. A safe one
 * is for a message, and needs NAME_SIZE bytes. Any other is for a title, and needs as many as that.
 */
static const char *decode(const char *text, struct span span, bool is_safe, char *name)
{
    const size_t most = is_safe ? NAME_CHARACTERS : NOK_MAX_NAME / UTF8_MAX;
    const uint8_t *bytes = (const uint8_t *)text;
    const unsigned mark =
        span.end - span.start < 2 ? 0 : (unsigned)bytes[span.start] << 8 | bytes[span.start + 1];
    const bool is_wide = mark == 0xFEFF || mark == 0xFFFE;
    bool valid = true;
    size_t size = 0;

    for (size_t at = span.start; at < span.end && at <= span.start + most * UTF8_MAX;)
        valid &= utf8_next(text, span.end, &at) != REPLACEMENT_CHARACTER;
    for (size_t at = span.start, count = 0; at + is_wide < span.end && count < most; count++) {
        uint32_t code = 0;

        if (is_wide)
            code = (uint32_t)bytes[at + (mark == 0xFFFE)] << 8 | bytes[at + (mark == 0xFEFF)];
        else
            code = valid ? utf8_next(text, span.end, &at) : windows_1252_character(bytes[at++]);
        at += is_wide ? 2 : 0;
        if (code == 0)
            break;
        if (code != 0xFEFF)
            size += utf8_encode(!is_character(code) || (is_safe && is_control(code)) ? '?' : code,
                                name + size);
    }
    while (size > 0 && strchr(" \t\r\n", name[size - 1]))
        size--;
    name[size] = '\0';
    return name;
}

/* Of General MIDI, by their program. */
static const char instruments[] =
    "Acoustic Grand Piano,Bright Acoustic Piano,Electric Grand Piano,Honky-tonk Piano,"
    "Electric Piano 1,Electric Piano 2,Harpsichord,Clavinet,Celesta,Glockenspiel,Music Box,"
    "Vibraphone,Marimba,Xylophone,Tubular Bells,Dulcimer,Drawbar Organ,Percussive Organ,"
    "Rock Organ,Church Organ,Reed Organ,Accordion,Harmonica,Tango Accordion,"
    "Acoustic Guitar (nylon),Acoustic Guitar (steel),Electric Guitar (jazz),"
    "Electric Guitar (clean),Electric Guitar (muted),Overdriven Guitar,Distortion Guitar,"
    "Guitar Harmonics,Acoustic Bass,Electric Bass (finger),Electric Bass (pick),Fretless Bass,"
    "Slap Bass 1,Slap Bass 2,Synth Bass 1,Synth Bass 2,Violin,Viola,Cello,Contrabass,"
    "Tremolo Strings,Pizzicato Strings,Orchestral Harp,Timpani,String Ensemble 1,"
    "String Ensemble 2,Synth Strings 1,Synth Strings 2,Choir Aahs,Voice Oohs,Synth Voice,"
    "Orchestra Hit,Trumpet,Trombone,Tuba,Muted Trumpet,French Horn,Brass Section,"
    "Synth Brass 1,Synth Brass 2,Soprano Sax,Alto Sax,Tenor Sax,Baritone Sax,Oboe,"
    "English Horn,Bassoon,Clarinet,Piccolo,Flute,Recorder,Pan Flute,Blown Bottle,Shakuhachi,"
    "Whistle,Ocarina,Lead 1 (square),Lead 2 (sawtooth),Lead 3 (calliope),Lead 4 (chiff),"
    "Lead 5 (charang),Lead 6 (voice),Lead 7 (fifths),Lead 8 (bass + lead),Pad 1 (new age),"
    "Pad 2 (warm),Pad 3 (polysynth),Pad 4 (choir),Pad 5 (bowed),Pad 6 (metallic),Pad 7 (halo),"
    "Pad 8 (sweep),FX 1 (rain),FX 2 (soundtrack),FX 3 (crystal),FX 4 (atmosphere),"
    "FX 5 (brightness),FX 6 (goblins),FX 7 (echoes),FX 8 (sci-fi),Sitar,Banjo,Shamisen,Koto,"
    "Kalimba,Bagpipe,Fiddle,Shanai,Tinkle Bell,Agogo,Steel Drums,Woodblock,Taiko Drum,"
    "Melodic Tom,Synth Drum,Reverse Cymbal,Guitar Fret Noise,Breath Noise,Seashore,Bird Tweet,"
    "Telephone Ring,Helicopter,Applause,Gunshot,";

const char *nok__voice_name(const struct midi_file *file, const struct voice *voice,
                            char name[NAME_SIZE])
{
    const char *instrument = instruments;

    if (*decode(file->builder->text, file->tracks[voice->track].name, true, name) ||
        voice->line->is_drum)
        return name;
    for (unsigned program = voice->line->program % 128U; program > 0; program--)
        instrument = strchr(instrument, ',') + 1;
    snprintf(name, NAME_SIZE, "%.*s", (int)strcspn(instrument, ","), instrument);
    return name;
}

/* In format 1 the first track has the song's name, unless it plays a part of its own. */
static bool names_the_song(const struct midi_file *file, const char *name, bool plays)
{
    static const char *const nameless[] = {"untitled", "tempo", "conductor",
                                           "control",  "track", "seq"};
    const struct span whole = {0, strlen(name)};

    for (size_t i = 0; i < COUNT_OF(nameless); i++) {
        struct scanner in = scan_open(name, whole);

        if (scan_word(&in, nameless[i]) && (!is_letter(in.character) || scan_word(&in, "track")))
            return false;
    }
    for (size_t i = 1; plays && i < file->track_count; i++)
        if (file->tracks[i].name.end > file->tracks[i].name.start)
            return false;
    return !plays || nok__score_name(name, whole) == 0;
}

void nok__build_midi_title(const struct midi_file *file, const struct voices *voices, size_t track)
{
    const char *text = file->builder->text;
    const char *title = file->builder->source->name;
    char name[NOK_MAX_NAME + 1];

    if (*decode(text, file->title, false, name) ||
        (*decode(text, file->tracks[file->format == 2 ? track : 0].name, false, name) &&
         (file->format != 1 || names_the_song(file, name, voices->list->track == 0))) ||
        !title)
        title = name;
    nok__build_title(file->builder, title, strlen(title), nowhere);
}
