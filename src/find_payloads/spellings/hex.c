/* Hex: a word, words in even groups, a whole line of it, or what follows //SCKL. */
#include "spellings.h"
#include "text/escape.h"

static const char *after_prefix(const char *at, const char *end)
{
    return end - at > 2 && (at[1] | 0x20) == 'x' && (*at == '0' || *at == '\\') ? at + 2 : at;
}

static struct text word_at(const char *at, const char *end)
{
    at = after_prefix(at, end);
    return (struct text){at, text_span((struct text){at, end}, HEX)};
}

static bool ends_word(const char *at, const char *end)
{
    return at == end || !is_alphanumeric(*at);
}

static void blame(struct piece *piece, const char *stray)
{
    piece->stray = (struct text){stray, stray};
    piece->complaint = "expected a hex digit";
}

/* Adds the words that follow with the same gap and width; the last may be narrower. */
static char add_group(const struct speller *speller, size_t width, struct piece *piece)
{
    const struct text line = speller->text;
    const char *at = piece->span.end;
    const char gap = (char)(at < line.end ? *at : '\n');

    if (!is_one_of((uint8_t)gap, width <= 4 ? " :-,." : width == 8 ? " " : width >= 16 ? " ," : ""))
        return 0;
    for (size_t words = 1; at < line.end && *at == gap; words++) {
        const bool wide = line.end - at > 1 && at[1] == ' ';
        const struct text word = word_at(at + 1 + wide, line.end);
        const size_t size = text_size(word);

        if (gap == ' ' && wide &&
            is_text_column((struct text){at, speller->line_end}, piece->digits.bytes,
                           piece->digits.count / 2)) {
            piece->span.end = speller->line_end;
            break;
        }
        if (size == 0 || !ends_word(word.end, line.end) || size > width ||
            (size < width && (size % 2 != 0 || words < 2)))
            break;
        digits_add_hex(&piece->digits, word);
        at = piece->span.end = word.end;
        if (size < width)
            break;
    }
    return gap;
}

/* Kannel's access log has [msg:17:HEX]. The length of a text counts its characters. */
static bool belies_its_length(struct text line, const struct piece *piece)
{
    struct text number = {piece->span.start - 1, piece->span.start - 1};
    uint32_t stated = 0;

    if (piece->span.start - line.start < 5 || *number.start != ':' || piece->span.end == line.end ||
        *piece->span.end != ']')
        return false;
    while (number.start > line.start && is_decimal(number.start[-1]))
        number.start--;
    return number.start - line.start > 2 && number.start[-1] == ':' &&
           is_alphabetic(number.start[-2]) && take_number(&number, 10, 6, &stated) &&
           (size_t)2 * stated != piece->digits.count &&
           !(stated == piece->digits.count && stated > 2 && piece->digits.bytes[0] != 0x0B);
}

bool spell_hex(struct speller *speller, const char *at, struct piece *piece)
{
    const struct text line = speller->text;
    const bool escaped = *at == 'x' && at > line.start && at[-1] == '\\';
    const struct text word = word_at(at + escaped, line.end);
    const bool whole = ends_word(word.end, line.end);

    if (text_is_empty(word) || (!whole && text_size(word) < 6))
        return false;
    piece->spelling = IN_HEX;
    piece->span = (struct text){at, word.end};
    digits_add_hex(&piece->digits, word);
    if (!whole) {
        blame(piece, word.end);
        piece->span.end = text_span((struct text){word.end, line.end}, ALPHANUMERIC);
        return true;
    }

    const char gap = add_group(speller, text_size(word), piece);
    const bool is_time =
        gap && gap != ' ' && gap != ',' && piece->span.end > word.end && piece->digits.count <= 8;
    if (is_time && speller->open != IN_HEX && !text_has_any(piece->span, "abcdefABCDEF"))
        piece->spelling = NO_BYTES;
    else if (belies_its_length(line, piece))
        piece->fault = "the length that stands before this hex is another";
    return true;
}

