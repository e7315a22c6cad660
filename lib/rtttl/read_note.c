/* The RTTTL reader: one note, in any of its spellings. */
#include <string.h>

#include "rtttl.h"
#include "song/song.h"

enum {
    HIGHEST_WRITTEN_OCTAVE = 9,
    SIXTY_FOURTH = NOK_THIRTY_SECOND + 1,
};

enum oddity {
    ODD_B_SHARP = 1,
    ODD_SHARP_PAUSE = 2,
    ODD_SPLIT_DOTS = 4,
    ODD_DOTTED_TRIPLET = 8,
    ODD_SIXTY_FOURTH = 16,
};

/* A note as it is written. */
struct spelling {
    struct span item;
    uint32_t duration;
    uint32_t octave;
    unsigned pitch;
    unsigned dots;
    unsigned dot_places;
    bool own_duration;
    bool sharp;
    bool two_thirds;
};

/* Sharps and dots may stand before the letter, after it, or after the octave. */
static void read_marks(struct scanner *in, struct spelling *note)
{
    const unsigned dots_before = note->dots;

    for (;;) {
        if (!note->sharp && scan_take(in, '#'))
            note->sharp = true;
        else if (note->dots < 2 && scan_take(in, '.'))
            note->dots++;
        else
            break;
    }
    note->dot_places += note->dots > dots_before;
}

static bool read_letter(struct scanner *in, struct spelling *note)
{
    static const char letters[] = "pcdefgabh";
    static const uint8_t pitches[] = {NOK_PAUSE, NOK_C, NOK_D, NOK_E, NOK_F,
                                      NOK_G,     NOK_A, NOK_B, NOK_B};
    const char *letter = is_letter(in->character) ? strchr(letters, in->character) : NULL;

    if (!letter)
        return false;
    note->pitch = pitches[letter - letters];
    scan_advance(in);
    return true;
}

static enum nok_status fail(struct reader *reader, struct span item, const char *reason)
{
    return nok__report(reader->listener, NOK_ERROR_NOTE, item, "'%s' %s",
                       quote_of(reader, item).text, reason);
}

static enum nok_status fail_after_note(struct reader *reader, size_t start)
{
    const struct span note = {start, reader->in.taken};
    const bool flat = reader->in.character == 'b' || reader->in.character == FLAT_SIGN;
    const struct span item = scan_rest_of_item(&reader->in, start);

    if (memchr(reader->in.text + start, ':', item.end - start))
        return fail(reader, item, "holds a colon; expected a note, or a new tune on a new line");
    return nok__report(reader->listener, NOK_ERROR_NOTE, item,
                       "'%s' is not a note; expected a comma after '%s'%s",
                       quote_of(reader, item).text, quote_of(reader, note).text,
                       flat ? " (write a flat as the sharp below it)" : "");
}

static enum nok_status read_spelling(struct reader *reader, struct spelling *note)
{
    struct scanner *in = &reader->in;
    const size_t start = in->at;

    note->own_duration = scan_number(in, &note->duration);
    read_marks(in, note);
    if (!read_letter(in, note))
        return fail(reader, scan_rest_of_item(in, start),
                    "is not a note; expected a letter from a to h, or p for a pause");
    read_marks(in, note);
    if (is_digit(in->character)) {
        note->octave = (uint32_t)(in->character - '0');
        scan_advance(in);
        read_marks(in, note);
    }
    note->two_thirds = scan_take(in, '&');
    note->item = (struct span){start, in->taken};
    return scan_at_separator(in) ? NOK_OK : fail_after_note(reader, start);
}

static bool is_first(struct reader *reader, enum oddity oddity)
{
    const bool first = !(reader->warned & oddity);

    reader->warned |= oddity;
    return first;
}

static void warn_of_spelling(struct reader *reader, const struct spelling *written,
                             enum oddity oddity, const char *reading)
{
    if (is_first(reader, oddity))
        nok__report(reader->listener, NOK_WARNING_SPELLING, written->item,
                    "read '%s', and any like it, as %s", quote_of(reader, written->item).text,
                    reading);
}

static void play_sixty_fourth(struct reader *reader, struct span item, struct nok_note *note)
{
    const unsigned twice = 2 * nok_tempo_bpm(note->tempo);

    note->duration = NOK_THIRTY_SECOND;
    note->tempo = nok__nearest_tempo(twice);
    if (is_first(reader, ODD_SIXTY_FOURTH))
        nok__report(reader->listener, NOK_WARNING_SIXTY_FOURTH, item,
                    "a ringtone has no 64ths; '%s', and any like it, becomes a 32nd at tempo %u%s",
                    quote_of(reader, item).text, nok_tempo_bpm(note->tempo),
                    twice > nok_tempo_bpm(TEMPOS - 1) ? ", the fastest, and lasts too long" : "");
}

