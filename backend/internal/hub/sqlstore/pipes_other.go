//go:build !unix

package sqlstore

import (
	"errors"
	"os"
)

// The hub is made for Linux. Elsewhere, notices on SQLite stay within their process.

func makePipe(_, _ string) (*os.File, error) { return nil, errors.ErrUnsupported }

func writePipe(_, _ string) (full, abandoned bool) { return false, false }
