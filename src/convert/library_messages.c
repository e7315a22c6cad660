#include "library_messages.h"

#include "page_facts.h"
#include "salvage.h"

/* In text a report has its place by the byte, and in a MIDI file by the bit. */
static void pass_on(const struct reports *reports, const struct nok_report *report,
                    const char *advice)
{
    const struct found_tune *found = reports->origin->found;
    const struct place place =
        found ? place_in_tune(found, report->offset, report->length) : reports->result->place;
    const struct options *options = reports->run->options;
    struct diagnostics *diagnostics = reports->result->diagnostics;

    if (reports->origin->notation == NOK_NOTATION_MIDI && report->length > 0)
        diagnose(diagnostics, severity_of(report), &place, "byte %zu: %s", report->offset / 8,
                 report->message);
    else if (fine_code_of(report) == LOSS_BY_MAX_NOTES) /* the library names its own field first */
        diagnose(diagnostics, WARNING_CUT, &place, "--max-notes=%zu%s", options->max_notes,
                 strchr(report->message, ' '));
    else if (fine_code_of(report) == LOSS_BY_MAX_BYTES && options->limits.name &&
             options->max_bytes == options->limits.max_bytes)
        diagnose(diagnostics, WARNING_CUT, &place, "--max-bytes=%zu%s", options->max_bytes,
                 report->message + strlen(options->limits.name));
    else
        diagnose(diagnostics, severity_of(report), &place, "%s%s", report->message,
                 advice ? advice : advice_on(report));
}

/* A length may be wrong only for a ringtone, or for any tune. Only the first gets advice. */
static void on_error(void *context, const struct nok_report *report)
{
    const struct reports *reports = context;
    const struct options *options = reports->run->options;
    const bool is_for_the_ringtone = !options->limits.name && !options->device &&
                                     (report->code == NOK_ERROR_SPAN || report->length > 0) &&
                                     reports->origin->notation != NOK_NOTATION_MIDI &&
                                     is_sound_as_a_tune(reports->origin);

    pass_on(reports, report,
            !is_for_the_ringtone                   ? NULL
            : options->type->takes == TAKES_EITHER ? "; --exact avoids that"
                                                   : "; --exact -t rtttl keeps the tune as text");
}

static bool is_of_fitting(enum nok_status code)
{
    return code == NOK_WARNING_TITLE || code == NOK_WARNING_TEMPO || code == NOK_WARNING_SHIFT ||
           code == NOK_WARNING_SIXTY_FOURTH || code == NOK_WARNING_TIMING;
}

static void on_warning(void *context, const struct nok_report *report)
{
    const struct reports *reports = context;

    pass_on(reports, report,
            reports->advises_exact && is_of_fitting(report->code) ? "; --exact avoids that" : NULL);
}

void tell_voice(void *reports, const struct nok_report *report)
{
    struct reports *own = reports;
    const struct place *place = &own->result->place;

    if (own->run->options->verbose)
        put_safe_line(own->result->diagnostics->stream, "%s:%zu: %s", place->source, place->line,
                      report->message);
    list_voice(own->run, ++own->voices, report->message);
}

void start_reports(struct reports *reports, const struct run *run, const struct tune_origin *origin,
                   const struct result *result)
{
    const struct options *options = run->options;

    reports->listener = (struct nok_listener){
        on_error, wants_warnings(result->diagnostics) ? on_warning : NULL, .context = reports};
    reports->run = run;
    reports->origin = origin;
    reports->result = result;
    reports->advises_exact =
        !options->limits.name && !options->device && options->type->write == write_rtttl;
    reports->voices = 0;
}
