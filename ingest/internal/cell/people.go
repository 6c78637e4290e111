package cell

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ldx/ldx/ingest/internal/table"
)

// People splits lists of people's names. Its fields settle what commas mean, which one cell often cannot.
type People struct {
	// FullNames means that a name has several words, so that "Smith, John" is one person and not two.
	FullNames bool
	// CommaInverts means that a lone comma stands between surname and given names, as in
	// "García Márquez, Gabriel José".
	CommaInverts bool
	// KeepAnd means that "and" and "&" are part of a name, because the column has another separator.
	KeepAnd bool
	// Doubtful means that cells such as "Lee, Ann" are split, although nothing showed that they should be.
	Doubtful bool
}

// ObservePeople returns the habits of a column, from some of its cells.
func ObservePeople(cells []string) People {
	var inverted, listed, full, signs, words, paired int
	for _, text := range cells {
		separator := strongSeparator(text)
		parts := commaParts(text)
		switch {
		case separator != "" && isInvertedList(text, separator):
			inverted++
		case separator == "" && len(parts) > 2:
			listed++
		}
		if separator == "" && len(parts)%2 == 0 && !slices.ContainsFunc(parts, func(part string) bool { return !isCapitalized(part) }) {
			paired++
		}
		if len(separator) == 1 {
			signs++
		} else if separator != "" {
			words++
		}
		if separator != "" {
			parts = commaParts(strings.ReplaceAll(text, separator, ","))
		}
		if slices.ContainsFunc(parts, func(part string) bool { return strings.ContainsAny(part, " .") }) {
			full++
		}
	}
	// Many cells that all hold an even number of single words are surnames and given names.
	const many = 10
	p := People{CommaInverts: inverted > listed, KeepAnd: signs > words}
	p.FullNames = inverted > 0 || 3*full > len(cells) || paired >= many && paired == len(cells) && keepsPlaces(cells)
	p.Doubtful = !p.FullNames && paired > 0 && paired == len(cells) && keepsPlaces(cells)
	return p
}

func isCapitalized(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(first) && word != strings.ToUpper(word) && !strings.ContainsAny(word, "0123456789")
}

// keepsPlaces reports whether few words come both where a surname would and where a given name would.
func keepsPlaces(cells []string) bool {
	places, both := map[string]int{}, 0
	for _, text := range cells {
		for i, part := range commaParts(text) {
			before := places[part]
			if places[part] |= 1 << (i % 2); places[part] == 3 && before != 3 {
				both++
			}
		}
	}
	return 10*both < len(places)
}

// strongSeparator returns what separates the names of a list more surely than a comma.
func strongSeparator(text string) string {
	for _, separator := range [...]string{"|", ";", " and ", " & ", " AND "} {
		if strings.Contains(text, separator) {
			return separator
		}
	}
	return ""
}

// isInvertedList reports whether each item has one comma inside it, as in "Rao, G. and Silva, F.".
func isInvertedList(text, separator string) bool {
	for item := range strings.SplitSeq(text, separator) {
		if item = strings.TrimSpace(item); item != "" && !IsFiller(item) && !isInverted(item) {
			return false
		}
	}
	return true
}

func isInverted(name string) bool {
	surname, given, _ := strings.Cut(name, ",")
	return given != "" && !strings.Contains(given, ",") && !hasInitials(surname)
}

// Split appends the names in text, and returns the separator that it found between them.
func (p People) Split(names []string, text string) (_ []string, separator string) {
	start := len(names)
	if separator = strongSeparator(text); p.KeepAnd && len(separator) > 1 {
		separator = ""
	}
	switch {
	case separator == "" && strings.Contains(strings.TrimSpace(text), "\n") && !strings.Contains(text, ","):
		separator = "\n"
		names = Split(names, text, separator)
	case separator == "" && p.CommaInverts && isInverted(text):
		names = append(names, text)
	case separator == "":
		if names = p.splitAtCommas(names, text); len(names) > start+1 {
			separator = ","
		}
	case len(separator) == 1 || isInvertedList(text, separator):
		names = Split(names, text, separator)
	default:
		for _, item := range Split(nil, text, separator) {
			if len(names)-start <= table.MaxItems {
				names = p.splitAtCommas(names, item)
			}
		}
	}
	for i := start; i < len(names); i++ {
		names[i] = tidy(names[i])
	}
	return names, separator
}

// tidy returns a name without the words that join it to a list, or "" if it names nobody.
func tidy(name string) string {
	name = strings.TrimSpace(name)
	for _, affix := range [...]string{"and ", "& "} {
		name = strings.TrimPrefix(name, affix)
	}
	for _, affix := range [...]string{" et al.", " et al"} {
		name = strings.TrimSuffix(strings.TrimSuffix(name, ","+affix), affix)
	}
	if IsFiller(name) {
		return ""
	}
	return name
}

