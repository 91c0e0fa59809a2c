package effects

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// origin is where a value comes from, as far as one function's text shows.
type origin struct {
	root Root
	// fresh values were made by this call, so its caller knows nothing about them.
	fresh bool
	// function is the node of a closure.
	function *ast.Node
	absent   bool
}

// summarizer adds the operations of one function to its summary.
type summarizer struct {
	*Analysis
	fn        *ir.Graph
	summary   *Summary
	summaryOf func(*ast.Node) *Summary
	// origins holds that of each instruction so far, by ID.
	origins   []origin
	constants map[*ir.Var]origin
	// running holds the closures whose summaries are being merged.
	running []*ast.Node
}

// summarize reports whether the summary grew.
func (a *Analysis) summarize(fn *ir.Graph, summary *Summary, summaryOf func(*ast.Node) *Summary) bool {
	size := func() int { return len(summary.Changes) + len(summary.Keeps) + len(summary.Calls) }
	before, wasUnknown := size(), summary.Unknown
	a.Consult(fn.Node)
	summary.Unknown = summary.Unknown || fn.UsesArguments
	s := &summarizer{Analysis: a, fn: fn, summary: summary, summaryOf: summaryOf, origins: make([]origin, fn.Size), constants: map[*ir.Var]origin{}}
	for v := range fn.Values {
		if summary.Unknown {
			break
		}
		s.origins[v.ID] = s.instr(v)
	}
	return summary.Unknown != wasUnknown || !summary.Unknown && size() > before
}

func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

// instr adds what an instruction does, and returns the origin of its result.
func (s *summarizer) instr(v *ir.Value) (result origin) {
	switch v.Op {
	case ir.Const:
		return origin{fresh: true, absent: true}
	case ir.Param, ir.This:
		if result.root.This = v.Op == ir.This; v.Op == ir.Param {
			result.root.Param = int(v.Index) + 1
		}
		if s.fn.Async || s.fn.Generator {
			s.keep(result)
		}
	case ir.Load:
		return s.variable(v.Var)
	case ir.Declare, ir.Store:
		s.store(v)
	case ir.Return:
		s.keep(s.origin(v.Arg(0)))
	case ir.Closure:
		captured, this := s.program.Captures(s.program.Func(v.Node))
		for _, variable := range captured {
			s.keep(s.variable(variable))
		}
		if this {
			s.keep(origin{root: Root{This: true}})
		}
		return origin{fresh: true, function: v.Node}
	default:
		return s.operation(v, s.Operation(v))
	}
	return result
}

func (s *summarizer) operation(v *ir.Value, op Operation) origin {
	s.origins[v.ID].fresh = op.Fresh
	s.summary.Unknown = s.summary.Unknown || op.Unknown || op.Hosted
	for _, kept := range slices.Concat(op.Keeps, op.Escapes) {
		s.keep(s.origin(kept))
	}
	for _, flow := range op.Flows {
		if flow.From.Path == "" && !flow.Copies && flow.From.Value != op.Same {
			s.keep(s.origin(flow.From.Value))
		}
	}
	for _, write := range op.Writes {
		for _, change := range write.Changes {
			s.change(change, s.origin(write.Object))
		}
	}
	for _, change := range op.Platform {
		s.change(change, origin{})
	}
	for i := range op.Calls {
		s.invocation(&op.Calls[i])
	}
	if op.Same != nil {
		return s.origin(op.Same)
	}
	return origin{fresh: op.Fresh}
}

func (s *summarizer) origin(v *ir.Value) origin {
	if v == nil {
		return origin{absent: true}
	}
	return s.origins[v.ID]
}

func (s *summarizer) variable(v *ir.Var) origin {
	if v.Module && v.Declaration.Flags&ast.NodeFlagsAmbient == 0 {
		s.Consult(v.Declaration)
	}
	switch initializer := v.Initializer(); {
	case v.Usage().Reassigned:
		return origin{}
	case initializer != nil && initializer.Body() != nil:
		return origin{fresh: true, function: initializer}
	case v.Owner == s.fn.Node:
		return s.constants[v]
	}
	return origin{root: Root{Var: v}}
}

func (s *summarizer) keep(o origin) {
	if !o.fresh && o.root != (Root{}) {
		s.summary.Keeps = appendNew(s.summary.Keeps, o.root)
	}
}

func (s *summarizer) change(change Change, on origin) {
	if on.function != nil {
		on = origin{} // a function may have properties, and be older than this call
	}
	if !on.fresh && !on.absent {
		change.On = on.root
		s.summary.Changes = appendNew(s.summary.Changes, change)
	}
}

