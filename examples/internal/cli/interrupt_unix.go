//go:build unix

package cli

import (
	"os"
	"syscall"
	"time"
)

// deliveryWait is far longer than a signal takes to arrive.
const deliveryWait = time.Second

// dieOfInterrupt sends the process SIGINT, for which nothing listens any more. A
// shell stops a loop or a script only for a program that dies so, and not for one
// that exits, whatever its status.
func dieOfInterrupt() {
	if err := syscall.Kill(os.Getpid(), syscall.SIGINT); err == nil {
		time.Sleep(deliveryWait)
	}
}
