/* --play: each tune goes into a temporary WAV file, which the system's player plays. */
#ifndef PLAY_H
#define PLAY_H

#include "cli.h"

/* A failure ends the run, since no later tune would fare better. */
struct folder player_folder(struct run *run);

#endif
