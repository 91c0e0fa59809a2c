package spec

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
	"github.com/rsc-verify/rsc/prelude"
)

// module holds the comment annotations of one file.
type module struct {
	isPrelude  bool
	directives []*directive
	// about lists the well-formed directives on each declaration.
	about map[*ast.Node][]*directive
	// types and functions hold the aliases, and the predicates and measures, by name.
	types, functions map[string]*directive
}

var unannotated = &module{}

func readModule(file *ast.SourceFile) *module {
	if prelude.Is(file.Text()) {
		return &module{isPrelude: true}
	}
	comments := findComments(file, "/*@", "@rsc")
	if len(comments) == 0 {
		return unannotated
	}
	m := &module{about: map[*ast.Node][]*directive{}, types: map[string]*directive{}, functions: map[string]*directive{}}
	for _, c := range comments {
		for _, text := range annotationsIn(c.Text()) {
			m.addAll(syntax.ParseComment(text, func(name string) bool { return file.Locals[name] != nil || m.types[name] != nil }), c)
		}
	}
	return m
}

// directive is an annotation in its place.
type directive struct {
	syntax.Annotation
	// isListed says that its comment has another signature before it, so that its declaration need not come next.
	isListed bool

	origin rtype.Origin
	// scope is the innermost node around the comment, and target the declaration that it is about.
	scope, target *ast.Node
	// fault is what is wrong with the text or its place.
	fault *fault
}

// addAll adds the annotations of one comment.
func (m *module) addAll(all []*syntax.Annotation, c comment) {
	signatures := 0
	for i, parsed := range all {
		d := &directive{Annotation: *parsed}
		if d.Problem != "" {
			d.fault = &fault{message: d.Problem, help: d.Help}
		}
		if d.origin, d.scope = c.Origin, c.scope; d.Kind == syntax.SignatureDirective {
			d.isListed, signatures = signatures > 0, signatures+1
		}
		// A word such as `immutable` goes with the signature after it.
		if rest := all[i:]; d.Kind >= syntax.ImmutableDirective && signatures > 0 {
			if next := slices.IndexFunc(rest, func(other *syntax.Annotation) bool { return other.Kind < syntax.ImmutableDirective }); next >= 0 && rest[next].Kind == syntax.SignatureDirective {
				d.isListed, d.Name = true, rest[next].Name
			}
		}
		m.add(d)
	}
}

func (m *module) add(d *directive) {
	m.directives = append(m.directives, d)
	switch {
	case d.Kind == syntax.TypeDirective:
		define(m.types, d)
	case d.Kind == syntax.PredicateDirective || d.Kind == syntax.MeasureDirective:
		define(m.functions, d)
	case d.Problem != "" || d.Kind == syntax.QualifierDirective:
	default:
		if d.fault = d.attach(); d.fault == nil {
			for _, own := range d.forEachOverload() {
				m.about[own.target] = append(m.about[own.target], own)
			}
		}
	}
}

func define(names map[string]*directive, d *directive) {
	if _, builtin := syntax.BuiltinArity[d.Name]; builtin && d.Kind != syntax.TypeDirective {
		d.fault = &fault{message: fmt.Sprintf("`%s` is built in", d.Name), help: "Choose another name."}
	} else if names[d.Name] == nil {
		names[d.Name] = d
	} else if d.fault == nil {
		d.fault = &fault{message: fmt.Sprintf("`%s` is already defined in this file", d.Name), help: "Rename one of the two."}
	}
}

// attach finds the declaration that a directive is about.
func (d *directive) attach() *fault {
	if d.Kind == syntax.InvariantDirective {
		d.target = d.scope
		if ast.IsClassElement(d.scope) && d.inHeadOf(d.scope) {
			d.target = d.scope.Parent
		}
		if !ast.IsClassLike(d.target) && !ast.IsInterfaceDeclaration(d.target) {
			return &fault{message: "an invariant must stand in a class or interface", help: "Move it between the braces, among the members."}
		}
		return nil
	}
	candidates := d.following()
	if d.isListed {
		candidates = d.listed()
	}
	if d.Kind == syntax.SignatureDirective {
		return d.attachByName(candidates)
	}
	var node *ast.Node
	if len(candidates) > 0 {
		node = candidates[0]
	}
	switch {
	case d.Kind == syntax.ImmutableDirective && node != nil && isField(node):
		d.target = node
	case d.Kind == syntax.ImmutableDirective:
		return &fault{message: "`immutable` must stand before a field", help: "For a variable or parameter, use the type `Immutable<T>` or `IArray<T>`."}
	case d.Kind == syntax.TrustedDirective && functionOf(node) != nil:
		d.target = functionOf(node)
	case d.Kind == syntax.TrustedDirective:
		return &fault{message: "`trusted` must stand before a function", help: "Move it to the function whose signature is to be believed."}
	case d.Kind == syntax.RequiresDirective && functionOf(node) != nil:
		d.target = functionOf(node)
	case d.Kind == syntax.RequiresDirective:
		return &fault{message: "`requires` must stand before a function", help: "Move it to the function or method that has this precondition."}
	case node != nil && isMethod(node):
		d.target = node
	default:
		return &fault{message: "a receiver annotation must stand before a method", help: "Move it to the method whose `this` it describes."}
	}
	return nil
}

