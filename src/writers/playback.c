#include "playback.h"

double song_seconds(const struct nok_song *song)
{
    double seconds = 0;

    for (size_t i = 0; i < played_count(song); i++)
        seconds += seconds_of(played_note(song, i));
    return seconds;
}
