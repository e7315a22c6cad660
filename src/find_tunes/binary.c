#include "binary.h"

#include <stdio.h>

#include "audit.h"
#include "header.h"
#include "in_text.h"

/* A UF2 file carries its image in the middle of each block. */
enum {
    UF2_BLOCK = 512,
    UF2_HEADER = 32,
    UF2_DATA = 256,
};

enum {
    LONGEST_IMAGE = 256 << 20 /* bytes; an endless stream must not be searched for ever */
};

struct strings {
    const struct tune_search *search;
    const char *name;
    size_t start;    /* of the string, in the file */
    uint32_t before; /* the last four bytes before it */
    bool is_unsure;  /* of where it starts or ends */
    bool found;
    size_t size;
    char text[TEXT_LIMIT];
};

static void take_tune(void *context, const struct found_tune *tune)
{
    const struct strings *strings = context;

    if (strings->is_unsure)
        diagnose(
            strings->search->diagnostics, WARNING_GUESS, &tune->place,
            "no zero bytes mark this string off; check the start of the name and the last note");
    strings->search->take(strings->search->context, tune);
}

/*
 * In a Java class, a string follows the byte 1 and two bytes of length. The second of those may be
 * printable, and so may have been taken for the string's first character.
 */
static bool take_counted(uint32_t before, struct text *text)
{
    for (size_t skipped = 0; skipped < 2; before = before << 8 | (uint8_t)text->start[skipped++]) {
        const size_t size = before & UINT16_MAX;

        if ((before >> 16 & UINT8_MAX) == 1 && size + skipped <= text_size(*text) &&
            size + 4 >= text_size(*text)) {
            *text = (struct text){text->start + skipped, text->start + skipped + size};
            return true;
        }
    }
    return false;
}

/* The ASCII around a place, for a string that may have run into other bytes. */
static struct text ascii_around(struct text text, const char *at)
{
    struct text ascii = {at, at};

    while (ascii.start > text.start && (uint8_t)ascii.start[-1] < 0x80)
        ascii.start--;
    while (ascii.end < text.end && (uint8_t)*ascii.end < 0x80)
        ascii.end++;
    return ascii;
}

static void end_string(struct strings *strings, uint8_t after)
{
    static struct input input;
    struct text text = {strings->text, strings->text + strings->size};
    struct header header;
    char name[LONGEST_NAME];

    if (!text_find(text, '=') || !find_tune_trace(text) || !find_header(text, &header))
        return;
    strings->is_unsure =
        !take_counted(strings->before, &text) && ((strings->before & UINT8_MAX) != 0 || after != 0);
    if (strings->is_unsure && !is_utf8(text))
        text = ascii_around(text, header.start);

    const struct tune_search *outer = strings->search;
    snprintf(name, sizeof name, "%.900s(byte %zu)", strings->name,
             strings->start + (size_t)(text.start - strings->text));
    input_open_memory(&input, name, text);
    input.file_name = "";
    strings->found |= find_tunes_in_text(
        &input, &(struct tune_search){outer->diagnostics, outer->stopped, take_tune, strings,
                                      outer->reads_comments, .is_optional = true});
}

static void take_byte(struct strings *strings, uint8_t byte, size_t offset)
{
    if ((byte >= ' ' ? byte != 0x7F && byte != 0xFF : is_one_of(byte, "\t\n\r")) &&
        strings->size < sizeof strings->text) {
        strings->start = strings->size == 0 ? offset : strings->start;
        strings->text[strings->size++] = (char)byte;
        return;
    }
    if (strings->size >= sizeof "d=4,o=5:c")
        end_string(strings, byte);
    strings->before = (strings->size == 0 ? strings->before << 8 : 0) | byte;
    strings->size = 0;
}

bool find_tunes_in_binary(struct input *input, const struct tune_search *search)
{
    static struct strings strings;
    const bool is_uf2 = input->end >= UF2_BLOCK && memcmp(input->buffer, "UF2\n", 4) == 0;
    size_t offset = 0;

    memset(&strings, 0, offsetof(struct strings, text));
    strings.search = search;
    strings.name = input->name;
    for (struct text some;
         offset <= LONGEST_IMAGE && !*search->stopped && !text_is_empty(some = input_bytes(input));)
        for (; !text_is_empty(some); some.start++, offset++)
            if (!is_uf2 || offset % UF2_BLOCK - UF2_HEADER < UF2_DATA)
                take_byte(&strings, (uint8_t)*some.start, offset);
    take_byte(&strings, 0, offset);
    if (offset > LONGEST_IMAGE && (strings.found || search->is_optional))
        diagnose_file(search->diagnostics, input->name,
                      "only the first 256 MiB of binary data are searched for tunes", 0);
    return strings.found;
}
