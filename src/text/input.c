#include "input.h"

#include <string.h>

static ptrdiff_t read_memory(void *context, void *bytes, size_t most)
{
    struct text *unread = context;
    const size_t size = text_size(text_first(*unread, most));

    memcpy(bytes, unread->start, size);
    unread->start += size;
    return (ptrdiff_t)size;
}

/* Returns 0 at the end of the input, and after an error. */
static size_t read_some(struct input *input, void *bytes, size_t most)
{
    const ptrdiff_t count = input->read(input->context, bytes, most);

    input->failed |= count < 0;
    input->ended = count <= 0;
    return count > 0 ? (size_t)count : 0;
}

/* `count` bytes have just been put behind those that wait. */
static void convert_wide(struct input *input, size_t count)
{
    const char *bytes = (const char *)input->wide + input->wide_size;

    if (input->tap)
        input->tap((struct text){bytes, bytes + count});
    input->wide_size += count;
    input->end += wide_to_utf8(input->encoding, input->wide, &input->wide_size, input->ended,
                               input->buffer + input->end);
}

/* The caller sees to it that no more than a slice is unread. */
static void fill(struct input *input)
{
    if (input->start > 0)
        memmove(input->buffer, input->buffer + input->start, input->end - input->start);
    input->end -= input->start;
    input->start = 0;

    if (input->encoding.unit == 1)
        input->end += read_some(input, input->buffer + input->end, INPUT_CHUNK);
    else
        convert_wide(input, read_some(input, input->wide + input->wide_size,
                                      INPUT_CHUNK - input->wide_size));
}

const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');

    return slash ? slash + 1 : path;
}

void input_open(struct input *input, const char *name, input_reader *read, void *context)
{
    if (input->is_operand)
        input->operand_lines = input->lines;
    input->name = name;
    input->file_name = *name == '<' ? "" : base_name(name);
    input->read = read;
    input->context = context;
    input->is_operand = false;
    input->failed = input->ended = input->after_return = input->sliced = false;
    input->start = input->end = input->wide_size = input->lines = 0;
    input->tap = NULL;
    input->first_line = 1;

    while (input->end < ENCODING_SAMPLE && !input->ended)
        input->end += read_some(input, input->buffer + input->end, INPUT_CHUNK - input->end);
    input->encoding = encoding_detect((const uint8_t *)input->buffer, input->end);
    input->is_empty = input->end == 0;
    input->is_raw = input->encoding.unit > 1;
}

void input_open_memory(struct input *input, const char *name, struct text bytes)
{
    input->unread = bytes;
    input_open(input, name, read_memory, &input->unread);
}

void input_open_operand(struct input *input, struct text text)
{
    input_open_memory(input, OPERAND_NAME, text);
    input->is_operand = true;
    input->lines = input->operand_lines;
    input->first_line += input->lines;
}

/* Takes so many of the unread bytes. */
static struct text take(struct input *input, size_t size)
{
    const struct text bytes = {input->buffer + input->start, input->buffer + input->start + size};

    input->start += size;
    if (input->tap && input->encoding.unit == 1)
        input->tap(bytes);
    return bytes;
}

struct text input_bytes(struct input *input)
{
    if (input->start == input->end && !input->ended)
        fill(input);
    return take(input, input->end - input->start);
}

/* Takes the bytes up to a line end, or a slice of them. False at the end of the input. */
static bool take_line(struct input *input, struct text *line)
{
    for (size_t searched = 0;; fill(input)) {
        if (input->after_return && input->start < input->end) {
            take(input, input->buffer[input->start] == '\n');
            input->after_return = false;
        }

        const struct text unread = text_first(
            (struct text){input->buffer + input->start, input->buffer + input->end}, INPUT_SLICE);
        const char *end = text_line_end((struct text){unread.start + searched, unread.end});
        searched = text_size(unread);
        input->sliced = !end && searched == INPUT_SLICE && unread.end < input->buffer + input->end;
        if (end) {
            *line = (struct text){take(input, (size_t)(end + 1 - unread.start)).start, end};
            input->after_return = *end == '\r';
            return true;
        }
        for (int back = 1;
             input->sliced && back < UTF8_MAX && utf8_is_continuation(unread.start[searched]);
             back++)
            searched--;
        if (input->sliced || input->ended) {
            *line = take(input, searched);
            return searched > 0 && !input->failed;
        }
    }
}

bool input_line(struct input *input, struct text *line)
{
    const bool opens = !input->sliced;

    if (input->is_raw) {
        const size_t count = input->end;

        memcpy(input->wide, input->buffer, count);
        input->end = 0;
        input->is_raw = false;
        convert_wide(input, count);
    }
    if (!take_line(input, line))
        return false;
    while (!input->sliced && !text_is_empty(*line) && line->end[-1] == '\0')
        line->end--; /* files from handsets may be padded */
    if (opens)
        text_take(line, "\xEF\xBB\xBF"); /* on any line, since files get joined */
    input->lines += !input->sliced;
    return true;
}
