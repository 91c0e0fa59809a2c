package library

import (
	"sync"

	"github.com/rsc-verify/rsc/prelude"
)

// Table holds the contracts of one file.
type Table struct {
	// contracts is keyed by the source that a `from` line names, which is empty before any such line.
	contracts map[string][]*Contract
	byName    map[member]*Contract
	// since holds the first major version of a source that its contracts are about.
	since map[string]int
}

type member struct{ source, owner, name string }

func (t *Table) lookup(source, owner, name string) *Contract {
	if c := t.byName[member{source, owner, name}]; c != nil {
		return c
	}
	return t.byName[member{source, owner, Wildcard}]
}

// The sources that are not packages, and the packages that declare a platform.
const (
	ECMAScript = "lib.es"
	DOM        = "lib.dom"
	Node       = "node"
	// Undici declares `fetch` and its classes for Node.
	Undici = "undici-types"
)

// Origin is where a declaration comes from.
type Origin struct {
	// Source is the name of its package, less any `@types/`, or else ECMAScript or DOM. It is empty if it has no package.
	Source string
	// Major is the first number of the package's version.
	Major int
	// Installed says that it is not the project's own.
	Installed bool
	// Supplied holds the contracts that the package supplies, or is nil.
	Supplied *Table
}

// IsPlatform reports whether the host makes the objects that are declared there.
func (o Origin) IsPlatform() bool { return o.Source == DOM || o.Source == Node || o.Source == Undici }

func builtIn(name string) func() *Table {
	return sync.OnceValue(func() *Table { return mustParse(name, prelude.Contracts(name), ofRsc) })
}

// builtIns holds the files that speak of each source. One is parsed when a program first has such declarations.
var builtIns = func() map[string][]func() *Table {
	web, classNames := builtIn("web.txt"), builtIn("class-names.txt")
	return map[string][]func() *Table{
		ECMAScript: {builtIn("intl.txt")},
		DOM:        {web, builtIn("dom.txt"), builtIn("webidl.txt")},
		Node:       {web, builtIn("node.txt")},
		Undici:     {web},
		"react":    {builtIn("react.txt")},

		"clsx":           {classNames},
		"tailwind-merge": {classNames},
		"date-fns":       {builtIn("date-fns.txt")},
		"lodash":         {builtIn("lodash.txt")},
		"tiny-invariant": {builtIn("tiny-invariant.txt")},
	}
}()

// Catalog holds the contracts of one program, other than the standard ones. The zero value has those of its lib files.
type Catalog struct {
	// Origins is keyed by the names of the declaration files that belong to a package.
	Origins map[string]Origin
	// Project holds the files that rsc.yaml names. A later one wins.
	Project []*Table
}

// sections yields each table with a source under which it speaks of an origin, those that win first.
func (c *Catalog) sections(origin Origin) func(func(*Table, string) bool) {
	return func(yield func(*Table, string) bool) {
		named := func(table *Table) bool {
			return origin.Source == "" || origin.Major < table.since[origin.Source] || yield(table, origin.Source)
		}
		for i := range c.Project {
			if table := c.Project[len(c.Project)-1-i]; !named(table) || !origin.Installed && !yield(table, "") {
				return
			}
		}
		if origin.Supplied != nil && !yield(origin.Supplied, "") {
			return
		}
		for _, table := range builtIns[origin.Source] {
			if !named(table()) {
				return
			}
		}
	}
}

// Lookup returns the contract of a member that is declared in an origin, or nil.
func (c *Catalog) Lookup(origin Origin, owner, name string) *Contract {
	var wildcard *Contract
	for table, source := range c.sections(origin) {
		switch found := table.lookup(source, owner, name); {
		case found == nil:
		case found.Name != Wildcard:
			return found
		case wildcard == nil:
			wildcard = found
		}
	}
	return wildcard
}

// Of returns all the contracts about an origin.
func (c *Catalog) Of(origin Origin) (contracts []*Contract) {
	for table, source := range c.sections(origin) {
		contracts = append(contracts, table.contracts[source]...)
	}
	return contracts
}
