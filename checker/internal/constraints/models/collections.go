package models

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/membership"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func collectionModels() map[string]model {
	return map[string]model{
		"newCollection": (*libraryCall).newCollection,
		"has":           (*libraryCall).contains,
		"get":           (*libraryCall).get,
		"insert":        (*libraryCall).insert,
		"remove":        (*libraryCall).remove,
		"next":          (*libraryCall).first,
		"keys": func(c *libraryCall) *symbolic.Value {
			return c.iterator(func(*ast.Node, *typing.Type) *symbolic.Value { return c.SomeKey(c.This, c.thisType()) })
		},
		"values": func(c *libraryCall) *symbolic.Value {
			return c.iterator(func(*ast.Node, *typing.Type) *symbolic.Value {
				return c.Entry(c.This, c.thisType(), c.SomeKey(c.This, c.thisType()))
			})
		},
		"pairs": func(c *libraryCall) *symbolic.Value {
			return c.iterator(func(site *ast.Node, t *typing.Type) *symbolic.Value { return c.Next(site, c.This, c.thisType(), t) })
		},
		"indices": func(c *libraryCall) *symbolic.Value {
			return c.iterator(func(*ast.Node, *typing.Type) *symbolic.Value { return c.someIndex() })
		},
		"numbered": func(c *libraryCall) *symbolic.Value {
			return c.iterator(func(site *ast.Node, _ *typing.Type) *symbolic.Value {
				index := c.someIndex()
				return c.ArrayOf(site, []*symbolic.Value{index, c.item(index.Payload)})
			})
		},
	}
}

// iterator makes a built-in iterator over the receiver. It only reads, so the receiver does not escape.
func (c *libraryCall) iterator(yield func(*ast.Node, *typing.Type) *symbolic.Value) *symbolic.Value {
	made := &symbolic.Cursor{Over: c.This, Yield: yield}
	if c.contract.Owner != "String" && c.isConsumedAtOnce() {
		made.Count = c.size()
	}
	return c.Unknown(c.resultType()).With(func(e *symbolic.Extras) { e.Cursor = made })
}

// isConsumedAtOnce reports whether the call's result is spread, destructured or stepped before anything else can happen.
func (c *libraryCall) isConsumedAtOnce() bool {
	switch parent := c.Node.Parent; parent.Kind {
	case ast.KindSpreadElement:
		return true
	case ast.KindVariableDeclaration:
		return parent.Name().Kind == ast.KindArrayBindingPattern && len(parent.Name().Elements()) == 1
	case ast.KindPropertyAccessExpression:
		return parent.Name().Text() == "next" && parent.Parent.Kind == ast.KindCallExpression && len(parent.Parent.Arguments()) == 0
	case ast.KindCallExpression:
		contract := c.Effects.ContractAt(parent)
		return len(parent.Arguments()) == 1 && contract != nil && contract.Model == "from"
	}
	return false
}

// first is `next` on an iterator that was just made.
func (c *libraryCall) first() *symbolic.Value {
	if c.This.Cursor == nil || c.This.Cursor.Count == nil {
		return c.Unknown(c.resultType())
	}
	some := c.B.Lt(c.B.Int(0), c.This.Cursor.Count)
	properties := map[string]*symbolic.Value{
		"done":  c.Boolean(c.B.Not(some)),
		"value": c.ReadWhere(some, func() *symbolic.Value { return c.This.Cursor.Yield(c.Node, nil) }, c.Undefined),
	}
	c.Escape(properties["value"])
	return c.Allocate(c.Node, scalar.Object, 0, func(at symbolic.Location) *symbolic.Value {
		if at.Region != effects.Property {
			return nil
		}
		return properties[at.Name]
	})
}

func (c *libraryCall) someIndex() *symbolic.Value {
	index := c.Integer(c.B.IntVar("index"))
	c.Assume(c.InRange(index, c.size()))
	return index
}

func (c *libraryCall) isSized() bool { return c.ShapeOf(c.This, c.thisType()) == typing.Collection }

func (c *libraryCall) memberLocation() symbolic.Location {
	return symbolic.Location{Region: effects.Member, Object: c.This, Key: c.argument(0)}
}

