module github.com/zmod-go/zmod/internal/dev/peers

go 1.26.8

require (
	github.com/consensys/gnark-crypto v0.22.0
	github.com/zmod-go/zmod v0.0.0
	golang.org/x/sys v0.50.0
)

require (
	github.com/bits-and-blooms/bitset v1.25.0 // indirect
	golang.org/x/exp v0.0.0-20261121134650-e1094eeca1b5 // indirect
)

replace github.com/zmod-go/zmod => ../../..
