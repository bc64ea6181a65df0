//go:build fflas

#include <fflas-ffpack/fflas-ffpack-config.h>
#include <fflas-ffpack/fflas/fflas.h>
#include <fflas-ffpack/ffpack/ffpack.h>
#include <givaro/modular-balanced.h>

#include <memory>
#include <vector>

#include "fflas.h"

extern "C" char *openblas_get_config(void);

namespace {

// A Problem keeps two matrices in the field's own form, and the last result.
struct Problem {
	virtual ~Problem() {}
	virtual void multiply() = 0;
	virtual void determinant() {}
	virtual void invert() {}
	virtual void get(uint64_t *dst, long count) = 0;
};

template <typename Float> struct InFloats : Problem {
	Givaro::ModularBalanced<Float> field;
	long n;
	uint64_t p;
	Float *a, *b, *result;

	InFloats(const uint64_t *x, const uint64_t *y, long n, uint64_t p) : field(Float(p)), n(n), p(p) {
		for (Float **matrix : {&a, &b, &result}) *matrix = FFLAS::fflas_new(field, n, n);
		for (long i = 0; i < n * n; i++) {
			field.init(a[i], x[i]);
			field.init(b[i], y[i]);
		}
	}
	~InFloats() { FFLAS::fflas_delete(a, b, result); }

	void multiply() {
		FFLAS::fgemm(field, FFLAS::FflasNoTrans, FFLAS::FflasNoTrans, n, n, n, field.one, a, n, b, n, field.zero, result, n);
	}
	void get(uint64_t *dst, long count) {
		for (long i = 0; i < count; i++) dst[i] = result[i] < 0 ? result[i] + Float(p) : result[i];
	}
};

// Elimination overwrites its matrix, so it works on a copy.
struct InDoubles : InFloats<double> {
	using InFloats::InFloats;

	void determinant() {
		double det;
		FFLAS::fassign(field, n, n, a, n, result, n);
		FFPACK::Det(field, det, n, result, n);
		result[0] = det;
	}
	void invert() {
		int nullity;
		FFPACK::Invert(field, n, a, n, result, n, nullity);
	}
};

std::unique_ptr<Problem> problem;

} // namespace

const char *fflas_version(void) { return __FFLASFFPACK_VERSION; }
const char *fflas_blas(void) { return openblas_get_config(); }

void fflas_set(const uint64_t *a, const uint64_t *b, long n, uint64_t p) {
	if (p < 1 << 8) {
		problem.reset(new InFloats<float>(a, b, n, p));
	} else {
		problem.reset(new InDoubles(a, b, n, p));
	}
}

void fflas_multiply(void) { problem->multiply(); }
void fflas_determinant(void) { problem->determinant(); }
void fflas_invert(void) { problem->invert(); }
void fflas_get_result(uint64_t *dst, long count) { problem->get(dst, count); }
