// Each library keeps its own copy of two square matrices, and of the last result.
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum matrix_operation { MATRIX_PRODUCT, MATRIX_DET, MATRIX_INVERSE, MATRIX_CHARPOLY, MATRIX_HOWELL, MATRIX_RANK };

void ntl_set_matrices(const uint64_t *a, const uint64_t *b, long n, uint64_t m);
void ntl_on_matrices(enum matrix_operation op, long repeats);
void ntl_get_matrix(uint64_t *dst, long count);

void flint_set_matrix(const uint64_t *a, long n, uint64_t m);
// This writes the result to dst, and returns its length.
long flint_on_matrix(uint64_t *dst, enum matrix_operation op);

void m4ri_set_matrices(const uint64_t *a, const uint64_t *b, long n);
void m4ri_multiply(void);
void m4ri_get_product(uint64_t *dst);
long m4ri_rank(void);

#ifdef __cplusplus
}
#endif
