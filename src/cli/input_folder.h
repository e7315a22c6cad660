/* A folder as an operand: all its files and subfolders, in the byte order of their names. */
#ifndef INPUT_FOLDER_H
#define INPUT_FOLDER_H

#include "cli.h"

/* Call it before anything is written, so that the run's own output is known and can be skipped. */
void note_own_output(const struct options *options);

/* Calls `take` with each file. That returns whether it has found anything, and so does this. */
bool walk_folder(struct run *run, const char *folder, bool (*take)(const char *path));

#endif
