/* The lengths that a notation can write. */
#include "tune.h"

#include "base/measures.h"

static const double factors[] = {
    [NOK_PLAIN] = 1, [NOK_DOTTED] = 1.5, [NOK_DOUBLE_DOTTED] = 1.75, [NOK_TWO_THIRDS] = 2.0 / 3};

double nok__ticks_of(struct written_length length)
{
    return length.modifier == NOK_TWO_THIRDS
               ? WHOLE_TICKS * 2 / (3.0 * length.duration)
               : WHOLE_TICKS * factors[length.modifier] / length.duration;
}

bool nok__has_modifier(const struct nok_limits *limits, enum nok_modifier modifier)
{
    return !(modifier == NOK_DOUBLE_DOTTED && limits->lacks & NOK_LACKS_DOUBLE_DOTS) &&
           !(modifier == NOK_TWO_THIRDS && limits->lacks & NOK_LACKS_TWO_THIRDS);
}

bool nok__find_length(const struct nok_limits *limits, double ticks, struct written_length *length)
{
    bool found = false;

    for (enum nok_modifier modifier = NOK_PLAIN; modifier <= NOK_TWO_THIRDS; modifier++) {
        const double exact = WHOLE_TICKS * factors[modifier] / ticks;
        const unsigned duration = (unsigned)at_most(exact + 0.5, UINT16_MAX + 1);
        const bool is_usual = (duration & (duration - 1)) == 0;

        if (duration > limits->max_duration || distance_between(exact, duration) > exact * 1e-7 ||
            !nok__has_modifier(limits, modifier) ||
            (!is_usual && (found || limits->lacks & NOK_LACKS_ODD_DURATIONS)))
            continue;
        *length = (struct written_length){duration, modifier};
        found = true;
        if (is_usual)
            break;
    }
    return found;
}
