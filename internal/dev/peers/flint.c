#include <flint/fmpz.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#include "peers.h"

const char *flint_version_string(void) { return FLINT_VERSION; }

void flint_products(uint64_t *dst, const uint64_t *a, const uint64_t *b, long n, uint64_t m, long repeats) {
	nmod_t mod;
	nmod_init(&mod, m);
	while (repeats--) {
		for (long i = 0; i < n; i++) dst[i] = nmod_mul(a[i], b[i], mod);
		__asm__ volatile("" ::: "memory"); // every repeat is done
	}
}

uint64_t flint_factorial(uint64_t n, uint64_t p) { return n_factorial_fast_mod2_preinv(n, p, n_preinvert_limb(p)); }

void flint_least_factors(uint64_t *dst, const uint64_t *a, long n) {
	for (long i = 0; i < n; i++) {
		n_factor_t f;
		n_factor_init(&f);
		n_factor(&f, a[i], 0);
		dst[i] = FLINT_MIN(f.p[0], f.p[f.num - 1]);
	}
}

void flint_primality(uint64_t *dst, const uint64_t *a, long n) {
	for (long i = 0; i < n; i++) dst[i] = n_is_prime(a[i]);
}

void flint_square_roots(uint64_t *dst, const uint64_t *a, long n, uint64_t p) {
	for (long i = 0; i < n; i++) {
		uint64_t x = n_sqrtmod(a[i], p);
		dst[i] = FLINT_MIN(x, p - x);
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
