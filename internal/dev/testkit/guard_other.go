//go:build !linux

package testkit

import "testing"

// Guarded returns room for n elements. Only Linux gets the guard pages.
func Guarded[E any](_ *testing.T, n int) []E { return make([]E, n) }
