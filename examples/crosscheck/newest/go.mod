module github.com/zmod-go/zmod/examples/crosscheck/newest

go 1.26.8

require (
	github.com/consensys/gnark-crypto v0.22.0
	github.com/zmod-go/zmod v0.0.0
)

require (
	github.com/bits-and-blooms/bitset v1.25.0 // indirect
	golang.org/x/exp v0.0.0-20220303212507-bbda1eaf7a17 // indirect
	golang.org/x/sys v0.48.0 // indirect
)

replace github.com/zmod-go/zmod => ../../..
