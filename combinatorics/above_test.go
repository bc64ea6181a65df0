package combinatorics_test

import _ "github.com/zmod-go/zmod/primepower" // It sets rung.PrimePowers, which the tests of the methods hand down as package crt does.
