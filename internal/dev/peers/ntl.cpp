#include <NTL/ZZ.h>
#include <NTL/lzz_pX.h>
#include <NTL/version.h>

#include "peers.h"

const char *ntl_version(void) { return NTL_VERSION; }

void ntl_inverses(uint64_t *dst, const uint64_t *a, long n, uint64_t p) {
	for (long i = 0; i < n; i++) dst[i] = NTL::InvMod(long(a[i]), long(p));
}

static NTL::zz_pX first, second, result;

void ntl_set_polynomials(const uint64_t *a, const uint64_t *b, long n, uint64_t m, int transform_prime) {
	if (transform_prime) {
		NTL::zz_p::UserFFTInit(m);
	} else {
		NTL::zz_p::init(m, NTL::NextPowerOfTwo(2 * n)); // The bound spares it a prime.
	}
	first.SetLength(n);
	second.SetLength(n);
	for (long i = 0; i < n; i++) {
		first[i] = long(a[i]);
		second[i] = long(b[i]);
	}
	first.normalize();
	second.normalize();
}

void ntl_multiply(long repeats) {
	for (long i = 0; i < repeats; i++) {
		result.kill();
		NTL::mul(result, first, second);
	}
}

void ntl_invert_series(long n) {
	result.kill();
	NTL::InvTrunc(result, first, n);
}

void ntl_get_result(uint64_t *dst, long n) {
	for (long i = 0; i < n; i++) dst[i] = NTL::rep(NTL::coeff(result, i));
}
