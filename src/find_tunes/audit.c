#include "audit.h"

#include "codes.h"

const char unread_tune[] = "skipped this, which looks like a tune but reads as none";
const char commented_tune[] =
    "skipped the tune in this comment; --comments takes tunes in comments";
const char loose_notes[] = "skipped these notes, which go on with no tune";

enum {
    NEARBY = 3,      /* rows: room for an #if within a tune */
    LONG_RUN = 4,    /* notes or codes in a row that are music wherever they stand */
    LONGEST_RUN = 96 /* bytes that tell */
};

/* Whether a colon stands as in "b=125:8c", with any spacing. The header's start may be damaged. */
static bool ends_header(struct text before, struct text after)
{
    const char *end = text_trim(before).end;

    for (before.end = end; is_decimal((char)text_tail(before));)
        before.end--;
    if (before.end == end || text_tail(before = text_trim(before)) != '=')
        return false;
    before = text_trim((struct text){before.start, before.end - 1});

    const struct text last = text_last(before, 2);
    size_t others = 0;
    return text_equals(text_last(before, 5), "tempo") ||
           (is_one_of(text_tail(before) | 0x20U, "dob") && is_one_of(text_head(last), ",;") &&
            count_notes(text_take_until(&after, ","), 1, &others) > 0);
}

static const char *find_run_of_codes(struct text text)
{
    const char *start = NULL;

    if (!has_class(text, DECIMAL))
        return NULL;
    for (size_t count = 0; !text_is_empty(text) && count < LONG_RUN;) {
        const struct text word = text_take_until(&text, " ,\"'<>:=");

        if (text_is_empty(word) || (count > 0 && text_tail(word) == '-'))
            continue;
        /* Digits and a to f alone may be numbers. */
        count = text_size(word) <= sizeof "32.#c1" && has_code(word) ? count + 1 : 0;
        start = count == 1 ? word.start : start;
        if (count == LONG_RUN && text_has_any((struct text){start, word.end}, "abcdfgh#ABCDFGH"))
            return start;
    }
    return NULL;
}

const char *find_tune_trace(struct text text)
{
    for (const char *colon = text.start; (colon = text_find((struct text){colon, text.end}, ':'));
         colon++) {
        const struct text before = text_last((struct text){text.start, colon}, 24);
        const struct text after = text_first((struct text){colon + 1, text.end}, LONGEST_RUN);

        if (ends_header(before, after) ||
            (text_equals(text_last(before, 5), "begin") && text_starts_with(after, "imelody") &&
             text_search(after, "MELODY:")) ||
            (text_starts_with(after, "d=") && text_search(text_first(after, 12), ",o=") &&
             is_decimal(after.start[2])))
            return colon;
    }
    return text_size(text) >= sizeof "4c1 4c1 4c1 4c1" - 1 ? find_run_of_codes(text) : NULL;
}

/* Near a tune a note or two will do, above all if the tune ends in a comma. */
static bool are_loose_notes(const struct last_tune *last, const struct field *field,
                            struct text piece)
{
    const bool near = !text_is_empty(last->text) && field->row - last->row <= NEARBY &&
                      (field->kind != PLAIN || last->kind != STRING) && last->kind != CELL;
    size_t others = 0;

    if (!near && (field->kind != STRING || !last->exists))
        return false;
    piece = text_first(piece, LONGEST_RUN);
    text_skip(&piece, field->kind == COMMENT ? "/*<!-#; \t" : "*->|; \t");
    if (text_is_empty(piece) || has_word(text_first(piece, 4)) || (!near && !text_find(piece, ',')))
        return false;
    piece = text_take_until(&piece, "\"'`*/)");
    if (near && last->notation != NOK_NOTATION_RTTTL)
        return last->notation == NOK_NOTATION_COMPOSER && has_code(piece);

    const size_t notes = count_notes(piece, SIZE_MAX, &others);
    if (!near)
        return notes >= LONG_RUN && others <= 1 && text_has_any(piece, "1248");
    if (notes >= 2 || text_tail(text_trim(last->text)) == ',')
        return notes > others;

    /* One note counts with a comma, on a line of its own, or as the next string of a list. */
    const bool is_next_item = field->enclosure == last->enclosure + 1 && field->kind == STRING &&
                              !field->is_key &&
                              !is_one_of(text_tail(text_trim(field->label)), ":=({[");
    return notes == 1 && others <= 1 && text_span(piece, ALPHANUMERIC | IN_NOTES) == piece.end &&
           (text_find(piece, ',') || field->kind == PLAIN || is_next_item);
}

/* Pages give the keys below the codes, and those are the same tune. */
static bool are_loose_keys(const struct last_tune *last, const struct field *field,
                           struct text piece)
{
    size_t words = 0;

    if (last->notation == NOK_NOTATION_COMPOSER && field->row - last->row <= (size_t)2 * NEARBY &&
        !is_in_keys(text_first(last->text, 1024)))
        return false;
    return text_size(piece) > 16 && shows_keys(piece, false) &&
           end_of_keys(text_trim(piece), &words) && words >= (size_t)2 * LONG_RUN;
}

struct trace audit_for_tunes(const struct last_tune *last, const struct field *field,
                             struct text piece)
{
    struct trace trace = {field->kind == COMMENT ? commented_tune : unread_tune, .count = 0};
    struct text rest = piece;
    const char *at = NULL;

    for (struct header header; field->kind == COMMENT && find_header(rest, &header);
         rest.start = header.end)
        at = trace.count++ == 0 ? header.start : at;
    at = at ? at : find_tune_trace(piece);
    at = !at && are_loose_keys(last, field, piece) ? text_trim(piece).start : at;
    if (at)
        return (struct trace){trace.message, {at, at}, trace.count + (trace.count == 0)};
    return (struct trace){are_loose_notes(last, field, piece) ? loose_notes : NULL,
                          text_trim(piece), 1};
}
