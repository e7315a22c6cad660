/* iMelody 1.2. The scanner sees no white space, and so no folding either. */
#include "fields.h"
#include "notations.h"

enum {
    DEFAULT_BEAT = 120,
    DEFAULT_PREFIX = 4,
    MOST_READ = 1 << 22, /* bytes, in all plays of the repeats */
};

struct melody {
    struct builder *builder;
    struct scanner in;
    int prefix; /* RTTTL's octave is one higher */
    size_t read;
    /* Of the current play of a repeat: whether it has set each, and used one that it had not. */
    bool own_prefix, own_volume;
    bool leans_on_prefix, leans_on_volume;
};

static void read_volume(struct melody *melody)
{
    struct scanner *in = &melody->in;
    uint8_t *volume = &melody->builder->model.volume;
    const size_t start = in->at;
    uint32_t number = 0;

    scan_advance(in);
    if (scan_take(in, '+')) {
        *volume = (uint8_t)(*volume + (*volume < NOK_MAX_VOLUME));
    } else if (scan_take(in, '-')) {
        *volume = (uint8_t)(*volume - (*volume > 0));
    } else if (scan_number(in, &number) && number <= NOK_MAX_VOLUME) {
        *volume = (uint8_t)number;
        melody->own_volume = true;
    } else {
        nok__build_fail(melody->builder, NOK_ERROR_CONTROL, (struct span){start, in->taken},
                        "expected V0 to V15, V+ or V-");
    }
}

static bool take_effect(struct scanner *in)
{
    static const char *const effects[] = {"ledon",   "ledoff", "vibeon",
                                          "vibeoff", "backon", "backoff"};

    for (size_t i = 0; i < COUNT_OF(effects); i++)
        if (scan_word(in, effects[i]))
            return true;
    return false;
}

static void read_note(struct melody *melody)
{
    struct scanner *in = &melody->in;
    const size_t start = in->at;
    const int accidental = scan_take(in, '#') ? 1 : scan_take(in, '&') ? -1 : 0;
    int key = REST;

    if (!((accidental == 0 && scan_take(in, 'r')) || scan_letter(in, &key)) ||
        in->character < '0' || in->character > '5') {
        const struct span item = {start, in->next};

        nok__build_fail(
            melody->builder, NOK_ERROR_NOTE, item,
            "'%s' is not a note; expected a letter from a to g, or r, and a duration from 0 to 5",
            nok__quote(melody->builder->text, item).text);
        return;
    }

    double ticks = WHOLE_TICKS >> (in->character - '0');
    scan_advance(in);
    ticks *= scan_take(in, '.')   ? 1.5
             : scan_take(in, ':') ? 1.75
             : scan_take(in, ';') ? 2.0 / 3
                                  : 1;
    melody->leans_on_prefix |= key != REST && !melody->own_prefix;
    melody->leans_on_volume |= !melody->own_volume;
    nok__build_note(melody->builder,
                    key == REST ? REST : key + accidental + (melody->prefix + 1) * SEMITONES, ticks,
                    (struct span){start, in->taken});
}

static void read_item(struct melody *melody)
{
    struct scanner *in = &melody->in;
    const size_t start = in->at;

    if (take_effect(in)) {
        nok__build_warn(melody->builder, NOK_WARNING_LOSS, (struct span){start, in->taken},
                        "a ringtone has no light or vibration; dropped this, and any like it");
    } else if (in->character == 'v') {
        read_volume(melody);
    } else if (!scan_take(in, '*')) {
        read_note(melody);
    } else if (in->character >= '0' && in->character <= '8') {
        melody->prefix = in->character - '0';
        melody->own_prefix = true;
        scan_advance(in);
    } else {
        nok__build_fail(melody->builder, NOK_ERROR_NOTE, (struct span){start, in->taken},
                        "expected an octave from *0 to *8");
    }
}

/* Plays a repeat once, from its opening bracket. Returns how often it is to be played. */
static uint32_t play_repeat(struct melody *melody)
{
    struct scanner *in = &melody->in;
    const size_t start = in->at;
    uint32_t plays = 0;

    melody->own_prefix = melody->own_volume = melody->leans_on_prefix = melody->leans_on_volume =
        false;
    for (scan_advance(in); melody->builder->status == NOK_OK && in->character != END_OF_TEXT &&
                           in->character != '@' && in->character != '(' && in->character != ')';)
        read_item(melody);

    const bool counted = scan_take(in, '@') && scan_number(in, &plays);
    if (counted && in->character == 'v')
        read_volume(melody);
    if (!counted || !scan_take(in, ')'))
        nok__build_fail(melody->builder, NOK_ERROR_NOTE, (struct span){start, in->taken},
                        "expected this repeat to end as in @2), with no other inside it");
    melody->read += in->taken - start;
    if (melody->read > MOST_READ)
        nok__build_fail(melody->builder, NOK_ERROR_LIMIT, (struct span){start, in->taken},
                        "the repeats are too long to write out");
    return plays;
}

