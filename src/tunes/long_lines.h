/* Lines, of which those that one string runs through come as one, with line feeds between them. */
#ifndef LONG_LINES_H
#define LONG_LINES_H

#include "text/input.h"

/* Large: make it static. */
struct long_lines {
    struct input *input;
    bool has_ahead;
    struct line ahead;
    char joined[LONGEST_LINE + TEXT_LIMIT + 1];
};

/* Joins to the line, which has just been read, those that go on with its string. */
void join_lines(struct long_lines *lines, struct line *line);

static inline bool next_line(struct long_lines *lines, struct line *line)
{
    if (!lines->has_ahead)
        return input_line(lines->input, line);
    *line = lines->ahead;
    lines->has_ahead = false;
    return true;
}

#endif
