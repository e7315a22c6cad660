/* The traces of tunes: see text/remarks.h. */
#include "open_tune.h"

enum {
    NEARBY = 3,      /* rows: room for an #if within a tune */
    LONG_RUN = 4,    /* notes or codes in a row that are music wherever they stand */
    LONGEST_RUN = 96 /* bytes that tell */
};

/* "b=125:8c", in any spacing; a header ends so whatever has become of its start. */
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

/* The nearer notes stand to a tune, and the more it lacks an end, the fewer it takes. */
static bool are_loose_notes(const struct finder *finder, const struct field *field,
                            struct text piece)
{
    const struct open_tune *tune = &finder->open;
    const bool near = tune->state == SURE && field->row - tune->row <= NEARBY &&
                      (field->kind != PLAIN || tune->kind != STRING) && tune->kind != CELL;
    size_t others = 0;

    if (!near && (field->kind != STRING || !(finder->found || tune->state == SURE)))
        return false;
    piece = text_first(piece, LONGEST_RUN);
    text_skip(&piece, field->kind == COMMENT ? "/*<!-#; \t" : "*->|; \t");
    if (text_is_empty(piece) || has_word(text_first(piece, 4)) || (!near && !text_find(piece, ',')))
        return false;
    piece = text_take_until(&piece, "\"'`*/)");
    if (near && tune->notation)
        return tune->notation->notation == NOK_NOTATION_COMPOSER && has_code(piece);

    const size_t notes = count_notes(piece, SIZE_MAX, &others);
    if (!near)
        return notes >= LONG_RUN && others <= 1 && text_has_any(piece, "1248");
    if (notes >= 2 || text_tail(text_trim(open_text(tune))) == ',')
        return notes > others;

    /* One note counts in a list, or on a line of its own below a tune that is in no string. */
    return notes == 1 && others <= 1 && text_span(piece, ALPHANUMERIC | IN_NOTES) == piece.end &&
           (text_find(piece, ',') || field->kind == PLAIN);
}

/* Pages give the keys beside the codes, which are the same tune. */
static bool are_loose_keys(const struct finder *finder, const struct field *field,
                           struct text piece)
{
    size_t words = 0;

    return text_size(piece) > 16 && is_one_of(text_head(text_trim(piece)), "01234567(") &&
           shows_keys(piece, false) && end_of_keys(text_trim(piece), &words) &&
           words >= (size_t)2 * LONG_RUN &&
           !(finder->open.state != NO_TUNE && finder->open.notation == &composer_notation &&
             field->row - finder->open.row <= (size_t)2 * NEARBY &&
             !is_in_keys(open_text(&finder->open)));
}

void audit_for_tunes(struct finder *finder, const struct field *field, struct text piece)
{
    struct skipped *skipped = &finder->skipped;
    struct header header;
    const bool commented = field->kind == COMMENT && find_header(piece, &header);
    const char *trace = commented ? header.start : find_tune_trace(piece);

    trace = !trace && are_loose_keys(finder, field, piece) ? text_trim(piece).start : trace;
    if (!trace && !are_loose_notes(finder, field, piece))
        return;

    const struct place place =
        place_of(&finder->lexer, field, trace ? (struct text){trace, trace} : text_trim(piece));
    add_trace(&skipped->remarks, &place,
              !trace                   ? "skipped these notes, which go on with no tune"
              : field->kind == COMMENT ? COMMENTED_OUT
                                       : UNREAD_TRACE);
    finder->took_line = true;
    if (!trace && finder->open.state == SURE)
        skipped->due = skipped->remarks.count;
}
