package conversions

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Kind is the sort of place that a value goes to.
type Kind uint8

// The kinds of target.
const (
	Variable Kind = iota + 1 // `const x: T = v`, `x = v`, and so in a pattern or the head of a loop
	Pattern                  // `const { a }: T = v`, and the default of a whole pattern
	Member                   // `o.x = v`, `o[k] = v`, a setter's argument, a field's initializer
	Argument                 // of a call, `new` or tagged template
	Receiver                 // of a function that declares `this`
	Result                   // `return v`, in a generator too
	Yield                    // `yield v`, `yield* v`
	Cast                     // `v as T`
	JSX                      // an attribute, spread or child of an element
	Part                     // a member of a literal
	Own                      // the type that tsc infers for a literal, a choice or a default export
)

// Target is where a value goes.
type Target struct {
	Kind Kind
	// User is the instruction that takes the value. For Own it is the literal or choice itself.
	User *ir.Value
	// Position is an Argument's, among the parameters.
	Position int
	// Whole is the target of the literal, and Key the member of it, that a Part is. Key is empty for a spread object.
	Whole *Target
	Key   access.Key
	// FromEnd counts, from 1, the place of an element that comes after the last spread.
	FromEnd int
	// Inferred says that the target has no type but the one it takes from this value, as in `const x = v`.
	// Only annotations can then be lost.
	Inferred bool
}

// Conversion is a value's arrival at a target.
type Conversion struct {
	// Value computes the value, and Node is its expression. For `[a] = xs`, it is the element of the pattern.
	Value *ir.Value
	Node  *ast.Node
	// Spread is the part of the value that goes to the target, if the value itself does not. It is a position
	// or Element for what iterating over it gives. For an object it is Any: each member goes to the member of
	// the same name in the target, unless Overridden.
	Spread access.Key
	*Target
}

// Finder finds conversions with one type checker.
type Finder struct {
	*ir.Program
	Types *typing.Members
	lists map[*ir.Graph]listing
}

type listing struct {
	list     []Conversion
	unlisted []*ast.Node
}

// NewFinder returns a finder.
func NewFinder(program *ir.Program, types *typing.Types) *Finder {
	return &Finder{program, typing.NewMembers(types), map[*ir.Graph]listing{}}
}

// Forget drops the lowered functions, and their conversions.
func (f *Finder) Forget() {
	f.Program.Forget()
	clear(f.lists)
}

// In returns the conversions of one function, but for those of constants and arithmetic, whose types tsc has right.
// It also returns the forms that it does not know, which must not pass as proven.
func (f *Finder) In(g *ir.Graph) (list []Conversion, unlisted []*ast.Node) {
	if known, found := f.lists[g]; found {
		return known.list, known.unlisted
	}
	l := lister{Finder: f}
	for user := range g.Values {
		for i := range user.Args {
			if user.Args[i] == nil {
				continue
			}
			switch target, reason := f.Classify(user, i); reason {
			case Unlisted:
				unlisted = append(unlisted, nodeOr(user.Syntax(user.Arg(i)), g.Node))
			case "":
				l.operand(user.Arg(i), &target)
			}
		}
	}
	// What is left of the literals keeps the type that tsc infers. A literal comes after those inside it.
	var literals []*ir.Value
	for v := range g.Values {
		if v.IsLiteral() {
			literals = append(literals, v)
		}
	}
	for i := len(literals) - 1; i >= 0; i-- {
		if !l.placed[literals[i]] {
			l.parts(literals[i], &Target{Kind: Own, User: literals[i], Inferred: true})
		}
	}
	f.lists[g] = listing{l.list, unlisted}
	return l.list, unlisted
}

func nodeOr(node, fallback *ast.Node) *ast.Node {
	if node == nil {
		return fallback
	}
	return node
}

// lister collects the conversions of one function.
type lister struct {
	*Finder
	list []Conversion
	// placed holds the literals whose parts are listed.
	placed map[*ir.Value]bool
}

