#include <flint/arith.h>
#include <flint/fmpz.h>
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#include "peers.h"

const char *flint_version_string(void) { return FLINT_VERSION; }

void flint_powers(uint64_t *dst, const uint64_t *a, const uint64_t *e, const uint64_t *m, long n) {
	for (long i = 0; i < n; i++) dst[i] = n_powmod2(a[i], e[i], m[i]);
}

void flint_inverses(uint64_t *dst, const uint64_t *a, long n, uint64_t p) {
	for (long i = 0; i < n; i++) dst[i] = n_invmod(a[i], p);
}

void flint_dots(uint64_t *dst, long repeats, const uint64_t *a, const uint64_t *b, long n, uint64_t m) {
	nmod_t mod;
	nmod_init(&mod, m);
#if __FLINT_RELEASE >= 30200
	dot_params_t method = _nmod_vec_dot_params(n, mod);
#else
	int method = _nmod_vec_dot_bound_limbs(n, mod);
#endif
	for (long i = 0; i < repeats; i++) dst[i] = _nmod_vec_dot(a, b, n, mod, method);
}

void flint_factorials(uint64_t *dst, const uint64_t *n, long count, uint64_t p, int fast) {
	for (long i = 0; i < count; i++) {
		uint64_t inverse = n_preinvert_limb(p);
		dst[i] = fast ? n_factorial_fast_mod2_preinv(n[i], p, inverse) : n_factorial_mod2_preinv(n[i], p, inverse);
	}
}

void flint_least_factors(uint64_t *dst, const uint64_t *a, long n) {
	for (long i = 0; i < n; i++) {
		n_factor_t f;
		n_factor_init(&f);
		n_factor(&f, a[i], 0);
		dst[i] = f.p[0];
		for (int j = 1; j < f.num; j++) dst[i] = FLINT_MIN(dst[i], f.p[j]);
	}
}

void flint_primality(uint64_t *dst, const uint64_t *a, long n) {
	for (long i = 0; i < n; i++) dst[i] = n_is_prime(a[i]);
}

void flint_square_roots(uint64_t *dst, const uint64_t *a, const uint64_t *p, long n) {
	for (long i = 0; i < n; i++) {
		uint64_t x = n_sqrtmod(a[i], p[i]);
		dst[i] = FLINT_MIN(x, p[i] - x);
	}
}

static fmpz_comb_t comb;
static fmpz_comb_temp_t comb_temp;
static long comb_size;

void flint_basis(const uint64_t *primes, long count) {
	if (comb_size) {
		fmpz_comb_temp_clear(comb_temp);
		fmpz_comb_clear(comb);
	}
	fmpz_comb_init(comb, primes, comb_size = count);
	fmpz_comb_temp_init(comb_temp, comb);
}

void flint_recombine(uint64_t *low_words, const uint64_t *residues, long n) {
	fmpz_t x;
	fmpz_init(x);
	for (long i = 0; i < n; i++) {
		fmpz_multi_CRT_ui(x, residues + i * comb_size, comb, comb_temp, 0);
		low_words[i] = fmpz_get_ui(x);
	}
	fmpz_clear(x);
}

static nmod_t modulus(uint64_t m) {
	nmod_t mod;
	nmod_init(&mod, m);
	return mod;
}

uint64_t *flint_multiply(const uint64_t *a, const uint64_t *b, long n, uint64_t m) {
	uint64_t *dst = malloc(2 * n * sizeof *dst);
	_nmod_poly_mul(dst, a, n, b, n, modulus(m));
	return dst;
}

uint64_t *flint_invert_series(const uint64_t *a, const uint64_t *unused, long n, uint64_t m) {
	uint64_t *dst = malloc(n * sizeof *dst);
	_nmod_poly_inv_series(dst, a, n, n, modulus(m));
	return dst;
}

uint64_t *flint_exp_series(const uint64_t *a, const uint64_t *unused, long n, uint64_t m) {
	uint64_t *dst = malloc(n * sizeof *dst);
	_nmod_poly_exp_series(dst, a, n, n, modulus(m));
	return dst;
}

uint64_t *flint_evaluate(const uint64_t *a, const uint64_t *xs, long n, uint64_t m) {
	uint64_t *dst = malloc(n * sizeof *dst);
	_nmod_poly_evaluate_nmod_vec_fast(dst, a, n, xs, n, modulus(m));
	return dst;
}

uint64_t *flint_interpolate(const uint64_t *xs, const uint64_t *ys, long n, uint64_t m) {
	uint64_t *dst = malloc(n * sizeof *dst);
	_nmod_poly_interpolate_nmod_vec_fast(dst, xs, ys, n, modulus(m));
	return dst;
}

uint64_t *flint_bell_numbers(long n, uint64_t m) {
	uint64_t *dst = malloc(n * sizeof *dst);
	arith_bell_number_nmod_vec(dst, n, modulus(m));
	return dst;
}

uint64_t *flint_partition_numbers(long n, uint64_t m) {
	uint64_t *dst = malloc(n * sizeof *dst);
	arith_number_of_partitions_nmod_vec(dst, n, modulus(m));
	return dst;
}
