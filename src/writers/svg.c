/* The type svg: a piano roll, broken into rows as sheet music is. */
#include "text/text.h"
#include "writers.h"

enum {
    /* Pixels. */
    USUAL_WIDTH = 760,
    LEFT = 44,
    RIGHT = 16,
    TICK = 58, /* at least, from one time on the axis to the next */
    HEADING = 56,
    ABOVE = 18, /* a row, for the marks of SMS */
    BELOW = 26, /* a row, for its times */
    LANE = 12,
    USUAL_NOTE = 20,
    LABELLED_NOTE = 26,

    FEWEST_LANES = 7,
    MOST_ROWS = 120,
    KEYS = 132,
    KEYS_OF_A_SONG = 48, /* from c4 */
};

/* A viewer that knows no dark scheme gets the light one, with a background of its own. */
static const char style[] =
    "<style>.roll{font:11px sans-serif}.roll .paper{fill:#fff}.roll text{fill:#4a5361}"
    ".roll .title{font-size:17px;font-weight:bold;fill:#171c24}.roll .white{fill:#f5f7fa}"
    ".roll .black{fill:#e5e9f0}.roll .tick{stroke:#c8cfda}.roll .note{fill:#1f5fbf}"
    ".roll .silent{fill-opacity:.25}.roll .name{fill:#fff;font-size:9px}"
    ".roll .sms{stroke:#b3400e;stroke-width:1.5;stroke-dasharray:4 3}.roll "
    ".part{fill:#b3400e;font-weight:bold}"
    "@media(prefers-color-scheme:dark){.roll .paper{fill:#171c24}.roll text{fill:#aeb7c5}"
    ".roll .title{fill:#eef1f6}.roll .white{fill:#262d39}.roll .black{fill:#1d232d}.roll "
    ".tick{stroke:#414b5b}"
    ".roll .note{fill:#7fb2ff}.roll .name{fill:#10141a}.roll .sms{stroke:#ffa06b}.roll "
    ".part{fill:#ffa06b}}</style>\n";

struct roll {
    const struct nok_tune *tune;
    double origin; /* what the axis counts at the tune's start */
    bool has_payload;
    int width, span; /* of the picture, and of a row */
    double seconds, row_seconds;
    size_t rows;
    size_t mark_count;
    double marks[NOK_MAX_PARTS]; /* when the second SMS begins, the third, ... */
};

struct row {
    double start;
    size_t first; /* the first note that ends after that */
    double onset; /* and when it starts */
    int lowest, highest;
    bool keys[KEYS]; /* that are used */
};

/* 1, 2, 5, 10, 20, 50, ... times a tenth. */
static double round_up(double least)
{
    double value = 0.1;

    for (unsigned i = 0; value < least; i++)
        value *= i % 3 == 1 ? 2.5 : 2;
    return value;
}

static double tick_step(const struct roll *roll, double row_seconds)
{
    const int ticks = roll->span / TICK;

    return round_up(row_seconds / ticks);
}

static void plan_rows(struct roll *roll)
{
    double rate = 0; /* the mean of notes a second favours the short ones, which need the room */
    double sounding = 1e-9;

    for (size_t i = 0; i < roll->tune->count; i++) {
        rate += roll->tune->notes[i].key != NOK_NO_KEY ? 1 / length_of(&roll->tune->notes[i]) : 0;
        sounding += roll->tune->notes[i].key != NOK_NO_KEY;
    }

    const double slots = roll->seconds * rate / sounding;
    const double most = 1.5 * (double)played_notes(roll->tune); /* however long its pauses are */
    const double rows = (slots < most ? slots : most) * USUAL_NOTE / roll->span;
    roll->row_seconds = roll->seconds;
    if (rows > 1.5) {
        const double seconds =
            roll->seconds / (rows < MOST_ROWS ? (double)(size_t)(rows + 0.75) : MOST_ROWS);
        const double step = tick_step(roll, seconds);

        roll->row_seconds = step * (double)(size_t)(seconds / step + 0.999999);
    }
    roll->rows = (size_t)(roll->seconds / roll->row_seconds + 0.999999);
}

/* What the first parts hold is what a payload that is cut after them still plays. */
static void find_marks(struct roll *roll, const struct result *result)
{
    const size_t each = nok_sms_capacity(result->carrier, 2) / 2;
    double seconds = 0;
    size_t passed = 0;

    for (size_t size = each;
         roll->has_payload && result->size > nok_sms_capacity(result->carrier, 1) &&
         size < result->size && roll->mark_count < NOK_MAX_PARTS;
         size += each) {
        struct nok_song start = {.capacity = 0};
        struct nok_cursor cursor = result->start;

        nok_decode(result->payload, size, &start, &cursor, NULL);
        for (; passed < start.count && passed < played_notes(roll->tune); passed++)
            seconds += length_of(played_note(roll->tune, passed));
        roll->marks[roll->mark_count++] = seconds;
    }
}

