package main

import (
	"errors"
	"strings"
	"unicode"

	"github.com/szego/szego/bigc"
)

const (
	exitOK         = 0
	exitFailure    = 1 // the result cannot be had
	exitUsage      = 2 // bad usage or input
	exitDifference = 3 // verify found a difference
)

// A differenceError ends the program with [exitDifference].
type differenceError struct{ error }

func exitStatus(err error) int {
	switch {
	case errors.As(err, new(differenceError)):
		return exitDifference
	case errors.Is(err, bigc.ErrInvalid), errors.Is(err, bigc.ErrLimit):
		return exitUsage
	}
	return exitFailure
}

// oneLine makes a message safe to print as one line, whatever input it quotes.
// A long one loses its middle, since the cause and the remedy come last.
func oneLine(message string) string {
	const head, tail = 250, 350
	words := strings.FieldsFunc(message, func(r rune) bool { return r == ' ' || unicode.IsControl(r) })
	line := []rune(strings.Join(words, " "))
	if len(line) > head+tail {
		return string(line[:head]) + " … " + string(line[len(line)-tail:])
	}
	return string(line)
}
