package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestAssemblyIsCurrent(t *testing.T) {
	files, err := generate()
	if err != nil {
		t.Fatal(err)
	}
	for path, want := range files {
		if got, err := os.ReadFile(path); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is stale: run \"go run .\" in internal/dev/asmgen", path)
		}
	}
	committed, err := filepath.Glob("../../kernel/*/*.s")
	if err != nil || len(committed) == 0 {
		t.Fatal("there is no assembly to check: ", err)
	}
	for _, path := range committed {
		if files[path] == nil {
			t.Errorf("%s has no generator", path)
		}
	}
}
