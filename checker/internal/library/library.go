// Package library reads contracts: what a function that has no body in the program does.
//
// There are two kinds. The standard contracts, in prelude/library.txt, are about the language's own built-ins, and
// many stages know those by name. All others are found through a Catalog: the DOM's, Node's and React's, which are in
// prelude/contracts, and those that packages and projects supply. Such a call is still a call of a declared function,
// with that signature's annotations and guards. Its contract only takes the place of "it may do anything".
package library

import (
	"slices"
	"sync"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/prelude"
)

// Contract is what one member does. docs/contracts.md and prelude/library.txt explain the fields.
type Contract struct {
	Owner, Name string
	Params      []string
	// Rest says that the last parameter takes all remaining arguments.
	Rest bool
	// IsProperty says that the member is read, and not called.
	IsProperty bool
	// Line is that of its entry.
	Line int
	*Clauses
}

// Clauses are shared by the members that one entry lists.
type Clauses struct {
	Result  *rtype.Expr
	Ensures []*rtype.Expr
	// Requires holds what a call must meet so as not to throw.
	Requires []*rtype.Expr
	Fresh    bool
	Copies   string
	// Changed names the parameter, or `this`, of which Changes lists the parts.
	Changed string
	Changes []string
	// Platform lists the parts that it may change in any object of the DOM or of Node.
	Platform []string
	// Names is the parameter that names the one property that is changed.
	Names        string
	Keeps, Reads []string
	// Shares lists the parameters of which only the contents are kept, and Compares those that are only compared by identity.
	Shares, Compares []string
	Iterates         string
	// Callback names the parameter that is called with CallbackArguments.
	Callback          string
	CallbackArguments []string
	Passes            *Passed
	Gives             *Given
	Model             string
	// Flows holds those that other clauses imply as well.
	Flows                            []Flow
	Shared, Opaque, Reacts, Constant bool
	// Carries says that what it keeps only comes back under the types of its declaration, as from an array.
	Carries bool
	// Sparse says that the result may lack elements, unless the parameter SparseUnless is passed.
	Sparse       bool
	SparseUnless string
	// InOrder says that the callback gets each index in turn, and VisitsHoles that it also gets those that are missing.
	InOrder, VisitsHoles bool
	Deletes              bool

	// text tells whether two entries say the same.
	text string
}

// Passed is what holds of the arguments whenever a function is called back, at once or later.
type Passed struct {
	Function  string
	Params    []string
	Predicate *rtype.Expr
}

// Given says that the result, or the element of it at Index, is a function with a contract of its own.
type Given struct {
	// Index is -1 for the result itself.
	Index    int
	Contract *Contract
}

// Wildcard is the name of the contract for an owner's unlisted members.
const Wildcard = "*"

// Iterator is the name of the contract that says that iterating over an object runs no code.
const Iterator = "Symbol.iterator"

// Position returns the position of a parameter, or -1.
func (c *Contract) Position(name string) int { return slices.Index(c.Params, name) }

// NameAt returns the name of the parameter that takes an argument, or "".
func (c *Contract) NameAt(position int) string {
	switch {
	case position < len(c.Params):
		return c.Params[position]
	case c.Rest:
		return c.Params[len(c.Params)-1]
	}
	return ""
}

// Retains reports whether a parameter, or `this`, may be reachable after the call other than as its result.
func (c *Contract) Retains(name string) bool {
	return c.Name == Wildcard && name != "this" || slices.Contains(c.Keeps, name)
}

// Returns gives the parameter, or `this`, that is the result, or "".
func (c *Contract) Returns() string {
	switch {
	case c.Result == nil:
		return ""
	case c.Result.Op == rtype.This:
		return "this"
	case c.Result.Op == rtype.Name:
		return c.Result.Text
	}
	return ""
}

// MayLeaveHoles reports whether a call with so many arguments may make an array that lacks elements.
func (c *Contract) MayLeaveHoles(arguments int) bool {
	return c.Sparse && (c.SparseUnless == "" || arguments <= c.Position(c.SparseUnless))
}

// Agrees reports whether two contracts say the same.
func (c *Contract) Agrees(other *Contract) bool {
	return c.text == other.text && c.Rest == other.Rest && c.IsProperty == other.IsProperty && slices.Equal(c.Params, other.Params)
}

var standard = sync.OnceValue(func() *Table { return mustParse("library.txt", prelude.Library, ofLanguage) })

func mustParse(name, text string, by author) *Table {
	table, err := parse(text, by)
	if err != nil {
		panic(name + ":" + err.Error())
	}
	return table
}

// All returns every standard contract.
func All() []*Contract { return standard().contracts[""] }

// Lookup returns the standard contract of an interface's member, or nil.
func Lookup(owner, name string) *Contract { return standard().lookup("", owner, name) }
