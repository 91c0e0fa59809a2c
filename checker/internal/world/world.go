package world

import (
	"maps"
	"slices"
	"sync"
)

// World is the facts of all of a program's files. It is safe for concurrent use.
type World struct {
	// holds has every true claim, local those that need no package, and published those that follow from `public` alone.
	holds, local, published map[Claim]bool
	// into and from hold the flows, by where they end and where they start.
	into, from map[member][]string
	users      map[member][]string
	// exports holds, by file, what it lets unseen code do to import all of it.
	exports map[string][]Claim
	answers sync.Map
}

type member struct{ owner, name string }

// New joins the facts of a program's files, given by name, with the modules that are public and what else is known to be taken.
func New(files map[string]*Facts, public, taken []Claim) *World {
	w := &World{into: map[member][]string{}, from: map[member][]string{}, users: map[member][]string{}}
	rules := map[Claim][]Claim{{}: slices.Concat(public, taken)}
	for file, facts := range files {
		ids, names := facts.IDs, facts.Names
		for _, r := range facts.Rules {
			condition := Claim{Status(r[0]), ids[r[1]], names[r[2]]}
			rules[condition] = append(rules[condition], Claim{Status(r[3]), ids[r[4]], names[r[5]]})
		}
		for _, f := range facts.Flows {
			source, target := member{ids[f[0]], names[f[2]]}, member{ids[f[1]], names[f[2]]}
			w.from[source], w.into[target] = append(w.from[source], target.owner), append(w.into[target], source.owner)
		}
		for _, u := range facts.Uses {
			used := member{ids[u[0]], names[u[1]]}
			w.users[used] = append(w.users[used], file)
		}
	}
	for _, facts := range files {
		for _, export := range facts.Exports {
			// What nothing uses is there for a framework to find.
			if id := facts.IDs[export]; len(w.users[member{owner: id}]) == 0 {
				rules[Claim{}] = append(rules[Claim{}], Claim{Status: Taken, ID: id})
			}
		}
	}
	w.exports = map[string][]Claim{}
	for file := range files {
		for _, export := range rules[Claim{Status: Taken, ID: file}] {
			w.exports[file] = append(w.exports[file], rules[export]...)
		}
	}
	w.holds, w.local, w.published = w.closure(rules, Claim{}, Packages), w.closure(rules, Claim{}), w.closure(rules, slices.Clone(public)...)
	return w
}

// IsOpen reports whether one more importer of a file would change no answer.
func (w *World) IsOpen(file string) bool {
	return !slices.ContainsFunc(w.exports[file], func(claim Claim) bool { return !w.local[claim] })
}

// closure finds every claim that follows from some.
func (w *World) closure(rules map[Claim][]Claim, pending ...Claim) map[Claim]bool {
	holds := map[Claim]bool{}
	for len(pending) > 0 {
		claim := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; holds[claim] {
			continue
		}
		holds[claim], pending = true, append(pending, rules[claim]...)
		if claim.Status == Supplied {
			pending = append(pending, Claim{Held, claim.ID, claim.Name}, Claim{Foreign, claim.ID, claim.Name})
		}
		for _, how := range []Status{Detached, Copied} {
			if claim.Status == how {
				for _, source := range w.into[member{claim.ID, claim.Name}] {
					pending = append(pending, Claim{how, source, claim.Name})
				}
			}
			// No flow says whose method a foreign object has.
			if (claim.Status == how || claim.Status == Foreign) && holds[Claim{how, claim.ID, claim.Name}] && holds[Claim{Foreign, claim.ID, claim.Name}] {
				pending = append(pending, Claim{Status: how, Name: claim.Name})
			}
		}
	}
	return holds
}

// reach returns some types, and all that a member's flows lead to from them, in order.
func reach(owners []string, name string, flows ...map[member][]string) []string {
	reached := map[string]bool{}
	for pending := slices.Clone(owners); len(pending) > 0; {
		owner := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; reached[owner] {
			continue
		}
		reached[owner] = true
		for _, edges := range flows {
			pending = append(pending, edges[member{owner, name}]...)
		}
	}
	return slices.Sorted(maps.Keys(reached))
}
