#include "tunes.h"

#include "binary.h"
#include "open_tune.h"
#include "wrapping.h"

enum {
    LONGEST_MIDI = 4 * TEXT_LIMIT
};

static const char no_tune[] = "found no tune; expected one such as name:d=4,o=5,b=125:c,d,e "
                              "(nok2rtttl reads binary ringtones)";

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

static void refuse(const struct tune_search *search, struct place place, const char *message)
{
    diagnostics_next_tune(search->diagnostics);
    diagnostics_count(search->diagnostics);
    diagnose(search->diagnostics, ERROR, &place, "%s", message);
    search->take(search->context, &(struct found_tune){.place = place});
}

void report_no_tune(const char *source, const struct tune_search *search)
{
    refuse(search, (struct place){.source = source, .line = 1, .column = 1}, no_tune);
}

/* The first remark that has the message, or NULL. */
static const struct remark *find_remark(const struct remarks *remarks, const char *message)
{
    for (size_t i = 0; i < remarks->count; i++)
        if (remarks->list[i].message == message)
            return &remarks->list[i];
    return NULL;
}

static void refuse_text(const struct finder *finder, const struct input *input)
{
    const struct remarks *remarks = &finder->skipped.remarks;
    const struct remark *commented = find_remark(remarks, commented_tune);

    refuse(finder->search,
           remarks->count > 0
               ? place_of_remark(commented ? commented : remarks->list, input->name)
               : (struct place){.source = input->name, .line = input->first_line, .column = 1},
           commented ? "found no tune but in a comment; --comments takes tunes in comments"
                     : no_tune);
}

bool find_tunes_in_text(struct input *input, const struct tune_search *search)
{
    static struct window window;
    static struct finder finder;
    struct skipped *skipped = &finder.skipped;

    memset(&finder, 0, offsetof(struct finder, skipped.remarks.list));
    finder.lexer = (struct lexer){.finder = &finder,
                                  .reads_comments = search->reads_comments,
                                  .window = &window,
                                  .keep = NOTHING_KEPT,
                                  .stopped = search->stopped};
    take_fields(&finder.lexer);
    finder.nearby.lexer = &finder.lexer;
    finder.search = search;
    finder.open.state = NO_TUNE;
    window_open(&window, input);
    lex_window(&finder.lexer);
    if (input->failed || *search->stopped)
        return true;

    finder.at_end = true;

    const bool is_open = settle_tune(&finder) && finder.open.state != REFUSED;
    count_traces(&skipped->remarks);
    skipped->due = skipped->remarks.count;
    if (is_open) {
        close_tune(&finder, NULL);
    } else if (finder.found || search->is_optional) {
        skipped->is_quiet |= !finder.found;
        diagnostics_next_tune(search->diagnostics);
        tell_skipped(skipped, search->diagnostics, input->name);
    } else {
        refuse_text(&finder, input);
    }
    return finder.found;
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
        refuse(search,
               (struct place){.source = input->name, .line = input->first_line, .column = 1},
               "found binary data, not a tune; if it holds a ringtone, nok2rtttl reads it");
    return found;
}