func (d *directive) attachByName(candidates []*ast.Node) *fault {
	if d.Name == "" && len(candidates) == 0 {
		return &fault{message: "this signature does not stand before a function", help: "Put the comment directly before the function."}
	}
	for _, node := range candidates {
		if d.Name == "" {
			d.Name = declaredName(node)
		}
		if declaredName(node) != d.Name {
			continue
		}
		if d.target = node; !ast.IsFunctionLike(node) && node.Kind != ast.KindBindingElement && node.Type() == nil && d.Form.Kind == syntax.FunctionForm {
			if function := functionOf(node); function != nil {
				d.target = function
			}
		}
		return nil
	}
	if len(candidates) == 0 {
		return &fault{
			message: fmt.Sprintf("`%s ::` does not stand before a function, method, field or variable", d.Name),
			help:    fmt.Sprintf("Put the comment directly before the declaration of `%s`.", d.Name),
		}
	}
	next := declaredName(candidates[0])
	return &fault{
		message: fmt.Sprintf("this annotation names `%s`, but the declaration after it is `%s`", d.Name, next),
		help:    fmt.Sprintf("Write `%s :: ...`, or move the comment.", next),
	}
}

// inHeadOf reports whether the comment stands among a declaration's decorators and modifiers.
func (d *directive) inHeadOf(node *ast.Node) bool {
	if node.Kind == ast.KindVariableStatement || node.Kind == ast.KindVariableDeclarationList {
		return false
	}
	return node.Name() != nil && d.origin.End <= originOf(node.Name()).Start
}

// following returns the declarations that begin right after the comment.
func (d *directive) following() []*ast.Node {
	if d.inHeadOf(d.scope) {
		if found := declarationsIn(d.scope); found != nil {
			return found
		}
	}
	var found []*ast.Node
	next := scanner.SkipTrivia(d.origin.File.Text(), d.origin.End)
	d.scope.ForEachChild(func(child *ast.Node) bool {
		if child.End() <= next {
			return false
		}
		if child.Pos() <= next {
			found = declarationsIn(child)
		}
		return true
	})
	return found
}

// listed returns the declarations of the directive's name that come anywhere after the comment, in the same block or class.
func (d *directive) listed() (found []*ast.Node) {
	d.scope.ForEachChild(func(child *ast.Node) bool {
		if child.End() > d.origin.End {
			found = append(found, declarationsIn(child)...)
		}
		return false
	})
	return slices.DeleteFunc(found, func(node *ast.Node) bool { return declaredName(node) != d.Name })
}

func declarationsIn(node *ast.Node) (found []*ast.Node) {
	switch node.Kind {
	case ast.KindVariableStatement, ast.KindVariableDeclarationList, ast.KindObjectBindingPattern, ast.KindArrayBindingPattern:
		node.ForEachChild(func(child *ast.Node) bool {
			found = append(found, declarationsIn(child)...)
			return false
		})
	case ast.KindVariableDeclaration, ast.KindBindingElement, ast.KindParameter:
		if name := node.Name(); name != nil && ast.IsBindingPattern(name) {
			return declarationsIn(name)
		}
		return []*ast.Node{node}
	case ast.KindForStatement, ast.KindForOfStatement, ast.KindForInStatement:
		if node.Initializer() != nil {
			return declarationsIn(node.Initializer())
		}
	case ast.KindPropertyDeclaration, ast.KindPropertySignature:
		return []*ast.Node{node}
	case ast.KindPropertyAssignment:
		if functionOf(node) != nil {
			return []*ast.Node{node}
		}
	default:
		if ast.IsFunctionLike(node) {
			return []*ast.Node{node}
		}
	}
	return found
}

func declaredName(node *ast.Node) string {
	switch name := node.Name(); {
	case node.Kind == ast.KindConstructor || node.Kind == ast.KindConstructSignature:
		return "constructor"
	case name == nil && ast.HasSyntacticModifier(node, ast.ModifierFlagsDefault):
		return "default"
	case name == nil || ast.IsBindingPattern(name):
		return ""
	default:
		text, _ := ast.TryGetTextOfPropertyName(name)
		return text
	}
}

// functionOf returns the function that a declaration is, or is initialized with.
func functionOf(node *ast.Node) *ast.Node {
	if node == nil || ast.IsFunctionLike(node) {
		return node
	}
	switch node.Kind {
	case ast.KindVariableDeclaration, ast.KindPropertyDeclaration, ast.KindPropertyAssignment:
		if value := node.Initializer(); value != nil && ast.IsFunctionExpressionOrArrowFunction(ast.SkipParentheses(value)) {
			return ast.SkipParentheses(value)
		}
	}
	return nil
}

func isField(node *ast.Node) bool {
	return node.Kind == ast.KindPropertyDeclaration || node.Kind == ast.KindPropertySignature || isParameterProperty(node)
}

func isParameterProperty(node *ast.Node) bool {
	return node.Kind == ast.KindParameter && ast.IsParameterPropertyDeclaration(node, node.Parent)
}

func isMethod(node *ast.Node) bool {
	return ast.IsMethodOrAccessor(node) || node.Kind == ast.KindMethodSignature
}
