// Each function loops over all its inputs, so that no peer pays for cgo.
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

const char *ntl_version(void);
void ntl_inverses(uint64_t *dst, const uint64_t *a, long n, uint64_t p);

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

const char *pari_start(void);
void pari_binomials(uint64_t *dst, long words, const uint64_t *n, const uint64_t *k, long count, uint64_t p, long e);
void pari_logs(uint64_t *dst, const uint64_t *g, const uint64_t *h, const uint64_t *p, long n);
void pari_generators(uint64_t *dst, const uint64_t *p, long n);
void pari_least_factors(uint64_t *dst, const uint64_t *a, long n);

void keep_heap_warm(void);
void montgomery_products(uint32_t *dst, const uint32_t *a, const uint32_t *b, long n, uint32_t m, long repeats);

#ifdef __cplusplus
}
#endif
