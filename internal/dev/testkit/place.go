package testkit

// Place returns n elements of a guarded area: at its end for a negative offset,
// and else that far from its start.
func Place[E any](area []E, offset, n int) []E {
	if offset < 0 {
		offset = len(area) - n
	}
	return area[offset : offset+n : offset+n]
}
