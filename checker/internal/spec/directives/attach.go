package directives

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/spec/comments"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
	"github.com/rsc-verify/rsc/prelude"
)

// File holds the comment annotations of one file.
type File struct {
	IsPrelude bool
	All       []*Directive
	// About lists the well-formed directives on each declaration.
	About map[*ast.Node][]*Directive
	// Types and Functions hold the aliases, and the predicates and measures, by name.
	Types, Functions map[string]*Directive
}

// Unannotated stands for every file that has no annotation.
var Unannotated = &File{}

// Read finds and attaches the annotations of a file.
func Read(file *ast.SourceFile) *File {
	if prelude.Is(file.Text()) {
		return &File{IsPrelude: true}
	}
	found := comments.Annotated(file)
	if len(found) == 0 {
		return Unannotated
	}
	f := &File{About: map[*ast.Node][]*Directive{}, Types: map[string]*Directive{}, Functions: map[string]*Directive{}}
	for _, c := range found {
		for _, text := range c.Annotations() {
			f.addAll(syntax.ParseComment(text, func(name string) bool { return file.Locals[name] != nil || f.Types[name] != nil }), c)
		}
	}
	return f
}

// Directive is an annotation in its place.
type Directive struct {
	syntax.Annotation
	// isListed says that its comment has another signature before it, so that its declaration need not come next.
	isListed bool

	Origin rtype.Origin
	// Scope is the innermost node around the comment, and Target the declaration that it is about.
	Scope, Target *ast.Node
	// Fault is what is wrong with the text or its place.
	Fault *Fault
}

// addAll adds the annotations of one comment.
func (f *File) addAll(all []*syntax.Annotation, c comments.Comment) {
	signatures := 0
	for i, parsed := range all {
		d := &Directive{Annotation: *parsed}
		if d.Problem != "" {
			d.Fault = &Fault{Message: d.Problem, Help: d.Help}
		}
		if d.Origin, d.Scope = c.Origin, c.Scope; d.Kind == syntax.SignatureDirective {
			d.isListed, signatures = signatures > 0, signatures+1
		}
		// A word such as `immutable` goes with the signature after it.
		if rest := all[i:]; d.Kind >= syntax.ImmutableDirective && signatures > 0 {
			if next := slices.IndexFunc(rest, func(other *syntax.Annotation) bool { return other.Kind < syntax.ImmutableDirective }); next >= 0 && rest[next].Kind == syntax.SignatureDirective {
				d.isListed, d.Name = true, rest[next].Name
			}
		}
		f.add(d)
	}
}

func (f *File) add(d *Directive) {
	f.All = append(f.All, d)
	switch {
	case d.Kind == syntax.TypeDirective:
		define(f.Types, d)
	case d.Kind == syntax.PredicateDirective || d.Kind == syntax.MeasureDirective:
		define(f.Functions, d)
	case d.Problem != "" || d.Kind == syntax.QualifierDirective:
	default:
		if d.Fault = d.attach(); d.Fault == nil {
			for _, own := range d.forEachOverload() {
				f.About[own.Target] = append(f.About[own.Target], own)
			}
		}
	}
}

func define(names map[string]*Directive, d *Directive) {
	if _, builtin := syntax.BuiltinArity[d.Name]; builtin && d.Kind != syntax.TypeDirective {
		d.Fault = &Fault{Message: fmt.Sprintf("`%s` is built in", d.Name), Help: "Choose another name."}
	} else if names[d.Name] == nil {
		names[d.Name] = d
	} else if d.Fault == nil {
		d.Fault = &Fault{Message: fmt.Sprintf("`%s` is already defined in this file", d.Name), Help: "Rename one of the two."}
	}
}

