/* Rows with an offset and perhaps a column of text: xxd, hexdump, od, tcpdump and Wireshark. */
#include "spellings.h"
#include "text/escape.h"

enum {
    LONGEST_REPEAT = 1024 /* bytes */
};

static const unsigned offset_bases[] = {16, 8, 10};

/* By the width of a group. Without a colon after the offset, words have their low byte first. */
static const struct group {
    uint8_t base, size;
} groups[] = {[2] = {16, 1}, [3] = {8, 1}, [4] = {16, 2}, [6] = {8, 2}, [8] = {16, 4}};

bool is_text_column(struct text text, const uint8_t *bytes, size_t size)
{
    size_t at = 0;

    text = text_trim(text);
    if (text_size(text) > 1 && (*text.start == '|' || *text.start == '>') &&
        is_one_of((uint8_t)text.end[-1], "|<"))
        text = (struct text){text.start + 1, text.end - 1};
    if (text_is_empty(text) || size > 64)
        return false;
    for (; !text_is_empty(text); text.start++) {
        if (*text.start == '.' || *text.start == ' ' || (uint8_t)*text.start >= 0x7F)
            continue;
        while (at < size && (bytes[at] <= ' ' || bytes[at] == '.' || bytes[at] >= 0x7F))
            at++;
        if (at == size || bytes[at++] != (uint8_t)*text.start)
            return false;
    }
    while (at < size && (bytes[at] <= ' ' || bytes[at] == '.' || bytes[at] >= 0x7F))
        at++;
    return at == size;
}

struct row {
    struct text offset;
    bool colon;
    size_t width; /* of its groups */
    size_t size;
    uint8_t bytes[sizeof(struct dump_state){0}.row];
};

static void take_groups(struct text rest, struct row *row)
{
    for (;;) {
        const char *start = rest.start;

        while (!text_is_empty(rest) && (*rest.start == ' ' || *rest.start == '\t'))
            rest.start++;
        if (row->size == 8 && text_take(&rest, "- ")) /* as OpenSSL has it */
            start = rest.start - 1;

        struct text word = {rest.start, text_span(rest, HEX)};
        const size_t gap = (size_t)(word.start - start);
        const size_t width = text_size(word);
        row->width = row->width ? row->width : width;
        if (gap == 0 || width == 0 || width > row->width || row->width >= COUNT_OF(groups) ||
            groups[row->width].size == 0 || (word.end < rest.end && *word.end != ' ') ||
            row->size + 4 > sizeof row->bytes ||
            (width < row->width && (!row->colon || width % 2 != 0)))
            return;
        if (row->size > 0 && gap > 1 &&
            (gap > 2 || row->size % 4 != 0 || is_text_column(rest, row->bytes, row->size)))
            return;

        const struct group group = groups[row->width];
        const size_t size = width < row->width ? width / 2 : group.size;
        uint32_t value = 0;
        rest.start = word.end;
        if (!take_number(&word, group.base, width, &value) || !text_is_empty(word))
            return;
        for (size_t i = 0; i < size; i++)
            row->bytes[row->size++] = (uint8_t)(value >> 8 * (row->colon ? size - 1 - i : i));
    }
}

static bool read_row(struct text line, struct row *row)
{
    text_take(&line, "0x");
    *row = (struct row){.offset = {line.start, text_span(line, HEX)}};
    line.start = row->offset.end;
    row->colon = text_take(&line, ":") || text_take(&line, "h:");
    if (text_size(row->offset) < 4 || text_size(row->offset) > 8 ||
        !(text_is_empty(line) || is_one_of((uint8_t)*line.start, " \t")))
        return false;
    text_take(&line, " -");
    take_groups(line, row);
    return text_is_empty(line) ||
           (row->size > 0 && (row->colon || row->width != text_size(row->offset)));
}

static uint32_t offset_in(const struct row *row, size_t base)
{
    struct text digits = row->offset;
    uint32_t offset = 0;

    return take_number(&digits, offset_bases[base], 8, &offset) && text_is_empty(digits)
               ? offset
               : UINT32_MAX;
}

/* Returns how many bytes the offset says there have been, or SIZE_MAX if it does not follow. */
static size_t size_by_offset(struct dump_state *dump, const struct row *row)
{
    size_t size = SIZE_MAX;

    for (size_t base = COUNT_OF(offset_bases); base-- > 0;) {
        const size_t stated = offset_in(row, base) - dump->start[base];
        const bool odd_end = row->size == 0 && stated + 1 == dump->size;
        /* Before a second row has told, od is known by its seven digits. */
        const bool usual =
            dump->rows > 1 || base == (text_size(row->offset) == 7 && dump->row_size == 16 &&
                                       offset_in(row, 1) % 16 == 0 && row->width != 4);

        if (dump->start[base] != UINT32_MAX && offset_in(row, base) != UINT32_MAX &&
            (dump->repeats ? usual && stated >= dump->size : stated == dump->size || odd_end))
            size = stated;
        else if (!dump->repeats)
            dump->start[base] = UINT32_MAX;
    }
    return size;
}

bool spell_dump(struct speller *speller, const char *at, struct piece *piece)
{
    struct dump_state *dump = &speller->dump;
    const struct text line = {at, speller->text.end};
    const bool open = dump->rows > 0 && speller->open == IN_DUMP;
    struct row row;

    piece->spelling = IN_DUMP;
    piece->span = line;
    if (open && text_equals(line, "*"))
        return dump->repeats = piece->bound = true;
    if (!read_row(line, &row))
        return false;

    const size_t size = open ? size_by_offset(dump, &row) : SIZE_MAX;
    piece->bound = size != SIZE_MAX;
    if (!piece->bound && (row.size == 0 || row.offset.end[-1] != '0'))
        return false;
    if (!piece->bound) {
        *dump = (struct dump_state){
            .start = {offset_in(&row, 0),
                      text_size(row.offset) == 7 ? offset_in(&row, 1) : UINT32_MAX,
                      offset_in(&row, 2)}};
    } else if (size > dump->size) {
        /* No message is long and all alike, so a long repetition may as well be shorter. */
        const size_t missing = size - dump->size;

        for (size_t i = 0; i < (missing < LONGEST_REPEAT ? missing : LONGEST_REPEAT); i++)
            digits_add_byte(&piece->digits, dump->row[i % dump->row_size]);
        dump->size = size;
    }
    piece->surplus = piece->bound && size < dump->size;
    piece->closed = row.size == 0;
    for (size_t i = 0; i < row.size; i++)
        digits_add_byte(&piece->digits, row.bytes[i]);
    memcpy(dump->row, row.bytes, row.size);
    dump->row_size = row.size;
    dump->size += row.size;
    dump->rows = row.size > 0 ? dump->rows + 1 : 0;
    dump->repeats = false;
    return true;
}
