package clipcheck

import (
	"encoding/json"
	"fmt"
	"regexp"
)

// Settings has the keys of a profile, and the options of `clipcheck verify` as a project file spells
// them. By default, the cases are triangles of float64 in OpenGL's clip space. The program refuses
// an unknown key. The key "replay" runs only the cases in the replay line of a finding.
type Settings map[string]any

// withDefaults returns a copy, since parallel tests may share their settings.
func (s Settings) withDefaults(defaults Settings) Settings {
	merged := Settings{}
	for _, source := range []Settings{defaults, s} {
		for key, value := range source {
			merged[key] = value
		}
	}
	return merged
}

// output is the kind of answer that the program will expect.
func (s Settings) output() string {
	if output, isSet := s["output"]; isSet {
		return fmt.Sprint(output)
	}
	// A value that has no JSON is reported when the settings are sent.
	primitives, _ := json.Marshal(s["primitives"])
	if regexp.MustCompile(`(?i)box|sphere`).Match(primitives) {
		return "visible"
	}
	return "polygon"
}
