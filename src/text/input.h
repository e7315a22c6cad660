/* A file, standard input or an operand, as lines of UTF-8, in bounded memory. */
#ifndef INPUT_H
#define INPUT_H

#include "encoding.h"

#define OPERAND_NAME "<argument>"
#define TEXT_LIMIT_NAME "1 MiB"

enum {
    TEXT_LIMIT = 1 << 20,          /* bytes of one tune or message */
    LONGEST_LINE = 3 * TEXT_LIMIT, /* once Windows-1252 has become UTF-8 */
    INPUT_CHUNK = 1 << 16,
};

struct line {
    struct text text; /* without its line end, but a line end or NUL follows it; valid until the
                         next line is read */
    size_t number;
    size_t indent; /* characters of the same line that came in earlier slices */
    bool is_ascii; /* for sure */
    bool guessed;  /* it was not UTF-8, and is read as Windows-1252 */
    bool too_long; /* over TEXT_LIMIT: the text is only its start */
};

/* Returns how many bytes it has read, 0 at the end, or -1 once it has said what is wrong. */
typedef ptrdiff_t input_reader(void *context, void *bytes, size_t most);

typedef void input_listener(void *context, const uint8_t *bytes, size_t size);

/* Several megabytes, of which only the part in use is ever touched: make it static. */
struct input {
    const char *name;
    struct encoding encoding;
    size_t slice; /* if set, a longer line comes in slices of at most so many bytes */
    bool is_operand;
    bool failed; /* and said so */

    input_reader *read;
    void *context;
    input_listener *tap;
    void *tap_context;
    bool is_raw; /* the buffer holds the first bytes as they were read */
    bool sliced; /* the last line is not at its end */
    bool ended;
    bool after_return;  /* a line feed that comes next is part of the last line end */
    bool discarding;    /* the rest of a line that is too long */
    size_t indent;      /* of the next slice */
    struct text unread; /* of an input in memory */
    size_t first_line;
    size_t lines;         /* read so far */
    size_t operand_lines; /* operands count as the lines of one text */

    size_t start, end; /* the part of the buffer that is yet to be read */
    size_t wide_size;
    uint8_t wide[INPUT_CHUNK];
    char buffer[TEXT_LIMIT + 3 * INPUT_CHUNK];
    char converted[LONGEST_LINE + 1];
};

void input_open(struct input *input, const char *name, input_reader *read, void *context);
void input_open_memory(struct input *input, const char *name, struct text bytes);
void input_open_operand(struct input *input, struct text text);

/* From the start, passes on the input's bytes as they are read, INPUT_CHUNK at most. */
void input_tap(struct input *input, input_listener *tap, void *context);

/* Reads on for the sake of the tap. False at the end. */
bool input_skip(struct input *input);

bool input_line(struct input *input, struct line *line);

#endif