static enum nok_status resolve_length(struct reader *reader, const struct spelling *written,
                                      struct nok_note *note)
{
    /* Two thirds of a half note is a third of a whole one, hence 3, 6, 12, 24 and 48. */
    const bool third = written->duration % 3 == 0;
    const uint32_t fraction = third ? written->duration / 3 * 2 : written->duration;
    const unsigned longest_code = third ? NOK_THIRTY_SECOND : SIXTY_FOURTH;

    while (note->duration <= longest_code && 1U << note->duration != fraction)
        note->duration++;
    if (note->duration > longest_code)
        return nok__report(reader->listener, NOK_ERROR_NOTE, written->item,
                           "'%s' %s; expected 1, 2, 4, 8, 16 or 32, or 3, 6, 12, 24 or 48 for a "
                           "triplet",
                           quote_of(reader, written->item).text,
                           written->own_duration ? "has an unknown duration"
                                                 : "takes an unknown duration from d=");
    /* Under d=3, "a." is just a half note; but "6a." is likelier a "16a." that has lost a digit. */
    if (third && !written->own_duration && written->dots == 1 && !written->two_thirds) {
        warn_of_spelling(reader, written, ODD_DOTTED_TRIPLET,
                         "plain: the dot undoes the triplet of d=");
        return NOK_OK;
    }
    if (third + written->two_thirds + (written->dots > 0) > 1)
        return fail(reader, written->item,
                    "is a triplet with a further mark; a note is either dotted or two-thirds");

    note->modifier = (uint8_t)(third || written->two_thirds ? NOK_TWO_THIRDS : written->dots);
    if (written->dot_places > 1)
        warn_of_spelling(reader, written, ODD_SPLIT_DOTS, "double-dotted, since it has two dots");
    if (note->duration == SIXTY_FOURTH)
        play_sixty_fourth(reader, written->item, note);
    return NOK_OK;
}

static enum nok_status resolve_exact_length(struct reader *reader, const struct spelling *written,
                                            double *ticks)
{
    if (written->duration == 0 || written->duration > SHORTEST_DURATION)
        return fail(reader, written->item,
                    written->own_duration
                        ? "has an unknown duration; expected 1 to 1024"
                        : "takes an unknown duration from d=; expected 1 to 1024");
    if (written->two_thirds && written->dots > 0)
        return fail(reader, written->item,
                    "is a triplet with a further mark; a note is either dotted or two-thirds");
    if (reader->bpm > UINT16_MAX)
        return nok__report(reader->listener, NOK_ERROR_CONTROL, reader->tempo_place,
                           "found '%s'; expected a tempo up to %d",
                           quote_of(reader, reader->tempo_place).text, UINT16_MAX);
    if (written->dot_places > 1)
        warn_of_spelling(reader, written, ODD_SPLIT_DOTS, "double-dotted, since it has two dots");
    *ticks = nok__ticks_of((struct written_length){
        written->duration, written->two_thirds ? NOK_TWO_THIRDS : written->dots});
    return NOK_OK;
}

static enum nok_status check_pitch(struct reader *reader, const struct spelling *written)
{
    if (written->pitch == NOK_PAUSE && written->sharp)
        warn_of_spelling(reader, written, ODD_SHARP_PAUSE, "a pause, which has no sharp");
    if (written->pitch != NOK_PAUSE && written->octave > HIGHEST_WRITTEN_OCTAVE)
        return fail(reader, written->item,
                    reader->tune ? "takes an unknown octave from o=; expected 0 to 9"
                                 : "takes an unknown octave from o=; expected 4 to 7");
    if (written->pitch == NOK_B && written->sharp)
        warn_of_spelling(reader, written, ODD_B_SHARP, "the c above, since b has no sharp");
    return NOK_OK;
}

enum nok_status nok__read_note(struct reader *reader)
{
    struct spelling written = {.duration = reader->duration, .octave = reader->octave};
    struct nok_note note = {
        .tempo = reader->tempo, .style = reader->style, .volume = reader->volume};
    double ticks = 0;
    enum nok_status status = read_spelling(reader, &written);

    if (status == NOK_OK)
        status = reader->tune ? resolve_exact_length(reader, &written, &ticks)
                              : resolve_length(reader, &written, &note);
    if (status == NOK_OK)
        status = check_pitch(reader, &written);
    if (status != NOK_OK)
        return status;

    const bool is_pause = written.pitch == NOK_PAUSE;
    const int key =
        (int)(written.octave * SEMITONES + written.pitch) - NOK_C + written.sharp; /* from c0 */
    if (reader->tune) {
        tune_append(reader->tune, (struct nok_tune_note){
                                      ticks, reader->bpm, .place = place_of_span(written.item),
                                      .key = (int16_t)(is_pause ? NOK_NO_KEY : key + SEMITONES),
                                      .style = note.style, .volume = note.volume});
        return NOK_OK;
    }
    if (!is_pause)
        set_key(&reader->range, &note, key + reader->options->transpose, written.item);
    song_append(reader->song, note);
    return NOK_OK;
}
