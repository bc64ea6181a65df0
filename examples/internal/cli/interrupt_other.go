//go:build !unix

package cli

// dieOfInterrupt does nothing where a process cannot die of a signal.
func dieOfInterrupt() {}
