package library

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/access"
)

// Flow says that what is at one place when a member is called may be at another afterwards.
type Flow struct {
	From, To Place
	// Unless names a parameter whose presence cancels the flow.
	Unless string
}

// Place is a value of a call, or something in it.
type Place struct {
	// Name is a parameter, `this`, or `v` for the result.
	Name string
	// Called says that the place is not that function, but its result in a From, and its parameter in a To.
	Called bool
	// Parameter is the position of that parameter, or -1 for each of them.
	Parameter int
	Path      access.Path
	// Flat says that a value that is no array stands for its own elements, as in `concat`.
	Flat bool
}

var (
	placeSyntax = regexp.MustCompile(`^(\w+)(\((\d*|\*)\))?((?:\[\]|\[key\]|\.\*|\.\w+)*)(\?)?$`)
	keySyntax   = regexp.MustCompile(`\[\]|\[key\]|\.\*|\.\w+`)
)

func parsePlace(text string) (Place, error) {
	match := placeSyntax.FindStringSubmatch(text)
	if match == nil {
		return Place{}, fmt.Errorf("%q is not a place", text)
	}
	place := Place{Name: match[1], Called: match[2] != "", Parameter: -1, Flat: match[5] != ""}
	if position, err := strconv.Atoi(match[3]); err == nil {
		place.Parameter = position
	}
	for _, key := range keySyntax.FindAllString(match[4], -1) {
		place.Path += access.PathOf(access.Key(strings.TrimPrefix(strings.Replace(key, ".*", string(access.Any), 1), ".")))
	}
	return place, nil
}

// addFlows parses `A... -> B... unless P`.
func (c *Clauses) addFlows(text string) error {
	text, unless, _ := strings.Cut(text, " unless ")
	sources, targets, ok := strings.Cut(text, " -> ")
	if !ok {
		return fmt.Errorf("%q has no arrow", text)
	}
	for source := range strings.FieldsSeq(sources) {
		from, err := parsePlace(source)
		if err != nil {
			return err
		}
		for target := range strings.FieldsSeq(targets) {
			to, err := parsePlace(target)
			if err != nil {
				return err
			}
			c.Flows = append(c.Flows, Flow{from, to, unless})
		}
	}
	return nil
}

// addCallbackFlows adds what the roles of a callback's arguments imply.
func (c *Clauses) addCallbackFlows() {
	for position, role := range c.CallbackArguments {
		from := Place{Name: "this"}
		switch {
		case role == "key" && slices.Contains(c.CallbackArguments, "entry"):
			from.Path = access.PathOf(access.MapKey)
		case role == "key", role == "entry", role == "element":
			from.Path = access.PathOf(access.Element)
		case role != "this":
			continue
		}
		c.Flows = append(c.Flows, Flow{From: from, To: Place{Name: c.Callback, Called: true, Parameter: position}})
	}
}
