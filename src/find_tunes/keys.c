/* How Composer's key presses are known. */
#include "codes.h"

enum {
    FEWEST_PRESSES = 3
};

static bool take_press(struct text *text)
{
    struct text rest = *text;
    const bool held = text_take(&rest, "(hold ") || text_take(&rest, "(");

    if (!is_one_of(text_head(rest), "01234567"))
        return false;
    rest.start++;
    if (held && !text_take(&rest, ")"))
        return false;
    text_skip(&rest, "89*#");
    *text = rest;
    return true;
}

const char *end_of_keys(struct text text, size_t *words)
{
    const char *end = text.start;

    for (*words = 0; take_press(&text); ++*words) {
        while (take_press(&text))
            continue;
        if (is_alphabetic((char)text_head(text)) || is_one_of(text_head(text), ".-"))
            break;
        end = text.start;
        text_skip(&text, " \n,");
    }
    return end;
}

bool shows_keys(struct text text, bool after_tempo)
{
    size_t words = 0;
    size_t presses = 0;

    text = text_trim(text);
    text.end -= text_tail(text) == ',';
    if (end_of_keys(text, &words) != text.end)
        return false;
    for (const char *at = text.start; at < text.end; at++)
        presses += *at >= '0' && *at <= '7';
    /* 60 62 69 are MIDI's keys, and 1, 48, 2 is a table. */
    return presses >= FEWEST_PRESSES &&
           (text_has_any(text, "*#(") ||
            (after_tempo && presses == words && text_has_any(text, "89") && !text_find(text, ',')));
}
