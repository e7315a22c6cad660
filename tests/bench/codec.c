/* Song to payload and back, in memory, beside the peers that are installed. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/compiler.h"
#include "corpus.h"

enum {
    ROUNDS = 15
};

static uint8_t output[PAYLOAD_ROOM];

/* Each codec has a song model of its own, which it fills by decoding our payload. */
struct codec {
    const char *name;
    size_t model_size;
    bool (*decode)(const struct tune *tune, void *model);
    bool (*encode)(const struct tune *tune, void *model);
};

static bool noktone_decode(const struct tune *tune, void *model)
{
    static struct nok_note notes[NOK_MAX_NOTES];
    struct nok_song *song = model;

    song->notes = notes;
    song->capacity = NOK_MAX_NOTES;
    return nok_decode(tune->payload, tune->size, song, NULL, NULL) == NOK_OK;
}

static bool noktone_encode(const struct tune *tune, void *model)
{
    size_t size = 0;

    (void)model;
    return nok_encode(&tune->song, output, sizeof output, &size, NULL, NULL) == NOK_OK;
}

#ifdef HAVE_GNOKII
#include <gnokii.h>

static bool gnokii_decode(const struct tune *tune, void *model)
{
    return gn_ringtone_unpack(model, tune->payload, (int)tune->size) == GN_ERR_NONE;
}

static bool gnokii_encode(const struct tune *tune, void *model)
{
    int size = sizeof output;

    (void)tune;
    return gn_ringtone_pack(model, output, &size) > 0;
}
#endif

#ifdef HAVE_GAMMU
#include <gammu.h>

/* Gammu exports these two, but installs no declaration of them. */
unsigned char GSM_EncodeNokiaRTTLRingtone(GSM_Ringtone *model, unsigned char *bytes, size_t *size);
GSM_Error GSM_DecodeNokiaRTTLRingtone(GSM_Ringtone *model, unsigned char *bytes, size_t size);

static bool gammu_decode(const struct tune *tune, void *model)
{
    return GSM_DecodeNokiaRTTLRingtone(model, tune->payload, tune->size) == ERR_NONE;
}

static bool gammu_encode(const struct tune *tune, void *model)
{
    size_t size = sizeof output;

    (void)tune;
    return GSM_EncodeNokiaRTTLRingtone(model, output, &size) > 0;
}
#endif

static const struct codec codecs[] = {
    {"noktone", sizeof(struct nok_song), noktone_decode, noktone_encode},
#ifdef HAVE_GNOKII
    {"gnokii", sizeof(gn_ringtone), gnokii_decode, gnokii_encode},
#endif
#ifdef HAVE_GAMMU
    {"Gammu", sizeof(GSM_Ringtone), gammu_decode, gammu_encode},
#endif
};

/* In a child, since a peer may crash. */
static bool all_can_convert(const struct tune *tune)
{
    const pid_t child = fork();
    int status = -1;

    if (child == 0) {
        bool all = freopen("/dev/null", "w", stderr) != NULL;

        for (size_t i = 0; i < COUNT_OF(codecs); i++) {
            void *model = allocate(1, codecs[i].model_size);

            all = all && codecs[i].decode(tune, model) && codecs[i].encode(tune, model);
            free(model);
        }
        _exit(!all);
    }
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

/* The best round's microseconds a tune. A `stride` of 0 reuses one model for all tunes. */
static double measure(bool (*work)(const struct tune *, void *), const struct tune *tunes,
                      size_t count, char *models, size_t stride)
{
    double best = 1e9;

    for (int round = 0; round < ROUNDS; round++) {
        const double start = now();

        for (size_t i = 0; i < count; i++)
            if (!work(&tunes[i], models + i * stride))
                abort();

        const double seconds = now() - start;
        best = seconds < best ? seconds : best;
    }
    return best * 1e6 / (double)count;
}

int main(void)
{
    size_t total = 0;
    size_t count = 0;
    struct tune *tunes = read_corpus(&total);
    double own_encode = 0;
    double own_decode = 0;

    for (size_t i = 0; i < total; i++)
        if (all_can_convert(&tunes[i]))
            tunes[count++] = tunes[i];
    printf("In memory, on the %zu of %zu tunes that every codec takes\n", count, total);
    printf("%-8s %22s %22s\n", "codec", "song to payload", "payload to song");

    for (size_t i = 0; i < COUNT_OF(codecs) && count > 0; i++) {
        const struct codec *codec = &codecs[i];
        char *models = allocate(count, codec->model_size);
        const double decode = measure(codec->decode, tunes, count, models, 0);

        measure(codec->decode, tunes, count, models, codec->model_size);
        const double encode = measure(codec->encode, tunes, count, models, codec->model_size);
        own_encode = i == 0 ? encode : own_encode;
        own_decode = i == 0 ? decode : own_decode;
        printf("%-8s %9.3f us (%5.1f x) %9.3f us (%5.1f x)\n", codec->name, encode,
               encode / own_encode, decode, decode / own_decode);
        free(models);
    }
    return count > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