static void read_repeat(struct melody *melody)
{
    struct builder *builder = melody->builder;
    const struct melody before = *melody;
    const uint8_t volume = builder->model.volume;
    const size_t first = notes_built(builder);
    const uint32_t plays = play_repeat(melody);
    const struct span whole = {before.in.at, melody->in.taken};

    if (plays != 1 && melody->leans_on_prefix && melody->prefix != before.prefix)
        nok__build_warn(builder, NOK_WARNING_REPEAT, whole,
                        "this repeat ends in another octave than it began in; each play starts as "
                        "the first did");
    if (first == 0 && melody->in.character == END_OF_TEXT && plays <= NOK_LOOP_ENDLESS &&
        !(melody->leans_on_volume && builder->model.volume != volume)) {
        builder->loop = (uint8_t)(plays == 0 ? NOK_LOOP_ENDLESS : plays - 1);
        return;
    }
    if (plays == 0)
        nok__build_warn(
            builder, NOK_WARNING_ENDLESS, whole,
            "only a whole tune, always alike, can loop endlessly; this repeat plays once");
    for (uint32_t play = 1;
         play < plays && notes_built(builder) > first && builder->status == NOK_OK; play++) {
        melody->in = before.in;
        melody->prefix = before.prefix;
        play_repeat(melody);
    }
}

static void read_name(struct builder *builder)
{
    struct span value = nowhere;
    char name[2 * NOK_MAX_NAME];
    size_t size = 0;

    nok__find_field(builder, "name:", &value);
    for (size_t at = value.start; at < value.end && size < sizeof name; at++)
        if (builder->text[at] != '\r' && builder->text[at] != '\n' && builder->text[at - 1] != '\n')
            name[size++] = builder->text[at];
    nok__build_title(builder, name, size, value);
}

static void read_first_volume(struct builder *builder)
{
    struct span value = nowhere;
    uint32_t number = 0;

    nok__find_field(builder, "volume:", &value);

    struct scanner in = scan_open(builder->text, value);
    scan_take(&in, 'v');

    const int step = scan_take(&in, '+') ? 1 : scan_take(&in, '-') ? -1 : 0;
    if (step != 0 && in.character == END_OF_TEXT)
        builder->model.volume = (uint8_t)(builder->model.volume + step);
    else if (nok__read_field(builder, "volume:", 'v', NOK_MAX_VOLUME, &number, &value))
        builder->model.volume = (uint8_t)number;
}

void nok__read_imelody(struct builder *builder)
{
    const unsigned overrides = builder->options->overrides;
    struct melody melody = {.builder = builder, .prefix = DEFAULT_PREFIX};
    struct span value = nowhere;
    uint32_t number = DEFAULT_BEAT;

    read_name(builder);
    nok__read_field(builder, "beat:", 0, UINT16_MAX, &number, &value);
    nok__build_tempo(builder, number, value);
    if (!(overrides & NOK_OVERRIDE_STYLE) &&
        nok__read_field(builder, "style:", 's', NOK_STACCATO, &number, &value))
        builder->model.style = (uint8_t)number;
    if (!(overrides & NOK_OVERRIDE_VOLUME))
        read_first_volume(builder);
    if (!nok__find_field(builder, "melody:", &value))
        nok__build_fail(builder, NOK_ERROR_SECTIONS, nowhere, "an iMelody needs the line MELODY");

    if (nok__find_field(builder, "begin:", &(struct span){0, 0}) &&
        !nok__find_field(builder, "end:", &(struct span){0, 0}))
        nok__build_warn(builder, NOK_WARNING_TRAILING, (struct span){value.end, value.end},
                        "found no END:IMELODY; the melody may be cut short");
    melody.in = scan_open(builder->text, value);
    while (builder->status == NOK_OK && melody.in.character != END_OF_TEXT)
        (melody.in.character == '(' ? read_repeat : read_item)(&melody);
}
