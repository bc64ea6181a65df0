//go:build !amd64 || purego

package decimal

func parseInLanes([]byte, byte, [][]uint64) (count, length int) { return 0, 0 }

func formatInLanes([]byte, []uint64) (count, length int) { return 0, 0 }
