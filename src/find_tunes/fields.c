/* What each line and field is to the finder: a tune, more of the open one, or something else. */
#include "cut.h"
#include "keywords.h"
#include "open_tune.h"
#include "wrapping.h"

enum {
    LONGEST_LEAD = 1024,
    LONGEST_WAIT = TEXT_LIMIT / 16, /* bytes after a tune, before it goes out in any case */
};

/* Whether the open tune may take this field. In code and prose it ends with its paragraph. */
static bool is_within_reach(const struct finder *finder, const struct field *field)
{
    const struct open_tune *tune = &finder->open;

    return tune->state != NO_TUNE && !tune->is_closed && tune->enclosure == field->enclosure &&
           (is_list(&finder->skipped) || tune->notation || field->row - tune->row <= 1);
}

static void close_if_far(struct finder *finder, const struct field *field)
{
    const struct open_tune *tune = &finder->open;

    if (tune->state != NO_TUNE &&
        position_of(&finder->lexer, field, field->text.start) > tune->end + LONGEST_WAIT) {
        finder->skipped.due = finder->skipped.remarks.count;
        close_tune(finder, NULL);
    }
}

/* As in "Dad's Song (2)": nothing in it could be a key, a bullet, a column or a string. */
static bool is_plain_name(struct text name)
{
    for (const char *at = name.start;
         (at = text_span((struct text){at, name.end}, ALPHANUMERIC)) < name.end; at++)
        if (!is_one_of((uint8_t)*at, " ()") &&
            !(is_one_of((uint8_t)*at, "'-.!?_&") && is_alphabetic(at[-1]) &&
              (is_alphanumeric(at[1]) || at + 1 == name.end)))
            return false;
    return true;
}

/*
 * The fast path. Nearly every line of a list, and every string with a tune, is a short name, "d="
 * and notes without a mark, which take_tunes() would leave as they are. The line end or the quote
 * that follows the text stops strcspn(), which is fastest with 16 characters at most.
 */
static bool is_plainly_bare(struct text line)
{
    const char *colon = text_find(text_first(line, NOK_MAX_TITLE + 1), ':');

    if (!colon || line.end - colon < 12 || memcmp(colon, ":d=", 3) != 0 || !is_decimal(colon[3]) ||
        !is_alphabetic(*line.start) || !is_plain_name((struct text){line.start, colon}))
        return false;

    const char *second = text_span((struct text){colon + 1, line.end}, ALPHANUMERIC | IN_NOTES);
    return second - colon > 8 && second + 1 < line.end && *second == ':' &&
           is_one_of((uint8_t)second[1], "1248cdefgabp3") && memcmp(line.end - 3, "...", 3) != 0 &&
           is_surely_ascii(line) &&
           second + 1 + strcspn(second + 1, " \"'`<|/\\;:&)\t\r\n") >= line.end;
}

static void doubt_if_unfinished(struct finder *finder, const struct field *field)
{
    if (field->is_unfinished)
        finder->open.doubt = "took the tune to end with its string, though more may be added to it";
}

/* A string such as "state: on" is no tune and no notes, but it may be a title. */
static bool is_message(struct finder *finder, const struct field *line)
{
    if (line->kind != STRING || !line->is_whole || text_size(line->text) > LONGEST_CAPTION ||
        has_class(line->text, DECIMAL | IN_NOTES) || text_has_any(line->text, "\"'`<%") ||
        !has_word(line->text) || notation_opened_by(line->text))
        return false;
    note_line(&finder->nearby, line);
    return true;
}

static bool take_plain_line(void *context, const struct field *line)
{
    struct finder *finder = context;

    if (finder->skips_line || line->is_clean)
        return false;
    if (!is_plainly_bare(line->text))
        return is_message(finder, line);
    close_if_far(finder, line);
    open_tune(finder, line, line->text, SURE);
    finder->open.is_bare = true;
    doubt_if_unfinished(finder, line);
    return true;
}

/* Most of a program's text has no digit or colon, and so is no part of a tune. */
static bool is_dull(const struct field *field)
{
    return field->is_code && !has_class(field->text, DECIMAL) && !text_find(field->text, ':');
}

