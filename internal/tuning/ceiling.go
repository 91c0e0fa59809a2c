package tuning

import "fmt"

// ceiling is the most memory that the system lets the heap have. The zero value sets none.
type ceiling struct {
	// room is what is left of limit once the process has started.
	room, limit uint64
	// setBy names the limit for the user.
	setBy string
}

func (c ceiling) lower(other ceiling) ceiling {
	if other.limit > 0 && (c.limit == 0 || other.room < c.room) {
		return other
	}
	return c
}

// allows reports whether a heap of some size leaves room to spare.
func (c ceiling) allows(size uint64) bool { return c.limit == 0 || size < c.room/2 }

// softLimit is the size under which the collector tries to keep the process.
func (c ceiling) softLimit() int64 { return int64(c.room / 8 * 7) }

// refusal says why the process cannot go on with so much alive, or is empty if it can. Any nearer the ceiling, it
// would collect without pause, and then die with a trace or be killed without a word.
func (c ceiling) refusal(live uint64) string {
	if c.limit == 0 || live < c.room/10*7 {
		return ""
	}
	return fmt.Sprintf("rsc: out of memory: this needs more than the %d MiB that %s allows.\n"+
		"Raise the limit, check fewer files at once with `--workers 1`, or list generated files under `exclude` in rsc.yaml.", c.limit>>20, c.setBy)
}
