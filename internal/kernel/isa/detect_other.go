//go:build !amd64 || purego

package isa

func detect() Features { return Features{} }
