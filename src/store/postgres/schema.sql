-- The tables of sqlite/schema.sql, for a whole site. PostgreSQL's text cannot hold NUL, so in users' text
-- it stands as U+0001 and "0", and U+0001 itself as U+0001 and "1".

-- One row.
CREATE TABLE site (
    version  bigint NOT NULL,
    last_run bigint NOT NULL                       -- a sequence would leave gaps after a crash
);

CREATE TABLE runs (
    id          bigint PRIMARY KEY,
    created     bigint NOT NULL,                   -- seconds since 1970, UTC
    design      text NOT NULL,
    destination text NOT NULL,
    labels      bigint NOT NULL,
    state       text NOT NULL,
    reprint_of  bigint REFERENCES runs ON DELETE SET NULL
);
CREATE INDEX reprints_of_a_run ON runs (reprint_of) WHERE reprint_of IS NOT NULL;

CREATE TABLE specs (
    run  bigint PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    spec bytea NOT NULL                            -- JSON, compressed with zlib
);
ALTER TABLE specs ALTER spec SET STORAGE EXTERNAL; -- not to be compressed again

-- JSON is kept as text here and below: jsonb refuses \u0000, which a symbol may hold.
CREATE TABLE checks (
    run      bigint PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    rules    text,
    revision bigint NOT NULL DEFAULT 0,
    summary  text
);

CREATE TABLE events (
    id      bigint GENERATED ALWAYS AS IDENTITY,
    run     bigint NOT NULL REFERENCES runs ON DELETE CASCADE,
    time    bigint NOT NULL,
    picture text,
    reprint bigint,
    event   text NOT NULL,
    PRIMARY KEY (run, id),
    UNIQUE (run, picture)
);
CREATE INDEX events_of_a_reprint ON events (reprint) WHERE reprint IS NOT NULL;

-- One row for a counter, so that issuing numbers changes it in place. The arrays hold the two ends of each range.
CREATE TABLE issued (
    counter text COLLATE "C" PRIMARY KEY,
    lowest  bigint[] NOT NULL,
    highest bigint[] NOT NULL
);

CREATE TABLE marking_codes (
    item text COLLATE "C" PRIMARY KEY,
    run  bigint NOT NULL
);

CREATE TABLE serial_ranges (
    run    bigint PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    ranges text NOT NULL
);

-- Runs that came from a computer's own history. Outlives them, so that moving it again brings no deleted run back.
CREATE TABLE moved_runs (
    fingerprint text COLLATE "C" PRIMARY KEY,      -- begins with the number that the run had there
    run         bigint NOT NULL,
    last_event  bigint NOT NULL                    -- as that history numbers them
);

CREATE TABLE moved_histories (
    fingerprint  text COLLATE "C" PRIMARY KEY,
    issued_twice text NOT NULL                     -- JSON: the numbers and marking codes that were here already
);
