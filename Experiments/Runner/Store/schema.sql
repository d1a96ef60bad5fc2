CREATE TABLE manifest (
  id INTEGER PRIMARY KEY,   -- the highest is current; earlier ones say what older runs were
  json TEXT NOT NULL
);

CREATE TABLE graphs (
  key TEXT PRIMARY KEY,
  data BLOB NOT NULL        -- gzipped JSON
);

CREATE TABLE origins (
  id INTEGER PRIMARY KEY,
  version TEXT NOT NULL,
  host TEXT NOT NULL,
  machine TEXT NOT NULL,
  UNIQUE (version, host, machine)
);

-- The first retry adds a table "retried" with the same columns, for the attempts that were replaced.
CREATE TABLE runs (
  instance TEXT NOT NULL,   -- keys of the manifest
  solver TEXT NOT NULL,
  run INTEGER NOT NULL,
  seed INTEGER NOT NULL,
  status TEXT NOT NULL CHECK (status IN ('optimal', 'feasible', 'failed')),
  objective REAL,
  bound REAL,
  seconds REAL NOT NULL,
  cpu_seconds REAL,
  iterations INTEGER,
  message TEXT NOT NULL,
  origin INTEGER NOT NULL REFERENCES origins,
  finished TEXT NOT NULL,   -- UTC
  metrics TEXT,             -- JSON
  series TEXT,              -- JSON
  trace BLOB NOT NULL,      -- float64 seconds, int64 iteration, float64 objective; little-endian
  tree BLOB NOT NULL,       -- int32 edge numbers from 0; little-endian
  PRIMARY KEY (instance, solver, run, seed)
);
