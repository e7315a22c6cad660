/* A file, standard input or an operand, as lines of UTF-8 or as bytes, in bounded memory. */
#ifndef INPUT_H
#define INPUT_H

#include "encoding.h"

#define OPERAND_NAME "<argument>"

enum {
    INPUT_CHUNK = TEXT_LIMIT / 16,
    INPUT_SLICE = TEXT_LIMIT / 4,        /* a longer line comes in slices */
    LONGEST_SLICE = 3 * INPUT_SLICE + 1, /* once Windows-1252 has become UTF-8 */
};

/* Returns how many bytes it has read, 0 at the end, or -1 once it has said what is wrong. */
typedef ptrdiff_t input_reader(void *context, void *bytes, size_t most);

typedef void input_listener(struct text bytes);

/* Large: make it static. Nothing that it gives depends on how many bytes a read returns. */
struct input {
    const char *name;      /* as messages show it */
    const char *file_name; /* without its folders and any archive; empty if it has none */
    struct encoding encoding;
    bool is_operand, is_empty;
    bool failed;         /* and said so */
    input_listener *tap; /* if set, it gets the bytes of the lines as they were read */
    size_t first_line;
    size_t lines; /* ended so far */

    input_reader *read;
    void *context;
    bool is_raw; /* the buffer holds the first bytes as they were read */
    bool ended;
    bool after_return;    /* a line feed that comes next is part of the last line end */
    bool sliced;          /* the last line is not at its end */
    struct text unread;   /* of an input in memory */
    size_t operand_lines; /* operands count as the lines of one text */

    size_t start, end; /* the part of the buffer that is yet to be read */
    size_t wide_size;
    uint8_t wide[INPUT_CHUNK];
    char buffer[INPUT_SLICE + 3 * INPUT_CHUNK];
};

/* The last part of a path. */
const char *base_name(const char *path);

void input_open(struct input *input, const char *name, input_reader *read, void *context);
void input_open_memory(struct input *input, const char *name, struct text bytes);
void input_open_operand(struct input *input, struct text text);

/* The next bytes of a binary input; none at its end. */
struct text input_bytes(struct input *input);

/*
 * Takes the next line without its end, or a slice of a long one, which sets `sliced`. It is UTF-8
 * or Windows-1252, and lasts until the next call. Returns false at the end.
 */
bool input_line(struct input *input, struct text *line);

#endif