/* Moves the row on to that index, and finds the keys that it shows. */
static void measure_row(const struct roll *roll, size_t index, struct row *row)
{
    const size_t count = played_notes(roll->tune);

    row->start = (double)index * roll->row_seconds;
    while (row->first + 1 < count &&
           row->onset + length_of(played_note(roll->tune, row->first)) <= row->start + 1e-6)
        row->onset += length_of(played_note(roll->tune, row->first++));

    double onset = row->onset;
    memset(row->keys, 0, sizeof row->keys);
    row->lowest = KEYS;
    row->highest = 0;
    for (size_t i = row->first; i < count && onset < row->start + roll->row_seconds - 1e-6; i++) {
        const struct nok_tune_note *note = played_note(roll->tune, i);

        onset += length_of(note);
        if (note->key == NOK_NO_KEY)
            continue;
        row->keys[note->key] = true;
        row->lowest = note->key < row->lowest ? note->key : row->lowest;
        row->highest = note->key > row->highest ? note->key : row->highest;
    }
    if (row->lowest == KEYS)
        row->lowest = row->highest = KEY_OF_C4 + KEYS_OF_A_SONG / 2;

    /* Further lanes stay within a ringtone's range if the notes do. */
    while (row->highest - row->lowest + 1 < FEWEST_LANES) {
        row->lowest -= row->lowest != 0 && row->lowest != KEY_OF_C4;
        row->highest += row->highest + 1 != KEYS && row->highest + 1 != KEY_OF_C4 + KEYS_OF_A_SONG;
    }
}

static unsigned height_of(const struct row *row)
{
    return (unsigned)(row->highest - row->lowest + 1) * LANE;
}

static double x_of(const struct roll *roll, const struct row *row, double seconds)
{
    const double share = (seconds - row->start) / roll->row_seconds;

    return LEFT + roll->span * (share < 0 ? 0 : share > 1 ? 1 : share);
}

static void draw_lanes(struct stream *out, const struct roll *roll, const struct row *row)
{
    const double width = x_of(roll, row, roll->seconds) - LEFT;
    const double step = tick_step(roll, roll->row_seconds);

    put_format(out, "<rect class=\"white\" x=\"%d\" width=\"%.1f\" height=\"%u\"/>\n", LEFT, width,
               height_of(row));
    for (int key = row->lowest; key <= row->highest; key++) {
        const unsigned y = (unsigned)(row->highest - key) * LANE;

        if (pitch_name(key)[1])
            put_format(out,
                       "<rect class=\"black\" x=\"%d\" y=\"%u\" width=\"%.1f\" height=\"%d\"/>\n",
                       LEFT, y, width, LANE);
        if (row->keys[key])
            put_format(out, "<text x=\"%d\" y=\"%u\" text-anchor=\"end\">%s%d</text>\n", LEFT - 6,
                       y + LANE - 2, pitch_name(key), octave_of(key));
    }
    for (size_t tick = (size_t)((roll->origin + row->start) / step + 0.999);
         (double)tick * step - roll->origin <= row->start + roll->row_seconds + 1e-6 &&
         (double)tick * step - roll->origin <= roll->seconds + 1e-6;
         tick++) {
        const double x = x_of(roll, row, (double)tick * step - roll->origin);

        put_format(out,
                   "<path class=\"tick\" d=\"M%.1f 0v%u\"/><text x=\"%.1f\" y=\"%u\" "
                   "text-anchor=\"middle\">%g s</text>\n",
                   x, height_of(row) + 4, x, height_of(row) + 16, (double)tick * step);
    }
}

static void draw_notes(struct stream *out, const struct roll *roll, const struct row *row)
{
    double onset = row->onset;

    for (size_t i = row->first;
         i < played_notes(roll->tune) && onset < row->start + roll->row_seconds - 1e-6; i++) {
        const struct nok_tune_note *note = played_note(roll->tune, i);
        const unsigned eighths = note->volume > 0 ? sounding_share(note) : 8;
        const double x = x_of(roll, row, onset);
        const double width = x_of(roll, row, onset + length_of(note) * eighths / 8) - x;

        onset += length_of(note);
        if (note->key == NOK_NO_KEY || width <= 0)
            continue;

        const unsigned y = (unsigned)(row->highest - note->key) * LANE;
        put_format(
            out,
            "<rect class=\"note%s\" x=\"%.1f\" y=\"%u\" width=\"%.1f\" height=\"%d\" rx=\"2\"/>\n",
            note->volume > 0 ? "" : " silent", x, y + 1, width < 1 ? 1 : width, LANE - 2);
        if (width >= LABELLED_NOTE && note->volume > 0)
            put_format(out, "<text class=\"name\" x=\"%.1f\" y=\"%u\">%s%d</text>\n", x + 3,
                       y + LANE - 3, pitch_name(note->key), octave_of(note->key));
    }
}

