#include "tunes.h"

#include "binary.h"
#include "codes.h"
#include "wrapping.h"

enum {
    LONGEST_MIDI = 4 * TEXT_LIMIT
};

bool may_be_tune(struct text operand)
{
    const struct text_notation *notation = notation_opened_by(operand);
    struct header header;

    if (find_codes(operand, ALONE_SO_FAR, &header) || composer_notation.opens(text_trim(operand)))
        return true;
    return text_find(operand, ':') || is_payload(operand) ||
           (notation && notation->is_meant(operand));
}

static void take_midi(struct input *input, const struct tune_search *search)
{
    static char bytes[LONGEST_MIDI];
    struct stream whole = {.buffer = bytes, .capacity = sizeof bytes};

    for (struct text some; !whole.failed && !text_is_empty(some = input_bytes(input));)
        put_in_pieces(&whole, some.start, text_size(some));

    const struct found_tune tune = {NOK_NOTATION_MIDI,
                                    {bytes, bytes + whole.size},
                                    {.source = input->name, .line = 1, .column = 1},
                                    .file_name = input->file_name,
                                    .exists = true};
    diagnostics_next_tune(search->diagnostics);
    if (whole.failed)
        diagnose(search->diagnostics, ERROR, &tune.place,
                 "the MIDI file is over the limit of 4 MiB");
    if (!input->failed)
        search->take(search->context, &tune);
}

bool find_tunes(struct input *input, const struct tune_search *search)
{
    if (!input->encoding.binary)
        return find_tunes_in_text(input, search);
    if (opens_midi((const uint8_t *)input->buffer, input->end)) {
        take_midi(input, search);
        return true;
    }

    const bool found = find_tunes_in_binary(input, search);
    if (!found && !input->failed && !search->is_optional)
        refuse_input(search,
                     (struct place){.source = input->name, .line = input->first_line, .column = 1},
                     "found binary data, not a tune; if it holds a ringtone, nok2rtttl reads it");
    return found;
}
