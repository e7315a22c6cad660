/* Lines of the form KEY:value, as iMelody and Flipper files have them. */
#ifndef FIELDS_H
#define FIELDS_H

#include "tune/builder.h"

/*
 * Finds the value of the first line that opens with the key, which is in lower case and has its
 * colon. The value goes on as far as the next line that has a key and is no fold.
 */
bool nok__find_field(const struct builder *builder, const char *key, struct span *value);

/*
 * The same for a number on one line, which may follow a letter. Returns false if the number is
 * missing or refused.
 */
bool nok__read_field(struct builder *builder, const char *key, char letter, uint32_t highest,
                     uint32_t *number, struct span *value);

#endif
