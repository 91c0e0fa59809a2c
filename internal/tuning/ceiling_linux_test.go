package tuning

import (
	"os"
	"path/filepath"
	"testing"
)

func TestLowestControlGroupSetsTheCeiling(t *testing.T) {
	mount := t.TempDir()
	for name, text := range map[string]string{
		"jobs/memory.max": "3000\n", "jobs/build/memory.max": "max\n", "jobs/small/memory.max": "2000\n", "free/memory.max": "max\n",
		"memory/memory.limit_in_bytes": "9223372036854771712\n", "memory/old/memory.limit_in_bytes": "1000\n",
	} {
		path := filepath.Join(mount, name)
		if os.MkdirAll(filepath.Dir(path), 0o777) != nil || os.WriteFile(path, []byte(text), 0o666) != nil {
			t.Fatal("cannot write", path)
		}
	}
	for groups, want := range map[string]uint64{
		"0::/jobs/build\n": 3000, "0::/jobs/small\n": 2000, "0::/free\n": 0, "": 0,
		"3:cpu:/jobs\n2:memory:/old\n": 1000, "2:memory:/\n": 0,
	} {
		if got := groupCeiling(mount, groups).limit; got != want {
			t.Errorf("%q: the limit is %d, want %d", groups, got, want)
		}
	}
}

func TestMachineSetsTheCeilingWhereNothingElseDoes(t *testing.T) {
	machine := machineCeiling("MemTotal:  1024 kB\nMemFree:  8 kB\nSwapTotal:  1024 kB\n")
	if got := (ceiling{}).lower(machine); got.limit != 2<<20 || got.refusal(2<<20) == "" {
		t.Errorf("got %+v", got)
	}
	if got := machineCeiling("").limit; got != 0 {
		t.Errorf("with no figures the limit is %d", got)
	}
}
