/*
 * The part of an input's text that is in memory: what the lexer is at, what it has looked ahead to,
 * and what a finder still needs. A position counts bytes of UTF-8 from the start of the input.
 */
#ifndef WINDOW_H
#define WINDOW_H

#include "diagnostics.h"
#include "input.h"

enum {
    LONGEST_KEPT = 2 * TEXT_LIMIT, /* behind the line that the lexer is at */
    WINDOW_CAPACITY = 7 * TEXT_LIMIT,
};

struct spot {
    size_t position, line;
    size_t indent; /* characters of its line before it */
};

/* Large, but only the part in use is ever touched: make it static. */
struct window {
    struct input *input;
    size_t passed; /* the position of the text */
    size_t size;
    struct spot start;                    /* of what the lexer is at */
    struct spot counted;                  /* the last one asked for, since they mostly rise */
    size_t first_guessed;                 /* line; 0 if there is none */
    uint8_t guessed[WINDOW_CAPACITY / 8]; /* from then on a bit a line, in a ring */
    char text[WINDOW_CAPACITY];
};

void window_open(struct window *window, struct input *input);

/* Adds a line, or a slice of a long one. False at the end. What is there stays where it is. */
bool window_grow(struct window *window);

/*
 * Moves the start on to `at`; the text before `clear` is known to hold no line end. This may drop
 * what precedes both it and the position `keep`. Returns where the byte at `at` is now.
 */
const char *window_advance(struct window *window, const char *clear, const char *at, size_t keep);

/* The position must not be before the start. */
struct spot window_spot(struct window *window, size_t position);

/* The place of the text from a spot up to a position. It is valid until the window advances. */
struct place window_place(const struct window *window, struct spot spot, size_t end);

/* Whether the line was not UTF-8. */
bool window_guessed(const struct window *window, size_t line);

#endif
