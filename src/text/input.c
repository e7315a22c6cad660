#include "input.h"

#include <string.h>

enum {
    ENOUGH_TO_DETECT = 4,
    SEARCH_BLOCK = 512,
};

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
    if (count > 0 && input->tap)
        input->tap(input->tap_context, bytes, (size_t)count);
    return count > 0 ? (size_t)count : 0;
}

static void convert_wide(struct input *input)
{
    input->end += wide_to_utf8(input->encoding, input->wide, &input->wide_size, input->ended,
                               input->buffer + input->end);
}

/* The caller sees to it that no more than TEXT_LIMIT bytes are unread. */
static void fill(struct input *input)
{
    if (input->start > 0)
        memmove(input->buffer, input->buffer + input->start, input->end - input->start);
    input->end -= input->start;
    input->start = 0;

    if (input->encoding.unit == 1) {
        input->end += read_some(input, input->buffer + input->end, INPUT_CHUNK);
    } else {
        input->wide_size +=
            read_some(input, input->wide + input->wide_size, INPUT_CHUNK - input->wide_size);
        convert_wide(input);
    }
}

void input_open(struct input *input, const char *name, input_reader *read, void *context)
{
    if (input->is_operand)
        input->operand_lines = input->lines;
    input->name = name;
    input->read = read;
    input->context = context;
    input->is_operand = false;
    input->failed = input->ended = input->after_return = input->discarding = false;
    input->start = input->end = input->wide_size = 0;
    input->tap = NULL;
    input->lines = input->slice = input->indent = 0;
    input->first_line = 1;

    while (input->end < ENOUGH_TO_DETECT && !input->ended)
        input->end += read_some(input, input->buffer + input->end, INPUT_CHUNK - input->end);
    input->encoding = encoding_detect((const uint8_t *)input->buffer, input->end);
    input->is_raw = input->encoding.unit > 1;
}

void input_tap(struct input *input, input_listener *tap, void *context)
{
    input->tap = tap;
    input->tap_context = context;
    tap(context, (const uint8_t *)input->buffer, input->end);
}

bool input_skip(struct input *input)
{
    input->start = input->end = 0;
    return !input->ended && read_some(input, input->buffer, INPUT_CHUNK) > 0;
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

/* Searching by blocks keeps a file without line feeds from being scanned whole for each line. */
static const char *find_line_end(struct text text)
{
    for (; !text_is_empty(text); text.start = text_first(text, SEARCH_BLOCK).end) {
        const size_t size = text_size(text_first(text, SEARCH_BLOCK));
        const char *feed = memchr(text.start, '\n', size);
        const char *back = memchr(text.start, '\r', feed ? (size_t)(feed - text.start) : size);

        if (feed || back)
            return back ? back : feed;
    }
    return NULL;
}

/* Where a slice best ends: between records, or else between words, or else between characters. */
static const char *end_of_slice(struct text slice)
{
    static const char *const separators[] = {"{<\n", " ,&"};

    for (size_t i = 0; i < sizeof separators / sizeof *separators; i++)
        for (const char *at = slice.end - 1; slice.end - at < 8192; at--)
            if (is_one_of((uint8_t)*at, separators[i]))
                return at;
    for (int back = 1; back < UTF8_MAX && utf8_is_continuation(*slice.end); back++)
        slice.end--;
    return slice.end;
}

/* Takes the bytes up to a line end, or over TEXT_LIMIT of them. False at the end of the input. */
static bool take_line(struct input *input, struct text *text)
{
    for (size_t searched = 0;; fill(input)) {
        if (input->after_return && input->start < input->end) {
            input->start += input->buffer[input->start] == '\n';
            input->after_return = false;
        }
        *text = (struct text){input->buffer + input->start, input->buffer + input->end};

        const char *line_end = find_line_end((struct text){text->start + searched, text->end});
        input->sliced = input->slice > 0 &&
                        (line_end ? line_end : text->end) - text->start > (ptrdiff_t)input->slice;
        if (input->sliced) {
            text->end = end_of_slice(text_first(*text, input->slice));
            input->start += text_size(*text);
            return true;
        }
        input->discarding = !line_end && text_size(*text) > TEXT_LIMIT;
        if (line_end) {
            text->end = line_end;
            input->start += text_size(*text) + 1;
            input->after_return = *line_end == '\r';
            return true;
        }
        if (input->ended || input->discarding) {
            input->start = input->end;
            input->buffer[input->end] = '\0';
            return !text_is_empty(*text) && !input->failed;
        }
        searched = text_size(*text);
    }
}

bool input_line(struct input *input, struct line *line)
{
    struct text text;

    if (input->is_raw) {
        memcpy(input->wide, input->buffer, input->end);
        input->wide_size = input->end;
        input->end = 0;
        input->is_raw = false;
        convert_wide(input);
    }
    while (input->discarding)
        take_line(input, &text);
    if (!take_line(input, &text))
        return false;

    line->number = input->lines += input->indent == 0;
    line->indent = input->indent;
    line->too_long = text_size(text) > TEXT_LIMIT;
    text = text_first(text, TEXT_LIMIT);
    while (!text_is_empty(text) && text.end[-1] == '\0') /* files from handsets may be padded */
        text.end--;
    if (text_size(text) >= 3 && memcmp(text.start, "\xEF\xBB\xBF", 3) == 0)
        text.start += 3; /* on any line, since files get joined */
    line->is_ascii = is_surely_ascii(text);
    line->guessed = !line->is_ascii && !is_utf8(text);
    line->text = line->guessed ? windows_1252_to_utf8(text, input->converted) : text;
    if (line->guessed)
        input->converted[text_size(line->text)] = '\0';
    input->indent =
        input->sliced ? input->indent + count_characters(line->text) + text_is_empty(text) : 0;
    return true;
}
