//go:build unix

package cli

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"strconv"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

const asProgram = "ZMOD_TEST_AS_PROGRAM"

// waiter says that it is ready, and then holds an answer in its buffer until Ctrl-C.
var waiter = Program{Name: "waiter", Setup: func(app *App) func([]string) error {
	return func(args []string) error {
		if args[0] == "interrupts itself" {
			return interruptItself(app)
		}
		app.Note("ready")
		app.Print("an answer")
		<-app.Ctx.Done()
		if args[0] == "finishes" {
			return nil
		}
		return app.Ctx.Err()
	}
}}

// interruptItself sends its own process SIGINT, and says whether that is ignored.
func interruptItself(app *App) error {
	if err := syscall.Kill(os.Getpid(), syscall.SIGINT); err != nil {
		return err
	}
	app.Print("ignored: " + strconv.FormatBool(signal.Ignored(os.Interrupt)))
	return app.Ctx.Err()
}

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		waiter.Main()
	}
	m.Run()
}

func TestAProgramDiesOfCtrlCAfterWritingItsAnswers(t *testing.T) {
	if testing.Short() {
		t.Skip("the short tests also run under emulators, where a test cannot start itself")
	}
	// While this process listens, its children do not inherit an ignored SIGINT.
	listener := make(chan os.Signal, 1)
	signal.Notify(listener, os.Interrupt)
	defer signal.Stop(listener)

	for _, ending := range []string{"stops", "finishes"} {
		child := exec.CommandContext(t.Context(), tk.Must(os.Executable()), ending)
		child.Env = append(os.Environ(), asProgram+"=1")
		out, notes := tk.Must(child.StdoutPipe()), tk.Must(child.StderrPipe())
		require.NoError(t, child.Start())
		require.Equal(t, "ready\n", tk.Must(bufio.NewReader(notes).ReadString('\n')))
		require.NoError(t, child.Process.Signal(os.Interrupt))
		require.Equal(t, "an answer\n", string(tk.Must(io.ReadAll(out))))
		require.EqualError(t, child.Wait(), "signal: interrupt", ending)
	}
}

func TestAnIgnoredCtrlCStaysIgnored(t *testing.T) {
	if testing.Short() {
		t.Skip("the short tests also run under emulators, where a test cannot start itself")
	}
	child := exec.CommandContext(t.Context(), "sh", "-c", `trap '' INT; exec "$0" 'interrupts itself'`, tk.Must(os.Executable()))
	child.Env = append(os.Environ(), asProgram+"=1")
	out, err := child.Output()
	require.NoError(t, err)
	require.Equal(t, "ignored: true\n", string(out))
}
