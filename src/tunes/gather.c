#include "gather.h"

#include "line_kind.h"
#include "literals.h"
#include "margins.h"

enum {
    CONTEXT = 160, /* bytes around a tune: more than an excerpt shows */
    NEARBY = 3,    /* lines: room for an #if within a tune */
};

/*
 * Nearly every line of a list is a short name, "d=" and notes without a space. The cutter would
 * leave it as it is. The line's end stops the last search.
 */
static bool is_plainly_bare(struct text line)
{
    const char *colon = text_find(text_first(line, NOK_MAX_TITLE + 1), ':');

    if (!colon || line.end - colon < 12 || memcmp(colon, ":d=", 3) != 0 || line.end[-1] == ':' ||
        !is_alphanumeric(*line.start))
        return false;
    for (const char *at = line.start;
         (at = text_span((struct text){at, colon}, ALPHANUMERIC)) < colon; at++)
        if (*at != ' ' && !(is_one_of((uint8_t)*at, "'-.!?_") && is_alphabetic(at[-1]) &&
                            (is_alphanumeric(at[1]) || at + 1 == colon)))
            return false;

    const char *second = text_span((struct text){colon + 1, line.end}, ALPHANUMERIC | IN_NOTES);
    return second - colon > 8 && second < line.end && *second == ':' &&
           second + 1 + strcspn(second + 1, " \"'`<|/\\;[]&\t\r\n") >= line.end;
}

struct place place_at(struct tunes *tunes, size_t offset, size_t end)
{
    const struct text line = tunes->line.text;
    const char *start = line.start + offset;
    size_t shown = 0;

    for (; tunes->counted.offset < offset; tunes->counted.offset++) {
        const char byte = line.start[tunes->counted.offset];

        tunes->counted.line += byte == '\n';
        tunes->counted.indent =
            byte == '\n' ? 0 : tunes->counted.indent + !utf8_is_continuation(byte);
    }
    while (shown < tunes->counted.indent && shown < CONTEXT / UTF8_MAX)
        shown += !utf8_is_continuation(*--start);
    return (struct place){
        .source = tunes->lines.input->name,
        .line = tunes->counted.line,
        .indent = tunes->counted.indent - shown,
        .text = {start, text_first((struct text){line.start + end, line.end}, CONTEXT).end},
        .piece = {line.start + offset, line.start + offset}};
}

/* "Favourites:" could have been the start of a wrapped tune, until nothing went on with it. */
static bool has_open_tune(struct tunes *tunes)
{
    struct open_tune *open = &tunes->open;
    struct header header;

    if (open->size == 0 || !open->tentative)
        return open->size > 0;
    if (open->notation ? open->notation->is_meant(open_text(open))
                       : find_header(open_text(open), &header) ||
                             (open->among_tunes && is_damaged_tune(open_text(open)))) {
        skips_end(&tunes->skipped, false);
        open->tentative = false;
        return true;
    }
    /* Lines that were skipped while it was open come after it. */
    struct text text = open_text(open);
    skip_line(&tunes->skipped, text_take_until(&text, "\n"), open->first_line, NO_TUNE);
    open->size = 0;
    return false;
}

static void open_line(struct tunes *tunes, enum line_kind kind)
{
    struct open_tune *open = &tunes->open;

    tune_open(open, tunes->line.number);
    open->payload = kind == LINE_PAYLOAD;
    open->tentative = kind == LINE_OPENING;
    open->among_tunes = tunes->skipped.gap < LONG_GAP;
    open->guessed = tunes->line.guessed;
    tune_append(open, tunes->line.number, tunes->line.text, tunes->line.text.start);
    open->too_long |= tunes->line.too_long;
    if (!open->tentative)
        skips_end(&tunes->skipped, false);
}

struct text cut_text(const struct tunes *tunes)
{
    return (struct text){tunes->copy + tunes->cutout.start, tunes->copy + tunes->cutout.end};
}

const struct text_notation *cut_notation(const struct tunes *tunes)
{
    return tunes->cutout.has_tempo ? notation_opened_by(cut_text(tunes)) : NULL;
}

