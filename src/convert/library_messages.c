#include "library_messages.h"

#include <stdio.h>

#include "page_facts.h"

enum {
    MOST_JOINED = MESSAGE_SIZE - 96 /* bytes, which leaves room for the place and the advice */
};

static const char advice[] = "; --exact avoids that";

/* In text a report has its place by the byte, and in a MIDI file by the bit. */
static void pass_on(const struct reports *reports, enum severity severity,
                    const struct nok_report *report, bool advises)
{
    const struct found_tune *found = reports->origin->found;
    const struct place place =
        found ? place_in_tune(found, report->offset, report->length) : reports->result->place;

    if (reports->origin->notation == NOK_NOTATION_MIDI && report->length > 0)
        diagnose(reports->result->diagnostics, severity, &place, "byte %zu: %s", report->offset / 8,
                 report->message);
    else
        diagnose(reports->result->diagnostics, severity, &place, "%s%s", report->message,
                 advises ? advice : "");
}

/* A length may be wrong only for a ringtone, or for any tune. Reading with no room tells which. */
static bool is_sound_as_a_tune(const struct tune_origin *origin)
{
    struct nok_tune tune = {.capacity = 0};

    return nok_tune_read(origin->notation, &origin->source, &tune, &origin->reading, NULL, NULL) ==
           NOK_ERROR_BUFFER;
}

static void on_error(void *context, const struct nok_report *report)
{
    struct reports *reports = context;

    tell_changes(reports);
    pass_on(reports, ERROR, report,
            reports->advises_exact && report->length > 0 &&
                reports->origin->notation != NOK_NOTATION_MIDI &&
                is_sound_as_a_tune(reports->origin));
}

static bool is_of_fitting(enum nok_status code)
{
    return code == NOK_WARNING_TITLE || code == NOK_WARNING_TEMPO || code == NOK_WARNING_SHIFT ||
           code == NOK_WARNING_SIXTY_FOURTH || code == NOK_WARNING_TIMING;
}

static void on_warning(void *context, const struct nok_report *report)
{
    struct reports *reports = context;

    if (!reports->joins || report->length > 0 ||
        !(is_of_fitting(report->code) || report->code == NOK_WARNING_LOSS)) {
        pass_on(reports, WARNING, report, reports->advises_exact && is_of_fitting(report->code));
        return;
    }
    if (strlen(reports->changes) + strlen(report->message) > MOST_JOINED)
        tell_changes(reports);

    const size_t size = strlen(reports->changes);
    snprintf(reports->changes + size, sizeof reports->changes - size, "%s%s", size > 0 ? "; " : "",
             report->message);
    reports->is_fitted |= is_of_fitting(report->code) && report->code != NOK_WARNING_SHIFT;
}

void tell_changes(struct reports *reports)
{
    if (reports->changes[0])
        diagnose(reports->result->diagnostics, WARNING, &reports->result->place, "%s%s",
                 reports->changes,
                 reports->advises_exact && reports->is_fitted ? "; --exact changes less" : "");
    reports->changes[0] = '\0';
}

void tell_voice(void *reports, const struct nok_report *report)
{
    struct reports *own = reports;
    const struct place *place = &own->result->place;

    put_safe_line(own->result->diagnostics->stream, "%s:%zu: %s", place->source, place->line,
                  report->message);
    list_voice(own->run, ++own->voices, report->message);
}

void start_reports(struct reports *reports, const struct run *run, const struct tune_origin *origin,
                   const struct result *result, bool is_exact)
{
    const struct options *options = run->options;

    reports->listener = (struct nok_listener){
        on_error, wants_warnings(result->diagnostics) ? on_warning : NULL, .context = reports};
    reports->run = run;
    reports->origin = origin;
    reports->result = result;
    reports->advises_exact =
        !options->limits.name && !options->device && options->type->write == write_rtttl;
    reports->joins = is_exact && origin->notation == NOK_NOTATION_MIDI;
    reports->is_fitted = false;
    reports->voices = 0;
    reports->changes[0] = '\0';
}
