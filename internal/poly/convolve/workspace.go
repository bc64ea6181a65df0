package convolve

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
)

// A workspace is the scratch space of one goroutine in one stage. It hands out rows and lists of
// rows as a stack does.
type workspace struct {
	words []uint32
	lists [][]uint32
	// wideLists are lists of rows of wide residues, which lie in the words too.
	wideLists [][]uint64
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
type mark struct{ words, lists, wideLists int }

func (w *workspace) mark() mark {
	return mark{words: len(w.words), lists: len(w.lists), wideLists: len(w.wideLists)}
}

// rewind takes back all that has been handed out since. It forgets the rows, which would keep a spectrum alive.
func (w *workspace) rewind(to mark) {
	clear(w.lists[to.lists:])
	clear(w.wideLists[to.wideLists:])
	w.words, w.lists, w.wideLists = w.words[:to.words], w.lists[:to.lists], w.wideLists[:to.wideLists]
}

func (w *workspace) reset() { w.rewind(mark{}) }

// take returns n more elements of a buffer, with any contents. Earlier ones stay valid if it has to grow.
func take[T any](buffer *[]T, n int) []T {
	used := len(*buffer)
	*buffer = slices.Grow(*buffer, n)[:used+n]
	return (*buffer)[used : used+n : used+n]
}

// rowOf returns a row of at least that length, in whole vectors, so that the rows after it stay aligned.
func rowOf[W ntt.Word](w *workspace, length int) []W {
	return opaque.Regroup[W](take(&w.words, bulk.WholeVectors(length)*opaque.SizeOf[W]()/wordBytes))
}

// rowsOf returns that many rows of that length, in a list from one of the workspace's buffers.
func rowsOf[W ntt.Word](w *workspace, lists *[][]W, count, length int) [][]W {
	list, words := take(lists, count), rowOf[W](w, count*length)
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
