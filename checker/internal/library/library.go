// Package library reads the contracts of the standard library from the prelude.
package library

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/prelude"
)

// Contract is what one member of the standard library does. prelude/library.txt explains the fields.
type Contract struct {
	Owner, Name string
	Params      []string
	// Rest says that the last parameter takes all remaining arguments.
	Rest bool
	*Clauses
}

// Clauses are shared by the members that one entry lists.
type Clauses struct {
	Result  *spec.Expr
	Ensures []*spec.Expr
	// Requires holds what a call must meet so as not to throw.
	Requires []*spec.Expr
	Fresh    bool
	Copies   string
	// Changed names the parameter, or `this`, of which Changes lists the parts.
	Changed string
	Changes []string
	// Names is the parameter that names the one property that is changed.
	Names    string
	Keeps    []string
	Iterates string
	// Callback names the parameter that is called with CallbackArguments.
	Callback          string
	CallbackArguments []string
	Model             string
	// Flows holds those that other clauses imply as well.
	Flows          []Flow
	Shared, Opaque bool
}

// Wildcard is the name of the contract for an owner's unlisted members.
const Wildcard = "*"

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
	case c.Result.Op == spec.This:
		return "this"
	case c.Result.Op == spec.Name:
		return c.Result.Text
	}
	return ""
}

type member struct{ owner, name string }

var loaded = sync.OnceValues(func() ([]*Contract, map[member]*Contract) {
	contracts, err := parse(prelude.Library)
	if err != nil {
		panic(err)
	}
	byName := map[member]*Contract{}
	for _, c := range contracts {
		byName[member{c.Owner, c.Name}] = c
	}
	return contracts, byName
})

// All returns every contract.
func All() []*Contract {
	contracts, _ := loaded()
	return contracts
}

// Lookup returns the contract of an interface's member, or nil.
func Lookup(owner, name string) *Contract {
	_, byName := loaded()
	if c := byName[member{owner, name}]; c != nil {
		return c
	}
	return byName[member{owner, Wildcard}]
}

var header = regexp.MustCompile(`(\w+)\(([^)]*)\)|\*`)

func parse(text string) ([]*Contract, error) {
	var (
		contracts []*Contract
		owners    []string
		clauses   *Clauses
	)
	for number, line := range strings.Split(text, "\n") {
		switch line = strings.TrimRight(line, " \r"); {
		case line == "" || line[0] == '#':
		case line[0] == '[':
			owners = strings.Fields(strings.Trim(line, "[]"))
		case line[0] == ' ':
			keyword, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
			if err := clauses.add(keyword, rest); err != nil {
				return nil, fmt.Errorf("library.txt:%d: %w", number+1, err)
			}
		default:
			clauses = &Clauses{}
			for _, match := range header.FindAllStringSubmatch(line, -1) {
				name, _, _ := strings.Cut(match[0], "(")
				for _, owner := range owners {
					contracts = append(contracts, &Contract{owner, name, names(match[2]), strings.Contains(match[2], "..."), clauses})
				}
			}
		}
	}
	return contracts, nil
}

func names(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(", .()", r) })
}

func (c *Clauses) add(keyword, rest string) (err error) {
	var expr *spec.Expr
	words := names(rest)
	switch keyword {
	case "result":
		if c.Result, err = spec.ParseExpr(rest); err == nil && (c.Result.Op == spec.This || c.Result.Op == spec.Name) {
			err = c.addFlows(rest + " -> v")
		}
	case "ensures":
		expr, err = spec.ParseExpr(rest)
		c.Ensures = append(c.Ensures, expr)
	case "requires":
		expr, err = spec.ParseExpr(rest)
		c.Requires = append(c.Requires, expr)
	case "fresh":
		c.Fresh = true
	case "copies":
		c.Copies, err = rest, c.addFlows(rest+"[] -> v[]")
	case "flows":
		err = c.addFlows(rest)
	case "shared":
		c.Shared = true
	case "opaque":
		c.Opaque = true
	case "names":
		c.Names = rest
	case "changes":
		c.Changed, c.Changes = words[0], words[1:]
	case "keeps":
		c.Keeps = words
	case "iterates":
		c.Iterates = rest
	case "calls":
		c.Callback, c.CallbackArguments = words[0], words[1:]
		c.addCallbackFlows()
	case "model":
		c.Model = rest
	default:
		err = fmt.Errorf("unknown clause %q", keyword)
	}
	return err
}
