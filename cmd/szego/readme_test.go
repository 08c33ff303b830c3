package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// shellWords splits a command line whose only quotes are single ones about whole words.
func shellWords(line string) []string {
	words := regexp.MustCompile(`'[^']*'|\S+`).FindAllString(line, -1)
	for i := range words {
		words[i] = strings.Trim(words[i], "'")
	}
	return words
}

// typeIn runs a command line, and returns what a terminal would show.
func typeIn(t *testing.T, line string) (status int, screen string) {
	var out strings.Builder
	status = run(t.Context(), shellWords(line), nil, &out, &out)
	return status, out.String()
}

// A line of dots stands for any lines. The guide to checking a program has a test of its own, since it runs others.
func TestTheManualShowsWhatIsPrinted(t *testing.T) {
	t.Chdir("../..")
	names, err := filepath.Glob("docs/*.md")
	require.NoError(t, err)
	example, count := regexp.MustCompile("(?s)```console\n\\$ szego ([^\n]*)\n(.*?)```"), 0
	for _, name := range names {
		page, err := os.ReadFile(name)
		require.NoError(t, err)
		if filepath.Base(name) == "check-your-implementation.md" {
			continue
		}
		for _, m := range example.FindAllStringSubmatch(string(page), -1) {
			_, screen := typeIn(t, m[1])
			assert.Regexp(t, "(?s)^"+strings.ReplaceAll(regexp.QuoteMeta(m[2]), "…\n", ".*")+"$", screen, name)
			count++
		}
	}
	assert.Positive(t, count)
}

func TestTheReferenceNamesEveryCommandAndFlag(t *testing.T) {
	page, err := os.ReadFile("../../docs/cli.md")
	require.NoError(t, err)
	flag := regexp.MustCompile(`--[a-z][a-z0-9-]*`)
	var flags []string
	for _, command := range new(app).rootCommand().Commands() {
		assert.Regexp(t, "`"+command.Name()+"[ `]", string(page))
		flags = append(flags, flag.FindAllString(command.UsageString(), -1)...)
	}
	named := flag.FindAllString(string(page), -1)
	assert.Subset(t, named, flags)
	assert.Subset(t, append(flags, "--help", "--version"), named)
}

func TestTheReadmeWorksAsWritten(t *testing.T) {
	t.Chdir("../..")
	page, err := os.ReadFile("README.md")
	require.NoError(t, err)

	shown := regexp.MustCompile("(?s)\n\\$ go run ./cmd/szego ([^\n]*)\n(.*?)```").FindStringSubmatch(string(page))
	require.NotNil(t, shown)
	status, screen := typeIn(t, shown[1])
	assert.Equal(t, exitOK, status)
	assert.Equal(t, shown[2], screen)

	status, screen = typeIn(t, shown[1]+" --cross-check")
	assert.Equal(t, exitOK, status)
	assert.Regexp(t, `cross-checked.*\n$`, screen)

	commands := regexp.MustCompile("`szego ([^`]*)`").FindAllStringSubmatch(string(page), -1)
	require.NotEmpty(t, commands)
	for _, command := range commands {
		want := exitOK
		if strings.HasPrefix(command[1], "audit") { // its example has faults to find
			want = exitDifference
		}
		status, screen := typeIn(t, command[1])
		assert.Equal(t, want, status, "szego %s: %s", command[1], screen)
	}
}