/* Long words with a comma or a tab between them are columns of a table. */
static bool has_columns(struct text line)
{
    size_t last = 0;
    bool apart = false;

    for (const char *at = line.start; at < line.end; at++) {
        const size_t size = text_size(word_at(at, line.end));

        if (size > 0 && apart && last > 0 && (size >= 10 || last >= 10))
            return true;
        if (size > 0) {
            at = word_at(at, line.end).end - 1;
            last = size;
        }
        apart = size == 0 && (apart || is_one_of((uint8_t)*at, ",;\t"));
    }
    return false;
}

bool spell_hex_line(struct speller *speller, const char *at, struct piece *piece)
{
    const struct text line = {at, speller->text.end};
    const char *stray = hex_parse(line, &piece->digits);
    const size_t count = piece->digits.count;

    piece->spelling = IN_HEX;
    piece->span = line;
    if (stray) {
        struct text rest = {stray, line.end};

        text_next(&rest);
        if (count + text_size(rest) < 8 || is_one_of((uint8_t)*stray, "|)]}\\<#.=&_") ||
            hex_parse(rest, &piece->digits))
            return false;
        piece->digits.count = count;
        blame(piece, stray);
    }
    if (count == 0 || text_has_any(line, "\"'") ||
        (text_has_any(line, ",;\t") && has_columns(line)))
        return false;
    while (!is_of(*piece->span.start, HEX) && *piece->span.start != '\\')
        piece->span.start++;
    while (!is_of(piece->span.end[-1], HEX))
        piece->span.end--;
    return true;
}

static void add_text(struct piece *piece, struct text text)
{
    memcpy(piece->digits.bytes + piece->digits.count / 2, text.start, text_size(text));
    piece->digits.count += 2 * text_size(text);
    piece->span.end = text.end;
}

/* After the first word of data, only what looks like more of it. */
static void add_sckl_data(struct text rest, struct piece *piece)
{
    for (size_t last = 0; !text_is_empty(rest) && is_one_of((uint8_t)*rest.start, " +");) {
        const struct text word = word_at(rest.start + 1, rest.end);
        const size_t size = text_size(word);

        if (last == 0 && size >= 6 && !ends_word(word.end, rest.end))
            blame(piece, word.end);
        if (size == 0 || !ends_word(word.end, rest.end) || (last == 0 && size % 2 != 0 && size < 6))
            return;
        if (last > 0 &&
            (size % 2 != 0 || (word.end < rest.end && !is_one_of((uint8_t)*word.end, " +\"'&<]")) ||
             (size > last + 2 && !text_has_any(word, "abcdefABCDEF"))))
            return;
        add_text(piece, word);
        rest.start = word.end;
        last = size;
    }
}

bool spell_sckl(struct speller *speller, const char *at, struct piece *piece)
{
    const struct text line = speller->text;
    struct text rest = {at, line.end};

    if (at - line.start < 2 || at[-1] != '/' || !text_take(&rest, "sckl") ||
        text_span(rest, HEX) == rest.start)
        return false;
    rest.start = text_span(rest, HEX);
    if (text_starts_with(rest, "//"))
        rest.start = text_span((struct text){rest.start + 2, rest.end}, ALPHANUMERIC);
    add_text(piece, text_of("//"));
    add_text(piece, (struct text){at, rest.start});
    add_text(piece, text_of(" "));
    piece->spelling = IN_HEX;
    piece->is_text = true;
    piece->span = (struct text){at - 2, rest.start};

    /* On a line of its own, its hex may be grouped in any way. */
    struct digits trial = {piece->digits.bytes + piece->digits.count / 2, 0};
    if (piece->span.start == line.start && !hex_parse(rest, &trial))
        add_text(piece, rest);
    else
        add_sckl_data(rest, piece);
    return true;
}
