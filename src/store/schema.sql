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

-- Outlives the runs that used the numbers.
CREATE TABLE issued (
    counter TEXT NOT NULL,
    lowest  INTEGER NOT NULL,
    highest INTEGER NOT NULL,
    PRIMARY KEY (counter, lowest)
) STRICT;
