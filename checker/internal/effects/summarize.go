package effects

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/typing"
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

// summarizer adds what one function's instructions do to its summary.
type summarizer struct {
	*Analysis
	fn        *ir.Func
	summary   *Summary
	summaryOf func(*ast.Node) *Summary
	constants map[*ir.Var]origin
	// running holds the closures whose summaries are being merged.
	running []*ast.Node
}

// summarize reports whether the summary grew.
func (a *Analysis) summarize(fn *ir.Func, summary *Summary, summaryOf func(*ast.Node) *Summary) bool {
	size := func() int { return len(summary.Changes) + len(summary.Keeps) + len(summary.Calls) }
	before, wasUnknown := size(), summary.Unknown
	a.Consult(fn.Node)
	summary.Unknown = summary.Unknown || fn.UsesArguments
	s := &summarizer{Analysis: a, fn: fn, summary: summary, summaryOf: summaryOf, constants: map[*ir.Var]origin{}}
	ir.Walk(fn.Body, func(in *ir.Instr) {
		if !summary.Unknown {
			s.instr(in)
		}
	})
	return summary.Unknown != wasUnknown || !summary.Unknown && size() > before
}

func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

func (s *summarizer) origin(in *ir.Instr) origin {
	if in == nil {
		return origin{absent: true}
	}
	switch in.Op {
	case ir.Cast, ir.NonNull, ir.Flow:
		return s.origin(in.Args[0])
	case ir.Const:
		return origin{fresh: true, absent: true}
	case ir.Array, ir.Object, ir.Spread, ir.UnpackRest, ir.RestParams, ir.Regexp, ir.New:
		return origin{fresh: true}
	case ir.Closure:
		return origin{fresh: true, function: in.Node}
	case ir.Param:
		return origin{root: Root{Param: int(in.Index) + 1}}
	case ir.This:
		return origin{root: Root{This: true}}
	case ir.Load:
		return s.variable(in.Var)
	case ir.Call:
		if contract := s.Callee(in).Contract; contract != nil && contract.Returns() != "" {
			return s.origin(operand(in, contract, contract.Returns()))
		} else if contract != nil {
			return origin{fresh: contract.Fresh}
		}
	}
	return origin{}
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

// operand returns what a call passes for a contract's parameter or `this`, or nil.
func operand(call *ir.Instr, contract *library.Contract, name string) *ir.Instr {
	if name == "this" {
		return call.Args[1]
	}
	if position := contract.Position(name); position >= 0 && position < len(call.Arguments()) {
		return call.Arguments()[position]
	}
	return nil
}

func (s *summarizer) keep(o origin) {
	if !o.fresh && o.root != (Root{}) {
		s.summary.Keeps = appendNew(s.summary.Keeps, o.root)
	}
}

func (s *summarizer) keepAll(values []*ir.Instr) {
	for _, value := range values {
		s.keep(s.origin(value))
	}
}

func (s *summarizer) change(change Change, on origin) {
	if !on.fresh && !on.absent {
		change.On = on.root
		s.summary.Changes = appendNew(s.summary.Changes, change)
	}
}

func (s *summarizer) unknownIf(condition bool) { s.summary.Unknown = s.summary.Unknown || condition }

func (s *summarizer) instr(in *ir.Instr) {
	switch in.Op {
	case ir.Unknown:
		s.unknownIf(true)
	case ir.Param, ir.This:
		if s.fn.Async || s.fn.Generator {
			s.keep(s.origin(in))
		}
	case ir.Suspend, ir.Opaque, ir.Class, ir.Array, ir.Return, ir.Throw:
		// What runs while the function is suspended is no part of this call.
		s.keepAll(in.Args)
	case ir.Object:
		s.keepAll(in.Args)
		s.unknownIf(s.SpreadsAccessors(in))
	case ir.Declare, ir.Store:
		s.store(in)
	case ir.Closure:
		captured, this := s.program.Captures(s.program.Func(in.Node))
		for _, v := range captured {
			s.keep(s.variable(v))
		}
		if this {
			s.keep(origin{root: Root{This: true}})
		}
	case ir.GetField, ir.SetField, ir.GetIndex, ir.SetIndex, ir.Delete:
		s.access(in)
	case ir.Spread, ir.Unpack, ir.UnpackRest, ir.HasNext:
		if in.Args[0].Op != ir.RestParams && !s.Iterated(in).Shape.Is(typing.Builtin) {
			s.unknownIf(true)
		}
	case ir.Call, ir.New:
		s.call(in)
	}
}

func (s *summarizer) store(in *ir.Instr) {
	value, usage := s.origin(in.Args[0]), in.Var.Usage()
	if !usage.Reassigned {
		s.constants[in.Var] = value
		return
	}
	s.keep(value)
	if usage.Shared && in.Var.Owner != s.fn.Node {
		s.change(Change{Region: Cell, Cell: in.Var}, origin{})
	}
}

func (s *summarizer) access(in *ir.Instr) {
	object := s.origin(in.Args[0])
	if in.Op == ir.SetField || in.Op == ir.SetIndex {
		s.keepAll(in.Args[1:])
	}
	if accessor, is := s.Accessor(in); is {
		s.unknownIf(len(accessor.Functions) == 0)
		for _, function := range accessor.Functions {
			s.merge(function, object, nil)
		}
		return
	}
	if in.Op != ir.GetField && in.Op != ir.GetIndex {
		for _, change := range s.Writes(in) {
			s.change(change, object)
		}
	}
}

func (s *summarizer) call(in *ir.Instr) {
	callee := s.Callee(in)
	receiver := s.origin(in.Args[1])
	if in.Op == ir.New && in.Name != "super" {
		receiver = origin{fresh: true}
	}
	switch {
	case callee.Prelude != "":
	case callee.Contract != nil:
		s.libraryCall(in, callee.Contract)
	case len(callee.Functions) > 0:
		for _, function := range callee.Functions {
			s.merge(function, receiver, in.Arguments())
		}
	case in.Op == ir.Call:
		s.keepAll(in.Args[1:])
		s.invoke(s.origin(in.Args[0]))
	default:
		s.unknownIf(true)
	}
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
	case function.root.Param > 0, function.root.Var != nil && !function.root.Var.Module:
		s.summary.Calls = appendNew(s.summary.Calls, function.root)
	default:
		s.unknownIf(true)
	}
}

