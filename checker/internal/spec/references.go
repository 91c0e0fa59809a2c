package spec

import (
	"maps"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/directives"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
)

// definition is an alias, in either spelling.
type definition struct {
	name       string
	parameters []string
	defaults   []*syntax.Form
	body       *syntax.Form
	scope      scope
	// One of these is what defines it.
	symbol    *ast.Symbol
	directive *directives.Directive
	// builtin says that the prelude or the standard library declares it.
	builtin bool

	checked bool
	fault   *directives.Fault
}

// referent is what a type's name stands for. At most one field is set.
type referent struct {
	binding    *scope
	definition *definition
	symbol     *ast.Symbol
}

// bound returns the binding of a reference to a parameter of the alias being expanded.
func (e *evaluation) bound(f *syntax.Form, s *scope) *scope {
	if f.Value.Op != rtype.Name {
		return nil
	}
	binding := s.find(f.Value.Text, bindsType)
	if binding != nil && f.Node != nil {
		// A function type inside the alias may have a type parameter of the same name.
		if symbol := e.Referenced(f.Node); symbol == nil || len(symbol.Declarations) == 0 || symbol.Declarations[0].Parent != s.at {
			return nil
		}
	}
	return binding
}

func (e *evaluation) referent(f *syntax.Form, s *scope) referent {
	if binding := e.bound(f, s); binding != nil {
		return referent{binding: binding}
	}
	path := f.Value.Path()
	var symbol *ast.Symbol
	switch {
	case f.Value.Op == rtype.This:
	case f.Node != nil:
		symbol = e.Referenced(f.Node)
	case path != nil:
		if d := e.module(s.comment.File).Types[path[0]]; d != nil && len(path) == 1 &&
			// In `type Flags = {Flags | ...}`, the inner name is TypeScript's.
			(s.alias != d || e.Lookup(d.Name, ast.SymbolFlagsType, s.at) == nil) {
			return referent{definition: e.commentAlias(d)}
		}
		symbol = e.LookupPath(path, ast.SymbolFlagsType, s.at)
		if symbol == nil && len(path) == 1 {
			if d := e.imported(s.comment.File, func(m *directives.File) *directives.Directive { return m.Types[path[0]] }); d != nil {
				return referent{definition: e.commentAlias(d)}
			}
			return referent{definition: e.preludeAliases()[path[0]]}
		}
	}
	if symbol != nil && symbol.Flags&ast.SymbolFlagsTypeAlias != 0 {
		return referent{definition: e.typeAlias(symbol)}
	}
	return referent{symbol: symbol}
}

func (r *Resolver) commentAlias(d *directives.Directive) *definition {
	if r.definitions[d] == nil {
		r.definitions[d] = &definition{
			name: d.Name, parameters: d.Parameters, body: d.Form, directive: d,
			scope: scope{at: d.Scope, comment: d.Origin, alias: d},
		}
	}
	return r.definitions[d]
}

func (r *Resolver) typeAlias(symbol *ast.Symbol) *definition {
	if known := r.definitions[symbol]; known != nil {
		return known
	}
	i := slices.IndexFunc(symbol.Declarations, ast.IsTypeOrJSTypeAliasDeclaration)
	if i < 0 {
		return nil
	}
	node := symbol.Declarations[i]
	d := &definition{name: symbol.Name, symbol: symbol, scope: scope{at: node}}
	r.definitions[symbol] = d
	if file := ast.GetSourceFileOfNode(node); r.module(file).IsPrelude {
		if shared := r.preludeAliases()[symbol.Name]; shared != nil {
			r.definitions[symbol] = shared
			return shared
		}
	} else {
		d.builtin = r.IsLibrary(file)
	}
	d.body = r.forms.Form(node.Type())
	for _, parameter := range node.TypeParameters() {
		d.parameters = append(d.parameters, parameter.Name().Text())
		d.defaults = append(d.defaults, r.forms.Form(parameter.AsTypeParameterDeclaration().DefaultType))
	}
	return d
}

