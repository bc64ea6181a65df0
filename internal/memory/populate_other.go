//go:build !linux

package memory

// populate has no way to ask this system for pages in advance.
func populate([]byte) {}

const canPopulate = false
