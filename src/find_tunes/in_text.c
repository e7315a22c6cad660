#include "in_text.h"

#include "open_tune.h"

static const char no_tune[] = "found no tune; expected one such as name:d=4,o=5,b=125:c,d,e "
                              "(nok2rtttl reads binary ringtones)";

void refuse_input(const struct tune_search *search, struct place place, const char *message)
{
    diagnostics_next_tune(search->diagnostics);
    diagnostics_count(search->diagnostics);
    diagnose(search->diagnostics, ERROR, &place, "%s", message);
    search->take(search->context, &(struct found_tune){.place = place});
}

void report_no_tune(const char *source, const struct tune_search *search)
{
    refuse_input(search, (struct place){.source = source, .line = 1, .column = 1}, no_tune);
}

/* The first remark that has the message, or NULL. */
static const struct remark *find_remark(const struct remarks *remarks, const char *message)
{
    for (size_t i = 0; i < remarks->count; i++)
        if (remarks->list[i].message == message)
            return &remarks->list[i];
    return NULL;
}

static void refuse_text(const struct finder *finder, const struct input *input)
{
    const struct remarks *remarks = &finder->skipped.remarks;
    const struct remark *commented = find_remark(remarks, commented_tune);

    refuse_input(
        finder->search,
        remarks->count > 0
            ? place_of_remark(commented ? commented : remarks->list, input->name)
            : (struct place){.source = input->name, .line = input->first_line, .column = 1},
        commented         ? "found no tune but in a comment; --comments takes tunes in comments"
        : input->is_empty ? "found no tune, since the input is empty"
                          : no_tune);
}

bool find_tunes_in_text(struct input *input, const struct tune_search *search)
{
    static struct window window;
    static struct finder finder;
    struct skipped *skipped = &finder.skipped;

    memset(&finder, 0, offsetof(struct finder, skipped.remarks.list));
    finder.lexer = (struct lexer){.finder = &finder,
                                  .reads_comments = search->reads_comments,
                                  .window = &window,
                                  .keep = NOTHING_KEPT,
                                  .stopped = search->stopped};
    take_fields(&finder.lexer);
    finder.nearby.lexer = &finder.lexer;
    finder.search = search;
    finder.open.state = NO_TUNE;
    window_open(&window, input);
    lex_window(&finder.lexer);
    if (input->failed || *search->stopped)
        return true;

    finder.at_end = true;

    const bool is_open = settle_tune(&finder) && finder.open.state != REFUSED;
    count_traces(&skipped->remarks);
    skipped->due = skipped->remarks.count;
    if (is_open) {
        close_tune(&finder, NULL);
    } else if (finder.found || search->is_optional) {
        skipped->is_quiet |= !finder.found;
        diagnostics_next_tune(search->diagnostics);
        tell_skipped(skipped, search->diagnostics, input->name);
    } else {
        refuse_text(&finder, input);
    }
    return finder.found;
}
