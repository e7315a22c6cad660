#include "tune.h"

#include "base/utf8.h"

enum {
    LOWEST_KEY = -128, /* far enough for any transposition */
    HIGHEST_KEY = 255,
};

bool nok__tune_is_usable(const struct nok_tune *tune)
{
    return tune && (tune->notes || tune->capacity == 0) &&
           is_zero(tune->reserved, sizeof tune->reserved);
}

static bool is_valid(const struct nok_tune_note *note)
{
    return note->ticks > 0 && note->ticks < 1e12 && note->bpm > 1e-3 && note->bpm < 1e12 &&
           (note->key == NOK_NO_KEY || (note->key >= LOWEST_KEY && note->key <= HIGHEST_KEY)) &&
           note->style <= NOK_STACCATO && note->volume <= NOK_MAX_VOLUME &&
           is_zero(note->reserved, sizeof note->reserved);
}

enum nok_status nok__tune_check(const struct nok_tune *tune, const struct nok_listener *listener)
{
    if (!nok__tune_is_usable(tune) || tune->count > tune->capacity)
        return NOK_ERROR_ARGUMENT;
    if (tune->count == 0)
        return nok__report(listener, NOK_ERROR_EMPTY, nowhere, "the tune has no notes");
    if (tune->loop > NOK_LOOP_ENDLESS || tune->timing > NOK_TIDIED ||
        !memchr(tune->title, '\0', sizeof tune->title))
        return nok__report(listener, NOK_ERROR_SONG, nowhere,
                           "the tune's loop, timing or title is out of range");
    if (tune->count > NOK_MAX_NOTES || played_notes(tune) > NOK_MAX_NOTES)
        return nok__report(listener, NOK_ERROR_LIMIT, nowhere,
                           "the tune plays more than the limit of %d notes", NOK_MAX_NOTES);
    for (size_t i = 0; i < tune->count; i++)
        if (!is_valid(&tune->notes[i]))
            return nok__report(listener, NOK_ERROR_SONG, nowhere,
                               "note %zu holds a value out of range", i + 1);
    return NOK_OK;
}

enum nok_status nok__name_tune(struct nok_tune *tune, const char *name, size_t size,
                               struct span where, const struct nok_listener *listener)
{
    size_t used = 0;
    size_t visible = 0;

    tune->title_place = place_of_span(where);
    for (size_t at = 0; at < size;) {
        const uint32_t code = utf8_next(name, size, &at);
        char bytes[UTF8_MAX];
        const size_t length = utf8_encode(is_blank(code) ? ' ' : code, bytes);

        if (is_blank(code) && (used == 0 || used == NOK_MAX_NAME))
            continue;
        if (used + length > NOK_MAX_NAME)
            return nok__report(listener, NOK_ERROR_LIMIT, where,
                               "the title is over the limit of %d bytes", NOK_MAX_NAME);
        memcpy(tune->title + used, bytes, length);
        used += length;
        visible = is_blank(code) ? visible : used;
    }
    tune->title[visible] = '\0';
    return NOK_OK;
}

void nok__report_cut(const struct nok_tune *tune, enum fine_code code, const char *name,
                     size_t kept, size_t whole, const struct nok_listener *listener)
{
    double seconds[2] = {0, 0};

    for (size_t i = 0; i < whole; i++)
        seconds[i >= kept] += length_of(played_note(tune, i));
    nok__report(listener, code, span_of(played_note(tune, kept)->place),
                "%s keeps %zu of %zu notes, and cuts the last %zu (%.2f of %.2f seconds)", name,
                kept, whole, whole - kept, seconds[1], seconds[0] + seconds[1]);
}

bool nok__song_note_of(const struct nok_tune_note *note, struct nok_note *converted)
{
    struct written_length length = {1, NOK_PLAIN};
    const bool has_length =
        nok__find_length(nok_limits_of(NOK_NOTATION_SONG), note->ticks, &length);

    *converted = (struct nok_note){
        .duration = (uint8_t)lowest_bit(length.duration),
        .modifier = (uint8_t)length.modifier,
        .tempo = nok__nearest_tempo(note->bpm < UINT16_MAX ? (uint32_t)note->bpm : UINT16_MAX),
        .style = note->style,
        .volume = note->volume};
    if (note->key != NOK_NO_KEY) {
        converted->pitch = (uint8_t)(NOK_C + semitone_of(note->key));
        converted->scale = (uint8_t)(octave_of(note->key) - LOWEST_OCTAVE);
    }
    return has_length;
}

enum nok_status nok_tune_to_song(const struct nok_tune *tune, struct nok_song *song)
{
    const enum nok_status status =
        nok__song_is_usable(song) ? nok__tune_check(tune, NULL) : NOK_ERROR_ARGUMENT;

    if (status != NOK_OK)
        return status;
    song->count = 0;
    song->loop = tune->loop;
    nok__title_from_name(song, tune->title, strlen(tune->title), nowhere, NULL);
    for (const struct nok_tune_note *note = tune->notes; note < tune->notes + tune->count; note++) {
        struct nok_note converted;

        if (!nok__song_note_of(note, &converted) || converted.scale >= SCALES ||
            nok_tempo_bpm(converted.tempo) != note->bpm) {
            song->count = 0;
            return NOK_ERROR_SONG;
        }
        song_append(song, converted);
    }
    return song->count <= song->capacity ? NOK_OK : NOK_ERROR_BUFFER;
}

enum nok_status nok_tune_play(const struct nok_tune *tune, struct nok_sound *sounds,
                              size_t capacity, size_t *count)
{
    const enum nok_status status =
        count && (sounds || capacity == 0) ? nok__tune_check(tune, NULL) : NOK_ERROR_ARGUMENT;
    double clock = 0;

    if (status != NOK_OK)
        return status;
    *count = 0;
    for (size_t i = 0; i < played_notes(tune); i++) {
        const struct nok_tune_note *note = played_note(tune, i);

        if (sounding_share(note) > 0 || i == 0) {
            if (*count < capacity)
                sounds[*count] =
                    (struct nok_sound){sounding_share(note) > 0 ? hertz_of(note->key) : 0, clock,
                                       clock + length_of(note) * sounding_share(note) / 8, 0};
            ++*count;
        }
        clock += length_of(note);
        if (*count <= capacity)
            sounds[*count - 1].next = clock;
    }
    return *count <= capacity ? NOK_OK : NOK_ERROR_BUFFER;
}
