/* Arb's arithmetic on midpoints alone, which spares it the cost of radii. */
#include "acb.h"

#define RE(z) arb_midref(acb_realref(z))
#define IM(z) arb_midref(acb_imagref(z))

static inline void mul(acb_t z, const acb_t x, const acb_t y, slong p) {
    arf_complex_mul(RE(z), IM(z), RE(x), IM(x), RE(y), IM(y), p, ARF_RND_DOWN);
}

/* z = x + d*y, d real. */
static inline void fma_real(acb_t z, const acb_t x, const arf_t d, const acb_t y, slong p) {
    arf_fma(RE(z), d, RE(y), RE(x), p, ARF_RND_DOWN);
    arf_fma(IM(z), d, IM(y), IM(x), p, ARF_RND_DOWN);
}

static inline void add(acb_t z, const acb_t x, const acb_t y, slong p) {
    arf_add(RE(z), RE(x), RE(y), p, ARF_RND_DOWN);
    arf_add(IM(z), IM(x), IM(y), p, ARF_RND_DOWN);
}
