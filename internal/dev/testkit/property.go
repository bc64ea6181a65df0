package testkit

import (
	"flag"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// Property checks f on inputs from a fixed seed, unless -rapid.seed gives another.
func Property(t *testing.T, f func(*rapid.T)) {
	t.Helper()
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		for name, value := range map[string]string{"seed": "1", "nofailfile": "true", "checks": strconv.Itoa(Size(200, 50))} {
			if err := flag.Set("rapid."+name, value); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, f)
}