static bool take_line(void *context, const struct field *line)
{
    struct finder *finder = context;
    struct open_tune *tune = &finder->open;
    struct header header;

    if (line->line_kind == IN_LONG_LINE && !finder->skips_line) {
        open_tune(finder, line, text_first(line->text, 0), SURE);
        close_tune(finder, OVER_TEXT_LIMIT);
        finder->skips_line = true;
    }
    if (finder->skips_line)
        return true;
    if (is_dull(line) && !is_within_reach(finder, line))
        return false;
    close_if_far(finder, line);

    const bool goes_on =
        tune->notation && tune->notation != &composer_notation && is_within_reach(finder, line) &&
        tune->notation->takes(line->text, open_text(tune), line->row == tune->row + 1);
    const struct text_notation *notation = goes_on ? NULL : notation_opened_by(line->text);
    if ((!goes_on && !notation) || find_header(line->text, &header)) {
        note_line(&finder->nearby, line);
        return false;
    }
    if (goes_on) {
        add_to_tune(finder, line, line->text);
    } else {
        open_tune(finder, line, line->text, TENTATIVE);
        tune->notation = notation;
    }
    return true;
}

struct head {
    struct header header;
    const struct text_notation *notation; /* NULL for RTTTL */
};

/*
 * Finds where the next tune starts, in RTTTL or Composer codes. `rtttl` keeps the next RTTTL header
 * between calls, so that it is searched for only once. Its start is NULL if there is none.
 */
static bool find_head(struct text text, struct header *rtttl, enum expectation expectation,
                      struct head *head)
{
    if (rtttl->start && rtttl->start < text.start && !find_header(text, rtttl))
        rtttl->start = NULL;

    const struct text before = {text.start, rtttl->start ? rtttl->start : text.end};
    if (find_codes(before, rtttl->start ? AFTER_NOTES : expectation, &head->header) &&
        (!rtttl->start || has_code(text_first((struct text){head->header.end, before.end}, 8)))) {
        head->notation = &composer_notation;
        return true;
    }
    *head = (struct head){*rtttl, NULL};
    return rtttl->start != NULL;
}

static enum expectation expectation_at(const struct finder *finder, const struct field *field)
{
    if (finder->nearby.waiting.of_tempo.certainty >= (field->is_whole ? PLACED : NAMED))
        return AFTER_TEMPO;
    return finder->found || finder->open.state != NO_TUNE || finder->skipped.gap > 0 ||
                   field->is_nested
               ? ANYWHERE
               : ALONE_SO_FAR;
}

/* "Tempo: 160" is a clue, where "Hi:Tempo=160" opens a tune. */
static bool is_just_a_tempo(const struct field *field, const struct head *head)
{
    return head->notation &&
           text_is_empty(text_trim((struct text){head->header.end, field->text.end})) &&
           *head->header.start != ':' &&
           text_is_empty(
               without_keywords(bare_title((struct text){field->text.start, head->header.start})));
}

static bool ends_in_dots(struct text tune)
{
    tune = text_last(text_trim(tune), 3);
    return text_equals(tune, "...") || text_equals(tune, "\u2026");
}

/* Columns in quotes have been fields of their own; a word in quotes is a part of the title. */
static struct text own_lead(const struct field *field, struct text lead)
{
    return lead.start < field->text.start && is_one_of(text_head(field->text), ",;|\t")
               ? (struct text){field->text.start, lead.end}
               : lead;
}

static void take_tune(struct finder *finder, const struct field *field, const struct head *head,
                      struct cut *cut)
{
    struct open_tune *tune = &finder->open;
    const char *margin = text_trim(field->line).start;
    const struct text lead = cut->lead;
    const bool is_headless = head->header.start == head->header.end;

    if (!is_headless)
        find_name(field, &finder->item, cut);

    const bool surrounded = cut->lead.start > margin || cut->end < field->line.end;
    const struct text text = {is_headless  ? lead.end
                              : surrounded ? cut->lead.start
                                           : field->line.start,
                              cut->end};
    if ((surrounded || field->is_nested) && ends_in_dots(text)) {
        const struct place place = place_of(&finder->lexer, field, text_first(text, 0));

        add_traces(&finder->skipped.remarks, &place, "skipped this sample, which ends in dots", 1);
        finder->took_line = true;
        return;
    }
    open_tune(finder, field, text, head->notation ? TENTATIVE : SURE);
    tune->notation = head->notation;
    tune->doubt = cut->doubt;
    tune->is_surrounded |= surrounded;
    tune->is_closed |= cut->end < field->text.end || field->before_string;
    if (!head->notation)
        end_gap(&finder->skipped, tune->is_surrounded);
    else if (head->header.end < cut->end)
        caption_tune(finder, field, is_headless ? own_lead(field, lead) : text_first(lead, 0));
    if (cut->end == field->line.end)
        doubt_if_unfinished(finder, field);
}

