package ring

import "fmt"

// A Const prints, scans and is stored as an Elem is, so either type reads what the other wrote.

// String returns the residue in decimal.
func (a Const[T, High, Low]) String() string { return a.elem().String() }

// Format is [Elem.Format].
func (a Const[T, High, Low]) Format(f fmt.State, verb rune) { a.elem().Format(f, verb) }

// Scan is [Elem.Scan].
func (a *Const[T, High, Low]) Scan(state fmt.ScanState, verb rune) error {
	return a.read(func(x *Elem[tag[T, High, Low]]) error { return x.Scan(state, verb) })
}

// MarshalText is [Elem.MarshalText].
func (a Const[T, High, Low]) MarshalText() ([]byte, error) { return a.elem().MarshalText() }

// UnmarshalText is [Elem.UnmarshalText].
func (a *Const[T, High, Low]) UnmarshalText(text []byte) error {
	return a.read(func(x *Elem[tag[T, High, Low]]) error { return x.UnmarshalText(text) })
}

// MarshalJSON is [Elem.MarshalJSON].
func (a Const[T, High, Low]) MarshalJSON() ([]byte, error) { return a.elem().MarshalJSON() }

// UnmarshalJSON is [Elem.UnmarshalJSON].
func (a *Const[T, High, Low]) UnmarshalJSON(data []byte) error {
	return a.read(func(x *Elem[tag[T, High, Low]]) error { return x.UnmarshalJSON(data) })
}

// MarshalBinary is [Elem.MarshalBinary].
func (a Const[T, High, Low]) MarshalBinary() ([]byte, error) { return a.elem().MarshalBinary() }

// UnmarshalBinary is [Elem.UnmarshalBinary].
func (a *Const[T, High, Low]) UnmarshalBinary(data []byte) error {
	return a.read(func(x *Elem[tag[T, High, Low]]) error { return x.UnmarshalBinary(data) })
}

// read lets a method of Elem change a.
func (a *Const[T, High, Low]) read(method func(*Elem[tag[T, High, Low]]) error) error {
	x := a.elem()
	err := method(&x)
	a.v = T(x.v)
	return err
}
