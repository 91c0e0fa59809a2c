# The default. The rules that most often flag safe code only warn.
rules:
  cast: error
  nonnull: error
  guard: error
  refinement: error
  bounds: error
  immutability: error
  init: error
  overload: error
  narrowing: error
  key: warn
  variance: warn
  any: warn
  throws: warn
  nan: off
  type: error
  annotation: error