static void audit(struct finder *finder, const struct field *field, struct text piece)
{
    const struct open_tune *tune = &finder->open;
    const struct last_tune last = {
        finder->found || tune->state == SURE,
        text_first(open_text(tune), tune->state == SURE ? tune->size : 0),
        tune->notation && tune->state != NO_TUNE ? tune->notation->notation : NOK_NOTATION_RTTTL,
        tune->kind,
        tune->row,
        tune->enclosure};
    const struct trace trace = audit_for_tunes(&last, field, piece);

    if (!trace.message)
        return;

    const struct place place = place_of(&finder->lexer, field, trace.piece);
    add_traces(&finder->skipped.remarks, &place, trace.message, trace.count);
    finder->took_line = true;
    if (trace.message == loose_notes && tune->state == SURE)
        finder->skipped.due = finder->skipped.remarks.count;
}

static void pass_over(struct finder *finder, const struct field *field, struct text piece)
{
    audit(finder, field, piece);
    note_field(&finder->nearby, field, piece);
}

/* Returns how far it has taken the line. */
static const char *take_tunes(struct finder *finder, const struct field *field, struct header rtttl,
                              struct head head)
{
    const bool follows_tune =
        finder->open.state != NO_TUNE &&
        finder->open.end > position_of(&finder->lexer, field, field->line.start);
    /* What the lexer took for an opening quote may close the tune, or stand among its notes. */
    const struct text text = {field->text.start, field->text.end + field->before_string};
    const char *start = follows_tune ? text.start : field->line.start;

    for (bool more = true; more;) {
        struct cut cut = {.lead = text_last((struct text){start, head.header.start}, LONGEST_LEAD)};
        struct text rest = {head.header.end, field->text.end};
        cut.among_words = is_among_words(field, cut.lead, is_list(&finder->skipped));
        struct head next;

        if (head.notation) /* their stars and brackets close nothing */
            rest.start = end_of_keys(rest, &(size_t){0});

        /* With nothing between two tunes, the reader gets both and says so. */
        while ((more = find_head(rest, &rtttl, AFTER_NOTES, &next))) {
            find_end(field, (struct text){rest.start, next.header.start}, true, &cut);
            if (cut.end < next.header.start)
                break;
            rest.start = next.header.end;
        }
        if (!more)
            find_end(field,
                     (struct text){rest.start, field->before_string ? field->line.end : text.end},
                     false, &cut);
        pass_over(finder, field,
                  (struct text){start > text.start ? start : text.start,
                                cut.lead.start > text.start ? cut.lead.start : text.start});
        take_tune(finder, field, &head, &cut);
        start = cut.next;
        head = next;
    }
    if (start >= field->text.end)
        return start;
    pass_over(finder, field, (struct text){start, field->text.end});
    return field->stop;
}

/* Without the > that a mail puts before a quoted line, and without any remark after the notes. */
static struct text notes_of_line(const struct field *field, struct text line, bool is_composer,
                                 struct cut *cut)
{
    while (text_starts_with(line, ">") || text_starts_with(line, " >"))
        line.start++;
    *cut = (struct cut){.lead = text_first(line, 0)};
    if (!text_is_empty(text_trim(line)) &&
        !(is_composer && end_of_keys(text_trim(line), &(size_t){0}) == text_trim(line).end))
        find_end(field, (struct text){text_trim(line).start + 1, line.end}, false, cut);
    return (struct text){line.start, cut->end ? cut->end : line.end};
}

/* Returns whether the open tune has taken the line. */
static bool take_wrapped(struct finder *finder, const struct field *field, struct text line)
{
    struct open_tune *tune = &finder->open;
    const bool adjacent = field->row - tune->row <= 1;
    struct cut cut;
    const bool is_composer = tune->notation == &composer_notation;
    const struct text notes = notes_of_line(field, line, is_composer, &cut);
    struct header own = {NULL, NULL};
    const bool has_tempo = is_composer && (find_tempo(text_first(open_text(tune), 512), &own) ||
                                           (tune->has_claimed && tune->caption.of_tempo.certainty));
    const enum line_role kind =
        !tune->notation ? role_of_line(notes, open_text(tune), adjacent)
        : is_composer && codes_go_on(notes, open_text(tune), adjacent, has_tempo) ? LINE_NOTES
                                                                                  : LINE_OTHER;

    if (kind != LINE_NOTES && kind != LINE_FRAGMENT)
        return false;
    if (is_composer && own.end == open_text(tune).end)
        caption_tune(finder, field, text_first(line, 0));
    if (is_composer && !has_tempo && !ends_in_comma(open_text(tune)))
        tune->doubt = "read the lines from here on as one tune; a blank line sets two apart";
    /* A line such as "16" is part of a note if notes follow it and no comma comes before it. */
    if (kind == LINE_NOTES && tune->fragment > 0 &&
        !ends_in_comma(text_first(open_text(tune), tune->fragment)))
        tune->fragment = 0;
    else if (kind == LINE_FRAGMENT && tune->fragment == 0 && !is_evenly_wrapped(tune))
        tune->fragment = tune->size;
    add_to_tune(finder, field, notes);
    tune->doubt = cut.doubt ? cut.doubt : tune->doubt;
    tune->is_closed = notes.end < line.end;
    audit(finder, field, (struct text){notes.end, line.end});
    return true;
}

