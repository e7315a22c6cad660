/* How Composer's codes and keys are known. They have no header, or one of a name and a tempo. */
#ifndef CODES_H
#define CODES_H

#include "other_notations.h"

/* How likely a Composer tune is at a place. The likelier it is, the less it takes to open one. */
enum expectation {
    AFTER_NOTES,  /* only a tempo opens another tune */
    ANYWHERE,     /* so do several codes */
    ALONE_SO_FAR, /* and keys with a star, a sharp or brackets, if nothing has come before */
    AFTER_TEMPO,  /* and a single code */
};

/* A line of one code opens it. Which lines go on with it is for codes_go_on() to say. */
extern const struct text_notation composer_notation;

/* The header is the tempo; without one it is empty, and stands where the codes start. */
bool find_codes(struct text text, enum expectation expectation, struct header *header);

bool codes_go_on(struct text line, struct text tune, bool adjacent, bool has_tempo);

/* Finds the word Tempo before a number, and what follows both. */
bool find_tempo(struct text text, struct header *header);

/* Whether a word of the text is a Composer code. */
bool has_code(struct text text);

/* Whether the tune is in keys, and not in codes. */
bool is_in_keys(struct text tune);

/* keys.c. Where the key presses end that open the text, and how many words they are. */
const char *end_of_keys(struct text text, size_t *words);

/*
 * Whether the text is only key presses, among them a *, a # or a held key. After a tempo, an 8 or a
 * 9 is sign enough.
 */
bool shows_keys(struct text text, bool after_tempo);

#endif
