#include "skipped.h"

static bool is_code(struct text line)
{
    line = text_trim(line);
    return !text_is_empty(line) && (is_one_of((uint8_t)line.end[-1], "{}>`") ||
                                    (text_size(line) > 1 && line.end[-1] == ';'));
}

void skip_line(struct skipped *skipped, struct text text, size_t line, enum skip_reason reason)
{
    struct skip *skip = &skipped->skips[skipped->count > 0 ? skipped->count - 1 : 0];
    const bool code = reason == NO_TUNE && skipped->gap < LONG_GAP && is_code(text);

    skipped->gap += reason != NO_TUNE ? 0 : code ? LONG_GAP : 1;
    if (reason == NO_TUNE && skipped->quiet)
        return;
    if (skipped->count == SKIPS_KEPT ||
        (skipped->count > skipped->due && reason == NO_TUNE && skip->reason == NO_TUNE)) {
        skip->more++;
        skip->is_code |= code;
        return;
    }
    skip = &skipped->skips[skipped->count++];
    skip->reason = reason;
    skip->line = line;
    skip->more = 0;
    skip->is_code = code;
    skip->size = text_size(text_first(text, SKIP_EXCERPT));
    memcpy(skip->text, text.start, skip->size);
}

void skips_end(struct skipped *skipped, bool surrounded)
{
    skipped->due = skipped->count;
    skipped->gap = surrounded ? LONG_GAP : 0;
    skipped->quiet |= surrounded;
}

struct place place_of_skip(const struct skip *skip, const char *source)
{
    const struct text text = {skip->text, skip->text + skip->size};

    return (struct place){
        .source = source, .line = skip->line, .text = text, .piece = text_trim(text)};
}

void warn_of_skips(struct skipped *skipped, struct diagnostics *diagnostics, const char *source)
{
    static const char *const messages[] = {
        [NO_TUNE] = "skipped this line, which is neither a tune nor notes",
        [COMMENTED_OUT] = "skipped the tune on this line, which is a comment",
        [LOOSE_NOTES] = "skipped this line, which looks like notes but goes on with no tune"};

    for (size_t i = 0; i < skipped->due; i++) {
        const struct skip *skip = &skipped->skips[i];
        const struct place place = place_of_skip(skip, source);

        if (skip->reason == NO_TUNE) {
            const bool is_long = skip->is_code || skip->more + 1 >= LONG_GAP;
            const bool silent = skipped->quiet || (is_long && skipped->warned);

            skipped->quiet |= is_long;
            skipped->warned = true;
            if (silent)
                continue;
        }
        if (skip->more > 0)
            diagnose(diagnostics, WARNING, &place, "%s, and %zu more", messages[skip->reason],
                     skip->more);
        else
            diagnose(diagnostics, WARNING, &place, "%s", messages[skip->reason]);
    }
    skipped->count -= skipped->due;
    memmove(skipped->skips, skipped->skips + skipped->due, skipped->count * sizeof *skipped->skips);
    skipped->due = 0;
}
