/* The type json: a line for each tune, good or bad. */
#include "base/utf8.h"
#include "text/encoding.h"
#include "text/hex.h"
#include "writers.h"

/* A file name may be any bytes; one that is not UTF-8 is taken as Windows-1252. */
void put_json_string(struct stream *out, const char *string)
{
    const struct text text = text_of(string);
    const bool valid = is_utf8(text);

    put_byte(out, '"');
    for (size_t at = 0; at < text_size(text);) {
        const uint32_t code = valid ? utf8_next(string, text_size(text), &at)
                                    : windows_1252_character((uint8_t)string[at++]);
        char bytes[UTF8_MAX];

        if (code == '"' || code == '\\')
            put_format(out, "\\%c", (int)code);
        else if (is_control(code))
            put_format(out, "\\u%04x", (unsigned)code);
        else
            put_bytes(out, bytes, utf8_encode(code, bytes));
    }
    put_byte(out, '"');
}

static void open_record(struct stream *out, const struct result *result)
{
    put_string(out, "{\"source\":");
    put_json_string(out, result->place.source);
    if (result->place.line > 0)
        put_format(out, ",\"line\":%zu", result->place.line);
}

static void print_part(struct stream *out, const struct nok_part *part)
{
    uint8_t user_data[NOK_MAX_USER_DATA];

    put_string(out, "{\"udh\":\"");
    put_hex(out, user_data, part_user_data(part, user_data) - part->size);
    put_string(out, "\",\"data\":\"");
    put_hex(out, part->data, part->size);
    put_string(out, "\"}");
}

void write_json(struct stream *out, const struct result *result)
{
    static const char *const kinds[] = {
        [WARNING] = "other",       [WARNING_GUESS] = "guess",    [WARNING_TITLE] = "title",
        [WARNING_TEMPO] = "tempo", [WARNING_OCTAVE] = "octave",  [WARNING_RHYTHM] = "rhythm",
        [WARNING_CUT] = "cut",     [WARNING_DROPPED] = "dropped"};

    open_record(out, result);
    put_string(out, ",\"title\":");
    put_json_string(out, result->song->title);
    put_format(out, ",\"notes\":%zu,\"seconds\":%.3f,\"payload\":\"", played_count(result->song),
               song_seconds(result->song));
    put_hex(out, result->payload, result->size);

    put_format(out, "\",\"dcs\":%d,\"parts\":[", NOK_DATA_CODING);
    for (size_t i = 0; i < result->part_count; i++) {
        put_string(out, i > 0 ? "," : "");
        print_part(out, &result->parts[i]);
    }
    put_string(out, "],\"warnings\":[");
    for (size_t i = 0; i < result->diagnostics->warning_count; i++) {
        put_string(out, i > 0 ? "," : "");
        put_json_string(out, result->diagnostics->warnings[i]);
    }
    put_string(out, "],\"kinds\":[");
    for (size_t i = 0; i < result->diagnostics->warning_count; i++)
        put_format(out, "%s\"%s\"", i > 0 ? "," : "", kinds[result->diagnostics->kinds[i]]);
    put_format(out, "],\"number\":%zu,\"rtttl\":", result->number);
    put_rtttl_as_json(out, result);
    put_string(out, "}\n");
}

void write_json_failure(struct stream *out, const struct result *result)
{
    open_record(out, result);
    put_string(out, ",\"error\":");
    put_json_string(out, result->diagnostics->error);
    if (result->number > 0)
        put_format(out, ",\"number\":%zu", result->number);
    if (result->title && *result->title) {
        put_string(out, ",\"title\":");
        put_json_string(out, result->title);
    }
    put_string(out, "}\n");
}
