#include "tunes.h"

#include "cut.h"
#include "open_tune.h"
#include "wrapping.h"

enum {
    LONGEST_MIDI = 4 * TEXT_LIMIT,
    LONGEST_LEAD = 1024,
    LONGEST_WAIT = TEXT_LIMIT / 16, /* bytes after a tune, before it goes out in any case */
};

bool may_be_tune(struct text operand)
{
    const struct text_notation *notation = notation_opened_by(operand);
    struct header header;

    if (find_codes(operand, false, &header) || composer_notation.opens(text_trim(operand)))
        notation = &composer_notation;
    return text_find(operand, ':') || is_payload(operand) ||
           (notation && notation->is_meant(operand));
}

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

/*
 * The fast path. Nearly every line of a list, and every string with a tune, is a short name, "d="
 * and notes without a mark, which take_tunes() would leave as they are. A mark ends the last
 * search.
 */
static bool is_plainly_bare(struct text line)
{
    const char *colon = text_find(text_first(line, NOK_MAX_TITLE + 1), ':');

    if (!colon || line.end - colon < 12 || memcmp(colon, ":d=", 3) != 0 ||
        !is_alphanumeric(*line.start) || line.end[-1] == ':' || memcmp(line.end - 3, "...", 3) == 0)
        return false;
    for (const char *at = line.start;
         (at = text_span((struct text){at, colon}, ALPHANUMERIC)) < colon; at++)
        if (*at != ' ' && !(is_one_of((uint8_t)*at, "'-.!?_") && is_alphabetic(at[-1]) &&
                            (is_alphanumeric(at[1]) || at + 1 == colon)))
            return false;

    const char *second = text_span((struct text){colon + 1, line.end}, ALPHANUMERIC | IN_NOTES);
    return second - colon > 8 && second < line.end && *second == ':' && is_surely_ascii(line) &&
           second + 1 + strcspn(second + 1, " \"'`<|/\\;:&\t\r\n") >= line.end;
}

static void doubt_if_unfinished(struct finder *finder, const struct field *field)
{
    if (field->is_unfinished)
        finder->open.doubt = "took the tune to end with its string, though more may be added to it";
}

static bool glance(void *context, const struct field *line)
{
    struct finder *finder = context;

    if (finder->skips_line || line->is_clean || !is_plainly_bare(line->text))
        return false;
    close_if_far(finder, line);
    open_tune(finder, line, line->text, SURE);
    doubt_if_unfinished(finder, line);
    return true;
}

