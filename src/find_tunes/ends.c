/* Where the notes end. A mark that may not end them stays among them, and the reader refuses it. */
#include "cut.h"

#include "codes.h"

enum {
    JUDGED = 256 /* bytes after a mark */
};

enum ending {
    IF_OPENED,    /* it closes what the lead has opened */
    OR_NO_NOTES,  /* likewise, or if no notes follow it */
    COLUMN,       /* likewise, but not between a comma and more notes, as in "c,|d" */
    BEFORE_WORDS, /* a remark */
    BEFORE_KEY,   /* the next key=; among words, anything but notes */
};

static const struct end_mark {
    const char *closing, *opening;
    enum ending ending;
} end_marks[] = {
    {"\\\"", "\\\"", OR_NO_NOTES},
    {"\"", "\"", OR_NO_NOTES},
    {"'", "'", OR_NO_NOTES},
    {"`", "`", OR_NO_NOTES},
    {"\u201D", "\u201C", OR_NO_NOTES},
    {"\u2019", "\u2018", OR_NO_NOTES},
    {"\u00BB", "\u00AB", IF_OPENED},
    {"]", "[", IF_OPENED},
    {")", "(", IF_OPENED},
    {"}", "{", IF_OPENED},
    {">", "<", IF_OPENED},
    {"*", "*", IF_OPENED},
    {"|", "|", COLUMN},
    {";", ";", COLUMN},
    {"\t", "\t", COLUMN},
    {"\\r\\n", NULL, OR_NO_NOTES},
    {"\\n", NULL, OR_NO_NOTES},
    {"//", NULL, BEFORE_WORDS},
    {" #", NULL, BEFORE_WORDS},
    {" --", NULL, BEFORE_WORDS},
    {" ", NULL, BEFORE_KEY},
    {"&", NULL, BEFORE_KEY},
};

static bool has_note(struct text text)
{
    size_t others = 0;

    return count_notes(text, 1, &others) > 0 || has_code(text_first(text, JUDGED));
}

/* Where the text after the last such mark in the lead starts, or NULL. Dad's opens nothing. */
static const char *after_opening(struct text lead, const char *opening)
{
    const char *first = text_trim(lead).start;

    for (const char *at = lead.end; opening && at-- > first;) {
        struct text rest = {at, lead.end};

        if (text_take(&rest, opening) &&
            !(*at == '\'' && at > first && is_alphabetic(at[-1]) && text_head(rest) >= 'a'))
            return rest.start;
    }
    return NULL;
}

static bool opens_key(struct text text)
{
    const char *end = text_span(text, ALPHANUMERIC);

    return is_alphabetic((char)text_head(text)) && end < text.end &&
           (end - text.start == 1
                ? *end == '=' && !is_one_of(text_head(text) | 0x20U, "dobslv")
                : is_one_of((uint8_t)*end, "=_") && !has_note((struct text){text.start, end}));
}

/* `rest` is what follows the mark, up to any header. */
static bool ends_notes(const struct end_mark *mark, struct text rest, bool header_follows,
                       struct cut *cut)
{
    const char *at = rest.start - strlen(mark->closing);

    if (mark->ending == BEFORE_KEY && (opens_key(rest) || !cut->among_words || *at != ' '))
        return opens_key(rest);

    const char *opening = after_opening(cut->lead, mark->opening);
    if (mark->ending == IF_OPENED && !opening)
        return false;

    const bool apart = is_blank((uint8_t)*at) || is_blank(text_head(rest));
    const bool is_last = text_is_empty(text_trim(text_first(rest, JUDGED))) && !header_follows;
    struct text piece = text_first(rest, JUDGED);
    text_skip(&piece, "|;` \t");
    piece = text_take_until(&piece, "|;`\t\"\\");

    const bool is_name = header_follows && piece.end == rest.end;
    const bool has_words = has_word(text_first(piece, 32));
    const bool notes = !is_name && (has_words ? is_mostly_notes(piece) : has_note(piece));
    if (is_last && is_one_of((uint8_t)*at, "; \t"))
        return false;
    if (opening && !(mark->ending == COLUMN && notes && at[-1] == ',')) {
        cut->lead.start = opening;
        cut->is_enclosed = true;
        return true;
    }
    if (notes || (mark->ending == BEFORE_WORDS && !has_words && !is_name))
        return false;
    if (!is_name && !(apart && has_words) &&
        text_span(piece, ALPHANUMERIC | IN_NOTES) > piece.start)
        cut->doubt = "took the tune to end before the mark that follows its notes";
    return true;
}

static void find_end_mark(struct text notes, bool header_follows, struct cut *cut)
{
    cut->end = cut->next = notes.end;
    for (const char *at = notes.start;
         (at = text_span((struct text){at, notes.end}, ALPHANUMERIC | IN_NOTES)) < notes.end;
         at++) {
        for (size_t i = 0; i < COUNT_OF(end_marks); i++) {
            struct text rest = {at, notes.end};

            if (*at == *end_marks[i].closing && text_take(&rest, end_marks[i].closing) &&
                ends_notes(&end_marks[i], rest, header_follows, cut)) {
                cut->end = at;
                cut->next = rest.start;
                return;
            }
        }
    }
}

void find_end(const struct field *field, struct text notes, bool header_follows, struct cut *cut)
{
    enum joint joint = NO_JOINT;

    find_end_mark(notes, header_follows, cut);

    /* A string goes on with the notes unless it has words, or the next tune's name. */
    const char *end = cut->end;
    for (struct text piece = {next_joint(field, (struct text){notes.start, end}, &joint), end};
         piece.start < end; piece.start = piece.end) {
        const bool is_weak = joint == WEAK_JOINT;

        piece.end = next_joint(field, (struct text){piece.start + 1, end}, &joint);
        if ((header_follows && piece.end == notes.end) || (has_word(piece) && !has_note(piece))) {
            cut->end = cut->next = piece.start;
            if (!header_follows)
                cut->doubt = "took the tune to end before the words that follow it in its string";
            return;
        }
        if (is_weak && !has_note(piece) && !text_is_empty(text_trim(piece)))
            cut->doubt = "joined a string to the tune that has no whole note";
    }
}
