/* Arithmetic for scores and costs, without libm. */
#ifndef MEASURES_H
#define MEASURES_H

static inline double distance_between(double a, double b)
{
    return a > b ? a - b : b - a;
}

static inline double beyond(double value, double limit)
{
    return value > limit ? value - limit : 0;
}

static inline double at_most(double value, double limit)
{
    return value < limit ? value : limit;
}

static inline double at_least(double value, double limit)
{
    return value > limit ? value : limit;
}

/* The binary logarithm of 1 or more, to within a tenth. */
static inline double logarithm(double x)
{
    double result = 0;

    while (x >= 2) {
        x /= 2;
        result++;
    }
    return result + x - 1;
}

#endif
