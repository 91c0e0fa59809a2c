package library

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
	"github.com/rsc-verify/rsc/internal/suggest"
)

// platform stands for all objects of the DOM and of Node, in a `changes` clause.
const platform = "platform"

var (
	// keywords are the clauses that any file may use, and flags those of them that take no operand.
	keywords = []string{"result", "ensures", "fresh", "changes", "keeps", "reads", "shares", "compares", "calls", "passes", "gives", "carries", "opaque", "reacts", "constant"}
	flags    = []string{"fresh", "carries", "opaque", "reacts", "constant"}
	// propertyKeywords are those that a property may have.
	propertyKeywords = []string{"ensures", "constant", "opaque"}

	parts         = []string{"length", "growth", "elements", "members", "additions", "properties", "keys", "bytes", "state"}
	platformParts = []string{"properties", "keys", "additions"}
	// arities lists the functions that any file's expressions may use.
	arities    = map[string]int{"old": 1, "count": 1, "min": 2, "max": 2, "pow": 2, "trunc": 1, "isFinite": 1, "holds": 2}
	operations = []rtype.Op{
		rtype.Number, rtype.String, rtype.Boolean, rtype.Null, rtype.Undefined, rtype.Self, rtype.This, rtype.Name, rtype.Field,
		rtype.Unary, rtype.Binary, rtype.Condition, rtype.Length, rtype.IsInt, rtype.TypeOf, rtype.Call,
	}

	givenSyntax = regexp.MustCompile(`^v(?:\[(\d{1,3})\])?\s+(\S+)$`)
)

// clause adds an indented line to the latest entry.
func (p *parser) clause(line string) error {
	if p.entry == nil {
		return errors.New("an indented line is a clause, and needs a member above it")
	}
	keyword := strings.Fields(line)[0]
	rest, c := strings.TrimSpace(line[len(keyword):]), p.entry[0].Clauses
	c.text += line + "\n"
	switch isPublic := slices.Contains(keywords, keyword); {
	case p.author == ofLanguage && !isPublic, p.author == ofRsc && keyword == "model":
		return c.addStandard(keyword, rest)
	case !isPublic:
		return unknown("clause", keyword, keywords)
	case p.entry[0].IsProperty && !slices.Contains(propertyKeywords, keyword):
		return fmt.Errorf("`%s` is about a call, but %s is listed as a property; write a method as `%[2]s()`", keyword, p.entry[0].Name)
	case keyword == "constant" && !p.entry[0].IsProperty:
		return errors.New("`constant` is about a property, which is listed with no parentheses")
	case slices.Contains(flags, keyword) && rest != "":
		return fmt.Errorf("`%s` stands alone on its line", keyword)
	case !slices.Contains(flags, keyword) && rest == "":
		return fmt.Errorf("`%s` needs something after it", keyword)
	}
	return p.add(c, keyword, rest)
}

func unknown(what, word string, choices []string) error {
	return fmt.Errorf("unknown %s %q%s", what, word, cmp.Or(suggest.Hint(word, choices), "; expected one of "+strings.Join(choices, ", ")))
}

func (p *parser) add(c *Clauses, keyword, rest string) (err error) {
	if keyword == "result" && c.Result != nil || keyword == "calls" && c.Callback != "" || keyword == "passes" && c.Passes != nil || keyword == "gives" && c.Gives != nil {
		return fmt.Errorf("an entry has at most one `%s` clause", keyword)
	}
	switch keyword {
	case "result":
		if c.Result, err = p.expression(rest, p.parameters()); err == nil && (c.Result.Op == rtype.This || c.Result.Op == rtype.Name) {
			err = c.addFlows(rest + " -> v")
		}
	case "ensures":
		var predicate *rtype.Expr
		predicate, err = p.expression(rest, p.parameters())
		c.Ensures = append(c.Ensures, predicate)
	case "changes":
		err = p.addChanges(c, strings.Fields(rest))
	case "keeps":
		c.Keeps, err = append(c.Keeps, names(rest)...), p.checkOperands(names(rest), "this")
	case "reads":
		c.Reads, err = append(c.Reads, names(rest)...), p.checkOperands(names(rest))
	case "shares":
		c.Shares, err = append(c.Shares, names(rest)...), p.checkOperands(names(rest))
	case "compares":
		c.Compares, err = append(c.Compares, names(rest)...), p.checkOperands(names(rest))
	case "calls":
		err = p.addCallback(c, rest)
	case "passes":
		err = p.addPassed(c, rest)
	case "gives":
		err = p.addGiven(c, rest)
	case "fresh":
		c.Fresh = true
	case "carries":
		c.Carries = true
	case "opaque":
		c.Opaque = true
	case "reacts":
		c.Reacts = true
	case "constant":
		c.Constant = true
	}
	return err
}

// addStandard adds a clause that only the standard library's own file has.
func (c *Clauses) addStandard(keyword, rest string) (err error) {
	switch keyword {
	case "requires":
		var predicate *rtype.Expr
		predicate, err = syntax.ParseExpr(rest)
		c.Requires = append(c.Requires, predicate)
	case "copies":
		c.Copies, err = rest, c.addFlows(rest+"[] -> v[]")
	case "flows":
		err = c.addFlows(rest)
	case "shared":
		c.Shared = true
	case "names":
		c.Names = rest
	case "iterates":
		c.Iterates = rest
	case "sparse":
		c.Sparse, c.SparseUnless = true, strings.TrimPrefix(rest, "unless ")
	case "visits":
		c.InOrder, c.VisitsHoles = slices.Contains(names(rest), "all"), slices.Contains(names(rest), "holes")
	case "deletes":
		c.Deletes = true
	case "model":
		c.Model = rest
	default:
		err = fmt.Errorf("unknown clause %q", keyword)
	}
	return err
}

