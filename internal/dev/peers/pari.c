#include <pari/pari.h>

#include "peers.h"

// PARI's stack belongs to the thread that calls this. It may grow, and in silence, because
// about one 64-bit logarithm in fifty needs more than the first size.
const char *pari_start(void) {
	const size_t first_stack = 64 << 20, largest_stack = 1 << 30;
	pari_init_opts(first_stack, 1 << 20, INIT_DFTm | INIT_noIMTm);
	paristack_setsize(first_stack, largest_stack);
	DEBUGMEM = 0;
	return PARIVERSION;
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
		for (long j = 0; j < words; j++, x = shifti(x, -64)) dst[i * words + j] = umodi2n(x, 32) | umodi2n(shifti(x, -32), 32) << 32;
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
