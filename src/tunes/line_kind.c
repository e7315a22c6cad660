/*
 * A line taken for a heading is dropped with a warning, and one taken for notes is read or gets an
 * error. So in doubt a line is notes: a damaged tune must not play with a line missing.
 */
#include "line_kind.h"

#include <string.h>

#include "compiler.h"
#include "noktone.h"
#include "utf8.h"

enum {
    JUDGED = 1024,        /* bytes: the start of a line tells what it is */
    LONGEST_HEADER = 512, /* a longer tune is past its controls */
    LONGEST_ITEM = 24,
};

static const char digits[] = "0123456789";
static const char note_letters[] = "abcdefghp";

/* The next character that is not white space, or 0. */
static uint32_t next_visible(struct text *text)
{
    while (!text_is_empty(*text)) {
        const uint32_t character = text_next(text);

        if (!is_blank(character))
            return character == SHARP_SIGN ? '#' : character;
    }
    return 0;
}

static bool is_letter(uint32_t character)
{
    return (character >= 'a' && character <= 'z') || character >= 0x80;
}

static bool consists_of(struct text text, const char *set)
{
    for (uint32_t character = next_visible(&text); character; character = next_visible(&text))
        if (!is_one_of(character, set))
            return false;
    return true;
}

static const char *find_colon(struct text text)
{
    return memchr(text.start, ':', text_size(text));
}

static struct text after_last_colon(struct text text)
{
    for (const char *colon = find_colon(text); colon; colon = find_colon(text))
        text.start = colon + 1;
    return text;
}

/* "d=", "d4," or the colon that closes an empty section. */
static bool opens_controls(struct text text)
{
    const uint32_t letter = next_visible(&text);
    uint32_t next = next_visible(&text);

    if (letter == ':' || (is_letter(letter) && next == '='))
        return true;
    if (!is_one_of(letter, "dob") || !is_one_of(next, digits))
        return false;
    while (is_one_of(next, digits))
        next = next_visible(&text);
    return is_one_of(next, ",;:");
}

bool opens_tune(struct text line)
{
    for (const char *colon = find_colon(line); colon; colon = find_colon(line)) {
        line.start = colon + 1;
        if (opens_controls(line))
            return true;
    }
    return false;
}

/* Asks the library, so that there is one grammar. A lone control reads as a tune of no notes. */
static bool is_note_or_control(struct text item)
{
    char tune[LONGEST_ITEM + 2] = "::";
    struct nok_song song = {.capacity = 0};

    if (text_size(item) > LONGEST_ITEM)
        return false;
    memcpy(tune + 2, item.start, text_size(item));

    const enum nok_status status = nok_rtttl_read(tune, text_size(item) + 2, &song, NULL, NULL);
    return status == NOK_ERROR_BUFFER || status == NOK_ERROR_EMPTY;
}

/* Counts the items that are notes, up to `enough`, and those met on the way that are not. */
static size_t count_notes(struct text text, size_t enough, size_t *others)
{
    size_t notes = 0;

    *others = 0;
    while (!text_is_empty(text) && notes < enough) {
        const struct text item = text_trim(text_take_until(&text, ","));

        if (!text_is_empty(item))
            ++*(is_note_or_control(item) ? &notes : others);
    }
    return notes;
}

/* Three letters in a row, not all of them notes. */
static bool has_word(struct text text)
{
    size_t run = 0;
    bool foreign = false;

    while (!text_is_empty(text) && !(run >= 3 && foreign)) {
        const uint32_t character = text_next(&text);
        const bool letter = is_letter(character) && !is_blank(character) && character != SHARP_SIGN;

        run = letter ? run + 1 : 0;
        foreign = letter && (foreign || !is_one_of(character, note_letters));
    }
    return run >= 3 && foreign;
}

/* A wrapped line may open with a sharp or be a lone semicolon, but then no space follows. */
static bool is_comment(struct text line)
{
    static const char *const marks[] = {"//", "/*", "--", "##", "# ", "#\t", "; ", ";\t"};

    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (text_take(&line, marks[i]))
            return next_visible(&line) != ',';
    return false;
}

/* As "8x" does, and "80s" does not. */
static bool opens_with_duration(struct text text)
{
    static const char *const durations[] = {"16", "32", "1", "2", "4", "8"};

    for (size_t i = 0; i < COUNT_OF(durations); i++)
        if (text_take(&text, durations[i]))
            return !text_is_empty(text) && is_letter(text_next(&text));
    return false;
}

/* A line without a comma or a word, right where a tune could go on: "#6", "8x", but not "ABBA". */
static bool is_fragment(struct text line)
{
    const bool capital = *line.start >= 'A' && *line.start <= 'Z';

    if (is_one_of((uint8_t)*line.start, digits))
        return !text_has_any(line, "-/)");
    if (text_size(line) >= 3 && line.start[0] == line.start[1] && line.start[1] == line.start[2])
        return false; /* a ruler */
    return consists_of(line, "0123456789abcdefghp#_.&;=osvn") &&
           (!capital || text_size(line) < 3 || text_has_any(line, "0123456789#"));
}

static bool looks_like_notes(struct text line, bool adjacent, bool after_comma)
{
    const bool comma = text_has_any(line, ",");
    const bool expected = adjacent || after_comma;
    size_t others = 0;

    if (text_is_empty(line) || is_comment(line))
        return false;
    if (count_notes(line, 1, &others) > 0)
        return comma || expected || text_size(line) > 1 || *line.start >= 'a';
    if (has_word(line))
        return (comma || after_comma) && opens_with_duration(line) && !text_has_any(line, " ");
    return comma || opens_with_duration(line) || (expected && is_fragment(line)) ||
           (adjacent && after_comma && text_size(line) <= 2);
}

