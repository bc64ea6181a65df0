#include <NTL/ZZ.h>
#include <NTL/version.h>

#include "peers.h"

const char *ntl_version(void) { return NTL_VERSION; }

void ntl_inverses(uint64_t *dst, const uint64_t *a, long n, uint64_t p) {
	for (long i = 0; i < n; i++) dst[i] = NTL::InvMod(long(a[i]), long(p));
}
