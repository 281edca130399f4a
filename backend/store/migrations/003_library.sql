-- Set by a patron file, which may lift it again. Staff's own blocks are below.
ALTER TABLE patrons ADD COLUMN blocked INTEGER NOT NULL DEFAULT 0;

-- Cards that staff have blocked, from any source.
CREATE TABLE blocks (
    account TEXT PRIMARY KEY
) STRICT, WITHOUT ROWID;

CREATE TABLE passes (
    code    TEXT PRIMARY KEY,
    pin_sum TEXT NOT NULL, -- a keyed hash
    minutes INTEGER NOT NULL,
    day     TEXT NOT NULL, -- the local date on which it is good
    used    INTEGER NOT NULL DEFAULT 0
) STRICT, WITHOUT ROWID;

-- The keyed hash of an event's patron. It has a table of its own so that it can be erased.
CREATE TABLE event_patrons (
    event  INTEGER PRIMARY KEY,
    at     INTEGER NOT NULL,
    patron TEXT NOT NULL
) STRICT;

-- Time used towards the daily limit, by local date.
CREATE TABLE usage (
    patron  TEXT NOT NULL, -- a keyed hash, unrelated to the one above
    day     TEXT NOT NULL,
    seconds INTEGER NOT NULL,
    PRIMARY KEY (patron, day)
) STRICT, WITHOUT ROWID;

CREATE INDEX events_by_time ON events (at);
CREATE INDEX events_to_drop ON events (at) WHERE kind != 'session_ended';
