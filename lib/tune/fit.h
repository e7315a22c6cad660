/* The fit: a tune within a target's limits, and a warning for each kind of change. */
#ifndef FIT_H
#define FIT_H

#include "base/output.h"

/* nok_tune_fit(). The writer of the limits' notation measures a text for max_bytes. */
enum nok_status nok__fit(const struct nok_tune *tune, const struct nok_limits *limits,
                         tune_writer *write, struct nok_tune *fitted,
                         const struct nok_listener *listener);

#endif
