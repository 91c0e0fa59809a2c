package ir

import "slices"

// search is a question about what may run after an instruction, until a variable starts anew or is assigned.
type search struct {
	from     int32
	variable *Var
	assigned bool
}

// Precedes reports whether later may run after v has, in one call of their function. With a variable, that
// must be in one of its lifetimes: each round of a loop has its own `const`.
func (v *Value) Precedes(later *Value, variable *Var) bool {
	return v.Graph.after(search{v.ID, variable, false})[later.ID]
}

// Reaches reports whether what a variable holds once v has run may still be in it at later.
func (v *Value) Reaches(later *Value, variable *Var) bool {
	return v.Graph.after(search{v.ID, variable, true})[later.ID]
}

func (g *Graph) after(s search) []bool {
	if g.successors == nil {
		g.successors, g.reached = make([][]int32, g.Size), map[search][]bool{}
		g.link(g.Body, nil, nil, map[*Instr]*Instr{})
	}
	reached := g.reached[s]
	if reached != nil {
		return reached
	}
	reached = make([]bool, g.Size)
	for pending := []int32{s.from}; len(pending) > 0; {
		last := len(pending) - 1
		from := pending[last]
		pending = pending[:last]
		for _, id := range g.successors[from] {
			in := g.values[id].Instr
			ends := s.variable != nil && in.Var == s.variable && (in.Op == Declare || in.Op == Store && s.assigned)
			if !reached[id] && !ends {
				reached[id], pending = true, append(pending, id)
			}
		}
	}
	g.reached[s] = reached
	return reached
}

// link records the successors of a body's instructions. It is followed by next, any instruction in it may
// throw to the handlers, and exits says what follows each block around it.
func (g *Graph) link(body []*Instr, next *Instr, handlers []*Instr, exits map[*Instr]*Instr) {
	for i, in := range body {
		following := next
		if i+1 < len(body) {
			following = body[i+1]
		}
		g.edges(in, handlers...)
		switch in.Op {
		case Block:
			g.linkBlock(in, following, handlers, exits)
		case Loop:
			g.linkBlock(in, in, handlers, exits)
		case Try:
			g.linkTry(in, following, handlers, exits)
		case Jump:
			g.edges(in, exits[in.Target])
		case JumpIf, JumpUnless:
			g.edges(in, exits[in.Target], following)
		case Return, Throw:
		default:
			g.edges(in, following)
		}
	}
}

func (g *Graph) linkBlock(block, next *Instr, handlers []*Instr, exits map[*Instr]*Instr) {
	if exits[block] = next; len(block.Body) == 0 {
		g.edges(block, next)
		return
	}
	g.edges(block, block.Body[0])
	g.link(block.Body, next, handlers, exits)
}

func (g *Graph) linkTry(try, next *Instr, handlers []*Instr, exits map[*Instr]*Instr) {
	body, catch, finally := try.Body[0], try.Body[1], try.Body[2]
	g.edges(try, body)
	if finally != nil {
		g.linkBlock(finally, next, handlers, exits)
		next = finally
	}
	// The lowering's own `finally` only closes an iterator. A `return` that passes through it must not seem to go on after the loop.
	if finally != nil && try.Node != nil {
		handlers = []*Instr{finally}
		// In `try { break } finally { a }`, what follows the loop follows a.
		Walk(try.Body[:2], func(in *Instr) {
			if exit := exits[in.Target]; exit != nil {
				Walk(finally.Body, func(last *Instr) { g.edges(last, exit) })
			}
		})
	}
	if catch != nil {
		g.linkBlock(catch, next, handlers, exits)
		handlers = []*Instr{catch}
	}
	g.linkBlock(body, next, handlers, exits)
}

func (g *Graph) edges(from *Instr, targets ...*Instr) {
	for _, to := range targets {
		if to != nil {
			g.successors[from.ID] = append(g.successors[from.ID], to.ID)
		}
	}
}

// PrecedesWhere is Precedes along the paths on which each of some conditions is truthy, wherever a branch tests it.
func (v *Value) PrecedesWhere(later *Value, variable *Var, truthy []*Value) bool {
	g := v.Graph
	g.after(search{v.ID, variable, false})
	reached := make([]bool, g.Size)
	for pending := []int32{v.ID}; len(pending) > 0; pending = pending[1:] {
		in, successors := g.values[pending[0]].Instr, g.successors[pending[0]]
		if last := len(successors) - 1; (in.Op == JumpIf || in.Op == JumpUnless) && last > 0 {
			condition, jumps := in.Args[0], in.Op == JumpIf
			for condition.Op == Unary && condition.Name == "!" {
				condition, jumps = condition.Args[0], !jumps
			}
			if slices.Contains(truthy, g.Of(condition)) && jumps {
				successors = successors[:last]
			} else if slices.Contains(truthy, g.Of(condition)) {
				successors = append(slices.Clone(successors[:last-1]), successors[last])
			}
		}
		for _, id := range successors {
			if next := g.values[id].Instr; !reached[id] && (next.Op != Declare || next.Var != variable) {
				reached[id], pending = true, append(pending, id)
			}
		}
	}
	return reached[later.ID]
}
