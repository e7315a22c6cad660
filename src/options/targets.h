/* The limits that a tune is fitted to: of a device, of an output type, or of a ringtone. */
#ifndef TARGETS_H
#define TARGETS_H

#include "options.h"

/*
 * Once the type is chosen, this sets the device that it implies, the writer, and options->limits
 * unless the target is a ringtone. It refuses the options that cannot go with these.
 */
void choose_target(struct options *options);

/* Of a type that takes an exact tune. */
const struct nok_limits *limits_of_type(const struct output_type *type);

/* The most bytes of payload that --fit, or else the device, allows; 0 for no limit. */
size_t payload_limit(const struct options *options);

/* With `sized`, they have the sizes of --fit, --max-notes and the device. */
struct nok_limits ringtone_limits(const struct options *options, bool sized);

#endif
