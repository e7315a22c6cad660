#include "tunes.h"

#include "line_kind.h"
#include "noktone.h"

enum {
    LONGEST_MIDI = 4 << 20,
};

void tunes_open(struct tunes *tunes, struct input *input, struct diagnostics *diagnostics)
{
    tunes->diagnostics = diagnostics;
    tunes->found = tunes->ended = tunes->has_line = tunes->has_cutout = false;
    tunes->cutter = (struct cutter){.markup = false};
    memset(&tunes->skipped, 0, offsetof(struct skipped, skips));
    tunes->lines.input = input;
    tunes->lines.has_ahead = false;
    tune_open(&tunes->open, 0);
}

bool may_be_tune(struct text operand)
{
    const struct text_notation *notation = notation_opened_by(operand);

    return text_find(operand, ':') || is_payload(operand) ||
           (notation && notation->is_meant(operand));
}

static void refuse_input(struct tunes *tunes, struct found_tune *tune)
{
    const struct input *input = tunes->lines.input;
    const struct skip *skip = tunes->skipped.skips;

    for (size_t i = 0; i < tunes->skipped.count && skip->reason != COMMENTED_OUT; i++)
        skip = tunes->skipped.skips[i].reason == COMMENTED_OUT ? &tunes->skipped.skips[i] : skip;
    tune->place =
        tunes->skipped.count > 0
            ? place_of_skip(skip, input->name)
            : (struct place){.source = input->name, .line = input->first_line, .column = 1};
    tunes->ended = true;
    diagnostics_count(tunes->diagnostics);
    if (input->encoding.binary)
        diagnose(tunes->diagnostics, ERROR, &tune->place,
                 "found binary data, not a tune; if it holds a ringtone, nok2rtttl reads it");
    else if (tunes->skipped.count > 0 && skip->reason == COMMENTED_OUT)
        diagnose(tunes->diagnostics, ERROR, &tune->place, "found no tune but in a comment");
    else
        diagnose(tunes->diagnostics, ERROR, &tune->place,
                 "found no tune; expected one such as name:d=4,o=5,b=125:c,d,e (nok2rtttl reads "
                 "binary ringtones)");
}

/* A last line of "#" is far more often an empty comment than a sharp; the rest are notes. */
static void warn_of_fragment(struct tunes *tunes, struct found_tune *tune)
{
    const struct open_tune *open = &tunes->open;
    const struct text fragment =
        text_trim((struct text){open->text + open->fragment, tune->text.end});
    struct place place = tune->place;
    struct text rest = fragment;
    uint32_t character = '#';

    while (character == '#')
        character = next_visible(&rest);

    const bool comment = character == 0;
    place.piece.start = place.text.start + (fragment.start - open->text);
    place.piece.end = place.piece.start + text_size(fragment);
    if (comment)
        tune->text.end = fragment.start;
    diagnose(tunes->diagnostics, WARNING, &place,
             comment ? "skipped this line; if it is the last note's sharp, join it to that"
                     : "read this line as a piece of a note; if it is not, set it off with "
                       "a blank line");
}

static void give_open_tune(struct tunes *tunes, struct found_tune *tune)
{
    const struct open_tune *open = &tunes->open;
    const char *source = open->differs ? open->source : open->text;

    tune->text = open_text(open);
    tune->guessed = open->guessed;
    tune->notation = open->notation ? open->notation->notation : NOK_NOTATION_RTTTL;
    tune->place = (struct place){.source = tunes->lines.input->name,
                                 .line = open->first_line,
                                 .indent = open->indent,
                                 .text = {source, source + open->size},
                                 .piece = {source + open->start, source + open->start}};
    if (open->too_long)
        diagnose(tunes->diagnostics, ERROR, &tune->place,
                 "the text is over the limit of " TEXT_LIMIT_NAME " for a tune or a line");
    else if (open->payload)
        diagnose(tunes->diagnostics, ERROR, &tune->place,
                 "found a binary ringtone, not RTTTL; nok2rtttl reads it");
    else if (open->fragment > 0)
        warn_of_fragment(tunes, tune);
}

static void add_bytes(void *context, const uint8_t *bytes, size_t size)
{
    put_in_pieces(context, (const char *)bytes, size);
}

static void give_midi(struct tunes *tunes, struct found_tune *tune)
{
    struct input *input = tunes->lines.input;
    struct stream whole = {.buffer = tunes->copy, .capacity = LONGEST_MIDI};

    input_tap(input, add_bytes, &whole);
    while (!whole.failed && input_skip(input))
        continue;
    input->tap = NULL;
    *tune = (struct found_tune){NOK_NOTATION_MIDI,
                                {whole.buffer, whole.buffer + whole.size},
                                {.source = input->name, .line = 1, .column = 1},
                                .exists = true};
    tunes->ended = true;
    if (whole.failed)
        diagnose(tunes->diagnostics, ERROR, &tune->place,
                 "the MIDI file is over the limit of 4 MiB");
}

bool tunes_next(struct tunes *tunes, struct found_tune *tune)
{
    const struct input *input = tunes->lines.input;

    if (tunes->ended || input->failed)
        return false;
    diagnostics_next_tune(tunes->diagnostics);
    if (input->encoding.binary &&
        is_midi((struct text){input->buffer, input->buffer + input->end})) {
        give_midi(tunes, tune);
        return !input->failed;
    }
    tunes->open.size = 0;
    if (!input->encoding.binary)
        gather(tunes);

    const bool enclosed = tunes->open.size == 0 && tunes->has_cutout;
    *tune = (struct found_tune){.exists = enclosed || tunes->open.size > 0};
    if (input->failed)
        return false;
    if (!tune->exists && !tunes->found) {
        refuse_input(tunes, tune);
        return true;
    }

    if (enclosed)
        skips_end(&tunes->skipped, true);
    if (tunes->ended)
        tunes->skipped.due = tunes->skipped.count;
    if (tunes->skipped.due > 0)
        warn_of_skips(&tunes->skipped, tunes->diagnostics, input->name);
    if (enclosed) {
        const struct text_notation *notation = cut_notation(tunes);

        tune->text = cut_text(tunes);
        tune->notation = notation ? notation->notation : NOK_NOTATION_RTTTL;
        tune->place = place_at(tunes, tunes->cutout.start, tunes->cutout.end);
        tune->guessed = tunes->line.guessed;
        tunes->has_cutout = false;
    } else if (tune->exists) {
        give_open_tune(tunes, tune);
    }

    const char *doubt = enclosed ? tunes->cutout.doubt : tunes->open.doubt;
    if (tune->exists && doubt)
        diagnose(tunes->diagnostics, WARNING, &tune->place, "%s", doubt);
    tunes->found = true;
    return tune->exists;
}
