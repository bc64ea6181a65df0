#include <NTL/GF2EX.h>
#include <NTL/lzz_pXFactoring.h>

#include <vector>

#include "fields.h"

static std::vector<NTL::zz_pX> monic;
static std::vector<NTL::vec_pair_zz_pX_long> factors;

void ntl_set_monic(const uint64_t *a, long count, long n, uint64_t p, int transform_prime) {
	if (transform_prime) {
		NTL::zz_p::UserFFTInit(p);
	} else {
		NTL::zz_p::init(p, NTL::NextPowerOfTwo(4 * n)); // The bound spares it a prime.
	}
	monic.assign(count, NTL::zz_pX());
	factors.resize(count);
	for (long i = 0; i < count * n; i++) NTL::SetCoeff(monic[i / n], i % n, long(a[i]));
}

void ntl_factor(void) {
	for (size_t i = 0; i < monic.size(); i++) NTL::CanZass(factors[i], monic[i]);
}

void ntl_get_factor_sums(uint64_t *dst) {
	for (const auto &list : factors) {
		*dst = 0;
		for (const auto &factor : list) {
			for (const auto &c : factor.a.rep) *dst += uint64_t(NTL::rep(c)) * factor.b * factor.a.rep.length();
		}
		dst++;
	}
}

static NTL::GF2EX left, right, product;

static NTL::GF2X of_bits(uint64_t bits) { return NTL::GF2XFromBytes((const unsigned char *)&bits, sizeof bits); }

void ntl_set_binary(const uint64_t *a, const uint64_t *b, long n, uint64_t low) {
	NTL::GF2X f = of_bits(low);
	NTL::SetCoeff(f, 64);
	for (NTL::GF2EX *polynomial : {&left, &right, &product}) polynomial->kill();
	NTL::GF2E::init(f);
	for (long i = 0; i < n; i++) {
		NTL::SetCoeff(left, i, NTL::conv<NTL::GF2E>(of_bits(a[i])));
		NTL::SetCoeff(right, i, NTL::conv<NTL::GF2E>(of_bits(b[i])));
	}
}

void ntl_multiply_binary(void) { NTL::mul(product, left, right); }

void ntl_get_binary(uint64_t *dst, long n) {
	for (long i = 0; i < n; i++) NTL::BytesFromGF2X((unsigned char *)&dst[i], NTL::rep(NTL::coeff(product, i)), sizeof *dst);
}
