/* Choosing the tempo at which a tune is written: each candidate is spelled, and the cheapest wins.
 */
#ifndef TEMPO_H
#define TEMPO_H

#include "spell.h"

/* Sets the best pace, and returns whether the tune can be written exactly at that. */
bool nok__choose_pace(const struct fitting *fitting, struct pace *pace);

#endif
