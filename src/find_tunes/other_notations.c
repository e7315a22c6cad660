#include "other_notations.h"

#include "base/compiler.h"

enum {
    JUDGED = 512 /* bytes: the start of a line tells what it is */
};

static bool has_line(struct text tune, const char *key)
{
    for (tune = text_first(tune, (size_t)8 * JUDGED); !text_is_empty(tune);)
        if (text_starts_with(text_trim(text_take_until(&tune, "\n")), key))
            return true;
    return false;
}

/* Real files may lack their first lines. */
static bool opens_imelody(struct text line)
{
    static const char *const keys[] = {
        "VERSION:1.", "FORMAT:CLASS", "NAME:", "BEAT:", "STYLE:", "MELODY:"};

    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (text_search(text_first(line, strlen(keys[i])), keys[i]))
            return true;
    return text_starts_with(line, "begin:imelody");
}

static bool imelody_takes(struct text line, struct text tune, bool adjacent)
{
    const struct text visible = text_trim(line);
    const struct text key = {visible.start, text_span(visible, UPPER | LOWER)};
    const bool is_field = key.end > key.start && key.end < visible.end && *key.end == ':';

    if (has_line(text_last(tune, 32), "end:imelody") || text_starts_with(visible, "begin:"))
        return false;
    if (text_starts_with(visible, "end:imelody") ||
        (adjacent && !is_field && visible.start > line.start))
        return true;
    if (!has_line(tune, "melody:"))
        return text_starts_with(text_trim(tune), "begin:")
                   ? is_field || (adjacent && !text_find(visible, ' ')) /* keys may be folded */
                   : is_field && text_span(key, UPPER) == key.end;
    return is_field ? !text_equals(key, "version") && !text_equals(key, "melody") &&
                          text_starts_with(text_trim(tune), "begin:")
                    : adjacent && !text_find(visible, ' ');
}

static bool imelody_is_meant(struct text tune)
{
    const char *melody = text_search(text_first(tune, (size_t)8 * JUDGED), "MELODY:");

    return text_starts_with(text_trim(tune), "begin:") ||
           (melody && text_has_any(text_first((struct text){melody, tune.end}, 16), "012345"));
}

static bool opens_flipper(struct text line)
{
    if (!text_take(&line, "filetype:"))
        return false;
    line = text_trim(line);
    return text_take(&line, "flipper") && text_starts_with(text_trim(line), "music");
}

static bool flipper_takes(struct text line, struct text tune, bool adjacent)
{
    if (!has_line(tune, "notes:"))
        return !opens_flipper(text_trim(line)) && text_size(tune) < (size_t)4 * JUDGED;
    return adjacent && !text_find(line, ':') && !has_word(line);
}

static bool flipper_is_meant(struct text tune)
{
    return opens_flipper(text_trim(tune));
}

const struct text_notation *notation_opened_by(struct text line)
{
    static const struct text_notation notations[] = {
        {NOK_NOTATION_IMELODY, opens_imelody, imelody_takes, imelody_is_meant},
        {NOK_NOTATION_FLIPPER, opens_flipper, flipper_takes, flipper_is_meant},
    };

    line = text_trim(line);
    if (!is_one_of(text_head(line), "BVFNSMbf") ||
        text_head((struct text){text_span(line, UPPER | LOWER), line.end}) != ':')
        return NULL; /* each opens with a key */
    for (size_t i = 0; i < COUNT_OF(notations); i++)
        if (notations[i].opens(line))
            return &notations[i];
    return NULL;
}
