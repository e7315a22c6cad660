#include "open_tune.h"

#include "keywords.h"
#include "wrapping.h"

enum {
    LONGEST_SAMPLE = 200 /* bytes of what only resembles a tune */
};

void open_tune(struct finder *finder, const struct field *field, struct text piece,
               enum tune_state state)
{
    struct open_tune *tune = &finder->open;

    close_tune(finder, NULL);
    memset(tune, 0, offsetof(struct open_tune, caption));
    if (state == SURE)
        drop_caption(&finder->nearby);
    tune->state = state;
    tune->start =
        window_spot(finder->lexer.window, position_of(&finder->lexer, field, piece.start));
    tune->row = tune->first_row = field->row;
    tune->is_surrounded = field->is_nested || field->line_kind != IN_TEXT;
    tune->is_closed = field->is_whole;
    tune->among_tunes = is_list(&finder->skipped) && !field->is_nested;
    finder->lexer.keep = tune->start.position;
    add_to_tune(finder, field, piece);
}

static void map_piece(struct finder *finder, const struct field *field, struct text piece,
                      size_t breaks)
{
    struct open_tune *tune = &finder->open;
    uint32_t *offset = tune->offsets + tune->size;

    for (uint32_t i = 0; !tune->is_mapped && i <= tune->size; i++)
        tune->offsets[i] = i;
    tune->is_mapped = true;
    for (; breaks > 0; breaks--, offset++)
        offset[1] = offset[0];
    for (const char *at = piece.start; at <= piece.end; at++)
        *offset++ = (uint32_t)(position_of(&finder->lexer, field, at) - tune->start.position);
}

void add_to_tune(struct finder *finder, const struct field *field, struct text piece)
{
    struct open_tune *tune = &finder->open;
    const size_t breaks = field->row - tune->row < 2 ? field->row - tune->row : 2;
    const size_t end = position_of(&finder->lexer, field, piece.end);

    finder->took_line = true;
    if (tune->state != REFUSED && (end - tune->start.position > TEXT_LIMIT ||
                                   breaks + text_size(piece) > TEXT_LIMIT - tune->size)) {
        close_tune(finder, OVER_TEXT_LIMIT);
        tune->state = REFUSED;
    }
    if (tune->state != REFUSED) {
        if (tune->size > 0 || field->is_clean)
            map_piece(finder, field, piece, breaks);
        memset(tune->text + tune->size, '\n', breaks);
        memcpy(tune->text + tune->size + breaks, piece.start, text_size(piece));
        tune->size += breaks + text_size(piece);
    }
    tune->end = end;
    tune->row = field->row;
    tune->enclosure = field->enclosure;
    tune->kind = field->kind;
    if (tune->state != TENTATIVE)
        end_gap(&finder->skipped, tune->is_surrounded);
}

void caption_tune(struct finder *finder, const struct field *field, struct text lead)
{
    struct open_tune *tune = &finder->open;
    const struct clue *title = &tune->caption.of_title;
    const struct clue *tempo = &tune->caption.of_tempo;
    const bool has_own = text_search(text_first(open_text(tune), 512), ":Tempo=");

    claim_caption(&finder->nearby, field, lead, &tune->caption);
    tune->has_claimed = !has_own;

    const bool by_title =
        title->certainty && title->source != BY_FIELD && title->row < tune->first_row;
    const bool by_tempo =
        tempo->certainty && tempo->source != BY_FIELD && tempo->row < tune->first_row;
    if (!has_own)
        forgive_lines(&finder->skipped,
                      (size_t)by_title + (by_tempo && !(by_title && title->row == tempo->row)));
}

/* A name and a tempo in the tune's own text win over its caption. */
static void add_caption(const struct finder *finder, struct found_tune *found)
{
    const struct caption *caption = &finder->open.caption;
    struct header own = {found->text.start, found->text.start};
    const bool has_tempo = find_tempo(text_first(found->text, 512), &own);

    if (caption->of_title.certainty &&
        text_is_empty(without_keywords((struct text){found->text.start, own.start}))) {
        found->title = caption->title;
        found->title_is_guessed = caption->of_title.certainty == GUESSED;
    }
    if (caption->of_tempo.certainty && !has_tempo) {
        found->bpm = (uint16_t)caption->bpm;
        found->bpm_is_guessed = caption->of_tempo.certainty == GUESSED;
    }
}

/* Key presses look like any numbers, so they need a tempo beside them or the whole input. */
static bool is_meant(const struct finder *finder, struct text text)
{
    const struct open_tune *tune = &finder->open;
    struct header header;

    if (!tune->notation)
        return find_header(text, &header) || (tune->among_tunes && is_damaged_tune(text));
    if (tune->notation == &composer_notation &&
        end_of_keys(text, &(size_t){0}) == text_trim(text).end)
        return shows_keys(text, tune->caption.of_tempo.certainty == NAMED) &&
               (tune->caption.of_tempo.certainty || (finder->at_end && finder->skipped.gap == 0));
    return tune->notation->is_meant(text);
}

