/*
 * The page: both commands as WebAssembly, and a thin script around them.
 *
 * In:  the words of a command line and one input, both in memory.
 * Out: what the command would print on its two streams, and its exit status.
 *
 * The page has one state: the input and the options (state.js). view.js works out all that is to be
 * shown from that alone, by runs through core.js, and show.js puts that on the page. So nothing can
 * be left over from an earlier state. build.sh puts the scripts and the style into noktone.html.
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
    WEB_FACTS, /* see convert/page_facts.h */
    WEB_VIEW,  /* the result as a picture or as sound */
    WEB_BUFFERS,
};

/* The first makes a buffer that large, and returns NULL if it cannot. */
char *EXPORTED(web_resize)(enum web_buffer buffer, size_t size);
char *EXPORTED(web_bytes)(enum web_buffer buffer);
size_t EXPORTED(web_size)(enum web_buffer buffer);

/* Writes a fact for each output type and each device. */
void EXPORTED(web_tables)(void);

/* Returns the enum command that the input is for. */
int EXPORTED(web_guess)(void);

enum {
    WEB_SOUND = 1
};

/* Returns the exit status. The view is 0 for none, WEB_SOUND, or a width of 200 pixels or more. */
int EXPORTED(web_run)(int command, unsigned view);

#endif
