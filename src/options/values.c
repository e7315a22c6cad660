#include "values.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "devices.h"
#include "text/encoding.h"
#include "text/escape.h"

void wrong_usage(struct options *options, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (options->error[0] == '\0')
        vsnprintf(options->error, sizeof options->error, format, arguments);
    va_end(arguments);
}

void add_known(char known[KNOWN_SIZE], const char *prefix, const char *name)
{
    const size_t size = strlen(known);

    snprintf(known + size, KNOWN_SIZE - size, "%s%s%s", size > 0 ? ", " : "", prefix, name);
}

static long number_of(struct given given, long lowest, long highest)
{
    char *end = NULL;

    errno = 0;
    const long number = strtol(given.value, &end, 10);
    if (errno == 0 && end != given.value && *end == '\0' && number >= lowest && number <= highest)
        return number;
    wrong_usage(given.options, "--%s takes a number from %ld to %ld, not '%.40s'", given.name,
                lowest, highest, given.value);
    return lowest;
}

static const char *path_of(struct given given)
{
    if (given.value[0] == '\0')
        wrong_usage(given.options, "--%s needs a name", given.name);
    return given.value;
}

/* It keeps more than any tune's title may have. */
static const char *in_utf8(const char *title, char converted[CONVERTED_SIZE])
{
    const struct text text = text_of(title);

    if (is_utf8(text))
        return title;
    converted[text_size(windows_1252_to_utf8(text_first(text, CONVERTED_SIZE / 4), converted))] = 0;
    return converted;
}

void set_type(struct given given)
{
    given.options->type_name = given.value;
}

void set_output(struct given given)
{
    given.options->output_path = path_of(given);
}

void set_output_dir(struct given given)
{
    given.options->output_dir = path_of(given);
}

void set_selection(struct given given)
{
    const size_t size = strlen(path_of(given));
    const bool number = size > 0 && strspn(given.value, "0123456789") == size;

    given.options->selection = in_utf8(given.value, given.options->converted[1]);
    given.options->selected = number ? (size_t)number_of(given, 1, INT32_MAX) : 0;
}

void set_recipient(struct given given)
{
    const struct text text = text_trim(text_of(given.value));
    const bool plus = text_starts_with(text, "+");
    char *recipient = memset(given.options->recipient, 0, sizeof given.options->recipient);
    size_t digits = 0;
    bool valid = true;

    recipient[0] = '+';
    for (const char *at = text.start + plus; at < text.end; at++) {
        if (*at >= '0' && *at <= '9' && digits < ADDRESS_DIGITS)
            recipient[plus + digits++] = *at;
        else
            valid &= *at == ' ' || *at == '-';
    }
    if (!valid || digits == 0)
        wrong_usage(given.options,
                    "--to takes 1 to %d digits, with an optional +, spaces and dashes, not '%.40s'",
                    ADDRESS_DIGITS, given.value);
}

void set_reference(struct given given)
{
    given.options->has_reference = true;
    given.options->reference = (uint8_t)number_of(given, 0, UINT8_MAX);
}

void set_plain(struct given given)
{
    given.options->writing.plain = 1;
}

void set_rhythm(struct given given)
{
    const bool tidy = strcmp(given.value, "tidy") == 0;

    if (!tidy && strcmp(given.value, "played") != 0)
        wrong_usage(given.options, "--rhythm takes played or tidy, not '%.40s'", given.value);
    given.options->rhythm = tidy ? RHYTHM_TIDY : RHYTHM_PLAYED;
}

void set_dot(struct given given)
{
    const bool after = strcmp(given.value, "after") == 0;

    if (!after && strcmp(given.value, "before") != 0)
        wrong_usage(given.options, "--dot takes before or after, not '%.40s'", given.value);
    given.options->has_dot = true;
    given.options->writing.dot = after ? NOK_DOT_AFTER : NOK_DOT_BEFORE;
}

void set_title(struct given given)
{
    given.options->reading.title = in_utf8(given.value, given.options->converted[0]);
}

void set_tempo(struct given given)
{
    given.options->reading.bpm = (uint16_t)number_of(given, 1, UINT16_MAX);
}

