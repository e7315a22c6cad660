#include "sieve.h"

#include "compiler.h"

/*
 * What a spelling of some length, or an opening, cannot be without. H is a hex digit, P a colon
 * or a dash, L after a comma the start of a number, and E after a backslash that of a byte.
 * Each set has 64 characters at most, and is matched by shift-and: a bit for each character.
 */
static const char *const patterns[2][20] = {
    {"HHHHHHHHHHHHHH", "HH HH HH ", "HHPHHPHHPHHP", "HHHH HHHH ", "024A", "024a", "2 74 ",
     "5 4 21"},
    {"H,L", "H, L", "H),", "%0H", "%1H", "%3D", "%2F%2F", "\\E", "SCKL", "sckl", "/*", "Ako6",
     "A0pE", "UEFY", "Ly9T", "\"err"},
};

enum {
    SETS = COUNT_OF(patterns),
    LONG_TOKEN = 32, /* characters of base64 */
    SHORTEST_PARTS_HEADER = 20,
    LONGEST_PARTS_HEADER = 28,
};

static struct {
    uint64_t firsts[SETS], lasts[SETS];
    struct {
        uint64_t masks[SETS];
        uint64_t in_token; /* all ones or none */
    } bytes[UINT8_MAX + 1];
} sieve;

static bool matches(const char *pattern, size_t at, unsigned byte)
{
    const char symbol = pattern[at];

    if (symbol == 'H' || (symbol == 'L' && pattern[0] == 'H'))
        return symbol == 'H' ? is_of((char)byte, HEX) : is_one_of(byte, "0123456789-($&'");
    if (symbol == 'P' || (symbol == 'E' && pattern[0] == '\\'))
        return is_one_of(byte, symbol == 'P' ? ":-" : "01234567xu");
    return byte == (uint8_t)symbol;
}

static void build(void)
{
    for (size_t set = 0; set < SETS; set++) {
        uint64_t bit = 1;

        for (const char *const *pattern = patterns[set]; *pattern; pattern++) {
            sieve.firsts[set] |= bit;
            for (size_t at = 0; (*pattern)[at]; at++, bit <<= 1)
                for (unsigned byte = 0; byte < 0x80; byte++)
                    sieve.bytes[byte].masks[set] |= matches(*pattern, at, byte) ? bit : 0;
            sieve.lasts[set] |= bit >> 1;
        }
    }
    for (unsigned byte = 0; byte < 0x80; byte++)
        sieve.bytes[byte].in_token =
            is_of((char)byte, ALPHANUMERIC | IN_BASE64) && byte != '-' ? UINT64_MAX : 0;
}

/* What precedes a long word of hex matters only if that is the header of a last part. */
static const char *start_for(struct text line, const char *hit)
{
    const char *start = hit + 1;

    while (start > line.start && is_of(start[-1], HEX))
        start--;

    const size_t size = (size_t)(text_span((struct text){start, line.end}, HEX) - start);
    if (size < 14 || (size >= SHORTEST_PARTS_HEADER && size <= LONGEST_PARTS_HEADER) ||
        text_has_any(line, "\\%"))
        return line.start;
    while (start > line.start && start[-1] != ' ')
        start--;
    return start;
}

/* As the rows of od do. */
static bool opens_with_numbers(struct text line)
{
    for (const char *at = line.start; at < line.start + 16; at++)
        if (!is_of(*at, HEX) && *at != ' ')
            return false;
    return true;
}

const char *sift(struct text line)
{
    uint64_t states[SETS] = {0, 0};
    uint64_t token = 0;

    if (text_size(line) < SHORTEST_SIFTED || opens_with_numbers(line))
        return line.start;
    if (sieve.firsts[0] == 0)
        build();
    for (const char *at = line.start; at < line.end; at++) {
        states[0] = (states[0] << 1 | sieve.firsts[0]) & sieve.bytes[(uint8_t)*at].masks[0];
        states[1] = (states[1] << 1 | sieve.firsts[1]) & sieve.bytes[(uint8_t)*at].masks[1];
        token = (token + 1) & sieve.bytes[(uint8_t)*at].in_token;
        if ((states[0] & sieve.lasts[0]) | (states[1] & sieve.lasts[1]) | (token & LONG_TOKEN))
            return start_for(line, at);
    }
    return NULL;
}
