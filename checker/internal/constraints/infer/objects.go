package infer

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// A relation between an object's mutable fields, such as `top <= items.length`, cannot hold between two writes. It
// holds wherever other code could look: at a call, a loop's head, a throw and a function's end. Each function proves it
// there, of the objects that it has touched, and may assume it of any object after such a point.

// Object is the fields of a class that only its own file can change.
type Object struct {
	Class  *ast.Node
	Fields []*ast.Node
	// mentions holds their accesses.
	mentions []*ast.Node
	guess    *Guess
}

// Touched is an object whose fields a run may have changed.
type Touched struct {
	*Object
	Value *symbolic.Value
}

// Limits on the relations that are tried.
const (
	maxRelatedFields = 10
	maxRelations     = 60
)

// ObjectOf returns the fields that are related with one, or nil.
func (g *Fields) ObjectOf(field *ast.Node) *Object {
	if field == nil || field.Kind != ast.KindPropertyDeclaration && field.Kind != ast.KindParameter || ast.GetSourceFileOfNode(field) != g.File {
		return nil
	}
	if owner := ir.OwnerOf(field); owner == nil {
		return nil
	} else if o := g.ObjectFor(owner.ValueDeclaration); o != nil && slices.Contains(o.Fields, field) {
		return o
	}
	return nil
}

// ObjectFor returns the related fields of a class, or nil if it has fewer than two.
func (g *Fields) ObjectFor(class *ast.Node) *Object {
	o, known := g.objects[class]
	if known || class == nil || !ast.IsClassLike(class) || ast.GetSourceFileOfNode(class) != g.File {
		return o
	}
	o = &Object{Class: class}
	for _, field := range ir.FieldsOf(class.Symbol()) {
		if mentions, owned := g.Owns(field); owned && (g.Annotated || g.mayBeRelated(field)) {
			o.Fields, o.mentions = append(o.Fields, field), append(o.mentions, mentions...)
		}
	}
	o.guess = &Guess{templates: func() []template { return g.relations(o) }, inflow: func() []Observation { return g.settlements(o) }}
	if len(o.Fields) < 2 && !g.Annotated {
		o = nil
	}
	g.objects[class] = o
	return o
}

func (g *Fields) mayBeRelated(field *ast.Node) bool {
	traits := g.Types.Traits(g.Types.Declared(field))
	return !typing.IsTop(g.Types.Declared(field)) && (traits.Shape == typing.Array || traits.Kinds.Meets(scalar.Number|scalar.Boolean|scalar.Nullish) || traits.Literals != nil)
}

// Owns returns a field's accesses, and whether its own file shows every change to it, and to the length of its array.
func (g *Fields) Owns(field *ast.Node) (mentions []*ast.Node, owned bool) {
	if ast.IsStatic(field) || !ast.IsMemberName(field.Name()) || ast.HasAbstractModifier(field) {
		return nil, false
	}
	members, mentions, complete := g.Effects.Family(g.symbolOf(field))
	isElsewhere := func(mention *ast.Node) bool {
		return (ir.IsWritten(mention) || g.isResize(mention)) && (ast.GetSourceFileOfNode(mention) != g.File || mention.Kind != ast.KindPropertyAccessExpression || mention.Parent.Kind == ast.KindDeleteExpression)
	}
	if !complete || len(members) != 1 || slices.ContainsFunc(mentions, isElsewhere) {
		return nil, false
	}
	if g.Types.Traits(g.Types.Declared(field)).Shape == typing.Array && !g.keepsLength(members, slices.DeleteFunc(slices.Clone(mentions), g.isResize)) {
		return nil, false
	}
	return mentions, true
}

// isResize reports whether an access gives an array only to change its length in place.
func (g *Fields) isResize(access *ast.Node) bool {
	length := access.Parent
	return g.sites.IsResized(access) || length.Kind == ast.KindPropertyAccessExpression && length.Name().Text() == "length" && ir.IsWritten(length)
}

func (g *Fields) symbolOf(field *ast.Node) *ast.Symbol {
	if field.Kind == ast.KindParameter {
		return g.Types.Property(field, field.Name().Text())
	}
	return field.Symbol()
}

