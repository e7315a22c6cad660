/* What the library says while it reads and fits a tune, as diagnostics at their places. */
#ifndef LIBRARY_MESSAGES_H
#define LIBRARY_MESSAGES_H

#include "paths.h"

struct reports {
    struct nok_listener listener;
    const struct run *run;
    const struct tune_origin *origin;
    const struct result *result;
    bool advises_exact; /* the output is RTTTL, which could keep what a ringtone loses */
    size_t voices;
};

void start_reports(struct reports *reports, const struct run *run, const struct tune_origin *origin,
                   const struct result *result);

/* For a source's list_voice, whose context is the struct reports. */
void tell_voice(void *reports, const struct nok_report *report);

#endif
