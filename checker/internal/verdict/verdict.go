// Package verdict is what the analyses say about one file, before severities,
// ignore comments and baselines are applied.
package verdict

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/world"
)

// Rule names a kind of obligation, as users write it in rsc.yaml.
type Rule string

// The rules.
const (
	Cast         Rule = "cast"
	NonNull      Rule = "nonnull"
	Guard        Rule = "guard"
	Refinement   Rule = "refinement"
	Bounds       Rule = "bounds"
	Immutability Rule = "immutability"
	Init         Rule = "init"
	Overload     Rule = "overload"
	Narrowing    Rule = "narrowing"
	Key          Rule = "key"
	Variance     Rule = "variance"
	Any          Rule = "any"
	Throws       Rule = "throws"
	NaN          Rule = "nan"
	Type         Rule = "type"
	Annotation   Rule = "annotation"
)

// Evidence says why an unproven site is likely to fail. It is empty if nobody looked for any.
type Evidence string

// The classes of evidence.
const (
	// Input is data from outside the program, with too few tests.
	Input Evidence = "input"
	// Lookup is a result that can be missing, used untested.
	Lookup Evidence = "lookup"
	// Path is a value that the program's own code, or a public function's caller, supplies.
	Path Evidence = "path"
	// Contract is a type or an annotation that the program writes and does not meet.
	Contract Evidence = "contract"
	// None says that the analysis only lost track.
	None Evidence = "none"
)

// Span is a range of bytes in a file's decoded text, without leading trivia.
type Span struct {
	File       *ast.SourceFile
	Start, End int
}

// Site is one obligation in the source, proven or not.
type Site struct {
	Rule Rule
	// Node is the operation: the element access, array binding element, cast or `!`. For a
	// refinement it is the expression whose value must comply, if there is one. It may be nil.
	Node *ast.Node
	// Span is where the finding stands.
	Span   Span
	Proven bool
	// Tolerant marks a proven read that may miss, because the code handles undefined.
	Tolerant bool
	// Appends marks a write that may also be at its array's length. Proofs assume that any other keeps the length.
	Appends bool
	// Echo marks an unproven site that is counted but not shown, because another site reports it.
	Echo bool
	// Follows names a rule with a finding that is this one's cause. Where that is an error, this one is an echo.
	Follows Rule
	// Alias is a second rule under which ignore comments and baselines accept the finding: `any`, for `x as any`.
	Alias    Rule
	Evidence Evidence
	// Shared is set where one change may settle several findings. It is the same for all of them: a place, and what is wrong there.
	Shared Note
	// Demand is the type that an `any` is taken for, if the site is about one.
	Demand *checker.Type

	Message string
	Notes   []Note
	// Help says what to do, in one sentence.
	Help string
	// Fixes are proposals. Each must be tried on the edited text before it is shown.
	Fixes []Fix
}

// Note adds a cause or a counterexample to a finding. Its span is zero when it has no place.
type Note struct {
	Span Span
	Text string
}

// Fix is a change to the site's own file.
type Fix struct {
	Title string
	Edits []Edit
}

// Edit replaces a range of bytes.
type Edit struct {
	Start, End int
	Text       string
}

// Erasable is a call that the output does not need.
type Erasable struct {
	Call *ast.Node
	// KeptArguments may have effects, and still run.
	KeptArguments []*ast.Node
}

// File is everything that the analyses found in one file.
type File struct {
	Sites []Site
	// Erasable holds proven asserts, assumes, and statements that only call an effect-free lemma.
	Erasable []Erasable
	// Assumed holds each `assume` call, trusted function, and field that is left to a decorator.
	Assumed []Span
	// Consulted holds the functions and variable declarations of other files whose bodies or
	// initializers the verdicts rest on, directly or not. Types alone do not cover them.
	// A variable also stands for the functions of its file that mention it, a class for those that mention it or
	// one of its fields, a name or a key only for the types in it and around it, and any other node for its whole file.
	Consulted []*ast.Node
	// Ancestors holds the files, this one too, that declare a class or interface whose heirs were looked for
	// in the whole program. An heir may be in a file that this one does not import.
	Ancestors []*ast.SourceFile
	// Questions holds what was asked of the whole program, and Mentions the names whose every use in some file counts.
	Questions []world.Question
	Mentions  []Mention
}

// Mention stands for the functions of a file that mention a name.
type Mention struct {
	File *ast.SourceFile
	Name string
}
