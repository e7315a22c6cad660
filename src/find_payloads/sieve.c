#include "sieve.h"

#include "text/openings.h"

enum {
    SETS = COUNT_OF(sieve_patterns),
    LONG_TOKEN = 32, /* characters of base64 */
    LONGEST_SIGN = 16,
};

static struct {
    uint64_t firsts[SETS], lasts[SETS];
    uint64_t masks[SETS][UINT8_MAX + 1];
    uint64_t in_token[UINT8_MAX + 1]; /* all ones or none */
} sieve;

static bool matches(const char *pattern, size_t at, unsigned byte)
{
    const char symbol = pattern[at];

    if (symbol == 'H' || (symbol == 'L' && pattern[0] == 'H'))
        return symbol == 'H' ? is_of((char)byte, HEX) : is_one_of(byte, "0123456789-($&'");
    if (symbol == 'P' || symbol == 'N')
        return symbol == 'P' ? is_one_of(byte, ":-") : !is_alphanumeric((char)byte);
    return byte == (uint8_t)symbol;
}

static void build(void)
{
    for (size_t set = 0; set < SETS; set++) {
        uint64_t bit = 1;

        for (const char *const *pattern = sieve_patterns[set]; *pattern; pattern++) {
            sieve.firsts[set] |= bit;
            for (size_t at = 0; (*pattern)[at]; at++, bit <<= 1)
                for (unsigned byte = 0; byte < 0x80; byte++)
                    sieve.masks[set][byte] |= matches(*pattern, at, byte) ? bit : 0;
            sieve.lasts[set] |= bit >> 1;
        }
    }
    for (unsigned byte = 0; byte < 0x80; byte++)
        sieve.in_token[byte] =
            is_of((char)byte, ALPHANUMERIC | IN_BASE64) && byte != '-' ? UINT64_MAX : 0;
}

static struct text up_to_sign(struct text text, const char *end)
{
    const char *start = text_last((struct text){text.start, end}, LONGEST_SIGN).start;

    /* A long word of hex needs nothing before it. */
    if (end - start >= 14 && text_span((struct text){end - 14, end}, HEX) == end)
        start = end - 14;
    else
        while (start > text.start && (is_of(start[-1], HEX) || start[-1] == ' '))
            start--;
    while (start > text.start && start[-1] != ' ')
        start--;
    return (struct text){start, end};
}

struct text sift(struct text text)
{
    uint64_t states[SETS] = {0, 0};
    uint64_t token = 0;

    if (sieve.firsts[0] == 0)
        build();

        /* Adding works as an OR here: no bit crosses into the next pattern before a match. */
#pragma GCC unroll 4
    for (const char *at = text.start; at < text.end; at++) {
        states[0] = (2 * states[0] + sieve.firsts[0]) & sieve.masks[0][(uint8_t)*at];
        states[1] = (2 * states[1] + sieve.firsts[1]) & sieve.masks[1][(uint8_t)*at];
        token = (token + 1) & sieve.in_token[(uint8_t)*at];
        if (states[0] & sieve.lasts[0] || states[1] & sieve.lasts[1] || token & LONG_TOKEN)
            return up_to_sign(text, at + 1);
    }

    /* What ends a field may go on in the next, however short it is. */
    const uint8_t last = text_tail(text_trim(text));
    return is_of((char)last, HEX) || is_one_of(last, ",=") ? up_to_sign(text, text.end)
                                                           : (struct text){text.end, text.end};
}
