//go:build unix

package cli

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// deliveryWait is far longer than a signal takes to arrive.
const deliveryWait = time.Second

// dieOfInterrupt sends the process SIGINT, for which nothing listens any more. A
// shell stops a loop or a script only for a program that dies so, and not for one
// that exits, whatever its status. It returns if the parent had the signal ignored.
func dieOfInterrupt() {
	err := syscall.Kill(os.Getpid(), syscall.SIGINT)
	if err == nil && !signal.Ignored(os.Interrupt) {
		time.Sleep(deliveryWait)
	}
}
