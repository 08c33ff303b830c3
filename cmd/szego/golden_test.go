package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// smallSweep has 14 cases.
const smallSweep = `digits = 10 25
measure = rogers-szego:q=0.5 verblunsky:delta.csv
n = 2 3 4
rule szego --measure {measure} --n {n}
eval 'exp(i)' --float64
`

func inFolderWithSweep(t *testing.T, sweep string) {
	t.Helper()
	inFolderWith(t, map[string]string{"sweep.txt": sweep, "delta.csv": "0.5\n0.1i\n-0.2\n0.3\n"})
}

// contents returns every file under dir, hidden ones included.
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, path))
		files[path] = string(data)
		return err
	}))
	return files
}

func glob(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	require.NoError(t, err)
	return paths
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
}

func TestASweepWritesWhatTheCommandsDo(t *testing.T) {
	inFolderWithSweep(t, smallSweep)
	assert.Contains(t, succeed(t, "golden sweep.txt --list", ""), "eval 'exp(i)' --float64 --digits 25")
	assert.Contains(t, succeed(t, "golden sweep.txt out", ""), "Cases: 14. Written: 14.")
	file := glob(t, "out/rule_szego_verblunsky-delta.csv_n3_d25_*.json")
	require.Len(t, file, 1)
	assert.Equal(t, succeed(t, "rule szego --measure verblunsky:delta.csv --n 3 --digits 25 --format json", ""), contents(t, "out")[filepath.Base(file[0])])

	t.Chdir("out") // input files are found from the sweep file
	assert.Contains(t, succeed(t, "golden ../sweep.txt .", ""), "Written: 0. Already there: 14.")
}

func TestShardsAddUpToOneRun(t *testing.T) {
	inFolderWithSweep(t, smallSweep)
	succeed(t, "golden sweep.txt plain", "")
	var shards sync.WaitGroup
	for i := 1; i <= 3; i++ {
		for _, folder := range []string{"shared", fmt.Sprint("own", i)} {
			shards.Go(func() {
				e := invoke(t, fmt.Sprintf("golden sweep.txt %s --shard %d/3", folder, i), "")
				assert.Equal(t, exitOK, e.status, e.stderr)
			})
		}
	}
	shards.Wait()
	assert.Equal(t, contents(t, "plain"), contents(t, "shared"))

	merged := map[string]string{}
	for _, folder := range glob(t, "own?") {
		for name, text := range contents(t, folder) {
			if before, twice := merged[name]; twice {
				assert.Equal(t, "manifest/cases.json", name)
				assert.Equal(t, before, text)
			}
			merged[name] = text
		}
	}
	assert.Equal(t, contents(t, "plain"), merged)
	assert.Equal(t, exitDifference, invoke(t, "verify own1", "").status)
}

func TestAKilledSweepResumes(t *testing.T) {
	const child = "SZEGO_TEST_SWEEP"
	if line := os.Getenv(child); line != "" {
		succeed(t, line, "")
		return
	}
	program, err := os.Executable()
	require.NoError(t, err)
	inFolderWithSweep(t, "a = 1 2 3 4 5 6\nb = {a}\nrule szego --measure poisson:r=0.{a} --n 1{b}\n")
	succeed(t, "golden sweep.txt plain", "")

	process := exec.Command(program, "-test.run=^"+t.Name()+"$")
	process.Env = append(os.Environ(), child+"=golden sweep.txt killed")
	require.NoError(t, process.Start())
	assert.Eventually(t, func() bool { return len(glob(t, "killed/*.json")) >= 5 }, time.Minute, time.Millisecond)
	_ = process.Process.Kill() // it may have finished
	_ = process.Wait()
	writeFile(t, "killed/.szego-0-0.tmp", "half a file")

	done := len(glob(t, "killed/*.json"))
	assert.Contains(t, succeed(t, "golden sweep.txt killed", ""), fmt.Sprintf("Written: %d. Already there: %d.", 36-done, done))
	assert.Equal(t, contents(t, "plain"), contents(t, "killed"))
}

