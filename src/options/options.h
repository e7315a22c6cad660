/* The options of both commands, from the words of a command line. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "writers/writers.h"

enum command {
    RTTTL2NOK = 1,
    NOK2RTTTL = 2,
};

enum {
    CONVERTED_SIZE = 4 * (NOK_MAX_NAME + 1)
};

enum rhythm {
    RHYTHM_USUAL, /* tidy for an excerpt, and else as played */
    RHYTHM_PLAYED,
    RHYTHM_TIDY,
};

struct options {
    const struct output_type *type;
    const char *type_name, *output_path, *output_dir; /* as given, or NULL */
    const char *selection;                            /* in UTF-8, or NULL for all tunes */
    size_t selected;                  /* the selection as a number; 0 if it is a title */
    struct nok_limits limits;         /* of the target; they have no name if that is a ringtone */
    result_writer *write;             /* the type's, or the device's own */
    const struct output_type *played; /* what the device gets, where the type only shows that */
    enum command command;
    bool comments, quiet, strict, verbose, help, version;
    struct nok_write_options writing;
    bool has_dot;
    bool exact;
    bool has_reference;
    uint8_t reference;
    char recipient[ADDRESS_DIGITS + 2]; /* with a plus and a NUL */

    bool reshapes; /* one of these was given, so that a captured payload is encoded anew */
    const struct device *device; /* of --for, or the one that the type implies; or NULL */
    struct nok_read_options reading;
    struct nok_encode_options encoding;
    uint32_t start_ms;
    uint32_t excerpt_ms; /* 0 for none */
    bool has_start;
    uint16_t voice;
    enum rhythm rhythm;
    size_t max_notes;               /* 0 for no limit */
    size_t max_messages, max_bytes; /* likewise */

    bool explain, salvage, keep_going, play;

    /* As in --excerpt 10, where the 10 is an operand but may have been meant as a value; or NULL.
     */
    const char *stray_option, *stray_value;

    size_t operand_count;
    char error[MESSAGE_SIZE];          /* what is wrong with the usage */
    char converted[2][CONVERTED_SIZE]; /* a title and a selection that were not UTF-8 */
};

/*
 * Reads the words after the command's name, and moves the operands to their front. It stops at
 * --help or --version. Returns false for wrong usage. The options point into the words.
 */
bool options_parse(struct options *options, enum command command, char **words, size_t count);

/* The lists of options, types and devices, for --help. */
void options_describe(enum command command, struct stream *out);

#endif
