package budget

import (
	"context"
	"sync"
)

// spareMeters holds *Meter values.
var spareMeters sync.Pool

// Borrow is Start for a question about roots, orders or logarithms modulo a word, which
// is often over in less time than Start takes. Hand the meter back with Return.
//
// It allocates nothing, and asks the runtime nothing, since that takes locks which all
// goroutines share. Cores are counted when work is first split among them. GOMEMLIMIT
// does not lower the default, as such a question needs about a megabyte at most.
func Borrow[O ~func(*Settings)](ctx context.Context, opts ...O) *Meter {
	m, ok := spareMeters.Get().(*Meter)
	if !ok {
		m = new(Meter)
	}
	m.ctx, m.borrowed = ctx, true
	m.Memory, m.Work = DefaultMemory, DefaultWork
	change(&m.Settings, opts)
	return m
}

// Settle makes a borrowed meter of the default limits follow GOMEMLIMIT after all, before
// work that may need much memory.
func (m *Meter) Settle() {
	if m.advised != "" {
		m.Memory = defaultMemory()
	}
	m.Memory = min(m.Memory, Addressable())
}

// For returns the meter of such a question: borrowed if the modulus is a word, and else new.
func For[O ~func(*Settings)](ctx context.Context, isWord bool, opts ...O) *Meter {
	if isWord {
		return Borrow(ctx, opts...)
	}
	return Start(ctx, Apply(opts))
}

// Return hands back a borrowed meter. It does nothing to a meter from Start.
func (m *Meter) Return() {
	if m.borrowed {
		*m = Meter{}
		spareMeters.Put(m)
	}
}
