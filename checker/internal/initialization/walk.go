package initialization

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// pending lists the declarations that may lack a value. Code that is never reached has none. A list is never changed in place.
type pending []*ast.Node

func (p pending) has(declaration *ast.Node) bool { return slices.Contains(p, declaration) }

func (p pending) or(q pending) pending {
	switch {
	case len(p) == 0:
		return q
	case p.covers(q):
		return p
	}
	return slices.Concat(p, q.without(p.has))
}

func (p pending) and(q pending) pending {
	return p.without(func(declaration *ast.Node) bool { return !q.has(declaration) })
}

func (p pending) covers(q pending) bool {
	return !slices.ContainsFunc(q, func(declaration *ast.Node) bool { return !p.has(declaration) })
}

func (p pending) without(assigned func(*ast.Node) bool) pending {
	if !slices.ContainsFunc(p, assigned) {
		return p
	}
	return slices.DeleteFunc(slices.Clone(p), assigned)
}

// hooks are what a check tells the walker. Only tooLarge is required, if calls are followed.
type hooks struct {
	// sees reports whether a function or class can name something that is pending.
	sees func(function *ast.Node) bool
	// slot returns the declaration that an instruction reads or writes, and early hears of a read while that is pending.
	slot  func(in *ir.Instr) *ast.Node
	early func(read *ir.Instr, slot *ast.Node)
	// implies returns a declaration that has its value if an instruction's result has the given truthiness.
	implies func(in *ir.Instr, truthy bool) *ast.Node
	// observe sees each instruction before it runs, and unseen each call of code that cannot be seen.
	observe, unseen func(in *ir.Instr)
	// stows hears that the object under construction is put into a list that no literal spells out.
	stows     func(list *ast.Node)
	tooLarge  func(site *ast.Node)
	callbacks timing
}

// timing says when code that cannot be seen calls a function that it is given.
type timing uint8

const (
	afterwards timing = iota
	atOnce
	// tooLate means that nothing is pending any more by then.
	tooLate
)

// walker runs code in the abstract, in order.
type walker struct {
	*checker
	hooks
	now pending
	// root is the first activation, and stack holds those that are running.
	root  *activation
	stack []*activation
	// steps counts the instructions of the outermost call, and allSteps those of the whole walk.
	steps, allSteps int
	// followsAll makes every call matter, and followsNone none. quiet, while positive, hides early reads.
	followsAll, followsNone bool
	quiet                   int

	// initialized is the object that the running decorator's initializers are for.
	initialized value

	// adopted holds the tracked objects of variables that belong to no running function.
	adopted  map[*ir.Var]value
	objects  map[*ast.Node]*object
	outcomes map[entry]outcome
	tasks    []*task
	// placements lists what has been assigned to a variable or put into an object, in order.
	placements []placement
	// listeners holds those that have been added for events.
	listeners []listener
	standIns  []standIn
	// promised holds what promises have been resolved with.
	promised value
	// done holds the tasks that have run, with what was pending then.
	done map[origin]pending
}

// activation is one run of a function.
type activation struct {
	fn *ir.Func
	// scope is the activation that made the closure, and site the call. Either may be nil.
	scope *activation
	site  *ast.Node
	task  *task
	// waits says that nothing goes on in the callers until an `await` here is over.
	waits bool
	// released says that its arguments have escaped.
	released bool

	values    map[*ir.Instr]value
	variables map[*ir.Var]value
	// whenSet holds what is pending where a temporary gets a value other than undefined, as in `x?.y`.
	whenSet  map[*ir.Var]pending
	arrivals map[*ir.Instr]pending
	exits    []exit
	// atThrow holds what is pending wherever it may throw.
	atThrow pending
	result  value
	// stored holds the closures that it has put away, which its later calls may run.
	stored value
}

type exit struct {
	at      *ast.Node
	pending pending
}

func (c *checker) newWalker(start pending, h hooks) *walker {
	if h.sees == nil {
		h.sees = func(*ast.Node) bool { return false }
	}
	return &walker{checker: c, hooks: h, now: start, adopted: map[*ir.Var]value{}, objects: map[*ast.Node]*object{}, outcomes: map[entry]outcome{}, done: map[origin]pending{}}
}

// maxThoroughSteps bounds the part of a walk in which closures are tracked through copies, computed keys, the results of
// callbacks and later rounds of loops. In a parser or a framework, that would soon have every call run every closure.
const maxThoroughSteps = 2000

func (w *walker) isThorough() bool { return w.allSteps < maxThoroughSteps }

func (w *walker) top() *activation { return w.stack[len(w.stack)-1] }

// site returns where a finding about a node stands: at the outermost call that leads to it, unless it is within that call.
func (w *walker) site(node *ast.Node) *ast.Node {
	if i := slices.IndexFunc(w.stack, func(a *activation) bool { return a.site != nil }); i >= 0 && !ast.IsNodeDescendantOf(node, w.stack[i].site) {
		return w.stack[i].site
	}
	return node
}

func (w *walker) assign(slot *ast.Node) {
	w.now = w.now.without(func(other *ast.Node) bool { return other == slot })
}

