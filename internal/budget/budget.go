// Package budget holds long work to its limits, its context and its cores.
//
// Work is counted in the operations of package cost. A call starts one [Meter], and
// hands it as an argument to all that it calls.
package budget

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"runtime"

	"github.com/zmod-go/zmod/internal/cost"
)

// The limits without options: 1 GiB, and about a minute.
const (
	DefaultMemory = 1 << 30
	DefaultWork   = 60_000_000_000
)

// Settings is what the public options set.
type Settings struct {
	Memory, Work uint64
	Workers      int // 0 for all cores
	Progress     func(done, total uint64)
	Explain      func(line string)
	// These are primes that the caller has supplied, and that are still to be checked.
	// Factors must divide the number that the call is about, and KnownPrimes need not.
	Factors, KnownPrimes []*big.Int

	advised string // see Advise
}

// Advise is the option that a function for words passes to its Big form, of that name.
// A refusal then advises the Big form, since a function for words takes no options.
func Advise(name string) func(*Settings) { return func(s *Settings) { s.advised = name } }

func defaults() Settings { return Settings{Memory: defaultMemory(), Work: DefaultWork} }

// Apply returns the defaults, changed by opts. It allocates only if there are any.
func Apply[O ~func(*Settings)](opts []O) Settings {
	if len(opts) == 0 {
		return defaults()
	}
	s := new(Settings)
	ApplyTo(s, opts)
	return *s
}

// ApplyTo is Apply into settings that are on the heap already, and so allocates nothing.
func ApplyTo[O ~func(*Settings)](s *Settings, opts []O) {
	*s = defaults()
	change(s, opts)
}

func change[O ~func(*Settings)](s *Settings, opts []O) {
	for _, opt := range opts {
		if opt != nil {
			opt(s)
		}
	}
}

// Cost is an estimate, in operations and in bytes.
type Cost struct{ Work, Memory float64 }

// Impossible is the cost of a method that does not apply.
var Impossible = Cost{Work: math.Inf(1)}

// Then returns the cost of c and then d, which reuses the memory of c.
func (c Cost) Then(d Cost) Cost { return Cost{c.Work + d.Work, max(c.Memory, d.Memory)} }

// Plus returns the cost of c and d, which hold their memory at the same time.
func (c Cost) Plus(d Cost) Cost { return Cost{c.Work + d.Work, c.Memory + d.Memory} }

// Times returns the cost of doing c that often, in the same memory.
func (c Cost) Times(count float64) Cost { return Cost{c.Work * count, c.Memory} }

// Describe returns the line that explains the choice of a method with this cost.
func (c Cost) Describe(method string) string {
	if c.Work == 0 {
		return method
	}
	return fmt.Sprintf("%s; about %.2g operations and %s", method, c.Work, Bytes(c.Memory))
}

// Meter accounts for one call, from one goroutine. A nil Meter has no limits,
// is never cancelled, and runs on the calling goroutine.
type Meter struct {
	Settings
	// Primes are the large primes that the call has paid to find or to prove, so that it
	// pays for none twice.
	Primes []*big.Int

	ctx                      context.Context
	reserved, done, reported float64
	forgiven                 float64 // the reserved work that Renew has taken off the limit
	kept                     float64 // bytes that outlive the current step
	borrowed                 bool    // see Borrow
}

// Start returns the meter of a call.
func Start(ctx context.Context, s Settings) *Meter {
	s.Workers = usable(s.Workers)
	s.Memory = min(s.Memory, Addressable())
	return &Meter{Settings: s, ctx: ctx}
}

// usable returns how many of that many workers can run at once, where 0 stands for all.
// Any more would only add work and memory.
func usable(workers int) int {
	cores := min(runtime.GOMAXPROCS(0), runtime.NumCPU())
	if workers <= 0 {
		return cores
	}
	return min(workers, cores)
}

// Cores returns how many goroutines the call may use.
func (m *Meter) Cores() int {
	if m.borrowed {
		return usable(m.Workers)
	}
	return m.Workers
}

// Watcher returns a meter for one of the call's goroutines. It only looks at the context, and starts no goroutine.
func (m *Meter) Watcher() *Meter { return &Meter{Settings: Settings{Workers: 1}, ctx: m.ctx} }

// ExplainModulo tells the caller, who must have asked, how the work is done modulo a factor of the modulus.
func (m *Meter) ExplainModulo(factor, line string) { m.Explain("modulo " + factor + ": " + line) }

// Context returns the context of the call.
func (m *Meter) Context() context.Context { return m.ctx }

// Left returns the work not yet reserved.
func (m *Meter) Left() float64 {
	if m == nil {
		return math.Inf(1)
	}
	return float64(m.Work) - m.counted()
}

// counted returns the work that counts against the limit.
func (m *Meter) counted() float64 { return m.reserved - m.forgiven }

