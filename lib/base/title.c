#include "title.h"

#include <string.h>

#include "utf8.h"

enum {
    LAST_LATIN1 = 0xFF
};

bool nok__title_to_units(const struct nok_song *song, struct title_units *units)
{
    size_t count = 0;
    uint32_t any = 0;

    /* The count stops this loop inside the array even if there is no NUL. */
    for (size_t at = 0; song->title[at] != '\0';) {
        uint32_t code = 0;
        const size_t length = utf8_decode(song->title + at, sizeof song->title - at, &code);

        if (length == 0 || count + (code >= FIRST_ASTRAL) >= NOK_MAX_TITLE)
            return false;
        if (code >= FIRST_ASTRAL) {
            units->unit[count++] = (uint16_t)(FIRST_HIGH_SURROGATE + ((code - FIRST_ASTRAL) >> 10));
            code = FIRST_LOW_SURROGATE + (code & 0x3FF);
        }
        units->unit[count++] = (uint16_t)code;
        any |= code;
        at += length;
    }
    units->count = count;
    units->unicode = any > LAST_LATIN1;
    return true;
}

bool nok__title_from_units(struct nok_song *song, const struct title_units *units)
{
    bool whole = true;
    size_t size = 0;

    for (size_t i = 0; i < units->count; i++) {
        uint32_t code = units->unit[i];

        if (code > 0 && code < 0x80) {
            song->title[size++] = (char)code;
            continue;
        }
        if (is_high_surrogate(code) && i + 1 < units->count && is_low_surrogate(units->unit[i + 1]))
            code = join_surrogates(code, units->unit[++i]);
        if (code == 0 || !is_character(code)) {
            code = '_';
            whole = false;
        }
        size += utf8_encode(code, song->title + size);
    }
    song->title[size] = '\0';
    return whole;
}

static uint16_t plain_punctuation(uint16_t unit)
{
    static const struct {
        uint16_t first, last;
        uint8_t plain;
    } ranges[] = {{0x2010, 0x2015, '-'},
                  {0x2018, 0x201B, '\''},
                  {0x201C, 0x201F, '"'},
                  {0x2212, 0x2212, '-'}};

    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (unit >= ranges[i].first && unit <= ranges[i].last)
            return ranges[i].plain;
    return unit;
}

/* Curly quotes and dashes alone are not worth the unicode part, which many readers refuse. */
static void prefer_latin1(struct title_units *units)
{
    struct title_units plain = *units;

    for (size_t i = 0; i < units->count; i++) {
        plain.unit[i] = plain_punctuation(units->unit[i]);
        if (plain.unit[i] > LAST_LATIN1)
            return;
    }
    *units = plain;
}

/* As nearly all are: short, ASCII, and without a blank at either end. */
static bool is_plain_title(const char *name, size_t size)
{
    if (size == 0 || size > NOK_MAX_TITLE || name[0] == ' ' || name[size - 1] == ' ')
        return false;
    while (size > 0 && name[size - 1] >= ' ' && name[size - 1] <= '~')
        size--;
    return size == 0;
}

void nok__title_from_name(struct nok_song *song, const char *name, size_t size, struct span where,
                          const struct nok_listener *listener)
{
    if (is_plain_title(name, size)) {
        memcpy(song->title, name, size);
        song->title[size] = '\0';
        return;
    }

    struct title_units units = {.count = 0};
    size_t count = 0;
    bool cut = false;
    bool replaced = false;

    for (size_t at = 0; at < size && !cut;) {
        uint32_t code = utf8_next(name, size, &at);

        if (is_blank(code)) {
            if (count > 0 && count < NOK_MAX_TITLE)
                units.unit[count++] = ' ';
        } else if (count == NOK_MAX_TITLE) {
            cut = true;
        } else {
            if (is_control(code) || code >= REPLACEMENT_CHARACTER) {
                code = '?';
                replaced = true;
            }
            units.unit[count++] = (uint16_t)code;
            units.count = count;
            units.unicode |= code > LAST_LATIN1;
        }
    }
    if (units.unicode)
        prefer_latin1(&units);
    nok__title_from_units(song, &units);

    if (replaced)
        nok__report(listener, NOK_WARNING_TITLE, where,
                    "the title has a character that a ringtone cannot hold; using '%s'",
                    song->title);
    if (cut)
        nok__report(listener, NOK_WARNING_TITLE, where,
                    "the title is longer than %d characters; cut to '%s'", NOK_MAX_TITLE,
                    song->title);
}

uint32_t nok__ascii_for(uint32_t code)
{
    static const char from_0xc0[] =
        "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnooooo_ouuuuyty";

    return code >= 0xC0 && code <= LAST_LATIN1 ? (uint8_t)from_0xc0[code - 0xC0]
           : code < ' ' || code > '~'          ? '_'
                                               : code;
}
