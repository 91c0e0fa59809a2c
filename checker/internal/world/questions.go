package world

import (
	"slices"
	"strconv"

	"github.com/rsc-verify/rsc/checker/internal/digest"
)

// Topic is a kind of question.
type Topic byte

// The topics. All but the last three are about a type's member.
const (
	// Unchanging asks whether nobody writes it once its object is made.
	Unchanging Topic = 'u'
	// Unwritten asks whether nobody writes it under this type, or under one that this leads to.
	Unwritten Topic = 'w'
	// Makers asks for the types whose objects may show it, if the program writes it under none. It is meant for methods
	// and accessors, which unseen code does not replace.
	Makers Topic = 'm'
	// Family asks for the types under which it may be read or written.
	Family Topic = 'f'
	// Users asks for the files that name it under one of those types.
	Users Topic = 'n'
	// Importers asks for the files that name a module's variable, function or class.
	Importers Topic = 'i'
	// Unpublished asks the same of one that no public module exports, whatever other unseen code can take it.
	Unpublished Topic = 'p'
	// Sealed asks whether the program holds every subclass of a class.
	Sealed Topic = 's'
)

// Question is about a declaration, or a member of it.
type Question struct {
	Topic Topic  `json:"T"`
	ID    string `json:"I"`
	Name  string `json:"N,omitempty"`
}

// Answer says yes, with any list that was asked for. It says no if unseen code leaves the question open.
type Answer struct {
	Yes  bool
	List []string
}

// Ask answers a question.
func (w *World) Ask(q Question) Answer {
	if known, ok := w.answers.Load(q); ok {
		return known.(Answer)
	}
	answer := w.answer(q)
	if !answer.Yes {
		answer.List = nil
	}
	w.answers.Store(q, answer)
	return answer
}

// Sum covers the answers to some questions.
func (w *World) Sum(questions []Question) digest.Sum {
	hasher := digest.New()
	for _, q := range questions {
		answer := w.Ask(q)
		hasher.Add(strconv.FormatBool(answer.Yes), strconv.Itoa(len(answer.List)))
		hasher.Add(answer.List...)
	}
	return hasher.Sum()
}

func (w *World) answer(q Question) Answer {
	own, name := []int32{w.ids.find(q.ID)}, w.names.find(q.Name)
	some := func(owners []int32, statuses ...Status) bool {
		return slices.ContainsFunc(owners, func(owner int32) bool {
			return slices.ContainsFunc(statuses, func(status Status) bool { return w.holds[member{owner, name}.has(status)] })
		})
	}
	// The type that is asked about comes first, and may be one that no fact names.
	spelled := func(owners []int32) []string {
		ids := []string{q.ID}
		for _, owner := range owners[1:] {
			ids = append(ids, w.ids.list[owner])
		}
		slices.Sort(ids)
		return ids
	}
	switch q.Topic {
	case Unchanging:
		makers := reach(own, name, w.into)
		return Answer{Yes: !some(reach(makers, name, w.from), Written, Held) && !some(makers, Foreign)}
	case Unwritten:
		return Answer{Yes: !some(reach(own, name, w.from), Written, Held)}
	case Makers:
		makers := reach(own, name, w.into)
		isForeign := func(maker int32) bool {
			foreign, whole := member{maker, name}.has(Foreign), member{owner: maker}
			return w.local[foreign] || w.holds[foreign] && (!w.holds[whole.has(Class)] || w.holds[whole.has(Loose)])
		}
		return Answer{!slices.ContainsFunc(makers, isForeign) && !some(makers, Assembled) && !some(reach(makers, name, w.from), Written), spelled(makers)}
	case Family:
		family := reach(own, name, w.into, w.from)
		return Answer{!some(family, Held, Foreign, Assembled, Scanned), spelled(family)}
	case Users:
		family := reach(own, name, w.into, w.from)
		return Answer{!some(family, Held, Foreign, Assembled, Scanned), w.usersOf(family, name)}
	case Importers:
		return Answer{!some(own, Taken), w.usersOf(own, 0)}
	case Unpublished:
		return Answer{!w.published[member{owner: own[0]}.has(Taken)], w.usersOf(own, 0)}
	case Sealed:
		return Answer{Yes: !some(own, Taken, Loose)}
	}
	return Answer{}
}

func (w *World) usersOf(owners []int32, name int32) (files []string) {
	for _, owner := range owners {
		files = append(files, w.users[member{owner, name}]...)
	}
	slices.Sort(files)
	return slices.Compact(files)
}
