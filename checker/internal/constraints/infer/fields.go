package infer

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Fields holds the inferred invariants of one file's private fields and shared variables.
type Fields struct {
	*symbolic.World
	sites *sites.Finder
	// execute runs a unit, so that its writes are seen.
	execute  func(unit *ast.Node) *obligations.Result
	storages map[*ast.Node]*Storage
	filled   map[*ast.Node]bool
	writes   map[writeKey][]storageWrite
}

// writeKey is a unit's result, and a shared variable's declaration or a field's name.
type writeKey struct {
	unit *obligations.Result
	key  any
}

// NewFields returns a table that has execute run the units which write a field.
func NewFields(w *symbolic.World, found *sites.Finder, execute func(unit *ast.Node) *obligations.Result) *Fields {
	return &Fields{
		World: w, sites: found, execute: execute,
		storages: map[*ast.Node]*Storage{}, filled: map[*ast.Node]bool{}, writes: map[writeKey][]storageWrite{},
	}
}

// Storage is a field or variable all of whose writes are in this file, so that its invariant can be inferred.
type Storage struct {
	guess *Guess
	// fixed says that the arrays that it holds never change length.
	fixed bool
	// resized says that they do, but only by calls such as `this.items.push(x)`, after each of which the invariant is proven again.
	resized bool
	// uses holds the places where its value is read.
	uses []storageUse
}

type storageUse struct {
	x               *Engine
	firstComparison int
}

// storageWrite is a value that went into a variable, or into a field of some name.
type storageWrite struct {
	Observation
	field *ast.Symbol
}

// NoteWrite records a value that a field or shared variable is given, which its invariant must cover.
func (x *Engine) NoteWrite(key any, stored *symbolic.Value, field *ast.Symbol) {
	x.noteStorageWrite(key, field, stored, nil)
}

// NoteFieldWrite is NoteWrite for a field, by its name.
func (x *Engine) NoteFieldWrite(name string, field *ast.Symbol, stored, object *symbolic.Value) {
	x.noteStorageWrite(name, field, stored, object)
}

func (x *Engine) noteStorageWrite(key any, field *ast.Symbol, stored, object *symbolic.Value) {
	if x.Checking() && x.record.Focus == nil {
		w := storageWrite{x.Observe(stored, object), field}
		x.record.Commit(func(r *obligations.Result) {
			x.Fields.writes[writeKey{r, key}] = append(x.Fields.writes[writeKey{r, key}], w)
		})
	}
}

// AssumeStorage assumes the inferred invariant of a field or shared variable of a value read from it.
func (x *Engine) AssumeStorage(declaration *ast.Node, v, object *symbolic.Value) {
	if h := x.Fields.StorageOf(declaration); h != nil && !h.resized {
		h.uses = append(h.uses, storageUse{x, len(x.Comparisons)})
		if h.fixed && v.Frozen == symbolic.Thawed {
			v.Frozen = symbolic.FixedLength
		}
		x.AssumeGuess(h.guess, v, object)
	}
}

// StorageOf returns the storage location that a field's or shared variable's declaration is, or nil.
func (g *Fields) StorageOf(declaration *ast.Node) *Storage {
	h, known := g.storages[declaration]
	if !known {
		if ast.GetSourceFileOfNode(declaration) == g.File && declaration.Name() != nil && ast.IsMemberName(declaration.Name()) {
			h = g.newStorage(declaration)
		}
		g.storages[declaration] = h
	}
	return h
}

func (g *Fields) newStorage(declaration *ast.Node) *Storage {
	var (
		key      any = declaration
		mentions []*ast.Node
		isField  = declaration.Kind == ast.KindPropertyDeclaration || declaration.Kind == ast.KindParameter && ast.IsParameterPropertyDeclaration(declaration, declaration.Parent)
	)
	switch {
	case isField && g.Effects.IsFileLocal(declaration) && !ast.IsStatic(declaration):
		key, mentions = ir.PropertyName(declaration.Name()), g.Effects.AccessesOf(declaration)
	case isField, declaration.Kind != ast.KindVariableDeclaration:
		return nil
	default:
		mentions = g.Program.Declared(declaration).Usage().References
	}
	traits := g.Types.Traits(g.Types.Declared(declaration))
	h := &Storage{fixed: traits.Shape == typing.Array && g.keepsLength(declaration, mentions)}
	if isField && !h.fixed && traits.Shape == typing.Array && startsFilled(declaration) {
		h.resized = g.keepsLength(declaration, slices.DeleteFunc(slices.Clone(mentions), g.sites.IsResized))
	}
	isList, isNumber := h.fixed || h.resized || traits.Shape == typing.Typed, traits.Kinds.Meets(scalar.Number) && traits.Kinds.Within(scalar.Number|scalar.Nullish)
	if !isList && !isNumber {
		return nil
	}
	h.guess = &Guess{inflow: func() []Observation { return g.writesTo(declaration, key, mentions) }}
	h.guess.templates = func() []template {
		if !isField {
			return g.storageTemplates(h, nil, isList)
		}
		return g.storageTemplates(h, slices.DeleteFunc(ir.FieldsOf(ir.OwnerOf(declaration)), func(other *ast.Node) bool { return other == declaration }), isList)
	}
	return h
}

