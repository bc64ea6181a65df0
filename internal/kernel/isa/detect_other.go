//go:build (!amd64 && !arm64) || purego

package isa

func detect() Features { return Features{} }
