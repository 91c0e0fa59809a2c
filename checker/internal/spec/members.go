package spec

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
)

// IsImmutableField reports whether nobody may write a field once its object is initialized: it is
// `readonly` in a class, or marked immutable, or redeclares a member of an interface that is so marked.
func (r *Resolver) IsImmutableField(declaration *ast.Node) bool {
	if declaration == nil || !isField(declaration) {
		return false
	}
	if declaration.Kind != ast.KindPropertySignature && ast.HasSyntacticModifier(declaration, ast.ModifierFlagsReadonly) {
		return true
	}
	return r.Any() && (r.markedImmutable(declaration) || slices.ContainsFunc(r.Overridden(declaration), func(base *ast.Node) bool {
		return base.Kind == ast.KindPropertySignature && r.markedImmutable(base)
	}))
}

func (r *Resolver) markedImmutable(declaration *ast.Node) bool {
	return slices.ContainsFunc(r.about(declaration), func(d *directive) bool { return d.Kind == syntax.ImmutableDirective })
}

// Ancestors returns the classes and interfaces that one extends or implements, directly or not, nearest first.
func (r *Resolver) Ancestors(symbol *ast.Symbol) []*ast.Symbol {
	if known, ok := r.ancestors[symbol]; ok {
		return known
	}
	all := []*ast.Symbol{symbol}
	var add func(t *checker.Type)
	add = func(t *checker.Type) {
		if t.IsIntersection() {
			for _, part := range t.Types() {
				add(part)
			}
		} else if t.Symbol() != nil && !slices.Contains(all, t.Symbol()) {
			all = append(all, t.Symbol())
		}
	}
	for i := 0; i < len(all); i++ {
		if all[i].Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) == 0 {
			continue
		}
		for _, base := range r.types.GetBaseTypes(r.InstanceType(all[i])) {
			add(base)
		}
		for _, declaration := range all[i].Declarations {
			if ast.IsClassLike(declaration) {
				for _, implemented := range ast.GetImplementsTypeNodes(declaration) {
					add(r.types.GetTypeFromTypeNode(implemented))
				}
			}
		}
	}
	r.ancestors[symbol] = slices.Clip(all[1:])
	return r.ancestors[symbol]
}

// Overridden returns the declarations of the same instance member in its class's or interface's Ancestors. Few statics have any.
func (r *Resolver) Overridden(member *ast.Node) []*ast.Node {
	found, ok := r.overridden[member]
	if ok {
		return found
	}
	owner := member.Parent
	if isParameterProperty(member) {
		owner = owner.Parent
	}
	switch {
	case owner == nil || !ast.IsClassOrInterfaceLike(owner) || member.Name() == nil || member.Symbol() == nil:
	case ast.IsStatic(member):
		if r.Any() {
			found = r.overriddenStatics(member)
		}
	default:
		for _, ancestor := range r.Ancestors(r.types.GetMergedSymbol(owner.Symbol())) {
			if inherited := ancestor.Members[member.Symbol().Name]; inherited != nil && inherited.Flags&ast.SymbolFlagsClassMember != 0 {
				found = append(found, inherited.Declarations...)
			}
		}
	}
	r.overridden[member] = found
	return found
}

// Invariants returns the invariants of a class or interface, with those of its Ancestors.
func (r *Resolver) Invariants(symbol *ast.Symbol) []rtype.Invariant {
	if symbol == nil || !r.reaches(symbol, refinements) {
		return nil
	}
	found, ok := r.invariants[symbol]
	if ok {
		return found
	}
	for _, owner := range append(r.Ancestors(symbol), symbol) {
		for _, declaration := range owner.Declarations {
			found = append(found, slices.DeleteFunc(r.ownInvariants(declaration), rtype.Invariant.IsRelation)...)
		}
	}
	r.invariants[symbol] = found
	return found
}

func (r *Resolver) ownInvariants(declaration *ast.Node) (found []rtype.Invariant) {
	for _, d := range r.about(declaration) {
		if d.Kind != syntax.InvariantDirective {
			continue
		}
		var predicate *rtype.Expr
		if r.evaluate(declaration, func() rtype.Origin { return d.origin }, func(e *evaluation) {
			e.moment = ast.IsClassLike(declaration)
			predicate = e.value(d.Value, &scope{at: declaration, comment: d.origin}).expr
			e.requirePrivateState(predicate, declaration)
		}) {
			found = append(found, rtype.Invariant{Predicate: predicate, Origin: d.origin})
		}
	}
	return found
}

