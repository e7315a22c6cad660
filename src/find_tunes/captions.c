#include "captions.h"

#include "codes.h"
#include "keywords.h"
#include "text/escape.h"

enum {
    NEAREST = 6,   /* rows within which a guess counts */
    FARTHEST = 16, /* and any other clue */
    SLOWEST = 25,
    FASTEST = 900,
    SLOWEST_GUESS = 40, /* of a number that ends words */
    FASTEST_GUESS = 250,
};

static bool is_ringtone_tempo(uint32_t bpm)
{
    for (unsigned tempo = 0; nok_tempo_bpm(tempo) > 0; tempo++)
        if (nok_tempo_bpm(tempo) == bpm)
            return true;
    return false;
}

/*
 * A title or tempo may follow its tune, so the last tune now takes those that it lacks. Unless the
 * record surely ends here, it takes only those that have a key, and as guesses.
 */
static void end_record(struct nearby *nearby, bool is_sure)
{
    struct caption *owner = nearby->owner;
    struct caption *waiting = &nearby->waiting;
    const enum certainty least = is_sure ? PLACED : NAMED;

    if (owner && waiting->of_title.certainty >= least &&
        waiting->of_title.certainty > owner->of_title.certainty) {
        owner->of_title = waiting->of_title;
        owner->of_title.certainty = is_sure ? owner->of_title.certainty : GUESSED;
        memcpy(owner->title, waiting->title, sizeof owner->title);
        waiting->of_title.certainty = NO_CLUE;
    }
    if (owner && waiting->of_tempo.certainty >= (is_sure ? GUESSED : NAMED) &&
        waiting->of_tempo.certainty > owner->of_tempo.certainty) {
        owner->of_tempo = waiting->of_tempo;
        owner->of_tempo.certainty = is_sure ? owner->of_tempo.certainty : GUESSED;
        owner->bpm = waiting->bpm;
        waiting->of_tempo.certainty = NO_CLUE;
    }
    nearby->owner = NULL;
}

/*
 * Forgets the waiting title and tempo if they stand within `depth` brackets or more, and are no
 * more certain than `best`. So in [{"name": "A"}, {"notes": "8c1"}] the first } forgets A. Comments
 * and lines above a tune are forgotten only with all the rest, at NAMED.
 */
static void forget(struct nearby *nearby, size_t depth, enum certainty best)
{
    struct clue *const clues[] = {&nearby->waiting.of_title, &nearby->waiting.of_tempo};

    for (size_t i = 0; i < COUNT_OF(clues); i++)
        if (clues[i]->depth >= depth && clues[i]->certainty <= best &&
            (best == NAMED || clues[i]->source == BY_FIELD))
            clues[i]->certainty = NO_CLUE;
}

static void expire(struct clue *clue, size_t row)
{
    if (row - clue->row > (clue->certainty == GUESSED ? NEAREST : FARTHEST))
        clue->certainty = NO_CLUE;
}

static void catch_up(struct nearby *nearby, size_t row)
{
    if (nearby->records != nearby->lexer->records) {
        nearby->records = nearby->lexer->records;
        end_record(nearby, true);
        forget(nearby, 0, NAMED);
    }
    if (row == nearby->row)
        return;
    if (nearby->owner && nearby->depth == 0 && row - nearby->row > 1)
        end_record(nearby, false);
    if (nearby->depth == 0)
        forget(nearby, 0, PLACED);
    expire(&nearby->waiting.of_title, row);
    expire(&nearby->waiting.of_tempo, row);
    nearby->row = row;
}

static void offer_title(struct nearby *nearby, struct text title, enum certainty certainty,
                        enum source source)
{
    struct caption *waiting = &nearby->waiting;

    if (text_is_empty(title) || text_size(title) > LONGEST_CAPTION ||
        certainty < waiting->of_title.certainty)
        return;
    if (nearby->owner && nearby->owner->of_title.certainty >= certainty && source != BY_FIELD)
        end_record(nearby, false);
    waiting->of_title = (struct clue){certainty, source, nearby->depth, nearby->row};
    waiting->untimed = 0;
    memcpy(waiting->title, title.start, text_size(title));
    waiting->title[text_size(title)] = '\0';
}

/* A number without a name could be anything, unless it stands between a title and its tune. */
static void offer_tempo(struct nearby *nearby, uint32_t bpm, bool is_named, enum source source)
{
    struct caption *waiting = &nearby->waiting;
    const struct caption *titled =
        nearby->owner && !waiting->of_title.certainty ? nearby->owner : waiting;
    const enum certainty certainty = is_named                     ? NAMED
                                     : titled->of_title.certainty ? PLACED
                                                                  : GUESSED;

    if (certainty < waiting->of_tempo.certainty || bpm == 0 ||
        (!is_named &&
         (certainty == PLACED ? bpm < SLOWEST || bpm > FASTEST : !is_ringtone_tempo(bpm))))
        return;
    waiting->of_tempo = (struct clue){certainty, source, nearby->depth, nearby->row};
    waiting->bpm = bpm;
    waiting->untimed = 0;
}

