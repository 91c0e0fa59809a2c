package frontend

import (
	"maps"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Reliance is a part of another file, beyond its outline, that a verdict rests on.
type Reliance struct {
	// File is relative to the project.
	File string
	// Whole is set if any of its text counts. Otherwise Bodies lists those of its Source.Bodies that do.
	Whole  bool  `json:",omitempty"`
	Bodies []int `json:",omitempty"`
	// Heirs is set if the subclasses of its classes and interfaces count.
	Heirs bool `json:",omitempty"`
	// Sum covers all of the above.
	Sum digest.Sum

	// Names lists variables, classes and fields whose every use counts. Uses covers the bodies that mention
	// one, and Text is the file's hash, which saves searching it while it is unchanged.
	Names      []string   `json:",omitempty"`
	Uses, Text digest.Sum `json:",omitempty"`
}

// Reliances lists what a verdict rests on, given the places that its notes quote.
func (p *Program) Reliances(index *Index, outcome *verdict.File, quoted []verdict.Span) []Reliance {
	byFile := map[*ast.SourceFile]*Reliance{}
	on := func(span verdict.Span) *Reliance {
		reliance := byFile[span.File]
		if reliance == nil {
			reliance = &Reliance{File: disk.Relative(p.Project.Dir, span.File.FileName())}
			byFile[span.File] = reliance
		}
		if source := index.Source(span.File.FileName()); source != nil {
			for i := source.bodiesBefore(span.Start); i < len(source.Ranges) && source.Ranges[i][0] < span.End; i++ {
				reliance.Bodies = append(reliance.Bodies, i)
			}
		}
		return reliance
	}
	for _, span := range quoted {
		on(span)
	}
	for _, file := range outcome.Ancestors {
		on(verdict.Span{File: file}).Heirs = true
	}
	for _, mention := range outcome.Mentions {
		reliance := on(verdict.Span{File: mention.File})
		reliance.Names = append(reliance.Names, mention.Name)
	}
	for _, node := range outcome.Consulted {
		// What a pattern's variable holds comes from the whole declaration.
		root := ast.GetRootDeclaration(node)
		switch reliance := on(verdict.Span{File: ast.GetSourceFileOfNode(node), Start: root.Pos(), End: root.End()}); {
		case ast.IsVariableDeclaration(root) && ast.IsIdentifier(node.Name()):
			reliance.Names = append(reliance.Names, node.Name().Text())
		case ast.IsClassLike(node):
			names, complete := fieldNames(node)
			reliance.Names, reliance.Whole = append(reliance.Names, names...), reliance.Whole || !complete
		case ast.IsMemberName(node), ast.IsLiteralExpression(node), node.Kind == ast.KindComputedPropertyName:
			// Only types count, which the View and the body around it cover.
		case !ast.IsFunctionLikeDeclaration(node):
			reliance.Whole = true
		}
	}
	var result []Reliance
	for _, file := range slices.SortedFunc(maps.Keys(byFile), func(a, b *ast.SourceFile) int { return strings.Compare(a.FileName(), b.FileName()) }) {
		if p.OnDisk(file) {
			result = append(result, byFile[file].sealed(index.Source(file.FileName()), file.Text()))
		}
	}
	return result
}

// fieldNames returns the names by which code can reach a class and its fields. It is not complete if one can be spelled in many ways.
func fieldNames(class *ast.Node) (names []string, complete bool) {
	named := []*ast.Node{class}
	for _, member := range class.Members() {
		if ast.IsPropertyDeclaration(member) {
			named = append(named, member)
		} else if ast.IsConstructorDeclaration(member) {
			named = append(named, slices.DeleteFunc(slices.Clone(member.Parameters()), func(parameter *ast.Node) bool {
				return !ast.IsParameterPropertyDeclaration(parameter, member)
			})...)
		}
	}
	for _, node := range named {
		if node.Name() == nil || !ast.IsMemberName(node.Name()) {
			return nil, false
		}
		names = append(names, node.Name().Text())
	}
	return names, true
}

func (r Reliance) sealed(source *Source, text string) Reliance {
	slices.Sort(r.Bodies)
	slices.Sort(r.Names)
	if r.Bodies, r.Names = slices.Compact(r.Bodies), slices.Compact(r.Names); r.Whole {
		r.Bodies, r.Names = nil, nil
	}
	if r.Sum = r.sumIn(source); r.Sum != "" && len(r.Names) > 0 {
		r.Uses, r.Text = r.usesIn(source, text), source.Text
	}
	return r
}

// sumIn is empty if the source lacks what is relied on.
func (r *Reliance) sumIn(source *Source) digest.Sum {
	if source == nil {
		return ""
	}
	parts := []string{string(source.View), string(source.Surroundings)}
	if r.Whole {
		parts = append(parts, string(source.Text))
	}
	if r.Heirs {
		parts = append(parts, string(source.Heirs))
	}
	for _, body := range r.Bodies {
		if body >= len(source.Bodies) {
			return ""
		}
		parts = append(parts, string(source.Bodies[body]))
	}
	return digest.Of(parts...)
}

func (r *Reliance) usesIn(source *Source, text string) digest.Sum {
	hasher := digest.New()
	for i, bounds := range source.Ranges {
		if mayMention(text[bounds[0]:bounds[1]], r.Names) {
			hasher.Add(strconv.Itoa(i), string(source.Bodies[i]))
		}
	}
	return hasher.Sum()
}

// disguise matches the start of an escape that may spell, or split, any name.
var disguise = regexp.MustCompile(`\\[ux\r\n\x{2028}\x{2029}]`)

func mayMention(code string, names []string) bool {
	// In a string, `\e` is an `e`.
	plain := strings.ReplaceAll(code, `\`, "")
	return len(plain) < len(code) && disguise.MatchString(code) || slices.ContainsFunc(names, func(name string) bool { return strings.Contains(plain, name) })
}

// Upholds reports whether all that is relied on is as it was, in the program of the project in dir.
// The snapshot must confirm the index.
func (x *Index) Upholds(snapshot *disk.Snapshot, dir string, reliances []Reliance) bool {
	for _, r := range reliances {
		source := x.Source(disk.Join(dir, r.File))
		if r.Sum == "" || r.sumIn(source) != r.Sum ||
			len(r.Names) > 0 && source.Text != r.Text && r.usesIn(source, snapshot.Read(source.Path).Text) != r.Uses {
			return false
		}
	}
	return true
}

// Transfer ties reliances to this program. They come from one that differs from it in one file, which is left out.
func (x *Index) Transfer(dir string, reliances []Reliance, edited string) (transferred []Reliance) {
	for _, r := range reliances {
		if source := x.Source(disk.Join(dir, r.File)); source != x.Source(edited) {
			r.Sum = r.sumIn(source)
			transferred = append(transferred, r)
		}
	}
	return transferred
}

// bodiesBefore counts the bodies that end at or before an offset.
func (s *Source) bodiesBefore(offset int) int {
	return sort.Search(len(s.Ranges), func(i int) bool { return s.Ranges[i][1] > offset })
}

// Anchor is a range of a file that stays right when the bodies before it are edited.
type Anchor struct {
	// After counts the bodies before it. Start and End count from the end of the last of those.
	After, Start, End int
}

func (s *Source) origin(after int) int {
	if after == 0 {
		return 0
	}
	return s.Ranges[after-1][1]
}

// Anchor describes a range of the file.
func (s *Source) Anchor(start, end int) Anchor {
	after := s.bodiesBefore(start)
	return Anchor{after, start - s.origin(after), end - s.origin(after)}
}

// Range undoes Anchor, in any version of the file that upholds the reliance on that range.
func (s *Source) Range(anchor Anchor) (start, end int) {
	return s.origin(anchor.After) + anchor.Start, s.origin(anchor.After) + anchor.End
}
