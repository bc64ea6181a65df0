package budget

import "sync"

// A Gate lets one goroutine at a time build what several of them share. Unlike a
// mutex, it lets a waiter leave when its context is cancelled. Its zero value has no one inside.
type Gate struct {
	making sync.Once
	inside chan struct{}
}

// place returns the channel that holds a value while someone is inside. Many a gate is never entered, and needs none.
func (g *Gate) place() chan struct{} {
	g.making.Do(func() { g.inside = make(chan struct{}, 1) })
	return g.inside
}

// Enter waits until no one is inside, or returns the error of the meter's context.
func (g *Gate) Enter(m *Meter) error {
	if g.TryEnter() {
		return nil
	}
	select {
	case g.place() <- struct{}{}:
		return nil
	case <-m.Context().Done():
		return m.Context().Err()
	}
}

// TryEnter enters if no one is inside, and reports whether it did.
func (g *Gate) TryEnter() bool {
	select {
	case g.place() <- struct{}{}:
		return true
	default:
		return false
	}
}

// Leave ends a turn inside.
func (g *Gate) Leave() { <-g.place() }

// Busy reports whether someone is inside.
func (g *Gate) Busy() bool { return len(g.place()) > 0 }
