#include "selection.h"

#include "base/compiler.h"
#include "noktone.h"

/* Latin, Greek and Cyrillic letters in lower case, and quotes and blanks as a title has them. */
static uint32_t next_folded(struct text *text)
{
    static const struct {
        uint16_t first, last;
        uint8_t step; /* 2 where the cases take turns */
        uint8_t distance;
    } capitals[] = {{0xC0, 0xDE, 1, 0x20},   {0x100, 0x136, 2, 1},    {0x139, 0x147, 2, 1},
                    {0x14A, 0x176, 2, 1},    {0x179, 0x17D, 2, 1},    {0x391, 0x3AB, 1, 0x20},
                    {0x400, 0x40F, 1, 0x50}, {0x410, 0x42F, 1, 0x20}, {0x490, 0x4BE, 2, 1}};
    const uint32_t code = text_next(text);

    for (size_t i = 0; code >= 0x80 && i < COUNT_OF(capitals); i++)
        if (code >= capitals[i].first && code <= capitals[i].last &&
            (code - capitals[i].first) % capitals[i].step == 0)
            return code + capitals[i].distance;
    return is_blank(code) ? ' ' : code == 0x2019 ? '\'' : code;
}

/* Takes the start from the text if it has it, and counts its characters. */
static bool take_folded(struct text *text, struct text start, size_t *count)
{
    for (*count = 0; !text_is_empty(start); ++*count)
        if (text_is_empty(*text) || next_folded(text) != next_folded(&start))
            return false;
    return true;
}

bool names_tune(const char *words, const char *title, struct text text)
{
    const struct text whole = text_trim(text_of(words));
    struct text rest = whole;
    size_t count = 0;

    if (!take_folded(&rest, text_trim(text_of(title)), &count))
        return false;
    if (text_is_empty(rest))
        return true;
    if (count + (text_trim(rest).start > rest.start) < NOK_MAX_TITLE)
        return false;
    if (text_is_empty(text))
        return true;
    for (text = text_first(text, 512); !text_is_empty(text); text_next(&text)) {
        rest = text;
        if (take_folded(&rest, whole, &count) &&
            (text_is_empty(rest) || *rest.start == '\n' || is_one_of((uint8_t)*rest.start, ":( ")))
            return true;
    }
    return false;
}
