//go:build !amd64 || purego

package tile

func smallKernel(int, *byte, *byte, *byte, int, int, int, *constants) bool { return false }
