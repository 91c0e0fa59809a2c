// Package ir lowers function bodies to a small structured form. It is the only stage of the prover
// that knows the order in which JavaScript evaluates things, and it asks for no types.
//
// An instruction is also the value that it computes, assigned once, as in SSA. Source variables and
// the results of branching expressions are read and written with Load and Store; the symbolic
// executor renames those. Control flow is blocks and loops with forward jumps, so every join and
// every loop head is known without computing dominators.
package ir

import "github.com/microsoft/typescript-go/rsc/ast"

// Op is an operation.
type Op uint8

// The operations, with the fields that each uses.
const (
	Const         Op = iota // Literal: a float64, string, bool, Null or Undefined
	Regexp                  // Name is the literal's text
	Opaque                  // some value of Node's type; Args escape
	Unknown                 // like Opaque, and runs code that cannot be seen
	Suspend                 // await or yield of Args
	Load                    // Var
	Store                   // Var = Args[0]
	Declare                 // Var is created, with value Args[0]
	This                    //
	Param                   // argument number Index
	RestParams              // the arguments from number Index on
	ArgumentCount           //
	Self                    // the function being run, which a function expression may name
	Closure                 // the function at Node
	Class                   // the class at Node; Args are the closures of its members
	Unary                   // Name is the operator
	Binary                  // Name is the operator
	Template                // Args, as one string
	GetField                // Args[0].Name
	SetField                // Args[0].Name = Args[1]
	GetIndex                // Args[0][Args[1]]
	SetIndex                // Args[0][Args[1]] = Args[2]
	Delete                  // delete Args[0][Args[1]]
	Array                   // Args, of which some may be Spread
	Object                  // Args holds pairs of key and value; a spread has a nil key
	Spread                  // a new array of all that Args[0] yields
	Unpack                  // the element at Index of Args[0]; Source is what is being destructured
	UnpackRest              // the elements from Index on
	HasNext                 // whether Args[0] yields a value at step Args[1]
	Next                    // that value
	Close                   // Args[0]'s iterator is closed
	NextKey                 // some key of Args[0], for `for in`
	Call                    // Args[0] with receiver Args[1], on the rest
	New                     // the same, for `new` and `super(...)`
	Cast                    // Args[0] as Node's type
	NonNull                 // Args[0]!
	Flow                    // Args[0] takes the type that Node's context gives it
	Block                   // Body
	Loop                    // Body, again and again
	Jump                    // to the end of the block Target
	JumpIf                  // the same, when Args[0] is truthy
	JumpUnless              // the same, when it is not
	Try                     // Body holds the blocks of try, catch and finally; the last two may be nil
	Return                  // Args[0]
	Throw                   // Args[0]
)

// Null and Undefined are the literals of those values.
type (
	Null      struct{}
	Undefined struct{}
)

// Instr is an instruction, and its result.
type Instr struct {
	Op Op
	// ID numbers the instructions of one function.
	ID    int32
	Index int32
	// Node is the syntax that the instruction comes from. Where there is a result, it has Node's type.
	Node    *ast.Node
	Args    []*Instr
	Var     *Var
	Name    string
	Literal any
	// Source is the expression whose value is stored, returned or taken apart, if there is one.
	Source *ast.Node
	Target *Instr
	Body   []*Instr
}

// Arguments returns the arguments of a Call or New.
func (in *Instr) Arguments() []*Instr { return in.Args[2:] }

// Func is a function, a class's constructor with its field initializers, or a module's top level.
type Func struct {
	// Node is the function, the class, the source file, or the static member or variable that is initialized.
	Node *ast.Node
	// Declaration has the parameters and result type. It is nil where none is written.
	Declaration *ast.Node
	Body        []*Instr
	// Size is the number of instructions.
	Size int
	// UsesArguments says that `arguments` is used for more than its length.
	UsesArguments bool
	Async         bool
	Generator     bool

	graph        *Graph
	captures     []*Var
	capturesThis bool
	scanned      bool
}

// IsConstructor reports whether the function makes a class's instances.
func (f *Func) IsConstructor() bool { return ast.IsClassLike(f.Node) }

// Walk visits instructions in order, nested ones too, but not those of nested functions.
func Walk(body []*Instr, visit func(*Instr)) {
	for _, in := range body {
		if in != nil {
			visit(in)
			Walk(in.Body, visit)
		}
	}
}