/* Returns whether the words end in a tempo; any before that may be a title. */
static bool offer_tempo_words(struct nearby *nearby, struct text words, enum certainty certainty,
                              enum source source)
{
    struct caption *waiting = &nearby->waiting;
    struct text rest = words;
    uint32_t bpm = 0;
    bool is_named = false;

    if (!take_last_number(&rest, &bpm, &is_named))
        return false;

    const struct text title = without_keywords(bare_title(rest));
    const bool is_column = text_tail(rest) == '\t' || is_one_of(text_tail(text_trim(rest)), ",;|");
    const bool has_title_above = source != BY_FIELD && !is_column && waiting->of_title.certainty &&
                                 waiting->of_title.row + 1 >= nearby->row;
    is_named |= topic_before(rest) == TEMPO_TOPIC || topic_of(rest) == TEMPO_TOPIC;

    const bool may_be_title = !is_named && !is_column;
    if (may_be_title && (bpm < SLOWEST_GUESS || bpm > FASTEST_GUESS || text_tail(words) == ':' ||
                         text_find(rest, '=') || (topic_before(rest) && is_of(*rest.start, LOWER))))
        return false;
    if (!has_title_above)
        offer_title(nearby, may_be_title && !text_is_empty(title) ? bare_title(words) : title,
                    certainty, source);
    offer_tempo(nearby, bpm, is_named, source);
    if (may_be_title && !has_title_above && waiting->of_tempo.row == waiting->of_title.row)
        waiting->untimed = text_size(title);
    if (may_be_title && !is_ringtone_tempo(bpm) && waiting->of_tempo.certainty == PLACED)
        waiting->of_tempo.certainty = GUESSED;
    return true;
}

static void offer_words(struct nearby *nearby, struct text words, enum certainty certainty,
                        enum source source)
{
    struct text value = words;
    const struct text key = text_take_until(&value, ":=");
    const bool has_key = !text_is_empty(value = text_trim(value)) &&
                         text_is_empty(without_keywords(bare_title(key)));

    if (has_key && topic_of(bare_title(key)) == TITLE_TOPIC)
        offer_title(nearby, value, NAMED, source);
    else if (!offer_tempo_words(nearby, words, certainty, source) && !has_key &&
             !text_is_empty(without_keywords(words = bare_title(words))))
        offer_title(nearby, words, certainty, source);
}

/*
 * A key may be the title, as in {"Wren": "8c1"}. It is not if "bpm" stands beside it, or if it is a
 * lower-case key within such a title's record.
 */
static void note_key(struct nearby *nearby, struct text key)
{
    const struct clue *title = &nearby->waiting.of_title;
    const struct clue *tempo = &nearby->waiting.of_tempo;

    if (!text_is_empty(without_keywords(key)) &&
        !(tempo->certainty == NAMED && tempo->depth == nearby->depth) &&
        !(title->certainty == AS_KEY && title->depth < nearby->depth && is_of(*key.start, LOWER)))
        offer_title(nearby, key, AS_KEY, BY_FIELD);
}

/* A string, a cell or an element. */
static void note_value(struct nearby *nearby, const struct field *field, struct text value)
{
    const enum topic topic =
        field->kind == STRING ? topic_before(field->label) : topic_of(field->label);
    struct text rest = value;
    uint32_t bpm = 0;
    bool is_named = false;

    if (topic == TITLE_TOPIC &&
        !(field->line_kind == IN_MARKUP && text_is_empty(without_keywords(value))))
        offer_title(nearby, value, NAMED, BY_FIELD);
    else if (topic != OTHER_TOPIC && take_last_number(&rest, &bpm, &is_named) &&
             text_is_empty(without_keywords(rest)) &&
             (topic == TEMPO_TOPIC || !text_is_empty(rest) || nearby->waiting.of_title.certainty))
        offer_tempo(nearby, bpm, topic == TEMPO_TOPIC || is_named || !text_is_empty(rest),
                    BY_FIELD);
    else if (field->kind == ELEMENT)
        offer_words(nearby, value, GUESSED, BY_REMARK);
    else if (topic == NO_TOPIC)
        offer_title(nearby, value, PLACED, BY_FIELD);
    else
        forget(nearby, nearby->depth, AS_KEY);
}

static bool is_noted(const struct nearby *nearby, const struct field *field, const char *at)
{
    return position_of(nearby->lexer, field, at) < nearby->noted;
}

