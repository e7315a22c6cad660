#include "diagnostics.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/utf8.h"

enum {
    CONTEXT = 32 /* characters of an excerpt before the caret, and from it on */
};

void diagnostics_start(struct diagnostics *diagnostics, struct stream *stream, struct stream *held)
{
    diagnostics->stream = stream;
    diagnostics->held = held;
    diagnostics->quiet = diagnostics->strict = diagnostics->keep_warnings = false;
    diagnostics->failed = diagnostics->held_failure = diagnostics->shows_notes = false;
    diagnostics_next_tune(diagnostics);
}

void diagnostics_count(struct diagnostics *diagnostics)
{
    if (!diagnostics->held)
        return;
    stream_release(diagnostics->held, diagnostics->stream);
    diagnostics->failed |= diagnostics->held_failure;
    diagnostics->holding = diagnostics->held_failure = false;
}

void diagnostics_drop(struct diagnostics *diagnostics)
{
    if (diagnostics->held)
        stream_release(diagnostics->held, NULL);
    diagnostics->held_failure = false;
    diagnostics_next_tune(diagnostics);
}

/* East Asian characters and emoji take two cells of a terminal, and combining marks none. */
static size_t count_cells(struct text text)
{
    static const struct {
        uint32_t first, last;
        size_t cells;
    } ranges[] = {
        {0x0300, 0x036F, 0}, {0x2E80, 0xD7A3, 2}, {0xFF01, 0xFF60, 2}, {0x1F300, 0x3FFFF, 2}};
    size_t total = 0;

    while (!text_is_empty(text)) {
        const uint32_t code = text_next(&text);
        size_t cells = 1;

        for (size_t i = 0; i < COUNT_OF(ranges); i++)
            if (code >= ranges[i].first && code <= ranges[i].last)
                cells = ranges[i].cells;
        total += cells;
    }
    return total;
}

/* Returns the line of the text on which the piece starts, and adds up the lines before it. */
static struct text find_line(const struct place *place, size_t *number)
{
    struct text line = place->text;

    for (const char *at = line.start; at < place->text.end; at++) {
        if (*at == '\n' && at >= place->piece.start)
            return (struct text){line.start, at};
        if (*at == '\n') {
            line.start = at + 1;
            ++*number;
        }
    }
    return line;
}

static void print_excerpt(struct stream *stream, struct text line, struct text piece)
{
    char shown[(size_t)2 * CONTEXT * UTF8_MAX + 1];
    char marks[(size_t)2 * CONTEXT + 1] = "^";
    struct text before = {piece.start, piece.start};
    struct text rest = {piece.start, line.end};

    while (before.start > line.start && text_size(before) < (size_t)CONTEXT * UTF8_MAX &&
           count_characters(before) < CONTEXT)
        before.start--;
    for (size_t count = 0; count < CONTEXT && !text_is_empty(rest); count++)
        text_next(&rest);

    size_t size = 0;
    for (const char *at = before.start; at < rest.start; at++)
        shown[size++] = (char)(*at ? *at : '?');
    shown[size] = '\0';
    piece.end = piece.end < rest.start ? piece.end : rest.start;
    for (size_t i = 1, cells = count_cells(piece); i < cells; i++)
        marks[i] = '~';

    const char *opening = before.start > line.start ? "..." : "";
    put_safe_line(stream, "    %s%s%s", opening, shown, text_is_empty(rest) ? "" : "...");
    put_safe_line(stream, "    %*s%s", (int)(strlen(opening) + count_cells(before)), "", marks);
}

/* Keeps the message for the tune's record. */
static void keep(struct diagnostics *diagnostics, enum severity severity, const char *located)
{
    if (severity != ERROR) {
        diagnostics->kinds[diagnostics->warning_count] = severity;
        memcpy(diagnostics->warnings[diagnostics->warning_count++], located, MESSAGE_SIZE);
        if (!diagnostics->strict)
            return;
    }
    if (!diagnostics->rejected)
        memcpy(diagnostics->error, located, MESSAGE_SIZE);
    diagnostics->rejected = true;
    *(diagnostics->holding ? &diagnostics->held_failure : &diagnostics->failed) = true;
}

/*
 * A warning reads "what is wrong; what was done instead; advice". Under --strict nothing is done
 * instead, so of the later clauses only those stay that name an option or say what to check.
 */
static void reword_as_refusal(char *message, size_t size)
{
    char whole[MESSAGE_SIZE];
    struct stream out = {.buffer = message, .capacity = size - 1};

    snprintf(whole, sizeof whole, "%s", message);
    for (struct text rest = text_of(whole); !text_is_empty(rest);) {
        const char *end = text_search((struct text){rest.start + 1, rest.end}, "; ");
        const struct text clause = {rest.start, end ? end : rest.end};

        if (clause.start == whole || text_search(clause, " --") ||
            text_search(clause, "; expected") || text_search(clause, "; if ") ||
            text_search(clause, "; check"))
            put_bytes(&out, clause.start, text_size(clause));
        put_string(&out, clause.start == whole ? ", so --strict refuses it" : "");
        rest.start = clause.end;
    }
    message[out.size] = '\0';
}

