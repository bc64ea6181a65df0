package budget

// A Gate lets one goroutine at a time build what several of them share. Unlike a
// mutex, it lets a waiter leave when its context is cancelled.
type Gate struct{ inside chan struct{} }

// NewGate returns a gate with no one inside.
func NewGate() Gate { return Gate{make(chan struct{}, 1)} }

// Enter waits until no one is inside, or returns the error of the meter's context.
func (g Gate) Enter(m *Meter) error {
	if g.TryEnter() {
		return nil
	}
	select {
	case g.inside <- struct{}{}:
		return nil
	case <-m.Context().Done():
		return m.Context().Err()
	}
}

// TryEnter enters if no one is inside, and reports whether it did.
func (g Gate) TryEnter() bool {
	select {
	case g.inside <- struct{}{}:
		return true
	default:
		return false
	}
}

// Leave ends a turn inside.
func (g Gate) Leave() { <-g.inside }

// Busy reports whether someone is inside.
func (g Gate) Busy() bool { return len(g.inside) > 0 }
