package models

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func objectModels() map[string]model {
	return map[string]model{
		"hasOwn":         func(c *libraryCall) *symbolic.Value { return c.hasOwn(c.argument(0), c.argument(1)) },
		"hasOwnProperty": func(c *libraryCall) *symbolic.Value { return c.hasOwn(c.This, c.argument(0)) },
		"ownKeys":        (*libraryCall).ownKeys,
		"readsAll":       (*libraryCall).readsAll,
		"readsDeeply":    (*libraryCall).readsDeeply,
		"assign":         (*libraryCall).assign,
	}
}

// hasOwn implies `in`, but may fail where that holds.
func (c *libraryCall) hasOwn(object, key *symbolic.Value) *symbolic.Value {
	own := c.B.And(c.HasKey(object, key), c.B.BoolVar("own"))
	c.Assume(c.B.Implies(own, c.Owns(object, key)))
	return c.Boolean(own)
}

func (c *libraryCall) ownKeys() *symbolic.Value {
	if keys := c.spelledOut(); keys != nil {
		return keys
	}
	object, length := c.argument(0), c.keyCount()
	from := symbolic.FunctionKey{Name: "key", About: c.Tick()}
	return c.NewArray(c.Node, length, func(at symbolic.Location) *symbolic.Value {
		key := symbolic.Plain(c.Enc.Of(scalar.String, c.Apply(from, logic.Int, at.Key.Payload)))
		c.Assume(c.B.Implies(c.InRange(at.Key, length), c.B.And(c.HasKey(object, key), c.Owns(object, key))))
		return key
	})
}

// keyCount returns how many members Object.keys, values and entries list, which is the same until something is written.
func (c *libraryCall) keyCount() *logic.Term {
	object, node := c.argument(0), symbolic.ArgumentNode(c.Call, 0)
	if object.Kinds != scalar.Object || node == nil || !slices.Contains([]string{"keys", "values", "entries"}, c.contract.Name) || c.Effects.MayRunGetters(node) {
		return c.FreshLength()
	}
	count := c.Apply(symbolic.FunctionKey{Name: "keyCount", Version: c.State.Heap.LastChange()}, logic.Int, object.Payload)
	c.B.Bound(count, 0, scalar.MaxTypedLength)
	return count
}

// assign is Object.assign. Each refined field of the target must be kept by every source that has it.
func (c *libraryCall) assign() *symbolic.Value {
	target, t := c.argument(0), c.argumentType(0)
	for position := 1; c.Annotated && !typing.IsTop(t) && position < len(c.Args); position++ {
		for _, property := range c.Types.GetPropertiesOfType(c.Types.Apparent(t)) {
			if sourceType := c.argumentType(position); c.Types.Member(sourceType, property.Name) != nil || typing.IsTop(sourceType) {
				c.At(c.State, func() {
					v, _ := c.ReadNamed(c.Args[position], sourceType, property.Name)
					c.refine.RequireField(c.Node, nil, target, property, property.Name, v)
				})
			}
		}
	}
	if c.assignLiterals() {
		return target
	}
	if target.Own != nil && target.Shape == 0 {
		// It may be a new object, whose immutable fields can still be set.
		c.Clobber(c.Node, []symbolic.Change{{Change: effects.Change{Region: effects.Property, Initializes: true}, Object: target}})
	}
	return c.byClauses()
}

// readsAll is Object.values and Object.entries. Unless their argument is a dictionary, they also give the members that its
// type hides, and the optional ones that are set to undefined.
func (c *libraryCall) readsAll() *symbolic.Value {
	if members := c.spelledOut(); members != nil {
		return members
	}
	object, t := c.argument(0), c.argumentType(0)
	isSeen := object.Own != nil && object.Own.Names != nil && object.Own.EscapedAt == 0 &&
		!slices.ContainsFunc(c.Types.GetPropertiesOfType(c.Types.Apparent(cmp.Or(t, c.Types.GetUnknownType()))), func(p *ast.Symbol) bool { return p.Flags&ast.SymbolFlagsOptional != 0 })
	c.vague = !isSeen && !typing.IsTop(t) && c.ShapeOf(object, t) != typing.Array && !c.Types.IsDictionary(t)
	return c.NewArray(c.Node, c.keyCount(), nil)
}

// readsDeeply is structuredClone and JSON.stringify. The latter gives undefined for what JSON cannot spell.
func (c *libraryCall) readsDeeply() *symbolic.Value {
	result := c.byClauses()
	if c.State == nil || c.contract.Name != "stringify" {
		return result
	}
	unspelt := c.B.And(c.B.Not(c.Lenient()), c.Has(c.argument(0), scalar.Undefined|scalar.Function|scalar.Symbol))
	return c.Choose(unspelt, c.Doubting(c.Undefined(), c.B.False), result)
}