func (s *summarizer) store(v *ir.Value) {
	value, usage := s.origin(v.Arg(0)), v.Var.Usage()
	if !usage.Reassigned {
		s.constants[v.Var] = value
		return
	}
	s.keep(value)
	if usage.Shared && v.Var.Owner != s.fn.Node {
		s.change(Change{Region: Cell, Cell: v.Var}, origin{})
	}
}

func (s *summarizer) keepArguments(call *Invocation) {
	for _, argument := range call.Arguments {
		if argument.From.Path == "" {
			s.keep(s.origin(argument.From.Value))
		}
	}
}

func (s *summarizer) invocation(call *Invocation) {
	for _, function := range call.Callee.Functions {
		s.merge(function, call)
	}
	switch {
	case call.Callee.Declared != nil && len(call.Callee.Functions) == 0:
		s.keep(s.origin(call.Receiver))
		s.keepArguments(call)
	case len(call.Callee.Functions) > 0, call.Later:
	case call.Function == nil, call.Site.Op == ir.New && call.IsDirect():
		s.summary.Unknown = true
	default:
		s.keep(s.origin(call.Receiver))
		s.keepArguments(call)
		if function := s.origin(call.Function); s.isKnown(function) || !call.IsDirect() || !s.mergeCandidates(call.Site.Node) {
			s.invoke(function)
		}
	}
}

// isKnown reports whether a function value is in sight, or left to the caller.
func (s *summarizer) isKnown(function origin) bool {
	return function.absent || function.function != nil || function.root.Param > 0 || function.root.Var != nil && !function.root.Var.Module
}

// mergeCandidates adds what the functions do that the whole program may bring to a call, and reports whether it shows them all.
func (s *summarizer) mergeCandidates(call *ast.Node) bool {
	candidates := s.Candidates(call)
	for _, function := range candidates {
		callee := s.summaryOf(function)
		s.RelyOn(&callee.basis)
		s.summary.Unknown = s.summary.Unknown || callee.Unknown || len(callee.Calls) > 0
		for _, change := range callee.Changes {
			change.Lasting = change.Cell != nil
			s.change(change, origin{})
		}
	}
	return len(candidates) > 0
}

// invoke accounts for a call of a function value on arguments that have escaped.
func (s *summarizer) invoke(function origin) {
	switch {
	case function.absent:
	case function.function != nil:
		if !slices.Contains(s.running, function.function) {
			s.running = append(s.running, function.function)
			s.mergeWith(function.function, func(Root) origin { return origin{} })
			s.running = s.running[:len(s.running)-1]
		}
	case s.isKnown(function):
		s.summary.Calls = appendNew(s.summary.Calls, function.root)
	default:
		s.summary.Unknown = true
	}
}

func (s *summarizer) merge(function *ast.Node, call *Invocation) {
	declaration := s.program.Func(function).Declaration
	if declaration == nil || ir.TakesRest(declaration) || slices.ContainsFunc(call.Arguments, func(a Argument) bool { return a.Onwards }) {
		s.keepArguments(call)
	}
	s.mergeWith(function, func(root Root) origin {
		if root.This {
			return s.origin(call.Receiver)
		}
		for _, argument := range call.Arguments {
			if argument.Onwards {
				return origin{}
			} else if argument.Position == root.Param-1 {
				return s.origin(argument.From.Value)
			}
		}
		return origin{absent: true}
	})
}

// mergeWith adds a callee's summary, given where its parameters and `this` come from.
func (s *summarizer) mergeWith(function *ast.Node, passed func(Root) origin) {
	callee := s.summaryOf(function)
	s.RelyOn(&callee.basis)
	if callee.Unknown {
		s.summary.Unknown = true
		return
	}
	translate := func(root Root) origin {
		switch {
		case root == Root{}, root.This && function.Kind == ast.KindArrowFunction:
			return origin{}
		case root.Var != nil && root.Var.Owner == s.fn.Node && function != s.fn.Node:
			// The constant may not be bound yet, in this walk.
			return s.constants[root.Var]
		case root.Var != nil:
			return origin{root: root}
		}
		return passed(root)
	}
	for _, change := range callee.Changes {
		if change.Cell == nil || change.Lasting || change.Cell.Owner != s.fn.Node {
			s.change(change, translate(change.On))
		}
	}
	for _, root := range callee.Keeps {
		s.keep(translate(root))
	}
	for _, root := range callee.Calls {
		s.invoke(translate(root))
	}
}
