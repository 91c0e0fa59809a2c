package frontend

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/digest"
)

// outline is a file as other files see it: its text, less the function bodies that no type depends on.
// An edit within one of those rechecks only the file itself, and the files whose proofs read that body.
type outline struct {
	sum digest.Sum
	// frame is sum, without the bodies from which only their function's result is inferred either.
	frame digest.Sum
	// ranges and sums describe the bodies that the frame leaves out, in order.
	ranges [][2]int
	sums   []digest.Sum
	// inferring holds the functions of those bodies that only the frame leaves out, by position in ranges.
	inferring map[int]*ast.Node
	// hasHeir is set if some class of the file extends or implements something.
	hasHeir bool
}

type outliner struct {
	text   string
	bodies []*ast.Node
	// declared holds the names declared outside the bodies, and assigned the names written within them.
	declared, assigned map[string]bool
	hasHeir            bool
	// inferring is nil, unless the frame is wanted.
	inferring map[int]*ast.Node
}

func outlineOf(file *ast.SourceFile, whole digest.Sum) outline {
	// In JavaScript, and after a syntax error, a body may declare anything.
	if file.IsDeclarationFile || !IsTypeScript(file.FileName()) || len(file.Diagnostics()) > 0 {
		return outline{sum: whole, frame: whole, hasHeir: !file.IsDeclarationFile && !ast.IsJsonSourceFile(file)}
	}
	result := leaveOutBodies(file, map[int]*ast.Node{})
	if result.frame = result.sum; len(result.inferring) > 0 {
		result.sum = leaveOutBodies(file, nil).sum
	}
	return result
}

// leaveOutBodies also leaves out the bodies that results are inferred from, if it has a map to list them in.
func leaveOutBodies(file *ast.SourceFile, inferring map[int]*ast.Node) outline {
	o := outliner{text: file.Text(), declared: map[string]bool{}, assigned: map[string]bool{}, inferring: inferring}
	o.visit(file.AsNode(), false)

	result := outline{hasHeir: o.hasHeir, inferring: inferring}
	hasher, from := digest.New(), 0
	for _, body := range o.bodies {
		// Whether a method uses `this` decides when inference looks at it.
		hasher.Add(o.text[from:body.Pos()], strconv.FormatBool(body.Parent.Flags&ast.NodeFlagsContainsThis != 0))
		result.sums = append(result.sums, digest.Of(o.text[body.Pos():body.End()]))
		result.ranges = append(result.ranges, [2]int{body.Pos(), body.End()})
		from = body.End()
	}
	hasher.Add(o.text[from:])
	// Whether a variable, field or function is ever written decides what may be believed of it.
	for _, name := range slices.Sorted(maps.Keys(o.assigned)) {
		if o.declared[name] {
			hasher.Add(name)
		}
	}
	result.sum = hasher.Sum()
	return result
}

// visit finds the bodies below a node. It is sealed if no type is inferred from the node.
func (o *outliner) visit(node *ast.Node, sealed bool) {
	if name := node.Name(); name != nil && ast.IsDeclaration(node) && (ast.IsMemberName(name) || ast.IsStringLiteral(name)) {
		o.declared[name.Text()] = true
	}
	switch node.Kind {
	case ast.KindHeritageClause:
		o.hasHeir = o.hasHeir || ast.IsClassLike(node.Parent)
	case ast.KindVariableDeclaration, ast.KindPropertyDeclaration:
		sealed = sealed || node.Type() != nil
	case ast.KindExpressionStatement:
		// `f.name = value` and `this.name = value` give types, but a call gives none.
		sealed = sealed || ast.IsCallExpression(node.Expression())
	}
	var body *ast.Node
	infers := false
	if ast.IsFunctionLikeDeclaration(node) && node.Body() != nil {
		infers = !sealed && !signatureIsComplete(node)
		if (!infers || o.inferring != nil && infersOnlyItsResult(node)) && o.mayHide(node.Body()) {
			body = node.Body()
		}
	}
	node.ForEachChild(func(child *ast.Node) bool {
		if child == body {
			if infers {
				o.inferring[len(o.bodies)] = node
			}
			o.bodies = append(o.bodies, body)
		} else {
			o.visit(child, sealed)
		}
		return false
	})
}

// signatureIsComplete reports whether no type is inferred from a function's body.
func signatureIsComplete(function *ast.Node) bool {
	switch {
	case ast.IsConstructorDeclaration(function), function.BodyData().AsteriskToken != nil:
		// Assignments in a constructor type the fields, and yields take part in inference.
		return false
	case function.Type() != nil, ast.IsSetAccessorDeclaration(function):
		return true
	case ast.IsFunctionDeclaration(function), ast.IsMethodDeclaration(function) && ast.IsClassLike(function.Parent):
		// With no `return` it is void.
		return !ast.ForEachReturnStatement(function.Body(), func(*ast.Node) bool { return true })
	}
	return false
}

// infersOnlyItsResult reports whether a function's body gives no type but its result, whatever is expected of it.
func infersOnlyItsResult(function *ast.Node) bool {
	holder := function.Parent
	switch {
	case function.BodyData().AsteriskToken != nil:
		return false
	case ast.IsFunctionExpressionOrArrowFunction(function):
		return ast.IsVariableDeclaration(holder) && ast.IsIdentifier(holder.Name()) || ast.IsPropertyDeclaration(holder)
	}
	return ast.IsFunctionDeclaration(function) || ast.IsMethodDeclaration(function) && ast.IsClassLike(holder)
}

// mayHide notes what a body assigns, and reports whether it is free of what counts beyond the function:
// annotation comments and subclasses.
func (o *outliner) mayHide(body *ast.Node) bool {
	text := o.text[body.Pos():body.End()]
	if strings.Contains(strings.ReplaceAll(text, "/*@_", ""), "/*@") || strings.Contains(text, "@rsc") {
		return false
	}
	var hasSubclass ast.Visitor
	hasSubclass = func(node *ast.Node) bool {
		switch node.Kind {
		case ast.KindHeritageClause:
			return true
		case ast.KindIdentifier:
			o.noteWrite(node, node)
		case ast.KindPropertyAccessExpression:
			o.noteWrite(node, node.Name())
		case ast.KindElementAccessExpression:
			if key := node.AsElementAccessExpression().ArgumentExpression; ast.IsStringLiteralLike(key) {
				o.noteWrite(node, key)
			}
		}
		return node.ForEachChild(hasSubclass)
	}
	return !hasSubclass(body)
}

func (o *outliner) noteWrite(target, name *ast.Node) {
	outer := target
	for ast.IsOuterExpression(outer.Parent, ast.OEKAll) && outer.Parent.Expression() == outer {
		outer = outer.Parent
	}
	if ast.IsAssignmentTarget(outer) || outer.Parent.Kind == ast.KindDeleteExpression {
		o.assigned[name.Text()] = true
	}
}
