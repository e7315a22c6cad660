#include "skipped.h"

static const char no_tune[] = "skipped this line, which is neither a tune nor notes";

/* As in key=value and "key: value". */
static bool opens_with_key(struct text line)
{
    struct text rest = line;

    text_skip(&rest, "abcdefghijklmnopqrstuvwxyz_-.");
    return rest.start - line.start > 2 && (text_take(&rest, "=") || text_take(&rest, ": "));
}

static bool shows_code(struct text line)
{
    static const char *const openings[] = {"#!", "#include", "#pragma", "import ",
                                           "/*", "\"\"\"",   ".. ",     "define("};
    static const char *const signs[] = {" = ", " += ", " import ", "(\"", "]("};

    for (size_t i = 0; i < COUNT_OF(openings); i++)
        if (text_starts_with(line, openings[i]))
            return true;
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (text_search(line, signs[i]))
            return true;
    return is_one_of(text_tail(line), "{}>`") || (text_size(line) > 1 && line.end[-1] == ';') ||
           opens_with_key(line);
}

bool count_skipped(struct skipped *skipped, struct text line, bool is_code)
{
    skipped->gap++;
    if (!skipped->is_quiet || is_list(skipped)) {
        is_code |= shows_code(line);
        skipped->gap += is_code ? LONG_GAP : 0;
        skipped->has_marks |= text_has_any(line, "=:()[]<>/\\_#*$\"");
        skipped->is_quiet |= is_code || (skipped->has_marks && !is_list(skipped));
    }
    /* "found no tune" needs a place. */
    return !skipped->had_prose && (!skipped->is_quiet || skipped->remarks.count == 0);
}

void skip_line(struct skipped *skipped, const struct place *place)
{
    add_remark(&skipped->remarks, place, no_tune, skipped->remarks.count > skipped->due);
}

void forgive_lines(struct skipped *skipped, size_t count)
{
    struct remarks *remarks = &skipped->remarks;

    for (; count > 0 && remarks->count > skipped->due &&
           remarks->list[remarks->count - 1].message == no_tune;
         count--) {
        if (remarks->list[remarks->count - 1].more > 0)
            remarks->list[remarks->count - 1].more--;
        else
            remarks->count--;
    }
}

void end_gap(struct skipped *skipped, bool surrounded)
{
    skipped->due = skipped->remarks.count;
    skipped->had_prose |= surrounded || !is_list(skipped);
    skipped->gap = surrounded ? LONG_GAP : 0;
    skipped->has_marks = false;
    skipped->is_quiet |= surrounded;
}

void tell_skipped(struct skipped *skipped, struct diagnostics *diagnostics, const char *source)
{
    if (skipped->due == 0)
        return;
    tell_remarks(&skipped->remarks, skipped->due, skipped->is_quiet ? no_tune : NULL, diagnostics,
                 source);
    skipped->due = 0;
}
