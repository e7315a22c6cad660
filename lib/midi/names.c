#include "names.h"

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

const char *nok__track_name(const struct midi_file *file, size_t track, char name[NAME_SIZE])
{
    return decode(file->builder->text, file->tracks[track].name, true, name);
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