func (s *summarizer) merge(function *ast.Node, receiver origin, arguments []*ir.Instr) {
	spread := slices.IndexFunc(arguments, func(argument *ir.Instr) bool { return argument.Op == ir.Spread })
	fn := s.program.Func(function)
	if spread >= 0 || fn.Declaration == nil || ast.IsFunctionLike(fn.Declaration) && hasRest(fn.Declaration) {
		s.keepAll(arguments)
	}
	s.mergeWith(function, func(root Root) origin {
		switch {
		case root.This:
			return receiver
		case spread >= 0 && root.Param > spread:
			return origin{}
		case root.Param > len(arguments):
			return origin{absent: true}
		}
		return s.origin(arguments[root.Param-1])
	})
}

func hasRest(function *ast.Node) bool {
	parameters := function.Parameters()
	return len(parameters) > 0 && parameters[len(parameters)-1].AsParameterDeclaration().DotDotDotToken != nil
}

// mergeWith adds a callee's summary, given where its parameters and `this` come from.
func (s *summarizer) mergeWith(function *ast.Node, passed func(Root) origin) {
	callee := s.summaryOf(function)
	s.RelyOn(&callee.basis)
	if callee.Unknown {
		s.unknownIf(true)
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
		if change.Cell == nil || change.Cell.Owner != s.fn.Node {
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

func (s *summarizer) libraryCall(in *ir.Instr, contract *library.Contract) {
	arguments := in.Arguments()
	for position, argument := range arguments {
		if contract.Retains(contract.NameAt(position)) {
			s.keep(s.origin(argument))
		}
	}
	if contract.Retains("this") || slices.Contains(contract.CallbackArguments, "this") {
		s.keep(s.origin(in.Args[1]))
	}
	s.unknownIf(s.RunsUnseenCode(in, contract))
	for _, change := range LibraryChanges(contract) {
		s.change(change, s.origin(operand(in, contract, contract.Changed)))
	}
	if callback := operand(in, contract, contract.Callback); callback != nil && s.MayBeFunction(callback) {
		s.invoke(s.origin(callback))
	}
}
