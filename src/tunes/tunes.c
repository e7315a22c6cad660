#include "tunes.h"

#include "open_tune.h"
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

static void take_midi(struct finder *finder, struct input *input)
{
    static char bytes[LONGEST_MIDI];
    struct stream whole = {.buffer = bytes, .capacity = sizeof bytes};

    for (struct text some; !whole.failed && !text_is_empty(some = input_bytes(input));)
        put_in_pieces(&whole, some.start, text_size(some));

    const struct found_tune tune = {NOK_NOTATION_MIDI,
                                    {bytes, bytes + whole.size},
                                    {.source = input->name, .line = 1, .column = 1},
                                    .exists = true};
    diagnostics_next_tune(finder->diagnostics);
    if (whole.failed)
        diagnose(finder->diagnostics, ERROR, &tune.place,
                 "the MIDI file is over the limit of 4 MiB");
    if (!input->failed)
        finder->take(finder->context, &tune);
}

static void refuse_input(const struct finder *finder, const struct input *input)
{
    const struct remarks *remarks = &finder->skipped.remarks;
    const struct remark *remark = remarks->list;
    struct found_tune tune = {
        .place = {.source = input->name, .line = input->first_line, .column = 1}};
    const char *message =
        input->encoding.binary
            ? "found binary data, not a tune; if it holds a ringtone, nok2rtttl reads it"
            : "found no tune; expected one such as name:d=4,o=5,b=125:c,d,e "
              "(nok2rtttl reads binary ringtones)";

    for (size_t i = remarks->count; i-- > 0;) {
        if (strcmp(remarks->list[i].message, COMMENTED_OUT) == 0) {
            remark = &remarks->list[i];
            message = "found no tune but in a comment";
        }
    }
    if (remarks->count > 0)
        tune.place = place_of_remark(remark, input->name);
    diagnostics_next_tune(finder->diagnostics);
    diagnostics_count(finder->diagnostics);
    diagnose(finder->diagnostics, ERROR, &tune.place, "%s", message);
    finder->take(finder->context, &tune);
}

void find_tunes(struct input *input, struct diagnostics *diagnostics, const bool *stopped,
                tune_taker *take, void *context)
{
    static struct window window;
    static struct finder finder;
    struct skipped *skipped = &finder.skipped;

    memset(&finder, 0, offsetof(struct finder, skipped.remarks.list));
    finder.lexer = (struct lexer){
        .finder = &finder, .window = &window, .keep = NOTHING_KEPT, .stopped = stopped};
    take_fields(&finder.lexer);
    finder.ledger.lexer = &finder.lexer;
    finder.diagnostics = diagnostics;
    finder.take = take;
    finder.context = context;
    finder.open.state = NO_TUNE;
    if (input->encoding.binary && opens_midi((const uint8_t *)input->buffer, input->end)) {
        take_midi(&finder, input);
        return;
    }
    window_open(&window, input);
    if (!input->encoding.binary)
        lex_window(&finder.lexer);
    if (input->failed || *stopped)
        return;

    finder.at_end = true;

    const bool is_open = settle_tune(&finder) && finder.open.state != REFUSED;
    count_traces(&skipped->remarks);
    skipped->due = skipped->remarks.count;
    if (is_open) {
        close_tune(&finder, NULL);
    } else if (finder.found) {
        diagnostics_next_tune(diagnostics);
        tell_skipped(skipped, diagnostics, input->name);
    } else {
        refuse_input(&finder, input);
    }
}
