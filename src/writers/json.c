/* The type json: a line for each tune, good or bad. */
#include "playback.h"
#include "text/encoding.h"
#include "text/hex.h"
#include "utf8.h"
#include "writers.h"

/* A file name may be any bytes; one that is not UTF-8 is taken as Windows-1252. */
static void print_string(FILE *file, const char *string)
{
    const struct text text = text_of(string);
    const bool valid = is_utf8(text);

    putc('"', file);
    for (size_t at = 0; at < text_size(text);) {
        const uint32_t code = valid ? utf8_next(string, text_size(text), &at)
                                    : windows_1252_character((uint8_t)string[at++]);
        char bytes[UTF8_MAX];

        if (code == '"' || code == '\\')
            fprintf(file, "\\%c", (int)code);
        else if (is_control(code))
            fprintf(file, "\\u%04x", (unsigned)code);
        else
            fwrite(bytes, 1, utf8_encode(code, bytes), file);
    }
    putc('"', file);
}

static void open_record(FILE *file, const struct tone *tone)
{
    fputs("{\"source\":", file);
    print_string(file, tone->place.source);
    fprintf(file, ",\"line\":%zu", tone->place.line);
}

static void print_part(FILE *file, const struct nok_part *part)
{
    uint8_t user_data[NOK_MAX_USER_DATA];

    fputs("{\"udh\":\"", file);
    hex_print(file, user_data, part_user_data(part, user_data) - part->size);
    fputs("\",\"data\":\"", file);
    hex_print(file, part->data, part->size);
    fputs("\"}", file);
}

void write_json(FILE *file, const struct tone *tone)
{
    open_record(file, tone);
    fputs(",\"title\":", file);
    print_string(file, tone->song->title);
    fprintf(file, ",\"notes\":%zu,\"seconds\":%.3f,\"payload\":\"", played_count(tone->song),
            song_seconds(tone->song));
    hex_print(file, tone->payload, tone->size);

    fprintf(file, "\",\"dcs\":%d,\"parts\":[", NOK_DATA_CODING);
    for (size_t i = 0; i < tone->part_count; i++) {
        fputs(i > 0 ? "," : "", file);
        print_part(file, &tone->parts[i]);
    }
    fputs("],\"warnings\":[", file);
    for (size_t i = 0; i < tone->diagnostics->warning_count; i++) {
        fputs(i > 0 ? "," : "", file);
        print_string(file, tone->diagnostics->warnings[i]);
    }
    fputs("]}\n", file);
}

void write_json_failure(FILE *file, const struct tone *tone)
{
    open_record(file, tone);
    fputs(",\"error\":", file);
    print_string(file, tone->diagnostics->error);
    fputs("}\n", file);
}
