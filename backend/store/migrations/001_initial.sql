-- Times are Unix seconds.

-- One row, written at set-up.
CREATE TABLE terminal (
    id         INTEGER PRIMARY KEY CHECK (id = 1),
    key_ref    TEXT NOT NULL, -- where the key is; never the key
    staff_hash TEXT NOT NULL
) STRICT;

-- Only what staff have changed.
CREATE TABLE settings (
    key   TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE patrons (
    account      TEXT PRIMARY KEY, -- the card, however it is typed
    card         TEXT NOT NULL,    -- the card as staff gave it
    name         TEXT NOT NULL,
    pin_hash     TEXT NOT NULL,
    expires      TEXT NOT NULL,    -- the last valid day as 2027-03-31, or empty
    idle_seconds INTEGER NOT NULL  -- 0 for the terminal's timeout
) STRICT, WITHOUT ROWID;

CREATE TABLE failures (
    subject TEXT PRIMARY KEY, -- a keyed hash, since people mistype PINs into the card field
    count   INTEGER NOT NULL,
    last_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE INDEX failures_by_age ON failures (last_at);

CREATE TABLE events (
    id      INTEGER PRIMARY KEY,
    at      INTEGER NOT NULL,
    kind    TEXT NOT NULL,
    reason  TEXT NOT NULL,
    seconds INTEGER NOT NULL -- the length of a session that ended
) STRICT;
