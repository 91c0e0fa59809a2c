package models

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
)

// spelledOut returns the result of Object.keys, values or entries for a table whose members never change, or nil.
func (c *libraryCall) spelledOut() *symbolic.Value {
	table := c.argument(0)
	if table.View == nil || table.View.Kept < escape.ContentKept && (!table.View.KeysKept || c.contract.Name != "keys") || table.View.Object.Own == nil || table.View.Object.Own.Names == nil {
		return nil
	}
	names, t := symbolic.Distinct(table.View.Object.Own.Names), c.argumentType(0)
	// Integer keys come first, whatever the order in which they are written.
	if len(names) > heap.MaxConstants || slices.ContainsFunc(names, func(name string) bool { return ir.IsNumericKey(name) || name == "__proto__" }) {
		return nil
	}
	var items []*symbolic.Value
	for _, name := range names {
		item := c.Text(name)
		if c.contract.Name != "keys" {
			v, _ := c.ReadNamed(table, t, name)
			if _, constant := c.Enc.Text(v.Value); len(names) > heap.MaxItems && (!constant || c.contract.Name == "entries") {
				return nil
			}
			if item = v; c.contract.Name == "entries" {
				item = c.ArrayOf(c.Node, []*symbolic.Value{c.Text(name), v})
			}
		}
		items = append(items, item)
	}
	return c.ArrayOf(c.Node, items)
}

// assignLiterals is Object.assign from literals that are written in the call, to one that nobody else has. It reports whether it applies.
func (c *libraryCall) assignLiterals() bool {
	isPlain := func(v *symbolic.Value) bool {
		return v.Own != nil && v.Own.Names != nil && v.Own.Site.Kind == ast.KindObjectLiteralExpression && !slices.Contains(v.Own.Names, "__proto__") &&
			!slices.ContainsFunc(v.Own.Site.Properties(), ast.IsAccessor)
	}
	if len(c.Args) != 2 || !isPlain(c.Args[0]) || c.Args[0].Own.EscapedAt != 0 || !isPlain(c.Args[1]) || c.Args[1].Own.Site.Parent != c.Node {
		return false
	}
	for _, name := range c.Args[1].Own.Names {
		v := c.Read(symbolic.Location{Region: effects.Property, Object: c.Args[1], Name: name})
		c.Write(c.Node, symbolic.Location{Region: effects.Property, Object: c.Args[0], Name: name}, v)
	}
	return true
}

// learnMappedKeys records that `new Map(list.map(toPair))` has the key of each element's pair.
func (c *libraryCall) learnMappedKeys(made, pairs *symbolic.Value) {
	mapping := c.lastMap
	if mapping == nil || mapping.callback() == nil || pairs.Own == nil || pairs.Own.Site != mapping.Node || mapping.Node.Parent != c.Node || len(c.Args) != 1 || c.Probing > 0 {
		return
	}
	c.LearnEach(mapping.This, func(index, element *symbolic.Value) *logic.Term {
		pair := mapping.invokeCallback([]*symbolic.Value{element, c.Integer(index.Payload), mapping.This})
		// A key that the callback makes is another object each time.
		if c.State == nil || pair.Own == nil || len(pair.Own.Items) == 0 || len(pair.Own.Items[0].MayBe) > 0 {
			return c.B.True
		}
		return c.HasMember(made, c.Element(pair, nil, c.Integer(c.B.Int(0))))
	})
}
