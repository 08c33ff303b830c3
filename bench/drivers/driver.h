/* What the C drivers share: the request and the stopwatch that ../driver.go describes. */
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

/* Runs pass once. If there is a budget, prints the mean time of further passes and exits.
 * reset, unless it is NULL, comes before each pass and is not timed. */
static void run(void (*reset)(void), void (*pass)(void)) {
    double total = 0;
    long passes = -1;
    do {
        if (reset) reset();
        double start = now();
        pass();
        if (++passes) total += now() - start;
    } while (total < budget);
    if (passes) printf("%.6e\n", total / passes), exit(0);
}
