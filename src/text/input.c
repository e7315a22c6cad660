#include "input.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum {
    ENOUGH_TO_DETECT = 4,
    SEARCH_BLOCK = 512,
};

/* Returns 0 at the end of the input, and after an error. */
static size_t read_some(struct input *input, void *bytes, size_t most)
{
    ssize_t count = 0;

    if (input->descriptor < 0) {
        const size_t size = text_size(text_first(input->unread, most));

        memcpy(bytes, input->unread.start, size);
        input->unread.start += size;
        count = (ssize_t)size;
    } else {
        do
            count = read(input->descriptor, bytes, most);
        while (count < 0 && errno == EINTR);
    }
    if (count < 0) {
        diagnose_file(input->diagnostics, input->name, "cannot read", errno);
        input->failed = true;
    }
    input->ended = count <= 0;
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

static void begin(struct input *input, const char *name, int descriptor)
{
    input->name = name;
    input->descriptor = descriptor;
    input->failed = input->ended = input->after_return = input->discarding = false;
    input->start = input->end = input->wide_size = 0;
    input->lines = descriptor < 0 ? input->operand_lines : 0;

    while (input->end < ENOUGH_TO_DETECT && !input->ended)
        input->end += read_some(input, input->buffer + input->end, INPUT_CHUNK - input->end);
    input->encoding = encoding_detect((const uint8_t *)input->buffer, input->end);
    if (input->encoding.unit > 1) {
        memcpy(input->wide, input->buffer, input->end);
        input->wide_size = input->end;
        input->end = 0;
        convert_wide(input);
    }
}

bool input_open_file(struct input *input, const char *path)
{
    const bool standard = strcmp(path, "-") == 0;
    const int descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY);

    if (descriptor < 0) {
        diagnose_file(input->diagnostics, path, "cannot open", errno);
        return false;
    }
    begin(input, standard ? "<stdin>" : path, descriptor);
    return true;
}

void input_open_text(struct input *input, struct text text)
{
    input->unread = text;
    begin(input, OPERAND_NAME, -1);
}

void input_close(struct input *input)
{
    if (input->descriptor < 0)
        input->operand_lines = input->lines;
    else if (input->descriptor != STDIN_FILENO)
        close(input->descriptor);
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
        input->discarding = !line_end && text_size(*text) > TEXT_LIMIT;
        if (line_end) {
            text->end = line_end;
            input->start += text_size(*text) + 1;
            input->after_return = *line_end == '\r';
            return true;
        }
        if (input->ended || input->discarding) {
            input->start = input->end;
            return !text_is_empty(*text) && !input->failed;
        }
        searched = text_size(*text);
    }
}

bool input_line(struct input *input, struct line *line)
{
    struct text text;

    while (input->discarding)
        take_line(input, &text);
    if (!take_line(input, &text))
        return false;

    line->number = ++input->lines;
    line->too_long = text_size(text) > TEXT_LIMIT;
    text = text_first(text, TEXT_LIMIT);
    while (!text_is_empty(text) && text.end[-1] == '\0') /* files from handsets may be padded */
        text.end--;
    if (text_size(text) >= 3 && memcmp(text.start, "\xEF\xBB\xBF", 3) == 0)
        text.start += 3; /* on any line, since files get joined */
    line->text = is_utf8(text) ? text : windows_1252_to_utf8(text, input->converted);
    return true;
}

const uint8_t *input_bytes(struct input *input, size_t *size)
{
    while (!input->ended && input->end <= TEXT_LIMIT)
        fill(input);
    *size = input->end;
    return (const uint8_t *)input->buffer;
}
