#include "clean.h"

#include "escape.h"

enum {
    ROOM = 2 * TEXT_LIMIT
};

static struct {
    size_t size;
    char text[ROOM];
    uint8_t joints[ROOM];
    uint32_t offsets[ROOM]; /* into the window, which does not move while there is clean text */
} stack;

size_t position_of(const struct lexer *lexer, const struct field *field, const char *at)
{
    if (!lexer->window)
        return 0;
    return lexer->window->passed +
           (field->is_clean ? stack.offsets[at - stack.text] : (size_t)(at - lexer->window->text));
}

struct place place_of(const struct lexer *lexer, const struct field *field, struct text piece)
{
    const size_t start = position_of(lexer, field, piece.start);

    return window_place(lexer->window, window_spot(lexer->window, start),
                        text_is_empty(piece) ? start
                                             : position_of(lexer, field, piece.end - 1) + 1);
}

const char *next_joint(const struct field *field, struct text piece, enum joint *joint)
{
    for (const char *at = piece.start; field->is_clean && at < piece.end; at++)
        if ((*joint = stack.joints[at - stack.text]) != NO_JOINT)
            return at;
    *joint = NO_JOINT;
    return piece.end;
}

bool needs_cleaning(const struct mark *mark)
{
    return mark->escapes == PERCENTS ||
           (mark->escapes & BACKSLASHES && text_find(mark->inner, '\\') &&
            !is_plain_hex(mark->inner)) ||
           (mark->escapes & ENTITIES && text_find(mark->inner, '&')) ||
           (mark->escapes & DOUBLED_QUOTES && text_find(mark->inner, *mark->inner.end)) ||
           (mark->escapes & INLINE_TAGS && text_has_any(mark->inner, "<["));
}

bool clean_open(struct cleaning *cleaning, const struct lexer *lexer, const struct field *outer,
                size_t most)
{
    const char *top = stack.text + stack.size;

    *cleaning = (struct cleaning){lexer, outer, {top, top}, NO_JOINT, false, false};
    return most < ROOM - stack.size;
}

/* The byte after the text has a position too: where the text's source ends. */
static void note_source(const struct cleaning *cleaning, const char *source)
{
    const struct window *window = cleaning->lexer->window;

    stack.offsets[stack.size] = (uint32_t)(position_of(cleaning->lexer, cleaning->outer, source) -
                                           (window ? window->passed : 0));
}

static void put(struct cleaning *cleaning, char byte, const char *source)
{
    const uint8_t inherited = cleaning->outer->is_clean ? stack.joints[source - stack.text] : 0;

    note_source(cleaning, source);
    stack.joints[stack.size] = cleaning->joint ? (uint8_t)cleaning->joint : inherited;
    stack.text[stack.size++] = byte;
    cleaning->joint = NO_JOINT;
}

static bool take_backslashed(struct cleaning *cleaning, const struct language *language,
                             struct text *rest, uint32_t *code)
{
    cleaning->has_byte |= text_size(*rest) > 1 && is_one_of((uint8_t)rest->start[1], "x0123");
    if (!cleaning->lexer->wants_bytes)
        return take_escaped_character(language, rest, code);

    const enum escape escape = take_escape(language, rest, code);
    cleaning->is_binary |=
        escape >= ESCAPED_BYTE && ((is_control(*code) && *code <= UINT8_MAX && *code != 0x1B &&
                                    !is_one_of(*code, "\t\n\r")) ||
                                   (escape == ESCAPED_BYTE && *code >= 0x80));
    return escape != NO_ESCAPE;
}

/*
 * In a table two quotes stand for one. In C they part two strings, as "\xC4""8" needs them to; so
 * in an unknown language they do that after an escaped byte.
 */
static void take_doubled_quotes(struct cleaning *cleaning, const struct scan *scan,
                                struct text *rest)
{
    if (cleaning->has_byte && !scan->language)
        cleaning->joint = FIRM_JOINT;
    else
        put(cleaning, *rest->start, rest->start);
    rest->start += 2;
}

/* No escape is shorter than its character, so the clean text is no longer than its source. */
void clean_add(struct cleaning *cleaning, const struct scan *scan, const struct mark *mark)
{
    const unsigned escapes = is_plain_hex(mark->inner) ? 0 : mark->escapes;

    stack.size = (size_t)(cleaning->text.end - stack.text);
    for (struct text rest = mark->inner; !text_is_empty(rest);) {
        const char *at = rest.start;
        const bool backslash = *at == '\\' && escapes & BACKSLASHES;
        uint32_t code = 0;
        struct mark tag;

        if (backslash && text_take(&rest, "\\\n")) {
            cleaning->joint = FIRM_JOINT;
            if (!scan->language || !(scan->language->features & KEEPS_INDENTATION))
                text_skip(&rest, " \t"); /* as YAML and Rust do */
        } else if ((backslash && take_backslashed(cleaning, scan->language, &rest, &code)) ||
                   (*at == '&' && escapes & ENTITIES && take_entity(&rest, &code)) ||
                   (escapes == PERCENTS && take_percent_character(&rest, &code))) {
            char bytes[UTF8_MAX];
            const size_t size = utf8_encode(is_character(code) ? code : 1, bytes);

            for (size_t i = 0; i < size; i++)
                put(cleaning, bytes[i], at);
        } else if (escapes & INLINE_TAGS && (*at == '<' || *at == '[') && tag_at(scan, at, &tag) &&
                   tag.whole.end <= rest.end) {
            if (tag.kind == BREAK_TAG)
                put(cleaning, '\n', at);
            cleaning->joint = WEAK_JOINT;
            rest.start = tag.whole.end;
        } else if (escapes & DOUBLED_QUOTES && *at == *mark->inner.end && text_size(rest) > 1 &&
                   at[1] == *at) {
            take_doubled_quotes(cleaning, scan, &rest);
        } else {
            put(cleaning, *rest.start++, at);
            if (*at == '\n' && escapes & MARGIN_STARS && text_skip(&rest, " \t") > 0)
                text_take(&rest, "* ");
        }
    }
    cleaning->text.end = stack.text + stack.size;
    note_source(cleaning, mark->inner.end);
    stack.joints[stack.size] = NO_JOINT;
    stack.text[stack.size++] = '\n';
}

void clean_settle(const struct cleaning *cleaning)
{
    for (const char *at = cleaning->text.start; at < cleaning->text.end; at++)
        if (stack.joints[at - stack.text] == WEAK_JOINT)
            stack.joints[at - stack.text] = FIRM_JOINT;
}

void clean_close(const struct cleaning *cleaning)
{
    stack.size = (size_t)(cleaning->text.start - stack.text);
}
