package mapping

import (
	"net/url"
	"strings"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/ingest/internal/table"
)

// identify gives a record its id or its group. It comes after the record's names are known.
func (m *Mapper) identify(record *Record, c *column, value *table.Cell) {
	text := value.Text
	if value.Shape == table.List {
		text = strings.Join(value.Items, "\x1f")
	}
	text = index.Settings{}.Normalize(text)
	switch {
	case c.role == groupBy:
		record.Group = text
	case text == "":
		if c.asked {
			m.table.Notices.At(record.Line, "a record has no id, so a later load cannot recognise it")
		}
	case c.key == "messageid":
		record.ID = m.messageID(record, c, text)
	default:
		if doi := parseDOI(text); doi != "" {
			record.ID = "doi " + doi
		} else if c.asked {
			record.ID = "id " + text
		}
	}
}

func (m *Mapper) messageID(record *Record, c *column, text string) string {
	if _, inner, found := strings.Cut(text, "<"); found {
		text, _, _ = strings.Cut(inner, ">")
	}
	switch {
	case text == "":
		return ""
	case m.table.Mail || c.asked && strings.Contains(text, "@"):
		return "message " + text
	case c.asked:
		return "id " + text
	case !strings.Contains(text, "@"): // a chat's numbers may restart in each file
		return ""
	case m.has(groupBy):
		return "message " + text
	}
	// A table of mail may have a row for each recipient, which must not hide the others.
	return "message " + text + " to " + strings.Join(record.Targets, " ")
}

// parseDOI returns a DOI without its resolver, in lower case, or "" if text is none.
func parseDOI(text string) string {
	start := strings.Index(text, "10.")
	if start < 0 {
		return ""
	}
	prefix, doi := strings.ToLower(text[:start]), text[start:]
	if prefix != "" && !strings.Contains(prefix, "doi") {
		return ""
	}
	if unescaped, err := url.PathUnescape(doi); err == nil && strings.HasSuffix(prefix, "/") {
		doi = unescaped
	}
	if registrant, suffix, _ := strings.Cut(doi[3:], "/"); suffix == "" || registrant == "" || strings.Trim(registrant, "0123456789.") != "" {
		return ""
	}
	return strings.ToLower(doi)
}
