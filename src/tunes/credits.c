#include "credits.h"

#include "codes.h"
#include "keywords.h"
#include "text/escape.h"

enum {
    NEAREST = 6,   /* rows within which a guess counts */
    FARTHEST = 16, /* and any other credit */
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

/* The owner takes what it lacks. If its record may not end here, that has to be named. */
static void end_record(struct ledger *ledger, bool is_sure)
{
    struct credits *owner = ledger->owner;
    struct credits *waiting = &ledger->waiting;
    const enum standing least = is_sure ? PLACED : NAMED;

    if (owner && waiting->of_title.standing >= least &&
        waiting->of_title.standing > owner->of_title.standing) {
        owner->of_title = waiting->of_title;
        owner->of_title.standing = is_sure ? owner->of_title.standing : GUESSED;
        memcpy(owner->title, waiting->title, sizeof owner->title);
        waiting->of_title.standing = NO_CREDIT;
    }
    if (owner && waiting->of_tempo.standing >= (is_sure ? GUESSED : NAMED) &&
        waiting->of_tempo.standing > owner->of_tempo.standing) {
        owner->of_tempo = waiting->of_tempo;
        owner->of_tempo.standing = is_sure ? owner->of_tempo.standing : GUESSED;
        owner->bpm = waiting->bpm;
        waiting->of_tempo.standing = NO_CREDIT;
    }
    ledger->owner = NULL;
}

/* Forgets the credits that stand so deep or deeper, and no better than so. */
static void forget(struct ledger *ledger, size_t depth, enum standing best)
{
    struct credit *const credits[] = {&ledger->waiting.of_title, &ledger->waiting.of_tempo};

    for (size_t i = 0; i < COUNT_OF(credits); i++)
        if (credits[i]->depth >= depth && credits[i]->standing <= best &&
            (best == NAMED || credits[i]->giver == BY_FIELD))
            credits[i]->standing = NO_CREDIT;
}

static void expire(struct credit *credit, size_t row)
{
    if (row - credit->row > (credit->standing == GUESSED ? NEAREST : FARTHEST))
        credit->standing = NO_CREDIT;
}

static void catch_up(struct ledger *ledger, size_t row)
{
    if (ledger->records != ledger->lexer->records) {
        ledger->records = ledger->lexer->records;
        end_record(ledger, true);
        forget(ledger, 0, NAMED);
    }
    if (row == ledger->row)
        return;
    if (ledger->owner && ledger->depth == 0 && row - ledger->row > 1)
        end_record(ledger, false);
    if (ledger->depth == 0)
        forget(ledger, 0, PLACED);
    expire(&ledger->waiting.of_title, row);
    expire(&ledger->waiting.of_tempo, row);
    ledger->row = row;
}

static void offer_title(struct ledger *ledger, struct text title, enum standing standing,
                        enum giver giver)
{
    struct credits *waiting = &ledger->waiting;

    if (text_is_empty(title) || text_size(title) > LONGEST_CREDIT ||
        standing < waiting->of_title.standing)
        return;
    if (ledger->owner && ledger->owner->of_title.standing >= standing && giver != BY_FIELD)
        end_record(ledger, false);
    waiting->of_title = (struct credit){standing, giver, ledger->depth, ledger->row};
    waiting->untimed = 0;
    memcpy(waiting->title, title.start, text_size(title));
    waiting->title[text_size(title)] = '\0';
}

/* A number without a name could be anything, unless it stands between a title and its tune. */
static void offer_tempo(struct ledger *ledger, uint32_t bpm, bool is_named, enum giver giver)
{
    struct credits *waiting = &ledger->waiting;
    const struct credits *titled =
        ledger->owner && !waiting->of_title.standing ? ledger->owner : waiting;
    const enum standing standing = is_named ? NAMED : titled->of_title.standing ? PLACED : GUESSED;

    if (standing < waiting->of_tempo.standing || bpm == 0 ||
        (!is_named &&
         (standing == PLACED ? bpm < SLOWEST || bpm > FASTEST : !is_ringtone_tempo(bpm))))
        return;
    waiting->of_tempo = (struct credit){standing, giver, ledger->depth, ledger->row};
    waiting->bpm = bpm;
    waiting->untimed = 0;
}

/* Returns whether the words end in a tempo; any before that may be a title. */
static bool offer_tempo_words(struct ledger *ledger, struct text words, enum standing standing,
                              enum giver giver)
{
    struct credits *waiting = &ledger->waiting;
    struct text rest = words;
    uint32_t bpm = 0;
    bool is_named = false;