func names(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(", \t.()", r) })
}

// parameters returns the names that some member of the entry has for its parameters.
func (p *parser) parameters() (all []string) {
	for _, c := range p.entry {
		all = append(all, c.Params...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func (p *parser) checkOperands(operands []string, others ...string) error {
	known := append(p.parameters(), others...)
	for _, name := range operands {
		if !slices.Contains(known, name) {
			return fmt.Errorf("%s has no parameter %q%s", p.entry[0].Name, name, suggest.Hint(name, known))
		}
	}
	return nil
}

func (p *parser) addChanges(c *Clauses, words []string) error {
	object, changed, known := words[0], words[1:], parts
	switch err := p.checkOperands(words[:1], "this", platform); {
	case err != nil:
		return err
	case len(changed) == 0:
		return fmt.Errorf("say which parts of %s change, as in `changes %[1]s properties`", object)
	case object == platform:
		// A change of the platform reaches only the objects that other code can reach, as the receiver then must be.
		c.Platform, c.Keeps, known = append(c.Platform, changed...), append(c.Keeps, "this"), platformParts
	case c.Changed != "" && c.Changed != object:
		return fmt.Errorf("an entry can change only one operand, and this one changes %s; leave out a member that changes more", c.Changed)
	default:
		c.Changed, c.Changes = object, append(c.Changes, changed...)
	}
	for _, part := range changed {
		if name, isProperty := strings.CutPrefix(part, "."); !slices.Contains(known, part) && (!isProperty || !isName(name)) {
			return unknown("part", part, known)
		}
	}
	return nil
}

func (p *parser) addCallback(c *Clauses, text string) error {
	words := names(text)
	if p.author != ofLanguage {
		if !isName(text) {
			return errors.New("expected one parameter's name, as in `calls f`")
		}
		words = append(words, "_")
	}
	c.Callback, c.CallbackArguments = words[0], words[1:]
	c.addCallbackFlows()
	return p.checkOperands(words[:1])
}

func (p *parser) addGiven(c *Clauses, text string) error {
	match := givenSyntax.FindStringSubmatch(text)
	if match == nil {
		return errors.New("expected `gives v Name` or `gives v[1] Name`")
	}
	index, _ := strconv.Atoi(cmp.Or(match[1], "-1"))
	if c.Gives = (&Given{index, p.byName[member{p.sources[0], match[2], "call"}]}); c.Gives.Contract == nil {
		return fmt.Errorf("there is no section [%s] with an entry `call(...)` above this line", match[2])
	}
	return nil
}

func (p *parser) addPassed(c *Clauses, text string) error {
	function, predicate, err := parseMember(text)
	if err != nil || function.IsProperty || function.Rest || predicate == "" {
		return errors.New("expected a callback with names for its parameters and then a predicate, as in `passes f(items) len(items) > 0`")
	}
	c.Passes = &Passed{Function: function.Name, Params: function.Params}
	if c.Passes.Predicate, err = p.expression(predicate, function.Params); err != nil {
		return err
	}
	if c.Passes.Predicate.Contains(func(e *rtype.Expr) bool { return e.Op == rtype.Call || e.Op == rtype.This || e.Op == rtype.Self }) {
		return errors.New("the predicate of `passes` can use only the callback's parameters, `len` and `isInt`")
	}
	return p.checkOperands([]string{function.Name})
}

// expression parses an expression that may use some names.
func (p *parser) expression(text string, known []string) (*rtype.Expr, error) {
	parsed, err := syntax.ParseExpr(text)
	if err == nil && p.author != ofLanguage {
		parsed.Contains(func(e *rtype.Expr) bool {
			err = p.checkExpression(e, known)
			return err != nil
		})
	}
	return parsed, err
}

func (p *parser) checkExpression(e *rtype.Expr, known []string) error {
	switch arity, isKnown := arities[e.Text]; {
	case e.Op == rtype.Name && !slices.Contains(known, e.Text):
		return fmt.Errorf("unknown name %q%s", e.Text, suggest.Hint(e.Text, known))
	case !slices.Contains(operations, e.Op), e.Op == rtype.Binary && e.Text == "in":
		return fmt.Errorf("a contract cannot say `%s`; annotate the declaration, or give it a type guard", e)
	case e.Op != rtype.Call:
	case !isKnown:
		return unknown("function", e.Text, []string{"len", "isInt", "isFinite", "min", "max", "pow", "trunc", "old", "count", "holds"})
	case len(e.Args) != arity:
		return fmt.Errorf("%s takes %s", e.Text, []string{1: "one argument", 2: "two arguments"}[arity])
	case e.Text == "count" && slices.ContainsFunc(p.entry, func(c *Contract) bool { return !c.Rest || e.Args[0].Text != c.Params[len(c.Params)-1] }):
		return errors.New("count takes the name of a rest parameter")
	}
	return nil
}
