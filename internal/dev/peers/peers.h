// Each function loops over all its inputs, so that no peer pays for cgo.
#include <stdint.h>
#include <stdlib.h>

#ifdef __cplusplus
extern "C" {
#endif

const char *ntl_version(void);
void ntl_inverses(uint64_t *dst, const uint64_t *a, long n, uint64_t p);

// NTL keeps its own copy of two polynomials, and of the last result.
void ntl_set_polynomials(const uint64_t *a, const uint64_t *b, long n, uint64_t m, int transform_prime);
void ntl_multiply(long repeats);
void ntl_invert_series(long n);
void ntl_get_result(uint64_t *dst, long n);

const char *flint_version_string(void);
void flint_powers(uint64_t *dst, const uint64_t *a, const uint64_t *e, const uint64_t *m, long n);
void flint_inverses(uint64_t *dst, const uint64_t *a, long n, uint64_t p);
void flint_dots(uint64_t *dst, long repeats, const uint64_t *a, const uint64_t *b, long n, uint64_t m);
void flint_factorials(uint64_t *dst, const uint64_t *n, long count, uint64_t p, int fast);
void flint_least_factors(uint64_t *dst, const uint64_t *a, long n);
void flint_primality(uint64_t *dst, const uint64_t *a, long n);
void flint_square_roots(uint64_t *dst, const uint64_t *a, const uint64_t *p, long n);
void flint_basis(const uint64_t *primes, long count);
void flint_recombine(uint64_t *low_words, const uint64_t *residues, long n);

// Each of these allocates its result, and hands it to the caller.
uint64_t *flint_multiply(const uint64_t *a, const uint64_t *b, long n, uint64_t m);
uint64_t *flint_invert_series(const uint64_t *a, const uint64_t *unused, long n, uint64_t m);
uint64_t *flint_exp_series(const uint64_t *a, const uint64_t *unused, long n, uint64_t m);
uint64_t *flint_evaluate(const uint64_t *a, const uint64_t *xs, long n, uint64_t m);
uint64_t *flint_interpolate(const uint64_t *xs, const uint64_t *ys, long n, uint64_t m);
uint64_t *flint_bell_numbers(long n, uint64_t m);
uint64_t *flint_partition_numbers(long n, uint64_t m);

const char *pari_start(void);
void pari_binomials(uint64_t *dst, long words, const uint64_t *n, const uint64_t *k, long count, uint64_t p, long e);
void pari_logs(uint64_t *dst, const uint64_t *g, const uint64_t *h, const uint64_t *p, long n);
void pari_partitions(uint64_t *dst, const uint64_t *n, long count, uint64_t m);
void pari_generators(uint64_t *dst, const uint64_t *p, long n);
void pari_least_factors(uint64_t *dst, const uint64_t *a, long n);

// These take numbers of LONG_WORDS words each.
#define LONG_WORDS 4
void pari_long_logs(uint64_t *dst, const uint64_t *g, const uint64_t *h, const uint64_t *p, long n);
void pari_long_least_factors(uint64_t *dst, const uint64_t *a, long n);

void keep_heap_warm(void);
void montgomery_products(uint32_t *dst, const uint32_t *a, const uint32_t *b, long n, uint32_t m, long repeats);

#ifdef __cplusplus
}
#endif
