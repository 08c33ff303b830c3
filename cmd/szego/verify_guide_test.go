package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// pythonWithSciPy finds an interpreter, or skips the test.
func pythonWithSciPy(t *testing.T) string {
	t.Helper()
	for _, python := range []string{"/usr/bin/python3", "python3"} {
		if exec.CommandContext(t.Context(), python, "-c", "import scipy").Run() == nil {
			return python
		}
	}
	t.Skip("SciPy is not installed")
	return ""
}

// The figures may vary with NumPy's build, so only the verdicts must be those shown.
func TestTheGuideWorksAsWritten(t *testing.T) {
	python := pythonWithSciPy(t)
	page, err := os.ReadFile("../../docs/check-your-implementation.md")
	require.NoError(t, err)
	inFolderWith(t, contents(t, "../../docs/examples"))

	verdict := regexp.MustCompile(`(?m)^(PASS|FAIL)`)
	var printed strings.Builder
	for _, command := range regexp.MustCompile(`(?m)^\$ (\w+) (.*)`).FindAllStringSubmatch(string(page), -1) {
		if command[1] == "szego" {
			e := invoke(t, command[2], "")
			require.Contains(t, []int{exitOK, exitDifference}, e.status, e.stderr)
			if strings.HasPrefix(command[2], "audit") {
				assert.Contains(t, string(page), command[0]+"\n"+e.stdout)
			}
			printed.WriteString(e.stdout)
			continue
		}
		interpreter := python
		if command[1] == "octave" {
			if interpreter, err = exec.LookPath("octave-cli"); err != nil {
				continue
			}
		}
		output, err := exec.CommandContext(t.Context(), interpreter, strings.Fields(command[2])...).Output()
		require.NoError(t, err, command[0])
		assert.Contains(t, string(page), command[0]+"\n"+string(output))
	}
	want := []string{"FAIL", "FAIL", "FAIL", "PASS", "FAIL", "PASS", "PASS"}
	assert.Equal(t, want, verdict.FindAllString(string(page), -1))
	assert.Equal(t, want, verdict.FindAllString(printed.String(), -1))
}
