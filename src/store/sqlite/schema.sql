CREATE TABLE runs (
    id          INTEGER PRIMARY KEY AUTOINCREMENT, -- never used again after a deletion
    created     INTEGER NOT NULL,                  -- seconds since 1970, UTC
    design      TEXT NOT NULL,
    destination TEXT NOT NULL,
    labels      INTEGER NOT NULL,
    state       TEXT NOT NULL,
    reprint_of  INTEGER REFERENCES runs ON DELETE SET NULL
) STRICT;

-- Apart from runs, so that listing them reads little.
CREATE TABLE specs (
    run  INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    spec BLOB NOT NULL                             -- JSON, compressed with zlib
) STRICT;

CREATE TABLE checks (
    run      INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    rules    TEXT,                                 -- JSON
    revision INTEGER NOT NULL DEFAULT 0,           -- goes up when events are removed
    summary  TEXT                                  -- JSON, for the list of runs; NULL when out of date
) STRICT;

-- What an inspection has found, in order. The state of every label follows from these.
CREATE TABLE events (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    run     INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    time    INTEGER NOT NULL,                      -- seconds since 1970, UTC
    picture TEXT,                                  -- a scan's fingerprint
    reprint INTEGER,                               -- the run that printed some of the labels again
    event   TEXT NOT NULL,                         -- JSON
    UNIQUE (run, picture)
) STRICT;
CREATE INDEX events_in_order ON events (run, id);

-- Outlives the runs that used the numbers.
CREATE TABLE issued (
    counter TEXT NOT NULL,
    lowest  INTEGER NOT NULL,
    highest INTEGER NOT NULL,
    PRIMARY KEY (counter, lowest)
) STRICT;
