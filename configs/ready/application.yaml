# rsc settings for an application. `rsc explain RULE` describes a rule.

# A finding is an error if rsc has evidence that it fails. `rsc check --all` lists the rest.
preset: application

# `check` ships what is unproven with a run-time check, instead of failing the build.
unproven: error

# Tests and their helpers break the rules on purpose.
exclude:
  - "**/*.{test,spec,e2e-spec}.{ts,tsx,mts,cts}"
  - "**/{test,tests,__test__,__tests__,__mocks__}"
