# rsc settings for a library. `rsc explain RULE` describes a rule.
# Callers rely on its contracts, so no rule is left at a warning.
preset: strict

# Tests and their helpers break the rules on purpose.
exclude:
  - "**/*.{test,spec,e2e-spec}.{ts,tsx,mts,cts}"
  - "**/{test,tests,__test__,__tests__,__mocks__}"
