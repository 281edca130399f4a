-- For a hub's rules on who may sit where. A terminal keeps them only when staff give them.
ALTER TABLE patrons ADD COLUMN born TEXT NOT NULL DEFAULT '';
ALTER TABLE patrons ADD COLUMN category TEXT NOT NULL DEFAULT '';
