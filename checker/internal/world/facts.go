package world

import (
	"cmp"
	"slices"
)

// Status is something that may be true of a declaration.
type Status byte

// The statuses. The first five are about a member of a type. Held and Supplied may also be about a whole type, whose
// own file then says the same of each member.
const (
	// Held says that unseen code may have an object with it.
	Held Status = 'h'
	// Supplied says that unseen code may have made one, and all that is in it.
	Supplied Status = 's'
	// Foreign says that the program's literals and classes do not account for all of them.
	Foreign Status = 'f'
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
	// Recovered says that a member of this name is used on a value whose earlier type lacked it.
	Recovered Status = 'r'
)

// Packages is the condition of what only a package can do. It holds, but no package imitates one of the program's classes.
var Packages = Claim{Status: 'p'}

// Claim gives a status to a declaration, or to a name in it.
type Claim struct {
	Status   Status
	ID, Name string
}

// Facts is what one file does. Its numbers are positions in Words.
type Facts struct {
	Words []string
	// Rules holds pairs of claims, each as status, declaration and name. The first implies the second, and has status zero if it is no condition.
	Rules [][6]int `json:",omitempty"`
	// Flows holds two types and a member that an object of the first shows under the second.
	Flows [][3]int `json:",omitempty"`
	// Uses holds a type and a member of it that the file names, or a module's declaration and no name.
	Uses [][2]int `json:",omitempty"`
	// Exports holds the declarations of this file that others can import.
	Exports []int `json:",omitempty"`
	// Patterns holds the starts of the paths that it imports by a pattern or a computed name.
	Patterns []string `json:",omitempty"`
}

// Builder collects a file's facts. The zero value is ready.
type Builder struct {
	facts Facts
	words map[string]int
}

func (b *Builder) word(text string) int {
	position, known := b.words[text]
	if !known {
		if b.words == nil {
			b.words = map[string]int{}
		}
		position = len(b.facts.Words)
		b.words[text], b.facts.Words = position, append(b.facts.Words, text)
	}
	return position
}

// Imply records a rule. The zero Claim as a condition always holds.
func (b *Builder) Imply(condition, claim Claim) {
	if condition != claim {
		b.facts.Rules = append(b.facts.Rules, [6]int{
			int(condition.Status), b.word(condition.ID), b.word(condition.Name), int(claim.Status), b.word(claim.ID), b.word(claim.Name),
		})
	}
}

// Flow records that an object of one type shows a member under another.
func (b *Builder) Flow(from, to, name string) {
	if from != to {
		b.facts.Flows = append(b.facts.Flows, [3]int{b.word(from), b.word(to), b.word(name)})
	}
}

// Use records that the file names a type's member, or with no name a declaration.
func (b *Builder) Use(id, name string) {
	b.facts.Uses = append(b.facts.Uses, [2]int{b.word(id), b.word(name)})
}

// Export records a declaration that other files can import.
func (b *Builder) Export(id string) { b.facts.Exports = append(b.facts.Exports, b.word(id)) }

// Facts returns what was collected, without repetitions.
func (b *Builder) Facts() *Facts {
	facts := b.facts
	slices.SortFunc(facts.Rules, func(x, y [6]int) int { return slices.Compare(x[:], y[:]) })
	slices.SortFunc(facts.Flows, func(x, y [3]int) int { return slices.Compare(x[:], y[:]) })
	slices.SortFunc(facts.Uses, func(x, y [2]int) int { return cmp.Or(x[0]-y[0], x[1]-y[1]) })
	facts.Rules, facts.Flows, facts.Uses = slices.Compact(facts.Rules), slices.Compact(facts.Flows), slices.Compact(facts.Uses)
	return &facts
}
