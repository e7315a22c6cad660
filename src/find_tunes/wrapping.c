/* A doubtful line counts as notes and gets an error, so that no tune plays with a line missing. */
#include "wrapping.h"

#include "base/compiler.h"
#include "header.h"
#include "noktone.h"
#include "text/openings.h"

enum {
    JUDGED = 1024,        /* bytes: the start of a line tells what it is */
    LONGEST_HEADER = 512, /* a longer tune is past its controls */
};

static bool consists_of(struct text text, const char *set)
{
    for (uint32_t character = next_visible(&text); character; character = next_visible(&text))
        if (!is_one_of(character, set))
            return false;
    return true;
}

static struct text after_last_colon(struct text text)
{
    for (const char *colon = text_find(text, ':'); colon; colon = text_find(text, ':'))
        text.start = colon + 1;
    return text;
}

bool is_payload(struct text line)
{
    for (size_t i = 0; i < COUNT_OF(line_openings); i++)
        if (text_starts_with(line, line_openings[i]))
            return true;
    return false;
}

/* Rule 1: a tune that is wrapped inside its controls goes on with more of them. */
static bool continues_controls(struct text line, struct text tune)
{
    if (text_size(tune) > LONGEST_HEADER || !text_find(tune, ':'))
        return false;

    const struct text rest = after_last_colon(tune);
    const struct text before = {tune.start, rest.start - 1};
    return !text_has_any(before, "=") &&
           (!text_find(before, ':') || text_has_any(rest, "=") ||
            text_size(text_trim(rest)) <= 1) &&
           consists_of(text_take_until(&line, ":"), "dobslv=0123456789,;ncpm") &&
           !text_find(line, ':');
}

/* As "8x" does, and "80s" does not. */
static bool opens_with_duration(struct text text)
{
    static const char *const durations[] = {"16", "32", "1", "2", "4", "8"};

    for (size_t i = 0; i < COUNT_OF(durations); i++)
        if (text_take(&text, durations[i]))
            return !text_is_empty(text) && is_alphabetic(*text.start);
    return false;
}

/* Rule 2: a line that holds a note, or a list without words, goes on with the tune. */
static bool holds_notes(struct text line, bool expected, bool after_comma)
{
    const bool list = text_has_any(line, ",");
    size_t others = 0;
    const size_t notes = count_notes(line, SIZE_MAX, &others);

    if (text_has_any(line, "(){}[]") || (!expected && has_word(line)))
        return notes > others;
    if (notes > 0)
        return list || expected || text_size(line) > 1 || *line.start >= 'a';
    if (has_word(line))
        return (list || after_comma) && opens_with_duration(line) && !text_has_any(line, " ");
    return list || opens_with_duration(line);
}

/* Rule 3: so does a piece of a note right below it: "#6", "16", but not "ABBA" or a ruler. */
static bool is_piece(struct text line, bool after_comma)
{
    const bool capital = *line.start >= 'A' && *line.start <= 'Z';

    if (has_word(line))
        return false;
    if (is_decimal(*line.start))
        return !text_has_any(line, "-/)");
    if (text_size(line) >= 3 && line.start[0] == line.start[1] && line.start[1] == line.start[2])
        return false;
    return (after_comma && text_size(line) <= 2 && is_alphabetic(*line.start)) ||
           (consists_of(line, "0123456789abcdefghp#_.&;=osvn") &&
            (!capital || text_size(line) < 3 || text_has_any(line, "0123456789#")));
}

/* Rule 4: a tune opens with a name before controls, notes or nothing, or with bare notes. */
static bool opens_tune(struct text line)
{
    const struct text rest = text_trim(after_last_colon(line));

    for (struct text tail = line; text_find(tail, ':');) {
        tail.start = text_find(tail, ':') + 1;
        if (opens_controls(tail))
            return true;
    }
    if (text_find(line, ':') && text_size(rest) <= 1)
        return consists_of(rest, "dob") && !text_has_any(rest, "DOB");
    return is_mostly_notes(rest) ||
           (text_search(line, "d=") && text_search(line, "o=") && text_search(line, "b=")) ||
           (text_find(line, ':') && text_size(rest) >= 8 &&
            consists_of(rest, "0123456789abcdefgp#.+-=") && !text_has_any(rest, " ") &&
            is_one_of((uint8_t)*rest.start | 0x20U, "abcdefghp"));
}

/* If the tune has gone on after a blank line once, another does not set a line apart. */
static bool is_double_spaced(struct text tune)
{
    const char *feed = text_find(text_first(tune, JUDGED), '\n');

    return feed && feed + 1 < tune.end && feed[1] == '\n';
}

bool ends_in_comma(struct text tune)
{
    tune = text_trim(text_last(tune, JUDGED));
    return !text_is_empty(tune) && is_one_of((uint8_t)tune.end[-1], ",:");
}

