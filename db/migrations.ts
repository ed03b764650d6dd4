/** The schema. A file's `user_version` counts the migrations applied; never edit a released one. */
import type { Connection } from "./sqlite";

/** "SPNW" */
export const APPLICATION_ID = 0x53504e57;

// References are checked at commit, so that one change may write its lists in any order.
const NETWORK_AND_RUNS = `
  CREATE TABLE settings (
    singleton INTEGER PRIMARY KEY CHECK (singleton = 1),
    name TEXT NOT NULL,
    notes TEXT NOT NULL,
    channel_gbps REAL NOT NULL,
    default_channels INTEGER NOT NULL,
    channel_spacing_ghz REAL NOT NULL,
    first_channel_thz REAL NOT NULL,
    route_factor REAL NOT NULL,
    currency TEXT NOT NULL,
    build_cost_per_km REAL NOT NULL,
    cuts_per_1000_km_year REAL NOT NULL,
    link_repair_hours REAL NOT NULL,
    site_failures_per_year REAL NOT NULL,
    site_repair_hours REAL NOT NULL,
    risk_group_failures_per_year REAL NOT NULL,
    risk_group_repair_hours REAL NOT NULL
  ) STRICT;

  CREATE TABLE site (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    name TEXT,
    lon REAL,
    lat REAL,
    x REAL,
    y REAL,
    position_estimated INTEGER,
    region TEXT,
    role TEXT,
    failures_per_year REAL,
    repair_hours REAL,
    attributes TEXT
  ) STRICT;

  CREATE TABLE link (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    a TEXT NOT NULL REFERENCES site (id) DEFERRABLE INITIALLY DEFERRED,
    b TEXT NOT NULL REFERENCES site (id) DEFERRABLE INITIALLY DEFERRED,
    name TEXT,
    length_km REAL,
    length_estimated INTEGER,
    channels INTEGER,
    cost REAL,
    one_way INTEGER,
    medium TEXT,
    candidate INTEGER,
    build_cost REAL,
    cuts_per_1000_km_year REAL,
    repair_hours REAL,
    route TEXT,
    spans TEXT,
    attributes TEXT
  ) STRICT;
  CREATE INDEX link_a ON link (a);
  CREATE INDEX link_b ON link (b);

  CREATE TABLE demand (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    a TEXT NOT NULL REFERENCES site (id) DEFERRABLE INITIALLY DEFERRED,
    b TEXT NOT NULL REFERENCES site (id) DEFERRABLE INITIALLY DEFERRED,
    name TEXT,
    gbps REAL NOT NULL,
    one_way INTEGER NOT NULL,
    protection TEXT NOT NULL,
    priority INTEGER,
    max_latency_ms REAL,
    availability_target_percent REAL,
    via_sites TEXT,
    via_links TEXT,
    avoid_sites TEXT,
    avoid_links TEXT,
    pinned TEXT,
    attributes TEXT
  ) STRICT;
  CREATE INDEX demand_a ON demand (a);
  CREATE INDEX demand_b ON demand (b);

  CREATE TABLE risk_group (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    name TEXT,
    failures_per_year REAL,
    repair_hours REAL,
    attributes TEXT
  ) STRICT;

  CREATE TABLE risk_group_link (
    risk_group TEXT NOT NULL REFERENCES risk_group (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    link TEXT NOT NULL REFERENCES link (id) DEFERRABLE INITIALLY DEFERRED,
    PRIMARY KEY (risk_group, position)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX risk_group_link_link ON risk_group_link (link);

  CREATE TABLE risk_group_site (
    risk_group TEXT NOT NULL REFERENCES risk_group (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    site TEXT NOT NULL REFERENCES site (id) DEFERRABLE INITIALLY DEFERRED,
    PRIMARY KEY (risk_group, position)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX risk_group_site_site ON risk_group_site (site);

  CREATE TABLE sheet_row (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    sheet TEXT NOT NULL,
    cells TEXT NOT NULL
  ) STRICT;

  CREATE TABLE scenario (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    definition TEXT NOT NULL
  ) STRICT;

  CREATE TABLE report (
    singleton INTEGER PRIMARY KEY CHECK (singleton = 1),
    definition TEXT NOT NULL
  ) STRICT;

  CREATE TABLE snapshot (
    id INTEGER PRIMARY KEY,
    sha256 TEXT NOT NULL UNIQUE,
    network BLOB NOT NULL
  ) STRICT;

  CREATE TABLE run (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    created_at TEXT NOT NULL,
    pinned INTEGER NOT NULL DEFAULT 0,
    study TEXT NOT NULL,
    method TEXT NOT NULL,
    time_limit_seconds REAL NOT NULL,
    seed INTEGER NOT NULL,
    options TEXT NOT NULL,
    scenario TEXT,
    has_plan INTEGER NOT NULL,
    status TEXT NOT NULL,
    objective REAL,
    bound REAL,
    seconds REAL NOT NULL,
    check_passed INTEGER NOT NULL,
    sentence TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    sheet_fingerprints TEXT NOT NULL,
    scenarios_fingerprint TEXT,
    snapshot INTEGER NOT NULL REFERENCES snapshot (id),
    result BLOB NOT NULL
  ) STRICT;
  CREATE INDEX run_snapshot ON run (snapshot);

  CREATE TABLE named_snapshot (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    created_at TEXT NOT NULL,
    counts TEXT NOT NULL,
    snapshot INTEGER NOT NULL REFERENCES snapshot (id)
  ) STRICT;
  CREATE INDEX named_snapshot_snapshot ON named_snapshot (snapshot);
`;

const MIGRATIONS: readonly string[] = [NETWORK_AND_RUNS];

export const SCHEMA_VERSION = MIGRATIONS.length;

export function versionOf(db: Connection): number {
  return db.pragma("user_version", { simple: true }) as number;
}

/** All pending steps or none. */
export function migrate(db: Connection): void {
  if (versionOf(db) >= SCHEMA_VERSION) return;
  db.transaction(() => {
    for (const migration of MIGRATIONS.slice(versionOf(db))) db.exec(migration);
    db.pragma(`user_version = ${SCHEMA_VERSION}`);
  }).immediate();
}
