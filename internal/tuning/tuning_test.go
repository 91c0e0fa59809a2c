package tuning

import "testing"

func TestGoalGrowsMoreSlowlyThanTheLiveHeap(t *testing.T) {
	for live, want := range map[uint64]uint64{4: 384, 50: 384, 128: 384, 256: 512, 1024: 1792, 1536: 2304, 8192: 12288} {
		if goal := live + live*uint64(percentFor(live<<20, false))/100; goal > want || goal < want*99/100 {
			t.Errorf("with %d MiB live the goal is %d, want %d", live, goal, want)
		}
	}
}

func TestLargeFileIsCollectedSooner(t *testing.T) {
	if usual, large := percentFor(300<<20, false), percentFor(300<<20, true); usual != 100 || large != 33 {
		t.Errorf("the heap may grow by %d%%, and by %d%% in a large file", usual, large)
	}
}
