#include "web.h"

#include <stdlib.h>

#include "convert/convert.h"
#include "options/devices.h"

enum {
    LARGEST_BUFFER = 128 << 20, /* 25 minutes of sound */
    MOST_WORDS = 40,
    EXIT_USAGE = 2,
};

static struct buffer {
    char *bytes;
    size_t size, capacity;
} buffers[WEB_BUFFERS];

static struct run run;

char *web_resize(enum web_buffer buffer, size_t size)
{
    struct buffer *own = &buffers[buffer];

    if (size >= own->capacity) {
        char *bytes = size <= LARGEST_BUFFER ? realloc(own->bytes, 2 * size + 1) : NULL;

        if (!bytes)
            return NULL;
        own->bytes = bytes;
        own->capacity = 2 * size + 1;
    }
    own->size = size;
    return own->bytes;
}

char *web_bytes(enum web_buffer buffer)
{
    return buffers[buffer].bytes;
}

size_t web_size(enum web_buffer buffer)
{
    return buffers[buffer].size;
}

static bool collect(void *context, const char *bytes, size_t size)
{
    const struct buffer *buffer = context;
    const size_t used = buffer->size;

    return web_resize((enum web_buffer)(buffer - buffers), used + size) &&
           memcpy(buffer->bytes + used, bytes, size);
}

static struct stream stream_into(enum web_buffer buffer)
{
    static char room[WEB_BUFFERS][1 << 14];

    buffers[buffer].size = 0;
    return (struct stream){room[buffer], sizeof room[buffer], .drain = collect,
                           .context = &buffers[buffer]};
}

static const char *truth(bool value)
{
    return value ? "true" : "false";
}

void web_tables(void)
{
    struct stream out = stream_into(WEB_FACTS);

    for (const struct output_type *type = output_types; type->name; type++)
        put_format(
            &out,
            "{\"fact\":\"type\",\"name\":\"%s\",\"summary\":\"%s\",\"ending\":\"%s\",\"binary\":%s,"
            "\"addressed\":%s,\"splits\":%s,\"takes\":%d,\"device\":\"%s\"}\n",
            type->name, type->summary, ending_for(type), truth(type->binary),
            truth(type->needs_recipient), truth(type->splits), (int)type->takes,
            device_of_type(type) ? device_of_type(type)->name : "");
    for (const struct device *device = devices; device->name; device++) {
        put_format(&out,
                   "{\"fact\":\"device\",\"name\":\"%s\",\"summary\":\"%s\",\"group\":\"%s\","
                   "\"usual\":\"%s\","
                   "\"compacts\":%s,\"types\":{",
                   device->name, device->summary, device->group, usual_type(device)->name,
                   truth(takes_payloads(device) && loops_for(device) != NOK_COMPACT_NONE));
        for (const struct output_type *type = output_types, *first = NULL; type->name; type++) {
            if (!takes_type(device, type))
                continue;
            first = first ? first : type;
            put_format(&out, "%s\"%s\":", type > first ? "," : "", type->name);
            put_json_string(&out, where_to_put(device, type) ? where_to_put(device, type) : "");
        }
        put_string(&out, "}}\n");
    }
    stream_flush(&out);
}

/* The page makes several runs for the tune that is selected, and none needs what follows it. */
static ptrdiff_t read_input(void *context, void *bytes, size_t most)
{
    struct text *unread = context;
    const bool done = run.options->selected > 0 && run.selected > 0;
    const size_t size = done ? 0 : text_size(text_first(*unread, most));

    memcpy(bytes, unread->start, size);
    unread->start += size;
    return (ptrdiff_t)size;
}

static void convert(enum command command, const char *name)
{
    static struct input input;
    const struct buffer *bytes = &buffers[WEB_INPUT];

    input_open(&input, name, read_input, &(struct text){bytes->bytes, bytes->bytes + bytes->size});
    if (opens_archive((const uint8_t *)bytes->bytes, bytes->size)) {
        diagnose_file(&run.diagnostics, name,
                      "this page does not unpack a JAR or ZIP; unpack it, and open the files in it",
                      0);
    } else {
        convert_sole_input(&run, command, &input);
    }
}

static int run_words(enum command command, const char *name, char **words, size_t count,
                     unsigned view)
{
    static struct options options;
    struct stream out = stream_into(WEB_OUTPUT);
    struct stream errors = stream_into(WEB_ERRORS);
    struct stream facts = stream_into(WEB_FACTS);
    struct stream shown = stream_into(WEB_VIEW);
    const struct page_streams page = {&facts, &shown, view == WEB_SOUND ? 0 : view,
                                      view == WEB_SOUND};
    int status = EXIT_USAGE;

    if (options_parse(&options, command, words, count) && options.type) {
        run_start(&run, &options, &out, &errors);
        run.page = &page;
        convert(command, name);
        status = run_finish(&run) ? EXIT_SUCCESS : EXIT_FAILURE;
    } else {
        put_safe_line(&errors, "%s: error: %s", name, options.error);
    }
    stream_flush(&out);
    stream_flush(&shown);
    out.failed |= shown.failed;
    if (out.failed)
        put_safe_line(&errors, "%s: error: the result is too large for this page", name);
    stream_flush(&errors);
    stream_flush(&facts);
    run.page = NULL;
    return out.failed ? EXIT_FAILURE : status;
}

int web_run(int command, unsigned view)
{
    const struct buffer *all = &buffers[WEB_WORDS];
    char *words[MOST_WORDS] = {all->bytes};
    size_t count = 1;

    for (size_t at = 0; at + 1 < all->size && count < MOST_WORDS; at++)
        if (all->bytes[at] == '\0')
            words[count++] = all->bytes + at + 1;
    return run_words((enum command)command, words[0], words + 1, count - 1, view);
}

/* A sound tune decides, then any ringtone; what is left gets the errors of a tune. */
int web_guess(void)
{
    static char quiet[] = "-q";
    static char first[] = "--select=1";

    if (opens_archive((const uint8_t *)buffers[WEB_INPUT].bytes, buffers[WEB_INPUT].size))
        return NOK2RTTTL;
    for (size_t count = 2; count > 0; count--) { /* the first tune mostly settles it */
        run_words(RTTTL2NOK, "", (char *[]){quiet, first}, count, 0);
        if (buffers[WEB_OUTPUT].size > 0)
            return RTTTL2NOK;
        if (run.tunes == 0)
            break;
    }
    run_words(NOK2RTTTL, "", (char *[]){quiet, first}, 2, 0);
    return run.tunes > 0 ? NOK2RTTTL : RTTTL2NOK;
}
