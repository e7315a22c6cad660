#include "codes.h"

enum {
    JUDGED = 512,      /* bytes: the start of a line tells what it is */
    WIDEST_WRAP = 100, /* a longer line was not wrapped */
    SURE_RUN = 4,      /* codes */
};

#define GAPS " \t\n,;\xC2\xA0"

bool find_tempo(struct text text, struct header *header)
{
    const char *own = text_search(text_first(text, JUDGED), ":Tempo=");

    for (const char *at = own ? own : text.start; text.end - at > 5; at++) {
        struct text rest = {at, text.end};

        if ((*at | 0x20) != 't' || !text_take(&rest, "tempo"))
            continue;
        text_skip(&rest, "=: ");
        if (text_skip(&rest, "0123456789") == 0)
            continue;
        text_skip(&rest, " ");
        text_take(&rest, "bpm");
        text_take(&rest, ")");
        text_take(&rest, ":");
        text_skip(&rest, " \t\n");
        *header = (struct header){at - (at > text.start && at[-1] == ':'), rest.start};
        return true;
    }
    return false;
}

static struct text codes_of(struct text tune)
{
    struct header header = {tune.start, tune.start};

    find_tempo(text_first(tune, JUDGED), &header);
    return (struct text){header.end, tune.end};
}

enum word {
    OTHER_WORD,
    BARE_NOTE, /* 8c, or 8p: RTTTL has these too */
    SIGNED,    /* 8#c, or 8-: it has not */
    CODE,      /* 8c2 */
};

static bool is_length(struct text digits)
{
    return is_listed(digits, "1 2 4 8 16 32 64 6 12 24 48");
}

/* Takes a note from the start of the word. Only one with an octave may have more after it. */
static enum word take_code(struct text *word)
{
    const char *letter = text_span(*word, DECIMAL);

    if (letter == word->end || !is_length((struct text){word->start, letter}))
        return OTHER_WORD;
    word->start = letter;
    text_take(word, ".");

    const bool is_sharp = text_take(word, "#");
    const uint32_t pitch = text_is_empty(*word) ? 0 : text_next(word);
    text_skip(word, "#.");
    if (pitch == '-' || (pitch >= 0x2010 && pitch <= 0x2212))
        return SIGNED;
    if (text_is_empty(*word))
        return !is_one_of(pitch, "abcdefghp") ? OTHER_WORD : is_sharp ? SIGNED : BARE_NOTE;
    return is_one_of(pitch, "abcdefgh") && is_one_of(text_next(word), "123") ? CODE : OTHER_WORD;
}

/*
 * After a code may come punctuation, or further codes whose space was lost, as in 4a28b2. Anything
 * else makes it a part of something longer, such as the number 1e100 or an SVG path's 2h3v2 or
 * 2c1.5.
 */
static enum word judge_word(struct text word)
{
    const enum word first = is_decimal((char)text_head(word)) ? take_code(&word) : OTHER_WORD;

    if (first != CODE)
        return text_is_empty(word) ? first : OTHER_WORD;
    while (is_decimal((char)text_head(word)))
        if (take_code(&word) == OTHER_WORD)
            return OTHER_WORD;
    text_skip(&word, ".-");
    return is_alphanumeric((char)text_head(word)) ? OTHER_WORD : CODE;
}

bool has_code(struct text text)
{
    while (!text_is_empty(text))
        if (judge_word(text_take_until(&text, GAPS ":\"'<>")) == CODE)
            return true;
    return false;
}

/* Returns how many words are notes, or 0 if most are not, or none is Composer's alone. */
static size_t count_codes(struct text text, size_t *others)
{
    size_t counts[CODE + 1] = {0};
    const bool is_cut = text_size(text) > JUDGED;

    for (text = text_first(text, JUDGED); !text_is_empty(text) && counts[OTHER_WORD] < 8;) {
        const struct text word = text_take_until(&text, GAPS);

        counts[judge_word(word)] += !text_is_empty(word) && !(is_cut && text_is_empty(text));
    }
    *others = counts[OTHER_WORD];

    const size_t notes = counts[BARE_NOTE] + counts[SIGNED] + counts[CODE];
    return (counts[CODE] > 0 || (counts[SIGNED] > 0 && notes > 2 * *others)) && notes > *others
               ? notes
               : 0;
}

static bool is_mostly_codes(struct text text)
{
    size_t others = 0;

    return count_codes(text, &others) > 0;
}

/* A name ends at a colon, a column's end, a word, or a number that is no duration. */
static const char *start_of_codes(struct text text)
{
    const char *start = text.start;

    for (struct text rest = text_first(text, JUDGED); text_find(rest, ':'); start = rest.start)
        text_take_until(&rest, ":");
    for (struct text rest = {start, text_first(text, JUDGED).end}; !text_is_empty(rest);) {
        const struct text word = text_take_until(&rest, GAPS "|=)");

        if (judge_word(word) != OTHER_WORD &&
            !has_word(text_first((struct text){word.end, rest.end}, 6)))
            break;
        if (has_word(word) || (word.end < rest.end && is_one_of((uint8_t)*word.end, "\t|=)")) ||
            (text_span(word, DECIMAL) == word.end && !text_is_empty(word) && !is_length(word)) ||
            (start == word.start && start > text.start && text_equals(word, "-")))
            start = rest.start;
    }
    return text_trim((struct text){start, text.end}).start;
}

