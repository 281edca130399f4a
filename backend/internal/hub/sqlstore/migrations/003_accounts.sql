-- +goose Up
-- Who may use the console. Times are Unix milliseconds.

-- The account admin has no row here: its password is in terminal, and its role never changes.
CREATE TABLE accounts (
    id            TEXT PRIMARY KEY,
    name          TEXT NOT NULL,
    name_key      TEXT NOT NULL UNIQUE,
    role          TEXT NOT NULL,
    everywhere    BOOLEAN NOT NULL,
    password_hash TEXT NOT NULL
);

CREATE TABLE account_branches (
    account TEXT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    branch  TEXT NOT NULL REFERENCES branches (id) ON DELETE CASCADE,
    PRIMARY KEY (account, branch)
);

CREATE TABLE console_sessions (
    id         {{serial}},
    token_sum  BYTEA NOT NULL UNIQUE,
    account    TEXT NOT NULL,
    credential BYTEA NOT NULL, -- a sum of the password's hash, so that any new password ends the session
    input_at   BIGINT NOT NULL
);

-- One row, once an admin has changed it.
CREATE TABLE console (
    id           BIGINT PRIMARY KEY CHECK (id = 1),
    idle_seconds BIGINT NOT NULL
);

CREATE INDEX audit_by_branch ON audit (branch, id);
