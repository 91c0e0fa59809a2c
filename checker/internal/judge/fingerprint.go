package judge

import (
	"fmt"
	"sort"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// fingerprint names findings, which are in order, by their rule, their tokens and the declarations
// around them. Findings that agree in all three are numbered, so a copy of an accepted one is new.
//
// Baselines store fingerprints: a change here needs a new version of that format.
func fingerprint(file *ast.SourceFile, findings []Finding) {
	names := Namer{}
	for i, finding := range findings {
		text := file.Text()[min(finding.Span[0], len(file.Text())):min(max(finding.Span[0], finding.Span[1]), len(file.Text()))]
		parts := append([]string{string(finding.Rule), enclosingNames(file, finding.Span)}, tokens(text)...)
		if finding.Rule == verdict.Type {
			parts = append(parts, ErrorCode(finding.Message))
		}
		findings[i].Fingerprint = names.Next(parts...)
		if parts[0] = string(finding.Alias); finding.Alias != "" {
			findings[i].AliasFingerprint = names.Next(parts...)
		}
	}
}

// Namer gives out the fingerprints of one file.
type Namer map[digest.Sum]int

// Next returns a fingerprint that has not been given out yet.
func (n Namer) Next(parts ...string) string {
	sum := digest.Of(parts...)[:16]
	if n[sum]++; n[sum] > 1 {
		return fmt.Sprintf("%s-%d", sum, n[sum])
	}
	return string(sum)
}

// Kind strips a fingerprint of its number among identical findings.
func Kind(fingerprint string) string {
	kind, _, _ := strings.Cut(fingerprint, "-")
	return kind
}

// ErrorCode returns the code in a message of tsc's. Unlike the rest, it holds no types or paths.
func ErrorCode(message string) string {
	_, code, _ := strings.Cut(message, " (TS")
	code, _, _ = strings.Cut(code, ")")
	return code
}

// enclosingNames spells the functions, classes and top-level variables around a span.
func enclosingNames(file *ast.SourceFile, span Span) string {
	var names []string
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if node.Pos() > span[0] || node.End() <= span[0] {
			return node.Pos() > span[0]
		}
		name := node.Name()
		named := ast.IsFunctionLike(node) || ast.IsClassLike(node) || ast.IsClassElement(node) || ast.IsModuleDeclaration(node) ||
			ast.IsVariableDeclaration(node) && len(names) == 0
		if named && name != nil && (ast.IsMemberName(name) || ast.IsStringLiteral(name)) {
			names = append(names, name.Text())
		}
		node.ForEachChild(visit)
		return true
	}
	statements := file.Statements.Nodes
	if i := sort.Search(len(statements), func(i int) bool { return statements[i].End() > span[0] }); i < len(statements) {
		visit(statements[i])
	}
	return strings.Join(names, ".")
}

// tokens leaves out what formatters add, drop or respell: space, comments, quotes, the
// spelling of numbers, parentheses, semicolons, commas, and the bar that may lead a union.
func tokens(text string) []string {
	var result []string
	// braces holds, for each open brace, whether it opened a template's placeholder.
	var braces []bool
	s := scanner.NewScanner()
	s.SetText(text)
	for kind := s.Scan(); kind != ast.KindEndOfFile; kind = s.Scan() {
		if last := len(braces) - 1; kind == ast.KindCloseBraceToken && last >= 0 {
			if braces[last] {
				kind = s.ReScanTemplateToken(false)
			}
			braces = braces[:last]
		}
		if kind == ast.KindOpenBraceToken || kind == ast.KindTemplateHead || kind == ast.KindTemplateMiddle {
			braces = append(braces, kind != ast.KindOpenBraceToken)
		}
		switch {
		case kind == ast.KindOpenParenToken, kind == ast.KindCloseParenToken, kind == ast.KindSemicolonToken,
			kind == ast.KindCommaToken, kind == ast.KindBarToken:
		case kind == ast.KindStringLiteral, kind == ast.KindNumericLiteral, ast.IsTemplateLiteralKind(kind):
			result = append(result, s.TokenValue())
		default:
			result = append(result, s.TokenText())
		}
	}
	return result
}