bool is_evenly_wrapped(const struct open_tune *tune)
{
    const struct text text = open_text(tune);
    const char *feed = text_find(text, '\n');
    const char *last = text.end;

    while (feed && last[-1] != '\n')
        last--;
    return feed && feed - text.start == text.end - last;
}

static struct found_tune found_tune_of(const struct finder *finder)
{
    const struct open_tune *tune = &finder->open;
    struct found_tune found = {.notation =
                                   tune->notation ? tune->notation->notation : NOK_NOTATION_RTTTL,
                               .text = open_text(tune),
                               .place = window_place(finder->lexer.window, tune->start, tune->end),
                               .offsets = tune->is_mapped ? tune->offsets : NULL,
                               .file_name = finder->lexer.window->input->file_name,
                               .guessed = window_guessed(finder->lexer.window, tune->start.line),
                               .exists = true};

    found.place.piece.end = found.place.piece.start;
    return found;
}

struct place place_in_tune(const struct found_tune *tune, size_t offset, size_t length)
{
    struct place place = tune->place;
    const uint32_t *offsets = tune->offsets;
    const char *start = place.piece.start;

    if (place.text.start) {
        place.piece.start = start + (offsets ? offsets[offset] : offset);
        place.piece.end = length == 0 ? place.piece.start
                          : offsets   ? start + offsets[offset + length - 1] + 1
                                      : start + offset + length;
    }
    return place;
}

/* Among other text, a header that has no notes; anywhere, a line that explains the format. */
static const char *why_no_tune(const struct open_tune *tune)
{
    const struct text text = open_text(tune);

    if (tune->notation || tune->is_bare || tune->size > LONGEST_SAMPLE)
        return NULL;
    if (is_grammar(text))
        return "skipped this, which shows the format of a tune and is none";
    return (tune->is_surrounded || !tune->among_tunes) && lacks_notes(text)
               ? "skipped this header, which has no notes"
               : NULL;
}

/* "Favourites:" could have been the start of a wrapped tune, until nothing went on with it. */
bool settle_tune(struct finder *finder)
{
    struct open_tune *tune = &finder->open;
    struct text text = open_text(tune);

    if (tune->state == NO_TUNE || tune->state == REFUSED)
        return tune->state == REFUSED;

    const bool meant = tune->state == SURE || is_meant(finder, text);
    const char *reason = meant ? why_no_tune(tune) : NULL;
    if (meant && !reason) {
        if (tune->state == TENTATIVE)
            end_gap(&finder->skipped, tune->is_surrounded);
        tune->state = SURE;
        return true;
    }

    const struct found_tune found = found_tune_of(finder);
    const char *trace = reason ? text.start : find_tune_trace(text);
    const struct text line = text_trim(text_take_until(&text, "\n"));
    const struct place place = place_in_tune(
        &found, (size_t)((trace ? trace : line.start) - tune->text), trace ? 0 : text_size(line));
    if (trace)
        add_traces(&finder->skipped.remarks, &place, reason ? reason : unread_tune, 1);
    else if (count_skipped(&finder->skipped, line, tune->is_surrounded))
        skip_line(&finder->skipped, &place);
    tune->state = NO_TUNE;
    finder->lexer.keep = NOTHING_KEPT;
    return false;
}

/* A last line of "#" is far more often an empty comment than a sharp; the rest are notes. */
static void warn_of_fragment(const struct finder *finder, struct found_tune *found)
{
    const struct text fragment =
        text_trim((struct text){found->text.start + finder->open.fragment, found->text.end});
    const struct place place =
        place_in_tune(found, (size_t)(fragment.start - found->text.start), text_size(fragment));
    struct text rest = fragment;

    text_skip(&rest, "# \t\n");
    if (text_is_empty(rest))
        found->text.end = fragment.start;
    diagnose(
        finder->search->diagnostics, WARNING_GUESS, &place,
        text_is_empty(rest)
            ? "skipped this line; if it is the last note's sharp, join it to that"
            : "read this line as a piece of a note; if it is not, set it off with a blank line");
}

void close_tune(struct finder *finder, const char *error)
{
    struct open_tune *tune = &finder->open;

    if (finder->nearby.owner)
        settle_caption(&finder->nearby, finder->at_end);
    if ((error || settle_tune(finder)) && tune->state != REFUSED) {
        struct found_tune found = found_tune_of(finder);

        if (tune->notation == &composer_notation && is_in_keys(found.text))
            found.notation = NOK_NOTATION_KEYS;
        if (tune->has_claimed)
            add_caption(finder, &found);
        diagnostics_next_tune(finder->search->diagnostics);
        tell_skipped(&finder->skipped, finder->search->diagnostics, found.place.source);
        if (error)
            diagnose(finder->search->diagnostics, ERROR, &found.place, "%s", error);
        else if (tune->fragment > 0)
            warn_of_fragment(finder, &found);
        if (tune->doubt)
            diagnose(finder->search->diagnostics, WARNING_GUESS, &found.place, "%s", tune->doubt);
        finder->found = true;
        finder->search->take(finder->search->context, &found);
    }
    tune->state = NO_TUNE;
    finder->lexer.keep = NOTHING_KEPT;
}
