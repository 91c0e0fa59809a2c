package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// Basis is what an answer rests on, beyond types. Whoever remembers an answer from one file to the next keeps its
// Basis, and passes that to RelyOn at each use, so that the cache learns the same whichever file asked first.
type Basis struct {
	nodes     []*ast.Node
	ancestors []*ast.SourceFile
	questions []world.Question
	mentions  []verdict.Mention
	parts     []*Basis
	// definitions holds those that are in nodes already.
	definitions map[*survey.Definition]bool
	// search numbers the last gather that came by.
	search int
}

// Record sends all that is consulted from now on to a basis, and returns the one that it went to before.
func (r *Resolver) Record(into *Basis) (outer *Basis) {
	outer, r.basis = r.basis, into
	return outer
}

// RelyOn records that an earlier answer is used again.
func (r *Resolver) RelyOn(part *Basis) { r.basis.parts = appendUnlessRecent(r.basis.parts, part) }

// memo holds answers, each with what it rests on.
type memo[K comparable, V any] map[K]answer[V]

type answer[V any] struct {
	value V
	// basis is nil for most, which rest on types alone.
	basis *Basis
}

func remember[K comparable, V any](r *Resolver, answers memo[K, V], question K, compute func() V) V {
	known, found := answers[question]
	if !found {
		known.basis = r.recording(func() { known.value = compute() })
		answers[question] = known
	}
	if known.basis != nil {
		r.RelyOn(known.basis)
	}
	return known.value
}

// recording returns what some work rests on, or nil for nothing.
func (r *Resolver) recording(work func()) *Basis {
	b := r.spare
	if r.spare = nil; b == nil {
		b = &Basis{}
	}
	defer r.Record(r.Record(b))
	work()
	if len(b.nodes)+len(b.ancestors)+len(b.questions)+len(b.mentions)+len(b.definitions) > 0 || len(b.parts) > 1 {
		return b
	}
	var only *Basis
	if len(b.parts) == 1 {
		only = b.parts[0]
	}
	b.parts, r.spare = b.parts[:0], b
	return only
}

// Consult records that a verdict rests on a function's body, or on the file that declares a variable.
func (r *Resolver) Consult(node *ast.Node) {
	if root := ast.GetRootDeclaration(node); root.Kind == ast.KindParameter && !ast.IsParameterPropertyDeclaration(root, root.Parent) {
		// Only its function can use it.
		node = root.Parent
	}
	if node.Flags&ast.NodeFlagsAmbient == 0 {
		r.basis.nodes = appendUnlessRecent(r.basis.nodes, node)
	}
}

// ConsultFile records that a verdict rests on how a member's whole file uses it.
func (r *Resolver) ConsultFile(member *ast.Node) { r.Consult(ast.GetSourceFileOfNode(member).AsNode()) }

// ConsultMentions records that a verdict rests on every use of a name in the file that holds a node.
func (r *Resolver) ConsultMentions(node *ast.Node, name string) {
	r.basis.mentions = appendUnlessRecent(r.basis.mentions, verdict.Mention{File: ast.GetSourceFileOfNode(node), Name: name})
}

// Asked returns what was asked of the whole program, and the names that were searched for outside a file. Consulted forgets them.
func (r *Resolver) Asked(file *ast.SourceFile) ([]world.Question, []verdict.Mention) {
	mentions := gather(r, func(b *Basis) []verdict.Mention { return b.mentions })
	return gather(r, func(b *Basis) []world.Question { return b.questions }), slices.DeleteFunc(mentions, func(m verdict.Mention) bool { return m.File == file })
}

// appendUnlessRecent drops most repetitions, without the cost of a set.
func appendUnlessRecent[T comparable](list []T, item T) []T {
	if slices.Contains(list[max(0, len(list)-16):], item) {
		return list
	}
	return append(list, item)
}

// Ancestors returns the files that declare a class or interface whose subclasses were looked for. Consulted forgets them.
func (r *Resolver) Ancestors() []*ast.SourceFile {
	return gather(r, func(b *Basis) []*ast.SourceFile { return b.ancestors })
}

// Consulted returns what was consulted outside a file since the last call, directly or not.
func (r *Resolver) Consulted(file *ast.SourceFile) []*ast.Node {
	nodes := gather(r, func(b *Basis) []*ast.Node { return b.nodes })
	r.basis = &Basis{}
	return slices.DeleteFunc(nodes, func(node *ast.Node) bool { return ast.GetSourceFileOfNode(node) == file })
}

// gather lists, once each, the items of the present basis and of all its parts.
func gather[T comparable](r *Resolver, items func(*Basis) []T) (all []T) {
	r.searches++
	listed := map[T]bool{}
	for pending := []*Basis{r.basis}; len(pending) > 0; {
		basis := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; basis.search == r.searches {
			continue
		}
		basis.search, pending = r.searches, append(pending, basis.parts...)
		for _, item := range items(basis) {
			if !listed[item] {
				listed[item], all = true, append(all, item)
			}
		}
	}
	return all
}
