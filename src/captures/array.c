/* Bytes as source code has them: { 0x02, 0x4A }, [2, 74, -128], (byte) 0x80. */
#include <string.h>

#include "receiver.h"
#include "utf8.h"

enum {
    LONGEST_NUMBER = 3, /* digits of a byte */
    HEX_RUN = 8,        /* so many digits in a row are plain hex, whatever surrounds them */
};

/* The lengths of the shortest and the longest run of hex digits, as far as one of HEX_RUN. */
static void measure_runs(struct text line, size_t *shortest, size_t *longest)
{
    *shortest = SIZE_MAX;
    *longest = 0;
    while (!text_is_empty(line) && *longest < HEX_RUN) {
        size_t run = 0;

        while (!text_is_empty(line) && run < HEX_RUN && hex_value((uint8_t)*line.start++) >= 0)
            run++;
        *shortest = run > 0 && run < *shortest ? run : *shortest;
        *longest = run > *longest ? run : *longest;
    }
}

static bool has_hex_prefix(struct text line)
{
    for (; !text_is_empty(line); line.start++)
        if (text_starts_with(line, "0x"))
            return true;
    return false;
}

bool is_array(const struct receiver *receiver, struct text line)
{
    const struct message *open = &receiver->message;
    size_t shortest = 0;
    size_t longest = 0;

    measure_runs(line, &shortest, &longest);
    if (receiver->in_comment || text_has_any(line, "{}[]") || text_starts_with(line, "/*"))
        return true;
    if (longest >= HEX_RUN)
        return receiver->brackets > 0 && text_has_any(line, ",");
    if (receiver->brackets > 0 || text_has_any(line, "(") ||
        (has_hex_prefix(line) && longest <= 2) ||
        (text_has_any(line, "=") && line.end[-1] == ';' && !text_has_any(line, ":\"")))
        return true;
    if (text_has_any(line, "abcdefABCDEF"))
        return false;

    /* "10, 20" is decimal, unless it goes on with hex that has commas too. */
    if (text_has_any(line, ","))
        return open->form == FORM_NONE || open->is_array || shortest != 2 || longest != 2;
    return text_starts_with(line, "2 74 ") || text_starts_with(line, "3 74 ") ||
           (open->is_array && longest <= LONGEST_NUMBER);
}

/* Passes over white space, commas, comments and casts. */
static void skip_filling(struct receiver *receiver, struct text *text)
{
    while (!text_is_empty(*text)) {
        struct text rest = *text;

        if (receiver->in_comment) {
            receiver->in_comment = !text_take(&rest, "*/");
            rest.start += receiver->in_comment;
        } else if (text_take(&rest, "/*")) {
            receiver->in_comment = true;
        } else if (text_take(&rest, "//") || text_take(&rest, "#")) {
            rest.start = rest.end;
        } else if (text_take(&rest, "(")) {
            if (text_is_empty(rest) || is_one_of((uint8_t)*rest.start, "0123456789-"))
                return;
            text_take_until(&rest, ")");
        } else {
            const uint32_t character = text_next(&rest);

            if (!is_blank(character) && !is_one_of(character, ",;"))
                return;
        }
        *text = rest;
    }
}

/* What stands before an array's first bracket, or a declaration without one, has no bytes. */
static void skip_declaration(struct text *text)
{
    const char *brace = memchr(text->start, '{', text_size(*text));
    const char *equals = memchr(text->start, '=', text_size(*text));

    if (text_is_empty(*text) || is_one_of((uint8_t)*text->start, "0123456789-(["))
        return;
    if (brace) {
        text->start = brace;
    } else if (equals) {
        const char *bracket = memchr(equals, '[', (size_t)(text->end - equals));

        text->start = bracket ? bracket : text->end;
    }
}

/* As in C and Java, 0x makes a number hex and a leading 0 octal. */
static bool parse_byte(struct text number, uint8_t *byte)
{
    const bool negative = text_take(&number, "-");
    const int base = text_take(&number, "0x") ? 16 : text_starts_with(number, "0") ? 8 : 10;
    int value = 0;

    if (text_is_empty(number))
        return false;
    while (!text_is_empty(number)) {
        const int digit = hex_value(text_next(&number));

        value = value * base + digit;
        if (digit < 0 || digit >= base || value > (negative ? -INT8_MIN : UINT8_MAX))
            return false;
    }
    *byte = (uint8_t)(negative ? -value : value);
    return true;
}

/* A word that is no bracket, up to the next filling. */
static struct text take_word(struct text *text)
{
    struct text word = {text->start, text->start};

    for (struct text rest = *text; !text_is_empty(rest); word.end = rest.start) {
        const uint32_t character = text_next(&rest);

        if (word.end > word.start && (is_blank(character) || is_one_of(character, ",;{}[]/#")))
            break;
    }
    text->start = word.end;
    return word;
}

/* Inside brackets nothing but a bracket ends an array; without them, lines are as in hex. */
static void hand_on(struct receiver *receiver, struct digits *digits, const char *at)
{
    if (digits->count == 0)
        return;
    if (receiver->brackets == 0) {
        gather_line(receiver, *digits, at);
    } else {
        if (receiver->message.form == FORM_NONE)
            gather_open(receiver, FORM_UNKNOWN, at);
        gather_append(receiver, *digits);
    }
    receiver->message.is_array = true;
    digits->count = 0;
}

void read_array(struct receiver *receiver, struct text line)
{
    struct digits digits = {receiver->line_bytes, 0};
    const char *first = line.start;

    skip_filling(receiver, &line);
    if (receiver->brackets == 0)
        skip_declaration(&line);
    for (; !text_is_empty(line); skip_filling(receiver, &line)) {
        if (is_one_of((uint8_t)*line.start, "{}[]")) {
            const bool opening = is_one_of((uint8_t)*line.start++, "{[");

            hand_on(receiver, &digits, first);
            gather_close(receiver);
            receiver->brackets += opening ? 1 : -(unsigned)(receiver->brackets > 0);
            continue;
        }

        const struct text word = take_word(&line);
        uint8_t byte = 0;
        first = digits.count == 0 ? word.start : first;
        if (parse_byte(word, &byte)) {
            digits_add_byte(&digits, byte);
            continue;
        }
        hand_on(receiver, &digits, first);
        if (receiver->brackets == 0 && !receiver->message.is_array)
            gather_close(receiver);
        gather_fail(receiver, word, "expected a byte: -128 to 255, or 0x00 to 0xFF");
    }
    hand_on(receiver, &digits, first);
}
