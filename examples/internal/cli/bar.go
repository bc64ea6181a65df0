package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"
)

// A bar shows progress on a terminal. A nil bar shows nothing. The stages of a pipeline share it.
type bar struct {
	mu    sync.Mutex
	w     io.Writer
	next  time.Time // when to draw
	shown bool
}

const (
	barWidth    = 40
	barInterval = 100 * time.Millisecond
)

func barOn(w io.Writer) *bar {
	if file, ok := w.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			return &bar{w: w, next: time.Now().Add(2 * barInterval)}
		}
	}
	return nil
}

func (b *bar) draw(done, total uint64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if now := time.Now(); done < total && now.After(b.next) {
		part := float64(done) / float64(total)
		_, _ = fmt.Fprintf(b.w, "\r[%-*s] %3d%%", barWidth, strings.Repeat("#", int(part*barWidth)), int(part*100))
		b.next, b.shown = now.Add(barInterval), true
	}
}

func (b *bar) clear() {
	if b == nil {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.shown {
		_, _ = fmt.Fprintf(b.w, "\r%*s\r", barWidth+10, "") // and the ^C that the terminal echoes
		b.shown = false
	}
}
