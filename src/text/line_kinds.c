/* What kind of text a line is. A file may change from one to another, as Markdown does. */
#include "marks.h"

enum {
    LATEST_TIME = 40 /* bytes into a log's line */
};

/* In the shape, 0 stands for any digit. */
static bool has_shape(struct text text, const char *shape)
{
    for (; *shape; shape++, text.start++)
        if (text_is_empty(text) ||
            (*shape == '0' ? !is_decimal(*text.start) : *text.start != *shape))
            return false;
    return true;
}

static bool is_log(struct text line)
{
    static const char *const openings[] = {"0000-00-00", "0000/00/00", "INFO",  "DEBUG",
                                           "WARN",       "ERROR",      "TRACE", "NOTICE"};
    const struct text start = text_first(line, LATEST_TIME);

    if (has_shape(line, "[0") && text_search(start, "] "))
        return true;
    if (is_one_of(text_head(line), "VDIWE") &&
        text_starts_with(text_last(text_first(line, 2), 1), "/"))
        return text_search(start, "): ") != NULL; /* Android's */
    text_take(&line, "[");
    for (size_t i = 0; is_of((char)text_head(line), DECIMAL | UPPER) && i < COUNT_OF(openings); i++)
        if (has_shape(line, openings[i]))
            return !text_find(text_first(line, 16), '=');
    for (const char *colon = start.start; (colon = text_find((struct text){colon, start.end}, ':'));
         colon++)
        if (colon - start.start >= 2 && has_shape((struct text){colon - 2, line.end}, "00:00:00"))
            return !is_one_of(text_head(text_trim(start)), "#/") &&
                   !text_has_any((struct text){start.start, colon}, "\"'(");
    return false;
}

enum line_kind judge_line(struct scan *scan, bool is_long)
{
    static const unsigned meanings[] = {
        [IN_TEXT] = COMMENTS | STRINGS | STATEMENTS | BARE_BYTES | LINK_VALUES,
        [IN_LOG] = STRINGS | BARE_BYTES | LINK_VALUES,
        [IN_TABLE] = 0,
        [IN_MARKUP] = 0,
        [IN_BINARY] = COUNTED_TEXT,
        [IN_LONG_LINE] = STRINGS | STATEMENTS | BARE_BYTES | COUNTED_TEXT,
    };
    const unsigned possible = (scan->has_lines ? ~0U : ~(unsigned)COMMENTS) &
                              (scan->wants_bytes ? ~(unsigned)LINK_VALUES : ~(unsigned)BARE_BYTES);
    const bool is_binary = scan->wants_bytes && text_find(scan->line, '\0');
    const struct language *language = scan->own ? language_of_line(scan) : NULL;
    const enum line_kind kind = is_long              ? IN_LONG_LINE
                                : is_binary          ? IN_BINARY
                                : language           ? IN_TEXT
                                : is_row(scan)       ? IN_TABLE
                                : is_log(scan->line) ? IN_LOG
                                                     : IN_TEXT;

    scan->language = kind == IN_TEXT ? language : NULL;
    scan->meanings = (meanings[kind] & possible) | (scan->language ? OTHER_MARKS : 0);
    if (!(scan->meanings & STRINGS) || is_long ||
        (language && !(language->features & MAY_HOLD_MARKUP)) || !is_markup(scan))
        return kind;
    scan->has_markup = true;
    return IN_MARKUP;
}