/* A name and one colon. */
static bool is_label(struct text tune)
{
    tune = text_size(tune) < LONGEST_HEADER ? text_trim(tune) : text_of("");
    return !text_is_empty(tune) && text_find(tune, ':') == tune.end - 1 && !text_find(tune, '=');
}

static enum line_role role_below(struct text line, struct text tune, bool adjacent)
{
    const bool after_comma = ends_in_comma(tune);
    const bool expected = adjacent || after_comma || is_double_spaced(tune);
    struct text rest = line;
    const struct text start = text_take_until(&rest, ":");
    size_t others = 0;

    if (text_starts_with(line, "=="))
        return LINE_OTHER;
    if (is_label(tune) && !is_mostly_notes(line) &&
        !(is_one_of((uint8_t)*line.start | 0x20U, "dobslv:") &&
          ((opens_controls(line) && text_has_any(line, ",;:")) || text_size(line) <= 2)))
        return LINE_OTHER;
    if (continues_controls(line, tune))
        return LINE_NOTES;
    if (start.end < line.end) /* notes with a stray colon */
        return !opens_controls(rest) && text_has_any(start, ",0123456789") &&
                       count_notes(start, SIZE_MAX, &others) > others
                   ? LINE_NOTES
                   : LINE_OTHER;
    if (holds_notes(line, expected, after_comma))
        return LINE_NOTES;
    if (!expected || !is_piece(line, adjacent && after_comma))
        return LINE_OTHER;
    if (text_equals(line, "#") && after_comma) /* no sharp stands alone where a note begins */
        return LINE_OTHER;
    return text_equals(line, ";") ? LINE_NOTES : LINE_FRAGMENT;
}

enum line_role role_of_line(struct text line, struct text tune, bool adjacent)
{
    line = text_first(text_trim(line), JUDGED);
    if (is_payload(line))
        return LINE_PAYLOAD;
    if (text_is_empty(line))
        return LINE_OTHER;

    const bool lost_colons = text_search(line, "d=") && text_search(line, "o=");
    const enum line_role kind =
        text_is_empty(tune) || (lost_colons && !continues_controls(line, tune))
            ? LINE_OTHER
            : role_below(line, tune, adjacent);
    if (kind != LINE_OTHER)
        return kind;
    return (text_is_empty(tune) || lost_colons || text_find(line, ':')) && opens_tune(line)
               ? LINE_OPENING
               : LINE_OTHER;
}

bool is_glued_name(struct text name)
{
    return text_size(name) > NOK_MAX_TITLE && is_mostly_notes(name);
}

/* What follows the last colon, unless that has a note; then it is all NULL. */
static struct text without_notes(struct text tune)
{
    const char *start = tune.end;
    size_t others = 0;

    while (start > tune.start && start[-1] != ':')
        start--;

    const struct text rest = text_trim((struct text){start, tune.end});
    return start == tune.start || count_notes(rest, 1, &others) > 0 ? (struct text){NULL, NULL}
                                                                    : rest;
}

bool lacks_notes(struct text tune)
{
    const struct text rest = without_notes(tune);

    return rest.start && !text_find(rest, '=') &&
           (text_is_empty(rest) || has_word(rest) || text_has_any(rest, "<[{%$"));
}

bool is_grammar(struct text tune)
{
    const char *duration = text_search(tune, "d=");
    const char *octave = text_search(tune, "o=");
    struct text notes = without_notes(tune);

    if (duration && octave &&
        !is_decimal((char)text_head(text_trim((struct text){duration + 2, tune.end}))) &&
        !is_decimal((char)text_head(text_trim((struct text){octave + 2, tune.end}))))
        return true;
    text_skip(&notes, "<[{");
    return text_starts_with(notes, "note");
}

bool is_damaged_tune(struct text tune)
{
    const struct text start = text_first(tune, JUDGED);
    const struct text rest = text_trim(after_last_colon(start));

    struct text first = start;
    const struct text line = text_take_until(&first, "\n");
    const char *control = text_search(line, ":d=");
    const bool has_duration = control && control + 3 < line.end && is_decimal(control[3]);

    if (text_has_any(start, "{}") || text_has_any(rest, "()<>/") || text_is_empty(rest))
        return has_duration;
    if (text_search(line, "::") && rest.end[-1] == ';' && text_find(line, ' ') &&
        !text_find(rest, ','))
        return false; /* package Encode::TW; */
    if (text_search(line, "::"))
        return is_mostly_notes(rest) ? !text_has_any(line, "()")
                                     : !has_word(rest) && !text_has_any(line, "=") &&
                                           !consists_of(rest, "0123456789.");
    if (rest.end[-1] == ';' || *line.start == ' ' || *line.start == '\t')
        return has_duration || (is_mostly_notes(rest) && text_has_any(rest, "1248"));
    return text_size(rest) > 1 || text_has_any(start, "=");
}
