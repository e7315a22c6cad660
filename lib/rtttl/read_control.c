/* The RTTTL reader: controls, in the header and among the notes. */
#include <string.h>

#include "rtttl.h"
#include "song/song.h"

enum control {
    DURATION,
    OCTAVE,
    TEMPO,
    STYLE,
    VOLUME,
    LOOP,
    CONTROLS,
};

static const struct {
    char letter;
    uint32_t lowest, highest;
    const char *expected;
} controls[CONTROLS] = {
    [DURATION] = {'d', 0, NUMBER_LIMIT, "a duration such as d=4"},
    [OCTAVE] = {'o', 0, NUMBER_LIMIT, "an octave such as o=5"},
    [TEMPO] = {'b', 1, NUMBER_LIMIT, "a tempo above 0, such as b=125"},
    [STYLE] = {'s', 0, NOK_STACCATO, "s=n, s=c or s=s (natural, continuous, staccato)"},
    [VOLUME] = {'v', 0, NOK_MAX_VOLUME, "a volume from v=0 to v=15"},
    [LOOP] = {'l', 0, NOK_LOOP_ENDLESS, "a loop from l=0 to l=15"},
};

/* Takes a control's name and any equals sign; returns CONTROLS if the name is unknown. */
static enum control read_name(struct scanner *in)
{
    enum control control = 0;

    while (control < CONTROLS && controls[control].letter != in->character)
        control++;
    scan_advance(in);
    if (scan_take(in, '=') || !is_letter(in->character))
        return control;

    struct scanner ahead = *in;
    scan_advance(&ahead);
    return control == STYLE && scan_at_separator(&ahead) ? STYLE : CONTROLS;
}

static void skip_unit(struct scanner *in)
{
    struct scanner unit = *in;

    if (scan_take(&unit, 'b') && scan_take(&unit, 'p') && scan_take(&unit, 'm'))
        *in = unit;
}

static bool read_value(struct scanner *in, enum control control, uint32_t *value)
{
    if (control == STYLE) {
        const char *letter = is_letter(in->character) ? strchr(style_letters, in->character) : NULL;

        if (!letter)
            return false;
        *value = (uint32_t)(letter - style_letters);
        scan_advance(in);
        return true;
    }
    if (!scan_number(in, value))
        return false;

    if (control == TEMPO && in->character == 'b')
        skip_unit(in);
    return *value >= controls[control].lowest && *value <= controls[control].highest;
}

static void set_tempo(struct reader *reader, uint32_t bpm, struct span item)
{
    reader->bpm = bpm;
    if (reader->tune) {
        reader->tempo_place = item;
        reader->tune->tempo_place =
            reader->tune->count == 0 ? place_of_span(item) : reader->tune->tempo_place;
        return;
    }
    reader->tempo = nok__nearest_tempo(bpm);
    if (nok_tempo_bpm(reader->tempo) == bpm || reader->rounded == bpm)
        return;
    reader->rounded = bpm;
    nok__report(reader->listener, NOK_WARNING_TEMPO, item,
                "a ringtone has no tempo %u%s; using the nearest, %u", (unsigned)bpm,
                bpm == NUMBER_LIMIT ? " or more" : "", nok_tempo_bpm(reader->tempo));
}

static void apply(struct reader *reader, enum control control, uint32_t value, struct span item)
{
    switch (control) {
    case DURATION:
        reader->duration = value;
        break;
    case OCTAVE:
        reader->octave = value;
        break;
    case TEMPO:
        set_tempo(reader, value, item);
        break;
    case STYLE:
        reader->style = (uint8_t)value;
        break;
    case VOLUME:
        reader->volume = (uint8_t)value;
        break;
    default:
        reader->loop = (uint8_t)value;
    }
}

static enum nok_status fail(struct reader *reader, unsigned code, size_t start,
                            const char *expected)
{
    const struct span item = scan_rest_of_item(&reader->in, start);

    return nok__report(reader->listener, code, item, "found '%s'; expected %s",
                       quote_of(reader, item).text, expected);
}

static void ignore(struct reader *reader, size_t start, const char *expected)
{
    const struct span item = scan_rest_of_item(&reader->in, start);

    nok__report(reader->listener, NOK_WARNING_CONTROL, item,
                "ignored the unknown control '%s'; expected %s", quote_of(reader, item).text,
                expected);
}

/* Returns whether the options replace this control of the header. */
static bool overridden(const struct nok_read_options *options, enum control control,
                       uint32_t *value)
{
    const struct {
        bool given;
        uint32_t value;
    } overrides[CONTROLS] = {
        [TEMPO] = {options->bpm != 0, options->bpm},
        [STYLE] = {options->overrides & NOK_OVERRIDE_STYLE, options->style},
        [VOLUME] = {options->overrides & NOK_OVERRIDE_VOLUME, options->volume},
        [LOOP] = {options->overrides & NOK_OVERRIDE_LOOP, options->loop},
    };

    *value = overrides[control].value;
    return overrides[control].given;
}

