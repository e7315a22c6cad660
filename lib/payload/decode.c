/* The payload decoder: commands, parts and titles, one function for each rule of nok(5). */
#include "base/title.h"
#include "base/utf8.h"
#include "decode_pattern.h"
#include "song/song.h"

enum cursor_slot {
    CURSOR_BYTE,
    CURSOR_PARTS_LEFT,
    CURSOR_UNICODE,
    CURSOR_RESERVED,
};

static void explain_character(struct decoder *decoder, unsigned unit)
{
    char text[UTF8_MAX + 1] = "";

    if (!decoder->explaining || is_control(unit) || !is_character(unit)) {
        EXPLAIN(decoder, "title character U+%04X", unit);
    } else {
        utf8_encode(unit, text);
        EXPLAIN(decoder, "title character '%s'", text);
    }
}

static void read_title(struct decoder *decoder)
{
    struct title_units units = {.count = take(decoder, TITLE_LENGTH_BITS, "the title's length")};

    EXPLAIN(decoder, "title length %zu", units.count);
    const size_t start = decoder->field_start;
    for (size_t i = 0; i < units.count; i++) {
        units.unit[i] = (uint16_t)take(decoder, decoder->unicode ? UCS2_BITS : LATIN1_BITS,
                                       "more of the title");
        explain_character(decoder, units.unit[i]);
    }
    if (decoder->status == NOK_OK && !nok__title_from_units(decoder->song, &units))
        nok__report(decoder->listener, NOK_WARNING_TITLE,
                    (struct span){start, decoder->in.position},
                    "the title holds a NUL or half a surrogate pair; using '_'");
}

static void read_song(struct decoder *decoder)
{
    const unsigned type = take(decoder, SONG_TYPE_BITS, "the song type");

    if (type != SONG_BASIC && type != SONG_TEMPORARY)
        nok__decoder_fail(decoder, NOK_ERROR_RESERVED,
                          "song type %u is not a melody; expected 1 (basic) or 2 (temporary)",
                          type);
    EXPLAIN(decoder, "%s song", type == SONG_BASIC ? "basic" : "temporary");
    if (type == SONG_BASIC)
        read_title(decoder);
    nok__read_patterns(decoder);
}

static void read_filler(struct decoder *decoder)
{
    const unsigned width = bits_to_octet(decoder->in.position);

    if (width == 0)
        return;
    if (take(decoder, width, "filler") != 0)
        nok__decoder_warn(decoder, NOK_WARNING_TRAILING, "ignored filler bits that are not zero");
    EXPLAIN(decoder, "filler");
}

static const char *part_name(unsigned part)
{
    switch (part) {
    case PART_CANCEL:
        return "cancel";
    case PART_SOUND:
        return "sound";
    case PART_UNICODE:
        return "unicode";
    case PART_PROGRAMMING:
        return "ringing tone programming";
    default:
        return NULL;
    }
}

/* Reads all of a part but a sound part's song, and returns the part's code. */
static unsigned read_part(struct decoder *decoder)
{
    const unsigned part = take(decoder, PART_BITS, "a command part");

    if (!part_name(part)) {
        nok__decoder_fail(decoder, NOK_ERROR_RESERVED,
                          "unknown command part 0x%02X; a ringtone opens 02 4A 3A or 03 4A 44 3A",
                          part);
        return part;
    }
    EXPLAIN(decoder, "part: %s", part_name(part));
    decoder->parts_left--;
    decoder->unicode |= part == PART_UNICODE;
    if (part == PART_CANCEL) {
        const unsigned cancelled = take(decoder, PART_BITS, "the part to cancel");

        EXPLAIN(decoder, "cancels: %s", part_name(cancelled) ? part_name(cancelled) : "unknown");
        decoder->unicode &= cancelled != PART_UNICODE;
    }
    if (part != PART_SOUND)
        read_filler(decoder);
    return part;
}

static void read_part_count(struct decoder *decoder)
{
    decoder->parts_left = take(decoder, PART_COUNT_BITS, "a command");
    if (decoder->parts_left == 0)
        nok__decoder_fail(decoder, NOK_ERROR_EMPTY,
                          "the payload has no command; a ringtone opens 02 4A 3A or 03 4A 44 3A");
    EXPLAIN(decoder, "command, part count %zu", decoder->parts_left);
    /* A command that programs a new tone does not inherit the last one's character set. */
    decoder->unicode &= bits_peek(&decoder->in, PART_BITS) != PART_PROGRAMMING;
}

