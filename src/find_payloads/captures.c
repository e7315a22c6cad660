#include "captures.h"

#include "audit.h"
#include "packets.h"
#include "scanner.h"

enum {
    DEPTH = 3 /* of text that is spelled as bytes in text */
};

static struct receiver receiver;
static struct pairing pairing;
static struct scanner scanners[DEPTH];
static struct window window;
static struct remarks remarks;
static bool in_operands;

/* Every input's own bytes are searched too: a text may have a binary body. */
static struct {
    struct search search;
    size_t size;
    uint8_t window[SEARCHED_SIZE];
} raw;

static void read_inner_text(void *context, struct text text, const struct origin *origin)
{
    struct scanner *scanner = context;

    scanner_start(scanner, origin, NULL);
    lex_text(&scanner->lexer, text);
    close_run(&scanner->joiner);
}

/* Strings in a binary file have no lines to keep their records apart. */
static void read_string(void *context, struct text text, const struct origin *origin)
{
    read_inner_text(context, text, origin);
    pairing_settle(&pairing, SIZE_MAX);
}

void captures_start(const struct reporter *reporter)
{
    receiver.reporter = *reporter;
    receiver.reporter.remarks = &remarks;
    receiver.reassembly.reporter = &receiver.reporter;
    pairing_start(&pairing, &receiver);
    in_operands = false;
    for (size_t i = 0; i < DEPTH; i++) {
        scanners[i].joiner.pairing = &pairing;
        scanners[i].joiner.search = (struct search){.receiver = &receiver};
        if (i + 1 < DEPTH) {
            scanners[i].joiner.search.read_text = read_inner_text;
            scanners[i].joiner.search.context = &scanners[i + 1];
        }
    }
}

/* In a list of messages, hex that is none is a damaged one; among other text it may be anything. */
static void end_text(size_t traces_before)
{
    struct joiner *joiner = &scanners->joiner;
    struct reporter *reporter = &receiver.reporter;

    close_run(joiner);
    pairing_settle(&pairing, SIZE_MAX);
    end_audit(reporter, scanners->origin.place.source);
    if (joiner->unknown > 0 &&
        (in_operands || reporter->messages + reporter->findings > traces_before)) {
        diagnose(reporter->diagnostics, in_operands || !scanners->has_words ? ERROR : WARNING,
                 &joiner->first_unknown,
                 "%sfound no ringtone in these bytes%s; one opens 02 4A 3A, or has an envelope",
                 in_operands ? "cannot open this as a file, and " : "",
                 joiner->unknown > 1 ? ", nor in some below" : "");
        settle(reporter, &joiner->first_unknown);
    }
    in_operands = false;
}

static void take_raw(struct text bytes)
{
    while (!text_is_empty(bytes)) {
        if (raw.size == sizeof raw.window)
            raw.size = search_slide(&raw.search, raw.window, raw.size);

        const struct text some = text_first(bytes, sizeof raw.window - raw.size);
        memcpy(raw.window + raw.size, some.start, text_size(some));
        raw.size += text_size(some);
        bytes.start = some.end;
    }
}

static void read_text(struct input *input, const struct origin *origin)
{
    if (!in_operands)
        scanner_start(scanners, origin, &window);
    in_operands = input->is_operand;
    scanners->joiner.least_unknown = in_operands ? 1 : 8;
    window_open(&window, input);
    lex_window(&scanners->lexer);
    scanners->joiner.broken |= input->failed;
}

/* The operand's run may still be open, to go on in the next. */
static bool has_operand_counted(size_t first_line, size_t last_row)
{
    const struct joiner *joiner = &scanners->joiner;

    return joiner->traced_line >= first_line ||
           (scanners->row != last_row && joiner->spelling != NO_BYTES &&
            (joiner->facts.origin.trust == ON_ITS_OWN || joiner->spelling == IN_LIST ||
             run_fullness(joiner) != NO_MESSAGE ||
             has_marks(&joiner->search, (struct bytes){joiner->bytes, joiner->digits.count / 2})));
}

bool captures_read(struct input *input)
{
    const struct reporter *reporter = &receiver.reporter;
    const struct origin origin = {.place = {.source = input->name, .line = 1, .column = 1},
                                  .trust = IN_FIELD};
    const bool binary = input->encoding.binary;

    if (in_operands && (!input->is_operand || binary))
        end_text(0);

    const size_t before = reporter->messages + reporter->findings;

    const size_t last_row = in_operands ? scanners->row : 0;

    raw.size = 0;
    raw.search = (struct search){&receiver, binary ? read_string : NULL, &scanners[1], origin,
                                 .by_chance = true};
    if (binary && opens_packets((const uint8_t *)input->buffer, input->end)) {
        search_packets(input, &raw.search, raw.window);
        return reporter->messages + reporter->findings > before;
    }
    input->tap = take_raw;
    if (binary)
        while (!reporter->out->failed && !text_is_empty(input_bytes(input)))
            continue;
    else
        read_text(input, &origin);
    if (!binary && !input->is_operand)
        end_text(before);
    if (binary && raw.search.passed == 0 && !input->failed)
        search_whole(&raw.search, (struct bytes){raw.window, raw.size});
    else
        search_rest(&raw.search, (struct bytes){raw.window, raw.size});

    if (in_operands)
        return has_operand_counted(input->first_line, last_row);
    return reporter->messages + reporter->findings > before;
}

bool captures_end(void)
{
    if (in_operands)
        end_text(0);
    receive_end(&receiver);
    return receiver.reporter.findings > 0;
}
