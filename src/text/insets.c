/*
 * An inset is lines of another kind inside a file: a here-document, YAML's block after a bar,
 * Perl's manual, or the HTML around PHP. The file's language does not hold there, so marks are
 * guessed.
 */
#include "marks.h"

#include <stdio.h>

static size_t indent_of(struct text line)
{
    return text_skip(&line, " \t");
}

void open_inset(struct scan *scan, const struct delimiters *delimiters, struct text rest)
{
    struct text closing = text_of(delimiters->closing ? delimiters->closing : "");

    if (delimiters->traits & NAMED_END) {
        const bool apart = text_skip(&rest, " ") > 0;

        text_skip(&rest, "<-~\\\"'");
        closing = (struct text){rest.start, text_span(rest, ALPHANUMERIC | IN_NAMES)};
        /* 1 << bits and list << item open nothing. */
        if (!is_of((char)text_head(closing), apart ? UPPER : UPPER | LOWER | IN_NAMES))
            return;
    } else if (!delimiters->closing) {
        text_skip(&rest, "+-123456789 \t");
        if (!text_is_empty(rest) && *rest.start != '#')
            return;
    } else if (*delimiters->opening == '=' && !is_of((char)text_head(rest), LOWER)) {
        return;
    }
    scan->inset.delimiters = delimiters;
    scan->inset.indent = indent_of(text_first(scan->line, SURROUNDINGS));
    scan->inset.has_line = false;
    snprintf(scan->inset.closing, LONGEST_CLOSING, "%.*s", (int)text_size(closing), closing.start);
}

/* PHP's <? may stand anywhere in its line, and counts unless a ?> follows. */
static bool is_last_line(const struct scan *scan, struct text line)
{
    const char *closing = text_search(line, scan->inset.closing);

    if (!(scan->own->features & OPENS_IN_INSET) || scan->inset.delimiters->traits & NAMED_END)
        return closing == line.start;
    for (const char *later = closing; later; later = text_search(line, scan->inset.closing))
        line.start = later + 1;
    return closing && !text_search(line, scan->inset.delimiters->opening);
}

const struct language *language_of_line(struct scan *scan)
{
    if (scan->inset.delimiters && !scan->inset.delimiters->closing) {
        const size_t indent = indent_of(scan->line);

        if (indent < scan->inset.indent + !scan->inset.has_line)
            scan->inset.delimiters = NULL;
        scan->inset.indent = scan->inset.has_line ? scan->inset.indent : indent;
        scan->inset.has_line = true;
    } else if (scan->inset.delimiters && is_last_line(scan, text_trim(scan->line))) {
        scan->inset.delimiters = NULL;
        return text_starts_with(text_trim(scan->line), "<?") ? scan->own : NULL;
    }
    return scan->inset.delimiters ? NULL : scan->own;
}
