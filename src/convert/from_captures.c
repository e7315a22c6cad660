/* nok2rtttl's work: the songs that captures hold, each with its payload as it was found. */
#include "captures/receiver.h"
#include "delivery.h"

static struct receiver receiver;

/* With --select, the table of --explain waits here until its tune is known. */
static struct stream held_table;

/* What --salvage has kept is a payload only once it is encoded anew. */
static void mend(struct tone *tone)
{
    static uint8_t payload[LONGEST_PAYLOAD];
    const enum nok_status status =
        nok_encode(tone->song, payload, sizeof payload, &tone->size, NULL, NULL);

    tone->payload = payload;
    if (status != NOK_OK)
        diagnose(tone->diagnostics, ERROR, &tone->place, "%s", nok_status_text(status));
}

static void on_finding(void *context, const struct finding *finding)
{
    static bool handed_on; /* the payload has gone out with an earlier one of its songs */
    struct run *run = context;
    const struct options *options = run->options;
    struct tone tone = {.song = finding->song,
                        .place = *finding->place,
                        .diagnostics = &run->diagnostics,
                        .payload = finding->payload,
                        .size = finding->size};
    const bool wanted = finding->song ? select_tune(run, finding->song->title, text_of(""))
                                      : select_tune(run, "", text_of(""));

    handed_on &= finding->index > 0;
    if (options->explain && options->selection)
        stream_release(&held_table, wanted ? run->out : NULL);
    if (!wanted)
        return;

    const bool as_bytes = !options->type->of_song && !run->diagnostics.rejected;
    if (as_bytes && finding->salvaged)
        mend(&tone);
    else if (as_bytes && finding->shared && !handed_on)
        diagnose(&run->diagnostics, WARNING, &tone.place,
                 "the payload holds several songs, and is handed on whole");
    if (!options->explain && !(as_bytes && handed_on))
        deliver(run, &tone);
    handed_on = true;
    if (options->verbose)
        describe_tone(&tone, count_messages(tone.size, options->type->carrier), "");
}

bool is_capture_text(struct text operand)
{
    return is_captured_text(operand);
}

void start_captures(struct run *run)
{
    static char buffer[1 << 22];
    const struct options *options = run->options;

    held_table = (struct stream){.buffer = buffer, .capacity = sizeof buffer};
    receiver.diagnostics = &run->diagnostics;
    receiver.out = run->out;
    receiver.table = !options->explain ? NULL : options->selection ? &held_table : run->out;
    receiver.salvage = options->salvage;
    receiver.on_finding = on_finding;
    receiver.context = run;
}

static void report_nothing_found(struct run *run, const char *source)
{
    diagnostics_drop(&run->diagnostics);
    diagnostics_count(&run->diagnostics);
    diagnose(&run->diagnostics, ERROR, &(struct place){.source = source, .line = 1, .column = 1},
             "found no ringtone; expected hex such as 024A3A..., or a message that holds some");
    diagnostics_next_tune(&run->diagnostics);
}

static bool had_operand;

void convert_captures(struct run *run, struct input *input)
{
    const size_t findings = receiver.findings;

    receive_input(&receiver, input);
    had_operand |= input->is_operand;
    if (!input->is_operand && !input->failed && receiver.findings == findings)
        report_nothing_found(run, input->name);
}

void finish_captures(struct run *run)
{
    receive_end(&receiver);
    if (had_operand && receiver.findings == 0)
        report_nothing_found(run, OPERAND_NAME);
}
