-- The tiles of the home view, in order of id.
CREATE TABLE programs (
    id      INTEGER PRIMARY KEY,
    name    TEXT NOT NULL UNIQUE COLLATE NOCASE,
    command TEXT NOT NULL, -- a JSON array, or null for a site
    url     TEXT NOT NULL
) STRICT;

-- What has failed, and has not worked since. Staff see these.
CREATE TABLE troubles (
    topic  TEXT PRIMARY KEY,
    at     INTEGER NOT NULL,
    detail TEXT NOT NULL
) STRICT, WITHOUT ROWID;
