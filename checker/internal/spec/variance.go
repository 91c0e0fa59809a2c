package spec

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
)

// Flow is the set of ways in which values of a type parameter pass between a value and the code that holds it.
type Flow uint8

// The ways.
const (
	// Out is to the holder, as from a read-only field or a result.
	Out Flow = 1 << iota
	// In is from the holder, as an argument.
	In
	// Stored is from the holder into a field or element, where the alias rules see it.
	Stored
	// Unfollowed is by a type that cannot carry a refinement, such as Partial<T>.
	Unfollowed
)

// Reversed returns the flow of a function, given that of one of its parameters.
func (f Flow) Reversed() (reversed Flow) {
	if f&Out != 0 {
		reversed |= In
	}
	if f&(In|Stored) != 0 {
		reversed |= Out
	}
	return reversed | f&Unfollowed
}

// Through returns the flow of a generic type, given its variance and the flow of its argument.
func (f Flow) Through(variance Flow) (whole Flow) {
	if variance&Out != 0 {
		whole |= f
	}
	if variance&In != 0 {
		whole |= f.Reversed()
	}
	if variance&Stored != 0 && f != 0 {
		whole |= Stored
	}
	return whole
}

// FlowOf returns how values of a type parameter pass through a type.
func (r *Resolver) FlowOf(t *rtype.Type, parameter *ast.Node) Flow {
	return flowOf(t, parameter, r.Variance)
}

func flowOf(t *rtype.Type, parameter *ast.Node, variance func(*ast.Symbol, int) Flow) (flow Flow) {
	if t == nil {
		return 0
	}
	of := func(part *rtype.Type) Flow { return flowOf(part, parameter, variance) }
	if t.Parameter == parameter {
		flow |= Out
	}
	if slices.Contains(t.Hidden, parameter) {
		flow |= Unfollowed
	}
	held := of(t.Element)
	for _, part := range t.Tuple {
		held |= of(part)
	}
	for _, part := range t.Fields {
		held |= of(part)
	}
	if flow |= held; held&Out != 0 && t.Access < rtype.ReadOnly {
		flow |= Stored
	}
	for _, alternative := range t.Alternatives {
		flow |= of(alternative.Type)
	}
	for position, argument := range t.Arguments {
		if inner := of(argument); inner != 0 {
			flow |= inner.Through(variance(t.Named, position))
		}
	}
	if t.Function != nil {
		flow |= of(t.Function.Result)
		for _, p := range t.Function.Params {
			flow |= of(p.Type).Reversed()
		}
	}
	return flow
}

// producers are the generic types of the standard library that only give out values.
var producers = []string{
	"Promise", "PromiseLike", "ReadonlyArray", "ReadonlyMap", "ReadonlySet", "ArrayLike", "Iterable", "AsyncIterable", "IterableIterator", "AsyncIterableIterator",
}

// maxVariances bounds the generic types that one question may lead to. Past it, values may pass in every way.
const maxVariances = 200

type varianceKey struct {
	symbol   *ast.Symbol
	position int
}

// Variance returns how the values of one of a class's or interface's type parameters pass through its instances.
func (r *Resolver) Variance(symbol *ast.Symbol, position int) Flow {
	key := varianceKey{symbol, position}
	flow, known := r.variances[key]
	if known {
		return flow
	}
	// Types mention each other, so their flows grow from nothing until they are stable.
	found := map[varianceKey]Flow{key: 0}
	for pending, grew := []varianceKey{key}, true; grew && len(pending) <= maxVariances; {
		grew = false
		for i := 0; i < len(pending) && len(pending) <= maxVariances; i++ {
			next := found[pending[i]] | r.membersFlow(pending[i], func(symbol *ast.Symbol, position int) Flow {
				other := varianceKey{symbol, position}
				if _, met := found[other]; !met {
					found[other], pending = 0, append(pending, other)
				}
				return found[other]
			})
			grew, found[pending[i]] = grew || next != found[pending[i]], next
		}
	}
	switch flow = found[key]; {
	case len(found) > maxVariances, flow&Unfollowed != 0:
		flow = Out | In | Stored | Unfollowed
	case flow == 0: // a declaration need not show its private members
		flow = Out | Stored
	}
	r.variances[key] = flow
	return flow
}

func (r *Resolver) membersFlow(key varianceKey, variance func(*ast.Symbol, int) Flow) (flow Flow) {
	parameters := r.parametersOf(key.symbol)
	switch {
	case key.position >= len(parameters):
		return 0
	case r.DeclaredByLibrary(key.symbol) && slices.Contains(producers, key.symbol.Name):
		return Out
	case r.DeclaredByLibrary(key.symbol):
		return Out | Stored
	}
	of := func(t *rtype.Type) Flow { return flowOf(t, parameters[key.position], variance) }
	for _, base := range r.bases(key.symbol) {
		flow |= of(base)
	}
	for _, member := range key.symbol.Members {
		for _, node := range member.Declarations {
			switch {
			case symbols.IsField(node):
				own := of(r.Declared(node))
				if flow |= own; own&Out != 0 && !ast.HasSyntacticModifier(node, ast.ModifierFlagsReadonly) && !r.IsImmutableField(node) {
					flow |= Stored
				}
			case node.Kind == ast.KindIndexSignature:
				flow |= of(rtype.ArrayOf(r.FromNode(node.Type())))
			case node.Kind == ast.KindConstructor || !ast.IsFunctionLike(node):
			case node.Body() != nil && of(rtype.FunctionOf(r.Signature(node)))&In != 0:
				flow |= Stored | of(rtype.FunctionOf(r.Signature(node)))&^In // what a body does with its argument is in sight
			default:
				flow |= of(rtype.FunctionOf(r.Signature(node)))
			}
		}
	}
	return flow
}