// writesTo executes the units that write a storage location, and returns what they write. An observation with no value stands for a write that could not be followed.
func (g *Fields) writesTo(declaration *ast.Node, key any, mentions []*ast.Node) (observations []Observation) {
	first := declaration
	if declaration.Kind != ast.KindVariableDeclaration {
		first = declaration.Name()
	}
	units := []*ast.Node{ir.Unit(first)}
	trusted := g.sites.IsInTrusted(first)
	for _, mention := range mentions {
		if ir.IsWritten(mention) || g.sites.IsResized(mention) {
			units, trusted = append(units, ir.Unit(mention)), trusted || g.sites.IsInTrusted(mention) || mention.Parent.Kind == ast.KindDeleteExpression
		}
	}
	for _, unit := range symbolic.Distinct(units) {
		result := g.execute(unit)
		if result.Failure != "" || trusted {
			return []Observation{{x: &Engine{Heap: heap.New(symbolic.NewMachine(g.World), nil)}, state: g.Start()}}
		}
		for _, w := range g.writes[writeKey{result, key}] {
			if w.field == nil || !g.Effects.IsAnotherMember(w.field, declaration) {
				observations = append(observations, w.Observation)
			}
		}
	}
	return observations
}

// keepsLength reports whether a storage location is only given new arrays, which are never resized or shared.
func (g *Fields) keepsLength(declaration *ast.Node, mentions []*ast.Node) bool {
	if declaration.Kind == ast.KindParameter || declaration.Initializer() != nil && !g.References.IsNewArray(declaration.Initializer()) ||
		declaration.Kind == ast.KindVariableDeclaration && g.Program.Declared(declaration).Usage().Exported {
		return false
	}
	return !slices.ContainsFunc(mentions, func(mention *ast.Node) bool {
		switch {
		case mention.Kind == ast.KindBindingElement, ast.IsExpression(mention) && !ir.IsWritten(mention):
			return g.References.ConfinementOf(mention) < escape.LengthKept
		case !ast.IsExpression(mention):
			return true
		}
		assignment := mention.Parent
		return !ast.IsAssignmentExpression(assignment, true) || assignment.Parent.Kind != ast.KindExpressionStatement || !g.References.IsNewArray(assignment.AsBinaryExpression().Right)
	})
}

// sibling is an unchanging number of the storage's object: a field, or a field's length.
type sibling func(x *Engine, this *symbolic.Value) *symbolic.Value

const maxSiblings = 6

func (g *Fields) siblings(fields []*ast.Node) (siblings []sibling) {
	for _, field := range fields {
		read := func(x *Engine, this *symbolic.Value) *symbolic.Value {
			return x.Member(this, x.FieldSymbol(field), ir.PropertyName(field.Name()))
		}
		t := g.Types.Declared(field)
		symbol := field.Symbol()
		if field.Kind == ast.KindParameter {
			symbol = g.Types.Property(field, field.Name().Text())
		}
		traits, h := g.Types.Traits(t), g.StorageOf(field)
		switch {
		case len(siblings) == maxSiblings, !g.Effects.IsImmutable(symbol), traits.Kinds.Meets(scalar.Nullish):
		case traits.Kinds.Within(scalar.Number):
			siblings = append(siblings, read)
		case traits.Shape == typing.Typed, traits.Shape == typing.String, h != nil && h.fixed,
			g.Annotated && symbolic.FrozenBy(g.Specs.Declared(field), true) != symbolic.Thawed && traits.Shape == typing.Array:
			siblings = append(siblings, func(x *Engine, this *symbolic.Value) *symbolic.Value {
				list := read(x, this)
				if list.Kinds == scalar.Undefined {
					return list
				}
				return x.Integer(x.Length(list, t))
			})
		}
	}
	return siblings
}

