#include <flint/nmod_poly.h>

#include "fields.h"

static void set(nmod_poly_t p, const uint64_t *a, long n, uint64_t m) {
	nmod_poly_init2(p, m, n);
	for (long i = 0; i < n; i++) nmod_poly_set_coeff_ui(p, i, a[i]);
}

// take copies a result, and frees it.
static void take(uint64_t *dst, nmod_poly_t p, long n) {
	for (long i = 0; i < n; i++) dst[i] = nmod_poly_get_coeff_ui(p, i);
	nmod_poly_clear(p);
}

void flint_compose(uint64_t *dst, const uint64_t *a, const uint64_t *b, long n, uint64_t m) {
	nmod_poly_t outer, inner, result;
	set(outer, a, n, m);
	set(inner, b, n, m);
	nmod_poly_init(result, m);
	nmod_poly_compose_series(result, outer, inner, n);
	take(dst, result, n);
	nmod_poly_clear(outer);
	nmod_poly_clear(inner);
}

void flint_revert(uint64_t *dst, const uint64_t *a, long n, uint64_t m) {
	nmod_poly_t series, result;
	set(series, a, n, m);
	nmod_poly_init(result, m);
	nmod_poly_revert_series(result, series, n);
	take(dst, result, n);
	nmod_poly_clear(series);
}
