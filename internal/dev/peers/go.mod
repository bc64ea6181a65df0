module github.com/zmod-go/zmod/internal/dev/peers

go 1.26.8

require (
	github.com/consensys/gnark-crypto v0.22.0
	github.com/klauspost/reedsolomon v1.14.2
	github.com/tuneinsight/lattigo/v6 v6.2.0
	github.com/zmod-go/zmod v0.0.0
	golang.org/x/sys v0.50.0
)

require (
	github.com/ALTree/bigfloat v0.2.0 // indirect
	github.com/bits-and-blooms/bitset v1.25.0 // indirect
	github.com/google/go-cmp v0.7.0 // indirect
	github.com/klauspost/cpuid/v2 v2.3.0 // indirect
	github.com/stretchr/testify v1.12.1 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
	golang.org/x/crypto v0.57.0 // indirect
	golang.org/x/exp v0.0.0-20261121134650-e1094eeca1b5 // indirect
)

replace github.com/zmod-go/zmod => ../../..
