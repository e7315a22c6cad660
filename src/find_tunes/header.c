#include "header.h"

#include <string.h>

#include "noktone.h"

enum {
    LONGEST_CONTROLS = 160, /* characters */
    LONGEST_ITEM = 24,      /* bytes */
    JUDGED = 1024,
};

static const char digits[] = "0123456789";

uint32_t next_visible(struct text *text)
{
    while (!text_is_empty(*text)) {
        const uint32_t character = text_next(text);

        if (!is_blank(character))
            return character == SHARP_SIGN ? '#' : character;
    }
    return 0;
}

static bool is_letter(uint32_t character)
{
    return character >= 'a' && character <= 'z';
}

bool opens_controls(struct text text)
{
    const uint32_t letter = next_visible(&text);
    uint32_t next = is_letter(letter) ? next_visible(&text) : 0;

    if (letter == ':' || next == '=')
        return true;
    if (!is_one_of(letter, "dob") || !is_one_of(next, digits))
        return false;
    while (is_one_of(next, digits))
        next = next_visible(&text);
    return is_one_of(next, ",;:");
}

/*
 * Asks the library, so that there is one grammar. A lone control reads as a tune of no notes. The
 * song's reader is the faster, but only the tune's takes a duration such as 10.
 */
static bool is_note_or_control(struct text item)
{
    char text[LONGEST_ITEM + 2] = "::";
    const struct nok_source source = {text, text_size(item) + 2, .name = NULL};

    if (text_size(item) > LONGEST_ITEM)
        return false;
    memcpy(text + 2, item.start, text_size(item));

    enum nok_status status = nok_rtttl_read(text, source.size, &(struct nok_song){0}, NULL, NULL);
    if (status == NOK_ERROR_NOTE && is_decimal(*item.start))
        status =
            nok_tune_read(NOK_NOTATION_RTTTL, &source, &(struct nok_tune){0}, NULL, NULL, NULL);
    return status == NOK_ERROR_BUFFER || (status == NOK_ERROR_EMPTY && *item.start != ';');
}

size_t count_notes(struct text text, size_t enough, size_t *others)
{
    size_t notes = 0;

    *others = 0;
    for (text = text_first(text, JUDGED); !text_is_empty(text) && notes < enough;) {
        const struct text item = text_trim(text_take_until(&text, ","));

        if (!text_is_empty(item))
            ++*(is_note_or_control(item) ? &notes : others);
    }
    return notes;
}

bool is_mostly_notes(struct text text)
{
    size_t others = 0;
    const size_t notes = count_notes(text, 8, &others);

    return notes >= 2 && notes > others;
}

struct controls {
    unsigned known; /* how many of d, o and b have a number */
    bool assigned;  /* there is an equals sign */
    bool closed;
    bool followed; /* by more than the last known one's number */
    const char *end;
};

/* Goes as far as the text could be controls, sound or not. */
static struct controls measure_controls(struct text text)
{
    struct controls controls = {.end = text.start};
    uint32_t name = 0;
    uint32_t last = ',';
    unsigned seen = 0;

    for (size_t count = 0; count < LONGEST_CONTROLS && !controls.closed; count++) {
        const uint32_t character = next_visible(&text);
        const bool digit = is_one_of(character, digits);
        const unsigned bit = !digit ? 0 : name == 'd' ? 1 : name == 'o' ? 2 : name == 'b' ? 4 : 0;

        if (!digit && !is_letter(character) && !is_one_of(character, "=,;:.-"))
            break;
        controls.followed = bit ? false : controls.followed || is_letter(character);
        controls.known += bit && !(seen & bit);
        controls.assigned |= character == '=';
        controls.closed = character == ':';
        controls.end = text.start;
        seen |= bit;
        if (character != '=')
            name = is_letter(last) ? 0 : character;
        last = character;
    }
    return controls;
}

/* Without any controls, the very first items have to be notes. */
static size_t count_first_notes(struct text text, bool lenient)
{
    size_t others = 0;

    text = text_first(text, (size_t)4 * LONGEST_ITEM);

    const size_t notes = count_notes(text_take_until(&text, "\"'`:|\t"), 2, &others);
    return lenient || (others == 0 && text_head(text) != ':') ? notes : 0; /* not e::f, g::h */
}

static bool is_header(struct text rest, bool named, struct header *header)
{
    if (!opens_controls(rest))
        return false;

    const struct controls controls = measure_controls(rest);
    header->end = controls.end;
    if (!controls.closed) /* but not "Defaults: d=4, o=6, b=63" */
        return named && controls.known == 3 && (controls.followed || *rest.start != ' ');
    if (controls.known >= 2 && controls.assigned)
        return true;
    if (text_starts_with(text_trim((struct text){rest.start, controls.end}), ":") &&
        opens_controls((struct text){controls.end, rest.end}))
        return false; /* a blank field after the name */
    return named && count_first_notes((struct text){controls.end, rest.end}, controls.known > 0) +
                            (controls.assigned || controls.known >= 2) >=
                        2;
}

/* Where the items like "d=4," start that end the text. */
static const char *start_of_controls(struct text text)
{
    const char *start = text.end;

    for (const char *at = text.end; at - text.start >= 2 && text.end - at < LONGEST_CONTROLS;) {
        at--;
        if (*at == '=' && is_alphabetic(at[-1]) && (at - 1 == text.start || !is_alphabetic(at[-2])))
            start = --at;
        else if (!is_alphanumeric(*at) && !is_one_of((uint8_t)*at, ",; "))
            break;
    }
    return start;
}

bool find_header(struct text text, struct header *header)
{
    for (const char *colon; (colon = text_find(text, ':')); text.start = colon + 1) {
        header->start = start_of_controls((struct text){text.start, colon});
        if (header->start < colon &&
            is_header((struct text){header->start, text.end}, false, header))
            return true;
        header->start = colon;
        if (colon > text.start && text_starts_with((struct text){colon - 1, text.end}, " :: "))
            continue; /* integer :: a, b */
        if (is_header((struct text){colon + 1, text.end}, true, header))
            return true;
    }
    return false;
}
