/* Composer codes, as people paste them: Name:Tempo=125:8e2 16- 8#g1. */
#include "composer.h"
#include "notations.h"

enum {
    FACTORY_TEMPO = 112,
    OCTAVES_BELOW = 4, /* RTTTL's octave is so much higher than Composer's */
    LONGEST_HEAD = 512,
};

/* Returns where the codes start, and gives the name. The tempo is NUMBER_LIMIT if there is none. */
static size_t read_head(const struct builder *builder, struct span *name, uint32_t *bpm,
                        struct span *tempo)
{
    const size_t size = builder->source->size;
    size_t codes = 0;

    *bpm = NUMBER_LIMIT;
    for (struct scanner in = scan_open(builder->text, (struct span){0, size});
         in.character != END_OF_TEXT && in.at < LONGEST_HEAD; scan_advance(&in)) {
        struct scanner ahead = in;
        uint32_t number = 0;

        if (in.character == ':' && *bpm == NUMBER_LIMIT) {
            name->end = in.at;
            codes = in.next;
        }
        if (!scan_word(&ahead, "tempo"))
            continue;

        const bool assigned = scan_take(&ahead, '=') || scan_take(&ahead, ':');
        const size_t digits = ahead.at;
        /* The scanner sees no white space, but the first code's digits are no part of the tempo. */
        for (; is_digit(ahead.character) && (ahead.at == digits || !scan_is_apart(&ahead));
             scan_advance(&ahead))
            number = number < NUMBER_LIMIT / 100 ? number * 10 + (uint32_t)(ahead.character - '0')
                                                 : number;
        if (ahead.at == digits || (!assigned && *bpm != NUMBER_LIMIT))
            continue;
        *bpm = number;
        *tempo = (struct span){in.at, ahead.taken};
        name->end = in.at;
        scan_word(&ahead, "bpm");
        scan_take(&ahead, ')');
        scan_take(&ahead, ':');
        codes = ahead.at;
    }
    return codes;
}

static void read_marks(struct scanner *in, unsigned *dots, bool *sharp, bool *split)
{
    for (; in->character == '.' || (in->character == '#' && !*sharp); scan_advance(in)) {
        *split |= scan_is_apart(in);
        *dots += in->character == '.';
        *sharp |= in->character == '#';
    }
}

/* A word processor makes a dash of a hyphen. */
static bool take_dash(struct scanner *in)
{
    if (in->character != '-' && in->character != 0x2212 &&
        (in->character < 0x2010 || in->character > 0x2015))
        return false;
    scan_advance(in);
    return true;
}

/* In "8b 16c2" the 1 opens a code, and in "8b 24a2" the 2 is an octave that has slipped. */
static bool is_at_octave(struct scanner in)
{
    const size_t start = in.at;
    uint32_t duration = 0;

    if (!is_digit(in.character) || !scan_is_apart(&in))
        return is_digit(in.character);
    if (in.character < '1' || in.character > '0' + COMPOSER_OCTAVES)
        return false;
    scan_number(&in, &duration);
    return in.character == END_OF_TEXT || in.character == ',' || duration > 32 ||
           (duration & (duration - 1)) != 0 || in.at - start > (duration < 10 ? 1U : 2U);
}

/* RTTTL's notes have no dash, no octave below 4, and no sharp before the letter. */
static bool shows_itself(struct scanner in)
{
    for (int32_t last = 0; in.character != END_OF_TEXT; last = in.character, scan_advance(&in))
        if (take_dash(&in) || (last == '#' && is_letter(in.character)) ||
            ((is_letter(last) || last == '#') && is_at_octave(in) && in.character < '4'))
            return true;
    return false;
}

void nok__build_code(struct builder *builder, int semitones, bool sharp, unsigned octave,
                     double ticks, struct span where)
{
    if (sharp && (semitones == REST || semitones == SEMITONES - 1))
        nok__build_warn(
            builder, NOK_WARNING_SPELLING, where, "read '%s' as %s, since it has no sharp",
            nok__quote(builder->text, where).text, semitones == REST ? "a rest" : "the c above");
    nok__build_note(
        builder,
        semitones == REST ? REST : semitones + sharp + ((int)octave + OCTAVES_BELOW) * SEMITONES,
        ticks, where);
}

static void read_code(struct builder *builder, struct scanner *in, bool may_lack_octave)
{
    static const double factors[] = {1, 1.5, 1.75};
    const size_t start = in->at;
    uint32_t duration = 0;
    unsigned dots = 0;
    unsigned octave = 1;
    bool sharp = false;
    bool split = false; /* by white space */
    int key = REST;

    scan_number(in, &duration);
    split = in->taken - start > (duration < 10 ? 1U : 2U);
    read_marks(in, &dots, &sharp, &split);
    split |= scan_is_apart(in);
    if (duration == 0 || !(take_dash(in) || scan_take(in, 'p') || scan_letter(in, &key))) {
        nok__build_refuse(builder, in, start,
                          "is not a Composer code; expected one such as 8.#c2, or 16- for a rest");
        return;
    }
    read_marks(in, &dots, &sharp, &split);

    const bool has_octave = key != REST && is_at_octave(*in);
    if (has_octave
            ? in->character < '1' || in->character > '0' + COMPOSER_OCTAVES
            : key != REST && !(may_lack_octave && (scan_at_separator(in) || scan_is_apart(in)))) {
        nok__build_refuse(builder, in, start, "lacks a Composer octave; expected 1, 2 or 3");
        return;
    }
    if (has_octave) {
        split |= scan_is_apart(in);
        octave = (unsigned)(in->character - '0');
        scan_advance(in);
        read_marks(in, &dots, &sharp, &split);
    }

    const struct span code = {start, in->taken};
    if (split)
        nok__build_warn(builder, NOK_WARNING_SPELLING, code,
                        "read '%s', and any like it, as one code in spite of the space",
                        nok__quote(builder->text, code).text);
    if (key != REST && !has_octave)
        nok__build_warn(builder, NOK_WARNING_SPELLING, code,
                        "read '%s', and any other code without an octave, in octave 1",
                        nok__quote(builder->text, code).text);
    nok__build_code(builder, key, sharp, octave,
                    dots < COUNT_OF(factors) && (duration & (duration - 1)) == 0
                        ? WHOLE_TICKS * factors[dots] / duration
                        : 0,
                    code);
}

struct scanner nok__read_composer_head(struct builder *builder)
{
    struct span name = nowhere;
    struct span tempo = nowhere;
    uint32_t bpm = 0;
    const size_t codes = read_head(builder, &name, &bpm, &tempo);

    while (name.end > 0 && strchr(":(,;- \t\n", builder->text[name.end - 1]))
        name.end--;
    nok__build_title(builder, builder->text, name.end, name);
    nok__build_tempo(builder, bpm == NUMBER_LIMIT ? FACTORY_TEMPO : bpm, tempo);
    if (bpm == NUMBER_LIMIT && builder->options->bpm == 0)
        nok__build_warn(builder, NOK_WARNING_TEMPO, nowhere,
                        "this tune has no Tempo=; using a phone's own, %d", FACTORY_TEMPO);
    return scan_open(builder->text, (struct span){codes, builder->source->size});
}

void nok__read_composer(struct builder *builder)
{
    struct scanner in = nok__read_composer_head(builder);
    const bool may_lack_octave = shows_itself(in);

    while (builder->status == NOK_OK && in.character != END_OF_TEXT)
        if (!scan_take(&in, ',') && !scan_take(&in, ';'))
            read_code(builder, &in, may_lack_octave);
}
