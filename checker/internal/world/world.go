package world

import (
	"maps"
	"reflect"
	"slices"
	"sync"
)

// World is the facts of all of a program's files. It is safe for concurrent use.
type World struct {
	// ids and names number the declarations and members of all files, which repeat each other's rules by the million.
	ids, names table
	// holds has every true claim, local those that need no package, and published those that follow from `public` alone.
	holds, local, published map[claim]bool
	// into and from hold the flows, by where they end and where they start.
	into, from map[member][]int32
	users      map[member][]string
	// exports holds, by file, what it lets unseen code do to import all of it.
	exports map[string][]claim
	answers sync.Map
	parts   Parts
}

// Parts is what a world is made from: the facts of a program's files by name, the modules that are public, and what else is known to be taken.
type Parts struct {
	Files         map[string]*Facts
	Public, Taken []Claim
}

// Join returns the world of some parts. That is the earlier one, which may be nil, if an edit has changed none of them.
func Join(parts Parts, earlier *World) *World {
	if earlier != nil && reflect.DeepEqual(parts, earlier.parts) {
		return earlier
	}
	return newWorld(parts)
}

// member is a name in a declaration, by their numbers. Zero stands for none.
type member struct{ owner, name int32 }

// claim is a Claim in eight bytes, which maps are quickest with.
type claim uint64

func (m member) has(status Status) claim {
	return claim(status)<<56 | claim(m.owner)<<28 | claim(m.name)
}

func (c claim) split() (Status, member) {
	const mask = 1<<28 - 1
	return Status(c >> 56), member{int32(c >> 28 & mask), int32(c & mask)}
}

// always is the condition of what holds outright.
const always claim = 0

func newWorld(parts Parts) *World {
	files, public, taken := parts.Files, parts.Public, parts.Taken
	w := &World{parts: parts, into: map[member][]int32{}, from: map[member][]int32{}, users: map[member][]string{}, exports: map[string][]claim{}}
	w.number(Claim{})
	rules := map[claim][]claim{always: w.number(slices.Concat(public, taken)...)}
	var exported []member
	for file, facts := range files {
		ids, names := w.ids.numbers(facts.IDs), w.names.numbers(facts.Names)
		// Rules come in long runs with one condition.
		for rest := facts.Rules; len(rest) > 0; {
			first := [3]int32(rest[0][:3])
			condition := member{ids[first[1]], names[first[2]]}.has(Status(first[0]))
			implied := rules[condition]
			for ; len(rest) > 0 && [3]int32(rest[0][:3]) == first; rest = rest[1:] {
				implied = append(implied, member{ids[rest[0][4]], names[rest[0][5]]}.has(Status(rest[0][3])))
			}
			rules[condition] = implied
		}
		for _, f := range facts.Flows {
			source, target := member{ids[f[0]], names[f[2]]}, member{ids[f[1]], names[f[2]]}
			w.from[source], w.into[target] = append(w.from[source], target.owner), append(w.into[target], source.owner)
		}
		for _, u := range facts.Uses {
			used := member{ids[u[0]], names[u[1]]}
			w.users[used] = append(w.users[used], file)
		}
		for _, export := range facts.Exports {
			exported = append(exported, member{owner: ids[export]})
		}
	}
	for _, export := range exported {
		// What nothing uses is there for a framework to find.
		if len(w.users[export]) == 0 {
			rules[always] = append(rules[always], export.has(Taken))
		}
	}
	for file := range files {
		for _, export := range rules[w.number(Claim{Status: Taken, ID: file})[0]] {
			w.exports[file] = append(w.exports[file], rules[export]...)
		}
	}
	w.local = w.closure(rules, map[claim]bool{}, always)
	w.holds = w.closure(rules, maps.Clone(w.local), w.number(Packages)...)
	w.published = w.closure(rules, map[claim]bool{}, w.number(public...)...)
	return w
}

func (w *World) number(claims ...Claim) (numbered []claim) {
	for _, c := range claims {
		numbered = append(numbered, member{int32(w.ids.number(c.ID)), int32(w.names.number(c.Name))}.has(c.Status))
	}
	return numbered
}

// IsOpen reports whether one more importer of a file would change no answer.
func (w *World) IsOpen(file string) bool {
	return !slices.ContainsFunc(w.exports[file], func(c claim) bool { return !w.local[c] })
}

// closure adds to the claims that hold all that follow from some more.
func (w *World) closure(rules map[claim][]claim, holds map[claim]bool, pending ...claim) map[claim]bool {
	for len(pending) > 0 {
		w.follow(rules, holds, pending)
		pending = detachedByName(holds)
	}
	return holds
}

// detachedByName finds what is still to be concluded from a method of unknown origin being detached: it may be any of its name that unseen code holds.
func detachedByName(holds map[claim]bool) (more []claim) {
	named := map[int32][]Status{}
	for c := range holds {
		if how, m := c.split(); m.owner == 0 && (how == Detached || how == Copied) {
			named[m.name] = append(named[m.name], how)
		}
	}
	if len(named) == 0 {
		return nil
	}
	for c := range holds {
		if status, m := c.split(); status == Held {
			for _, how := range named[m.name] {
				if !holds[m.has(how)] {
					more = append(more, m.has(how))
				}
			}
		}
	}
	return more
}

// follow adds some claims to those that hold, with all that the rules and flows draw from them.
func (w *World) follow(rules map[claim][]claim, holds map[claim]bool, pending []claim) {
	for len(pending) > 0 {
		next := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; holds[next] {
			continue
		}
		holds[next], pending = true, append(pending, rules[next]...)
		status, m := next.split()
		if status == Supplied {
			pending = append(pending, m.has(Held), m.has(Foreign))
		}
		for _, how := range []Status{Detached, Copied} {
			if status == how {
				for _, source := range w.into[m] {
					pending = append(pending, member{source, m.name}.has(how))
				}
			}
			// No flow says whose method a foreign object has.
			if (status == how || status == Foreign || status == Assembled) && holds[m.has(how)] && (holds[m.has(Foreign)] || holds[m.has(Assembled)]) {
				pending = append(pending, member{name: m.name}.has(how))
			}
		}
	}
}

// reach returns some types, and all that a member's flows lead to from them.
func reach(owners []int32, name int32, flows ...map[member][]int32) (all []int32) {
	reached := map[int32]bool{}
	for pending := slices.Clone(owners); len(pending) > 0; {
		owner := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; reached[owner] {
			continue
		}
		reached[owner], all = true, append(all, owner)
		for _, edges := range flows {
			pending = append(pending, edges[member{owner, name}]...)
		}
	}
	return all
}