    if (!take_last_number(&rest, &bpm, &is_named))
        return false;

    const struct text title = without_keywords(bare_title(rest));
    const bool is_column = text_tail(rest) == '\t' || is_one_of(text_tail(text_trim(rest)), ",;|");
    const bool has_title_above = giver != BY_FIELD && !is_column && waiting->of_title.standing &&
                                 waiting->of_title.row + 1 >= ledger->row;
    is_named |= topic_before(rest) == TEMPO_TOPIC || topic_of(rest) == TEMPO_TOPIC;

    const bool may_be_title = !is_named && !is_column;
    if (may_be_title && (bpm < SLOWEST_GUESS || bpm > FASTEST_GUESS || text_tail(words) == ':' ||
                         text_find(rest, '=') || (topic_before(rest) && is_of(*rest.start, LOWER))))
        return false;
    if (!has_title_above)
        offer_title(ledger, may_be_title && !text_is_empty(title) ? bare_title(words) : title,
                    standing, giver);
    offer_tempo(ledger, bpm, is_named, giver);
    if (may_be_title && !has_title_above && waiting->of_tempo.row == waiting->of_title.row)
        waiting->untimed = text_size(title);
    if (may_be_title && !is_ringtone_tempo(bpm) && waiting->of_tempo.standing == PLACED)
        waiting->of_tempo.standing = GUESSED;
    return true;
}

static void offer_words(struct ledger *ledger, struct text words, enum standing standing,
                        enum giver giver)
{
    struct text value = words;
    const struct text key = bare_title(text_take_until(&value, ":="));
    const bool has_key =
        !text_is_empty(value = text_trim(value)) && text_is_empty(without_keywords(key));

    if (has_key && topic_of(key) == TITLE_TOPIC)
        offer_title(ledger, value, NAMED, giver);
    else if (!offer_tempo_words(ledger, words, standing, giver) && !has_key &&
             !text_is_empty(without_keywords(bare_title(words))))
        offer_title(ledger, bare_title(words), standing, giver);
}

/* Beside "bpm", or in lower case inside "Title": {}, a key is one like any other. */
static void note_key(struct ledger *ledger, struct text key)
{
    const struct credit *title = &ledger->waiting.of_title;
    const struct credit *tempo = &ledger->waiting.of_tempo;

    if (!text_is_empty(without_keywords(key)) &&
        !(tempo->standing == NAMED && tempo->depth == ledger->depth) &&
        !(title->standing == AS_KEY && title->depth < ledger->depth && is_of(*key.start, LOWER)))
        offer_title(ledger, key, AS_KEY, BY_FIELD);
}

/* A string, a cell or an element. */
static void note_value(struct ledger *ledger, const struct field *field, struct text value)
{
    const enum topic topic =
        field->kind == STRING ? topic_before(field->label) : topic_of(field->label);
    struct text rest = value;
    uint32_t bpm = 0;
    bool is_named = false;

    if (topic == TITLE_TOPIC &&
        !(field->line_kind == IN_MARKUP && text_is_empty(without_keywords(value))))
        offer_title(ledger, value, NAMED, BY_FIELD);
    else if (topic != OTHER_TOPIC && take_last_number(&rest, &bpm, &is_named) &&
             text_is_empty(without_keywords(rest)) &&
             (topic == TEMPO_TOPIC || !text_is_empty(rest) || ledger->waiting.of_title.standing))
        offer_tempo(ledger, bpm, topic == TEMPO_TOPIC || is_named || !text_is_empty(rest),
                    BY_FIELD);
    else if (field->kind == ELEMENT)
        offer_words(ledger, value, GUESSED, BY_REMARK);
    else if (topic == NO_TOPIC)
        offer_title(ledger, value, PLACED, BY_FIELD);
    else
        forget(ledger, ledger->depth, AS_KEY);
}

static bool is_noted(const struct ledger *ledger, const struct field *field, const char *at)
{
    return position_of(ledger->lexer, field, at) < ledger->noted;
}

void note_line(struct ledger *ledger, const struct field *line)
{
    const struct text text = text_trim(line->text);
    const bool is_value = line->is_whole && line->kind != PLAIN;

    catch_up(ledger, line->row);
    if (ledger->owner && !is_value && text_starts_with(text, "- ") && text_search(text, ": ")) {
        end_record(ledger, true); /* as in YAML */
        spend_credits(ledger);
    }
    if (text_starts_with(text, "---") || text_starts_with(text, "==="))
        ledger->waiting.of_title.row += ledger->waiting.of_title.row + 1 == line->row;
    if (text_size(text) > LONGEST_CREDIT || is_noted(ledger, line, text.start) ||
        (is_value ? is_one_of(text_head(text), "{[") && text_find(text, '"')
                  : line->is_whole || !is_words(text)) ||
        (has_class(text, DECIMAL) && (has_code(text) || shows_keys(text, true))))
        return;
    ledger->noted = position_of(ledger->lexer, line, text.end);
    if (line->is_key && is_value)
        note_key(ledger, text);
    else if (is_value)
        note_value(ledger, line, text);
    else
        offer_words(ledger, text, GUESSED,
                    line->kind == COMMENT || *text.start == '/' ? BY_REMARK : BY_LINE);
}

/* Returns where the number ends. Without a key it has to be an item of a list. */
static const char *note_number(struct ledger *ledger, const struct field *field, const char *at)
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
        offer_tempo(ledger, bpm, true, BY_FIELD);
    else if (topic == OTHER_TOPIC || topic == TITLE_TOPIC)
        forget(ledger, ledger->depth, AS_KEY);
    else if ((text_is_empty(before) || is_one_of(text_tail(before), ",;|([{\"'")) &&
             (text_is_empty(text_trim(rest)) || is_one_of(text_head(text_trim(rest)), ",;|)]}")))
        offer_tempo(ledger, bpm, false, BY_FIELD);
    return rest.start;
}

