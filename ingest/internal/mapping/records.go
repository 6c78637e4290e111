package mapping

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/ldx/ldx/ingest/internal/table"
)

// Records reads the records of a table.
type Records struct {
	ctx    context.Context
	mapper *Mapper
	row    table.Row
	// groups is nil unless rows are grouped. They wait there until the table has ended.
	groups *grouper
	ended  bool
	aside  Arena
}

// Records starts to read. If rows are grouped, it takes a scratch file.
func (m *Mapper) Records(ctx context.Context, scratch func() (*os.File, error)) (*Records, error) {
	r := &Records{ctx: ctx, mapper: m}
	if m.has(groupBy) {
		file, err := scratch()
		if err != nil {
			return nil, err
		}
		r.groups = newGrouper(file)
	}
	return r, nil
}

// Next makes the next record, with its lists in an arena, or returns io.EOF. It can go on after an error
// that is [table.Skippable].
func (r *Records) Next(arena *Arena, record *Record) error {
	if r.groups == nil {
		return r.nextRow(arena, record)
	}
	for !r.ended {
		r.aside.Reset()
		err := r.nextRow(&r.aside, record)
		switch {
		case errors.Is(err, io.EOF):
			r.ended = true
		case err != nil:
			return err
		case record.Group == "":
			arena.Bytes += r.row.Size()
			return r.mapper.mapRow(&r.row, arena, record)
		default:
			if err := errors.Join(r.ctx.Err(), r.groups.add(record)); err != nil {
				return err
			}
		}
	}
	size, err := r.groups.next(record)
	arena.Bytes += size
	return err
}

func (r *Records) nextRow(arena *Arena, record *Record) error {
	if err := r.mapper.table.Next(&r.row); err != nil {
		return err
	}
	if len(r.mapper.columns) == 0 {
		return r.row.Fault("the record has no fields that could hold vertices", "name them with --source and --target, or with --members")
	}
	if r.row.Raw != "" {
		arena.Bytes += len(r.row.Raw)
	} else {
		arena.Bytes += r.row.Size()
	}
	if err := r.mapper.mapRow(&r.row, arena, record); err != nil {
		return err
	}
	if r.groups != nil && record.Group == "" {
		r.mapper.table.Notices.At(record.Line, "a row with nothing in the --group-by column is a record of its own")
	}
	return nil
}