static void open_cutout(struct tunes *tunes)
{
    const struct cutout *cutout = &tunes->cutout;
    const struct place place = place_at(tunes, cutout->start, cutout->end);
    const size_t first = (size_t)(place.text.start - tunes->line.text.start);
    struct open_tune *open = &tunes->open;

    tune_open(open, place.line);
    open->indent = place.indent;
    open->start = cutout->start - first;
    open->surrounded = cutout->setting != BARE;
    open->guessed = tunes->line.guessed;
    open->doubt = cutout->doubt;
    open->notation = cut_notation(tunes);
    tune_append(open, place.line, (struct text){tunes->copy + first, tunes->copy + cutout->end},
                place.text.start);
    for (const char *at = place.piece.start; at < tunes->line.text.start + cutout->end; at++)
        open->last_line += *at == '\n';
    skips_end(&tunes->skipped, open->surrounded);
}

static void add_notes(struct tunes *tunes, struct text notes, enum line_kind kind)
{
    struct open_tune *open = &tunes->open;

    /* Notes below a fragment show it to be one, unless it stands where a note begins. */
    if (kind == LINE_NOTES && open->fragment > 0 &&
        !ends_in_comma((struct text){open->text, open->text + open->fragment}))
        open->fragment = 0;
    else if (kind == LINE_FRAGMENT && open->fragment == 0 && !is_evenly_wrapped(open))
        open->fragment = open->size;
    tune_append(open, tunes->line.number, notes, tunes->line.text.start);
    if (!open->tentative)
        skips_end(&tunes->skipped, open->surrounded);
}

/* Whether the open tune may take this line. In code and prose it ends with its paragraph. */
static bool is_within_reach(const struct tunes *tunes)
{
    const struct open_tune *open = &tunes->open;

    return open->size > 0 && !open->payload && !open->notation &&
           (tunes->skipped.gap < LONG_GAP || tunes->line.number == open->last_line + 1);
}

/* Composer codes whose tempo is no header, as in "Hi (Tempo 125)", may be in a list or string too.
 */
static void trim_codes(struct tunes *tunes)
{
    struct open_tune *open = &tunes->open;
    const struct text line = open_text(open);
    const char *tempo = find_tempo(line);
    bool doubt = false;

    if (!tempo || open->notation->notation != NOK_NOTATION_COMPOSER)
        return;

    struct text closing = {tempo, line.end};
    while (!text_is_empty(closing) && quote_length(closing) == 0 && tag_length(closing) == 0)
        closing.start++;
    closing.end = closing.start + (text_is_empty(closing) ? 0 : quote_length(closing));

    const char *start =
        text_is_empty(closing) ? NULL : find_opening((struct text){line.start, tempo}, closing);
    if (start || text_is_empty(closing))
        open->size = (size_t)(closing.start - open->text);
    if (!start)
        start =
            find_name((struct text){line.start, tempo - (tempo > line.start && tempo[-1] == ':')},
                      &tunes->cutter.item, &doubt);
    open->start = (size_t)(start - open->text);
    open->doubt = doubt ? "took what precedes this for no part of the name" : NULL;
    if (has_code((struct text){line.start, start}) ||
        has_code((struct text){open->text + open->size, line.end}))
        open->doubt =
            "skipped the other Composer codes in this line; give each tune a line of its own";
}

/* Returns whether the line is of a tune in another notation than RTTTL that is open. */
static bool take_notation_line(struct tunes *tunes)
{
    struct open_tune *open = &tunes->open;
    const struct line *line = &tunes->line;
    struct text text = line->text;
    char quote = 0;

    if (open->size == 0 || !open->notation || line->too_long)
        return false;
    if (text_is_empty(text_trim(text)))
        return true;

    const bool is_codes = open->notation->notation == NOK_NOTATION_COMPOSER;
    if (is_codes && !text_find(text, ':')) {
        cutter_open(&tunes->cutter, text, tunes->copy);
        text = cutter_notes(&tunes->cutter, &quote);
    }
    if (text_is_empty(text_trim(text)) ||
        !open->notation->takes(text, open_text(open), line->number == open->last_line + 1))
        return false;
    if (is_codes && !find_tempo(open_text(open)) && !ends_in_comma(open_text(open)))
        open->doubt = "read the lines from here on as one tune; a blank line sets two apart";
    open->guessed |= line->guessed;
    tune_append(open, line->number, text, line->text.start);
    if (quote)
        tune_unquote(open, quote);
    return true;
}

