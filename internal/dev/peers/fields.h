// NTL keeps its own copy of the operands, and of the last result.
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// This takes count monic polynomials of n coefficients each.
void ntl_set_monic(const uint64_t *a, long count, long n, uint64_t p, int transform_prime);
void ntl_factor(void);
// For each polynomial, this writes the sum of the coefficients of its factors, each times its exponent and its length.
void ntl_get_factor_sums(uint64_t *dst);

// The field is GF(2^64), modulo x^64 + low.
void ntl_set_binary(const uint64_t *a, const uint64_t *b, long n, uint64_t low);
void ntl_multiply_binary(void);
void ntl_get_binary(uint64_t *dst, long n);

void flint_compose(uint64_t *dst, const uint64_t *a, const uint64_t *b, long n, uint64_t m);
void flint_revert(uint64_t *dst, const uint64_t *a, long n, uint64_t m);

#ifdef __cplusplus
}
#endif
