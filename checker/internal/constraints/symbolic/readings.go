package symbolic

import "github.com/rsc-verify/rsc/checker/internal/logic"

// ReadKey identifies a read among those that pass one event.
type ReadKey struct {
	Location
	Identity, KeyTag, KeyPayload *logic.Term
	Doubt                        *logic.Term
	Born                         int
	Frozen                       Frozenness
	Refined                      Refined
}

// Readings remembers the reads that an event has settled. Most events settle few, and a map of such large keys is costly.
type Readings struct {
	latest *remembered
	count  int
	// lists takes over from latest once there are many.
	lists map[[2]*logic.Term]*remembered
}

type remembered struct {
	key     ReadKey
	reading Reading
	earlier *remembered
}

const fewReadings = 8

func (k *ReadKey) list() [2]*logic.Term { return [2]*logic.Term{k.Identity, k.KeyPayload} }

// Get returns the result of a read, if it is known.
func (rs *Readings) Get(key *ReadKey) (Reading, bool) {
	r := rs.latest
	if rs.lists != nil {
		r = rs.lists[key.list()]
	}
	for ; r != nil; r = r.earlier {
		if r.key.Name == key.Name && r.key == *key {
			return r.reading, true
		}
	}
	return Reading{}, false
}

// Put remembers the result of a read.
func (rs *Readings) Put(key *ReadKey, reading Reading) {
	if rs.count++; rs.count == fewReadings {
		rs.lists = map[[2]*logic.Term]*remembered{}
		for rs.latest != nil {
			r := rs.latest
			rs.latest, r.earlier = r.earlier, rs.lists[r.key.list()]
			rs.lists[r.key.list()] = r
		}
	}
	if rs.lists == nil {
		rs.latest = &remembered{*key, reading, rs.latest}
	} else {
		rs.lists[key.list()] = &remembered{*key, reading, rs.lists[key.list()]}
	}
}
