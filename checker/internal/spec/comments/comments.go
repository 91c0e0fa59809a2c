package comments

import (
	"regexp"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// Comment is a comment with the innermost node around it.
type Comment struct {
	rtype.Origin
	Scope *ast.Node
}

// find returns, in order, the comments that contain one of the markers. It follows the
// syntax tree to each marker, so that strings, templates, regular expressions and JSX text do not count.
func find(file *ast.SourceFile, markers ...string) []Comment {
	f := finder{file: file}
	for _, marker := range markers {
		for at := 0; ; at += len(marker) {
			offset := strings.Index(file.Text()[at:], marker)
			if offset < 0 {
				break
			}
			at += offset
			f.marks = append(f.marks, at)
		}
	}
	slices.Sort(f.marks)
	f.visit(file.AsNode())
	return f.found
}

type finder struct {
	file  *ast.SourceFile
	marks []int
	found []Comment
}

func (f *finder) marked(start, end int) bool {
	i, _ := slices.BinarySearch(f.marks, start)
	return i < len(f.marks) && f.marks[i] < end
}

func (f *finder) visit(node *ast.Node) {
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
func (f *finder) scan(at, end int, node *ast.Node) {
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
			f.found = append(f.found, Comment{rtype.Origin{File: f.file, Start: at, End: at + length}, f.around(node, at)})
		}
		at += length
	}
}

// around climbs out of the nodes that only have the position in their leading trivia.
func (f *finder) around(node *ast.Node, position int) *ast.Node {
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

// Annotations returns the text of each annotation in the comment.
func (c Comment) Annotations() []string {
	text := c.Text()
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

// Annotated returns the comments of a file that hold an annotation, in order.
func Annotated(file *ast.SourceFile) []Comment {
	return slices.DeleteFunc(find(file, "/*@", "@rsc"), func(c Comment) bool { return len(c.Annotations()) == 0 })
}
