package sqlstore

import (
	"cmp"
	"context"
	"crypto/rand"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"net"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/stdlib"

	"carrel/backend/internal/sqldb"
)

func openPostgres(ctx context.Context, url string) (*sqldb.DB, peers, error) {
	config, err := pgx.ParseConfig(url)
	// err may quote the password. With an @ or a / in that, so may the host or the name.
	if err != nil || strings.Contains(config.Host+config.Database, "@") {
		return nil, nil, errors.New("the database's URL cannot be read, or names a file that cannot: " +
			"write postgres://USER:PASSWORD@HOST/NAME, with any punctuation in the password as %XX")
	}
	config.ConnectTimeout = cmp.Or(config.ConnectTimeout, sqldb.Patience)
	// An idle listener learns of a lost server only from these probes.
	probes := net.KeepAliveConfig{Enable: true, Idle: 5 * time.Second, Interval: 2 * time.Second, Count: 3}
	config.DialFunc = (&net.Dialer{KeepAliveConfig: probes}).DialContext
	config.RuntimeParams["application_name"] = cmp.Or(config.RuntimeParams["application_name"], "carrel-hub")

	pool := stdlib.OpenDB(*config)
	pool.SetMaxOpenConns(mostConnections)
	pool.SetMaxIdleConns(mostConnections)
	db := sqldb.New(pool, sqldb.Options{Postgres: true, Shared: true, Explain: func(err error) error { return explainPostgres(config.Host, err) }})
	if err := migratePostgres(ctx, db); err != nil {
		return nil, nil, errors.Join(err, pool.Close())
	}
	return db, channel{config, rand.Text()}, nil
}

func migratePostgres(ctx context.Context, db *sqldb.DB) error {
	lock, release, err := db.Reserve(ctx)
	if err != nil {
		return err
	}
	defer release()
	if _, err := lock.Exec(ctx, `SET lock_timeout = '1min'; SELECT pg_advisory_lock(1131573868, 2)`); err != nil {
		return err
	}
	return migrate(ctx, db)
}

func explainPostgres(host string, err error) error {
	var code string
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		code = refusal.Code
	}
	_, unreached := errors.AsType[*pgconn.ConnectError](err)
	_, cut := errors.AsType[net.Error](err)
	var fix string
	switch class := code[:min(2, len(code))]; {
	case code == "53100":
		fix = "make room on the disk of PostgreSQL at " + host
	case code == "3D000":
		fix = "make the database with createdb, or correct its name in the URL"
	case class == "28":
		fix = "check the user and the password in the database's URL"
	case code == "42501":
		fix = "make the URL's user the owner of the database"
	case code == "25006":
		fix = "name the primary server in the database's URL"
	case code == "55P03", code == "25P03", class == "40", errors.Is(err, sqldb.ErrBusy):
		fix = "try again; a hub or the server is overloaded"
	case class == "08", class == "53", class == "57", class == "58", unreached, cut, errors.Is(err, pgconn.ErrConnClosed),
		errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF), errors.Is(err, driver.ErrBadConn), errors.Is(err, sql.ErrConnDone):
		fix = "check that PostgreSQL at " + host + " is running, and that this machine can reach it"
	default:
		return err
	}
	return fmt.Errorf("%w (%s): %s", ErrUnavailable, strings.Join(strings.Fields(err.Error()), " "), fix)
}

// channel carries notices by LISTEN and NOTIFY. Each is its sender's id, a space and the topic.
type channel struct {
	config *pgx.ConnConfig
	id     string
}

func (c channel) beforeCommit(ctx context.Context, tx *Tx) error {
	if len(tx.topics) == 0 {
		return nil
	}
	_, err := tx.Exec(ctx, `SELECT pg_notify('carrel', ?1 || topic) FROM unnest(?2::text[]) AS topic`, c.id+" ", tx.topics)
	return err
}

func (channel) afterCommit(*Tx) {}

func (c channel) listen(ctx context.Context, ready func(), tell func(string)) error {
	starting, cancel := context.WithTimeout(ctx, sqldb.Patience)
	defer cancel()
	conn, err := pgx.ConnectConfig(starting, c.config)
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	if _, err := conn.Exec(starting, `LISTEN carrel`); err != nil {
		return err
	}
	ready()
	for {
		notice, err := conn.WaitForNotification(ctx)
		if err != nil {
			return err
		}
		if sender, topic, _ := strings.Cut(notice.Payload, " "); sender != c.id {
			tell(topic)
		}
	}
}
