/*
 * The fit takes little work, even for the longest tune and a target of 65,535 tempos. This program
 * has a build of the library in which the compiler counts each step; nothing is timed.
 */
#include <stdio.h>
#include <string.h>

#include "base/compiler.h"
#include "noktone.h"

/*
 * The hardest shape takes about 200 million steps at -O2, and 600 million at -O0. Trying each tempo
 * on each note would take billions.
 */
enum {
    MOST_WORK = 900000000
};

static size_t work;

/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the compiler's name */
void __sanitizer_cov_trace_pc(void)
{
    work++;
}

/* The run is repeated, with each %zu a number that goes through 1 to 1,024. */
static const struct shape {
    unsigned bpm;
    const char *run, *last;
} shapes[] = {{8000, "p,", "1021c"},      {8000, "p,", "1021p"},   {8000, "256c,", "256c"},
              {8000, "256c,p,", "1021c"}, {8000, "1c,%zup,", "c"}, {149, "%zuc,", "c"},
              {1, "1c,%zud,", "c"},       {300, "c,b=%zu,", "c"}};

static size_t work_for(const struct shape *shape, const struct nok_limits *limits)
{
    static char text[1 << 19];
    static struct nok_tune_note notes[2][NOK_MAX_NOTES];
    struct nok_tune tune = {notes[0], .capacity = NOK_MAX_NOTES};
    struct nok_tune fitted = {notes[1], .capacity = NOK_MAX_NOTES};
    const size_t runs = strchr(shape->run, ',')[1] && !strchr(shape->run, '=') ? 8000 : 16000;
    size_t size = (size_t)sprintf(text, "T:d=4,o=5,b=%u:", shape->bpm);

    for (size_t i = 0; i < runs; i++)
        size += (size_t)sprintf(text + size, shape->run, 1 + i * 37 % 1024);
    size += (size_t)sprintf(text + size, "%s", shape->last);
    if (nok_tune_read(NOK_NOTATION_RTTTL, &(struct nok_source){text, .size = size}, &tune, NULL,
                      NULL, NULL) != NOK_OK)
        return SIZE_MAX;
    work = 0;

    const enum nok_status status = nok_tune_fit(&tune, limits, &fitted, NULL);
    return status == NOK_OK || status == NOK_ERROR_LIMIT ? work : SIZE_MAX;
}

int main(void)
{
    const struct nok_limits *const targets[] = {
        nok_limits_for("esphome"),           nok_limits_for("bluejay"),
        nok_limits_for("arduino"),           nok_limits_for("meshtastic"),
        nok_limits_of(NOK_NOTATION_IMELODY), nok_limits_of(NOK_NOTATION_SONG)};
    size_t number = 0;

    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        for (size_t j = 0; j < COUNT_OF(targets); j++) {
            const size_t steps = work_for(&shapes[i], targets[j]);

            printf("%sok %zu - %s %s at %u for %s takes %zu million steps\n",
                   steps <= MOST_WORK ? "" : "not ", ++number, shapes[i].run, shapes[i].last,
                   shapes[i].bpm, targets[j]->name, steps / 1000000);
        }
    }
    printf("1..%zu\n", number);
    return 0;
}
