/* nok2rtttl's work: the songs that captures hold, each with its payload as found or made anew. */
#include <stdio.h>

#include "delivery.h"
#include "find_payloads/captures.h"
#include "find_tunes/codes.h"
#include "paths.h"
#include "verbose.h"

/* With --select, the table of --explain waits here until its tune is known. */
static struct stream held_table;

static char last_source[LONGEST_NAME];

/* What --salvage has kept is a payload only once it is encoded anew. */
static void mend(struct result *result)
{
    static uint8_t payload[LONGEST_PAYLOAD];

    succeeded(result, nok_encode(result->song, payload, sizeof payload, &result->size, NULL, NULL));
    result->payload = payload;
}

static void deliver_anew(struct run *run, struct result result)
{
    const struct options *options = run->options;
    struct tune_origin origin = {NOK_NOTATION_SONG,
                                 {result.song, sizeof *result.song, .start_ms = options->start_ms},
                                 options->reading,
                                 NULL};

    result = (struct result){.place = result.place,
                             .number = result.number,
                             .title = result.title,
                             .diagnostics = result.diagnostics};

    const bool is_made = make_result(run, &origin, &result);
    result.title = is_made ? title_of(&result) : result.title;
    finish_result(run, &result, is_made);
}

static void on_finding(void *context, const struct finding *finding)
{
    static bool handed_on; /* the payload has gone out with an earlier one of its songs */
    struct run *run = context;
    const struct options *options = run->options;
    struct result result = {.song = finding->song,
                            .place = *finding->place,
                            .diagnostics = &run->diagnostics,
                            .payload = finding->payload.data,
                            .size = finding->payload.size,
                            .start = finding->start};
    const bool wanted = select_tune(run, finding->song ? finding->song->title : "", text_of(""));

    result.number = run->tunes;
    result.title = finding->song ? finding->song->title : NULL;
    handed_on &= finding->index > 0;
    if (options->explain && options->selection)
        stream_release(&held_table, wanted ? run->out : NULL);
    if (!wanted)
        return;
    if ((options->reshapes || options->limits.name) && result.song && !run->diagnostics.rejected) {
        deliver_anew(run, result);
        return;
    }

    const bool as_bytes = options->type->takes == TAKES_PAYLOAD && !run->diagnostics.rejected;
    if (as_bytes && finding->salvaged)
        mend(&result);
    else if (as_bytes && finding->shared && !handed_on)
        diagnose(&run->diagnostics, WARNING, &result.place,
                 "the payload holds several songs, and is handed on whole");
    if (!options->explain && !(as_bytes && handed_on))
        deliver(run, &result);
    handed_on = true;
    if (options->verbose)
        describe_result(&result, count_messages(result.size, options->type->carrier), "");
}

/* A name with an ending is a file's, even if the rest of it is hex. */
bool is_capture_text(struct text operand)
{
    const char *ending = operand.end;

    while (ending > operand.start && is_alphanumeric(ending[-1]))
        ending--;
    return ending == operand.start || ending == operand.end || ending[-1] != '.' ||
           !is_alphabetic(*ending) || text_has_any(operand, "=%\n");
}

void start_captures(struct run *run)
{
    static char buffer[1 << 22];
    const struct options *options = run->options;

    held_table = (struct stream){.buffer = buffer, .capacity = sizeof buffer};
    captures_start(&(struct reporter){.diagnostics = &run->diagnostics,
                                      .out = run->out,
                                      .table = !options->explain    ? NULL
                                               : options->selection ? &held_table
                                                                    : run->out,
                                      .salvage = options->salvage,
                                      .reads_comments = options->comments,
                                      .on_finding = on_finding,
                                      .context = run});
    last_source[0] = '\0';
}

static void refuse_source(struct run *run, const char *source, size_t line, const char *message)
{
    struct result result = {.place = {.source = source, .line = line, .column = 1},
                            .diagnostics = &run->diagnostics};

    diagnostics_drop(&run->diagnostics);
    diagnostics_count(&run->diagnostics);
    diagnose(&run->diagnostics, ERROR, &result.place, "%s", message);
    deliver(run, &result);
    diagnostics_next_tune(&run->diagnostics);
}

void report_no_ringtone(struct run *run, const char *source)
{
    refuse_source(
        run, source, 1,
        "found no ringtone; expected hex such as 024A3A..., or a message that holds some");
}

bool search_captures(struct run *run, struct input *input)
{
    (void)run;
    snprintf(last_source, sizeof last_source, "%s", input->name);
    return captures_read(input);
}

/* The words of a transcript, of Ozeki's lines or of an array may each be an operand. */
static bool is_chatter(struct text operand)
{
    static const char *const openings[] = {
        "at+", "+cm", "messagetype:", "messagedata:", "sms:", "# ", "// "};

    for (size_t i = 0; i < COUNT_OF(openings); i++)
        if (text_starts_with(operand, openings[i]))
            return true;
    while (!text_is_empty(operand) && is_one_of((uint8_t)*operand.start, "{}[];,= \n"))
        operand.start++;
    return text_is_empty(operand) || text_equals(operand, "ok");
}

void convert_captures(struct run *run, struct input *input)
{
    char start[256];
    struct header header;

    /* The input's buffer moves on, so keep what tells why there may be no ringtone. */
    const size_t size = input->end < sizeof start ? input->end : sizeof start - 1;
    const struct text text = {memcpy(start, input->buffer, size), start + size};
    start[size] = '\0';

    if (search_captures(run, input) || input->failed || (input->is_operand && is_chatter(text)))
        return;
    if (opens_midi((const uint8_t *)start, size))
        refuse_source(run, input->name, 1,
                      "found no ringtone, but a MIDI file; rtttl2nok reads it");
    else if (find_header(text, &header) || notation_opened_by(text) ||
             find_codes(text, ANYWHERE, &header))
        refuse_source(
            run, input->name, input->first_line,
            "found no ringtone in binary, but a tune in text, such as RTTTL; rtttl2nok reads it");
    else if (size == 0 && !input->is_operand)
        refuse_source(run, input->name, 1, "found no ringtone, since the input is empty");
    else if (input->is_operand)
        refuse_file(run, start,
                    "cannot open: there is no such file, and the name holds no ringtone", 0);
    else
        report_no_ringtone(run, input->name);
}

/* Parts that were of no ringtone, or status reports, may have been all that there was. */
void finish_captures(struct run *run)
{
    if (!captures_end() && !run->diagnostics.failed && last_source[0])
        report_no_ringtone(run, last_source);
}