// settlements executes the units that can change an object's fields, and returns the states in which they let go of it.
func (g *Fields) settlements(o *Object) (observations []Observation) {
	units := []*ast.Node{ir.Unit(o.Fields[0].Name())}
	for _, mention := range o.mentions {
		if ir.IsWritten(mention) || g.isResize(mention) {
			if units = append(units, ir.Unit(mention)); g.sites.IsInTrusted(mention) {
				return g.unfollowed()
			}
		}
	}
	for _, unit := range symbolic.Distinct(units) {
		result := g.runs.Executed(unit)
		if result.Failure != "" || result.Incomplete {
			return g.unfollowed()
		}
		for _, w := range g.writes[writeKey{result, o}] {
			observations = append(observations, w.Observation)
		}
	}
	return observations
}

// A measure is a number of an object's, and a condition is something that may be true of it.
type (
	measure   func(x *Engine, this *symbolic.Value) (n, exists *logic.Term)
	condition func(x *Engine, this *symbolic.Value) *logic.Term
)

// relations compares an object's numbers and lengths, and ties each field that may lack a value to the others.
func (g *Fields) relations(o *Object) (templates []template) {
	b := g.B
	var numbers, lengths []measure
	var conditions, optionals []condition
	for _, field := range o.Fields[:min(len(o.Fields), maxRelatedFields)] {
		t := g.Types.Declared(field)
		read := func(x *Engine, this *symbolic.Value) *symbolic.Value {
			return x.Member(this, g.symbolOf(field), ir.PropertyName(field.Name()))
		}
		holds := func(test func(x *Engine, v *symbolic.Value) *logic.Term) condition {
			return func(x *Engine, this *symbolic.Value) *logic.Term { return test(x, read(x, this)) }
		}
		switch traits := g.Types.Traits(t); {
		case traits.Kinds.Meets(scalar.Nullish):
			present := holds(func(x *Engine, v *symbolic.Value) *logic.Term { return b.Not(x.Has(v, scalar.Nullish)) })
			conditions, optionals = append(conditions, present), append(optionals, present)
		case traits.Shape == typing.Array:
			lengths = append(lengths, func(x *Engine, this *symbolic.Value) (n, exists *logic.Term) {
				if list := read(x, this); list.Kinds == scalar.Object {
					return x.Length(list, t), b.True
				}
				return b.Int(0), b.False
			})
		case traits.Literals != nil && traits.Kinds != scalar.Boolean:
			for _, literal := range traits.Literals[:min(len(traits.Literals), 4)] {
				conditions = append(conditions, holds(func(x *Engine, v *symbolic.Value) *logic.Term { return x.Same(v, x.Literal(literal)) }))
			}
		case traits.Kinds == scalar.Boolean:
			conditions = append(conditions,
				holds(func(x *Engine, v *symbolic.Value) *logic.Term { return x.Enc.Truthy(v.Value) }),
				holds(func(x *Engine, v *symbolic.Value) *logic.Term { return b.Not(x.Enc.Truthy(v.Value)) }))
		case traits.Kinds.Within(scalar.Number):
			numbers = append(numbers, func(x *Engine, this *symbolic.Value) (n, exists *logic.Term) {
				v := read(x, this)
				return v.Payload, x.Has(v, scalar.Int)
			})
			conditions = append(conditions, holds(func(x *Engine, v *symbolic.Value) *logic.Term { return b.Lt(b.Int(0), v.Payload) }))
		}
	}
	compare := func(low, high measure, relation func(m, n *logic.Term) *logic.Term) {
		templates = append(templates, func(x *Engine, _, this *symbolic.Value) *logic.Term {
			m, hasLow := low(x, this)
			n, hasHigh := high(x, this)
			return b.And(hasLow, hasHigh, relation(m, n))
		})
	}
	for i, length := range lengths {
		for _, number := range numbers {
			compare(number, length, b.Le)
			compare(number, length, b.Lt)
			compare(length, number, b.Le)
		}
		for _, other := range lengths[:i] {
			compare(length, other, b.Le)
			compare(other, length, b.Le)
		}
	}
	for _, optional := range optionals {
		for _, other := range conditions {
			templates = append(templates, func(x *Engine, _, this *symbolic.Value) *logic.Term {
				return b.Implies(other(x, this), optional(x, this))
			})
		}
	}
	for i, number := range numbers {
		for _, other := range numbers[:i] {
			compare(number, other, b.Le)
			compare(other, number, b.Le)
		}
	}
	return templates[:min(len(templates), maxRelations)]
}

