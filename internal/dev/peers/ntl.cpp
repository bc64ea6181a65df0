#include <NTL/ZZ.h>
#include <NTL/lzz_pX.h>
#include <NTL/mat_lzz_p.h>
#include <NTL/version.h>

#include "matrices.h"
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

static NTL::mat_zz_p left, right, answer;

void ntl_set_matrices(const uint64_t *a, const uint64_t *b, long n, uint64_t m) {
	NTL::zz_p::init(m, 20);
	for (NTL::mat_zz_p *matrix : {&left, &right, &answer}) matrix->SetDims(n, n);
	for (long i = 0; i < n * n; i++) {
		left[i / n][i % n] = long(a[i]);
		right[i / n][i % n] = long(b[i]);
	}
}

void ntl_on_matrices(enum matrix_operation op, long repeats) {
	for (long i = 0; i < repeats; i++) {
		if (op == MATRIX_PRODUCT) NTL::mul(answer, left, right);
		if (op == MATRIX_DET) NTL::determinant(answer[0][0], left);
		if (op == MATRIX_INVERSE) NTL::inv(answer, left);
	}
}

void ntl_get_matrix(uint64_t *dst, long count) {
	for (long i = 0; i < count; i++) dst[i] = NTL::rep(answer[i / answer.NumCols()][i % answer.NumCols()]);
}
