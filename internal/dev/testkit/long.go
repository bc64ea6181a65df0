//go:build long

package testkit

// Long reports whether the tests take their widest ranges.
const Long = true
