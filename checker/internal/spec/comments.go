package spec

import (
	"regexp"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// comment is a comment with the innermost node around it.
type comment struct {
	rtype.Origin
	scope *ast.Node
}

// findComments returns, in order, the comments that contain one of the markers. It follows the
// syntax tree to each marker, so that strings, templates, regular expressions and JSX text do not count.
func findComments(file *ast.SourceFile, markers ...string) []comment {
	finder := commentFinder{file: file}
	for _, marker := range markers {
		for at := 0; ; at += len(marker) {
			offset := strings.Index(file.Text()[at:], marker)
			if offset < 0 {
				break
			}
			at += offset
			finder.marks = append(finder.marks, at)
		}
	}
	slices.Sort(finder.marks)
	finder.visit(file.AsNode())
	return finder.found
}

type commentFinder struct {
	file  *ast.SourceFile
	marks []int
	found []comment
}

func (f *commentFinder) marked(start, end int) bool {
	i, _ := slices.BinarySearch(f.marks, start)
	return i < len(f.marks) && f.marks[i] < end
}

func (f *commentFinder) visit(node *ast.Node) {
	if !f.marked(node.Pos(), node.End()) || node.Kind == ast.KindJsxText {
		return
	}
	if node.Kind <= ast.KindLastToken {
		end := node.End()
		if node.Kind != ast.KindEndOfFile {
			end = min(end, scanner.SkipTrivia(f.file.Text(), node.Pos()))
		}
		f.scan(node.Pos(), end, node)
		return
	}
	at := node.Pos()
	node.ForEachChild(func(child *ast.Node) bool {
		if child.Flags&ast.NodeFlagsReparsed == 0 && child.Pos() >= at {
			f.scan(at, child.Pos(), node)
			f.visit(child)
			at = child.End()
		}
		return false
	})
	f.scan(at, node.End(), node)
}

// scan reads a stretch that holds only trivia, keywords and punctuation.
func (f *commentFinder) scan(at, end int, node *ast.Node) {
	if !f.marked(at, end) {
		return
	}
	text := f.file.Text()[:end]
	for at < end {
		rest, length := text[at:], 0
		switch {
		case strings.HasPrefix(rest, "//") || at == 0 && strings.HasPrefix(rest, "#!"):
			if length = strings.IndexAny(rest, "\r\n\u2028\u2029"); length < 0 {
				length = len(rest)
			}
		case strings.HasPrefix(rest, "/*"):
			if length = strings.Index(rest[2:], "*/") + 4; length < 4 {
				return
			}
		default:
			at++
			continue
		}
		if f.marked(at, at+length) {
			f.found = append(f.found, comment{rtype.Origin{File: f.file, Start: at, End: at + length}, f.around(node, at)})
		}
		at += length
	}
}

// around climbs out of the nodes that only have the position in their leading trivia.
func (f *commentFinder) around(node *ast.Node, position int) *ast.Node {
	for node.Parent != nil && (node.Kind == ast.KindEndOfFile || scanner.SkipTrivia(f.file.Text(), node.Pos()) > position) {
		node = node.Parent
	}
	return node
}

var (
	foreignPragma = regexp.MustCompile(`^\s*(__[A-Z_]+__|ts-[a-z-]+|jsx[A-Za-z]*|ngInject|cc_on|preserve|license)(\s|$)`)
	ourWord       = regexp.MustCompile(`^(\s|@|[^\s:]+\s*::|(immutable|trusted|Mutable|ReadOnly|Immutable)\s*$|(predicate|measure|qualif|invariant|requires)\s|type\s+[^\s{])`)
	docMargin     = regexp.MustCompile(`(?m)^[ \t]*\*+`)
	docTag        = regexp.MustCompile(`(?:^|\s)@rsc(?:\s|$)`)
	otherDocTag   = regexp.MustCompile(`\n\s*(@[a-z]|\n)`)
)

// annotationsIn returns the text of each annotation in a comment.
func annotationsIn(text string) []string {
	if body, ok := strings.CutPrefix(text, "/*@"); ok {
		body = strings.TrimSuffix(body, "*/")
		if !strings.Contains(body, "::") && foreignPragma.MatchString(body) || !ourWord.MatchString(body) {
			return nil
		}
		return []string{body}
	}
	if !strings.HasPrefix(text, "/**") {
		return nil
	}
	tags := docTag.Split(docMargin.ReplaceAllString(strings.TrimSuffix(text[2:], "*/"), ""), -1)[1:]
	for i, tag := range tags {
		if end := otherDocTag.FindStringIndex(tag); end != nil {
			tags[i] = tag[:end[0]]
		}
	}
	return tags
}

func originOf(node *ast.Node) rtype.Origin {
	file := ast.GetSourceFileOfNode(node)
	return rtype.Origin{File: file, Start: min(scanner.SkipTrivia(file.Text(), node.Pos()), node.End()), End: node.End()}
}

// AnnotationComments returns the comments of a file that hold an annotation, in order.
func AnnotationComments(file *ast.SourceFile) (origins []rtype.Origin) {
	for _, c := range findComments(file, "/*@", "@rsc") {
		if len(annotationsIn(c.Text())) > 0 {
			origins = append(origins, c.Origin)
		}
	}
	return origins
}
