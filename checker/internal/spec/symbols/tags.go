package symbols

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/checker"
)

// EveryTag lists what `typeof` may say, with "null" for null.
var EveryTag = []string{"number", "string", "boolean", "bigint", "symbol", "object", "function", "undefined", "null"}

var flagTags = []struct {
	flags checker.TypeFlags
	tag   string
}{
	{checker.TypeFlagsNumberLike, "number"}, {checker.TypeFlagsStringLike, "string"}, {checker.TypeFlagsBooleanLike, "boolean"},
	{checker.TypeFlagsBigIntLike, "bigint"}, {checker.TypeFlagsESSymbolLike, "symbol"},
	{checker.TypeFlagsVoidLike, "undefined"}, {checker.TypeFlagsNull, "null"},
}

// TagsOf returns those of EveryTag that a type's values may have.
func (s *Table) TagsOf(t *checker.Type) (tags []string) {
	for _, part := range t.Distributed() {
		tag := s.TagOf(part)
		if tag == "" {
			return EveryTag
		}
		if !slices.Contains(tags, tag) {
			tags = append(tags, tag)
		}
	}
	return tags
}

// TagOf returns the one tag of a type that is no union, or "" if it may have several.
func (s *Table) TagOf(t *checker.Type) string {
	flags := t.Flags()
	if t.IsIntersection() {
		for _, part := range t.Types() {
			flags |= part.Flags()
		}
	}
	for _, entry := range flagTags {
		if flags&entry.flags != 0 {
			return entry.tag
		}
	}
	switch {
	case flags&checker.TypeFlagsObject == 0 || s.types.IsEmptyAnonymousObjectType(t):
		return ""
	case s.types.TypeHasCallOrConstructSignatures(t):
		return "function"
	}
	return "object"
}
