package substitute

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"
)

// use is a read of a defined name.
type use struct {
	node  *ast.Node
	name  string
	value Value
}

// noteDefined reports whether a node is a defined name.
func (f *fileFinder) noteDefined(node *ast.Node) bool {
	if len(f.Define) == 0 || !ast.IsAccessExpression(node) && node.Kind != ast.KindMetaProperty && (!ast.IsIdentifier(node) || !IsRead(node)) {
		return false
	}
	name := f.name(node)
	value, ok := Defined(f.Define, name)
	if !ok {
		return false
	}
	if outer := Outermost(node); ast.IsAssignmentTarget(outer) || outer.Parent.Kind == ast.KindDeleteExpression {
		// The write stays, but no read sees it. A member of a defined object is really written.
		_, f.written[name] = f.Define[name]
	} else {
		f.uses = append(f.uses, use{node, name, value})
	}
	return true
}

// replaceDefined gives each name that its declaration may misdescribe a constant, whose value is the defined one
// and whose type also covers the declared one. Unlike a literal, that is still narrowed by the tests around it:
//
//	const __rsc_defined_processᐧenvᐧHOME = true ? undefined : process.env.HOME;
func (f *fileFinder) replaceDefined() {
	constants := map[string]string{}
	var declarations strings.Builder
	misdescribed := map[string]bool{}
	for _, u := range f.uses {
		misdescribed[u.name] = misdescribed[u.name] || !f.isAsDeclared(u)
	}
	for _, u := range f.uses {
		if !misdescribed[u.name] {
			continue
		}
		start := f.start(u.node)
		if constants[u.name] == "" {
			constants[u.name] = constantFor(u.name)
			fmt.Fprintf(&declarations, "\nconst %s = true ? %s : %s;", constants[u.name], u.value.Code, f.file.Text()[start:u.node.End()])
		}
		text := constants[u.name]
		if ast.IsShorthandPropertyAssignment(u.node.Parent) {
			text = u.name + ": " + text
		}
		f.replace(start, u.node.End(), text, fmt.Sprintf("the build defines `%s` as `%s`", u.name, u.value.Code))
	}
	if len(constants) > 0 {
		at := f.endOfPragmas()
		f.changes = slices.Insert(f.changes, 0, Change{Start: at, End: at, Text: declarations.String() + "\n"})
	}
}

// A constant spells its name with a letter that looks like a dot, so that messages can be put right.
const constantPrefix, constantDot = "__rsc_defined_", "ᐧ"

var notInName = regexp.MustCompile(`[^\w$.]`)

func constantFor(name string) string {
	name = notInName.ReplaceAllStringFunc(name, func(other string) string { return fmt.Sprintf("$%x", other) })
	return constantPrefix + strings.ReplaceAll(name, ".", constantDot)
}

// Respell makes a message about the changed text speak of the names that the user wrote.
var Respell = strings.NewReplacer(constantPrefix, "", constantDot, ".").Replace

// isAsDeclared reports whether all that the checker believes of a name is true of its defined value.
func (f *fileFinder) isAsDeclared(u use) bool {
	types := f.Types()
	symbol := types.GetSymbolAtLocation(u.node)
	if ast.IsShorthandPropertyAssignment(u.node.Parent) {
		symbol = types.GetShorthandAssignmentValueSymbol(u.node.Parent)
	}
	declared := types.GetTypeAtLocation(u.node)
	if symbol != nil && len(symbol.Declarations) > 0 {
		// The prover knows more of `Math.PI`, or of a constant in another script, than its type says.
		file := ast.GetSourceFileOfNode(symbol.Declarations[0])
		if f.Program.IsSourceFileDefaultLibrary(file.Path()) || symbol.Declarations[0].Flags&ast.NodeFlagsAmbient == 0 && !ast.IsTypeElement(symbol.Declarations[0]) {
			return false
		}
	}
	if u.name == "undefined" || f.written[u.name] {
		return false
	}
	if _, isName := u.value.data.(unknown); isName {
		// With no declaration of the other name, such as an injected one, this one's is all that there is.
		root, _, _ := strings.Cut(u.value.Code, ".")
		return scanner.IsIdentifierText(root, 0) && types.ResolveName(root, f.file.AsNode(), ast.SymbolFlagsValue, false) == nil
	}
	return !f.Annotated && u.value.Fits(types, declared)
}

var pragmaLine = regexp.MustCompile(`(?m)^#!.*|///\s*<.*|//\s*@ts-(no)?check.*|@jsx(?s:.*?)\*/`)

// endOfPragmas returns where code can go without ending the comments that count only at the top of a file.
func (f *fileFinder) endOfPragmas() int {
	end := 0
	for _, match := range pragmaLine.FindAllStringIndex(leadingTrivia(f.file.Text(), f.file.AsNode()), -1) {
		end = match[1]
	}
	return end
}

func leadingTrivia(text string, node *ast.Node) string {
	return text[node.Pos():scanner.SkipTrivia(text, node.Pos())]
}
