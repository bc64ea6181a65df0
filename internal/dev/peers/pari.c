#include <pari/pari.h>

#include "peers.h"

// PARI's stack belongs to the thread that calls this. It may grow, and in silence, because
// a logarithm of 112 bits asks for more than a gigabyte.
const char *pari_start(void) {
	const size_t first_stack = 64 << 20, largest_stack = (size_t)8 << 30;
	pari_init_opts(first_stack, 1 << 20, INIT_DFTm | INIT_noIMTm);
	paristack_setsize(first_stack, largest_stack);
	DEBUGMEM = 0;
	return PARIVERSION;
}

// A long number crosses over as that many words, the lowest first.
static GEN from_words(const uint64_t *x, long words) {
	GEN n = gen_0;
	while (words--) n = addiu(shifti(n, 64), x[words]);
	return n;
}

static void to_words(uint64_t *dst, long words, GEN x) {
	for (long j = 0; j < words; j++, x = shifti(x, -64)) dst[j] = umodi2n(x, 32) | umodi2n(shifti(x, -32), 32) << 32;
}

// Three digits to spare are nearly always enough. For p = 2, PARI now and then loses more,
// and says so in the precision of its result.
static GEN gamma_to(ulong x, ulong p, long e) {
	for (long spare = 3;; spare *= 2) {
		GEN value = ggamma(gadd(utoi(x), zeropadic(utoi(p), e + spare)), DEFAULTPREC);
		if (precp(value) >= e) return value;
	}
}

// Morita's gamma(x+1) is (-1)^(x+1) times the product of the units up to x.
static GEN p_free_factorial(ulong n, ulong p, long e) {
	GEN product = gen_1;
	for (; n; n /= p) {
		GEN units = gamma_to(n + 1, p, e);
		product = gmul(product, n & 1 ? units : gneg(units));
	}
	return product;
}

// The inputs have no carries, so no power of p joins the quotient.
void pari_binomials(uint64_t *dst, long words, const uint64_t *n, const uint64_t *k, long count, uint64_t p, long e) {
	for (long i = 0; i < count; i++) {
		pari_sp top = avma;
		GEN below = gmul(p_free_factorial(k[i], p, e), p_free_factorial(n[i] - k[i], p, e));
		GEN x = modii(gtrunc(gdiv(p_free_factorial(n[i], p, e), below)), powuu(p, e));
		to_words(dst + i * words, words, x);
		set_avma(top);
	}
}

void pari_logs(uint64_t *dst, const uint64_t *g, const uint64_t *h, const uint64_t *p, long n) {
	for (long i = 0; i < n; i++) {
		pari_sp top = avma;
		dst[i] = Fl_log(h[i], g[i], p[i] - 1, p[i]);
		set_avma(top);
	}
}

void pari_generators(uint64_t *dst, const uint64_t *p, long n) {
	for (long i = 0; i < n; i++) dst[i] = pgener_Fl(p[i]);
}

void pari_least_factors(uint64_t *dst, const uint64_t *a, long n) {
	for (long i = 0; i < n; i++) {
		pari_sp top = avma;
		dst[i] = mael(factoru(a[i]), 1, 1);
		set_avma(top);
	}
}

// Fp_log is what znlog calls for a prime, once it knows the order.
void pari_long_logs(uint64_t *dst, const uint64_t *g, const uint64_t *h, const uint64_t *p, long n) {
	for (long i = 0; i < n * LONG_WORDS; i += LONG_WORDS) {
		pari_sp top = avma;
		GEN prime = from_words(p + i, LONG_WORDS);
		to_words(dst + i, LONG_WORDS, Fp_log(from_words(h + i, LONG_WORDS), from_words(g + i, LONG_WORDS), subiu(prime, 1), prime));
		set_avma(top);
	}
}

void pari_long_least_factors(uint64_t *dst, const uint64_t *a, long n) {
	for (long i = 0; i < n * LONG_WORDS; i += LONG_WORDS) {
		pari_sp top = avma;
		to_words(dst + i, LONG_WORDS, gcoeff(Z_factor(from_words(a + i, LONG_WORDS)), 1, 1));
		set_avma(top);
	}
}

void pari_partitions(uint64_t *dst, const uint64_t *n, long count, uint64_t m) {
	for (long i = 0; i < count; i++) {
		pari_sp top = avma;
		dst[i] = umodiu(numbpart(utoi(n[i])), m);
		set_avma(top);
	}
}
