#include "text.h"

#include <string.h>

#include "utf8.h"

struct text text_of(const char *string)
{
    return (struct text){string, string + strlen(string)};
}

struct text text_trim(struct text text)
{
    for (struct text rest = text; !text_is_empty(rest) && is_blank(text_next(&rest));)
        text = rest;
    while (!text_is_empty(text)) {
        const char *last = text.end - 1;

        while (last > text.start && text.end - last < UTF8_MAX && utf8_is_continuation(*last))
            last--;
        if (!is_blank(text_next(&(struct text){last, text.end})))
            break;
        text.end = last;
    }
    return text;
}

bool text_take(struct text *text, const char *prefix)
{
    struct text rest = *text;

    for (; *prefix; prefix++)
        if (text_is_empty(rest) || text_next(&rest) != (uint8_t)*prefix)
            return false;
    *text = rest;
    return true;
}

struct text text_take_until(struct text *text, const char *separators)
{
    struct text taken = {text->start, text->start};

    while (taken.end < text->end && !is_one_of((uint8_t)*taken.end, separators))
        taken.end++;
    text->start = taken.end + (taken.end < text->end);
    return taken;
}

bool text_starts_with(struct text text, const char *prefix)
{
    return text_take(&text, prefix);
}

bool text_equals(struct text text, const char *lower_case)
{
    return text_take(&text, lower_case) && text_is_empty(text);
}

bool text_has_any(struct text text, const char *characters)
{
    for (; *characters; characters++)
        if (memchr(text.start, *characters, text_size(text)))
            return true;
    return false;
}

bool is_one_of(uint32_t character, const char *set)
{
    for (; *set; set++)
        if (character == (uint8_t)*set)
            return true;
    return false;
}
