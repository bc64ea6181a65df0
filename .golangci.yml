version: "2"
linters:
  default: standard
  enable: [errorlint, gocritic, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: context-as-argument
        - name: error-return
        - name: error-strings
        - name: var-naming
        - name: receiver-naming
  exclusions:
    rules:
      # What is deprecated must keep working, so its tests stay.
      - path: _test\.go
        text: "SA1019: .*ring.Factors is deprecated"
      # These are used through generic interfaces with an unexported method, which the linter does not follow.
      - linters: [unused]
        text: 'field fieldUnits |fieldUnits\[E\]\)\.units |Hook\[E\]\)\.bulk '
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
