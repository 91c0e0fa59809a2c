package world

import (
	"maps"
	"slices"
	"sync"
)

// World is the facts of all of a program's files. It is safe for concurrent use.
type World struct {
	// holds has every true claim, and local those that need no package.
	holds, local map[Claim]bool
	// into and from hold the flows, by where they end and where they start.
	into, from map[member][]string
	users      map[member][]string
	answers    sync.Map
}

type member struct{ owner, name string }

// New joins the facts of a program's files, given by name, with what is known to be taken.
func New(files map[string]*Facts, taken []Claim) *World {
	w := &World{into: map[member][]string{}, from: map[member][]string{}, users: map[member][]string{}}
	rules := map[Claim][]Claim{{}: slices.Clone(taken)}
	for file, facts := range files {
		words := facts.Words
		for _, r := range facts.Rules {
			condition := Claim{Status(r[0]), words[r[1]], words[r[2]]}
			rules[condition] = append(rules[condition], Claim{Status(r[3]), words[r[4]], words[r[5]]})
		}
		for _, f := range facts.Flows {
			source, target := member{words[f[0]], words[f[2]]}, member{words[f[1]], words[f[2]]}
			w.from[source], w.into[target] = append(w.from[source], target.owner), append(w.into[target], source.owner)
		}
		for _, u := range facts.Uses {
			used := member{words[u[0]], words[u[1]]}
			w.users[used] = append(w.users[used], file)
		}
	}
	for _, facts := range files {
		for _, export := range facts.Exports {
			// What nothing uses is there for a framework to find.
			if id := facts.Words[export]; len(w.users[member{owner: id}]) == 0 {
				rules[Claim{}] = append(rules[Claim{}], Claim{Status: Taken, ID: id})
			}
		}
	}
	w.holds, w.local = closure(rules, Claim{}, Packages), closure(rules, Claim{})
	return w
}

// closure finds every claim that follows from some.
func closure(rules map[Claim][]Claim, pending ...Claim) map[Claim]bool {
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
