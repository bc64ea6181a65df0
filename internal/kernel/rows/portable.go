package rows

import "math"

func dealGo(rows [][]uint32, a []uint32) {
	if len(rows) == 2 {
		even, odd := rows[0], rows[1][:len(rows[0])]
		for i := range even {
			pair := (*[2]uint32)(a[2*i:])
			even[i], odd[i] = pair[0], pair[1]
		}
		return
	}
	for j, row := range rows {
		for i := range row {
			row[i] = a[len(rows)*i+j]
		}
	}
}

func collectGo(a []uint32, rows [][]uint32) {
	if len(rows) == 2 {
		odd := rows[1][:len(rows[0])]
		for i, even := range rows[0] {
			pair := (*[2]uint32)(a[2*i:])
			pair[0], pair[1] = even, odd[i]
		}
		return
	}
	for j, row := range rows {
		for i, x := range row {
			a[len(rows)*i+j] = x
		}
	}
}

// combineGo sums the low and the high halves of a column's products apart.
func combineGo(dst, terms [][]uint32, matrix []uint64, shift uint64) {
	columns, height := len(dst)-2, len(terms)+1
	for i := range dst[0] {
		var carry uint64
		for j, digits := range dst[:columns] {
			low, high := carry+matrix[j*height], uint64(0)
			for k, weight := range matrix[j*height+1:][:len(terms)] {
				product := uint64(terms[k][i]) * weight
				low += product & math.MaxUint32
				high += product >> 32
			}
			digits[i], carry = uint32(low), high+low>>32
		}
		carry >>= shift
		dst[columns][i], dst[columns+1][i] = uint32(carry), uint32(carry>>32)
	}
}

func addIfNegativeGo(digits [][]uint32, m []uint32) {
	for i, top := range digits[len(m)-1] {
		var sum uint64
		negative := -(top >> 31)
		for j, row := range digits {
			sum = sum>>32 + uint64(row[i]) + uint64(m[j]&negative)
			row[i] = uint32(sum)
		}
	}
}
