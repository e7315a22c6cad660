/*
 * What differs between POSIX and Windows. On both, words and names are UTF-8 where they are text,
 * files carry bytes unchanged, and a failure leaves its reason in errno.
 */
#ifndef SYSTEM_H
#define SYSTEM_H

#include <stdint.h>
#include <stdio.h>

#include "names.h"

enum {
    PATH_SIZE = 4096
};

enum file_kind {
    NO_FILE,
    REGULAR_FILE,
    FOLDER,
    OTHER_FILE,
};

/* Call it first. Returns the words of the command line, as many as it leaves in `count`. */
char **system_start(char **argv, int *count);

/* The path with slashes between its parts. It may be overwritten by the next call. */
const char *system_slashed(const char *path);

/* Counts the bytes of a slashed path that name its folder, such as "out/" or Windows' "Z:". */
size_t system_folder_size(const char *path);

/* Whether the system takes the slashed path for a device, as Windows does with Aux.txt. */
bool system_reserves(const char *path);

/* Calls `take` with each file that a pattern names, if no shell has. False if there is none. */
bool system_expand(const char *operand, void (*take)(const char *path));

/* Whether the operand is meant as a file, even one that cannot be opened. */
bool system_names_file(const char *operand);

enum file_kind system_kind(const char *path);
int system_open(const char *path, int flags, int mode);
bool system_make_folder(const char *path);
void system_remove(const char *path);
FILE *system_temporary_file(void);

/* Returns the size of the link's target, or -1 if the path is no link. */
ptrdiff_t system_read_link(const char *path, char target[PATH_SIZE]);

/* Gives a new file the owner and mode of the one that it is to replace; false if that is locked. */
bool system_inherit(int descriptor, const char *path);
bool system_replace(const char *path, const char *replacement);

/* Adds the names of what is in the folder, in any order. */
bool system_list(const char *folder, struct names *names);
bool system_is_link(const char *path);

/* What tells a file from all others, whatever its name. It is all zeros if there is no such file.
 */
struct identity {
    uint64_t device, number;
};

/* Of the path, or of the descriptor if the path is NULL. */
struct identity system_identity(const char *path, int descriptor);

enum playing {
    PLAYED,
    NO_PLAYER,
    PLAYER_FAILED,
};

/* Plays a WAV file to its end, and gives the name of the player. */
enum playing system_play(char *path, const char **player);
const char *system_temporary_folder(void);

/* The signals that end the program, up to a 0. */
extern const int system_signals[];

bool system_is_terminal(int descriptor);
ptrdiff_t system_read(int descriptor, void *bytes, size_t most);
ptrdiff_t system_write(int descriptor, const char *bytes, size_t size);

#endif
