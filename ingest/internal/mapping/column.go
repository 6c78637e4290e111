package mapping

import (
	"slices"
	"strings"

	"github.com/ldx/ldx/ingest/internal/cell"
	"github.com/ldx/ldx/ingest/internal/table"
)

// role is what a column gives to a record. Its name is that of its flag.
type role uint8

const (
	members role = iota
	source
	target
	labels
	text
	hashtags
	groupBy
	id
)

func (r role) String() string {
	return [...]string{"members", "source", "target", "labels", "text", "hashtags", "group-by", "id"}[r]
}

// column is a column with a role, and the way its cells are split.
type column struct {
	role      role
	position  int
	name, key string
	// asked means that the user named the column.
	asked bool

	// The first of these that applies splits a cell.
	brackets, bareItems bool
	addresses           bool
	people              *cell.People
	separators          []string

	// fixed means that the user or the format named the separator.
	fixed bool
	// needed marks an end that no row may leave empty, and mail a column of a message.
	needed, mail bool
	// used has the separators that cells were split at.
	used []string
}

const inBrackets = "[]"

// holdsOne reports whether the column has a role, and only brackets would make a list of a cell.
func (c *column) holdsOne(r role) bool {
	return c.role == r && !c.addresses && c.people == nil && c.separators == nil
}

func (c *column) use(separator string) {
	if separator != "" && !slices.Contains(c.used, separator) {
		c.used = append(c.used, strings.Clone(separator))
	}
}

// appendItems appends the names or labels of a cell, and counts the addresses that it could not use.
func (c *column) appendItems(items []string, value *table.Cell) (_ []string, unusable int) {
	start := len(items)
	if value.Shape == table.List {
		items = append(items, value.Items...)
	} else if listed, ok := c.bracketed(items, value.Text); ok {
		items = listed
	} else {
		return c.split(items, value.Text)
	}
	for i, item := range items[start:] {
		if c.addresses && cell.HasAddress(item) {
			var one [1]string
			if found, _ := cell.Addresses(one[:0], item); len(found) == 1 {
				items[start+i] = found[0]
			}
		}
	}
	return items, 0
}

func (c *column) bracketed(items []string, text string) (_ []string, ok bool) {
	// Where the separator is known, "{}" and "('a')" are items like any other.
	if c.brackets && (!c.fixed || strings.HasPrefix(text, "[")) {
		if items, ok = cell.Bracketed(items, text, c.bareItems); ok {
			c.use(inBrackets)
		}
	}
	return items, ok
}

func (c *column) split(items []string, text string) (_ []string, unusable int) {
	if text == "" {
		return items, 0
	}
	if c.addresses && cell.HasAddress(text) {
		// Among members, a name without an address is a member too.
		if found, unusable := cell.Addresses(items, text); len(found) > len(items) && (unusable == 0 || c.mail) {
			if at := strings.IndexAny(text, ",;|"); at >= 0 && len(found) > len(items)+1 {
				c.use(text[at : at+1])
			}
			return found, unusable
		}
	}
	if c.people != nil {
		items, separator := c.people.Split(items, text)
		c.use(separator)
		return items, 0
	}
	for _, separator := range c.separators {
		if separator == " " || strings.Contains(text, separator) {
			c.use(separator)
			return cell.Split(items, text, separator), 0
		}
	}
	return append(items, text), 0
}

// fixSeparator applies a separator that the user or the format names, and reports whether there is one.
func (c *column) fixSeparator(given, ofFormat string) bool {
	separator := given
	if given == "" {
		separator = ofFormat
	}
	switch separator {
	case "":
		return false
	case table.None:
		return true
	case "space":
		separator = " "
	case "tab", `\t`:
		separator = "\t"
	}
	c.separators, c.brackets, c.fixed = []string{separator}, true, true
	return true
}

func isPlural(key string) bool {
	return strings.HasSuffix(key, "list") || strings.HasSuffix(key, "s") &&
		!strings.HasSuffix(key, "ss") && !strings.HasSuffix(key, "us") && !strings.HasSuffix(key, "is")
}

