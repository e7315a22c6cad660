#include "report.h"

#include <stdio.h>

enum {
    MESSAGE_SIZE = 256
};

static const struct {
    enum nok_status status;
    const char *text;
} status_texts[] = {
    {NOK_OK, "success"},
    {NOK_END, "no further song"},
    {NOK_ERROR_ARGUMENT, "invalid argument"},
    {NOK_ERROR_BUFFER, "buffer too small"},
    {NOK_ERROR_MEMORY, "out of memory"},
    {NOK_ERROR_SONG, "song value out of range"},
    {NOK_ERROR_LIMIT, "limit exceeded"},
    {NOK_ERROR_EMPTY, "no notes"},
    {NOK_ERROR_SECTIONS, "not name:controls:notes"},
    {NOK_ERROR_CONTROL, "malformed control"},
    {NOK_ERROR_NOTE, "malformed note"},
    {NOK_ERROR_SPAN, "tune spans over four octaves"},
    {NOK_ERROR_TRUNCATED, "payload cut short"},
    {NOK_ERROR_RESERVED, "reserved value"},
    {NOK_ERROR_REPLAY, "replay of an unknown pattern"},
    {NOK_ERROR_HEADER, "malformed user data header"},
    {NOK_ERROR_PORT, "not the ringtone port"},
    {NOK_ERROR_MISSING_PART, "missing part"},
    {NOK_ERROR_CONFLICT, "conflicting parts"},
    {NOK_WARNING_TITLE, "title changed"},
    {NOK_WARNING_CONTROL, "control ignored"},
    {NOK_WARNING_TEMPO, "tempo rounded"},
    {NOK_WARNING_SHIFT, "tune shifted by octaves"},
    {NOK_WARNING_SPELLING, "unusual note"},
    {NOK_WARNING_SIXTY_FOURTH, "64th played as a faster 32nd"},
    {NOK_WARNING_ENDLESS, "endless loop plays once"},
    {NOK_WARNING_COUNT, "instruction count is off"},
    {NOK_WARNING_TRAILING, "data after the song"},
    {NOK_WARNING_REPEAT, "players differ on a repeat"},
    {NOK_WARNING_HEADER, "header element ignored"},
    {NOK_WARNING_LOSS, "something dropped"},
    {NOK_WARNING_TIMING, "timing changed"},
    {NOK_WARNING_VOICE, "voice chosen"},
};

const char *nok_status_text(enum nok_status status)
{
    for (size_t i = 0; i < COUNT_OF(status_texts); i++)
        if (status_texts[i].status == status)
            return status_texts[i].text;
    return "unknown status";
}

enum nok_status nok__vreport(const struct nok_listener *listener, unsigned code, struct span where,
                             const char *format, va_list arguments)
{
    const enum nok_status status = (enum nok_status)(code & UINT8_MAX);

    if (!listener)
        return status;

    void (*const callback)(void *, const struct nok_report *) = status == NOK_OK ? listener->field
                                                                : status >= NOK_WARNING_TITLE
                                                                    ? listener->warning
                                                                    : listener->error;
    if (callback) {
        char message[MESSAGE_SIZE];
        const struct fine_report fine = {{status, where.start, where.end - where.start, message},
                                         code};

        vsnprintf(message, sizeof message, format, arguments);
        callback(listener->context, &fine.report);
    }
    return status;
}

enum nok_status nok__report(const struct nok_listener *listener, unsigned code, struct span where,
                            const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);

    const enum nok_status status = nok__vreport(listener, code, where, format, arguments);
    va_end(arguments);
    return status;
}