func TestDamagedAndStaleFilesAreWrittenAgain(t *testing.T) {
	inFolderWithSweep(t, smallSweep)
	succeed(t, "golden sweep.txt out", "")
	require.NoError(t, os.Truncate(glob(t, "out/eval*")[0], 50))
	require.NoError(t, os.Remove(glob(t, "out/rule*rogers*")[0]))
	writeFile(t, "out/manifest/cases.json", "{")
	writeFile(t, "delta.csv", "0.25\n0.1i\n-0.2\n0.3\n")
	assert.Contains(t, succeed(t, "golden sweep.txt out", ""), "Written: 8. Already there: 6.")
	succeed(t, "golden sweep.txt plain", "")
	assert.Equal(t, contents(t, "plain"), contents(t, "out"))

	require.NoError(t, os.Remove("delta.csv"))
	assert.Equal(t, exitFailure, invoke(t, "golden sweep.txt out", "").status)
	assert.Equal(t, contents(t, "plain"), contents(t, "out"))
}

func TestOnlyPruneRemovesTheFilesOfOldCases(t *testing.T) {
	inFolderWithSweep(t, "eval 1\neval 2")
	succeed(t, "golden sweep.txt out", "")
	writeFile(t, "out/mine.json", "{}")
	writeFile(t, "sweep.txt", "eval 1")
	assert.Contains(t, invoke(t, "golden sweep.txt out", "").stderr, "--prune removes them")
	assert.Contains(t, invoke(t, "verify out", "").stderr, "is not in the manifest")
	succeed(t, "golden sweep.txt out --prune", "")
	assert.Len(t, glob(t, "out/*.json"), 2)
	succeed(t, "verify out", "")
}

func TestOneFailingCaseDoesNotLoseTheRest(t *testing.T) {
	inFolderWithSweep(t, "m = 26 27 28\nnodes --measure rogers-szego:q=0.7 --n 30 --theta0 5*pi/6 --m {m}\nopuc --n 3 --measure poisson:r=2")
	e := invoke(t, "golden sweep.txt out", "")
	assert.Equal(t, exitFailure, e.status)
	assert.Contains(t, e.stderr, "--m 27")
	assert.Contains(t, e.stderr, "line 3 fails: opuc")
	assert.Contains(t, e.stderr, "2 of 4 cases fail")
	assert.Len(t, glob(t, "out/*.json"), 2)
}

func TestListFindsMistakesWithoutComputing(t *testing.T) {
	for line, says := range map[string]string{
		"rulez szego --n 3":                      "rulez",
		"rule sego --n 3":                        `no rule "sego"`,
		"opuc --n 3 --mesure lebesgue":           "--mesure",
		"opuc --n 3 --measure poison:r=0.5":      "poison",
		"opuc --n 3 --measure poisson:r=2":       "r = 2",
		"opuc --n 3 --measure moments:none.csv":  "none.csv",
		"opuc --n 3 --theta0 pie":                "--theta0",
		"integrate --n 3 --f exp(z":              "--f",
		"eval 1+":                                "1+",
		"eval 1 --bits 64":                       "--bits",
		"nodes --n 9 --plot a.svg":               "--plot",
		"rule lobatto --n 4 --theta1 )":          "--theta1",
		"rule mixed --n 9 --derivatives all:one": "--derivatives",
	} {
		t.Run(strings.Fields(line)[0], func(t *testing.T) {
			inFolderWithSweep(t, "eval 1\n"+line)
			e := invoke(t, "golden sweep.txt --list", "")
			assert.Equal(t, exitFailure, e.status)
			assert.Regexp(t, "line 2 fails: .* --digits 30: .*"+regexp.QuoteMeta(says), e.stderr)

			writeFile(t, "sweep.txt", line)
			assertRefused(t, invoke(t, "golden sweep.txt out", ""), exitUsage, "sweep.txt, line 1")
			assert.NoDirExists(t, "out")
		})
	}
}
