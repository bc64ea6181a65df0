package testkit

import (
	"os"
	"testing"
)

// longSwitch names the environment variable that turns the long tests on. A build tag would compile every test again.
const longSwitch = "ZMOD_LONG"

// Long reports whether the tests take their widest ranges.
func Long() bool { return os.Getenv(longSwitch) == "1" }

// Size returns its first argument in the long tests, and otherwise its second.
func Size(long, everyday int) int {
	if Long() {
		return long
	}
	return everyday
}

// OnlyLong skips a test unless the long tests are on. The reason says why the test is slow.
func OnlyLong(t *testing.T, reason string) {
	t.Helper()
	if !Long() {
		t.Skipf("%s, so it runs only with %s=1", reason, longSwitch)
	}
}