void diagnose(struct diagnostics *diagnostics, enum severity severity, const struct place *place,
              const char *format, ...)
{
    char message[MESSAGE_SIZE - 2 * sizeof "18446744073709551615: "];
    char located[MESSAGE_SIZE];
    va_list arguments;

    if (severity != ERROR &&
        (!wants_warnings(diagnostics) || diagnostics->warning_count == WARNINGS_A_TUNE))
        return;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (severity != ERROR && diagnostics->warning_count == WARNINGS_A_TUNE - 1)
        snprintf(message, sizeof message, "too many warnings for one tune; showing no more");
    else if (severity != ERROR && diagnostics->strict)
        reword_as_refusal(message, sizeof message);

    size_t number = place->line;
    size_t column = place->column;
    const struct text line = place->text.start ? find_line(place, &number) : place->text;
    if (column == 0 && line.start)
        column = 1 + (number == place->line ? place->indent : 0) +
                 count_characters((struct text){line.start, place->piece.start});
    snprintf(located, sizeof located, "%zu:%zu: %s", number, column, message);
    keep(diagnostics, severity, located);

    const bool fatal = severity == ERROR || diagnostics->strict;
    if (!fatal && diagnostics->quiet)
        return;

    struct stream *stream = diagnostics->holding ? diagnostics->held : diagnostics->stream;
    put_safe_line(stream, "%.*s:%zu:%zu: %s: %s", LONGEST_NAME, place->source, number, column,
                  fatal ? "error" : "warning", message);
    if (line.start && !text_is_empty(line))
        print_excerpt(stream, line, place->piece);
}

/* Any other report is an error, or a warning of no special kind, and has no advice. */
static const struct sorting {
    unsigned code;
    enum severity severity;
    const char *advice;
} sortings[] = {
    {NOK_WARNING_TITLE, WARNING_TITLE, ""},
    {NOK_WARNING_CONTROL, WARNING_GUESS, ""},
    {NOK_WARNING_TEMPO, WARNING_TEMPO, ""},
    {NOK_WARNING_SHIFT, WARNING_OCTAVE, ""},
    {NOK_WARNING_SPELLING, WARNING_GUESS, ""},
    {NOK_WARNING_SIXTY_FOURTH, WARNING_RHYTHM, ""},
    {NOK_WARNING_ENDLESS, WARNING_DROPPED, ""},
    {NOK_WARNING_COUNT, WARNING_GUESS, ""},
    {NOK_WARNING_REPEAT, WARNING_GUESS, ""},
    {NOK_WARNING_LOSS, WARNING_DROPPED, ""},
    {NOK_WARNING_TIMING, WARNING_RHYTHM, ""},
    {NOK_WARNING_VOICE, WARNING_GUESS, "; --voice=N takes another, and -v lists them"},
    {LOSS_OF_RHYTHM, WARNING_RHYTHM, ""},
    {LOSS_BY_TIDYING, WARNING_RHYTHM, "; --rhythm=played keeps it as it was played"},
    {LOSS_BY_CUT, WARNING_CUT, ""},
    {LOSS_BY_MAX_NOTES, WARNING_CUT, ""},
    {LOSS_BY_MAX_BYTES, WARNING_CUT, ""},
    {LOSS_IN_COMPOSER, WARNING, "; take a shorter part with --start or --max-notes"},
    {ERROR_OF_FIRST_TEMPO, ERROR, "; --tempo=125 gives the tune one"},
    {ERROR_OF_COMPOSER_SPAN, ERROR,
     "; try --transpose, or a shorter part with --start or --max-notes"},
};

static struct sorting sorting_of(const struct nok_report *report)
{
    for (size_t i = 0; i < COUNT_OF(sortings); i++)
        if (sortings[i].code == fine_code_of(report))
            return sortings[i];
    return (struct sorting){report->code, report->code < NOK_WARNING_TITLE ? ERROR : WARNING, ""};
}

enum severity severity_of(const struct nok_report *report)
{
    return sorting_of(report).severity;
}

const char *advice_on(const struct nok_report *report)
{
    return sorting_of(report).advice;
}

void diagnose_note(struct diagnostics *diagnostics, const char *name, const char *note)
{
    if (diagnostics->shows_notes)
        put_safe_line(diagnostics->stream, "%.*s: note: %s", LONGEST_NAME, name, note);
}

void diagnose_file(struct diagnostics *diagnostics, const char *name, const char *what, int reason)
{
    enum {
        SHOWN = 200
    };

    put_safe_line(diagnostics->stream, "%.*s%s: error: %s%s%s", SHOWN, name,
                  strlen(name) > SHOWN ? "..." : "", what, reason ? ": " : "",
                  reason ? strerror(reason) : "");
    diagnostics->failed = true;
}
