package rtype

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/scanner"
)

// Type is what annotations add to a TypeScript type. A nil *Type adds nothing.
// Aliases and predicates are expanded, and names are resolved.
type Type struct {
	// Predicates all hold of the value, which they call Self.
	Predicates []*Expr
	// Nullish says that the type is a union with null or undefined, of which the rest says nothing.
	Nullish bool
	// Alternatives holds the members of any other union that has a refined member, or one with a type parameter.
	Alternatives []Alternative
	// Element refines the elements of an array, or the values under an index signature.
	Element *Type
	// Tuple refines elements by position.
	Tuple []*Type
	// Fields refines the members of an object type that is written in place or through an alias.
	// Its predicates call the object This.
	Fields map[string]*Type
	// Literal is the TypeScript object type that Fields were read from, if there is one.
	Literal *ast.Node
	// Named is a class or interface, when it has refined members or invariants (its own, inherited, or
	// in the types of its members), or Arguments. It is also the object type of a recursive alias.
	Named *ast.Symbol
	// Arguments refines Named's type arguments, as in Map<string, nat>. It is nil if all would be.
	Arguments []*Type
	// Function refines a function type.
	Function *Signature
	// Parameter is the declaration of the type parameter that this type is. Such a type is not nil, nor is
	// one that contains it, since an instantiation may refine it: see IsRefined.
	Parameter *ast.Node
	// Hidden lists type parameters that occur where this representation cannot follow them, as in
	// Partial<T>. An instantiation must not refine them.
	Hidden []*ast.Node
	// Lost says that an instantiation did refine one of those.
	Lost bool
	// Tags lists what `typeof` may say of a type argument's values, or "null". It is nil for other types.
	Tags []string
	// Access is what the outermost type lets a reference do.
	Access Access
	// Fixed says that an array keeps its length wherever it stands, as if a field held it.
	Fixed bool
	// Text is the type as the user wrote it, and Origin is where, for messages.
	Text   string
	Origin Origin

	Refined bool // see IsRefined
	// Loose says that some predicate inside belongs to no member's declaration, and so cannot be
	// found again from the TypeScript type.
	Loose bool
}

// Alternative is one member of a union.
type Alternative struct {
	// Tag is the member's `typeof`, or "null", or empty for a type parameter. Members that share a tag are alternatives of each other.
	Tag  string
	Type *Type
	// Shape is the member's TypeScript type apart from type arguments, or nil if that is not known.
	Shape *checker.Type
}

// Origin is a range of bytes in a file.
type Origin struct {
	File       *ast.SourceFile
	Start, End int
}

// Access says who may write through a reference.
type Access uint8

// The kinds of reference. Plain leaves it to the TypeScript type.
const (
	Plain Access = iota
	Mutable
	ReadOnly
	Immutable     // IArray: nobody writes the object itself
	DeepImmutable // Immutable<T>: nor anything that it reaches
	Unique
)

// Signature is a function's contract.
type Signature struct {
	// Params has one entry for each declared parameter but `this`.
	Params []*Param
	Result *Type
	// Requires holds the preconditions that belong to no one parameter. It has only Predicates, which do not mention Self.
	Requires *Type
	// Receiver is the declared @Mutable, @ReadOnly or @Immutable of a method.
	Receiver Access
	Trusted  bool
}

// Param is a parameter. Predicates refer to it by identity.
type Param struct {
	Name string
	Type *Type
	Rest bool
	// Optional says that the argument may be missing. Type is Nullish unless there is a default.
	Optional bool
	// Declaration is nil for the parameters of a function type in a comment.
	Declaration *ast.Node
}

// Op is the form of an expression.
type Op uint8

// The forms of expression.
const (
	Number        Op = iota // Number
	String                  // Text
	Boolean                 // Text is "true" or "false"
	Null                    //
	Undefined               //
	Self                    // v
	This                    //
	Name                    // Text; only in expressions that were parsed but not resolved
	Parameter               // Param, of this signature or of one around it in the same type
	Variable                // Declaration: a constant, or an enclosing function's parameter that is never reassigned
	Field                   // Args[0].Text; Declaration is the field's when known
	Unary                   // Text is one of ! - + ~
	Binary                  // Text is a JavaScript operator (equality is always === or !==), => or <=>
	Condition               // Args[0] ? Args[1] : Args[2]
	Length                  // len(Args[0])
	IsInt                   // isInt(Args[0])
	TypeOf                  // typeof Args[0]
	InstanceOf              // Args[0] instanceof Symbol
	Impl                    // impl(Args[0], Symbol)
	Call                    // Text(Args...): a measure, or any call in an unresolved expression
	Builtin                 // Text(Args...): a function of Math or Number
	Method                  // Args[0].Text(Args[1]): startsWith, endsWith, includes, test or has
	Regexp                  // Text is the literal
	Item                    // Args[0][Number]
	Size                    // Args[0].size, of a Map or Set
	ArgumentCount           // arguments.length
)

// Expr is a predicate, or part of one. Enum members are folded to constants, and mask(x, m) is (x & m) !== 0.
type Expr struct {
	Op          Op
	Text        string
	Number      float64
	Args        []*Expr
	Param       *Param
	Declaration *ast.Node
	Symbol      *ast.Symbol
	// Measure identifies a Call's measure.
	Measure *Measure
	// Momentary says that a Field, Item, Size, `has` or `in` reads what may change, unless its object is known to be immutable.
	Momentary bool
}

// Measure is an uninterpreted function. Predicates refer to it by identity.
type Measure struct {
	Result *Type
	// Tag is the result's `typeof`.
	Tag string
}

// Invariant is a predicate over This that holds for every instance of a class or interface.
type Invariant struct {
	Predicate *Expr
	Origin    Origin
}

// Text returns the source text there.
func (o Origin) Text() string { return o.File.Text()[o.Start:o.End] }

// IsRelation reports whether an invariant speaks of mutable state.
func (i Invariant) IsRelation() bool {
	return i.Predicate.Contains(func(part *Expr) bool { return part.Momentary })
}

// OriginOf returns the text of a node, without the trivia before it.
func OriginOf(node *ast.Node) Origin {
	file := ast.GetSourceFileOfNode(node)
	return Origin{File: file, Start: min(scanner.SkipTrivia(file.Text(), node.Pos()), node.End()), End: node.End()}
}