static void draw_marks(struct stream *out, const struct roll *roll, const struct row *row,
                       bool last)
{
    for (size_t i = 0; i < roll->mark_count; i++) {
        const double x = x_of(roll, row, roll->marks[i]);

        if (roll->marks[i] >= row->start - 1e-6 &&
            (last || roll->marks[i] < row->start + roll->row_seconds - 1e-6))
            put_format(out,
                       "<path class=\"sms\" d=\"M%.1f -14v%u\"/><text class=\"part\" x=\"%.1f\" "
                       "y=\"-5\"%s>SMS %zu</text>\n",
                       x, height_of(row) + 14, x > roll->width - 70 ? x - 4 : x + 4,
                       x > roll->width - 70 ? " text-anchor=\"end\"" : "", i + 2);
    }
}

static void put_xml_text(struct stream *out, const char *text)
{
    for (size_t at = 0, size = strlen(text); at < size;) {
        const size_t start = at;
        const uint32_t code = utf8_next(text, size, &at);

        if (is_control(code) || code >> 1 == 0xFFFF >> 1)
            put_byte(out, '?');
        else if (is_one_of(code, "<>&"))
            put_string(out, code == '<' ? "&lt;" : code == '>' ? "&gt;" : "&amp;");
        else
            put_bytes(out, text + start, at - start);
    }
}

static void draw_heading(struct stream *out, const struct roll *roll, const struct nok_tune *tune,
                         unsigned height)
{
    const char *title = tune->title[0] ? tune->title : "Untitled";
    const size_t notes = played_notes(roll->tune);

    put_format(out,
               "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"roll\" role=\"img\" width=\"%d\" "
               "height=\"%u\" viewBox=\"0 0 %d %u\">\n<title>",
               roll->width, height, roll->width, height);
    put_xml_text(out, title);
    put_string(out, "</title>\n");
    put_string(out, style);
    put_format(out,
               "<rect class=\"paper\" width=\"%d\" height=\"%u\"/>\n<text class=\"title\" x=\"%d\" "
               "y=\"28\">",
               roll->width, height, LEFT);
    put_xml_text(out, title);
    put_format(out, "</text>\n<text x=\"%d\" y=\"46\">%zu note%s, %.2f seconds", LEFT, notes,
               notes == 1 ? "" : "s", tune_seconds(tune));
    if (roll->has_payload)
        put_format(out, ", %zu SMS", roll->mark_count + 1);
    put_format(out, "%s</text>\n", tune->loop == NOK_LOOP_ENDLESS ? ", and again without end" : "");
}

void write_svg(struct stream *out, const struct result *result)
{
    const int width = result->roll.width > 0 ? (int)result->roll.width : USUAL_WIDTH;
    const struct nok_tune *tune = result->roll.tune ? result->roll.tune : tune_of(result);
    struct roll roll = {.tune = tune,
                        .origin = result->roll.start,
                        .has_payload = !result->tune && result->size > 0,
                        .width = width,
                        .span = width - LEFT - RIGHT,
                        .seconds = tune_seconds(tune)};
    struct row row = {.first = 0};
    unsigned y = HEADING;

    plan_rows(&roll);
    find_marks(&roll, result);
    for (size_t i = 0; i < roll.rows; i++) {
        measure_row(&roll, i, &row);
        y += ABOVE + height_of(&row) + BELOW;
    }
    draw_heading(out, &roll, tune_of(result), y);

    row = (struct row){.first = 0};
    y = HEADING;
    for (size_t i = 0; i < roll.rows; i++) {
        measure_row(&roll, i, &row);
        /* The data attributes let a player move a cursor over the row. */
        put_format(out,
                   "<g transform=\"translate(0 %u)\" data-start=\"%g\" data-left=\"%d\" "
                   "data-scale=\"%g\" data-height=\"%u\">\n",
                   y + ABOVE, roll.origin + row.start, LEFT, roll.span / roll.row_seconds,
                   height_of(&row));
        draw_lanes(out, &roll, &row);
        draw_notes(out, &roll, &row);
        draw_marks(out, &roll, &row, i + 1 == roll.rows);
        put_string(out, "</g>\n");
        y += ABOVE + height_of(&row) + BELOW;
    }
    put_string(out, "</svg>\n");
}
