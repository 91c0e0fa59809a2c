package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// isReachedByKey reports whether the program may use a member without naming it after a dot.
func (r *Resolver) isReachedByKey(member *ast.Node) bool {
	return r.isKeyedInFile(member) || r.IsIntrudedOn(member)
}

// IsIntrudedOn reports whether another file uses a `private` member as `object["name"]`.
func (r *Resolver) IsIntrudedOn(member *ast.Node) bool {
	return ast.HasSyntacticModifier(member, ast.ModifierFlagsPrivate) && slices.ContainsFunc(r.linked(member, survey.MemberName(member), survey.Intruding), func(d *survey.Definition) bool {
		return d.File != ast.GetSourceFileOfNode(member) && declares(r.types.Member(r.types.Of(d.Target), d.Name), member)
	})
}

func (r *Resolver) isKeyedInFile(member *ast.Node) bool {
	reached, known := r.keyed[member]
	if known || member.Name().Kind == ast.KindPrivateIdentifier {
		return reached
	}
	index, s := r.program.Index(ast.GetSourceFileOfNode(member)), keySearch{r, member, member.Name().Text()}
	reached = slices.ContainsFunc(index.Sites, s.isAccess) || slices.ContainsFunc(index.PatternKeys, s.isPattern) || slices.ContainsFunc(index.ThisUses, s.isSpread) ||
		slices.ContainsFunc(reflection, func(name string) bool { return slices.ContainsFunc(index.Accesses[name], s.isReflection) })
	r.keyed[member] = reached
	return reached
}

// reflection lists the functions of Object and Reflect that use members: first by a key, and from `assign` on all of them.
var reflection = []string{
	"get", "set", "defineProperty", "deleteProperty", "getOwnPropertyDescriptor",
	"assign", "values", "entries", "defineProperties", "getOwnPropertyDescriptors",
}

// keySearch tells which of a file's expressions may reach one member.
type keySearch struct {
	*Resolver
	member *ast.Node
	name   string
}

func (s keySearch) hasMember(object *ast.Node) bool {
	// Each member of a class asks about the same objects, long after their file is done.
	if s.indexed[object] == nil {
		s.indexed[object] = s.types.Of(ir.Innermost(object))
	}
	return declares(s.types.Member(s.indexed[object], s.name), s.member)
}

func (s keySearch) mayBeName(key *ast.Node) bool {
	traits := s.types.Traits(s.types.Of(key))
	return traits.Kinds.Meets(scalar.String) && (traits.Literals == nil || slices.Contains(traits.Literals, any(s.name)))
}

func (s keySearch) isAccess(site *ast.Node) bool {
	key := ir.KeyOf(site)
	return key != nil && key.Kind != ast.KindNumericLiteral && s.hasMember(site.Expression()) && s.mayBeName(key)
}

func (s keySearch) isPattern(key *ast.Node) bool {
	object := s.types.Subject(key.Parent)
	return (object == nil || declares(s.types.Member(object, s.name), s.member)) && s.mayBeName(key.Expression())
}

func (s keySearch) isSpread(this *ast.Node) bool {
	return this.Parent.Kind == ast.KindSpreadAssignment && s.hasMember(this)
}

func (s keySearch) isReflection(callee *ast.Node) bool {
	if callee.Parent.Kind != ast.KindCallExpression || callee.Kind != ast.KindPropertyAccessExpression {
		return false
	}
	function, arguments := callee.Name().Text(), callee.Parent.Arguments()
	if slices.Index(reflection, function) < slices.Index(reflection, "assign") {
		return ir.IsNamed(callee.Expression(), "Object", "Reflect") && len(arguments) > 1 && s.hasMember(arguments[0]) && s.mayBeName(arguments[1])
	}
	// What is assigned over an object of no particular type may be over this class's.
	return slices.ContainsFunc(arguments, s.hasMember) || function == "assign" && ir.IsNamed(callee.Expression(), "Object") && len(arguments) > 1 && s.isVague(s.types.Of(arguments[0])) &&
		slices.ContainsFunc(arguments[1:], func(source *ast.Node) bool { return s.types.Member(s.types.Of(source), s.name) != nil })
}
