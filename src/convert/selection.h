/* --select, by title. */
#ifndef SELECTION_H
#define SELECTION_H

#include "text/text.h"

/*
 * Whether the user's words name a tune, in any case. A title has at most 15 characters, so longer
 * words have to stand in the tune's own text, if it has any.
 */
bool names_tune(const char *words, const char *title, struct text text);

#endif
