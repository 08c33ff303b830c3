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

// pythonWithNumPy finds an interpreter, or skips the test.
func pythonWithNumPy(t *testing.T) string {
	t.Helper()
	for _, python := range []string{"/usr/bin/python3", "python3"} {
		if exec.CommandContext(t.Context(), python, "-c", "import numpy").Run() == nil {
			return python
		}
	}
	t.Skip("NumPy is not installed")
	return ""
}

// The figures may vary with NumPy's build, so only the verdicts must be those shown.
func TestTheGuideWorksAsWritten(t *testing.T) {
	python := pythonWithNumPy(t)
	page, err := os.ReadFile("../../docs/check-your-implementation.md")
	require.NoError(t, err)
	examples := contents(t, "../../docs/examples")
	inFolderWith(t, map[string]string{"szego_rule.py": examples["szego_rule.py"], "szego_rule_stable.py": examples["szego_rule_stable.py"]})
	_, program, _ := strings.Cut(examples["szego_rule.py"], "\"\"\"\n")
	assert.Contains(t, string(page), program)

	verdict := regexp.MustCompile(`(?m)^(PASS|FAIL)`)
	var printed strings.Builder
	for _, command := range regexp.MustCompile(`(?m)^\$ (\w+) (.*)`).FindAllStringSubmatch(string(page), -1) {
		if command[1] == "szego" {
			e := invoke(t, command[2], "")
			require.Contains(t, []int{exitOK, exitDifference}, e.status, e.stderr)
			printed.WriteString(e.stdout)
			continue
		}
		output, err := exec.CommandContext(t.Context(), python, strings.Fields(command[2])...).CombinedOutput()
		require.NoError(t, err, string(output))
	}
	want := []string{"PASS", "FAIL", "FAIL", "PASS"}
	assert.Equal(t, want, verdict.FindAllString(string(page), -1))
	assert.Equal(t, want, verdict.FindAllString(printed.String(), -1))
}
