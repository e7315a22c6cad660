/* The lines of C's preprocessor. */
#include "marks.h"

enum directive take_directive(const struct scan *scan, struct text *line)
{
    struct text rest = *line;

    text_skip(&rest, " \t");
    if (!text_take(&rest, "#") || (scan->language && !(scan->language->features & HAS_DIRECTIVES)))
        return NO_DIRECTIVE;

    const bool apart = text_skip(&rest, " \t") > 0;
    const struct text name = {rest.start, text_span(text_first(rest, 8), LOWER)};
    const enum directive directive = is_listed(name, "if ifdef ifndef")    ? DIRECTIVE_IF
                                     : is_listed(name, "else elif elseif") ? DIRECTIVE_ELSE
                                     : is_listed(name, "endif")            ? DIRECTIVE_ENDIF
                                     : is_listed(name, "define")           ? OTHER_DIRECTIVE
                                                                           : NO_DIRECTIVE;
    /* In an unknown language, "# if it rings" is a comment. */
    if (directive == NO_DIRECTIVE || (apart && !scan->language && is_listed(name, "if else")))
        return NO_DIRECTIVE;
    line->start = name.end;
    return directive;
}

bool dead_branch_at(const struct scan *scan, struct text line, struct mark *mark)
{
    const char *const start = line.start;

    if (take_directive(scan, &line) != DIRECTIVE_IF)
        return false;
    line = text_first(line, SURROUNDINGS);
    if (!is_listed(text_trim(text_take_until(&line, "/")), "0 (0) false"))
        return false;

    line = line_ahead(scan, start, start);
    *mark = (struct mark){COMMENT_MARK, line, {line.end, line.end}, 0};
    for (size_t depth = 1; depth > 0 && text_size(look_ahead(scan, start, line.end)) > 0;) {
        mark->inner.end = line.end;
        line = line_ahead(scan, start, line.end + 1);
        mark->whole.end = line.end;

        const enum directive directive = take_directive(scan, &(struct text){line.start, line.end});
        depth += directive == DIRECTIVE_IF;
        depth -= directive == DIRECTIVE_ENDIF || (directive == DIRECTIVE_ELSE && depth == 1);
    }
    return true;
}
