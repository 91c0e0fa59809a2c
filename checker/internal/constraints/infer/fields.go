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
	sites    *sites.Finder
	runs     Runs
	storages map[*ast.Node]*Storage
	objects  map[*ast.Node]*Object
	filled   map[*ast.Node]bool
	refs     map[*ir.Var]heap.Emptying
	writes   map[writeKey][]storageWrite
}

// writeKey is a unit's result, and a shared variable's declaration or a field's name.
type writeKey struct {
	unit *obligations.Result
	key  any
}

// Runs executes units, so that their writes are seen.
type Runs interface {
	Executed(unit *ast.Node) *obligations.Result
	InContext(caller *ast.Node, focus []*ast.Node) *obligations.Result
}

// NewFields returns an empty table.
func NewFields(w *symbolic.World, found *sites.Finder, runs Runs) *Fields {
	return &Fields{
		World: w, sites: found, runs: runs, refs: map[*ir.Var]heap.Emptying{},
		storages: map[*ast.Node]*Storage{}, objects: map[*ast.Node]*Object{}, filled: map[*ast.Node]bool{}, writes: map[writeKey][]storageWrite{},
	}
}

// Storage is a field or variable all of whose writes are in sight, so that its invariant can be inferred.
type Storage struct {
	guess *Guess
	// fixed says that the arrays that it holds never change length.
	fixed bool
	// resized says that they do, but only by calls such as `this.items.push(x)`, after each of which the invariant is proven again.
	resized bool
	// class and holder are those of its family.
	class  *ast.Symbol
	holder *ir.Var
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

// NoteWrite records a value that a shared variable is given, which its invariant must cover.
func (x *Engine) NoteWrite(variable *ast.Node, stored *symbolic.Value) {
	x.noteStorageWrite(variable, nil, stored, nil)
}

// NoteFieldWrite is NoteWrite for a field, by its name.
func (x *Engine) NoteFieldWrite(name string, field *ast.Symbol, stored, object *symbolic.Value) {
	x.noteStorageWrite(name, field, stored, object)
}

func (x *Engine) noteStorageWrite(key any, field *ast.Symbol, stored, object *symbolic.Value) {
	if x.Checking() && (x.record.Focus == nil || ast.IsNodeDescendantOf(x.Frame.Func.Node, x.record.Focus[0])) {
		w := storageWrite{x.Observe(stored, object), field}
		x.record.Commit(func(r *obligations.Result) {
			x.Fields.writes[writeKey{r, key}] = append(x.Fields.writes[writeKey{r, key}], w)
		})
	}
}

// AssumeStorage assumes the inferred invariant of a field or shared variable of a value read from it.
func (x *Engine) AssumeStorage(declaration *ast.Node, v, object *symbolic.Value) {
	if h := x.Fields.StorageOf(declaration); h != nil && !h.resized && (h.class == nil || x.isInstance(object, h.class)) && (h.holder == nil || x.isHeldIn(object, h.holder)) {
		h.uses = append(h.uses, storageUse{x, len(x.Comparisons)})
		if h.fixed && v.Frozen == symbolic.Thawed {
			v.Frozen = symbolic.FixedLength
		}
		x.AssumeGuess(h.guess, v, object)
	}
}

// isHeldIn reports whether an object is a constant's. Others may have its type, by way of `typeof`.
func (x *Engine) isHeldIn(object *symbolic.Value, holder *ir.Var) bool {
	return object != nil && x.annotations.ValueOf(holder).Payload == object.Payload
}

// isInstance reports whether a class's constructor has made an object that has its type.
func (x *Engine) isInstance(object *symbolic.Value, class *ast.Symbol) bool {
	f := x.Frame
	return x.Types.IsNominal(x.Types.GetDeclaredTypeOfSymbol(class)) ||
		f.This != nil && f.This.Payload == object.Payload && f.Func.Node.Parent == class.ValueDeclaration && !ast.IsStatic(f.Func.Node)
}

// StorageOf returns the storage location that a field's or shared variable's declaration is, or nil.
func (g *Fields) StorageOf(declaration *ast.Node) *Storage {
	h, known := g.storages[declaration]
	if !known {
		if g.MayBeStorage(declaration) {
			h = g.newStorage(declaration)
		}
		g.storages[declaration] = h
	}
	return h
}

// MayBeStorage reports whether a declaration is of a number or a list, of which an invariant may be inferred.
func (g *Fields) MayBeStorage(declaration *ast.Node) bool {
	if declaration.Name() == nil || !ast.IsMemberName(declaration.Name()) || ast.IsStatic(declaration) || !isData(declaration) && declaration.Kind != ast.KindVariableDeclaration {
		return false
	}
	if ast.GetSourceFileOfNode(declaration) != g.File && (declaration.Kind == ast.KindVariableDeclaration || !g.Effects.KnowsProgram()) {
		return false
	}
	traits := g.Types.Traits(g.Types.Declared(declaration))
	return traits.Shape == typing.Array || traits.Shape == typing.Typed || isNumber(traits)
}

func isNumber(traits *typing.Traits) bool {
	return traits.Kinds.Meets(scalar.Number) && traits.Kinds.Within(scalar.Number|scalar.Nullish)
}

// isData reports whether a member holds a value, and runs no code.
func isData(member *ast.Node) bool {
	switch member.Kind {
	case ast.KindPropertyDeclaration, ast.KindPropertySignature, ast.KindPropertyAssignment, ast.KindShorthandPropertyAssignment:
		return ast.IsMemberName(member.Name()) && !ast.IsStatic(member) && !ast.HasAccessorModifier(member)
	}
	return member.Kind == ast.KindParameter && ast.IsParameterPropertyDeclaration(member, member.Parent)
}

// family is the declarations and the uses of a storage location.
type family struct {
	members, mentions []*ast.Node
	// named says that it was found by its name in one file, where an interface may describe it too.
	named bool
	// class is set if only its instances are covered, and not whatever else has its type.
	class *ast.Symbol
	// holder is set if only the object in that constant is.
	holder *ir.Var
}

// familyOf returns nil unless the program shows all that can read or write a field or variable.
func (g *Fields) familyOf(declaration *ast.Node) *family {
	own := []*ast.Node{declaration}
	switch {
	case declaration.Kind == ast.KindVariableDeclaration:
		return &family{members: own, mentions: g.Program.Declared(declaration).Usage().References}
	case declaration.Kind == ast.KindPropertyAssignment && isNumber(g.Types.Traits(g.Types.Declared(declaration))) && !g.Effects.KnowsProgram() && g.holderOf(declaration.Parent) != nil:
		f := &family{members: own, holder: g.holderOf(declaration.Parent)}
		for _, reference := range f.holder.Usage().References {
			if reference.Parent.Name().Text() == declaration.Name().Text() {
				f.mentions = append(f.mentions, reference.Parent)
			}
		}
		return f
	case ir.OwnerOf(declaration) != nil && declaration.Kind != ast.KindPropertySignature && g.Effects.IsFileLocal(declaration):
		g.Effects.ConsultFile(declaration)
		return &family{members: own, mentions: g.Effects.AccessesOf(declaration), named: true}
	}
	members, mentions, complete := g.Effects.Family(g.symbolOf(declaration))
	if !complete && g.Types.Traits(g.Types.Declared(declaration)).Shape != typing.Array && g.Effects.KeepsTestedValue(declaration, g.symbolOf(declaration)) {
		g.Effects.ConsultFile(declaration)
		return &family{members: own, mentions: g.Effects.AccessesOf(declaration), named: true, class: ir.OwnerOf(declaration)}
	}
	isKeyed := func(mention *ast.Node) bool {
		return mention.Kind == ast.KindElementAccessExpression && ir.IsWritten(mention)
	}
	if !complete || slices.ContainsFunc(members, func(member *ast.Node) bool { return !isData(member) }) || slices.ContainsFunc(mentions, isKeyed) {
		return nil
	}
	return &family{members: members, mentions: mentions}
}

// holderOf returns the constant that alone has a literal's object, and that closures use only to name its members, or nil.
func (g *Fields) holderOf(literal *ast.Node) *ir.Var {
	declaration := literal.Parent
	if declaration.Kind != ast.KindVariableDeclaration || declaration.Type() != nil || !ast.IsIdentifier(declaration.Name()) || ast.GetSourceFileOfNode(literal) != g.File ||
		slices.ContainsFunc(literal.Properties(), func(member *ast.Node) bool { return !isData(member) }) {
		return nil
	}
	v := g.Program.Declared(declaration)
	if usage := v.Usage(); !usage.Captured || usage.Exported || usage.Reassigned || slices.ContainsFunc(usage.References, func(reference *ast.Node) bool {
		// A call would hand the object over as `this`.
		member := ir.Outermost(reference.Parent)
		return !ast.IsPropertyAccessExpression(reference.Parent) || member.Parent.Kind == ast.KindTaggedTemplateExpression || ast.IsCallExpression(member.Parent) && member.Parent.Expression() == member
	}) {
		return nil
	}
	return v
}

// maxFamily bounds the declarations and uses in other files that one invariant may rest on.
const maxFamily = 48

func (g *Fields) newStorage(declaration *ast.Node) *Storage {
	f := g.familyOf(declaration)
	if f == nil || !f.named && isData(declaration) && len(f.members)+len(f.mentions) > maxFamily {
		return nil
	}
	traits := g.Types.Traits(g.Types.Declared(declaration))
	h := &Storage{class: f.class, holder: f.holder, fixed: traits.Shape == typing.Array && g.keepsLength(f.members, f.mentions)}
	if isData(declaration) && !h.fixed && traits.Shape == typing.Array && !slices.ContainsFunc(f.members, startsEmpty) {
		h.resized = g.keepsLength(f.members, slices.DeleteFunc(slices.Clone(f.mentions), g.sites.IsResized))
	}
	isList := h.fixed || h.resized || traits.Shape == typing.Typed
	if !isList && !isNumber(traits) {
		return nil
	}
	h.guess = &Guess{inflow: func() []Observation { return g.writesTo(declaration, f) }}
	h.guess.templates = func() []template {
		if !isData(declaration) || len(f.members) > 1 {
			return g.storageTemplates(h, nil, isList)
		}
		return g.storageTemplates(h, slices.DeleteFunc(ir.FieldsOf(ir.OwnerOf(declaration)), func(other *ast.Node) bool { return other == declaration }), isList)
	}
	return h
}

// writesTo executes the units that write a storage location, and returns what they write.
func (g *Fields) writesTo(declaration *ast.Node, f *family) (observations []Observation) {
	var key any = declaration
	var places, units []*ast.Node
	if isData(declaration) {
		key = ir.PropertyName(declaration.Name())
	}
	for _, member := range f.members {
		if member.Kind != ast.KindPropertySignature {
			places = append(places, member.Name())
		}
	}
	for _, place := range append(places, f.mentions...) {
		switch {
		case !slices.Contains(places, place) && !ir.IsWritten(place) && !g.sites.IsResized(place):
		case g.sites.IsInTrusted(place), place.Parent.Kind == ast.KindDeleteExpression:
			return g.unfollowed()
		default:
			units = append(units, ir.Unit(place))
		}
	}
	isMember := func(d *ast.Node) bool { return slices.Contains(f.members, d) }
	for _, unit := range symbolic.Distinct(units) {
		g.Effects.Consult(unit)
		var writes []storageWrite
		for _, result := range g.executeAsCalled(unit) {
			if result.Failure != "" {
				return g.unfollowed()
			}
			writes = append(writes, g.writes[writeKey{result, key}]...)
		}
		for _, w := range writes {
			if w.field == nil || slices.ContainsFunc(w.field.Declarations, isMember) || f.named && w.this != nil && !g.Effects.IsAnotherMember(w.field, declaration) {
				observations = append(observations, w.Observation)
			}
		}
	}
	return observations
}

// maxWritersCallers bounds the functions that are executed for the arguments of one that writes a storage location.
const maxWritersCallers = 8

// executeAsCalled executes a unit within each of its callers, if they are few and all known, and otherwise for any arguments.
func (g *Fields) executeAsCalled(unit *ast.Node) (results []*obligations.Result) {
	var callers []*ast.Node
	if declaration := g.Program.Func(unit).Declaration; declaration != nil && ast.IsFunctionLike(declaration) && len(declaration.Parameters()) > 0 {
		calls, _ := g.Effects.Callers(unit)
		for _, call := range calls {
			callers = append(callers, ir.Unit(call))
		}
	}
	if callers = symbolic.Distinct(callers); len(callers) <= maxWritersCallers && !slices.Contains(callers, unit) {
		for _, caller := range callers {
			results = append(results, g.runs.InContext(caller, []*ast.Node{unit}))
		}
	}
	if len(results) == 0 || slices.ContainsFunc(results, func(r *obligations.Result) bool { return r.Failure != "" || r.Incomplete }) {
		return []*obligations.Result{g.runs.Executed(unit)}
	}
	return results
}

// unfollowed stands for a write that could not be followed, of which no template holds.
func (g *Fields) unfollowed() []Observation {
	return []Observation{{x: &Engine{Heap: heap.New(symbolic.NewMachine(g.World), nil)}, state: g.Start()}}
}

// NoteLiteral is NoteFieldWrite for the members of an object literal.
func (x *Engine) NoteLiteral(literal *ir.Instr) {
	if !x.Checking() || literal.Node.Kind != ast.KindObjectLiteralExpression || !x.Effects.KnowsProgram() && x.Fields.holderOf(literal.Node) == nil {
		return
	}
	for i := 0; i < len(literal.Args); i += 2 {
		if key := literal.Args[i]; key != nil {
			if name, named := key.Literal.(string); named && literal.Node.Symbol().Members[name] != nil {
				x.NoteFieldWrite(name, literal.Node.Symbol().Members[name], x.Arg(literal, i+1), nil)
			}
		}
	}
}

// keepsLength reports whether a storage location is only given new arrays, which are never resized or shared.
func (g *Fields) keepsLength(declarations, mentions []*ast.Node) bool {
	for _, d := range declarations {
		if d.Kind == ast.KindParameter || valueOf(d) != nil && !g.isNewArray(valueOf(d)) ||
			d.Kind == ast.KindVariableDeclaration && g.Program.Declared(d).Usage().Exported {
			return false
		}
	}
	return !slices.ContainsFunc(mentions, func(mention *ast.Node) bool {
		switch {
		case mention.Kind == ast.KindBindingElement, ast.IsExpression(mention) && !ir.IsWritten(mention):
			return g.References.ConfinementOf(mention) < escape.LengthKept
		case !ast.IsExpression(mention):
			return true
		}
		assignment := mention.Parent
		return !ast.IsAssignmentExpression(assignment, true) || assignment.Parent.Kind != ast.KindExpressionStatement || !g.isNewArray(assignment.AsBinaryExpression().Right)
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
		traits, h := g.Types.Traits(t), g.StorageOf(field)
		switch {
		case len(siblings) == maxSiblings, !g.Effects.NeverChanges(g.symbolOf(field)), traits.Kinds.Meets(scalar.Nullish):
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

// startsEmpty reports whether a field starts with no elements, and so has no useful invariant.
func startsEmpty(field *ast.Node) bool {
	return valueOf(field) != nil && ast.IsEmptyArrayLiteral(ir.Innermost(valueOf(field)))
}

// valueOf returns the expression with which a member or variable starts, or nil.
func valueOf(declaration *ast.Node) *ast.Node {
	if declaration.Kind == ast.KindShorthandPropertyAssignment {
		return declaration.Name()
	}
	return declaration.Initializer()
}

// isNewArray reports whether an expression makes an array, or is the last use of a local constant that has kept one to itself.
func (g *Fields) isNewArray(node *ast.Node) bool {
	if node = ir.Innermost(node); !ast.IsIdentifier(node) {
		return g.References.IsNewArray(node)
	}
	v := g.Program.Variable(node)
	if v == nil || v.Module || v.Usage().Captured || v.Initializer() == nil || !g.References.IsNewArray(v.Initializer()) {
		return false
	}
	loop := ast.FindAncestor(node, func(outer *ast.Node) bool { return ast.IsIterationStatement(outer, false) })
	return (loop == nil || loop.Contains(v.Declaration)) && !slices.ContainsFunc(v.Usage().References, func(other *ast.Node) bool {
		if other == node {
			return false
		}
		contract := g.Effects.ContractAt(other.Parent.Parent)
		isResized := other.Parent.Kind == ast.KindPropertyAccessExpression && contract != nil && contract.Changed == "this" && contract.Returns() == ""
		return other.Pos() > node.Pos() || !isResized && g.References.ConfinementOf(other) < escape.LengthKept
	})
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
