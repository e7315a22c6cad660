/*
 * Clean text: the inside of strings, cells and elements, with escapes undone and joints closed. It
 * is kept on one stack, each byte with the position that it has come from.
 */
#ifndef CLEAN_H
#define CLEAN_H

#include "marks.h"

struct cleaning {
    const struct lexer *lexer;
    const struct field *outer; /* that the marks stand in */
    struct text text;
    enum joint joint; /* that comes before the next byte */
    bool is_binary;   /* an escape has stood for a byte that text does not have */
    bool has_byte;    /* there has been an escape such as \xC4 */
};

/* Whether the inside of the mark differs from its clean text. */
bool needs_cleaning(const struct mark *mark);

/* Starts an empty text, if there is room for one that may come of `most` bytes. */
bool clean_open(struct cleaning *cleaning, const struct lexer *lexer, const struct field *outer,
                size_t most);
void clean_add(struct cleaning *cleaning, const struct scan *scan, const struct mark *mark);

/* Makes the text's weak joints firm. */
void clean_settle(const struct cleaning *cleaning);

/* Takes the text off the stack. */
void clean_close(const struct cleaning *cleaning);

#endif
