/* The traces of payloads: see text/remarks.h. */
#ifndef CAPTURE_AUDIT_H
#define CAPTURE_AUDIT_H

#include "report.h"

/*
 * Finds the first opening of a payload whose middle is in the piece; the text around that may hold
 * the rest. Returns its middle byte, or NULL.
 */
const char *find_payload_trace(struct text text, struct text piece);

void warn_of_trace(struct reporter *reporter, const struct place *place, bool in_comment);

/* At the end of an input, counts the traces that have had no warning. */
void end_audit(struct reporter *reporter, const char *source);

#endif