// chooseLabelSplit decides how a column's cells become labels. A plural name promises lists and a
// singular one single labels.
func (p *planner) chooseLabelSplit(c *column) {
	if c.fixSeparator(p.ListSeparator, p.table.Columns[c.position].Separator) {
		p.noteUnsplit(c)
		return
	}
	c.brackets = true
	const singular = table.LabelWords + " " + table.TopicWords
	switch key := table.Key(c.name[strings.LastIndexByte(c.name, '.')+1:]); {
	case isPlural(key):
		c.separators, c.bareItems = []string{"|", ";", ","}, true
	case !singular.Has(key):
		c.separators = []string{"|", ";"}
	}
	texts := slices.DeleteFunc(p.texts(c.position), func(text string) bool {
		_, listed := cell.Bracketed(nil, text, c.bareItems)
		return listed
	})
	// A comma inside the items of a list is data in the whole column, and so is one that is much rarer.
	for i, separator := range c.separators {
		weaker := strings.Join(c.separators[i+1:], "")
		with, nested, without := tally(texts, separator, weaker)
		if nested > 0 || with > 10*without && without > 0 {
			c.separators = c.separators[:i+1]
			break
		}
	}
	if isPlural(table.Key(c.name)) && slices.ContainsFunc(texts, isHashtagList) && !containsAny(texts, "|;,") {
		c.separators = append(c.separators, " ")
	}
	p.noteUnsplit(c)
}

// tally counts the texts with a separator, those of them with a weaker one too, and those with a weaker one alone.
func tally(texts []string, separator, weaker string) (with, nested, without int) {
	for _, text := range texts {
		switch strong, weak := strings.Contains(text, separator), strings.ContainsAny(text, weaker); {
		case strong && weak:
			nested++
		case strong:
			with++
		case weak:
			without++
		}
	}
	return with, nested, without
}

func containsAny(texts []string, chars string) bool {
	return slices.ContainsFunc(texts, func(text string) bool { return strings.ContainsAny(text, chars) })
}

func isHashtagList(text string) bool {
	tags := strings.Fields(text)
	return len(tags) > 1 && !slices.ContainsFunc(tags, func(tag string) bool { return tag[0] != '#' })
}

// noteUnsplit points out cells that look like lists in a column where none was split.
func (p *planner) noteUnsplit(c *column) {
	flag, given, suspects := "--list-separator", p.ListSeparator, "|;,"
	if c.role != labels {
		flag, given, suspects = "--name-separator", p.NameSeparator, "|;"
	}
	texts := p.texts(c.position)
	if given != "" || p.table.Dialect != "" || p.table.Columns[c.position].Separator == table.None || containsAny(texts, strings.Join(c.separators, "")) {
		return
	}
	for _, text := range texts {
		if _, listed := cell.Bracketed(nil, text, c.bareItems); !listed && strings.ContainsAny(text, suspects) {
			p.table.Notices.Add("cells of %s such as %s were not split; %s '%c' splits them",
				table.Quote(c.name), table.Quote(text), flag, text[strings.IndexAny(text, suspects)])
			return
		}
	}
}

// chooseNameSplit decides how a column's cells become vertices. In an edge list a cell is one name.
func (p *planner) chooseNameSplit(c *column) {
	key, ofFormat := c.key, p.table.Columns[c.position].Separator
	described := p.has(text, hashtags) || p.table.Mail
	lists := c.role == members || isPlural(key) || table.CopyWords.Has(key) || c.role == target && described && (c.asked || key == "to")
	c.needed = !lists && !described && !p.has(groupBy) && !p.hasLists(c.position)
	if c.fixSeparator(p.NameSeparator, ofFormat) {
		return
	}
	c.mail = table.MailWords.Has(key)
	// Reddit's "[deleted]" is a name, unless most of the column is in brackets.
	texts := p.texts(c.position)
	plain := slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return text[0] == '[' || text[0] == '{' })
	c.brackets, c.bareItems = true, (lists || c.asked) && 2*len(plain) < len(texts)
	c.addresses = c.mail || lists || c.asked && described
	switch {
	case lists:
		people := cell.ObservePeople(texts)
		if p.has(groupBy) || p.table.Dialect != "" {
			people.FullNames = true
			people.CommaInverts = people.CommaInverts || p.has(groupBy)
		}
		if c.people = &people; people.Doubtful && !people.FullNames {
			p.table.Notices.Add("cells of %s such as %s were split at each comma; if a comma stands inside a name, give --name-separator ';'",
				table.Quote(c.name), table.Quote(texts[0]))
		}
	case c.asked || key == "to":
		c.separators = []string{"|", ";"}
	default:
		p.noteUnsplit(c)
	}
}

func (p *planner) hasLists(position int) bool {
	return slices.ContainsFunc(p.sample, func(row table.Row) bool { return row.Cells[position].Shape == table.List })
}
