-- +goose Up
-- Times are Unix milliseconds. A holder is a keyed hash of a card. It goes, with its label, when its row has ended.

ALTER TABLE patrons ADD COLUMN born TEXT NOT NULL DEFAULT '';
ALTER TABLE patrons ADD COLUMN category TEXT NOT NULL DEFAULT '';
ALTER TABLE servers ADD COLUMN started_at BIGINT NOT NULL DEFAULT 0;
ALTER TABLE terminals ADD COLUMN outlook TEXT NOT NULL DEFAULT '{}'; -- a wire.Outlook, without its version
ALTER TABLE terminals ADD COLUMN outlook_version BIGINT NOT NULL DEFAULT 0;

CREATE TABLE queue (
    id         TEXT PRIMARY KEY,
    branch     TEXT NOT NULL,
    group_id   TEXT NOT NULL,
    number     BIGINT NOT NULL,
    holder     TEXT UNIQUE,
    label      TEXT NOT NULL,             -- the end of the card
    state      TEXT NOT NULL,             -- open, taken while a sign-in is under way, then used, left, missed or unmet
    joined_at  BIGINT NOT NULL,
    called_at  BIGINT NOT NULL DEFAULT 0, -- when its last turn came
    terminal   TEXT NOT NULL DEFAULT '',  -- from here on, as in a schedule.Ticket
    until_at   BIGINT NOT NULL DEFAULT 0,
    short      BOOLEAN NOT NULL DEFAULT FALSE,
    wants_full BOOLEAN NOT NULL DEFAULT FALSE,
    visit      TEXT NOT NULL DEFAULT ''   -- while it is taken
);

CREATE INDEX queue_by_state ON queue (state, group_id);
CREATE INDEX queue_by_time ON queue (joined_at);

-- A class has a row for each terminal and week, all of one series.
CREATE TABLE bookings (
    id         TEXT PRIMARY KEY,
    series     TEXT NOT NULL,            -- empty but for a class
    branch     TEXT NOT NULL,
    group_id   TEXT NOT NULL,
    holder     TEXT,
    label      TEXT NOT NULL,            -- the end of the card, or the class's title, which stays
    state      TEXT NOT NULL,            -- as in queue, or over for a class
    terminal   TEXT NOT NULL,            -- from here on, as in a schedule.Booking
    starts_at  BIGINT NOT NULL,
    ends_at    BIGINT NOT NULL,
    kept_at    BIGINT NOT NULL,
    stranded   BOOLEAN NOT NULL DEFAULT FALSE,
    moved_from TEXT NOT NULL DEFAULT '', -- the terminal that its holder was told
    visit      TEXT NOT NULL DEFAULT ''
);

CREATE INDEX bookings_by_state ON bookings (state, group_id);
CREATE INDEX bookings_by_holder ON bookings (holder);
CREATE INDEX bookings_by_time ON bookings (starts_at);

-- Kept only where daily_sessions is set. The hash differs for each day, and for each scope that sets it.
CREATE TABLE day_sessions (
    holder   TEXT PRIMARY KEY,
    day      TEXT NOT NULL,
    sessions BIGINT NOT NULL
);

-- Browsers that show a branch's queues, or let patrons sign up.
CREATE TABLE screens (
    id          TEXT PRIMARY KEY,
    branch      TEXT NOT NULL REFERENCES branches (id) ON DELETE CASCADE,
    name        TEXT NOT NULL,
    name_key    TEXT NOT NULL UNIQUE,
    kind        TEXT NOT NULL,
    secret_hash BYTEA NOT NULL UNIQUE, -- of its pairing code, and once it is paired, of its cookie
    pair_by     BIGINT NOT NULL        -- 0 once it is paired
);
