/* The type wav: a buzzer's sound, as 16-bit mono PCM. */

#include "writers.h"

enum {
    RATE = 44100,
    SAMPLE_BYTES = 2,
    HEADER_AFTER_SIZE = 36, /* bytes of the header that the RIFF size counts */
    RAMP = RATE / 400,      /* samples in which a note swells or fades, so as not to click */
    HIGHEST_HARMONIC = 9,
    BAND_LIMIT = 18000, /* Hz; nothing folds back from above half the rate */
    LOUDEST = 24000,
    BLOCK = 4096,
};

struct buzzer {
    struct stream *out;
    double phase; /* in turns; it runs on across notes */
    double hertz; /* it follows the notes only at the start of a wave, so that no step is heard */
    double level;
    size_t filled;
    uint8_t block[BLOCK];
};

static void put_little(struct stream *out, uint32_t value, unsigned bytes)
{
    for (unsigned i = 0; i < bytes; i++)
        put_byte(out, value >> 8 * i & 0xFF);
}

static void write_header(struct stream *out, uint32_t data_size)
{
    put_string(out, "RIFF");
    put_little(out, HEADER_AFTER_SIZE + data_size, 4);
    put_string(out, "WAVEfmt ");
    put_little(out, 16, 4); /* the size of what follows */
    put_little(out, 1, 2);  /* PCM */
    put_little(out, 1, 2);  /* channels */
    put_little(out, RATE, 4);
    put_little(out, RATE * SAMPLE_BYTES, 4);
    put_little(out, SAMPLE_BYTES, 2);
    put_little(out, 8 * SAMPLE_BYTES, 2);
    put_string(out, "data");
    put_little(out, data_size, 4);
}

static void flush(struct buzzer *buzzer)
{
    put_bytes(buzzer->out, buzzer->block, buzzer->filled);
    buzzer->filled = 0;
}

static void put_sample(struct buzzer *buzzer, double value)
{
    const uint16_t sample = (uint16_t)(int32_t)value;

    buzzer->block[buzzer->filled++] = (uint8_t)sample;
    buzzer->block[buzzer->filled++] = (uint8_t)(sample >> 8);
    if (buzzer->filled == BLOCK)
        flush(buzzer);
}

/* The sine of 0 to 1 turns, by its Taylor series. Loading libm would slow each start by 20%. */
static double sine_of(double turns)
{
    const double x = 6.283185307179586 * (0.5 - turns);
    double sum = 1;

    for (int n = 17; n > 1; n -= 2)
        sum = 1 - sum * (x * x * (1.0 / (n * (n - 1))));
    return x * sum;
}

static size_t sample_at(double seconds)
{
    return (size_t)(seconds * RATE + 0.5);
}

/* A square wave's first harmonics, from sin((n + 2)x) = 2 cos(2x) sin(nx) - sin((n - 2)x). */
static double square_wave(double phase, double hertz)
{
    double sine = sine_of(phase);
    double earlier = -sine;
    const double twice_cosine = 2 - 4 * sine * sine;
    double sum = 0;

    for (unsigned n = 1; n <= HIGHEST_HARMONIC && n * hertz <= BAND_LIMIT; n += 2) {
        const double next = twice_cosine * sine - earlier;

        sum += sine / n;
        earlier = sine;
        sine = next;
    }
    return sum;
}

/* 0 at position 0, rising smoothly to 1 at `length`. */
static double ramp(size_t position, size_t length)
{
    const double x = position < length ? (double)position / (double)length : 1;

    return x * x * (3 - 2 * x);
}

/* A note that is `tied` to the next does not fade; the next starts from its level. */
static void play(struct buzzer *buzzer, const struct nok_tune_note *note, size_t samples, bool tied)
{
    const size_t sounding = samples * sounding_share(note) / 8;
    const size_t slope = sounding / 2 < RAMP ? sounding / 2 : RAMP;
    const double hertz = note->key == NOK_NO_KEY ? 0 : hertz_of(note->key);

    const double level = (double)LOUDEST * note->volume / NOK_MAX_VOLUME;

    if (buzzer->level == 0)
        buzzer->hertz = hertz;
    for (size_t i = 0; i < sounding; i++) {
        const double swell = buzzer->level + (level - buzzer->level) * ramp(i, slope);
        const double fade = tied ? 1 : ramp(sounding - 1 - i, slope);

        put_sample(buzzer, swell * fade * square_wave(buzzer->phase, buzzer->hertz));
        buzzer->phase += buzzer->hertz / RATE;
        if (buzzer->phase >= 1) {
            buzzer->phase = (buzzer->phase - 1) * hertz / buzzer->hertz;
            buzzer->hertz = hertz;
        }
    }
    for (size_t i = sounding; i < samples; i++)
        put_sample(buzzer, 0);
    buzzer->level = tied ? level : 0;
}

void write_wav(struct stream *out, const struct result *result)
{
    const struct nok_tune *tune = tune_of(result);
    const uint32_t most_samples = (UINT32_MAX - HEADER_AFTER_SIZE) / SAMPLE_BYTES;
    const double total = tune_seconds(tune);
    struct buzzer buzzer = {.out = out};

    if (total * RATE > most_samples) {
        diagnose(result->diagnostics, ERROR, &result->place,
                 "the tune lasts %.0f seconds, over the limit of %u for a WAV file; try -t midi",
                 total, (unsigned)(most_samples / RATE));
        return;
    }
    write_header(out, (uint32_t)sample_at(total) * SAMPLE_BYTES);

    /* Each note ends at the sample nearest to its exact time, so rounding never adds up. */
    double seconds = 0;
    size_t written = 0;
    for (size_t i = 0; i < played_notes(tune) && !out->failed; i++) {
        const struct nok_tune_note *note = played_note(tune, i);
        const bool tied = sounding_share(note) == 8 && i + 1 < played_notes(tune) &&
                          sounding_share(played_note(tune, i + 1)) > 0;

        seconds += length_of(note);
        const size_t end = sample_at(seconds);
        play(&buzzer, note, end - written, tied);
        written = end;
    }
    flush(&buzzer);
}