/* Returns false if the open tune has to go out before this line is taken. */
static bool take_other_line(struct tunes *tunes)
{
    struct open_tune *open = &tunes->open;
    const struct line *line = &tunes->line;
    const bool reach = is_within_reach(tunes);
    const bool in_code = tunes->skipped.gap >= LONG_GAP;
    const struct text visible = text_trim(line->text);
    char quote = 0;

    if (text_is_empty(visible) || (open->size > 0 && open->payload))
        return true; /* one error is enough for a payload, however many lines it has */
    tunes->cutter.markup |= *visible.start == '<';

    /* RTTTL may go on in octaves that look like Composer's. */
    const struct text_notation *notation =
        is_comment(visible) || (reach && !open->tentative && !text_find(visible, ':') &&
                                !text_find(visible, ' ') && is_mostly_notes(visible))
            ? NULL
            : notation_opened_by(visible);
    if (notation) {
        if (has_open_tune(tunes))
            return false;
        open_line(tunes, LINE_OPENING);
        open->notation = notation;
        trim_codes(tunes);
        return true;
    }

    const struct text notes =
        reach && !is_comment(visible) ? cutter_notes(&tunes->cutter, &quote) : line->text;
    enum line_kind kind = reach || !in_code || text_find(visible, ':')
                              ? line_kind(notes, reach ? open_text(open) : text_of(""),
                                          line->number == open->last_line + 1)
                              : LINE_OTHER;
    /* A sharp never stands alone where a note begins. */
    if (kind == LINE_FRAGMENT && *visible.start == '#' && text_size(visible) == 1 &&
        ends_in_comma(open_text(open)))
        kind = LINE_OTHER;

    if (kind == LINE_NOTES || kind == LINE_FRAGMENT) {
        add_notes(tunes, notes, kind);
        if (quote)
            tune_unquote(open, quote);
    } else if (kind == LINE_OPENING || (kind == LINE_PAYLOAD && !in_code)) {
        if (has_open_tune(tunes))
            return false;
        open_line(tunes, kind);
    } else {
        if (quote && text_is_empty(text_trim(notes)))
            tune_unquote(open, quote);
        if (open->tentative && !is_comment(visible) && has_open_tune(tunes))
            return false;
        struct text rest = {visible.start + quote_length(visible), visible.end};
        const bool loose = tunes->found && line->number <= tunes->counted.line + NEARBY &&
                           in_code && is_mostly_notes(text_take_until(&rest, "\"'"));
        skip_line(&tunes->skipped, line->text, line->number, loose ? LOOSE_NOTES : NO_TUNE);
    }
    return true;
}

void gather(struct tunes *tunes)
{
    struct cutout *cutout = &tunes->cutout;
    struct line *line = &tunes->line;

    for (;; tunes->has_line = false) {
        if (!tunes->has_line) {
            if (!next_line(&tunes->lines, line))
                break;
            if (take_notation_line(tunes))
                continue;
            tunes->has_line = true;
            tunes->is_cut = false;
            tunes->is_plain = line->too_long || is_plainly_bare(line->text);
        }
        if (!tunes->is_plain && !tunes->is_cut) {
            join_lines(&tunes->lines, line);
            cutter_open(&tunes->cutter, line->text, tunes->copy);
            tunes->is_plain = line->too_long;
            tunes->is_cut = true;
            tunes->has_tunes = tunes->cutter.has_header;
            if (tunes->has_tunes)
                tunes->counted = (struct counted){0, line->number, 0};
        }
        if (tunes->is_plain) {
            if (has_open_tune(tunes))
                return;
            open_line(tunes, LINE_NOTES);
            continue;
        }
        if (!tunes->has_tunes && !take_other_line(tunes))
            return;
        while (tunes->has_cutout || cutter_next(&tunes->cutter, cutout)) {
            const struct text before = {line->text.start, line->text.start + cutout->header};

            tunes->has_cutout = false;
            if (cutout->setting == COMMENTED) {
                const struct place place = place_at(tunes, cutout->start, cutout->end);
                skip_line(&tunes->skipped, place.text, place.line, COMMENTED_OUT);
            } else if (cutout->setting != ENCLOSED && is_within_reach(tunes) &&
                       is_glued_name(before)) {
                add_notes(tunes, line->text, LINE_NOTES);
            } else if (has_open_tune(tunes) || cutout->setting == ENCLOSED) {
                tunes->has_cutout = true;
                return;
            } else {
                open_cutout(tunes);
            }
        }
    }
    tunes->ended = true;
    has_open_tune(tunes);
}