void set_style(struct given given)
{
    static const char *const names[][2] = {[NOK_NATURAL] = {"natural", "n"},
                                           [NOK_CONTINUOUS] = {"continuous", "c"},
                                           [NOK_STACCATO] = {"staccato", "s"}};
    const struct text name = text_of(given.value);
    uint8_t style = 0;

    while (style < COUNT_OF(names) && !text_equals(name, names[style][0]) &&
           !text_equals(name, names[style][1]))
        style++;
    if (style == COUNT_OF(names))
        wrong_usage(given.options, "--style takes natural, continuous or staccato, not '%.40s'",
                    given.value);
    given.options->reading.overrides |= NOK_OVERRIDE_STYLE;
    given.options->reading.style = style;
}

void set_volume(struct given given)
{
    given.options->reading.overrides |= NOK_OVERRIDE_VOLUME;
    given.options->reading.volume = (uint8_t)number_of(given, 0, NOK_MAX_VOLUME);
}

void set_loop(struct given given)
{
    given.options->reading.overrides |= NOK_OVERRIDE_LOOP;
    given.options->reading.loop = (uint8_t)number_of(given, 0, NOK_LOOP_ENDLESS);
}

void set_transpose(struct given given)
{
    given.options->reading.transpose = (int8_t)number_of(given, -48, 48);
}

void set_default_octave(struct given given)
{
    given.options->reading.default_octave = (uint8_t)number_of(given, 4, 7);
}

void set_explicit_scale(struct given given)
{
    given.options->encoding.explicit_scale = 1;
}

void set_compaction(struct given given)
{
    if (!given.value || strcmp(given.value, "loops") == 0)
        given.options->encoding.compaction = NOK_COMPACT_LOOPS;
    else if (strcmp(given.value, "phrases") == 0)
        given.options->encoding.compaction = NOK_COMPACT_PHRASES;
    else
        wrong_usage(given.options, "--compact takes loops or phrases, not '%.40s'", given.value);
}

void set_fit(struct given given)
{
    given.options->max_messages = (size_t)number_of(given, 1, NOK_MAX_PARTS);
}

void set_max_notes(struct given given)
{
    given.options->max_notes = (size_t)number_of(given, 1, INT32_MAX);
}

/* 42, 42.5, or 1:02 as a player shows it. */
static uint32_t milliseconds_of(struct given given)
{
    struct text text = text_of(given.value);
    uint32_t minutes = 0;
    uint32_t seconds = 0;
    uint32_t microseconds = 0;
    bool valid =
        take_number(&text, 10, 6, &seconds) || (text_starts_with(text, ".") && text_size(text) > 1);

    if (valid && seconds < 10000 && text_take(&text, ":")) {
        minutes = seconds;
        valid = take_number(&text, 10, 2, &seconds) && seconds < 60;
    }
    if (text_take(&text, "."))
        for (uint32_t unit = 100000; !text_is_empty(text) && is_decimal(*text.start); unit /= 10)
            microseconds += unit * (uint32_t)(*text.start++ - '0');
    if (!valid || !text_is_empty(text))
        wrong_usage(given.options, "--%s takes seconds, such as 42, 42.5 or 1:02, not '%.40s'",
                    given.name, given.value);
    return (minutes * 60 + seconds) * 1000 + (microseconds + 500) / 1000;
}

void set_start(struct given given)
{
    given.options->has_start = true;
    given.options->start_ms = milliseconds_of(given);
}

void set_excerpt(struct given given)
{
    given.options->excerpt_ms = given.value ? milliseconds_of(given) : 30000;
    if (given.options->excerpt_ms == 0)
        wrong_usage(given.options, "--excerpt takes more than 0 seconds");
}

void set_voice(struct given given)
{
    given.options->voice = (uint16_t)number_of(given, 1, UINT16_MAX);
}

void set_device(struct given given)
{
    char known[KNOWN_SIZE] = "";

    if ((given.options->device = device_named(given.value)))
        return;
    if (type_named(given.value))
        wrong_usage(given.options, "%s is a type, not a device; use -t %s", given.value,
                    given.value);
    for (const struct device *device = devices; device->name; device++)
        add_known(known, "", device->name);
    wrong_usage(given.options, "unknown device '%.40s'; --for takes %s", given.value, known);
}

void set_max_bytes(struct given given)
{
    given.options->max_bytes = (size_t)number_of(given, 1, INT32_MAX);
}