// IsFiller reports whether name stands for people who are not named.
func IsFiller(name string) bool {
	for _, filler := range [...]string{
		"others", "et al.", "et al", "...", "…", "[No author name available]", "[No author name found]", "[Anonymous]",
	} {
		if strings.EqualFold(name, filler) {
			return true
		}
	}
	return false
}

// commaParts returns what stands between commas, other than those in brackets, each part trimmed.
func commaParts(text string) (parts []string) {
	depth, start := 0, 0
	for i := 0; i <= len(text) && len(parts) <= table.MaxItems; i++ {
		switch {
		case i == len(text) || text[i] == ',' && depth == 0:
			if part := strings.TrimSpace(text[start:i]); part != "" && !IsFiller(part) {
				parts = append(parts, part)
			}
			start = i + 1
		case text[i] == '(' && strings.Contains(text[i:min(len(text), i+maxPart)], ")"):
			depth = 1
		case text[i] == ')':
			depth = 0
		}
	}
	return parts
}

func (p People) splitAtCommas(names []string, text string) []string {
	if !strings.Contains(text, ",") {
		return append(names, text)
	}
	parts := commaParts(text)
	// Among "Ann Lee, Madonna, Bo Chen" a single word is a whole name.
	halves := p.FullNames && (len(parts)-countFunc(parts, IsSuffix))%2 == 0 && canPair(parts)
	for len(parts) > 0 {
		size := 1
		if len(parts) > 2 && IsSuffix(parts[1]) && isInitials(parts[2]) {
			size = 3
		} else if len(parts) > 1 && (halves && !IsSuffix(parts[1]) || isGivenName(parts[0], parts[1])) {
			size = 2
		}
		if len(parts) > size && IsSuffix(parts[size]) {
			size++
		}
		names, parts = append(names, strings.Join(parts[:size], ", ")), parts[size:]
	}
	return names
}

// canPair reports whether each two parts may be a surname and given names: one of them is a single word.
func canPair(parts []string) bool {
	parts = slices.DeleteFunc(slices.Clone(parts), IsSuffix)
	for i := 0; i+1 < len(parts); i += 2 {
		surname, given := parts[i], nameWords(parts[i+1])
		if hasInitials(surname) || !isSurname(surname) && hasInitials(parts[i+1]) && !isInitials(parts[i+1]) {
			return false
		}
		// "Oppenheimer, J. Robert" is one name, but "Madonna, Ann B. Lee" and "Ann Lee, B.Chen" are two.
		if len(given) > 1 && !isInitials(given[len(given)-1]) && (!isSurname(surname) || len(given) > 2 && hasInitials(parts[i+1])) {
			return false
		}
	}
	return true
}

// isGivenName reports whether next surely belongs to the surname before it.
func isGivenName(surname, next string) bool {
	if hasInitials(surname) || isInitials(surname) {
		return false
	}
	words := nameWords(next)
	return isInitials(next) && (strings.Contains(next, ".") || surname != strings.ToUpper(surname)) ||
		isSurname(surname) && len(words) > 1 && !isInitials(words[0]) && hasInitials(next) && isInitials(words[len(words)-1])
}

// isSurname reports whether text is one word, after any such as "van der".
func isSurname(text string) bool {
	words := strings.Fields(text)
	return !slices.ContainsFunc(words[:len(words)-1], func(word string) bool {
		return !table.Words("van von der den de del della di da dos du la le ten ter al el bin ibn").Has(word)
	})
}

func hasInitials(text string) bool {
	words := nameWords(text)
	return len(words) > 1 && slices.ContainsFunc(words, func(word string) bool {
		return isInitials(word) && (strings.Contains(word, ".") || text != strings.ToUpper(text))
	})
}

// isInitials recognises "G.N.", "J.-B.", "G N", "GN" and "Yu. A.".
func isInitials(text string) bool {
	letters, lower := 0, 0
	for i, r := range text {
		switch {
		case r == '.' || r == '-' || r == ' ':
			letters, lower = 0, 0
		case unicode.IsUpper(r) && lower == 0 && letters < 3:
			letters++
		case unicode.IsLower(r) && (letters == 1 || i > 0 && text[i-1] == '-') && lower == 0 && strings.HasPrefix(text[i+utf8.RuneLen(r):], "."):
			lower++
		default:
			return false
		}
	}
	return strings.ContainsFunc(text, unicode.IsUpper) && !IsSuffix(text)
}

// IsSuffix recognises what follows a name after a comma, as "Jr." does.
func IsSuffix(text string) bool {
	switch strings.TrimSuffix(text, ".") {
	case "Jr", "Sr", "jr", "sr", "II", "III", "IV", "Inc", "Ltd":
		return true
	}
	return false
}

func countFunc(parts []string, holds func(string) bool) (count int) {
	for _, part := range parts {
		if holds(part) {
			count++
		}
	}
	return count
}
