version: "2"
linters:
  default: standard
  exclusions:
    rules:
      # Reading the options that TypeScript 7 has dropped is this package's job.
      - path: checker/internal/compat/
        text: SA1019
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
run:
  allow-parallel-runners: true
