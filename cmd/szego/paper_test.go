package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPaperMarksWhatDiffers(t *testing.T) {
	assert.Regexp(t, `q = 0.95 +1 +2 +3 +6 +9 +12 +20 +28 \[30\] +76 \[59\]\n`, succeed(t, "paper table1", ""))
	text := succeed(t, "paper figure3 --digits 4", "")
	assert.Regexp(t, `subpartition size +DIFFERS +5 +10\n`, text)
	assert.Regexp(t, `K +agrees +15 +4/3 +1.333\n`, text)
	assert.Contains(t, text, "Cruz-Barroso")
}

func TestPaperCSVHoldsPrintedValuesAsNumbers(t *testing.T) {
	csv := succeed(t, "paper table3 --format csv --digits 4", "")
	assert.True(t, strings.HasPrefix(csv, "part,case,quantity,verdict,digits_right,printed_re,printed_im,recomputed_re,recomputed_im,belongs_to\n"))
	assert.Contains(t, csv, ",weight at node 1,misplaced,0,-0.001617,0.003439,0.7073,0.0251,weight at node 6\n")
}

func TestPaperJSONIsAGoldenFile(t *testing.T) {
	inFolderWith(t, nil)
	succeed(t, "paper table3 --format json --digits 6 -o table3.json", "")
	succeed(t, "verify table3.json", "")
	data, err := os.ReadFile("table3.json")
	require.NoError(t, err)
	require.NoError(t, os.WriteFile("table3.json", []byte(strings.Replace(string(data), `"4.79181"`, `"4.79182"`, 1)), 0o666))
	e := invoke(t, "verify table3.json", "")
	assert.Equal(t, 3, e.status)
	assert.Contains(t, e.stdout, "recomputed")
}

func TestPaperDrawsPanels(t *testing.T) {
	inFolderWith(t, nil)
	succeed(t, "paper figure3 --panels f.svg", "")
	files, err := filepath.Glob("*")
	require.NoError(t, err)
	assert.Equal(t, []string{"f-3a.svg", "f-3b.svg", "f-3c.svg", "f-3d.svg"}, files)
	picture, err := os.ReadFile("f-3b.svg")
	require.NoError(t, err)
	assert.Contains(t, string(picture), "subpartition (10)")
}

func TestPaperRefusals(t *testing.T) {
	inFolderWith(t, nil)
	for line, says := range map[string]string{
		"paper table8":                "table1 to table7",
		"paper table2 --panels f.svg": "has no panels",
		"paper --panels f.gif":        ".svg, .png or .pdf",
		"paper --panels none/f.svg":   "none",
	} {
		assertRefused(t, invoke(t, line, ""), exitUsage, says)
	}
}
