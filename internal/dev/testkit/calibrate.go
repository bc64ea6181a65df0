package testkit

import "testing"

// Calibrate times f, and reports that time over its estimate in operations.
func Calibrate(b *testing.B, name string, estimate float64, f func()) {
	b.Run(name, func(b *testing.B) {
		for b.Loop() {
			f()
		}
		b.ReportMetric(float64(b.Elapsed())/float64(b.N)/estimate, "time/estimate")
	})
}