// enter returns the scope of an alias's body, given the reference to it.
func (d *definition) enter(f *syntax.Form, s *scope) *scope {
	start := d.scope
	start.depth, start.user = s.depth+1, s
	inner := &start
	for i, name := range d.parameters {
		a := &argument{}
		if i < len(f.Parts) {
			a.form, a.scope = f.Parts[i], s
		} else if i < len(d.defaults) {
			a.form, a.scope = d.defaults[i], inner
		}
		inner = inner.with(scope{name: name, argument: a})
	}
	return inner
}

func (e *evaluation) reference(f *syntax.Form, s *scope) *rtype.Type {
	switch target := e.referent(f, s); {
	case target.binding != nil && target.binding.argument != nil:
		return e.argumentType(target.binding.argument)
	case target.binding != nil && target.binding.bound.IsRefined():
		return rtype.Merge(e.typeParameter(target.binding.typeParameter), target.binding.bound)
	case target.binding != nil:
		return e.typeParameter(target.binding.typeParameter)
	case target.definition != nil:
		return e.alias(target.definition, f, s)
	case target.symbol != nil:
		return e.nominal(target.symbol, f, s)
	case f.Node == nil && f.Value.Op != rtype.This:
		names := slices.Concat(slices.Collect(maps.Keys(e.module(s.comment.File).Types)), slices.Collect(maps.Keys(e.preludeAliases())),
			slices.Collect(maps.Keys(syntax.Keywords)), e.visible(s, ast.SymbolFlagsType))
		name := f.Value.String()
		e.fail(syntax.DidYouMean(name, names, "Declare or import it, or define it with `/*@ type "+name+" = ... */`."), "there is no type `%s`", name)
	}
	return nil
}

func (e *evaluation) argumentType(a *argument) *rtype.Type {
	if !a.evaluated && a.form != nil {
		// The argument was written outside the aliases being expanded, so meeting them again is no cycle.
		entered := e.expanding
		e.expanding = slices.Clip(entered[:min(a.scope.depth, len(entered))])
		a.typ, a.evaluated = e.typ(a.form, a.scope), true
		e.expanding = entered
	} else if a.typ != nil {
		a.typ.Contains(func(*rtype.Type) bool { return !e.step() }) // each use adds to the size
	}
	return a.typ
}

// typeParameter returns a use of a type parameter, which has the refinements of its bound.
func (r *Resolver) typeParameter(declaration *ast.Node) *rtype.Type {
	t := r.typeParameters[declaration]
	if t == nil {
		t = &rtype.Type{Parameter: declaration}
		r.typeParameters[declaration] = t
		if r.Any() {
			if bound := r.FromNode(declaration.AsTypeParameterDeclaration().Constraint); bound.IsRefined() {
				t = rtype.Merge(t, bound)
				r.typeParameters[declaration] = t
			}
		}
	}
	return t
}

func (e *evaluation) nominal(symbol *ast.Symbol, f *syntax.Form, s *scope) *rtype.Type {
	if symbol.Flags&ast.SymbolFlagsTypeParameter != 0 {
		return e.typeParameter(symbol.Declarations[0])
	}
	if symbol.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) == 0 {
		return nil
	}
	defer e.atMoment(false)()
	var arguments []*rtype.Type
	for i, part := range f.Parts {
		if t := e.typeArgument(part, s); t != nil {
			if arguments == nil {
				arguments = make([]*rtype.Type, len(f.Parts))
			}
			arguments[i] = t
		}
	}
	if (symbol.Name == "Array" || symbol.Name == "ReadonlyArray") && len(f.Parts) == 1 && e.DeclaredByLibrary(symbol) {
		if arguments == nil {
			return nil
		}
		return rtype.Seal(rtype.Type{Element: arguments[0]})
	}
	return e.named(symbol, arguments)
}

// named returns a class, interface or object type with the given arguments.
func (r *Resolver) named(symbol *ast.Symbol, arguments []*rtype.Type) *rtype.Type {
	refined := r.reaches(symbol, refinements)
	t := rtype.Seal(rtype.Type{Named: symbol, Arguments: arguments, Refined: refined})
	if !refined || r.opening[symbol] {
		return t
	}
	// Index and call signatures are not fields, so Named alone would not carry them.
	r.opening[symbol] = true
	defer delete(r.opening, symbol)
	instance := r.InstanceType(symbol)
	for _, info := range r.types.GetIndexInfosOfType(instance) {
		if node := info.Declaration(); node != nil && r.FromNode(node.Type()).IsRefined() {
			t.Element = r.FromNode(node.Type())
		}
	}
	if calls := r.types.GetCallSignatures(instance); len(calls) == 1 && r.Signature(calls[0].Declaration()).IsRefined() {
		t.Function = r.Signature(calls[0].Declaration())
	}
	return t
}

