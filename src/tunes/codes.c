/* How Composer codes are known. */
#include "other_notations.h"

enum {
    JUDGED = 512,      /* bytes: the start of a line tells what it is */
    WIDEST_WRAP = 100, /* a longer line was not wrapped */
};

/* Finds the word Tempo before a number, and what follows both. */
static bool find_tempo(struct text text, struct header *header)
{
    for (const char *at = text.start; text.end - at > 5; at++) {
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

/* Without a tempo, any name ends at the last colon. */
static bool find_head(struct text text, struct header *header)
{
    if (find_tempo(text, header))
        return true;
    *header = (struct header){text.start, text.start};
    for (const char *colon;
         (colon = text_find(text_first((struct text){header->end, text.end}, JUDGED), ':'));)
        *header = (struct header){colon, colon + 1};
    return false;
}

static struct text codes_of(struct text text)
{
    struct header header;

    find_head(text, &header);
    return (struct text){header.end, text.end};
}

static bool is_length(struct text digits)
{
    static const char *const lengths[] = {"1",  "2", "4",  "8",  "16", "32",
                                          "64", "6", "12", "24", "48"};

    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        if (text_equals(digits, lengths[i]))
            return true;
    return false;
}

/* A word that opens as 8#c2 does. Rests are left to the caller, since prose and RTTTL have them. */
static bool is_sounding_code(struct text word)
{
    const char *letter = text_span(word, DECIMAL);

    if (!is_length((struct text){word.start, letter}))
        return false;
    word.start = letter;
    text_take(&word, ".");
    text_take(&word, "#");
    if (text_is_empty(word) || !is_one_of(text_next(&word), "abcdefgh"))
        return false;
    text_take(&word, "#");
    text_take(&word, ".");
    if (text_is_empty(word) || !is_one_of(text_next(&word), "123"))
        return false;
    /* After a lost space comes another code, not the rest of a number such as 1e100. */
    letter = text_span(word, DECIMAL);
    if (letter > word.start)
        return letter < word.end && is_one_of((uint8_t)*letter | 0x20U, "abcdefghp#.-");
    return text_size(word) != 1 || !is_alphanumeric(*word.start);
}

bool has_code(struct text text)
{
    while (!text_is_empty(text))
        if (is_sounding_code(text_take_until(&text, " \t\n,;:\"'<>")))
            return true;
    return false;
}

static bool is_mostly_codes(struct text text, size_t least)
{
    size_t codes = 0;
    size_t rests = 0;
    size_t others = 0;

    for (text = text_first(text, JUDGED); !text_is_empty(text) && others < 8;) {
        const struct text word = text_take_until(&text, " \t\n,;\xC2\xA0");

        if (is_sounding_code(word))
            codes++;
        else if (!text_is_empty(word) && is_decimal(*word.start) &&
                 is_one_of((uint8_t)word.end[-1], "-pP"))
            rests++;
        else
            others += !text_is_empty(word);
    }
    return codes > others && codes + rests >= least;
}

bool find_codes(struct text text, bool needs_tempo, struct header *header)
{
    if (!has_class(text, DECIMAL))
        return false; /* most fields end here */

    const bool has_tempo = find_head(text, header);
    const struct text codes = {header->end, text.end};
    if (!has_tempo) /* but "1e2, 1e3," are numbers */
        return !needs_tempo && is_mostly_codes(codes, 2) &&
               (!text_find(codes, ',') || text_has_any(codes, "abcdfghABCDFGH#-"));
    /* With RTTTL's notes, it is RTTTL with an unknown control. */
    return is_mostly_codes(text_first(codes, 24), 1) || is_mostly_codes(codes, 1) ||
           text_is_empty(codes) || (is_decimal(*codes.start) && !is_mostly_notes(codes));
}

static bool opens_composer(struct text line)
{
    return text_size(line) <= 5 && is_sounding_code(line);
}

static bool composer_takes(struct text line, struct text tune, bool adjacent)
{
    struct header header;
    const bool has_tempo = find_head(text_first(tune, JUDGED), &header);
    const bool has_codes = header.end < tune.end;
    const char *last = tune.end;

    while (last > tune.start && tune.end - last <= WIDEST_WRAP && last[-1] != '\n')
        last--;
    line = text_trim(line);
    if (text_find(line, ':') || find_tempo(line, &header) || !is_decimal((char)text_head(line)) ||
        (has_word(line) && !is_mostly_codes(line, 1)))
        return false;
    if (!has_codes || text_tail(text_trim(tune)) == ',')
        return true;
    return adjacent && (has_tempo || tune.end - last <= WIDEST_WRAP);
}

static bool composer_is_meant(struct text tune)
{
    return is_mostly_codes(codes_of(tune), 1) || text_search(text_first(tune, JUDGED), ":Tempo=") ||
           (text_search(text_first(tune, JUDGED), "Tempo=") && !text_is_empty(codes_of(tune)));
}

bool lacks_tempo(struct text tune)
{
    return !find_tempo(text_first(tune, JUDGED), &(struct header){NULL, NULL});
}

const struct text_notation composer_notation = {NOK_NOTATION_COMPOSER, opens_composer,
                                                composer_takes, composer_is_meant};
