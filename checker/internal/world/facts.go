package world

import (
	"cmp"
	"slices"
	"strings"
)

// Status is something that may be true of a declaration.
type Status byte

// The statuses. The first six are about a member of a type. Held and Supplied may also be about a whole type, whose
// own file then says the same of each member.
const (
	// Held says that unseen code may have an object with it.
	Held Status = 'h'
	// Supplied says that unseen code may have made one, and all that is in it.
	Supplied Status = 's'
	// Foreign says that the program's literals and classes do not account for all of them.
	Foreign Status = 'f'
	// Assembled says that some are plain objects which a JSX factory has made, and does not write.
	Assembled Status = 'a'
	// Scanned says that it may be used under a computed key.
	Scanned Status = 'k'
	// Written says that it is assigned once its object is made.
	Written Status = 'w'
	// Taken says that unseen code can name a variable, function or class, or an export of a module.
	Taken Status = 't'
	// Class says that a type is one.
	Class Status = 'c'
	// Loose says that a class is used as a value, so that anybody may extend it.
	Loose Status = 'l'
	// Leaks says that a generic declaration lets its type arguments out of sight.
	Leaks Status = 'g'
	// Detached says that a type's method may be called on another object than the one it was read from. With no
	// declaration, it says so of a method of that name whose origin is not known.
	Detached Status = 'd'
	// Copied says the same of a method that a spread copies, which leaves a class's methods behind.
	Copied Status = 'y'
	// Recovered says that a member of this name is used on a value whose earlier type lacked it.
	Recovered Status = 'r'
	// Exposed only stands for other claims, which one file gives a number as its name.
	Exposed Status = 'x'
)

// Call is the name under which functions flow, from one signature's declaration to another.
const Call = "()"

// Packages is the condition of what only a package can do. It holds, but no package imitates one of the program's classes.
var Packages = Claim{Status: 'p'}

// Claim gives a status to a declaration, or to a name in it.
type Claim struct {
	Status   Status
	ID, Name string
}

// Facts is what one file does. Its numbers are positions in IDs, for declarations, and in Names.
type Facts struct {
	// An ID is a file's path, and for a declaration a line break and its place.
	IDs, Names []string
	// Rules holds pairs of claims, each as status, declaration and name. The first implies the second, and has status zero if it is no condition.
	Rules [][6]int32 `json:",omitempty"`
	// Flows holds two types and a member that an object of the first shows under the second.
	Flows [][3]int `json:",omitempty"`
	// Uses holds a type and a member of it that the file names, or a module's declaration and no name.
	Uses [][2]int `json:",omitempty"`
	// Exports holds the declarations of this file that others can import.
	Exports []int `json:",omitempty"`
	// Patterns holds the starts of the paths that it imports by a pattern or a computed name.
	Patterns []string `json:",omitempty"`
	// Required holds the specifiers of its calls of `require`.
	Required []string `json:",omitempty"`
}

// Moved returns the facts with each file's path spelled anew.
func (f *Facts) Moved(respell func(path string) string) *Facts {
	moved, paths := *f, map[string]string{"": ""}
	moved.IDs = make([]string, len(f.IDs))
	for i, id := range f.IDs {
		end := len(id)
		if at := strings.LastIndexByte(id, '\n'); at >= 0 {
			end = at
		}
		if _, known := paths[id[:end]]; !known {
			paths[id[:end]] = respell(id[:end])
		}
		moved.IDs[i] = paths[id[:end]] + id[end:]
	}
	return &moved
}

// Builder collects a file's facts. The zero value is ready.
type Builder struct {
	facts      Facts
	ids, names table
	// condition is that of the last rule.
	condition Claim
	rule      [6]int32
}

// table numbers strings.
type table struct {
	list      []string
	positions map[string]int
}

func (t *table) number(text string) int {
	position, known := t.positions[text]
	if !known {
		if t.positions == nil {
			t.positions = map[string]int{}
		}
		position = len(t.list)
		t.positions[text], t.list = position, append(t.list, text)
	}
	return position
}

func (t *table) numbers(texts []string) []int32 {
	numbers := make([]int32, len(texts))
	for i, text := range texts {
		numbers[i] = int32(t.number(text))
	}
	return numbers
}

// find is number for a table that is complete. Any text that it lacks gets the next number.
func (t *table) find(text string) int32 {
	if position, known := t.positions[text]; known {
		return int32(position)
	}
	return int32(len(t.list))
}

// Imply records a rule. The zero Claim as a condition always holds.
func (b *Builder) Imply(condition, claim Claim) {
	if condition == claim {
		return
	}
	// Rules come in long runs with one condition.
	if len(b.facts.Rules) == 0 || condition != b.condition {
		b.condition, b.rule[0], b.rule[1], b.rule[2] = condition, int32(condition.Status), int32(b.ids.number(condition.ID)), int32(b.names.number(condition.Name))
	}
	b.rule[3], b.rule[4], b.rule[5] = int32(claim.Status), int32(b.ids.number(claim.ID)), int32(b.names.number(claim.Name))
	b.facts.Rules = append(b.facts.Rules, b.rule)
}

// Rules counts the rules so far.
func (b *Builder) Rules() int { return len(b.facts.Rules) }

// Flow records that an object of one type shows a member under another.
func (b *Builder) Flow(from, to, name string) {
	if from != to {
		b.facts.Flows = append(b.facts.Flows, [3]int{b.ids.number(from), b.ids.number(to), b.names.number(name)})
	}
}

// Use records that the file names a type's member, or with no name a declaration.
func (b *Builder) Use(id, name string) {
	b.facts.Uses = append(b.facts.Uses, [2]int{b.ids.number(id), b.names.number(name)})
}

// Export records a declaration that other files can import.
func (b *Builder) Export(id string) { b.facts.Exports = append(b.facts.Exports, b.ids.number(id)) }

// Facts returns what was collected, without repetitions.
func (b *Builder) Facts() *Facts {
	facts := b.facts
	facts.IDs, facts.Names = b.ids.list, b.names.list
	slices.SortFunc(facts.Rules, func(x, y [6]int32) int { return slices.Compare(x[:], y[:]) })
	slices.SortFunc(facts.Flows, func(x, y [3]int) int { return slices.Compare(x[:], y[:]) })
	slices.SortFunc(facts.Uses, func(x, y [2]int) int { return cmp.Or(x[0]-y[0], x[1]-y[1]) })
	facts.Rules, facts.Flows, facts.Uses = slices.Clone(slices.Compact(facts.Rules)), slices.Compact(facts.Flows), slices.Compact(facts.Uses)
	return &facts
}
