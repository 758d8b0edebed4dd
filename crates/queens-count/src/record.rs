//! A [`Tally`] as JSON: the one format of checkpoints and shard results.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use queens_core::Topology;
use serde::{Deserialize, Serialize};

use crate::{Method, Problem, Shard, Tally, scheme};

const FORMAT: &str = "queens-count";
const VERSION: u64 = 1;
/// Far more than a tally takes: a few hundred bytes, and about 20 for each unit in flight.
const MAX_BYTES: u64 = 4 << 20;

/// Why a stored tally cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RecordError {
    /// The file cannot be read.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// It is some other kind of file.
    #[error("not a checkpoint or shard result")]
    Foreign,
    /// It was cut short or altered.
    #[error("damaged: {0}")]
    Damaged(String),
    /// It comes from a later version of the format.
    #[error("format version {0} needs a newer queens")]
    UnknownVersion(u64),
    /// Its work is divided in a way that this version does not know.
    #[error("its work is divided by the scheme {0:?}, which needs a newer queens")]
    UnknownScheme(String),
}

/// What every version of the format starts with.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Record {
    format: String,
    version: u64,
    n: u32,
    toroidal: bool,
    unique: bool,
    scheme: String,
    units: u32,
    shard: String,
    finished: bool,
    done: Vec<[u32; 2]>,
    /// A string, because JSON numbers are commonly read as doubles.
    sum: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    checksum: String,
}

impl Record {
    /// The CRC-32 of the other members as compact JSON, so that spacing and line ends do not matter.
    fn checksum_of_rest(&mut self) -> String {
        let stored = std::mem::take(&mut self.checksum);
        let compact = serde_json::to_vec(self).unwrap_or_default();
        self.checksum = stored;
        format!("crc32:{:08x}", crc32fast::hash(&compact))
    }

    fn into_tally(self, method: Method) -> Option<Tally> {
        let topology = if self.toroidal {
            Topology::Toroidal
        } else {
            Topology::Planar
        };
        let problem = Problem::new(self.n)
            .ok()?
            .with_topology(topology)
            .with_unique(self.unique);
        let mut tally =
            Tally::with_method(problem, self.shard.parse::<Shard>().ok()?, method).ok()?;
        tally.sum = self.sum.parse().ok()?;
        tally.done = self.done.iter().map(|&[start, end]| start..end).collect();

        let (bounds, shard) = (self.done.as_flattened(), tally.range());
        let is_sound = self.units == tally.all_units
            && bounds.is_sorted_by(|a, b| a < b)
            && bounds
                .iter()
                .all(|bound| (shard.start..=shard.end).contains(bound))
            && self.finished == tally.is_finished()
            && (tally.sum == 0 || !bounds.is_empty());
        is_sound.then_some(tally)
    }
}

impl Tally {
    /// The tally as versioned JSON with a checksum, ending in a newline.
    pub fn to_json(&self) -> String {
        let mut record = Record {
            format: FORMAT.into(),
            version: VERSION,
            n: self.problem.n(),
            toroidal: self.problem.topology() == Topology::Toroidal,
            unique: self.problem.is_unique(),
            scheme: scheme::name(self.method).into(),
            units: self.all_units,
            shard: self.shard.to_string(),
            finished: self.is_finished(),
            done: self
                .done
                .iter()
                .map(|range| [range.start, range.end])
                .collect(),
            sum: self.sum.to_string(),
            checksum: String::new(),
        };
        record.checksum = record.checksum_of_rest();
        // Strings, integers and booleans always serialise.
        serde_json::to_string_pretty(&record).unwrap_or_default() + "\n"
    }

    /// Reads what [`Tally::to_json`] wrote, in this version or any earlier one.
    ///
    /// # Errors
    /// If it is anything else, or has been altered.
    pub fn from_json(json: &[u8]) -> Result<Self, RecordError> {
        let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
        let damaged = |error: serde_json::Error| {
            RecordError::Damaged(error.to_string().escape_debug().collect())
        };
        let names_the_format = || {
            json.windows(FORMAT.len())
                .any(|window| window == FORMAT.as_bytes())
        };
        match serde_json::from_slice::<Header>(json) {
            Ok(header) if header.format != FORMAT => return Err(RecordError::Foreign),
            Ok(header) if header.version != VERSION => {
                return Err(RecordError::UnknownVersion(header.version));
            }
            Ok(_) => {}
            Err(error) if error.is_eof() || names_the_format() => return Err(damaged(error)),
            Err(_) => return Err(RecordError::Foreign),
        }
        let mut record: Record = serde_json::from_slice(json).map_err(damaged)?;
        if record.checksum_of_rest() != record.checksum {
            return Err(RecordError::Damaged("the checksum does not match".into()));
        }
        let has_scheme = |&&method: &&Method| scheme::name(method) == record.scheme;
        let Some(&method) = Method::ALL.iter().find(has_scheme) else {
            return Err(RecordError::UnknownScheme(record.scheme));
        };
        record
            .into_tally(method)
            .ok_or_else(|| RecordError::Damaged("its members contradict each other".into()))
    }

    /// Reads a tally from a file, a pipe or anything else.
    ///
    /// # Errors
    /// If that fails, or as for [`Tally::from_json`].
    pub fn read(source: impl Read) -> Result<Self, RecordError> {
        let mut json = Vec::new();
        if source.take(MAX_BYTES).read_to_end(&mut json)? as u64 == MAX_BYTES {
            return Err(RecordError::Foreign);
        }
        Self::from_json(&json)
    }

    pub(crate) fn load(path: &Path) -> Result<Self, RecordError> {
        Self::read(File::open(path)?)
    }
}