// RefinedFields returns the instance fields of a class or interface whose Declared type is refined.
// A field that is redeclared appears once for each declaration that refines it.
func (r *Resolver) RefinedFields(symbol *ast.Symbol) []*ast.Node {
	if symbol == nil || !r.reaches(symbol, refinements) {
		return nil
	}
	found, ok := r.refinedFields[symbol]
	if ok {
		return found
	}
	for _, property := range r.types.GetPropertiesOfType(r.InstanceType(symbol)) {
		for _, declaration := range property.Declarations {
			for _, node := range append([]*ast.Node{declaration}, r.Overridden(declaration)...) {
				if isField(node) && r.Declared(node).IsRefined() && !slices.Contains(found, node) {
					found = append(found, node)
				}
			}
		}
	}
	r.refinedFields[symbol] = found
	return found
}

// ofMember returns what a member's own declaration says of it. A method is a function type.
func (r *Resolver) ofMember(property *ast.Symbol) *rtype.Type {
	if property == nil || len(property.Declarations) == 0 {
		return nil
	}
	node := property.Declarations[0]
	if node.Kind == ast.KindSetAccessor {
		node = property.Declarations[len(property.Declarations)-1]
	}
	if node.Kind != ast.KindGetAccessor && ast.IsFunctionLike(node) && len(property.Declarations) > 1 {
		return nil
	}
	return r.Contract(node)
}

// FromType returns the refinements that can be found from a TypeScript type alone: those written on
// the declarations of its classes, interfaces and members. tsc has erased all others.
func (r *Resolver) FromType(t *checker.Type) *rtype.Type {
	if found, known := r.checkedTypes[t]; known {
		return found
	}
	r.deepTypes = 0
	return r.fromType(t, 0)
}

const (
	// maxTypeDepth is how deep a type is unfolded before it is asked whether any refinement is in it.
	maxTypeDepth = 6
	// maxDeepTypes bounds the types that are unfolded further, since some grow without end. Past it, their refinements are Lost.
	maxDeepTypes = 500
)

func (r *Resolver) fromType(t *checker.Type, depth int) *rtype.Type {
	if t == nil || !r.Any() || t.Flags()&checker.TypeFlagsStructuredType == 0 {
		return nil
	}
	found, ok := r.checkedTypes[t]
	if !ok && depth > maxTypeDepth {
		if !r.typeReaches(t) {
			return nil
		}
		if r.deepTypes++; r.deepTypes > maxDeepTypes {
			return Unfollowable(&rtype.Type{Text: r.types.TypeToString(t)})
		}
	}
	if !ok {
		r.checkedTypes[t] = nil
		if found = r.recover(t, depth+1); found != nil && found.Text == "" {
			labelled := *found
			labelled.Text = r.types.TypeToString(t)
			found = &labelled
		}
		r.checkedTypes[t] = found
	}
	return found
}

func (r *Resolver) recover(t *checker.Type, depth int) (found *rtype.Type) {
	each := func(types []*checker.Type) (parts []*rtype.Type) {
		for _, part := range types {
			parts = append(parts, r.fromType(part, depth))
		}
		if slices.ContainsFunc(parts, (*rtype.Type).IsRefined) {
			return parts
		}
		return nil
	}
	switch symbol := t.Symbol(); {
	case t.IsUnion():
		if present := r.types.GetNonNullableType(t); present != t {
			return r.fromType(present, depth).OrNullish()
		}
		var alternatives []rtype.Alternative
		for i, part := range each(t.Types()) {
			alternatives = append(alternatives, rtype.AlternativesOf(part, r.tagsOf(t.Types()[i]), t.Types()[i])...)
		}
		return rtype.Seal(rtype.Type{Alternatives: alternatives})
	case t.IsIntersection():
		for _, part := range each(t.Types()) {
			found = (&evaluation{Resolver: r}).intersect(found, part)
		}
		return found
	case r.types.IsArrayType(t):
		return rtype.Seal(rtype.Type{Element: r.fromType(r.types.GetTypeArguments(t)[0], depth)})
	case checker.IsTupleType(t):
		return rtype.Seal(rtype.Type{Tuple: each(r.types.GetTypeArguments(t)[:t.TargetTupleType().FixedLength()])})
	case t.ObjectFlags()&checker.ObjectFlagsReference != 0 && symbol != nil:
		return r.named(symbol, each(r.ownArguments(t)))
	case t.ObjectFlags()&checker.ObjectFlagsClassOrInterface != 0:
		return r.named(symbol, nil)
	case symbol != nil && symbol.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsModule|ast.SymbolFlagsEnum) != 0:
		return nil
	case symbol != nil && symbol.Flags&ast.SymbolFlagsTypeLiteral != 0 && len(symbol.Declarations) > 0 && r.inRecursiveAlias(symbol.Declarations[0]) && t.ObjectFlags()&checker.ObjectFlagsMapped == 0:
		return r.named(symbol, nil)
	}
	return r.recoverMembers(t, depth)
}

