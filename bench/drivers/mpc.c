/* GNU MPC's side of exp and log. */
#include "driver.h"
#include <mpc.h>

static mpc_t *in, *out;
static int (*function)(mpc_ptr, mpc_srcptr, mpc_rnd_t);

static void apply(void) {
    for (long i = 0; i < count; i++) function(out[i], in[i], MPC_RNDNN);
}

int main(void) {
    read_request();
    if (!strcmp(job, "exp")) function = mpc_exp;
    else if (!strcmp(job, "log")) function = mpc_log;
    else fail("unknown job");
    in = malloc(count * sizeof(mpc_t)), out = malloc(count * sizeof(mpc_t));
    for (long i = 0; i < count; i++) {
        mpc_init2(in[i], bits), mpc_init2(out[i], bits);
        mpfr_set_str(mpc_realref(in[i]), read_word(), 10, MPFR_RNDN);
        mpfr_set_str(mpc_imagref(in[i]), read_word(), 10, MPFR_RNDN);
    }
    run(NULL, apply);
    int digits = print_digits();
    for (long i = 0; i < count; i++)
        mpfr_printf("%.*Re %.*Re\n", digits, mpc_realref(out[i]), digits, mpc_imagref(out[i]));
    return 0;
}