// operand lists what goes to a target, which a spread shares out among several.
func (l *lister) operand(v *ir.Value, target *Target) {
	switch {
	case v.Op == ir.Spread && target.Kind == Argument:
		l.spreadArgument(v.Arg(0), *target)
	case v.Op == ir.Spread:
		l.value(v.Arg(0), access.Element, target)
	case target.Spreads(v):
		l.value(v, access.Element, target)
	case target.Kind == Part && target.Key == "", target.Kind == JSX && v.Node.Parent.Kind == ast.KindJsxSpreadAttribute:
		l.value(v, access.Any, target)
	default:
		l.value(v, "", target)
	}
}

func (l *lister) spreadArgument(list *ir.Value, target Target) {
	length := typing.TupleLength(l.Types.Core(l.Narrowed(list)))
	for i := range length {
		each := target
		each.Position += i
		l.value(list, access.Position(i), &each)
	}
	if length >= 0 {
		return
	}
	// An array of unknown length may fill each parameter from here on.
	for last := len(l.signature(target.User).Parameters()) - 1; ; target.Position++ {
		each := target
		if l.value(list, access.Element, &each); target.Position >= last {
			return
		}
	}
}

func (l *lister) value(v *ir.Value, spread access.Key, target *Target) {
	for _, source := range v.Sources() {
		node := l.nodeOf(source)
		if node == nil {
			continue
		}
		c := Conversion{Value: source, Node: node, Spread: spread, Target: target}
		if l.list = append(l.list, c); c.IsInParts() {
			l.parts(source, target)
		}
	}
}

// nodeOf returns the expression of a value, or nil if no conversion of it can be wrong.
func (l *lister) nodeOf(v *ir.Value) *ast.Node {
	switch {
	case v.Op == ir.Param, v.Op == ir.RestParams, v.Op == ir.Self:
		return nil // it has the type of its variable
	case l.isPrimitive(v), v.Op == ir.Closure && ast.IsAccessor(v.Node):
		return nil
	}
	return v.Node
}

func (l *lister) parts(literal *ir.Value, whole *Target) {
	if l.placed == nil {
		l.placed = map[*ir.Value]bool{}
	}
	l.placed[literal] = true
	if literal.Op == ir.Array {
		// `[dogs, animals]` has one type for both.
		inferred, shifted := whole.Inferred && len(literal.Args) == 1, false
		for i, element := range literal.Args {
			key := access.Element
			if shifted = shifted || element.Op == ir.Spread; !shifted {
				key = access.Position(i)
			}
			if element.Op != ir.Const {
				part := &Target{Kind: Part, User: literal, Whole: whole, Key: key, Inferred: inferred && !isChoice(literal.Arg(i))}
				if shifted && !slices.ContainsFunc(literal.Args[i:], func(later *ir.Instr) bool { return later.Op == ir.Spread }) {
					part.FromEnd = len(literal.Args) - i
				}
				l.operand(literal.Arg(i), part)
			}
		}
		return
	}
	for i := 0; i < len(literal.Args); i += 2 {
		if value := literal.Arg(i + 1); value.Op != ir.Const {
			part := &Target{Kind: Part, User: literal, Whole: whole, Inferred: whole.Inferred && !isChoice(value)}
			if literal.Args[i] != nil {
				part.Key = l.KeyOf(literal.Arg(i))
			}
			l.operand(value, part)
		}
	}
}

// Spreads reports whether it is not an operand that goes to the target, but each item that it yields.
func (t *Target) Spreads(operand *ir.Value) bool {
	return operand.Op == ir.Spread || t.Kind == Yield && t.User.Node.AsYieldExpression().AsteriskToken != nil
}

// IsInParts reports whether the value is a literal whose parts are listed with the same target. One that is iterated keeps its own type.
func (c Conversion) IsInParts() bool {
	return c.Value.IsLiteral() && (c.Spread == "" || c.Spread == access.Any)
}

// Overridden reports whether a conversion spreads an object into a literal that then gives the key another value.
func (c Conversion) Overridden(key access.Key) bool {
	return c.Kind == Part && c.Spread == access.Any && Overrides(c.User, c.Value, key)
}

// Overrides reports whether an object literal gives a key a value after it has spread an object, as `{ ...o, key: 1 }` does.
func Overrides(literal, spread *ir.Value, key access.Key) bool {
	for i := 0; i < len(literal.Args); i += 2 {
		if name := literal.Args[i]; name != nil && name.Literal == string(key) && name.ID > spread.ID {
			return true
		}
	}
	return false
}