/* Whether another control follows without a separator, as in "d=4 o=5". */
static bool runs_into_control(struct scanner in)
{
    return is_letter(in.character) && read_name(&in) != CONTROLS && !scan_at_separator(&in);
}

/* The header's values so far, to notice a control that is given twice. */
struct header {
    bool given[CONTROLS];
    uint32_t value[CONTROLS];
};

static enum nok_status read_header_control(struct reader *reader, struct header *header)
{
    struct scanner *in = &reader->in;
    const size_t start = in->at;
    uint32_t value = 0;

    if (!is_letter(in->character))
        return fail(reader, NOK_ERROR_CONTROL, start, "a control such as d=4, o=5 or b=125");

    const enum control control = read_name(in);
    if (control == CONTROLS) {
        ignore(reader, start, "d, o, b, s, l or v");
        return NOK_OK;
    }
    if (!read_value(in, control, &value) || !(scan_at_separator(in) || runs_into_control(*in))) {
        if (overridden(reader->options, control, &value))
            scan_rest_of_item(in, start);
        else if (control == STYLE) /* some editors keep a number of their own under s= */
            ignore(reader, start, controls[STYLE].expected);
        else
            return fail(reader, control == TEMPO ? ERROR_OF_FIRST_TEMPO : NOK_ERROR_CONTROL, start,
                        controls[control].expected);
        return NOK_OK;
    }

    const struct span item = {start, in->taken};
    if (header->given[control] && header->value[control] != value)
        nok__report(reader->listener, NOK_WARNING_CONTROL, item,
                    "the header sets %c twice; using the later, '%s'", controls[control].letter,
                    quote_of(reader, item).text);
    header->given[control] = true;
    header->value[control] = value;
    if (control != TEMPO || reader->options->bpm == 0)
        apply(reader, control, value, item);
    return NOK_OK;
}

/* The fast path: "d=4,o=5,b=125" in just this form, as nearly all headers are. */
static bool read_usual_header(struct reader *reader)
{
    const char *text = reader->in.text;
    const size_t end = reader->in.end;
    uint32_t values[TEMPO + 1] = {0};
    size_t at = reader->in.at;
    size_t start = at;

    for (enum control control = DURATION; control <= TEMPO; control++, at++) {
        start = at;
        if (at + 2 >= end || text[at] != controls[control].letter || text[at + 1] != '=')
            return false;
        for (at += 2; at < end && at < start + 6 && is_digit(text[at]); at++)
            values[control] = values[control] * 10 + (uint32_t)(text[at] - '0');
        if (values[control] == 0 || (control == TEMPO ? at != end : at == end || text[at] != ','))
            return false;
    }
    reader->duration = values[DURATION];
    reader->octave = values[OCTAVE];
    set_tempo(reader, values[TEMPO], (struct span){start, end});
    return true;
}

enum nok_status nok__read_header(struct reader *reader)
{
    struct scanner *in = &reader->in;
    const struct span whole = {in->at, in->end};
    struct header header = {{false}, {0}};

    if (reader->options->bpm == 0 && reader->options->overrides == 0 && read_usual_header(reader))
        return NOK_OK;
    while (in->character != END_OF_TEXT) {
        if (scan_take(in, ',') || scan_take(in, ';'))
            continue;

        const enum nok_status status = read_header_control(reader, &header);
        if (status != NOK_OK)
            return status;
    }
    for (enum control control = TEMPO; control < CONTROLS; control++) {
        uint32_t value = 0;

        if (overridden(reader->options, control, &value))
            apply(reader, control, value, whole);
    }
    return NOK_OK;
}

bool nok__is_inline_control(struct scanner in)
{
    const int32_t letter = in.character;
    uint32_t number = 0;

    if (!is_letter(letter))
        return false;
    scan_advance(&in);
    if (in.character == '=')
        return true;
    if (letter == 's')
        return is_letter(in.character);
    /* "b5" is a note, and "b16" is likelier a lost comma than a tempo below the slowest. */
    return scan_number(&in, &number) &&
           (letter == 'o' || letter == 'v' ||
            (letter == 'b' && number >= nok_tempo_bpm(0) && scan_at_separator(&in)));
}

enum nok_status nok__read_inline_control(struct reader *reader)
{
    struct scanner *in = &reader->in;
    const size_t start = in->at;
    const enum control control = read_name(in);
    uint32_t value = 0;

    if (control >= LOOP)
        return fail(reader, NOK_ERROR_CONTROL, start,
                    "a note, or one of the controls d, o, b, s and v");
    if (!read_value(in, control, &value) || !scan_at_separator(in))
        return fail(reader, NOK_ERROR_CONTROL, start, controls[control].expected);
    apply(reader, control, value, (struct span){start, in->taken});
    return NOK_OK;
}
