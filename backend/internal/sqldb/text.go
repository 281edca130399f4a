package sqldb

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Insert adds rows to a table in one statement. values holds them end to end, each of the given width.
// into is the table's name, with its columns if need be, and must not come from a user.
func (db *DB) Insert(ctx context.Context, into string, width int, values []any) error {
	query := []byte(`INSERT INTO ` + into + ` VALUES (`)
	for i := range values {
		if i > 0 && i%width == 0 {
			query = append(query, "), ("...)
		} else if i > 0 {
			query = append(query, ", "...)
		}
		query = append(query, '?')
		if db.Postgres { // SQLite takes quadratic time to parse numbered placeholders
			query = strconv.AppendInt(query, int64(i+1), 10)
		}
	}
	_, err := db.Exec(ctx, string(query)+")", values...)
	return err
}

// rewrite turns ?1 into PostgreSQL's $1, except between quotes.
func (db *DB) rewrite(query string) string {
	if !db.Postgres {
		return query
	}
	rewritten, quoted := []byte(query), false
	for i, c := range rewritten {
		if c == '\'' {
			quoted = !quoted
		} else if c == '?' && !quoted {
			rewritten[i] = '$'
		}
	}
	return string(rewritten)
}

// clean puts U+FFFD in place of what PostgreSQL refuses in text: NUL, and all that is not UTF-8.
// A hub's SQLite gets the same, so that its backup fits either.
func (db *DB) clean(args []any) []any {
	if !db.Shared {
		return args
	}
	for i, arg := range args {
		if text, ok := arg.(string); ok && (!utf8.ValidString(text) || strings.Contains(text, "\x00")) {
			args = slices.Clone(args)
			args[i] = strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\x00", "\uFFFD")
		}
	}
	return args
}
