package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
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
		"keys": func(c *libraryCall) *value {
			return c.iterator(func(*ast.Node, *typing.Type) *value { return c.someKey(c.this, c.thisType()) })
		},
		"values": func(c *libraryCall) *value {
			return c.iterator(func(*ast.Node, *typing.Type) *value {
				return c.entry(c.this, c.thisType(), c.someKey(c.this, c.thisType()))
			})
		},
		"pairs": func(c *libraryCall) *value {
			return c.iterator(func(site *ast.Node, t *typing.Type) *value { return c.next(site, c.this, c.thisType(), t) })
		},
		"indices": func(c *libraryCall) *value {
			return c.iterator(func(*ast.Node, *typing.Type) *value { return c.someIndex() })
		},
		"numbered": func(c *libraryCall) *value {
			return c.iterator(func(site *ast.Node, _ *typing.Type) *value {
				index := c.someIndex()
				return c.arrayOf(site, []*value{index, c.item(index.Payload)})
			})
		},
	}
}

// iterator makes a built-in iterator over the receiver. It only reads, so the receiver does not escape.
func (c *libraryCall) iterator(yield func(*ast.Node, *typing.Type) *value) *value {
	made := &cursor{over: c.this, yield: yield}
	if c.contract.Owner != "String" && c.isConsumedAtOnce() {
		made.count = c.size()
	}
	return c.unknown(c.resultType()).with(func(e *extras) { e.cursor = made })
}