// Touch records that the run may change a field of an object, or the length of the array in it.
func (x *Engine) Touch(field *ast.Symbol, object *symbolic.Value) {
	if !x.Checking() || field == nil || len(field.Declarations) != 1 {
		return
	}
	o := x.Fields.ObjectOf(field.Declarations[0])
	if o != nil && !slices.ContainsFunc(x.touched, func(t Touched) bool { return t.Object == o && t.Value.Payload == object.Payload }) {
		x.touched = append(x.touched, Touched{o, object})
	}
}

// TouchArray is Touch for a read of a field, which counts only if it is to resize its array.
func (x *Engine) TouchArray(access *ast.Node, field *ast.Symbol, object *symbolic.Value) {
	if x.Checking() && field != nil && len(field.Declarations) == 1 && x.Fields.ObjectOf(field.Declarations[0]) != nil && x.Fields.isResize(access) {
		x.Touch(field, object)
	}
}

// Settle proves the relations of the objects that the run has touched, since other code may look at them from a node on.
func (x *Engine) Settle(node *ast.Node) {
	if len(x.touched) == 0 || !x.Checking() {
		return
	}
	e := x.State.Heap
	for e.Kind == symbolic.Allocate || e.Kind == symbolic.Learn {
		e = e.Prev
	}
	for _, t := range x.touched {
		// A constructor settles its own object, when it lets go of that.
		if !e.IsSettled() && (!symbolic.IsRaw(t.Value) || !t.Value.Own.Raw.Constructing) {
			x.SettleObject(node, t)
		}
	}
}

// SettleObject is Settle for one object.
func (x *Engine) SettleObject(node *ast.Node, t Touched) {
	if t.Object == nil || !x.Checking() || x.record.Focus != nil {
		return
	}
	x.annotations.RequireRelations(node, t)
	w := storageWrite{Observation: x.Observe(t.Value, t.Value)}
	x.record.Commit(func(r *obligations.Result) {
		x.Fields.writes[writeKey{r, t.Object}] = append(x.Fields.writes[writeKey{r, t.Object}], w)
	})
}

type recollection struct {
	event  *symbolic.Event
	object *logic.Term
}

// AssumeRelations assumes those of an object, one of whose fields is read as it was after an event. The heap must be that event's.
func (x *Engine) AssumeRelations(e *symbolic.Event, field *ast.Node, object *symbolic.Value) {
	o := x.Fields.ObjectOf(field)
	if o == nil || !e.IsSettled() || x.relating || object.Kinds != scalar.Object || object.Own != nil && (object.Own.Raw.Covers(e) || e.Time < object.Own.Time) {
		return
	}
	x.relating = true
	fact := x.Learned(func() {
		x.AssumeGuess(o.guess, object, object)
		x.annotations.AssumeRelations(Touched{o, object})
	})
	x.relating, x.recalled[recollection{e, object.Payload}] = false, fact
	x.Assume(fact)
}

// RecallRelations assumes them as they were when other code last could look, which may have changed another of the fields.
func (x *Engine) RecallRelations(field *ast.Node, object *symbolic.Value) {
	if x.State == nil || x.Probing > 0 || x.Fields.ObjectOf(field) == nil {
		return
	}
	now, e := x.State.Heap, x.State.Heap
	for !e.IsSettled() && e.Kind != symbolic.Joined {
		e = e.Prev
	}
	if known := x.recalled[recollection{e, object.Payload}]; known == nil || !x.Knows(known) {
		x.State.Heap = e
		x.AssumeRelations(e, field, object)
		x.State.Heap = now
	}
}
