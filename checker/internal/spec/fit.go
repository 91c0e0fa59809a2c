package spec

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
	"github.com/rsc-verify/rsc/checker/internal/spec/typenodes"
)

// unfold follows aliases, arguments and refinements down to the form that gives a type its shape.
// It stops early at a built-in alias that stop accepts, and returns nil for an unknown argument.
func (e *evaluation) unfold(f *syntax.Form, s *scope, stop func(name string) bool) (*syntax.Form, *scope) {
	for range maxExpansion * 4 {
		if f != nil && f.Access == rtype.DeepImmutable && stop != nil && stop("Immutable") {
			return f, s
		}
		if f != nil && f.Kind == syntax.RefinedForm {
			f = f.Parts[0]
			continue
		}
		if f == nil || f.Kind != syntax.ReferenceForm {
			return f, s
		}
		target := e.referent(f, s)
		switch d := target.definition; {
		case target.binding != nil && target.binding.argument != nil:
			f, s = target.binding.argument.form, target.binding.argument.scope
		case d == nil || d.builtin && stop != nil && stop(d.name):
			return f, s
		case d.builtin && d.name == "Readonly" && len(f.Parts) == 1:
			f = f.Parts[0]
		default:
			f, s = d.body, d.enter(f, s)
		}
	}
	return nil, s
}

func (e *evaluation) isDeepImmutable(f *syntax.Form, s *scope) bool {
	found := false
	e.unfold(f, s, func(name string) bool {
		found = name == "Immutable"
		return found
	})
	return found
}

// checkedType returns the TypeScript type of a form, apart from type arguments, or nil if it is not known.
func (e *evaluation) checkedType(f *syntax.Form, s *scope) *checker.Type {
	if f != nil && f.Node != nil && s.depth == 0 && ast.IsTypeNode(f.Node) {
		return e.types.GetTypeFromTypeNode(f.Node)
	}
	f, s = e.unfold(f, s, nil)
	switch {
	case f == nil || !e.step():
		return nil
	case f.Kind == syntax.UnionForm && s.depth < maxExpansion:
		parts := make([]*checker.Type, len(f.Parts))
		for i, part := range f.Parts {
			if parts[i] = e.checkedType(part, s); parts[i] == nil {
				return nil
			}
		}
		return e.types.GetUnionType(parts)
	case (f.Kind == syntax.ArrayForm || f.Kind == syntax.TupleForm) && (f.Node == nil || !ast.IsTypeNode(f.Node)):
		return e.InstanceType(e.types.GetGlobalSymbol("Array", ast.SymbolFlagsType, nil))
	case f.Node != nil && ast.IsTypeNode(f.Node):
		return e.types.GetTypeFromTypeNode(f.Node)
	case f.Kind == syntax.KeywordForm:
		return e.keywordType(f.Name)
	case f.Kind == syntax.ReferenceForm:
		if target := e.referent(f, s); target.symbol != nil {
			return e.InstanceType(target.symbol)
		} else if target.binding != nil {
			return e.InstanceType(target.binding.typeParameter.Symbol())
		}
	}
	return nil
}

func (r *Resolver) keywordType(name string) *checker.Type {
	switch name {
	case "number":
		return r.types.GetNumberType()
	case "string":
		return r.types.GetStringType()
	case "boolean":
		return r.types.GetBooleanType()
	case "bigint":
		return r.types.GetBigIntType()
	case "symbol":
		return r.types.GetESSymbolType()
	case "null":
		return r.types.GetNullType()
	case "undefined", "void":
		return r.types.GetUndefinedType()
	}
	return nil
}

var literalTags = map[rtype.Op]string{rtype.Number: "number", rtype.String: "string", rtype.Boolean: "boolean"}

// tags returns what `typeof` may say of a form's values, with "null" for null.
func (e *evaluation) tags(f *syntax.Form, s *scope) []string {
	if t := e.checkedType(f, s); t != nil {
		return e.TagsOf(t)
	}
	switch f, s = e.unfold(f, s, nil); {
	case f == nil || !e.step():
	case f.Kind == syntax.LiteralForm:
		return []string{literalTags[f.Value.Op]}
	case f.Kind == syntax.FunctionForm:
		return []string{"function"}
	case f.Kind == syntax.ObjectForm:
		return []string{"object"}
	case f.Kind == syntax.UnionForm && s.depth < maxExpansion:
		var tags []string
		for _, part := range f.Parts {
			tags = append(tags, e.tags(part, s)...)
		}
		slices.Sort(tags)
		return slices.Compact(tags)
	}
	return symbols.EveryTag
}

