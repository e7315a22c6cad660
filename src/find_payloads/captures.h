/*
 * Finding payloads in logs, dumps, source code and binary files.
 *
 * In:  inputs, one after another.
 * Out: each song with its payload as it was found, and each message that was damaged.
 *
 * The lexer cuts text into fields, so nothing here knows what a string or a comment is.
 *  1. The sieve finds where bytes may be spelled in a field, and the scanner tries the spellings.
 *  2. The joiner makes runs of their pieces, since bytes may be wrapped anywhere.
 *  3. Pairing puts a header to its data. A run that is no message goes to search, as does a binary
 *     file, or each of its packets; text that is found there is lexed in turn.
 *  4. The receiver takes the envelopes off, with reassembly, down to payloads. Whether bytes open
 *     a payload is for is_payload_at() alone to say.
 *  5. audit.c looks for a payload's opening in all text that has not become a message.
 * Each step calls only on those after it, and all tell through report.
 *
 * Take these two lines of a log:
 *
 *     10:42:07 sent udh=06050415810000 body=024A3A51099595C0
 *     04000B1CCAEA228000
 *
 * The first line has no marks, so it is one field. The sieve passes over the time, and stops at the
 * long word of hex. spellings/hex.c turns that into a piece of 7 bytes, and the joiner opens a run.
 * The next piece has the word "body" before it, so that run is closed and another opened. Pairing
 * sees that the first run is a user data header, and keeps it. The second line's piece goes on with
 * the open run, since nothing stands between them and the payload is not yet whole. When that run
 * closes, pairing joins it to the header. The receiver takes the header off, finds the ringtone
 * port and no further parts, and hands the payload to payloads.c, which reports the song "Beep".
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