/* In a list, a line may open a tune that is wrapped in its header or damaged, or be a payload. */
static bool take_opening(struct finder *finder, const struct field *field, struct text line)
{
    const bool in_list = is_list(&finder->skipped) && !field->is_nested;
    const bool is_code = in_list && composer_notation.opens(text_trim(line));
    const bool reach = is_within_reach(finder, field) && !finder->open.notation;
    const enum line_role kind =
        is_code ? LINE_OPENING
        : in_list || text_find(line, ':')
            ? role_of_line(line, reach ? open_text(&finder->open) : text_of(""),
                           field->row - finder->open.row <= 1)
            : LINE_OTHER;

    if (kind != LINE_OPENING && !(kind == LINE_PAYLOAD && in_list))
        return false;
    open_tune(finder, field, line, kind == LINE_OPENING ? TENTATIVE : SURE);
    finder->open.notation = is_code ? &composer_notation : NULL;
    if (is_code)
        caption_tune(finder, field, text_first(line, 0));
    if (kind == LINE_PAYLOAD) {
        close_tune(finder, "found a binary ringtone, not RTTTL; nok2rtttl reads it");
        finder->open.state = REFUSED;
        finder->open.is_payload = true;
    }
    return true;
}

static const char *take_field(void *context, const struct field *field)
{
    struct finder *finder = context;
    const struct open_tune *tune = &finder->open;
    const struct text line = {field->text.start,
                              field->before_string ? field->line.end : field->text.end};
    struct header rtttl = {NULL, NULL};
    struct head head;

    if (finder->skips_line)
        return field->stop;
    close_if_far(finder, field);
    if (field->kind == COMMENT) {
        pass_over(finder, field, field->text);
        return field->stop;
    }

    if (is_dull(field) && !is_within_reach(finder, field)) {
        note_field(&finder->nearby, field, field->text);
        return field->stop;
    }

    const bool has_header = find_header(field->text, &rtttl);
    const bool opens_line =
        line.start == field->line.start && !field->is_whole && !field->after_string;
    const bool is_lone =
        opens_line && !has_header && !(field->before_string && find_header(line, &rtttl));
    const bool reach = opens_line && is_within_reach(finder, field);
    if (has_header && reach && !tune->notation &&
        is_glued_name((struct text){line.start, rtttl.start})) {
        add_to_tune(finder, field, line);
        return line.end;
    }
    rtttl.start = has_header ? rtttl.start : NULL;

    /* One error is enough for a payload, however many lines it has. */
    if (!has_header && tune->state == REFUSED && tune->is_payload) {
        finder->took_line = true;
        return field->stop;
    }
    /* RTTTL may go on in octaves that look like Composer's. */
    const bool has_head = find_head(field->text, &rtttl, expectation_at(finder, field), &head) &&
                          !is_just_a_tempo(field, &head);
    if (is_lone && reach && !(field->before_string && tune->state == TENTATIVE) &&
        (!has_head ||
         (tune->notation && !has_class((struct text){line.start, head.header.end}, ALPHANUMERIC)) ||
         !text_has_any(text_trim(line), " :")) &&
        take_wrapped(finder, field, line))
        return line.end;
    if (has_head)
        return take_tunes(finder, field, rtttl, head);
    /* A name may open with words in quotes. */
    const bool is_named = !field->is_nested && !finder->took_line &&
                          line.start - field->line.start < LONGEST_CAPTION &&
                          is_one_of(text_head(field->line), "\"'") && text_search(line, "::");
    if ((is_lone || is_named) && !field->before_string &&
        take_opening(finder, field, (struct text){field->line.start, line.end}))
        return line.end;
    pass_over(finder, field, field->text);
    if (opens_line && tune->state == TENTATIVE)
        settle_tune(finder);
    return field->stop;
}

static void end_line(void *context, const struct field *line)
{
    struct finder *finder = context;
    const struct text visible = text_trim(line->source);

    if (!finder->took_line && !text_is_empty(visible) &&
        count_skipped(&finder->skipped, visible, line->line_kind != IN_TEXT)) {
        const struct place place = place_of(&finder->lexer, line, visible);

        skip_line(&finder->skipped, &place);
    }
    finder->took_line = finder->skips_line = false;
}

void take_fields(struct lexer *lexer)
{
    lexer->take_plain_line = take_plain_line;
    lexer->take_line = take_line;
    lexer->take_field = take_field;
    lexer->end_line = end_line;
}
