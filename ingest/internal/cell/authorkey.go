package cell

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/ldx/ldx/ingest/internal/table"
)

// InitialKey returns a person's first initial and last word: "J. Smith" for "John A. Smith", "SMITH, J."
// and "Smith JA". Addresses, organisations and names of one word stay as they are.
func InitialKey(name string) string {
	const organisation table.Words = "and ltd inc gmbh collaboration consortium group team university institute committee project"
	if strings.Contains(name, "@") || slices.ContainsFunc(strings.Fields(name), organisation.Has) {
		return name
	}
	text := norm.NFC.String(name)
	if before, _, found := strings.Cut(text, " ("); found { // an affiliation or Scopus's number
		text = before
	}
	parts := slices.DeleteFunc(commaParts(text), IsSuffix)
	if len(parts) == 0 {
		return name
	}
	words := slices.DeleteFunc(nameWords(parts[0]), IsSuffix)
	var given []string
	switch {
	case len(parts) > 1:
		given = nameWords(parts[1])
	case len(words) < 2:
	case endsInInitials(words):
		first := 1 + slices.IndexFunc(words[1:], func(word string) bool { return isInitials(word) && !isShouted(word, words) })
		if first == 0 {
			first = len(words) - 1
		}
		words, given = words[:first], words[first:]
	default:
		given = words[:1]
	}
	if len(words) == 0 || len(given) == 0 {
		return name
	}
	initial := strings.IndexFunc(given[0], unicode.IsLetter)
	surname := strings.TrimRight(words[len(words)-1], ".")
	if initial < 0 || !strings.ContainsFunc(surname, unicode.IsLetter) {
		return name
	}
	return string(unicode.ToUpper([]rune(given[0][initial:])[0])) + ". " + capitalize(surname)
}

// endsInInitials tells "Smith JA" from "J. LEE" and "JOHN LEE".
func endsInInitials(words []string) bool {
	last := words[len(words)-1]
	startsWithInitial := isInitials(words[0]) && (strings.Contains(words[0], ".") || len(words[0]) == 1)
	return isInitials(last) && !startsWithInitial && !isShouted(last, words)
}

// isShouted reports whether a short word in capitals may be a name, because the whole name is in capitals.
func isShouted(word string, words []string) bool {
	return len(word) > 2 && !strings.ContainsAny(word, ".-") && words[0] == strings.ToUpper(words[0])
}

// nameWords cuts a name at spaces and after the points of initials: "E.Sorace" has two words.
func nameWords(name string) []string {
	name = strings.ReplaceAll(strings.ReplaceAll(name, ".~", "."), ".", ". ")
	return strings.Fields(strings.ReplaceAll(name, ". -", ".-"))
}

// capitalize gives one spelling to "O'NEIL-SMITH" and "O'neil-smith".
func capitalize(word string) string {
	start := true
	return strings.Map(func(r rune) rune {
		first := start
		if start = !unicode.IsLetter(r) && !unicode.IsMark(r); first {
			return unicode.ToUpper(r)
		}
		return unicode.ToLower(r)
	}, word)
}
