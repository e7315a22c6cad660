/*
 * Finding payloads in logs, dumps, source code and binary files.
 *
 * In:  inputs, one after another.
 * Out: each song with its payload as it was found, and each message that was damaged.
 *
 * scanner tries the spellings on each line; joiner makes runs of their pieces; pairing puts a
 * header to its data; search goes through binary data; receiver takes the envelopes off, with
 * reassembly, down to payloads. Each calls only on those after it, and all tell through report.
 */
#ifndef CAPTURES_H
#define CAPTURES_H

#include "report.h"
#include "text/input.h"

/* One run at a time: its state is static. */
void captures_start(const struct reporter *reporter);

/*
 * Returns whether the input showed a trace of a ringtone. Operands go on from one to the next, as
 * if they were the lines of one input.
 */
bool captures_read(struct input *input);

/* Returns whether any song or error has come of the whole run. */
bool captures_end(void);

#endif
