#include "text.h"

#include <string.h>

#include "base/compiler.h"

enum {
    LONGEST_KEY = 1024
};

/* clang-format off */
#define WITHIN(c, first, last) ((c) >= (first) && (c) <= (last))
#define CLASSES(c) ( \
    WITHIN(c, '0', '9') * (DECIMAL | HEX) | WITHIN(c, 'A', 'Z') * UPPER | \
    WITHIN(c, 'a', 'z') * LOWER | WITHIN((c) | 0x20, 'a', 'f') * HEX | \
    ((c) == ',' || (c) == '.' || (c) == '#' || (c) == '_' || (c) == '=') * IN_NOTES | \
    ((c) == '+' || (c) == '/' || (c) == '-' || (c) == '_') * IN_BASE64 | \
    ((c) == '_') * IN_NAMES)
const uint8_t character_classes[UINT8_MAX + 1] = {FOR_128(CLASSES, 0)};
/* clang-format on */

struct text text_of(const char *string)
{
    return (struct text){string, string + strlen(string)};
}

/* Searching by blocks keeps a file without line feeds from being scanned whole for each line. */
const char *text_line_end(struct text text)
{
    enum {
        BLOCK = 512
    };

    for (; !text_is_empty(text); text.start = text_first(text, BLOCK).end) {
        const struct text block = text_first(text, BLOCK);
        const char *feed = text_find(block, '\n');
        const char *back = text_find((struct text){block.start, feed ? feed : block.end}, '\r');

        if (feed || back)
            return back ? back : feed;
    }
    return NULL;
}

struct text text_trim_blanks(struct text text)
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

struct text text_take_until(struct text *text, const char *separators)
{
    struct text taken = {text->start, text->start};

    while (taken.end < text->end && !is_one_of((uint8_t)*taken.end, separators))
        taken.end++;
    text->start = taken.end + (taken.end < text->end);
    return taken;
}

bool text_equals(struct text text, const char *word)
{
    return text_take(&text, word) && text_is_empty(text);
}

bool is_listed(struct text name, const char *list)
{
    for (const char *at = name.start;; at = name.start, list++) {
        for (; at < name.end && *list && *list == lower_case(*at); at++)
            list++;
        if (at == name.end && at > name.start && (*list == ' ' || *list == '\0'))
            return true;
        if (!(list = strchr(list, ' ')))
            return false;
    }
}

struct text take_key_name(struct text *text)
{
    struct text name = {text->start, text->start};

    for (const char *end = text_first(*text, LONGEST_KEY).end;
         name.end < end &&
         (is_alphanumeric(*name.end) || is_one_of((uint8_t)*name.end, "_.-$/[]"));)
        name.end++;
    text->start = name.end;
    return name;
}

bool text_has_any(struct text text, const char *characters)
{
    for (; *characters; characters++)
        if (memchr(text.start, *characters, text_size(text)))
            return true;
    return false;
}

const char *text_search(struct text text, const char *string)
{
    const size_t size = strlen(string);

    for (const char *at; (at = text_find(text, *string)); text.start = at + 1)
        if ((size_t)(text.end - at) >= size && memcmp(at, string, size) == 0)
            return at;
    return NULL;
}

size_t count_characters(struct text text)
{
    size_t count = 0;

    for (const char *at = text.start; at < text.end; at++)
        count += !utf8_is_continuation(*at);
    return count;
}

bool has_word(struct text text)
{
    size_t run = 0;
    bool foreign = false;

    while (!text_is_empty(text) && !(run >= 3 && foreign)) {
        const uint32_t character = text_next(&text);
        const bool letter = (character >= 'a' && character <= 'z') ||
                            (character >= 0x80 && !is_blank(character) && character != SHARP_SIGN);

        run = letter ? run + 1 : 0;
        foreign = letter && (foreign || !is_one_of(character, "abcdefghp"));
    }
    return run >= 3 && foreign;
}
