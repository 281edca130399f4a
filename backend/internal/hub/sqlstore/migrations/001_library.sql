-- The tables of backend/store, whose own migrations explain their columns. Times are Unix seconds.
-- Every file here runs on SQLite and on PostgreSQL: see migrate.go.

-- +goose Up
CREATE TABLE terminal (
    id         BIGINT PRIMARY KEY CHECK (id = 1),
    key_ref    TEXT NOT NULL,
    staff_hash TEXT NOT NULL -- of the password of the account admin
);

-- Service passwords, sealed by the hub's key; and that key, sealed by the admin's password.
CREATE TABLE secrets (
    name   TEXT PRIMARY KEY,
    sealed TEXT NOT NULL
);

CREATE TABLE settings (
    key   TEXT PRIMARY KEY,
    value TEXT NOT NULL
);

CREATE TABLE programs (
    id      {{serial}},
    name    TEXT NOT NULL,
    command TEXT NOT NULL,
    url     TEXT NOT NULL
);

CREATE UNIQUE INDEX programs_by_name ON programs (lower(name));

CREATE TABLE troubles (
    topic  TEXT PRIMARY KEY,
    at     BIGINT NOT NULL,
    detail TEXT NOT NULL
);

CREATE TABLE patrons (
    account      TEXT PRIMARY KEY,
    card         TEXT NOT NULL,
    name         TEXT NOT NULL,
    pin_hash     TEXT NOT NULL,
    expires      TEXT NOT NULL,
    idle_seconds BIGINT NOT NULL,
    blocked      BOOLEAN NOT NULL DEFAULT FALSE
) {{without rowid}};

CREATE TABLE blocks (
    account TEXT PRIMARY KEY
);

CREATE TABLE blocked_names (
    account TEXT NOT NULL REFERENCES blocks (account) ON DELETE CASCADE,
    name    TEXT NOT NULL,
    PRIMARY KEY (account, name)
);

CREATE TABLE passes (
    code    TEXT PRIMARY KEY,
    pin_sum TEXT NOT NULL,
    minutes BIGINT NOT NULL,
    day     TEXT NOT NULL,
    used    BOOLEAN NOT NULL DEFAULT FALSE
);

CREATE TABLE usage (
    patron  TEXT NOT NULL,
    day     TEXT NOT NULL,
    seconds BIGINT NOT NULL,
    PRIMARY KEY (patron, day)
) {{without rowid}};

CREATE TABLE failures (
    subject TEXT PRIMARY KEY,
    count   BIGINT NOT NULL,
    last_at BIGINT NOT NULL
) {{without rowid}};

CREATE INDEX failures_by_age ON failures (last_at);

-- When each subject last failed at each terminal, for the brake on many failing cards.
CREATE TABLE terminal_failures (
    subject  TEXT NOT NULL,
    terminal TEXT NOT NULL,
    last_at  BIGINT NOT NULL,
    PRIMARY KEY (subject, terminal)
) {{without rowid}};

CREATE INDEX terminal_failures_by_age ON terminal_failures (terminal, last_at);

CREATE TABLE audit (
    id      {{serial}},
    at      BIGINT NOT NULL,
    actor   TEXT NOT NULL,
    branch  TEXT NOT NULL, -- empty for the whole library
    action  TEXT NOT NULL,
    subject TEXT NOT NULL,
    detail  TEXT NOT NULL
);

CREATE INDEX audit_by_time ON audit (at);
