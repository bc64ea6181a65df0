//go:build !purego

package isa

func detect() Features { return Features{Vector: NEON} } // Every arm64 CPU that Go supports has NEON.
