/* Reads RTTTL as the players on microcontrollers do: in one order, and without extensions. */
#ifndef TEXT_PLAYER_H
#define TEXT_PLAYER_H

#include <stdbool.h>

#include "noktone.h"

/* What is heard of a tune: its notes without the pauses, in seconds. */
struct score {
    char name[NOK_MAX_NAME + 1];
    double seconds;
    size_t count;
    struct scored {
        int key; /* as in MIDI */
        double start, length;
    } notes[NOK_MAX_NOTES];
};

/* Adds a note, or with NOK_NO_KEY a pause. */
void add_to_score(struct score *score, int key, double length);

/* Returns false if the line is beyond what that device plays. */
bool play_text(const char *device, const char *line, struct score *score);

/* The same name and keys, and the same times to a microsecond. */
bool are_alike(const struct score *a, const struct score *b);

#endif
