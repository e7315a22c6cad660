#include "window.h"

enum {
    CONTEXT = 160 /* bytes around a place: more than an excerpt shows */
};

/* Under ASan, a look at the unused part of the window is an error. */
#ifdef __SANITIZE_ADDRESS__
#define HAS_ASAN
#elif defined __has_feature
#if __has_feature(address_sanitizer)
#define HAS_ASAN
#endif
#endif
#ifdef HAS_ASAN
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)(start), (void)(size))
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)(start), (void)(size))
#endif

static void resize(struct window *window, size_t size)
{
    if (size > window->size)
        ASAN_UNPOISON_MEMORY_REGION(window->text + window->size, size - window->size);
    else
        ASAN_POISON_MEMORY_REGION(window->text + size, window->size - size);
    window->size = size;
}

void window_open(struct window *window, struct input *input)
{
    window->size = window->input ? window->size : WINDOW_CAPACITY;
    resize(window, 0);
    window->input = input;
    window->passed = window->first_guessed = 0;
    window->start = window->counted = (struct spot){.line = input->first_line};
}

bool window_grow(struct window *window)
{
    const size_t number = window->input->lines + 1;
    char *end = window->text + window->size;
    struct text line;

    if (WINDOW_CAPACITY - window->size < LONGEST_SLICE || !input_line(window->input, &line))
        return false;

    const bool guessed = !is_utf8(line);
    resize(window, window->size + text_size(line) * (guessed ? 3 : 1) + 1);
    end += text_size(guessed ? windows_1252_to_utf8(line, end) : line);
    if (!guessed)
        memcpy(end - text_size(line), line.start, text_size(line));
    if (!window->input->sliced)
        *end++ = '\n';
    resize(window, (size_t)(end - window->text));

    if (guessed && window->first_guessed == 0)
        window->first_guessed = number;
    if (window->first_guessed > 0) {
        uint8_t *bits = &window->guessed[number % WINDOW_CAPACITY / 8];

        *bits = (uint8_t)((*bits & ~(1U << number % 8)) | (unsigned)guessed << number % 8);
    }
    return true;
}

bool window_guessed(const struct window *window, size_t line)
{
    return window->first_guessed > 0 && line >= window->first_guessed &&
           window->guessed[line % WINDOW_CAPACITY / 8] >> line % 8 & 1;
}

static const char *text_at(const struct window *window, size_t position)
{
    return window->text + (position - window->passed);
}

/* `clear` is where line ends have to be looked for. */
static void count(const struct window *window, struct spot *spot, const char *clear, const char *to)
{
    struct text rest = {text_at(window, spot->position), to};

    spot->position += text_size(rest);
    for (const char *feed; clear < to && (feed = text_find((struct text){clear, to}, '\n'));) {
        rest.start = clear = feed + 1;
        spot->line++;
        spot->indent = 0;
    }
    spot->indent += is_surely_ascii(rest) ? text_size(rest) : count_characters(rest);
}

const char *window_advance(struct window *window, const char *clear, const char *at, size_t keep)
{
    count(window, &window->start, clear, at);
    window->counted = window->start;

    const size_t behind = window->start.position - keep;
    const size_t kept = CONTEXT + (behind <= LONGEST_KEPT ? behind : 0);
    const size_t offset = (size_t)(at - window->text);
    const size_t dropped = offset > kept ? offset - kept : 0;
    /* The text moves only when a good part of it can be dropped, so that time stays linear. */
    if (dropped < INPUT_CHUNK || dropped < (window->size - dropped) / 4)
        return at;
    window->passed += dropped;
    memmove(window->text, window->text + dropped, window->size - dropped);
    resize(window, window->size - dropped);
    return at - dropped;
}

struct spot window_spot(struct window *window, size_t position)
{
    struct spot *spot = &window->counted;
    const char *to = text_at(window, position);

    for (const char *at = text_at(window, spot->position); at > to; spot->position--) {
        spot->indent -= !utf8_is_continuation(*--at);
        if (*at == '\n') {
            *spot = window->start;
            break;
        }
    }
    count(window, spot, text_at(window, spot->position), to);
    return *spot;
}

struct place window_place(const struct window *window, struct spot spot, size_t end)
{
    struct place place = {.source = window->input->name, .line = spot.line, .indent = spot.indent};

    if (spot.position - window->passed > window->size) {
        place.column = spot.indent + 1; /* the text is gone */
        return place;
    }
    place.piece = (struct text){text_at(window, spot.position), text_at(window, end)};
    place.text.end =
        text_first((struct text){place.piece.end, window->text + window->size}, CONTEXT).end;
    for (place.text.start = place.piece.start; place.indent > 0 &&
                                               place.text.start > window->text &&
                                               place.piece.start - place.text.start < CONTEXT;)
        place.indent -= !utf8_is_continuation(*--place.text.start);
    return place;
}
