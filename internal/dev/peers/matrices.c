#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <m4ri/m4ri.h>

#include "matrices.h"

static nmod_mat_t matrix;
static long side;

void flint_set_matrix(const uint64_t *a, long n, uint64_t m) {
	if (side) nmod_mat_clear(matrix);
	nmod_mat_init(matrix, n, side = n, m);
	for (long i = 0; i < n * n; i++) nmod_mat_entry(matrix, i / n, i % n) = a[i];
}

static long characteristic_polynomial(uint64_t *dst) {
	nmod_poly_t f;
	nmod_poly_init(f, matrix->mod.n);
	nmod_mat_charpoly(f, matrix);
	for (long i = 0; i <= side; i++) dst[i] = nmod_poly_get_coeff_ui(f, i);
	nmod_poly_clear(f);
	return side + 1;
}

static long howell_form(uint64_t *dst) {
	nmod_mat_t form;
	nmod_mat_init_set(form, matrix);
	long rows = nmod_mat_howell_form(form);
	for (long i = 0; i < rows; i++) memcpy(dst + i * side, &nmod_mat_entry(form, i, 0), side * sizeof *dst);
	nmod_mat_clear(form);
	return rows * side;
}

long flint_on_matrix(uint64_t *dst, enum matrix_operation op) {
	if (op == MATRIX_CHARPOLY) return characteristic_polynomial(dst);
	if (op == MATRIX_HOWELL) return howell_form(dst);
	dst[0] = nmod_mat_det(matrix);
	return 1;
}

static mzd_t *left, *right, *result;

static void set_bits(mzd_t **dst, const uint64_t *a, long n) {
	if (*dst) mzd_free(*dst);
	*dst = mzd_init(n, n);
	for (int i = 0; i < n; i++)
		for (int j = 0; j < n; j++) mzd_write_bit(*dst, i, j, a[i * n + j]);
}

void m4ri_set_matrices(const uint64_t *a, const uint64_t *b, long n) {
	set_bits(&left, a, n);
	set_bits(&right, b, n);
	set_bits(&result, a, n);
}

void m4ri_multiply(void) { mzd_mul(result, left, right, 0); }

void m4ri_get_product(uint64_t *dst) {
	for (int i = 0; i < result->nrows; i++)
		for (int j = 0; j < result->ncols; j++) *dst++ = mzd_read_bit(result, i, j);
}

long m4ri_rank(void) { return mzd_echelonize(mzd_copy(result, left), 0); }
