/* Base64, in either alphabet, with or without padding. */
#include "spellings.h"

enum {
    SHORTEST = 10, /* characters, as a user data header has */
    OPENING_HEX = 6,
    HEX_WORD = 12,
    LONG_HEX = 24,
};

static unsigned value_of(char character)
{
    if (is_alphabetic(character))
        return (unsigned)(character < 'a' ? character - 'A' : character - 'a' + 26);
    if (is_decimal(character))
        return (unsigned)(character - '0' + 52);
    return character == '+' || character == '-' ? 62 : 63;
}

/* A path or a name may have hex in it, or //SCKL. */
static bool holds_hex(struct text token)
{
    for (const char *at = token.start; at < token.end;) {
        const struct text word = {at, text_span((struct text){at, token.end}, ALPHANUMERIC)};

        if ((text_size(word) >= HEX_WORD && text_span(word, HEX) == word.end) ||
            text_starts_with(word, "sckl"))
            return true;
        at = word.end + 1;
    }
    return false;
}

static bool is_likely(const struct speller *speller, struct text token, size_t padding)
{
    const bool whole = (text_size(token) + padding) % 4 == 0;
    const bool is_hex = text_span(token, HEX) == token.end;
    unsigned classes = 0;

    if (speller->open == IN_BASE_64 || (whole && (padding > 0 || speller->has_base64_header)))
        return padding > 0 || !(is_hex ? text_size(token) >= SHORTEST &&
                                             (speller->open != IN_BASE_64 || *token.start == '0')
                                       : holds_hex(token));
    /* Short messages and headers open with a small byte. */
    if (text_size(token) < (*token.start <= 'D' ? SHORTEST : 3 * SHORTEST) || is_hex)
        return false;
    for (const char *at = token.start; at < token.end; at++)
        classes |= character_classes[(uint8_t)*at];
    return classes & UPPER && classes & LOWER && !holds_hex(token);
}

bool spell_base64(struct speller *speller, const char *at, struct piece *piece)
{
    const struct text line = speller->text;
    /* Hex with a stray letter must get its error. A message's hex opens with 0. */
    const size_t hex = *at == '0' ? OPENING_HEX : LONG_HEX;

    if ((at > line.start &&
         is_of(at[-1], is_alphanumeric(*at) ? IN_BASE64 : IN_BASE64 | ALPHANUMERIC)) ||
        (speller->open != IN_BASE_64 &&
         text_span(text_first((struct text){at, line.end}, hex), HEX) == at + hex && *at != 'A'))
        return false;

    const struct text token = {at,
                               text_span((struct text){at, line.end}, ALPHANUMERIC | IN_BASE64)};
    const struct text rest = {token.end, line.end};
    size_t padding = text_starts_with(rest, "==") ? 2 : text_starts_with(rest, "=");
    if (padding > 0 && padding < text_size(rest) &&
        !is_one_of((uint8_t)rest.start[padding],
                   speller->has_percent ? " \t\"<&|" : " \t\"'<&,;)]}|\\"))
        return false; /* a field's name */
    if (text_size(token) % 4 == 1 || !is_likely(speller, token, padding))
        return false;

    uint32_t bits = 0;
    for (size_t i = 0; i < text_size(token); i++) {
        bits = bits << 6 | value_of(at[i]);
        if (i % 4 > 0)
            digits_add_byte(&piece->digits, (uint8_t)(bits >> 2 * (3 - i % 4)));
    }
    piece->spelling = IN_BASE_64;
    piece->span = (struct text){at, token.end + padding};
    piece->closed = text_size(token) % 4 != 0;
    return true;
}
