package clipcheck

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
)

// The program's exit statuses.
const (
	statusPassed = iota
	statusFailed
	statusNoVerdict
)

// Report is the report of a run.
type Report struct {
	// Verdict is "pass", "fail" or "inconclusive".
	Verdict string `json:"verdict"`
	Cases   int    `json:"cases"`
	// Findings has one entry for each fault, with the worst first. A run that passes may have
	// harmless ones.
	Findings []Finding `json:"failures"`
	// Text has the warnings and the findings, as `clipcheck verify` prints them.
	Text string `json:"-"`
	// JSON is the whole report, as `clipcheck verify --json` writes it.
	JSON json.RawMessage `json:"-"`

	status int
}

// Finding is one fault.
type Finding struct {
	// Property is the rule that is broken, such as "containment".
	Property string `json:"property"`
	// Harm says how much the fault matters to a viewer, such as "visible".
	Harm string `json:"harm"`
	// Case is the shrunk case, as a line of a case file.
	Case json.RawMessage `json:"case"`
}

func readReport(jsonFile, text string, status int) (*Report, error) {
	whole, err := os.ReadFile(jsonFile)
	if err != nil {
		return nil, fmt.Errorf("%s\n%w", text, err)
	}
	report := &Report{Text: text, JSON: whole, status: status}
	return report, json.Unmarshal(whole, report)
}

// showWarnings does not use t.Log, since that is hidden for a test that passes.
func showWarnings(text string) {
	for _, line := range strings.Split(text, "\n") {
		if strings.HasPrefix(line, "clipcheck: warning:") {
			fmt.Fprintln(os.Stderr, line)
		}
	}
}
