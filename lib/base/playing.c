#include "playing.h"

static const uint16_t tempo_bpm[TEMPOS] = {25,  28,  31,  35,  40,  45,  50,  56,  63,  70,  80,
                                           90,  100, 112, 125, 140, 160, 180, 200, 225, 250, 285,
                                           320, 355, 400, 450, 500, 565, 635, 715, 800, 900};

unsigned nok_tempo_bpm(unsigned tempo)
{
    return tempo < TEMPOS ? tempo_bpm[tempo] : 0;
}

uint8_t nok__nearest_tempo(uint32_t bpm)
{
    unsigned above = 0;

    for (unsigned step = TEMPOS / 2; step > 0; step /= 2)
        above += step * (tempo_bpm[above + step - 1] < bpm);
    if (above == 0 || bpm >= tempo_bpm[above])
        return (uint8_t)above;
    /* Two neighbours are equally far, by ratio, from their geometric mean. */
    const bool lower = bpm * bpm < (uint32_t)tempo_bpm[above - 1] * tempo_bpm[above];
    return (uint8_t)(above - lower);
}

unsigned nok_note_ticks(const struct nok_note *note)
{
    static const uint8_t twelfths[] = {
        [NOK_PLAIN] = 12, [NOK_DOTTED] = 18, [NOK_DOUBLE_DOTTED] = 21, [NOK_TWO_THIRDS] = 8};

    if (!note || note->duration > NOK_THIRTY_SECOND || note->modifier > NOK_TWO_THIRDS)
        return 0;
    return (4U * NOK_TICKS_PER_QUARTER >> note->duration) * twelfths[note->modifier] / 12;
}