// isConsumedAtOnce reports whether the call's result is spread, destructured or stepped before anything else can happen.
func (c *libraryCall) isConsumedAtOnce() bool {
	switch parent := c.node.Parent; parent.Kind {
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
func (c *libraryCall) first() *value {
	if c.this.cursor == nil || c.this.cursor.count == nil {
		return c.unknown(c.resultType())
	}
	some := c.b.Lt(c.b.Int(0), c.this.cursor.count)
	properties := map[string]*value{
		"done":  c.boolean(c.b.Not(some)),
		"value": c.readWhere(some, func() *value { return c.this.cursor.yield(c.node, nil) }, c.undefined),
	}
	c.escape(properties["value"])
	return c.allocate(c.node, scalar.Object, 0, func(at location) *value {
		if at.region != effects.Property {
			return nil
		}
		return properties[at.name]
	})
}

func (c *libraryCall) someIndex() *value {
	index := c.integer(c.b.IntVar("index"))
	c.assume(c.inRange(index, c.size()))
	return index
}

func (c *libraryCall) isSized() bool { return c.shapeOf(c.this, c.thisType()) == typing.Collection }

func (c *libraryCall) memberLocation() location {
	return location{region: effects.Member, object: c.this, key: c.argument(0)}
}

func (c *libraryCall) newCollection() *value {
	const maxSpelledOut = 64
	b, source, t := c.b, c.argument(0), c.argumentType(0)
	isMap := c.contract.Owner == "MapConstructor" || c.contract.Owner == "WeakMapConstructor"
	var keys, values []*value
	known, size := source.Kinds.Within(scalar.Nullish), c.freshLength()
	if source.Kinds == scalar.Object && c.shapeOf(source, t).Is(typing.Array|typing.Collection) {
		length := c.length(source, t)
		c.assume(b.And(b.Le(size, length), b.Implies(b.Lt(b.Int(0), length), b.Lt(b.Int(0), size))))
		n, constant := length.Const()
		known = constant && n <= maxSpelledOut && c.shapeOf(source, t) == typing.Array
		for i := int64(0); known && i < n; i++ {
			key := c.element(source, t, c.integer(b.Int(i)))
			if pair, pairType := key, c.Types.Element(t, int(i)); isMap {
				key, values = c.element(pair, pairType, c.integer(b.Int(0))), append(values, c.element(pair, pairType, c.integer(b.Int(1))))
			}
			keys = append(keys, key)
		}
	}
	if known && len(keys) == 0 {
		size = b.Int(0)
	}
	result := c.allocate(c.node, scalar.Object, c.Types.Traits(c.resultType()).Shape&typing.Collection, func(at location) (v *value) {
		switch {
		case at.region == effects.Length:
			return c.integer(size)
		case at.region == effects.Member && known:
			options := make([]*logic.Term, len(keys))
			for i, key := range keys {
				options[i] = c.same(key, at.key)
			}
			return c.boolean(b.Or(options...))
		case at.region == effects.Entry && known && isMap && len(keys) <= maxItems:
			for i, key := range keys {
				if i == 0 {
					v = values[0]
				}
				v = c.choose(c.same(key, at.key), values[i], v)
			}
		}
		return v
	})
	if c.annotated {
		result.typ = c.resultType()
		result = c.withTypeArguments(result, c.invocation)
		if result.typ = nil; result.refined.t != nil {
			unrefined := result.copy()
			unrefined.refined = refined{}
			c.give(unrefined, result.refined, c.resultType(), nil, Site{verdict.Refinement, c.node}, Claim{Problem: Assigned, Subject: c.node})
		}
	}
	return result
}

func (c *libraryCall) present() *logic.Term {
	present := c.hasMember(c.this, c.argument(0))
	if c.isSized() {
		c.assume(c.b.Implies(present, c.b.Lt(c.b.Int(0), c.size())))
	}
	return present
}

func (c *libraryCall) contains() *value {
	present := c.present()
	if own := c.this.typ; own != nil && (c.Types.IsReadonlyCollection(own) || c.this.view != nil && c.this.view.kept >= contentKept) {
		c.noteTest(c.argument(0), typeTest{passed: present, typ: c.Types.Argument(own, 0)})
	}
	return c.boolean(present)
}

func (c *libraryCall) get() *value {
	return c.readWhere(c.present(), func() *value { return c.entry(c.this, c.thisType(), c.argument(0)) }, c.undefined)
}

func (c *libraryCall) resize(change *logic.Term, record func(*ast.Node, location, *value)) {
	if c.isSized() {
		record(c.node, c.lengthLocation(), c.integer(c.b.Add(c.size(), change)))
	}
}

func (c *libraryCall) insert() *value {
	c.resize(c.b.Ite(c.present(), c.b.Int(0), c.b.Int(1)), c.extend)
	c.extend(c.node, c.memberLocation(), c.literal(true))
	if len(c.contract.Params) > 1 {
		c.write(c.node, location{region: effects.Entry, object: c.this, key: c.argument(0)}, c.argument(1))
	}
	return c.this
}

func (c *libraryCall) remove() *value {
	present := c.present()
	c.resize(c.b.Ite(present, c.b.Int(-1), c.b.Int(0)), c.write)
	c.write(c.node, c.memberLocation(), c.literal(false))
	return c.boolean(present)
}

func objectModels() map[string]model {
	return map[string]model{
		"hasOwn":         func(c *libraryCall) *value { return c.hasOwn(c.argument(0), c.argument(1)) },
		"hasOwnProperty": func(c *libraryCall) *value { return c.hasOwn(c.this, c.argument(0)) },
		"ownKeys":        (*libraryCall).ownKeys,
		"readsAll":       (*libraryCall).byClauses,
		"readsDeeply":    (*libraryCall).byClauses,
		"assign":         (*libraryCall).assign,
	}
}

// hasOwn implies `in`, but may fail where that holds.
func (c *libraryCall) hasOwn(object, key *value) *value {
	return c.boolean(c.b.And(c.hasKey(object, key), c.b.BoolVar("own")))
}

func (c *libraryCall) ownKeys() *value {
	object, length := c.argument(0), c.freshLength()
	from := functionKey{name: "key", about: c.tick()}
	return c.newArray(c.node, length, func(at location) *value {
		key := plain(c.enc.Of(scalar.String, c.apply(from, logic.Int, at.key.Payload)))
		c.assume(c.b.Implies(c.inRange(at.key, length), c.hasKey(object, key)))
		return key
	})
}

// assign is Object.assign. Each refined field of the target must be kept by every source that has it.
func (c *libraryCall) assign() *value {
	target, t := c.argument(0), c.argumentType(0)
	for position := 1; c.annotated && !typing.IsTop(t) && position < len(c.args); position++ {
		for _, property := range c.Types.GetPropertiesOfType(c.Types.Apparent(t)) {
			if sourceType := c.argumentType(position); c.Types.Member(sourceType, property.Name) != nil || typing.IsTop(sourceType) {
				c.at(c.st, func() {
					v, _ := c.readNamed(c.args[position], sourceType, property.Name)
					c.requireField(c.node, nil, target, property, property.Name, v)
				})
			}
		}
	}
	if target.own != nil && target.shape == 0 {
		// It may be a new object, whose immutable fields can still be set.
		c.clobber(c.node, []change{{Change: effects.Change{Region: effects.Property, Initializes: true}, object: target}})
	}
	return c.byClauses()
}