func (c *libraryCall) newCollection() *symbolic.Value {
	const maxSpelledOut = 64
	b, source, t := c.B, c.argument(0), c.argumentType(0)
	isMap := c.contract.Owner == "MapConstructor" || c.contract.Owner == "WeakMapConstructor"
	var keys, values []*symbolic.Value
	known, size := source.Kinds.Within(scalar.Nullish), c.FreshLength()
	if source.Kinds == scalar.Object && c.ShapeOf(source, t).Is(typing.Array|typing.Collection) {
		length := c.Length(source, t)
		c.Assume(b.And(b.Le(size, length), b.Implies(b.Lt(b.Int(0), length), b.Lt(b.Int(0), size))))
		n, constant := length.Const()
		known = constant && n <= maxSpelledOut && c.ShapeOf(source, t) == typing.Array
		for i := int64(0); known && i < n; i++ {
			key := c.Element(source, t, c.Integer(b.Int(i)))
			if pair, pairType := key, c.Types.Element(t, int(i)); isMap {
				key, values = c.Element(pair, pairType, c.Integer(b.Int(0))), append(values, c.Element(pair, pairType, c.Integer(b.Int(1))))
			}
			keys = append(keys, key)
		}
	}
	if known && len(keys) == 0 {
		size = b.Int(0)
	}
	origin := c.Tick()
	result := c.Allocate(c.Node, scalar.Object, c.Types.Traits(c.resultType()).Shape&typing.Collection, func(at symbolic.Location) (v *symbolic.Value) {
		switch {
		case at.Region == effects.Length:
			return c.Integer(size)
		case at.Region == effects.Member && known:
			options := make([]*logic.Term, len(keys))
			for i, key := range keys {
				options[i] = c.Same(key, at.Key)
			}
			return c.Boolean(b.Or(options...))
		case at.Region == effects.Member && !isMap && source.Own != nil && source.Shape == typing.Array:
			return c.Boolean(c.isFrom(source, t, origin, at.Key))
		case at.Region == effects.Entry && known && isMap && len(keys) <= heap.MaxItems:
			for i, key := range keys {
				if i == 0 {
					v = values[0]
				}
				v = c.Choose(c.Same(key, at.Key), values[i], v)
			}
		}
		return v
	})
	if isMap {
		c.learnMappedKeys(result, source)
	}
	if c.Annotated {
		result.Type = c.resultType()
		result = c.refine.WithTypeArguments(result, c.Call)
		if result.Type = nil; result.Refined.Type != nil {
			unrefined := result.Copy()
			unrefined.Refined = symbolic.Refined{}
			c.refine.Give(unrefined, result.Refined, c.resultType(), nil, obligations.Site{Rule: verdict.Refinement, Node: c.Node}, obligations.Claim{Problem: obligations.Assigned, Subject: c.Node})
		}
	}
	return result
}

// isFrom returns the formula that a new Set has a key, which is then an element of the list that it is made from.
func (c *libraryCall) isFrom(list *symbolic.Value, t *typing.Type, origin int, key *symbolic.Value) *logic.Term {
	has := c.Predicate("isFrom", origin, key.Tag, key.Payload)
	index := c.Integer(c.Apply(symbolic.FunctionKey{Name: "from", About: origin}, logic.Int, key.Tag, key.Payload))
	c.Where(has, func() {
		c.Assume(c.InRange(index, c.Length(list, t)))
		element := c.Element(list, t, index)
		c.Assume(c.B.Or(c.Same(element, key), c.B.And(c.Has(element, scalar.NaN), c.Has(key, scalar.NaN))))
	})
	return has
}

func (c *libraryCall) present() *logic.Term {
	present := c.HasMember(c.This, c.argument(0))
	if c.isSized() {
		c.Assume(c.B.Implies(present, c.B.Lt(c.B.Int(0), c.size())))
	}
	return present
}

func (c *libraryCall) contains() *symbolic.Value {
	present := c.present()
	if own := c.This.Type; own != nil && (c.Types.IsReadonlyCollection(own) || c.This.View != nil && c.This.View.Kept >= escape.ContentKept) {
		c.members.NoteTest(c.argument(0), membership.TypeTest{Passed: present, Type: c.Types.Argument(own, 0)})
	}
	return c.Boolean(present)
}

func (c *libraryCall) get() *symbolic.Value {
	return c.ReadWhere(c.present(), func() *symbolic.Value { return c.Entry(c.This, c.thisType(), c.argument(0)) }, c.Undefined)
}

func (c *libraryCall) resize(change *logic.Term, write func(*ast.Node, symbolic.Location, *symbolic.Value)) {
	if c.isSized() {
		write(c.Node, c.lengthLocation(), c.Integer(c.B.Add(c.size(), change)))
	}
}

func (c *libraryCall) insert() *symbolic.Value {
	c.resize(c.B.Ite(c.present(), c.B.Int(0), c.B.Int(1)), c.Extend)
	c.Extend(c.Node, c.memberLocation(), c.Literal(true))
	if len(c.contract.Params) > 1 {
		c.Write(c.Node, symbolic.Location{Region: effects.Entry, Object: c.This, Key: c.argument(0)}, c.argument(1))
	}
	return c.This
}

func (c *libraryCall) remove() *symbolic.Value {
	present := c.present()
	c.resize(c.B.Ite(present, c.B.Int(-1), c.B.Int(0)), c.Write)
	c.Write(c.Node, c.memberLocation(), c.Literal(false))
	return c.Boolean(present)
}
