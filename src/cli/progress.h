/* The line that shows on a terminal how far a long run has come. */
#ifndef PROGRESS_H
#define PROGRESS_H

#include "cli.h"

/* Until this is called, the other two do nothing. */
void start_progress(const struct program *program, const struct run *run);

/* Draws the line once the run has taken a second, and then five times a second. */
void show_progress(void);

/* Call it before anything else is written to the terminal. */
void hide_progress(void);

#endif
