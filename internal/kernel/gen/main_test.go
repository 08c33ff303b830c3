package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestAssemblyIsCurrent(t *testing.T) {
	fresh := filepath.Join(t.TempDir(), "ifma_amd64.s")
	if out, err := exec.CommandContext(t.Context(), "go", "run", ".", "-out", fresh).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	if !bytes.Equal(body(t, fresh), body(t, "../ifma_amd64.s")) {
		t.Error("ifma_amd64.s is stale: run go generate ./internal/kernel")
	}
}

// body returns a file without its first line, which names the command that wrote it.
func body(t *testing.T, path string) []byte {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := bytes.Cut(text, []byte("\n"))
	return rest
}