func (w *walker) run(body []*ir.Instr) {
	a := w.top()
	for i, in := range body {
		w.allSteps++
		if w.steps++; len(w.now) == 0 {
			return
		}
		if w.observe != nil {
			w.observe(in)
		}
		if in.Op == ir.Throw || (in.Op == ir.Call || in.Op == ir.New) && !slices.Contains(schedulers, calleeName(in)) {
			a.atThrow = a.atThrow.or(w.now)
		}
		switch in.Op {
		case ir.Block:
			w.run(in.Body)
			w.now = w.now.or(a.arrivals[in])
			delete(a.arrivals, in)
		case ir.Loop:
			w.loop(in.Body)
		case ir.Jump:
			if i == 0 || !w.endsExhaustiveSwitch(body[i-1]) {
				a.arrivals[in.Target] = a.arrivals[in.Target].or(w.now)
			}
			w.now = nil
		case ir.JumpIf, ir.JumpUnless:
			a.arrivals[in.Target] = a.arrivals[in.Target].or(w.given(in.Args[0], in.Op == ir.JumpIf))
			w.now = w.given(in.Args[0], in.Op != ir.JumpIf)
		case ir.Try:
			w.try(in.Body[0], in.Body[1], in.Body[2])
		case ir.Return:
			a.result = a.result.or(w.value(in.Args[0]), len(a.exits) > 0)
			a.exits, w.now = append(a.exits, exit{in.Node, w.now}), nil
		case ir.Throw:
			w.now = nil
		default:
			w.touch(in)
			result := w.evaluate(in)
			if w.hasStandIns() {
				result = w.withStandIns(in, result)
			}
			if result != nil {
				a.values[in] = result
			}
		}
	}
}

// loop runs a body again for as long as it leaves functions or objects in new places, where the next round may find them.
func (w *walker) loop(body []*ir.Instr) {
	known := map[placement]bool{}
	for {
		first, count := len(w.placements), len(known)
		w.run(body)
		for _, p := range w.placements[first:] {
			known[p] = true
		}
		if len(known) == count || !w.isThorough() {
			break
		}
	}
	w.now = nil
}

func (w *walker) slotOf(in *ir.Instr) *ast.Node {
	if w.slot == nil {
		return nil
	}
	return w.slot(in)
}

func (w *walker) touch(in *ir.Instr) {
	switch slot := w.slotOf(in); {
	case slot == nil || !w.now.has(slot):
	case in.Op == ir.Store, in.Op == ir.SetField, in.Op == ir.SetIndex:
		w.assign(slot)
	case (in.Op == ir.Load || in.Op == ir.GetField || in.Op == ir.GetIndex) && w.quiet == 0 && in.Node != nil && !w.isTolerated(in.Node):
		w.early(in, slot)
	}
}

// given returns what is pending if a condition's truthiness is as given.
func (w *walker) given(condition *ir.Instr, truthy bool) pending {
	switch condition.Op {
	case ir.Const:
		if condition.Literal == !truthy {
			return nil
		}
	case ir.Cast, ir.NonNull:
		return w.given(condition.Args[0], truthy)
	case ir.Unary:
		if condition.Name == "!" {
			return w.given(condition.Args[0], !truthy)
		}
	case ir.Binary:
		if subject := presentIn(condition, truthy); subject != nil && !isBoolean(subject) {
			return w.given(subject, true)
		}
	case ir.Load, ir.GetField, ir.GetIndex:
		if truthy && condition.Op == ir.Load && condition.Var.Declaration == nil {
			return w.now.and(w.top().whenSet[condition.Var])
		}
		return w.now.without(func(slot *ast.Node) bool {
			return truthy && slot == w.slotOf(condition) || w.implies != nil && slot == w.implies(condition, truthy)
		})
	}
	return w.now
}

// isBoolean reports whether an instruction reads a flag, which may be present without being truthy.
func isBoolean(in *ir.Instr) bool {
	return in.Op == ir.Load && in.Var.Declaration != nil && ast.IsVariableDeclaration(in.Var.Declaration) && isBooleanLiteral(in.Var.Declaration.Initializer())
}

func isBooleanLiteral(node *ast.Node) bool {
	return node != nil && (node.Kind == ast.KindTrueKeyword || node.Kind == ast.KindFalseKeyword)
}

// presentIn returns the operand that a comparison's outcome shows not to be undefined, or nil.
func presentIn(test *ir.Instr, outcome bool) *ir.Instr {
	subject, other := test.Args[0], test.Args[1]
	if test.Name == "instanceof" && outcome {
		return subject
	}
	if subject.Op == ir.Const {
		subject, other = other, subject
	}
	if !isEquality(test.Name) || other.Op != ir.Const {
		return nil
	}
	absent := other.Literal == ir.Undefined{} || other.Literal == ir.Null{} && len(test.Name) == 2
	if subject.Op == ir.Unary && subject.Name == "typeof" {
		subject, absent = subject.Args[0], other.Literal == "undefined"
	}
	if equal := outcome != strings.HasPrefix(test.Name, "!"); equal != absent {
		return subject
	}
	return nil
}

func (w *walker) try(body, catch, finally *ir.Instr) {
	a := w.top()
	before, exits, outer := w.now, len(a.exits), a.arrivals
	a.arrivals = map[*ir.Instr]pending{}
	if w.run(body.Body); catch != nil {
		completed := w.now
		w.now = before
		w.run(catch.Body)
		w.now = w.now.or(completed)
	}
	leaving, left := a.arrivals, before
	if a.arrivals = outer; finally != nil {
		completed, passed := w.now, len(a.exits)
		w.now = before
		w.run(finally.Body)
		left, w.now = w.now, completed.and(w.now)
		for i := exits; i < passed; i++ {
			a.exits[i].pending = a.exits[i].pending.and(left)
		}
	}
	for target, arriving := range leaving {
		outer[target] = outer[target].or(arriving.and(left))
	}
}

// endsExhaustiveSwitch reports whether an instruction is the last test of a switch whose cases cover its subject's type.
func (w *walker) endsExhaustiveSwitch(last *ir.Instr) bool {
	if last.Op != ir.JumpIf || last.Args[0].Op != ir.Binary || last.Args[0].Node != nil || last.Args[0].Args[0].Node == nil {
		return false
	}
	return last.Args[0].Name == "===" && w.Types.IsExhaustive(ir.Outermost(last.Args[0].Args[0].Node).Parent)
}