func (r *Resolver) recoverMembers(t *checker.Type, depth int) *rtype.Type {
	var result rtype.Type
	if symbol := t.Symbol(); symbol != nil && len(symbol.Declarations) == 1 && symbol.Declarations[0].Kind == ast.KindTypeLiteral {
		result.Literal = symbol.Declarations[0]
	}
	for _, property := range r.types.GetPropertiesOfType(t) {
		if len(property.Declarations) > 0 && r.isLibrary(ast.GetSourceFileOfNode(property.Declarations[0])) && isMethod(property.Declarations[0]) {
			continue
		}
		actual := r.types.GetTypeOfSymbol(property)
		declared := r.ofMember(property)
		if declared.IsRefined() && r.keepsType(property.Declarations[0], actual) {
			if t.ObjectFlags()&checker.ObjectFlagsMapped != 0 || t.Symbol() != property.Declarations[0].Parent.Symbol() {
				declared = declared.Rewrite(forgetThis) // a copy may lack the members that it speaks of
			}
			if r.types.IsNullableType(actual) || property.Flags&ast.SymbolFlagsOptional != 0 {
				declared = declared.OrNullish()
			}
		} else {
			declared = r.fromType(actual, depth)
		}
		if declared.IsRefined() {
			if result.Fields == nil {
				result.Fields = map[string]*rtype.Type{}
			}
			result.Fields[property.Name] = declared
		}
	}
	for _, info := range r.types.GetIndexInfosOfType(t) {
		result.Element = r.fromType(info.ValueType(), depth)
	}
	if calls := r.types.GetCallSignatures(t); len(calls) == 1 {
		result.Function = r.recoverSignature(calls[0], depth)
	}
	return rtype.Seal(result)
}

// recoverSignature returns a function's contract, with the result that tsc infers if none is written, or nil if it says nothing.
func (r *Resolver) recoverSignature(call *checker.Signature, depth int) *rtype.Signature {
	declaration := call.Declaration()
	signature := r.Signature(declaration)
	if declaration != nil && declaration.Body() != nil && signature.Result == nil {
		if result := r.fromType(r.types.GetReturnTypeOfSignature(call), depth); result.IsRefined() {
			completed := *signature
			completed.Result, signature = result, &completed
		}
	}
	if !signature.IsRefined() {
		return nil
	}
	return signature
}

// keepsType reports whether a mapped type left a member with the kind of values that its declaration gives it.
func (r *Resolver) keepsType(declaration *ast.Node, actual *checker.Type) bool {
	original := r.types.GetNonNullableType(r.types.GetTypeOfSymbol(declaration.Symbol()))
	actual = r.types.GetNonNullableType(actual)
	return original == actual || r.types.IsTypeAssignableTo(original, actual) && slices.Equal(r.tagsOf(original), r.tagsOf(actual))
}

// IsImmutableProperty is IsImmutableField for a member of a type. Spreads and mapped types copy a
// field's declaration to members that may be writable, so the declaration alone does not tell.
func (r *Resolver) IsImmutableProperty(property *ast.Symbol) bool {
	if property == nil || len(property.Declarations) == 0 {
		return false
	}
	if property.CheckFlags&ast.CheckFlagsMapped != 0 && property.CheckFlags&ast.CheckFlagsReadonly == 0 ||
		property.CheckFlags&(ast.CheckFlagsMapped|ast.CheckFlagsSynthetic) == 0 && property.ValueDeclaration == nil {
		return false
	}
	return !slices.ContainsFunc(property.Declarations, func(d *ast.Node) bool { return !r.IsImmutableField(d) })
}
