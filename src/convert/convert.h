/*
 * The one pipeline of both commands and the page: find, select, split, write.
 *
 * In:  options, and inputs one after another.
 * Out: each tune in the chosen type, on a stream or in a file of its own, and diagnostics.
 */
#ifndef CONVERT_H
#define CONVERT_H

#include "options/options.h"
#include "text/input.h"

/* Where --output-dir or --play puts a tune. Both say why they fail; `open` then returns NULL. */
struct folder {
    struct stream *(*open)(void *context, const char *name);
    void (*close)(void *context, bool keep);
    void *context;
};

/* What the page asks for beside the output; see page_facts.h. */
struct page_streams {
    struct stream *facts, *view;
    unsigned roll_width; /* of a picture for the view, in pixels; or 0 */
    bool wants_sound;    /* the view is a WAV file */
};

struct run {
    const struct options *options;
    struct stream *out;
    struct folder folder;            /* takes the place of `out` if it has functions */
    const struct page_streams *page; /* or NULL */
    struct diagnostics diagnostics;
    size_t tunes;                       /* so far, good or bad */
    size_t selected;                    /* of those */
    size_t hidden;                      /* bad ones that were not selected */
    size_t singles;                     /* offered to a type that holds one */
    size_t converted, changed, refused; /* counted only where notes are shown */
    bool has_advised;                   /* of RTTTL that common players misread */
    void (*tick)(void);                 /* is called for each tune, unless it is NULL */
};

/* One run at a time: its buffers are static. */
void run_start(struct run *run, const struct options *options, struct stream *out,
               struct stream *errors);

/* Returns whether all went well, so far. The caller flushes the streams. */
bool run_finish(struct run *run);

/* An input cannot be read at all. `reason` is an errno value, or 0. JSON gets a record of that. */
void refuse_file(struct run *run, const char *name, const char *what, int reason);

/* rtttl2nok's work. */
bool is_tune_text(struct text operand);
void convert_tunes(struct run *run, struct input *input);

/* nok2rtttl's work. The parts of a message may come from several inputs. */
bool is_capture_text(struct text operand);
void start_captures(struct run *run);
void convert_captures(struct run *run, struct input *input);
void finish_captures(struct run *run);

/*
 * The two halves of each command's work, for the members of an archive or a folder: the search
 * returns whether it has found anything, and only if no member has is that reported.
 */
bool search_tunes(struct run *run, struct input *input);
void report_no_tunes(struct run *run, const char *source);
bool search_captures(struct run *run, struct input *input);
void report_no_ringtone(struct run *run, const char *source);

/* Either command's work, for a run that has just this input. */
static inline void convert_sole_input(struct run *run, enum command command, struct input *input)
{
    if (command == RTTTL2NOK) {
        convert_tunes(run, input);
    } else {
        start_captures(run);
        convert_captures(run, input);
        finish_captures(run);
    }
}

#endif
