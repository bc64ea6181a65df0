//go:build !linux

package memory

// New returns a table that is about to be filled.
func New[E any](n int) []E { return make([]E, n) }
