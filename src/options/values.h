/* What each option does with its value. Each says what is wrong with one in options->error. */
#ifndef VALUES_H
#define VALUES_H

#include "options.h"

struct given {
    struct options *options;
    const char *name;
    const char *value; /* NULL if there is none */
};

typedef void option_setter(struct given given);

option_setter set_type, set_output, set_output_dir, set_selection, set_recipient, set_reference,
    set_plain, set_dot, set_rhythm;
option_setter set_title, set_tempo, set_style, set_volume, set_loop, set_transpose,
    set_default_octave, set_explicit_scale, set_compaction, set_fit, set_max_notes, set_start,
    set_excerpt, set_voice, set_device, set_max_bytes;

enum {
    KNOWN_SIZE = MESSAGE_SIZE * 3 / 4
};

/* Appends to a list of the values that an option takes. */
void add_known(char known[KNOWN_SIZE], const char *prefix, const char *name);

/* Only the first complaint is kept. */
void wrong_usage(struct options *options, const char *format, ...) PRINTF_LIKE(2);

#endif
