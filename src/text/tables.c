/* A table is a row of headings, and below it rows of as many cells. */
#include "marks.h"

bool take_cell(struct scan *scan, struct text *text, struct mark *cell)
{
    const char separator = scan->table.separator;
    struct text rest = *text;

    text_skip(&rest, " ");
    if (is_one_of(text_head(rest), "\"'")) {
        const char *closing =
            closing_quote(scan, rest, DOUBLED_QUOTES | (*rest.start == '"' ? MANY_LINES : 0));
        struct text after = !closing              ? rest
                            : closing < text->end ? (struct text){closing + 1, text->end}
                                                  : line_ahead(scan, closing, closing + 1);

        text_skip(&after, " ");
        if (closing && (text_is_empty(after) || *after.start == separator)) {
            *cell = (struct mark){
                STRING_MARK, {rest.start, closing + 1}, {rest.start + 1, closing}, DOUBLED_QUOTES};
            *text = (struct text){after.start + !text_is_empty(after), after.end};
            return !text_is_empty(after);
        }
    }

    const char *end = text_find(rest, separator);
    unsigned escapes = 0;
    for (; end && separator == '|' && end > rest.start && end[-1] == '\\'; escapes = BACKSLASHES)
        end = text_find((struct text){end + 1, rest.end}, separator); /* as in Markdown */
    rest.end = end ? end : rest.end;
    *cell = (struct mark){STRING_MARK, rest, rest, escapes};
    text->start = end ? end + 1 : text->end;
    return end != NULL;
}

/* Unquoted, d=4,o=5 is one value, and no two cells. */
static bool has_columns(struct scan *scan, struct text line)
{
    size_t count = 0;

    for (bool more = true; more && count <= scan->table.columns; count++) {
        struct mark cell;

        more = take_cell(scan, &line, &cell);
        if (scan->table.separator == ',' && cell.escapes == 0 && text_find(cell.inner, '='))
            return false;
    }
    return count == scan->table.columns;
}

static bool is_ruler(struct text line)
{
    return text_skip(&line, "-+|:= ") >= 3 && text_is_empty(line);
}

/* Returns the separator of a line that has only the characters of headings, or 0. */
static char separator_of(struct text line)
{
    char separator = 0;

    for (const char *at = line.start;
         (at = text_span((struct text){at, line.end}, ALPHANUMERIC)) < line.end; at++) {
        if (is_one_of((uint8_t)*at, ",;\t|") && (!separator || *at == separator))
            separator = *at;
        else if ((uint8_t)*at < 0x80 && !is_one_of((uint8_t)*at, " _-.#/\"')") &&
                 !(*at == '(' && at > line.start && at[-1] == ' '))
            return 0;
    }
    return separator;
}

/*
 * Counts the column headings in a line, or returns 0 if it is no row of headings. Prose such as
 * "Rock, Pop" and indented code are not.
 */
static size_t count_headings(struct scan *scan, struct text line)
{
    const char separator = scan->table.separator;
    const bool is_tight = separator == ',' || separator == ';';
    size_t count = 0;
    size_t named = 0;
    bool has_words = false;

    if (separator != '|' &&
        (is_one_of(text_head(line), " \t") || text_tail(line) == (uint8_t)separator))
        return 0;
    for (bool more = true; more; count++) {
        struct mark cell;

        if (is_tight && text_head(line) == ' ')
            return 0;
        more = take_cell(scan, &line, &cell);
        if (is_decimal((char)text_head(cell.inner)) || cell.whole.end > scan->line.end)
            return 0;
        named += !text_is_empty(cell.inner);
        has_words |= has_word(cell.inner);
    }
    return has_words && named >= 2 ? count : 0;
}

static bool opens_table(struct scan *scan)
{
    const struct text line = scan->line;

    if (!scan->has_lines || text_size(line) > LONGEST_HEADING ||
        !(scan->table.separator = separator_of(line)) ||
        (scan->table.columns = count_headings(scan, line)) == 0)
        return false;

    struct text next = look_ahead(scan, line.end, line.end);
    text_take(&next, "\r");
    text_take(&next, "\n");
    next = line_ahead(scan, next.start, next.start);
    scan->table.size = text_size(line);
    memcpy(scan->table.heading, line.start, text_size(line));
    return has_columns(scan, next) || (scan->table.separator == '|' && is_ruler(next));
}

bool is_row(struct scan *scan)
{
    if (scan->table.separator) {
        const bool missed = scan->table.missed;

        scan->table.missed = !has_columns(scan, scan->line);
        if (!scan->table.missed || !missed)
            return !scan->table.missed;
    }
    scan->table.missed = false;
    if (!opens_table(scan))
        scan->table.separator = 0;
    return scan->table.separator != 0;
}
