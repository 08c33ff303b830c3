/* What the C drivers share: the request and the stopwatch that ../driver.go describes. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static char job[16];
static long bits, count, columns;
static double budget;

static void fail(const char *why) {
    fprintf(stderr, "%s\n", why);
    exit(2);
}

static void read_request(void) {
    if (scanf("%15s %ld %ld %ld %lf", job, &bits, &count, &columns, &budget) != 5) fail("bad request");
}

/* The text of the next real number, valid until the next call. */
static const char *read_word(void) {
    static char word[8192];
    if (scanf("%8191s", word) != 1) fail("too few numbers");
    return word;
}

/* Enough decimal digits to hold the precision. */
static long print_digits(void) { return bits * 0.30103 + 3; }

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

/* Runs pass once. If there is a budget, prints the least time of further passes and exits.
 * reset, unless it is NULL, comes before each pass and is not timed. */
static void run(void (*reset)(void), void (*pass)(void)) {
    if (reset) reset();
    pass();
    if (budget == 0) return;
    double best = INFINITY;
    for (double end = now() + budget; now() < end;) {
        if (reset) reset();
        double start = now();
        pass();
        double seconds = now() - start;
        if (seconds < best) best = seconds;
    }
    printf("%.6e\n", best);
    exit(0);
}