/* A command's small part count opens with zeros, which tells it from a stray instruction. */
static bool command_follows(struct bit_reader in)
{
    const unsigned filler = bits_to_octet(in.position);

    if (bits_left(&in) < filler + PART_COUNT_BITS + PART_BITS ||
        bits_peek(&in, filler + CODE_BITS) != 0)
        return false;
    in.position += filler;
    const unsigned parts = bits_peek(&in, PART_COUNT_BITS);
    in.position += PART_COUNT_BITS;
    return parts > 0 && part_name(bits_peek(&in, PART_BITS));
}

static bool is_at_end(const struct decoder *decoder)
{
    return decoder->parts_left == 0 && !command_follows(decoder->in);
}

static void skip_rest(struct decoder *decoder, const char *meaning)
{
    while (decoder->explaining && bits_left(&decoder->in) > 0) {
        decoder->in.position += 8 - decoder->in.position % 8;
        EXPLAIN(decoder, "%s", meaning);
    }
    decoder->in.position = decoder->in.size * 8;
}

static void read_end(struct decoder *decoder)
{
    const struct bit_reader *in = &decoder->in;
    const unsigned closing = bits_to_octet(in->position) + PART_COUNT_BITS;

    if (bits_peek(in, closing) != END_OF_COMMANDS) {
        const bool instruction = bits_peek(in, CODE_BITS) != 0;

        nok__decoder_warn(decoder, instruction ? NOK_WARNING_COUNT : NOK_WARNING_TRAILING,
                          "ignored %zu bits after the song%s", bits_left(in),
                          instruction ? "; its instruction count may be too low" : "");
        skip_rest(decoder, "ignored");
        return;
    }
    read_filler(decoder);
    if (bits_left(in) > 0) {
        take(decoder, PART_COUNT_BITS, "the end");
        EXPLAIN(decoder, "end");
    }

    const bool padding = bits_rest_is_zero(in);
    if (!padding)
        nok__decoder_warn(decoder, NOK_WARNING_TRAILING, "ignored %zu byte%s after the end",
                          bits_left(in) / 8, bits_left(in) == 8 ? "" : "s");
    skip_rest(decoder, padding ? "padding" : "ignored");
}

/* Reads on to the end of the next song. Returns false if the payload ends without one. */
static bool read_commands(struct decoder *decoder)
{
    while (decoder->status == NOK_OK) {
        if (decoder->in.position > 0 && is_at_end(decoder)) {
            read_end(decoder);
            return false;
        }
        if (decoder->parts_left == 0)
            read_part_count(decoder);
        if (read_part(decoder) == PART_SOUND) {
            read_song(decoder);
            break;
        }
    }
    if (decoder->status == NOK_OK && is_at_end(decoder))
        read_end(decoder);
    else
        read_filler(decoder);
    return true;
}

static bool cursor_is_valid(const struct nok_cursor *cursor, size_t size)
{
    return cursor->state[CURSOR_BYTE] <= size && cursor->state[CURSOR_RESERVED] == 0;
}

enum nok_status nok_decode(const uint8_t *payload, size_t size, struct nok_song *song,
                           struct nok_cursor *cursor, const struct nok_listener *listener)
{
    const struct nok_cursor start = cursor ? *cursor : (struct nok_cursor){{0}};

    if ((!payload && size > 0) || size > SIZE_MAX / 8 || !nok__song_is_usable(song) ||
        !cursor_is_valid(&start, size) || !listener_is_valid(listener))
        return NOK_ERROR_ARGUMENT;

    struct decoder decoder = {
        .in = {payload, size, start.state[CURSOR_BYTE] * 8},
        .field_start = start.state[CURSOR_BYTE] * 8,
        .explaining = listener && listener->field,
        .unicode = start.state[CURSOR_UNICODE] != 0,
        .parts_left = start.state[CURSOR_PARTS_LEFT],
        .song = song,
        .listener = listener,
    };
    song->count = 0;
    song->loop = 0;
    song->title[0] = '\0';

    const bool found = read_commands(&decoder);
    if (!found && start.state[CURSOR_BYTE] == 0)
        return nok__report(listener, NOK_ERROR_EMPTY, nowhere, "the payload has no sound part");
    if (song->count > song->capacity)
        return NOK_ERROR_BUFFER;
    if (decoder.status != NOK_OK)
        return decoder.status;

    if (cursor)
        *cursor = (struct nok_cursor){{[CURSOR_BYTE] = decoder.in.position / 8,
                                       [CURSOR_PARTS_LEFT] = decoder.parts_left,
                                       [CURSOR_UNICODE] = decoder.unicode}};
    else if (!is_at_end(&decoder))
        nok__decoder_warn(&decoder, NOK_WARNING_TRAILING, "ignored the parts after the first song");
    return found ? NOK_OK : NOK_END;
}