/* 4C1 4C2 and 1e2, 1e3 are numbers. */
static bool could_be_numbers(struct text codes, size_t count, size_t others)
{
    codes = text_first(codes, JUDGED);
    if (text_has_any(codes, "ghGH#-") || (count >= (size_t)2 * SURE_RUN && !text_find(codes, ',')))
        return false;
    return others > 0 ? count < SURE_RUN
                      : (text_find(codes, ',') && !text_has_any(codes, "abcdfABCDF")) ||
                            text_find(codes, '\t');
}

bool find_codes(struct text text, enum expectation expectation, struct header *header)
{
    size_t others = 0;
    size_t words = 0;

    if (!has_class(text, DECIMAL))
        return false; /* most fields end here */
    if (find_tempo(text, header)) {
        const struct text codes = {header->end, text.end};

        /* With RTTTL's notes, it is RTTTL with an unknown control. */
        return has_code(text_first(codes, 8)) || is_mostly_codes(codes) || text_is_empty(codes) ||
               end_of_keys(codes, &words) > codes.start ||
               (is_decimal(*codes.start) && !is_mostly_notes(codes));
    }
    if (expectation == AFTER_NOTES)
        return false;

    const char *colon = text_find(text_first(text, JUDGED), ':');
    header->start = header->end =
        text_trim(
            (struct text){colon && expectation == AFTER_TEMPO ? colon + 1 : text.start, text.end})
            .start;
    if (expectation >= ALONE_SO_FAR &&
        shows_keys((struct text){header->end, text.end}, expectation == AFTER_TEMPO))
        return true;
    header->start = header->end = start_of_codes(text);

    const struct text codes = {header->end, text.end};
    const size_t count = count_codes(codes, &others);
    const struct text lead = text_trim((struct text){text.start, codes.start});
    if (!has_code(text_first(codes, JUDGED)) &&
        (!has_class(codes, LOWER | UPPER) || (expectation < AFTER_TEMPO && count < SURE_RUN)))
        return false;
    if (expectation == AFTER_TEMPO && text_is_empty(lead))
        return count > 0;
    return count >= (text_is_empty(lead) || text_tail(lead) == ':' ? 2 : SURE_RUN) &&
           !could_be_numbers(codes, count, others);
}

bool is_in_keys(struct text tune)
{
    const struct text codes = text_trim(codes_of(tune));
    const struct text keys = {codes.start, end_of_keys(codes, &(size_t){0})};
    const struct text head = text_trim((struct text){tune.start, codes.start});

    /* A row of plain numbers needs a header as we write it. */
    return !text_is_empty(keys) && !has_code(codes) &&
           (text_has_any(keys, "*#") || shows_keys(keys, true) || text_tail(head) == ':' ||
            text_search(head, ":Tempo="));
}

bool codes_go_on(struct text line, struct text tune, bool adjacent, bool has_tempo)
{
    const struct text codes = text_trim(codes_of(tune));
    const char *last = tune.end;
    struct text rest = line = text_trim(line);
    const struct text word = text_take_until(&rest, GAPS);
    size_t words = 0;

    while (last > tune.start && tune.end - last <= WIDEST_WRAP && last[-1] != '\n')
        last--;
    if (text_find(line, ':') || find_tempo(line, &(struct header){NULL, NULL}) ||
        (!adjacent && !text_is_empty(codes) && text_tail(codes) != ','))
        return false;
    if (end_of_keys(line, &words) == line.end && !has_code(text_first(codes, JUDGED)))
        return words > 0;

    /* A title may open with a number, or be one. */
    if (!is_decimal((char)text_head(line)) ||
        (is_mostly_codes(line) ? start_of_codes(line) > line.start
                               : has_word(line) || (text_span(word, DECIMAL) == word.end &&
                                                    !is_length(line) && !text_is_empty(codes))))
        return false;
    return text_is_empty(codes) || text_tail(codes) == ',' || has_tempo ||
           tune.end - last <= WIDEST_WRAP;
}

static bool opens_composer(struct text line)
{
    return text_size(line) <= 5 && judge_word(line) == CODE;
}

static bool composer_is_meant(struct text tune)
{
    const struct text start = text_first(tune, JUDGED);

    return is_mostly_codes(codes_of(tune)) || is_in_keys(tune) || text_search(start, ":Tempo=") ||
           (text_search(start, "Tempo=") && !text_is_empty(codes_of(tune)));
}

const struct text_notation composer_notation = {NOK_NOTATION_COMPOSER, opens_composer, NULL,
                                                composer_is_meant};