// Renew makes the limits whole again, for the next entry of a batch. Progress runs on.
func (m *Meter) Renew() {
	m.RenewWork()
	m.kept = 0
}

// RenewWork is Renew for entries that share their tables.
func (m *Meter) RenewWork() { m.forgiven = m.reserved }

// Schedule reserves the work of many entries of a batch, each of which is within the
// limit, though their sum need not be.
func (m *Meter) Schedule(work float64) {
	m.reserved += work
	m.forgiven += work
}

// Room returns the memory not yet kept.
func (m *Meter) Room() float64 {
	if m == nil {
		return math.Inf(1)
	}
	return max(float64(m.Memory)-m.kept, 0)
}

// Keep sets memory aside for a table that stays. A negative amount gives that memory back.
func (m *Meter) Keep(bytes float64) {
	if m != nil {
		m.kept += bytes
	}
}

// Fits reports whether c is within what is left.
func (m *Meter) Fits(c Cost) bool { return c.Work <= m.Left() && c.Memory <= m.Room() }

// Check returns a LimitError that names the task if c does not fit what is left.
func (m *Meter) Check(c Cost, task func() string) error {
	switch {
	case m == nil:
		return nil
	case c.Work > m.Left():
		return m.pastWork(task(), m.counted()+c.Work)
	case c.Memory > m.Room():
		return &LimitError{Task: m.withAdvice(task()), Resource: Memory, Estimate: m.kept + c.Memory, Limit: m.Memory, Option: "ring.MaxMemory"}
	}
	return m.ctx.Err()
}

func (m *Meter) pastWork(task string, estimate float64) error {
	return &LimitError{Task: m.withAdvice(task), Resource: Work, Estimate: estimate, Limit: m.Work, Option: "ring.MaxWork"}
}

// withAdvice adds to a refused task the function that takes options, if there is one.
func (m *Meter) withAdvice(task string) string {
	if m.advised == "" {
		return task
	}
	return task + adviceMark + m.advised + " can be given a higher limit"
}

// Reserve is Check, and then sets the work aside.
func (m *Meter) Reserve(c Cost, task func() string) error {
	err := m.Check(c, task)
	if err == nil && m != nil {
		m.reserved += c.Work
	}
	return err
}

// This much overhead is not counted. An ordinary modulus has less overhead, so a call that needs no table is answered
// under any memory limit.
const (
	freeWork   = cost.Brief
	freeMemory = 256 << 10
)

// Overhead charges a call's bookkeeping, such as its lists of the primes of a modulus, and keeps that memory.
func (m *Meter) Overhead(c Cost, task func() string) error {
	c = Cost{Work: max(c.Work-freeWork, 0), Memory: max(c.Memory-freeMemory, 0)}
	if m == nil || c == (Cost{}) {
		return nil
	}
	if err := m.Reserve(c, task); err != nil {
		return err
	}
	m.Keep(c.Memory)
	return m.Tick(c.Work)
}

// Briefly runs f, and then frees the memory that f has kept.
func (m *Meter) Briefly(f func() error) error {
	defer func(kept float64) { m.kept = kept }(m.kept)
	return f()
}

// Release gives back reserved work that will not be done.
func (m *Meter) Release(work float64) { m.reserved = max(m.reserved-work, m.done, m.forgiven) }

// Spend charges one step of a search whose length is unknown.
func (m *Meter) Spend(work float64, task func() string) error {
	if m == nil {
		return nil
	}
	if work > m.Left() {
		return m.pastWork(task(), 0)
	}
	m.reserved += work
	m.done += work
	m.report(m.forgiven + float64(m.Work))
	return m.ctx.Err()
}

// Tick records reserved work as done, and returns the context's error.
func (m *Meter) Tick(work float64) error {
	if m == nil {
		return nil
	}
	m.done = min(m.done+work, m.reserved)
	m.report(m.reserved)
	return m.ctx.Err()
}

// Finish records all reserved work as done.
func (m *Meter) Finish() {
	if m != nil && m.Progress != nil && m.reserved > m.reported {
		m.done, m.reported = m.reserved, m.reserved
		m.Progress(uint64(m.done), uint64(m.done))
	}
}

// reportEvery is the work between reports of progress.
const reportEvery = 1e7

func (m *Meter) report(total float64) {
	if m.Progress != nil && m.done-m.reported >= reportEvery {
		m.reported = m.done
		m.Progress(uint64(min(m.done, 1<<63)), uint64(min(total, 1<<63)))
	}
}

// Within runs f with the work limit lowered, so that it may reserve at most work.
func (m *Meter) Within(work float64, f func() error) error {
	limit := m.Work
	defer func() { m.Work = limit }()
	if work < m.Left() {
		m.Work = uint64(m.counted() + work)
	}
	return f()
}

// Widen raises the limit that Within has lowered. The caller must keep it to what the limit was before.
func (m *Meter) Widen(work float64) { m.Work += uint64(work) }