// fit fails unless a comment's form has the shape of the TypeScript type of what.
func (e *evaluation) fit(f *syntax.Form, s *scope, t *checker.Type, what string) {
	if e.fault == nil && !e.fits(f, s, t, 0) {
		e.fail("An annotation refines the TypeScript type; change one of the two so that they agree.",
			"the annotation gives %s the type `%s`, which does not fit its TypeScript type `%s`", what, typenodes.Source(f), e.types.TypeToString(t))
	}
}

// fits compares shapes. It is lenient where no refinement could be misplaced.
func (e *evaluation) fits(f *syntax.Form, s *scope, t *checker.Type, depth int) bool {
	f, s = e.unfold(f, s, nil)
	if f == nil || depth > maxExpansion || !e.step() || t.Flags()&checker.TypeFlagsAny != 0 || e.partly && t.Flags()&checker.TypeFlagsUnknown != 0 {
		return true
	}
	forms := e.flatten(f, s, 0)
	types := t.Distributed()
	if len(forms) == 1 && len(types) <= 1 {
		return e.fitsMember(f, s, t, depth)
	}
	// Each member of either union must have a counterpart in the other.
	used := make([]bool, len(forms))
	for _, part := range types {
		covered := false
		for i, member := range forms {
			if e.fitsMember(member.form, member.scope, part, depth) {
				covered, used[i] = true, true
			}
		}
		if !covered && !e.partly {
			return false
		}
	}
	for i, member := range forms {
		if !used[i] && member.form.Name != "undefined" { // optional members and parameters are compared without it
			return false
		}
	}
	return true
}

func (e *evaluation) flatten(f *syntax.Form, s *scope, depth int) (members []argument) {
	if f, s = e.unfold(f, s, nil); f == nil || depth > maxExpansion || !e.step() {
		return []argument{{form: &syntax.Form{Kind: syntax.ComputedForm}}}
	}
	if f.Kind != syntax.UnionForm {
		return []argument{{form: f, scope: s}}
	}
	for _, part := range f.Parts {
		members = append(members, e.flatten(part, s, depth+1)...)
	}
	return members
}

func (e *evaluation) fitsMember(f *syntax.Form, s *scope, t *checker.Type, depth int) bool {
	if f.Kind != syntax.ReferenceForm && t.Flags()&checker.TypeFlagsInstantiable != 0 {
		if bound := e.types.GetBaseConstraintOfType(t); bound != nil && bound != t && bound.Flags()&checker.TypeFlagsUnknown == 0 {
			return e.fits(f, s, bound, depth+1)
		}
	}
	switch f.Kind {
	case syntax.KeywordForm, syntax.LiteralForm:
		if t.Flags()&checker.TypeFlagsNever != 0 {
			return true
		}
		return slices.Contains(e.tags(f, s), e.TagOf(t)) || len(e.tags(f, s)) == len(symbols.EveryTag)
	case syntax.ArrayForm:
		return e.fitsArray(f.Parts[0], s, t, depth)
	case syntax.TupleForm:
		if !checker.IsTupleType(t) {
			return false
		}
		elements := e.types.GetTypeArguments(t)
		return len(f.Members) == len(t.TargetTupleType().ElementInfos()) && !slices.ContainsFunc(indices(f.Members), func(i int) bool {
			return !f.Members[i].Rest && !e.fitsOptional(f.Members[i], s, elements[i], depth)
		})
	case syntax.ObjectForm:
		return e.fitsObject(f, s, t, depth)
	case syntax.FunctionForm:
		return e.fitsFunction(f, s, t, depth)
	case syntax.ReferenceForm:
		return e.fitsReference(f, s, t, depth)
	}
	return true
}

func indices[T any](items []T) []int {
	all := make([]int, len(items))
	for i := range all {
		all[i] = i
	}
	return all
}

