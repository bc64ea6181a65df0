//go:build !fflas

package main

// Without the tag fflas, the benchmark leaves that peer out.

func fflasVersion() string { return "" }

var fflasRows []sweep