// storageTemplates compares a storage's number, or its list's length, with constants and with its object's unchanging numbers.
func (g *Fields) storageTemplates(h *Storage, fields []*ast.Node, isList bool) []template {
	b := g.B
	about, templates := numberTemplate, signTemplates()
	if isList {
		about, templates = lengthTemplate, []template{lengthTemplate(atLeast(1))}
	}
	siblings := g.siblings(fields)
	for _, s := range siblings {
		for _, relation := range []func(m, n *logic.Term) *logic.Term{b.Lt, b.Le, func(m, n *logic.Term) *logic.Term { return b.Le(n, m) }} {
			templates = append(templates, about(func(x *Engine, n *logic.Term, this *symbolic.Value) *logic.Term {
				limit := s(x, this)
				return b.And(x.Has(limit, scalar.Int), relation(n, limit.Payload))
			}))
		}
	}
	var constants []*logic.Term
	for _, use := range h.uses[:min(len(h.uses), maxSiblings)] {
		for _, limit := range use.x.limitsNear(use.firstComparison, func(*logic.Term) bool { return false }) {
			if !isList {
				constants = append(constants, b.Sub(limit, b.Int(1)))
			}
		}
	}
	for _, o := range h.guess.observations() {
		if o.value == nil || o.value.Kinds.Within(scalar.Nullish) {
			continue
		}
		o.x.Probe(o.state, func() {
			size := o.value.Payload
			if isList {
				size = o.x.Length(o.value, nil)
			}
			if _, constant := size.Const(); constant {
				constants = append(constants, size)
			} else if formula := o.x.inTermsOf(size, siblings, o.this); formula != nil && len(templates) < maxCandidates/2 {
				templates = append(templates, about(formula))
			}
		})
	}
	for _, constant := range symbolic.Distinct(constants)[:min(len(symbolic.Distinct(constants)), 4)] {
		templates = append(templates,
			about(func(_ *Engine, n *logic.Term, _ *symbolic.Value) *logic.Term { return b.Le(constant, n) }),
			about(func(_ *Engine, n *logic.Term, _ *symbolic.Value) *logic.Term { return b.Le(n, constant) }))
	}
	return templates
}

// inTermsOf returns the template that equates a number with the same computation on an object's siblings, or nil.
func (x *Engine) inTermsOf(size *logic.Term, siblings []sibling, this *symbolic.Value) func(*Engine, *logic.Term, *symbolic.Value) *logic.Term {
	if this == nil {
		return nil
	}
	standsFor := map[*logic.Term]sibling{}
	var atoms []*logic.Term
	for _, s := range siblings {
		if n := s(x, this).Payload; n.IsAtom() && standsFor[n] == nil {
			standsFor[n] = s
		}
	}
	expressible := true
	logic.Walk(size, func(t *logic.Term) bool {
		if standsFor[t] != nil {
			atoms = append(atoms, t)
		}
		expressible = expressible && (standsFor[t] != nil || !t.IsAtom())
		return standsFor[t] == nil
	})
	if !expressible {
		return nil
	}
	return func(x *Engine, n *logic.Term, this *symbolic.Value) *logic.Term {
		mapping, integers := map[*logic.Term]*logic.Term{}, x.B.True
		for _, atom := range atoms {
			v := standsFor[atom](x, this)
			mapping[atom], integers = v.Payload, x.B.And(integers, x.Has(v, scalar.Int))
		}
		return x.B.And(integers, x.B.Eq(n, x.B.Substitute(size, mapping)))
	}
}

// startsFilled reports whether a field may start with elements. One that starts empty has no useful invariant.
func startsFilled(field *ast.Node) bool {
	initializer := field.Initializer()
	return initializer == nil || !ast.IsEmptyArrayLiteral(ir.Innermost(initializer))
}

// AssumeResized assumes, as a field is read, the invariant of an array that its class resizes.
func (x *Engine) AssumeResized(at symbolic.Location, array *symbolic.Value) {
	if h := x.Fields.StorageOf(at.Field); h != nil && h.resized && !symbolic.IsRaw(at.Object) {
		x.AssumeGuess(h.guess, array, at.Object)
	}
}

// NoteResize proves that invariant again after a library call on the field.
func (x *Engine) NoteResize(call *ir.Instr, array *symbolic.Value) {
	if field := call.Args[1]; field.Op == ir.GetField && x.Checking() && x.Fields.sites.IsResized(field.Node) {
		x.NoteFieldWrite(field.Name, x.Types.Property(field.Node, field.Name), array, x.Arg(field, 0))
	}
}