static void close_bracket(struct ledger *ledger)
{
    if (ledger->owner && ledger->depth <= ledger->owner_depth)
        end_record(ledger, true);
    forget(ledger, ledger->depth, NAMED);
    ledger->depth--;
}

void note_field(struct ledger *ledger, const struct field *field, struct text piece)
{
    if (field->kind == COMMENT && piece.start == text_trim(field->source).start) {
        struct field line = *field;

        line.text = piece;
        note_line(ledger, &line);
    }
    if (field->kind == COMMENT || is_noted(ledger, field, piece.start) ||
        (field->is_whole && !is_one_of(text_head(text_trim(field->line)), "{[") &&
         field->kind != PLAIN))
        return;
    catch_up(ledger, field->row);
    for (const char *at = piece.start; at < piece.end; at++) {
        if (is_alphanumeric(*at))
            at = (is_decimal(*at) ? note_number(ledger, field, at)
                                  : text_span((struct text){at, piece.end}, ALPHANUMERIC)) -
                 1;
        else if (*at == '(' || *at == '[' || *at == '{')
            ledger->depth++;
        else if ((*at == ')' || *at == ']' || *at == '}') && ledger->depth > 0)
            close_bracket(ledger);
        else if (*at == ';' && ledger->depth > 0)
            forget(ledger, ledger->depth, PLACED);
    }
}

void claim_credits(struct ledger *ledger, const struct field *field, struct text lead,
                   struct credits *credits)
{
    struct credit *title = &ledger->waiting.of_title;

    catch_up(ledger, field->row);
    lead = text_trim(lead).end < lead.end &&
                   !text_find((struct text){text_trim(lead).end, lead.end}, '\t')
               ? text_trim(lead)
               : lead;
    if (!text_is_empty(text_trim(lead)))
        offer_words(ledger, lead, is_alphabetic((char)text_tail(lead)) ? GUESSED : PLACED,
                    BY_FIELD);
    /* Around a string, lines are code. */
    if (title->standing == GUESSED && field->kind == STRING && field->is_whole &&
        (title->giver == BY_LINE || field->row - title->row > 2))
        title->standing = NO_CREDIT;
    *credits = ledger->waiting;
    if (credits->untimed > 0 && credits->untimed < sizeof credits->title)
        credits->title[credits->untimed] = '\0';
    spend_credits(ledger);
    ledger->owner = credits;
    ledger->owner_depth = ledger->depth;
}

void settle_credits(struct ledger *ledger, bool at_end)
{
    if (ledger->owner && (at_end || ledger->records != ledger->lexer->records))
        end_record(ledger, ledger->records != ledger->lexer->records);
    ledger->owner = NULL;
}
