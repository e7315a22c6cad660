/*
 * What every other folder builds on: text, hex, encodings, streams and diagnostics.
 *
 * In:  bytes from a reading function, in any encoding; messages about them.
 * Out: lines of UTF-8; bytes for a draining function. Neither function is this folder's business.
 *
 * This file has a piece of text that is not NUL-terminated, and ways to look through it.
 */
#ifndef TEXT_H
#define TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "utf8.h"

struct text {
    const char *start;
    const char *end;
};

static inline size_t text_size(struct text text)
{
    return (size_t)(text.end - text.start);
}

static inline bool text_is_empty(struct text text)
{
    return text.start == text.end;
}

static inline struct text text_first(struct text text, size_t most)
{
    return (struct text){text.start, text_size(text) > most ? text.start + most : text.end};
}

static inline bool is_decimal(char character)
{
    return character >= '0' && character <= '9';
}

static inline bool is_alphabetic(char character)
{
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

static inline bool is_alphanumeric(char character)
{
    return is_decimal(character) || is_alphabetic(character);
}

struct text text_of(const char *string);

/* Without white space at either end. */
struct text text_trim(struct text text);

/* Takes the first character of a text that is not empty, ASCII letters in lower case. */
static inline uint32_t text_next(struct text *text)
{
    size_t length = 0;
    const uint32_t code = utf8_next(text->start, text_size(*text), &length);

    text->start += length;
    return code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code;
}

/* Takes a prefix, given in lower case, if the text has it in any case. */
bool text_take(struct text *text, const char *prefix);

/* Takes and returns what precedes the first of the separators, and drops that too. */
struct text text_take_until(struct text *text, const char *separators);

bool text_starts_with(struct text text, const char *prefix);
bool text_equals(struct text text, const char *lower_case);
bool text_has_any(struct text text, const char *characters);

/* Whether the character is an ASCII one out of the set. */
bool is_one_of(uint32_t character, const char *set);

#endif
