-- +goose Up
-- Times are Unix milliseconds. A name_key is its name in folded case.

-- One row.
CREATE TABLE library (
    id             BIGINT PRIMARY KEY CHECK (id = 1),
    version        BIGINT NOT NULL, -- rises with each change of branches, groups, settings or tiles
    ca_certificate BYTEA NOT NULL,
    ca_key         TEXT NOT NULL    -- sealed
);

CREATE TABLE branches (
    id       TEXT PRIMARY KEY,
    name     TEXT NOT NULL,
    name_key TEXT NOT NULL UNIQUE,
    zone     TEXT NOT NULL
);

CREATE TABLE terminal_groups (
    id       TEXT PRIMARY KEY,
    branch   TEXT NOT NULL REFERENCES branches (id),
    name     TEXT NOT NULL,
    name_key TEXT NOT NULL UNIQUE
);

-- A revoked terminal stays, for the reports, but has neither a group nor a name_key.
CREATE TABLE terminals (
    id         TEXT PRIMARY KEY,
    group_id   TEXT REFERENCES terminal_groups (id),
    name       TEXT NOT NULL,
    name_key   TEXT UNIQUE,
    public_key BYTEA NOT NULL, -- its fingerprint
    machine    TEXT NOT NULL,  -- a wire.Machine
    joined_at  BIGINT NOT NULL,
    revoked_at BIGINT NOT NULL DEFAULT 0,
    cloned_at  BIGINT NOT NULL DEFAULT 0, -- when another machine last showed its certificate
    release    TEXT NOT NULL DEFAULT '',
    server     TEXT NOT NULL DEFAULT '',  -- that holds its link
    link       TEXT NOT NULL DEFAULT '',
    network    TEXT NOT NULL DEFAULT '',  -- that it dials from
    status     TEXT NOT NULL DEFAULT '{}', -- a wire.Status, without its ticket
    status_at  BIGINT NOT NULL
);

-- The hubs that are serving.
CREATE TABLE servers (
    id       TEXT PRIMARY KEY,
    alive_at BIGINT NOT NULL
);

CREATE TABLE tokens (
    secret_hash BYTEA PRIMARY KEY,
    group_id    TEXT NOT NULL REFERENCES terminal_groups (id) ON DELETE CASCADE,
    uses_left   BIGINT NOT NULL,
    expires_at  BIGINT NOT NULL
);

-- What a branch, group or terminal sets for itself. The whole library's layer is in settings and programs.
CREATE TABLE layer_settings (
    owner TEXT NOT NULL,
    key   TEXT NOT NULL,
    value TEXT NOT NULL,
    PRIMARY KEY (owner, key)
);

CREATE TABLE layer_programs (
    owner    TEXT PRIMARY KEY,
    programs TEXT NOT NULL -- a JSON array, which replaces those of the layers above
);

-- Every visit, with nothing of its visitor.
CREATE TABLE visits (
    terminal TEXT NOT NULL REFERENCES terminals (id),
    id       TEXT NOT NULL,
    branch   TEXT NOT NULL, -- and group_id: where the terminal was then
    group_id TEXT NOT NULL,
    origin   TEXT NOT NULL,
    stage    TEXT NOT NULL, -- taken, declined, running, lost or ended; the last two are sessions to count
    began_at BIGINT NOT NULL,
    seconds  BIGINT NOT NULL,
    charged  BIGINT NOT NULL, -- of those seconds
    reason   TEXT NOT NULL,
    PRIMARY KEY (terminal, id)
);

CREATE INDEX visits_by_time ON visits (began_at);

-- Who sits where, only while they do.
CREATE TABLE seats (
    terminal TEXT PRIMARY KEY REFERENCES terminals (id),
    visit    TEXT NOT NULL,
    holder   TEXT UNIQUE,   -- a keyed hash of the card; NULL for a guest
    ticket   TEXT NOT NULL, -- sealed
    alive_at BIGINT NOT NULL
);

CREATE TABLE commands (
    id       TEXT PRIMARY KEY,
    terminal TEXT NOT NULL REFERENCES terminals (id), -- that it is about
    receiver TEXT NOT NULL,                           -- another, if it is to wake that one
    kind     TEXT NOT NULL,
    command  TEXT NOT NULL,                           -- a wire.Command, until it is answered
    sent_at  BIGINT NOT NULL,                         -- in nanoseconds, as it orders them
    state    TEXT NOT NULL,
    detail   TEXT NOT NULL
);

CREATE INDEX commands_by_receiver ON commands (receiver, state);
