#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

const char *fflas_version(void);
const char *fflas_blas(void);
void fflas_set(const uint64_t *a, const uint64_t *b, long n, uint64_t p);
void fflas_multiply(void);
void fflas_determinant(void);
void fflas_invert(void);
void fflas_get_result(uint64_t *dst, long count);

#ifdef __cplusplus
}
#endif
