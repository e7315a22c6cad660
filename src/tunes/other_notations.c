#include "other_notations.h"

#include "compiler.h"
#include "header.h"
#include "margins.h"

enum {
    JUDGED = 512,      /* bytes: the start of a line tells what it is */
    WIDEST_WRAP = 100, /* a longer line was not wrapped */
};

bool is_midi(struct text bytes)
{
    return text_size(bytes) >= 4 &&
           (memcmp(bytes.start, "MThd", 4) == 0 ||
            (text_size(bytes) >= 12 && memcmp(bytes.start, "RIFF", 4) == 0 &&
             memcmp(bytes.start + 8, "RMID", 4) == 0));
}

static struct text after_tempo(struct text rest)
{
    text_take(&rest, "tempo");
    while (!text_is_empty(rest) && is_one_of((uint8_t)*rest.start, "=: "))
        rest.start++;
    return rest;
}

const char *find_tempo(struct text line)
{
    line = text_first(line, JUDGED);
    for (const char *end = line.end; end - line.start >= 5; end--) {
        const struct text rest = {end - 5, line.end};

        if ((end[-1] | 0x20) == 'o' && text_starts_with(rest, "tempo") &&
            text_span(after_tempo(rest), DECIMAL) > after_tempo(rest).start)
            return rest.start;
    }
    return NULL;
}

/* What follows the name and the tempo. */
static struct text codes_of(struct text line)
{
    const char *tempo = find_tempo(line);

    if (!tempo) {
        for (const char *colon; (colon = text_find(text_first(line, JUDGED), ':'));)
            line.start = colon + 1;
        return line;
    }
    line = after_tempo((struct text){tempo, line.end});
    line.start = text_span(line, DECIMAL);
    line = text_trim(line);
    text_take(&line, "bpm");
    text_take(&line, ")");
    text_take(&line, ":");
    return text_trim(line);
}

/* A word that opens as 8#c2 does. Rests are left to the caller, since prose and RTTTL have them. */
static bool is_sounding_code(struct text word)
{
    const char *letter = text_span(word, DECIMAL);

    if (letter == word.start || letter - word.start > 2 || !is_one_of((uint8_t)letter[-1], "12468"))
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

static bool opens_composer(struct text line)
{
    const char *digit = line.start;

    while (digit < line.end && !is_decimal(*digit))
        digit++;
    if (digit == line.end)
        return false; /* most lines of code end here */

    const struct text codes = codes_of(line);
    if (!find_tempo(line)) /* but "1e2, 1e3," are numbers */
        return (is_mostly_codes(codes, 2) &&
                (!text_find(codes, ',') || text_has_any(codes, "abcdfghABCDFGH#-"))) ||
               (text_size(line) <= 5 && is_sounding_code(line));
    /* With RTTTL's notes, it is RTTTL with an unknown control. */
    return is_mostly_codes(codes, 1) || text_is_empty(codes) ||
           (is_decimal(*codes.start) && !is_mostly_notes(codes));
}

static bool composer_takes(struct text line, struct text tune, bool adjacent)
{
    const bool has_codes = !text_is_empty(codes_of(tune));
    const char *last = tune.end;

    while (last > tune.start && tune.end - last <= WIDEST_WRAP && last[-1] != '\n')
        last--;
    line = text_trim(line);
    if (text_find(line, ':') || find_tempo(line) || !is_decimal(*line.start) ||
        (has_word(line) && !is_mostly_codes(line, 1)))
        return false;
    if (!has_codes || text_trim(tune).end[-1] == ',')
        return true;
    return adjacent && (find_tempo(tune) || tune.end - last <= WIDEST_WRAP);
}

static bool composer_is_meant(struct text tune)
{
    return is_mostly_codes(codes_of(tune), 1) || text_search(text_first(tune, JUDGED), ":Tempo=") ||
           (text_search(text_first(tune, JUDGED), "Tempo=") && !text_is_empty(codes_of(tune)));
}

static bool has_line(struct text tune, const char *key)
{
    for (tune = text_first(tune, (size_t)8 * JUDGED); !text_is_empty(tune);)
        if (text_starts_with(text_trim(text_take_until(&tune, "\n")), key))
            return true;
    return false;
}

/* Real files may lack their first lines. */
static bool opens_imelody(struct text line)
{
    static const char *const keys[] = {
        "VERSION:1.", "FORMAT:CLASS", "NAME:", "BEAT:", "STYLE:", "MELODY:"};

    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (text_search(text_first(line, strlen(keys[i])), keys[i]))
            return true;
    return text_starts_with(line, "begin:imelody");
}

static bool imelody_takes(struct text line, struct text tune, bool adjacent)
{
    const struct text visible = text_trim(line);
    const struct text key = {visible.start, text_span(visible, UPPER | LOWER)};
    const bool is_field = key.end > key.start && key.end < visible.end && *key.end == ':';

    if (has_line(text_last(tune, 32), "end:imelody") || text_starts_with(visible, "begin:"))
        return false;
    if (text_starts_with(visible, "end:imelody") ||
        (adjacent && !is_field && visible.start > line.start))
        return true;
    if (!has_line(tune, "melody:"))
        return is_field &&
               (text_starts_with(text_trim(tune), "begin:") || text_span(key, UPPER) == key.end);
    return is_field ? !text_equals(key, "version") && !text_equals(key, "melody") &&
                          text_starts_with(text_trim(tune), "begin:")
                    : adjacent && !text_find(visible, ' ');
}

static bool imelody_is_meant(struct text tune)
{
    const char *melody = text_search(text_first(tune, (size_t)8 * JUDGED), "MELODY:");

    return text_starts_with(text_trim(tune), "begin:") ||
           (melody && text_has_any(text_first((struct text){melody, tune.end}, 16), "012345"));
}

static bool opens_flipper(struct text line)
{
    if (!text_take(&line, "filetype:"))
        return false;
    line = text_trim(line);
    return text_take(&line, "flipper") && text_starts_with(text_trim(line), "music");
}

static bool flipper_takes(struct text line, struct text tune, bool adjacent)
{
    if (!has_line(tune, "notes:"))
        return !opens_flipper(text_trim(line)) && text_size(tune) < (size_t)4 * JUDGED;
    return adjacent && !text_find(line, ':') && !has_word(line) && !is_comment(text_trim(line));
}

static bool flipper_is_meant(struct text tune)
{
    return opens_flipper(text_trim(tune));
}

const struct text_notation *notation_opened_by(struct text line)
{
    static const struct text_notation notations[] = {
        {NOK_NOTATION_IMELODY, opens_imelody, imelody_takes, imelody_is_meant},
        {NOK_NOTATION_FLIPPER, opens_flipper, flipper_takes, flipper_is_meant},
        {NOK_NOTATION_COMPOSER, opens_composer, composer_takes, composer_is_meant},
    };

    line = text_trim(line);
    for (size_t i = 0; i < COUNT_OF(notations); i++)
        if (notations[i].opens(line))
            return &notations[i];
    return NULL;
}