static bool looks_like_payload(struct text line, bool in_tune)
{
    static const char *const signs[] = {"024a3a", "034a443a", "27458",        "3746858",
                                        "//sckl", "at+cmg",   "messagetype:", "udh="};
    char squeezed[JUDGED];
    size_t size = 0;
    size_t others = 0;

    if ((is_comment(line) && !text_starts_with(line, "//sckl")) ||
        count_notes(line, 2, &others) == 2)
        return false;
    for (struct text rest = line; !text_is_empty(rest);) {
        if (text_take(&rest, "0x") || text_take(&rest, "(byte)"))
            continue;

        const uint32_t character = next_visible(&rest);
        if (character > 0 && character < 0x80 && !is_one_of(character, ",%"))
            squeezed[size++] = (char)character;
    }
    for (size_t at = 0; at < size; at++)
        for (size_t i = 0; i < COUNT_OF(signs); i++)
            if (text_starts_with((struct text){squeezed + at, squeezed + size}, signs[i]))
                return true;
    return !in_tune && size >= 16 && consists_of(line, "0123456789abcdef");
}

static bool ends_in_comma(struct text tune)
{
    tune = text_trim(
        (struct text){text_size(tune) > JUDGED ? tune.end - JUDGED : tune.start, tune.end});
    return !text_is_empty(tune) && tune.end[-1] == ',';
}

/* If the tune has gone on after a blank line once, another does not set a line apart. */
static bool is_double_spaced(struct text tune)
{
    const char *feed = memchr(tune.start, '\n', text_size(text_first(tune, JUDGED)));

    return feed && feed + 1 < tune.end && feed[1] == '\n';
}

/* Whether the tune was wrapped before the colon that ends its controls. */
static bool is_in_controls(struct text tune)
{
    if (text_is_empty(tune) || text_size(tune) > LONGEST_HEADER || !find_colon(tune))
        return false;

    const struct text rest = after_last_colon(tune);
    const struct text before = {tune.start, rest.start - 1};
    if (text_has_any(before, "="))
        return false;
    return !find_colon(before) || text_has_any(rest, "=") || text_size(text_trim(rest)) <= 1;
}

static bool continues_controls(struct text line, struct text tune)
{
    const struct text before_colon = text_take_until(&line, ":");

    return is_in_controls(tune) && consists_of(before_colon, "dobslv=0123456789,;ncpm") &&
           !find_colon(line);
}

/* Notes with a stray colon, or with the next tune glued to them; not a name that holds a comma. */
static bool opens_with_notes(struct text line, bool opens)
{
    const struct text start = text_take_until(&line, ":");
    size_t others = 0;

    if (opens ? text_size(start) <= NOK_MAX_TITLE : !text_has_any(start, ",0123456789"))
        return false;
    return count_notes(start, SIZE_MAX, &others) > others;
}

/* d=, o= and b= close together open a tune, even if it has lost its name or its colons. */
static bool holds_whole_header(struct text line)
{
    enum {
        CLOSE = 48
    };
    unsigned seen = 0;

    line = text_first(line, CLOSE);
    for (uint32_t last = 0, next = next_visible(&line); next;
         last = next, next = next_visible(&line))
        if (next == '=')
            seen |= (last == 'd' ? 1U : 0) | (last == 'o' ? 2U : 0) | (last == 'b' ? 4U : 0);
    return seen == 7;
}

/* A name and then nothing yet, or notes, or letters that are no words. */
static bool opens_damaged_tune(struct text line)
{
    const struct text rest = text_trim(after_last_colon(line));

    if (is_comment(line))
        return false;
    return (text_size(rest) <= 1 && consists_of(rest, "dob") && !text_has_any(rest, "DOB")) ||
           looks_like_notes(rest, false, false) ||
           (text_size(rest) >= 8 && !has_word(rest) &&
            is_one_of(text_next(&(struct text){rest.start, rest.end}), note_letters));
}

/* Nearly every line is a short name and then "d="; none of the finer tests would differ. */
static bool is_plain_opening(struct text line)
{
    const char *colon = find_colon(text_first(line, NOK_MAX_TITLE + 1));

    return colon && line.end - colon > 3 && *line.start != '{' && colon[1] == 'd' &&
           colon[2] == '=' && find_colon((struct text){colon + 1, line.end});
}

enum line_kind line_kind(struct text line, struct text tune, bool adjacent)
{
    const bool in_tune = !text_is_empty(tune);

    if (is_plain_opening(line))
        return LINE_OPENING;
    line = text_trim(line);
    if (text_is_empty(line))
        return LINE_BLANK;

    const bool after_comma = ends_in_comma(tune);
    const bool colon = find_colon(line) != NULL;
    const bool opens = colon && opens_tune(line) && !text_starts_with(line, "{\"");
    line = text_first(line, JUDGED);
    if (continues_controls(line, tune))
        return LINE_CONTINUATION;
    if (!opens && !after_comma && !is_comment(line) && holds_whole_header(line))
        return LINE_OPENING;
    if (in_tune && colon && opens_with_notes(line, opens))
        return LINE_CONTINUATION;
    if (opens)
        return LINE_OPENING;
    if (looks_like_payload(line, in_tune))
        return LINE_PAYLOAD;
    if (colon)
        return opens_damaged_tune(line) ? LINE_OPENING : LINE_HEADING;
    if (in_tune)
        return looks_like_notes(line, adjacent || is_double_spaced(tune), after_comma)
                   ? LINE_CONTINUATION
                   : LINE_HEADING;
    return text_has_any(line, ",") && looks_like_notes(line, false, false) ? LINE_OPENING
                                                                           : LINE_HEADING;
}
