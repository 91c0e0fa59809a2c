package spec

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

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
		for _, text := range annotationsIn(c.text()) {
			m.addAll(parseDirectives(text, func(name string) bool { return file.Locals[name] != nil || m.types[name] != nil }), c)
		}
	}
	return m
}

// addAll adds the annotations of one comment.
func (m *module) addAll(all []*directive, c comment) {
	signatures := 0
	for i, d := range all {
		if d.origin, d.scope = c.Origin, c.scope; d.kind == signatureDirective {
			d.isListed, signatures = signatures > 0, signatures+1
		}
		// A word such as `immutable` goes with the signature after it.
		if rest := all[i:]; d.kind >= immutableDirective && signatures > 0 {
			if next := slices.IndexFunc(rest, func(other *directive) bool { return other.kind < immutableDirective }); next >= 0 && rest[next].kind == signatureDirective {
				d.isListed, d.name = true, rest[next].name
			}
		}
		m.add(d)
	}
}

func (m *module) add(d *directive) {
	m.directives = append(m.directives, d)
	switch {
	case d.kind == typeDirective:
		define(m.types, d)
	case d.kind == predicateDirective || d.kind == measureDirective:
		define(m.functions, d)
	case d.broken || d.kind == qualifierDirective:
	default:
		if d.fault = d.attach(); d.fault == nil {
			for _, own := range d.forEachOverload() {
				m.about[own.target] = append(m.about[own.target], own)
			}
		}
	}
}

func define(names map[string]*directive, d *directive) {
	if _, builtin := builtinArity[d.name]; builtin && d.kind != typeDirective {
		d.fault = &fault{message: fmt.Sprintf("`%s` is built in", d.name), help: "Choose another name."}
	} else if names[d.name] == nil {
		names[d.name] = d
	} else if d.fault == nil {
		d.fault = &fault{message: fmt.Sprintf("`%s` is already defined in this file", d.name), help: "Rename one of the two."}
	}
}

// attach finds the declaration that a directive is about.
func (d *directive) attach() *fault {
	if d.kind == invariantDirective {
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
	if d.kind == signatureDirective {
		return d.attachByName(candidates)
	}
	var node *ast.Node
	if len(candidates) > 0 {
		node = candidates[0]
	}
	switch {
	case d.kind == immutableDirective && node != nil && isField(node):
		d.target = node
	case d.kind == immutableDirective:
		return &fault{message: "`immutable` must stand before a field", help: "For a variable or parameter, use the type `Immutable<T>` or `IArray<T>`."}
	case d.kind == trustedDirective && functionOf(node) != nil:
		d.target = functionOf(node)
	case d.kind == trustedDirective:
		return &fault{message: "`trusted` must stand before a function", help: "Move it to the function whose signature is to be believed."}
	case d.kind == requiresDirective && functionOf(node) != nil:
		d.target = functionOf(node)
	case d.kind == requiresDirective:
		return &fault{message: "`requires` must stand before a function", help: "Move it to the function or method that has this precondition."}
	case node != nil && isMethod(node):
		d.target = node
	default:
		return &fault{message: "a receiver annotation must stand before a method", help: "Move it to the method whose `this` it describes."}
	}
	return nil
}

func (d *directive) attachByName(candidates []*ast.Node) *fault {
	if d.name == "" && len(candidates) == 0 {
		return &fault{message: "this signature does not stand before a function", help: "Put the comment directly before the function."}
	}
	for _, node := range candidates {
		if d.name == "" {
			d.name = declaredName(node)
		}
		if declaredName(node) != d.name {
			continue
		}
		if d.target = node; !ast.IsFunctionLike(node) && node.Kind != ast.KindBindingElement && node.Type() == nil && d.form.kind == functionForm {
			if function := functionOf(node); function != nil {
				d.target = function
			}
		}
		return nil
	}
	if len(candidates) == 0 {
		return &fault{
			message: fmt.Sprintf("`%s ::` does not stand before a function, method, field or variable", d.name),
			help:    fmt.Sprintf("Put the comment directly before the declaration of `%s`.", d.name),
		}
	}
	next := declaredName(candidates[0])
	return &fault{
		message: fmt.Sprintf("this annotation names `%s`, but the declaration after it is `%s`", d.name, next),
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
	return slices.DeleteFunc(found, func(node *ast.Node) bool { return declaredName(node) != d.name })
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
