#include <limits.h>
#include <malloc.h>

#include "peers.h"

// Freed memory stays in the heap, so that no library pays for fresh pages twice.
void keep_heap_warm(void) {
	mallopt(M_TRIM_THRESHOLD, INT_MAX);
	mallopt(M_MMAP_MAX, 0);
}

#ifdef __AVX2__
#include <immintrin.h>

// This sets dst[i] = a[i]·b[i]/2^32 modulo an odd m < 2^31, eight at a time. It is the
// product that a library on Montgomery's form makes, and stands in for gnark-crypto's
// vector kernel, which needs AVX-512.
static long montgomery_in_lanes(uint32_t *dst, const uint32_t *a, const uint32_t *b, long n, uint32_t m, uint32_t inverse) {
	__m256i modulus = _mm256_set1_epi32(m), factor = _mm256_set1_epi32(inverse);
	for (long i = 0; i + 8 <= n; i += 8) {
		__m256i x = _mm256_loadu_si256((const __m256i *)(a + i)), y = _mm256_loadu_si256((const __m256i *)(b + i));
		__m256i even = _mm256_mul_epu32(x, y);
		__m256i odd = _mm256_mul_epu32((__m256i)_mm256_movehdup_ps((__m256)x), (__m256i)_mm256_movehdup_ps((__m256)y));
		even = _mm256_sub_epi64(even, _mm256_mul_epu32(_mm256_mul_epu32(even, factor), modulus));
		odd = _mm256_sub_epi64(odd, _mm256_mul_epu32(_mm256_mul_epu32(odd, factor), modulus));
		__m256i r = _mm256_or_si256(_mm256_srli_epi64(even, 32), odd);
		_mm256_storeu_si256((__m256i *)(dst + i), _mm256_min_epu32(r, _mm256_add_epi32(r, modulus)));
	}
	return n & -8;
}
#else
#define montgomery_in_lanes(...) 0
#endif

void montgomery_products(uint32_t *dst, const uint32_t *a, const uint32_t *b, long n, uint32_t m, long repeats) {
	uint32_t inverse = m;
	while (inverse * m != 1) inverse *= 2 - inverse * m;
	while (repeats--) {
		for (long i = montgomery_in_lanes(dst, a, b, n, m, inverse); i < n; i++) {
			uint64_t t = (uint64_t)a[i] * b[i];
			int32_t r = (t - (uint64_t)((uint32_t)t * inverse) * m) >> 32;
			dst[i] = r < 0 ? r + m : r;
		}
		__asm__ volatile("" ::: "memory"); // Every repeat is done.
	}
}