// attach finds the declaration that a directive is about.
func (d *Directive) attach() *Fault {
	if d.Kind == syntax.InvariantDirective {
		d.Target = d.Scope
		if ast.IsClassElement(d.Scope) && d.inHeadOf(d.Scope) {
			d.Target = d.Scope.Parent
		}
		if !ast.IsClassLike(d.Target) && !ast.IsInterfaceDeclaration(d.Target) {
			return &Fault{Message: "an invariant must stand in a class or interface", Help: "Move it between the braces, among the members."}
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
	case d.Kind == syntax.ImmutableDirective && node != nil && symbols.IsField(node):
		d.Target = node
	case d.Kind == syntax.ImmutableDirective:
		return &Fault{Message: "`immutable` must stand before a field", Help: "For a variable or parameter, use the type `Immutable<T>` or `IArray<T>`."}
	case d.Kind == syntax.TrustedDirective && symbols.FunctionOf(node) != nil:
		d.Target = symbols.FunctionOf(node)
	case d.Kind == syntax.TrustedDirective:
		return &Fault{Message: "`trusted` must stand before a function", Help: "Move it to the function whose signature is to be believed."}
	case d.Kind == syntax.RequiresDirective && symbols.FunctionOf(node) != nil:
		d.Target = symbols.FunctionOf(node)
	case d.Kind == syntax.RequiresDirective:
		return &Fault{Message: "`requires` must stand before a function", Help: "Move it to the function or method that has this precondition."}
	case node != nil && symbols.IsMethod(node):
		d.Target = node
	default:
		return &Fault{Message: "a receiver annotation must stand before a method", Help: "Move it to the method whose `this` it describes."}
	}
	return nil
}

func (d *Directive) attachByName(candidates []*ast.Node) *Fault {
	if d.Name == "" && len(candidates) == 0 {
		return &Fault{Message: "this signature does not stand before a function", Help: "Put the comment directly before the function."}
	}
	for _, node := range candidates {
		if d.Name == "" {
			d.Name = symbols.DeclaredName(node)
		}
		if symbols.DeclaredName(node) != d.Name {
			continue
		}
		if d.Target = node; !ast.IsFunctionLike(node) && node.Kind != ast.KindBindingElement && node.Type() == nil && d.Form.Kind == syntax.FunctionForm {
			if function := symbols.FunctionOf(node); function != nil {
				d.Target = function
			}
		}
		return nil
	}
	if len(candidates) == 0 {
		return &Fault{
			Message: fmt.Sprintf("`%s ::` does not stand before a function, method, field or variable", d.Name),
			Help:    fmt.Sprintf("Put the comment directly before the declaration of `%s`.", d.Name),
		}
	}
	next := symbols.DeclaredName(candidates[0])
	return &Fault{
		Message: fmt.Sprintf("this annotation names `%s`, but the declaration after it is `%s`", d.Name, next),
		Help:    fmt.Sprintf("Write `%s :: ...`, or move the comment.", next),
	}
}

// inHeadOf reports whether the comment stands among a declaration's decorators and modifiers.
func (d *Directive) inHeadOf(node *ast.Node) bool {
	if node.Kind == ast.KindVariableStatement || node.Kind == ast.KindVariableDeclarationList {
		return false
	}
	return node.Name() != nil && d.Origin.End <= rtype.OriginOf(node.Name()).Start
}

// following returns the declarations that begin right after the comment.
func (d *Directive) following() []*ast.Node {
	if d.inHeadOf(d.Scope) {
		if found := declarationsIn(d.Scope); found != nil {
			return found
		}
	}
	var found []*ast.Node
	next := scanner.SkipTrivia(d.Origin.File.Text(), d.Origin.End)
	d.Scope.ForEachChild(func(child *ast.Node) bool {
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
func (d *Directive) listed() (found []*ast.Node) {
	d.Scope.ForEachChild(func(child *ast.Node) bool {
		if child.End() > d.Origin.End {
			found = append(found, declarationsIn(child)...)
		}
		return false
	})
	return slices.DeleteFunc(found, func(node *ast.Node) bool { return symbols.DeclaredName(node) != d.Name })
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
		if symbols.FunctionOf(node) != nil {
			return []*ast.Node{node}
		}
	default:
		if ast.IsFunctionLike(node) {
			return []*ast.Node{node}
		}
	}
	return found
}

// forEachOverload shares out a comment's several signatures among a function's overloads. If TypeScript declares
// none, they stay together.
func (d *Directive) forEachOverload() (shares []*Directive) {
	if d.Overloads == nil {
		return []*Directive{d}
	}
	if !ast.IsFunctionLike(d.Target) {
		d.Fault = &Fault{Message: fmt.Sprintf("`%s` has several signatures, but is not a function's declaration", d.Name), Help: "Declare it with `function`."}
		return nil
	}
	declared := symbols.OverloadsOf(d.Target)
	if len(declared) == 0 || len(declared) == 1 && declared[0] == d.Target {
		return []*Directive{d}
	}
	if len(declared) != len(d.Overloads) {
		d.Fault = &Fault{
			Message: fmt.Sprintf("the annotation has %s, but `%s` has %s", syntax.Count(len(d.Overloads), "signature"), d.Name, syntax.Count(len(declared), "overload")),
			Help:    "Give one signature for each overload, in the same order.",
		}
		return nil
	}
	for i, target := range declared {
		share := *d
		share.Target, share.Form, share.Overloads = target, d.Overloads[i], nil
		shares = append(shares, &share)
	}
	return shares
}