func (e *evaluation) alias(d *definition, f *syntax.Form, s *scope) *rtype.Type {
	required := len(d.parameters)
	for required > 0 && required <= len(d.defaults) && d.defaults[required-1] != nil {
		required--
	}
	if len(f.Parts) < required || len(f.Parts) > len(d.parameters) {
		if f.Node == nil && (d.directive == nil || d.directive.Problem == "") {
			e.fail("It is declared as `"+d.heading()+"`.", "`%s` takes %s, not %d", d.name, syntax.Count(len(d.parameters), "argument"), len(f.Parts))
		}
		if d.directive == nil || d.directive.Problem == "" {
			return nil
		}
	}
	if d.builtin {
		if t, ok := e.builtin(d, f, s); ok {
			return t
		}
	}
	inner := d.enter(f, s)
	recursive := slices.Contains(e.expanding, any(d))
	if d.symbol != nil && !e.reaches(d.symbol, annotations) {
		return e.plainAlias(d, inner, recursive)
	}
	if recursive && (d.symbol == nil || e.reaches(d.symbol, refinements)) {
		e.fail("Let the recursion pass through an interface or an object type.", "the refined type `%s` is defined in terms of itself", d.name)
	}
	if inner.depth > maxExpansion {
		e.fail("Name fewer aliases inside each other.", "aliases are nested deeper than the limit of %d", maxExpansion)
	}
	if recursive || e.fault != nil || e.inherit(d) {
		return nil
	}
	return e.expand(d, inner)
}

func (e *evaluation) expand(d *definition, inner *scope) *rtype.Type {
	e.expanding = append(e.expanding, d)
	defer func() { e.expanding = e.expanding[:len(e.expanding)-1] }()
	return e.typ(d.body, inner)
}

// plainAlias expands an alias that has no annotation of its own, as far as its arguments make that worth it.
func (e *evaluation) plainAlias(d *definition, inner *scope, recursive bool) *rtype.Type {
	var arguments []*rtype.Type
	matters, generic := false, false
	for binding := inner; binding.argument != nil; binding = binding.parent {
		t := e.argumentType(binding.argument)
		arguments = append(arguments, t)
		generic = generic || t != nil
		matters = matters || t.IsRefined() || t != nil && t.Access != rtype.Plain
	}
	if !generic {
		e.computed = e.computed || len(arguments) > 0 // as in ReturnType<typeof make>
		return nil
	}
	if recursive || inner.depth > maxExpansion || !matters && (inner.depth > maxPlainExpansion || e.steps > maxSteps/100) {
		return e.lose("a recursive alias", arguments...)
	}
	return e.expand(d, inner)
}

func (d *definition) heading() string {
	if len(d.parameters) == 0 {
		return d.name
	}
	return d.name + "<" + strings.Join(d.parameters, ", ") + ">"
}

// check returns what is wrong with an alias whatever its arguments.
func (r *Resolver) check(d *definition) *directives.Fault {
	if d.checked || d.builtin {
		return d.fault
	}
	d.checked = true
	if d.directive != nil && d.directive.Fault != nil {
		d.fault = d.directive.Fault
		return d.fault
	}
	e := evaluation{Resolver: r, moment: true}
	generic := *d
	generic.defaults = nil
	e.expand(d, generic.enter(&syntax.Form{}, &scope{depth: -1}))
	d.fault = e.fault
	return d.fault
}

// inherit fails if the alias is faulty. That is reported here only if nobody checks its file.
func (e *evaluation) inherit(d *definition) bool {
	cause := e.check(d)
	if cause != nil {
		file := ast.GetSourceFileOfNode(d.scope.at)
		e.fault = &directives.Fault{
			Message:   "`" + d.name + "` cannot be used: " + cause.Message,
			Help:      cause.Help,
			Inherited: !file.IsDeclarationFile && !e.program.IsSourceFileFromExternalLibrary(file),
		}
	}
	return cause != nil
}
