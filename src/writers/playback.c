#include "playback.h"

double note_seconds(const struct nok_note *note)
{
    return 60.0 * nok_note_ticks(note) / (NOK_TICKS_PER_QUARTER * nok_tempo_bpm(note->tempo));
}

double song_seconds(const struct nok_song *song)
{
    double seconds = 0;

    for (size_t i = 0; i < played_count(song); i++)
        seconds += note_seconds(played_note(song, i));
    return seconds;
}

unsigned sounding_eighths(const struct nok_note *note)
{
    static const unsigned eighths[] = {[NOK_NATURAL] = 7, [NOK_CONTINUOUS] = 8, [NOK_STACCATO] = 4};

    return note->pitch == NOK_PAUSE || note->volume == 0 ? 0 : eighths[note->style];
}
