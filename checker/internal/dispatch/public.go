package dispatch

// KnowsPublic reports whether the configuration says which modules are public. Otherwise all of them are.
func (r *Resolver) KnowsPublic() bool { return r.world != nil }
