#include "salvage.h"

#include <stdio.h>

struct fault {
    size_t offset;
    char message[MESSAGE_SIZE];
};

static void remember_fault(void *context, const struct nok_report *report)
{
    struct fault *fault = context;

    fault->offset = report->offset;
    snprintf(fault->message, sizeof fault->message, "%s", report->message);
}

/* Reading with no room for notes tells whether a text is sound. */
static bool is_sound(const struct tune_origin *origin, bool as_song, struct fault *fault)
{
    const struct nok_listener listener = {.error = remember_fault, .context = fault};
    struct nok_source source = origin->source;

    source.start_ms = 0;
    fault->offset = 0;
    return (as_song ? nok_read(origin->notation, &source, &(struct nok_song){0}, &origin->reading,
                               &listener)
                    : nok_tune_read(origin->notation, &source, &(struct nok_tune){0},
                                    &origin->reading, NULL, &listener)) == NOK_ERROR_BUFFER;
}

bool is_sound_as_a_tune(const struct tune_origin *origin)
{
    return is_sound(origin, false, &(struct fault){0});
}

void salvage(struct tune_origin *origin, bool as_song, const struct result *result)
{
    struct tune_origin start = *origin;
    struct fault fault;

    if (is_sound(origin, as_song, &fault))
        return;
    start.source.size = fault.offset;
    if (!is_sound(&start, as_song, &(struct fault){0}))
        return;

    const struct place place = place_in_tune(origin->found, fault.offset, 0);
    diagnose(result->diagnostics, WARNING_CUT, &place, "%s; kept the notes before it",
             fault.message);
    *origin = start;
}
