#include "keywords.h"

#include "base/compiler.h"
#include "text/escape.h"

static const struct {
    const char *word;
    enum topic topic;
    bool is_common; /* in titles too, so it counts only as all of a key */
} keywords[] = {
    {"tempo", TEMPO_TOPIC, false},    {"bpm", TEMPO_TOPIC, false},
    {"speed", TEMPO_TOPIC, true},     {"t", TEMPO_TOPIC, true},
    {"title", TITLE_TOPIC, false},    {"name", TITLE_TOPIC, false},
    {"songname", TITLE_TOPIC, false}, {"song", TITLE_TOPIC, true},
    {"tune", TITLE_TOPIC, true},      {"melody", TITLE_TOPIC, true},
    {"track", TITLE_TOPIC, true},     {"label", TITLE_TOPIC, true},
    {"ringtone", TITLE_TOPIC, true},  {"tone", TITLE_TOPIC, true},
    {"note", OTHER_TOPIC, false},     {"code", OTHER_TOPIC, false},
    {"composer", OTHER_TOPIC, false}, {"nokia", OTHER_TOPIC, true},
    {"key", OTHER_TOPIC, true},       {"keypress", OTHER_TOPIC, false},
    {"data", OTHER_TOPIC, true},      {"text", OTHER_TOPIC, true},
    {"value", OTHER_TOPIC, true},     {"file", OTHER_TOPIC, false},
    {"artist", OTHER_TOPIC, false},   {"author", OTHER_TOPIC, false},
    {"user", OTHER_TOPIC, false},     {"melodie", OTHER_TOPIC, true},
    {"item", OTHER_TOPIC, true},      {"notation", OTHER_TOPIC, false},
};

/* Takes the last word, also of songTitle, and returns its row in the table, or their count. */
static size_t take_keyword(struct text *text)
{
    struct text word = {text->end, text->end};
    size_t row = 0;

    while (word.start > text->start &&
           (is_alphanumeric(word.start[-1]) || (uint8_t)word.start[-1] >= 0x80 ||
            word.start[-1] == '\'') &&
           !(is_of((char)text_head(word), UPPER) && is_of(word.start[-1], LOWER)))
        word.start--;
    text->end = word.start;
    word.end -= text_size(word) > 3 && (text_tail(word) | 0x20) == 's' &&
                !text_equals(text_last(word, 2), "ss");
    while (row < COUNT_OF(keywords) && (*keywords[row].word != (text_head(word) | 0x20) ||
                                        !text_equals(word, keywords[row].word)))
        row++;
    return row;
}

static struct text without_ending(struct text text, const char *marks)
{
    while (is_one_of(text_tail(text = text_trim(text)), marks))
        text.end--;
    return text;
}

/* The first of its words that tells decides: artist_name is no title, and song_tempo a tempo. */
enum topic topic_of(struct text key)
{
    enum topic topic = OTHER_TOPIC;
    size_t words = 0;

    for (key = text_last(key, 48); !text_is_empty(key); words++) {
        while (!text_is_empty(key) && !is_alphanumeric(key.end[-1]))
            key.end--;

        const size_t row = take_keyword(&key);
        if (row < COUNT_OF(keywords) && topic != TEMPO_TOPIC &&
            (!keywords[row].is_common || (words == 0 && !has_class(key, ALPHANUMERIC))))
            topic = keywords[row].topic;
    }
    return topic;
}

enum topic topic_before(struct text text)
{
    text = text_trim(text_last(text, 48));

    struct text key = without_ending(text, ":=>");
    if (key.end == text.end || text_equals((struct text){key.end, text.end}, ">"))
        return NO_TOPIC;
    key = without_ending(key, "\"'[]");
    for (key.start = key.end;
         key.start > text.start && (is_alphanumeric(key.start[-1]) || key.start[-1] == '_');)
        key.start--;
    return topic_of(key);
}

struct text without_keywords(struct text words)
{
    static const char marks[] = " \t:=-,;|(_";
    struct text kept = words = without_ending(words, marks);
    bool is_sure = true;

    /* "Love Song" keeps its last word, and "Song" or "Nokia ringtone" none. */
    while (!text_is_empty(words)) {
        const size_t row = take_keyword(&words);

        if (row == COUNT_OF(keywords))
            return kept;
        is_sure &= keywords[row].topic == TEMPO_TOPIC && !keywords[row].is_common;
        words = without_ending(words, marks);
        kept = is_sure ? words : kept;
    }
    return words;
}

struct text bare_title(struct text words)
{
    struct text rest = words = text_trim(words);

    if (text_skip(&rest, "#*/-;>+") > 1 || (rest.start > words.start && text_head(rest) == ' '))
        words = text_trim(rest);
    rest = words;
    if (text_skip(&rest, "0123456789") > 0 &&
        (text_take(&rest, ". ") || text_take(&rest, ") ") ||
         (text_skip(&rest, ",;") == 1 && is_alphabetic((char)text_head(rest)))))
        words = rest;
    if (text_equals(text_last(words, 2), "*/") || text_equals(text_last(words, 2), "**"))
        words.end -= 2;
    words = without_ending(words, ":=,;|(-");
    for (const char *at = words.start; at < words.end; at++)
        words.start = *at == '\t' || *at == '|' ? at + 1 : words.start;
    return text_trim(words);
}

bool take_last_number(struct text *text, uint32_t *number, bool *is_named)
{
    struct text rest = *text;

    while (is_one_of(text_tail(rest), " \t:),;|-"))
        rest.end--;
    *is_named = text_equals(text_last(rest, 3), "bpm");
    rest = text_trim((struct text){rest.start, rest.end - (*is_named ? 3 : 0)});

    struct text digits = {rest.end, rest.end};
    while (digits.start > rest.start && is_decimal(digits.start[-1]))
        digits.start--;
    rest.end = digits.start;
    if (text_size(digits) > 4 || !take_number(&digits, 10, 4, number) ||
        (!text_is_empty(rest) && !is_one_of(text_tail(rest), " \t:=(,;|")))
        return false;
    *text = rest;
    return true;
}

bool is_words(struct text line)
{
    static const char *const signs_of_code[] = {"(\"", "('",   ": \"", ": '", "\":", "':",   "\",",
                                                "',",  "\"\t", "\";",  "=\"", "='",  "= \"", "= '"};
    const char *equals = NULL;
    bool has_quote = false;
    int brackets = 0;

    if (is_one_of(text_tail(line), ",;({\\"))
        return false;
    for (const char *at = line.start;
         (at = text_span((struct text){at, line.end}, ALPHANUMERIC)) < line.end; at++) {
        if (is_one_of((uint8_t)*at, "{}<") || (*at == '[' && at == line.start))
            return false;
        equals = *at == '=' && !equals ? at : equals;
        has_quote |= *at == '"' || *at == '\'';
        brackets += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
    }
    for (size_t i = 0; has_quote && i < COUNT_OF(signs_of_code); i++)
        if (text_search(line, signs_of_code[i]) ||
            (text_head(line) == text_tail(line) && is_one_of(text_head(line), "\"'")))
            return false;
    return (brackets == 0 || is_of(*line.start, DECIMAL | UPPER)) &&
           (has_class(line, ALPHANUMERIC) || text_head(line) >= 0x80) &&
           (!equals || topic_before((struct text){line.start, equals + 1}) > OTHER_TOPIC);
}
