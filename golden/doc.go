// Package golden compares a Go program's values with those of a golden file,
// which is the JSON that any szego command writes:
//
//	szego rule szego --measure rogers-szego:q=0.5 --n 8 --format json -o testdata/rule.json
//
// A field is named by its keys, with [] for each element of a list:
// "estimates.mixed", "nodes[].weight". In a test, with testify:
//
//	func TestWeights(t *testing.T) {
//		file, err := golden.Load("testdata/rule.json")
//		require.NoError(t, err)
//		assert.NoError(t, golden.Compare(file, "nodes[].weight", 12, myWeights(0.5, 8)...))
//	}
package golden
