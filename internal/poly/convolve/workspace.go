package convolve

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/zmod-go/zmod/internal/kernel/ntt"
)

// A workspace is the scratch space of one goroutine in one stage. It hands out rows and lists of
// rows as a stack does.
type workspace struct {
	words []uint32
	lists [][]uint32
}

// spareWorkspaces holds *workspace values.
var spareWorkspaces sync.Pool

func borrowWorkspace() *workspace {
	if w, ok := spareWorkspaces.Get().(*workspace); ok {
		return w
	}
	return new(workspace)
}

func (w *workspace) giveBack() {
	w.reset()
	spareWorkspaces.Put(w)
}

// A mark is how much a workspace has handed out.
type mark struct{ words, lists int }

func (w *workspace) mark() mark { return mark{words: len(w.words), lists: len(w.lists)} }

// rewind takes back all that has been handed out since. It forgets the rows, which would keep a spectrum alive.
func (w *workspace) rewind(to mark) {
	clear(w.lists[to.lists:])
	w.words, w.lists = w.words[:to.words], w.lists[:to.lists]
}

func (w *workspace) reset() { w.rewind(mark{}) }

// take returns n more elements of a buffer, with any contents. Earlier ones stay valid if it has to grow.
func take[T any](buffer *[]T, n int) []T {
	used := len(*buffer)
	*buffer = slices.Grow(*buffer, n)[:used+n]
	return (*buffer)[used : used+n : used+n]
}

// rows returns that many rows of that length.
func (w *workspace) rows(count, length int) [][]uint32 {
	list, words := take(&w.lists, count), take(&w.words, count*length)
	for j := range list {
		list[j] = words[j*length:][:length]
	}
	return list
}

// join returns a new list of some rows and then more.
func (w *workspace) join(some [][]uint32, more ...[]uint32) [][]uint32 {
	list := take(&w.lists, len(some)+len(more))
	copy(list[copy(list, some):], more)
	return list
}

// leastWidth is the fewest columns to take at a time.
const leastWidth = 4 * ntt.Grain

// widthFor returns how many columns to take at a time, so that that many rows have about that many words.
// It is a power of two.
func widthFor(rows, words int) int {
	return 1 << (bits.Len(uint(max(words/rows, leastWidth))) - 1)
}
