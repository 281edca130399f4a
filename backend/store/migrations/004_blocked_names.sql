-- Narrows a block to some spellings, for directories in which ann-marie is not annmarie.
-- A block without rows here holds for every spelling.
CREATE TABLE blocked_names (
    account TEXT NOT NULL REFERENCES blocks (account) ON DELETE CASCADE,
    name    TEXT NOT NULL,
    PRIMARY KEY (account, name)
) STRICT, WITHOUT ROWID;