func (e *evaluation) fitsOptional(m syntax.Member, s *scope, t *checker.Type, depth int) bool {
	if m.Optional {
		t = e.types.RemoveMissingOrUndefinedType(t)
	}
	return e.fits(m.Form, s, t, depth+1)
}

func (e *evaluation) fitsArray(element *syntax.Form, s *scope, t *checker.Type, depth int) bool {
	elements := e.types.GetNumberIndexType(t)
	return elements != nil && e.types.IsArrayLikeType(t) && e.fits(element, s, elements, depth+1)
}

func (e *evaluation) fitsObject(f *syntax.Form, s *scope, t *checker.Type, depth int) bool {
	if tag := e.TagOf(t); tag != "object" && tag != "function" {
		return len(f.Members) == 0 || f.Node != nil
	}
	return f.Node != nil && s.depth > 0 && e.inRecursiveAlias(f.Node) || !slices.ContainsFunc(f.Members, func(m syntax.Member) bool {
		if m.Kind == syntax.NamedMember && m.Name != "" {
			property := e.property(t, m.Name)
			return property == nil || m.Node == nil && !e.fitsOptional(m, s, e.types.GetTypeOfSymbol(property), depth)
		}
		infos := e.types.GetIndexInfosOfType(t)
		return m.Kind == syntax.IndexMember && (len(infos) == 0 || !e.fits(m.Form, s, infos[0].ValueType(), depth+1))
	})
}

func (e *evaluation) fitsFunction(f *syntax.Form, s *scope, t *checker.Type, depth int) bool {
	calls := e.types.GetCallSignatures(t)
	if len(calls) != 1 || f.Node != nil {
		return f.Node != nil && e.TagOf(t) == "function"
	}
	for _, name := range f.TypeParameters {
		s = s.with(scope{name: name, argument: &argument{}})
	}
	parameters := calls[0].Parameters()
	return len(parameters) == len(f.Members) && e.fits(f.Parts[0], s, e.types.GetReturnTypeOfSignature(calls[0]), depth+1) &&
		!slices.ContainsFunc(indices(parameters), func(i int) bool {
			return !e.fitsOptional(f.Members[i], s, e.types.GetTypeOfSymbol(parameters[i]), depth)
		})
}

func (e *evaluation) fitsReference(f *syntax.Form, s *scope, t *checker.Type, depth int) bool {
	target := e.referent(f, s)
	symbol := target.symbol
	if target.binding != nil {
		symbol = e.types.GetMergedSymbol(target.binding.typeParameter.Symbol())
	}
	if symbol == nil {
		return true
	}
	if (symbol.Name == "Array" || symbol.Name == "ReadonlyArray") && len(f.Parts) == 1 && e.DeclaredByLibrary(symbol) {
		return e.fitsArray(f.Parts[0], s, t, depth)
	}
	// Readonly<C> has the shape of C.
	for t.Symbol() != symbol && t.ObjectFlags()&checker.ObjectFlagsMapped != 0 && t.Alias() != nil && len(t.Alias().TypeArguments()) == 1 {
		t = t.Alias().TypeArguments()[0]
	}
	if t.Symbol() != symbol {
		declared := e.InstanceType(symbol)
		if symbol.Flags&ast.SymbolFlagsEnum != 0 {
			return t.Flags()&checker.TypeFlagsEnumLike != 0 && e.types.IsTypeAssignableTo(t, declared)
		}
		// Another type of the same members will do, unless the arguments would land in other places.
		return t.ObjectFlags()&checker.ObjectFlagsMapped != 0 || t.Symbol() != nil && t.Symbol().Name == "Readonly"+symbol.Name ||
			len(f.Parts) == 0 && e.types.IsTypeAssignableTo(t, declared)
	}
	if t.ObjectFlags()&checker.ObjectFlagsReference == 0 {
		return len(f.Parts) == 0
	}
	arguments := e.types.GetTypeArguments(t)[len(t.TargetInterfaceType().OuterTypeParameters()):]
	return len(f.Parts) <= len(arguments) && !slices.ContainsFunc(indices(f.Parts), func(i int) bool {
		return !e.fits(f.Parts[i], s, arguments[i], depth+1)
	})
}
