/*
 * What every other folder builds on: text, encodings, the lexer, streams and diagnostics.
 *
 * In:  bytes from a reading function, in any encoding; messages about them.
 * Out: fields of UTF-8, as lexer.h tells; bytes for a draining function. Neither function is this
 *      folder's business.
 *
 * This file has a piece of text that is not NUL-terminated, and ways to look through it.
 */
#ifndef TEXT_H
#define TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "base/utf8.h"

/* The fuzzers shrink the buffers by so many bits, to reach their limits. */
#ifndef BUFFER_SHRINKAGE
#define BUFFER_SHRINKAGE 0
#endif

#define TEXT_LIMIT_NAME "1 MiB"

enum {
    TEXT_LIMIT = 1 << 20 >> BUFFER_SHRINKAGE /* bytes of one tune, message, string or comment */
};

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

/* Sets of ASCII characters. A look-up costs no branch, which long runs would mispredict. */
enum character_class {
    DECIMAL = 1,
    UPPER = 2,
    LOWER = 4,
    HEX = 8,
    IN_NOTES = 16,  /* , . # _ = */
    IN_BASE64 = 32, /* + / - _ */
    IN_NAMES = 64,  /* _ */
    ALPHANUMERIC = DECIMAL | UPPER | LOWER,
};

extern const uint8_t character_classes[UINT8_MAX + 1];

static inline bool is_of(char character, unsigned classes)
{
    return character_classes[(uint8_t)character] & classes;
}

/* Returns the first place whose character is of none of the classes, or the end. */
static inline const char *text_span(struct text text, unsigned classes)
{
    while (text.start < text.end && is_of(*text.start, classes))
        text.start++;
    return text.start;
}

static inline bool has_class(struct text text, unsigned classes)
{
    while (text.start < text.end && !is_of(*text.start, classes))
        text.start++;
    return text.start < text.end;
}

static inline bool is_decimal(char character)
{
    return is_of(character, DECIMAL);
}

static inline bool is_alphabetic(char character)
{
    return is_of(character, UPPER | LOWER);
}

static inline bool is_alphanumeric(char character)
{
    return is_of(character, ALPHANUMERIC);
}

static inline char lower_case(char character)
{
    return (char)(is_of(character, UPPER) ? character | 0x20 : character);
}

static inline struct text text_last(struct text text, size_t most)
{
    return (struct text){text_size(text) > most ? text.end - most : text.start, text.end};
}

/* Both return the first place, or NULL. */
static inline const char *text_find(struct text text, char character)
{
    return memchr(text.start, character, text_size(text));
}

const char *text_search(struct text text, const char *string);

struct text text_of(const char *string);

size_t count_characters(struct text text);

/* The first line feed or carriage return, or NULL. */
const char *text_line_end(struct text text);

/* The first and the last byte; 0 if there is none. */
static inline uint8_t text_head(struct text text)
{
    return text_is_empty(text) ? 0 : (uint8_t)*text.start;
}

static inline uint8_t text_tail(struct text text)
{
    return text_is_empty(text) ? 0 : (uint8_t)text.end[-1];
}

struct text text_trim_blanks(struct text text);

/* Without white space at either end. Few texts need the general function above. */
static inline struct text text_trim(struct text text)
{
    while (text_head(text) == ' ')
        text.start++;
    return (int8_t)text_head(text) > ' ' && (int8_t)text_tail(text) > ' ' ? text
                                                                          : text_trim_blanks(text);
}

/* Takes the first character of a text that is not empty, ASCII letters in lower case. */
static inline uint32_t text_next(struct text *text)
{
    size_t length = 0;
    const uint32_t code = utf8_next(text->start, text_size(*text), &length);

    text->start += length;
    return code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code;
}

/* Takes a prefix, given in lower case, if the text has it in any case. */
static inline bool text_take(struct text *text, const char *prefix)
{
    const char *at = text->start;

    for (; *prefix; prefix++, at++)
        if (at == text->end || lower_case(*at) != *prefix)
            return false;
    text->start = at;
    return true;
}

static inline bool text_starts_with(struct text text, const char *prefix)
{
    return text_take(&text, prefix);
}

/* Takes and returns what precedes the first of the separators, and drops that too. */
struct text text_take_until(struct text *text, const char *separators);

/* The word is given in lower case, and the text may have it in any. */
bool text_equals(struct text text, const char *word);

/* Whether the name, in any case, is one of the lower-case words of a list such as "c h cpp". */
bool is_listed(struct text name, const char *list);

/* Takes and returns what may be the name of a key or a variable, such as tunes[0].rtttl. */
struct text take_key_name(struct text *text);

bool text_has_any(struct text text, const char *characters);

/* Whether the character is an ASCII one out of the set. */
static inline bool is_one_of(uint32_t character, const char *set)
{
    for (; *set; set++)
        if (character == (uint8_t)*set)
            return true;
    return false;
}

/* Takes the characters of the set that open the text, and returns how many. */
static inline size_t text_skip(struct text *text, const char *set)
{
    const char *start = text->start;

    while (is_one_of(text_head(*text), set))
        text->start++;
    return (size_t)(text->start - start);
}

/* Whether the text has three letters in a row, not all of them notes or hex digits. */
bool has_word(struct text text);

#endif
