package parallel

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCrewKeepsInStep(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	for asked, size := range map[int]int{0: 1, 2: 2, 9: 3} {
		crew := NewCrew(asked)
		assert.Equal(t, size, crew.Size())
		steps := make([]int, size)
		for want := 1; want <= 20; want++ {
			crew.Do(func(member int) { steps[member]++ })
			for _, got := range steps {
				assert.Equal(t, want, got)
			}
		}
		crew.Close()
	}
}

func TestCrewCarriesAPanicToTheCaller(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	crew := NewCrew(2)
	defer crew.Close()
	assert.PanicsWithValue(t, "fault", func() {
		crew.Do(func(member int) {
			if member == 1 {
				panic("fault")
			}
		})
	})
}
