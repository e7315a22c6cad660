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
    bool joins;         /* a MIDI file changes in many ways, and one warning lists them */
    bool is_fitted;     /* some of those changes are for the target */
    size_t voices;
    char changes[MESSAGE_SIZE];
};

void start_reports(struct reports *reports, const struct run *run, const struct tune_origin *origin,
                   const struct result *result, bool is_exact);

/* Gives the warning that has been joined so far, if there is one. */
void tell_changes(struct reports *reports);

/* For a source's list_voice, whose context is the struct reports. */
void tell_voice(void *reports, const struct nok_report *report);

#endif