static bool take_line(void *context, const struct field *line)
{
    struct finder *finder = context;
    struct open_tune *tune = &finder->open;
    struct header header;

    if (line->setting == IN_LONG_LINE && !finder->skips_line) {
        open_tune(finder, line, text_first(line->text, 0), SURE);
        close_tune(finder, OVER_TEXT_LIMIT);
        finder->skips_line = true;
    }
    if (finder->skips_line)
        return true;
    close_if_far(finder, line);

    const bool goes_on =
        tune->notation && tune->notation != &composer_notation && is_within_reach(finder, line) &&
        tune->notation->takes(line->text, open_text(tune), line->row == tune->row + 1);
    const struct text_notation *notation = goes_on ? NULL : notation_opened_by(line->text);
    if ((!goes_on && !notation) || find_header(line->text, &header))
        return false;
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

/* `rtttl` is the next header of RTTTL, which is looked for only once; it has no start if none is.
 */
static bool find_head(struct text text, struct header *rtttl, bool needs_tempo, struct head *head)
{
    if (rtttl->start && rtttl->start < text.start && !find_header(text, rtttl))
        rtttl->start = NULL;

    const struct text before = {text.start, rtttl->start ? rtttl->start : text.end};
    if (find_codes(before, needs_tempo || rtttl->start, &head->header) &&
        (!rtttl->start || has_code(text_first((struct text){head->header.end, before.end}, 8)))) {
        head->notation = &composer_notation;
        return true;
    }
    *head = (struct head){*rtttl, NULL};
    return rtttl->start != NULL;
}

static bool is_sample(const struct field *field, struct text tune)
{
    tune = text_last(text_trim(tune), 3);
    return (text_equals(tune, "...") || text_equals(tune, "\u2026")) &&
           (field->is_nested || tune.end < text_trim(field->line).end);
}

static void take_tune(struct finder *finder, const struct field *field, const struct head *head,
                      struct cut *cut)
{
    struct open_tune *tune = &finder->open;
    const char *margin = text_trim(field->line).start;

    find_name(field, &finder->item, cut);

    const bool surrounded = cut->lead.start > margin || cut->end < field->line.end;
    const struct text text = {surrounded ? cut->lead.start : field->line.start, cut->end};
    if (is_sample(field, text) ||
        (surrounded && is_sample(&(struct field){.is_nested = true}, text))) {
        const struct place place = place_of(&finder->lexer, field, text_first(text, 0));

        add_trace(&finder->skipped.remarks, &place, "skipped this sample, which ends in dots");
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
    if (cut->end == field->line.end)
        doubt_if_unfinished(finder, field);
}

/* Returns how far it has taken the line. */
static const char *take_tunes(struct finder *finder, const struct field *field, struct header rtttl,
                              struct head head)
{
    const bool follows_tune =
        finder->open.state != NO_TUNE &&
        finder->open.end > position_of(&finder->lexer, field, field->line.start);
    /* A quote that the lexer has taken to open a string may close the tune, or stand among its
     * notes.
     */
    const struct text text = {field->text.start, field->text.end + field->before_string};
    const char *start = follows_tune ? text.start : field->line.start;

    for (bool more = true; more;) {
        struct cut cut = {.lead = text_last((struct text){start, head.header.start}, LONGEST_LEAD)};
        struct text rest = {head.header.end, field->text.end};
        cut.among_words = is_among_words(field, cut.lead, is_list(&finder->skipped));
        struct head next;

        /* With nothing between two tunes, the reader gets both and says so. */
        while ((more = find_head(rest, &rtttl, true, &next))) {
            find_end(field, (struct text){rest.start, next.header.start}, true, &cut);
            if (cut.end < next.header.start)
                break;
            rest.start = next.header.end;
        }
        if (!more)
            find_end(field,
                     (struct text){rest.start, field->before_string ? field->line.end : text.end},
                     false, &cut);
        audit_for_tunes(finder, field,
                        (struct text){start > text.start ? start : text.start,
                                      cut.lead.start > text.start ? cut.lead.start : text.start});
        take_tune(finder, field, &head, &cut);
        start = cut.next;
        head = next;
    }
    if (start >= field->text.end)
        return start;
    audit_for_tunes(finder, field, (struct text){start, field->text.end});
    return field->stop;
}

/* A quotation's marks are no notes. */
static struct text notes_of_line(const struct field *field, struct text line, struct cut *cut)
{
    while (text_starts_with(line, ">") || text_starts_with(line, " >"))
        line.start++;
    *cut = (struct cut){.lead = text_first(line, 0)};
    if (!text_is_empty(text_trim(line)))
        find_end(field, (struct text){text_trim(line).start + 1, line.end}, false, cut);
    return (struct text){line.start, cut->end ? cut->end : line.end};
}

/* Returns whether the open tune has taken the line. */
static bool take_wrapped(struct finder *finder, const struct field *field, struct text line)
{
    struct open_tune *tune = &finder->open;
    const bool adjacent = field->row - tune->row <= 1;
    struct cut cut;
    const struct text notes = notes_of_line(field, line, &cut);
    const enum line_kind kind = !tune->notation ? line_kind(notes, open_text(tune), adjacent)
                                : tune->notation == &composer_notation &&
                                        composer_notation.takes(notes, open_text(tune), adjacent)
                                    ? LINE_NOTES
                                    : LINE_OTHER;

    if (kind != LINE_NOTES && kind != LINE_FRAGMENT)
        return false;
    if (tune->notation && lacks_tempo(open_text(tune)) && !ends_in_comma(open_text(tune)))
        tune->doubt = "read the lines from here on as one tune; a blank line sets two apart";
    /* Notes below a fragment show it to be one, unless it stands where a note begins. */
    if (kind == LINE_NOTES && tune->fragment > 0 &&
        !ends_in_comma(text_first(open_text(tune), tune->fragment)))
        tune->fragment = 0;
    else if (kind == LINE_FRAGMENT && tune->fragment == 0 && !is_evenly_wrapped(tune))
        tune->fragment = tune->size;
    add_to_tune(finder, field, notes);
    tune->doubt = cut.doubt ? cut.doubt : tune->doubt;
    tune->is_closed = notes.end < line.end;
    audit_for_tunes(finder, field, (struct text){notes.end, line.end});
    return true;
}

/* In a list, a line may open a tune that is wrapped in its header or damaged, or be a payload. */
static bool take_opening(struct finder *finder, const struct field *field, struct text line)
{
    const bool in_list = is_list(&finder->skipped) && !field->is_nested;
    const bool is_code = in_list && composer_notation.opens(text_trim(line));
    const bool reach = is_within_reach(finder, field) && !finder->open.notation;
    const enum line_kind kind =
        is_code ? LINE_OPENING
        : in_list || text_find(line, ':')
            ? line_kind(line, reach ? open_text(&finder->open) : text_of(""),
                        field->row - finder->open.row <= 1)
            : LINE_OTHER;

    if (kind != LINE_OPENING && !(kind == LINE_PAYLOAD && in_list))
        return false;
    open_tune(finder, field, line, kind == LINE_OPENING ? TENTATIVE : SURE);
    finder->open.notation = is_code ? &composer_notation : NULL;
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
        audit_for_tunes(finder, field, field->text);
        return field->stop;
    }

    const bool has_header = find_header(field->text, &rtttl);
    const bool opens_line = line.start == field->line.start && !field->is_whole;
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
    const bool has_head = find_head(field->text, &rtttl, false, &head);
    if (is_lone && reach && !(field->before_string && tune->state == TENTATIVE) &&
        (!has_head || tune->notation || !text_has_any(text_trim(line), " :")) &&
        take_wrapped(finder, field, line))
        return line.end;
    if (has_head)
        return take_tunes(finder, field, rtttl, head);
    if (is_lone && !field->before_string && take_opening(finder, field, line))
        return line.end;
    audit_for_tunes(finder, field, field->text);
    if (opens_line && tune->state == TENTATIVE)
        settle_tune(finder);
    return field->stop;
}

static void end_line(void *context, const struct field *line)
{
    struct finder *finder = context;
    const struct text visible = text_trim(line->source);

    if (!finder->took_line && !text_is_empty(visible) &&
        count_skipped(&finder->skipped, visible, line->setting != IN_TEXT)) {
        const struct place place = place_of(&finder->lexer, line, visible);

        skip_line(&finder->skipped, &place);
    }
    finder->took_line = finder->skips_line = false;
}

static void take_midi(struct finder *finder, struct input *input)
{
    static char bytes[LONGEST_MIDI];
    struct stream whole = {.buffer = bytes, .capacity = sizeof bytes};

    for (struct text some; !whole.failed && !text_is_empty(some = input_bytes(input));)
        put_in_pieces(&whole, some.start, text_size(some));

    const struct found_tune tune = {NOK_NOTATION_MIDI,
                                    {bytes, bytes + whole.size},
                                    {.source = input->name, .line = 1, .column = 1},
                                    .exists = true};
    diagnostics_next_tune(finder->diagnostics);
    if (whole.failed)
        diagnose(finder->diagnostics, ERROR, &tune.place,
                 "the MIDI file is over the limit of 4 MiB");
    if (!input->failed)
        finder->take(finder->context, &tune);
}

static void refuse_input(const struct finder *finder, const struct input *input)
{
    const struct remarks *remarks = &finder->skipped.remarks;
    const struct remark *remark = remarks->list;
    struct found_tune tune = {
        .place = {.source = input->name, .line = input->first_line, .column = 1}};
    const char *message =
        input->encoding.binary
            ? "found binary data, not a tune; if it holds a ringtone, nok2rtttl reads it"
            : "found no tune; expected one such as name:d=4,o=5,b=125:c,d,e "
              "(nok2rtttl reads binary ringtones)";

    for (size_t i = remarks->count; i-- > 0;) {
        if (strcmp(remarks->list[i].message, COMMENTED_OUT) == 0) {
            remark = &remarks->list[i];
            message = "found no tune but in a comment";
        }
    }
    if (remarks->count > 0)
        tune.place = place_of_remark(remark, input->name);
    diagnostics_next_tune(finder->diagnostics);
    diagnostics_count(finder->diagnostics);
    diagnose(finder->diagnostics, ERROR, &tune.place, "%s", message);
    finder->take(finder->context, &tune);
}

void find_tunes(struct input *input, struct diagnostics *diagnostics, const bool *stopped,
                tune_taker *take, void *context)
{
    static struct window window;
    static struct finder finder;
    struct skipped *skipped = &finder.skipped;

    memset(&finder, 0, offsetof(struct finder, skipped.remarks.list));
    finder.lexer =
        (struct lexer){glance,  take_line,         take_field,           end_line,
                       &finder, .window = &window, .keep = NOTHING_KEPT, .stopped = stopped};
    finder.diagnostics = diagnostics;
    finder.take = take;
    finder.context = context;
    finder.open.state = NO_TUNE;
    if (input->encoding.binary &&
        is_midi((struct text){input->buffer, input->buffer + input->end})) {
        take_midi(&finder, input);
        return;
    }
    window_open(&window, input);
    if (!input->encoding.binary)
        lex_window(&finder.lexer);
    if (input->failed || *stopped)
        return;

    const bool is_open = settle_tune(&finder) && finder.open.state != REFUSED;
    count_traces(&skipped->remarks);
    skipped->due = skipped->remarks.count;
    if (is_open) {
        close_tune(&finder, NULL);
    } else if (finder.found) {
        diagnostics_next_tune(diagnostics);
        tell_skipped(skipped, diagnostics, input->name);
    } else {
        refuse_input(&finder, input);
    }
}
