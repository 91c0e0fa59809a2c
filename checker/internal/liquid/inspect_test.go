package liquid

// IsTrue settles a candidate.
func (s *System) IsTrue(c *Candidate) bool {
	if c.state == unseen && !s.solving {
		s.settle([]*Candidate{c})
	}
	return c.state == verified
}

// Inferred settles all the candidates of an unknown, and returns the instances that are true.
func (s *System) Inferred(u *Unknown) []Instance {
	u.expand()
	var inferred []Instance
	for done := 0; done < len(u.Instances); {
		batch := u.Instances[done:]
		done = len(u.Instances)
		candidates := make([]*Candidate, len(batch))
		for i, in := range batch {
			candidates[i] = in.Candidate
		}
		if !s.solving {
			s.settle(candidates)
		}
		for _, in := range batch {
			if in.Candidate.state == verified {
				inferred = append(inferred, in)
			}
		}
	}
	return inferred
}