void note_line(struct nearby *nearby, const struct field *line)
{
    const struct text text = text_trim(line->text);
    const bool is_value = line->is_whole && line->kind != PLAIN;

    catch_up(nearby, line->row);
    if (nearby->owner && !is_value && text_starts_with(text, "- ") && text_search(text, ": ")) {
        end_record(nearby, true); /* as in YAML */
        drop_caption(nearby);
    }
    if (text_starts_with(text, "---") || text_starts_with(text, "==="))
        nearby->waiting.of_title.row += nearby->waiting.of_title.row + 1 == line->row;
    if (text_size(text) > LONGEST_CAPTION || is_noted(nearby, line, text.start) ||
        (is_value ? is_one_of(text_head(text), "{[") && text_find(text, '"')
                  : line->is_whole || !is_words(text)) ||
        (has_class(text, DECIMAL) && (has_code(text) || shows_keys(text, true))))
        return;
    nearby->noted = position_of(nearby->lexer, line, text.end);
    if (line->is_key && is_value)
        note_key(nearby, text);
    else if (is_value)
        note_value(nearby, line, text);
    else
        offer_words(nearby, text, GUESSED,
                    line->kind == COMMENT || *text.start == '/' ? BY_REMARK : BY_LINE);
}

/* Returns where the number ends. Without a key it has to be an item of a list. */
static const char *note_number(struct nearby *nearby, const struct field *field, const char *at)
{
    const struct text before = text_trim(text_last((struct text){field->line.start, at}, 48));
    struct text rest = {at, field->text.end};
    uint32_t bpm = 0;

    take_number(&rest, 10, 4, &bpm);
    text_take(&rest, ".0");
    if (bpm < SLOWEST || is_alphanumeric((char)text_head(rest)) || text_head(rest) == '.')
        return text_span((struct text){at, field->text.end}, ALPHANUMERIC);

    const enum topic topic = topic_before(before);
    if (topic == TEMPO_TOPIC || (topic == NO_TOPIC && text_equals(text_last(before, 5), "tempo")))
        offer_tempo(nearby, bpm, true, BY_FIELD);
    else if (topic == OTHER_TOPIC || topic == TITLE_TOPIC)
        forget(nearby, nearby->depth, AS_KEY);
    else if ((text_is_empty(before) || is_one_of(text_tail(before), ",;|([{\"'")) &&
             (text_is_empty(text_trim(rest)) || is_one_of(text_head(text_trim(rest)), ",;|)]}")))
        offer_tempo(nearby, bpm, false, BY_FIELD);
    return rest.start;
}

static void close_bracket(struct nearby *nearby)
{
    if (nearby->owner && nearby->depth <= nearby->owner_depth)
        end_record(nearby, true);
    forget(nearby, nearby->depth, NAMED);
    nearby->depth--;
}

void note_field(struct nearby *nearby, const struct field *field, struct text piece)
{
    if (field->kind == COMMENT && piece.start == text_trim(field->source).start) {
        struct field line = *field;

        line.text = piece;
        note_line(nearby, &line);
    }
    if (field->kind == COMMENT || is_noted(nearby, field, piece.start) ||
        (field->is_whole && !is_one_of(text_head(text_trim(field->line)), "{[") &&
         field->kind != PLAIN))
        return;
    catch_up(nearby, field->row);
    for (const char *at = piece.start; at < piece.end; at++) {
        if (is_alphanumeric(*at))
            at = (is_decimal(*at) ? note_number(nearby, field, at)
                                  : text_span((struct text){at, piece.end}, ALPHANUMERIC)) -
                 1;
        else if (*at == '(' || *at == '[' || *at == '{')
            nearby->depth++;
        else if ((*at == ')' || *at == ']' || *at == '}') && nearby->depth > 0)
            close_bracket(nearby);
        else if (*at == ';' && nearby->depth > 0)
            forget(nearby, nearby->depth, PLACED);
    }
}

void claim_caption(struct nearby *nearby, const struct field *field, struct text lead,
                   struct caption *caption)
{
    struct clue *title = &nearby->waiting.of_title;

    catch_up(nearby, field->row);
    lead = text_trim(lead).end < lead.end &&
                   !text_find((struct text){text_trim(lead).end, lead.end}, '\t')
               ? text_trim(lead)
               : lead;
    if (!text_is_empty(text_trim(lead)))
        offer_words(nearby, lead, is_alphabetic((char)text_tail(lead)) ? GUESSED : PLACED,
                    BY_FIELD);
    /* Around a string, lines are code. */
    if (title->certainty == GUESSED && field->kind == STRING && field->is_whole &&
        (title->source == BY_LINE || field->row - title->row > 2))
        title->certainty = NO_CLUE;
    *caption = nearby->waiting;
    if (caption->untimed > 0 && caption->untimed < sizeof caption->title)
        caption->title[caption->untimed] = '\0';
    drop_caption(nearby);
    nearby->owner = caption;
    nearby->owner_depth = nearby->depth;
}

void settle_caption(struct nearby *nearby, bool at_end)
{
    if (nearby->owner && (at_end || nearby->records != nearby->lexer->records))
        end_record(nearby, nearby->records != nearby->lexer->records);
    nearby->owner = NULL;
}
