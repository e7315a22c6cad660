/* Bytes as source code lists them: { 0x02, 0x4A }, [2, 74, -128], (byte) 0x80, $02, 2 74 58. */
#include "spellings.h"
#include "text/escape.h"

enum {
    PROBED = 6,         /* items that tell a list from hex and from prose */
    LONGEST_CASTS = 40, /* bytes before the first item */
};

struct item {
    uint8_t byte;
    bool telling; /* hex would not be written so */
    bool padded;  /* two digits, the first of them 0 */
};

/* Passes over white space, commas and casts. */
static bool skip_filling(struct text *text)
{
    bool comma = false;

    while (!text_is_empty(*text)) {
        struct text rest = *text;

        if (text_take(&rest, "(") || text_take(&rest, "byte(")) {
            const struct text cast = {rest.start, text_find(text_first(rest, 16), ')')};

            if (cast.end && is_alphabetic(*cast.start))
                rest.start = cast.end + 1;
        } else {
            const uint32_t character = text_next(&rest);

            if (!is_blank(character) && character != ',')
                break;
            comma |= character == ',';
        }
        *text = rest;
    }
    return comma;
}

static bool take_suffix(struct text *text)
{
    static const char *const suffixes[] = {".tobyte()", " as u8", " as i8", "_u8", "u8",
                                           "i8",        "uy",     "u",      "t"};

    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        if (text_take(text, suffixes[i]))
            return true;
    return false;
}

/* As in C and Java, 0x makes a number hex and a leading 0 octal. */
static bool take_item(struct text *text, struct item *item)
{
    struct text rest = *text;
    const bool negative = text_take(&rest, "-");
    const bool hex = text_take(&rest, "0x") || text_take(&rest, "$") || text_take(&rest, "&h");
    const char *start = rest.start;
    uint32_t value = 0;

    if (text_take(&rest, "byte.min_value") || text_take(&rest, "byte.max_value")) {
        value = (start[6] | 0x20) == 'i' ? 128 : 127;
    } else if (text_size(rest) >= 3 && rest.start[0] == '\'' && rest.start[2] == '\'') {
        value = (uint8_t)rest.start[1];
        rest.start += 3;
    } else if (!take_number(&rest, hex ? 16 : text_starts_with(rest, "0") ? 8 : 10, 4, &value)) {
        return false;
    }

    const bool two = rest.start - start == 2 && !negative && !hex;
    *item = (struct item){(uint8_t)(negative ? -value : value), !two, two && *start == '0'};
    if (!text_is_empty(rest) && *rest.start != ',')
        take_suffix(&rest);
    if (text_starts_with(rest, "),"))
        rest.start++;
    if (value > (negative ? 128 : UINT8_MAX) ||
        (!text_is_empty(rest) &&
         (is_alphanumeric(*rest.start) || is_one_of((uint8_t)*rest.start, ":-.=%"))))
        return false;
    *text = rest;
    return true;
}

static bool is_list(struct text rest, bool goes_on, bool bracketed)
{
    struct item item;
    size_t count = 0;
    bool commas = false;
    bool telling = goes_on || bracketed;
    bool padded = false;
    bool octal = false;

    for (const char *start = rest.start; count < PROBED && take_item(&rest, &item);
         start = rest.start) {
        count++;
        telling |= item.telling;
        padded |= item.padded;
        octal |= rest.start - start > 2 && start[0] == '0' && is_decimal(start[1]);
        commas |= skip_filling(&rest);
    }

    const bool ends = text_is_empty(rest) || is_one_of((uint8_t)*rest.start, "}]);/#");
    if (count == 0 || !telling || (padded && !octal))
        return false;
    if (goes_on)
        return ends || commas || count > 1;
    return commas ? count >= 3 || ends || (bracketed && count == 2) : count == PROBED;
}

static bool is_bracketed(const struct speller *speller, const char *at)
{
    return is_one_of(text_tail(text_trim(text_last((struct text){speller->text.start, at}, 4))),
                     "{[");
}

bool opens_list(const struct speller *speller, const char *at)
{
    struct text rest = {at, speller->text.end};

    if (*at == '(') {
        struct text casts = text_first(rest, LONGEST_CASTS);

        skip_filling(&casts);
        rest.start = casts.start;
    }

    /* Most numbers in a log stand alone. */
    const char *second = text_span(
        text_first((struct text){rest.start + !text_is_empty(rest), rest.end}, 8), ALPHANUMERIC);
    if (speller->open != IN_LIST &&
        (second - rest.start > 6 || second == rest.end || !is_one_of((uint8_t)*second, ", \t._)")))
        return false;

    return is_list(rest, speller->open == IN_LIST, is_bracketed(speller, at));
}

bool spell_list(struct speller *speller, const char *at, struct piece *piece)
{
    struct text rest = {at, speller->text.end};
    struct item item;

    if (!opens_list(speller, at))
        return false;
    skip_filling(&rest);
    if (speller->open != IN_LIST)
        speller->in_brackets = is_bracketed(speller, at);
    piece->bound = speller->open == IN_LIST && speller->in_brackets;
    piece->spelling = IN_LIST;
    piece->span.start = at;
    for (; take_item(&rest, &item); skip_filling(&rest)) {
        digits_add_byte(&piece->digits, item.byte);
        piece->span.end = rest.start;
    }

    const struct text gap = {piece->span.end, rest.start};
    if (text_find(gap, ',') && !text_is_empty(rest) &&
        !is_one_of((uint8_t)*rest.start, "}]);/#\"_")) {
        piece->stray = (struct text){
            rest.start, text_span((struct text){rest.start + 1, rest.end}, ALPHANUMERIC)};
        piece->complaint = "expected a byte: -128 to 255, or 0x00 to 0xFF";
    }
    return true;
}
