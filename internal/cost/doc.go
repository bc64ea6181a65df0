// Package cost holds every figure from which zmod estimates work, and the sizes at
// which one algorithm gives way to another. An algorithm counts its own steps, and
// looks up here what a step costs.
//
// The unit is an operation: about a nanosecond of one fast core. The figures steer
// choices and refusals, and never an answer. To hold them to a machine, run
//
//	go test ./... -run '^$' -bench Calibrate
//
// Each line gives a time over its estimate. All of them are higher on a slower
// machine; a line that stands apart from the others marks a figure to correct.
package cost
