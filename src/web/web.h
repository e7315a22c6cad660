/*
 * The page: both commands as WebAssembly, and a thin script around them.
 *
 * In:  the words of a command line and one input, both in memory.
 * Out: what the command would print on its two streams, and its exit status.
 *
 * core.js calls these functions. build.sh puts them, the scripts and the style into noktone.html.
 */
#ifndef WEB_H
#define WEB_H

#include <stddef.h>

#ifdef __wasm__
#define EXPORTED(name) __attribute__((export_name(#name))) name
#else
#define EXPORTED(name) name
#endif

enum web_buffer {
    WEB_INPUT,
    WEB_WORDS, /* each ends in a NUL; the first is the input's name */
    WEB_OUTPUT,
    WEB_ERRORS,
    WEB_FACTS, /* see convert/facts.h */
    WEB_BUFFERS,
};

/* The first makes a buffer that large, and returns NULL if it cannot. */
char *EXPORTED(web_resize)(enum web_buffer buffer, size_t size);
char *EXPORTED(web_bytes)(enum web_buffer buffer);
size_t EXPORTED(web_size)(enum web_buffer buffer);

/* Writes a line for each output type, as JSON. */
void EXPORTED(web_types)(void);

/* The same for each device. */
void EXPORTED(web_devices)(void);

/* Returns the enum command that the input is for. */
int EXPORTED(web_guess)(void);

/* Returns the exit status. The width is 0, or 200 pixels or more. */
int EXPORTED(web_run)(int command, unsigned roll_width);

#endif
